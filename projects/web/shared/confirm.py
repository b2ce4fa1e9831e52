"""The page that asks before an act that takes no more than a yes."""

from collections.abc import Callable
from typing import NamedTuple

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render

from methodologies.engine.core.text import Label
from projects.errors import ConflictError
from projects.models import Calculation, Project
from projects.permissions import Verdict
from projects.web.shared.forms import LockedForm


class Question(NamedTuple):
    heading: Label
    consequence: Label
    button: Label
    done: Label
    destructive: bool = False


def confirm(
    request: HttpRequest,
    question: Question,
    subject: Project | Calculation,
    verdict: Verdict,
    act: Callable[[int], object],
    then: Project | Calculation | None = None,
) -> HttpResponse:
    """`act` is given the lock counter that the person saw. `then` is the page that follows."""
    form = LockedForm(posted(request), initial={"lock": subject.lock})
    try:
        verdict.require()
        if form.is_valid():
            act(form.cleaned_data["lock"])
            messages.success(request, question.done)
            return redirect(then or subject)
    except ConflictError as conflict:
        messages.warning(request, str(conflict))
        return redirect(subject)
    context = {"question": question, "subject": subject, "form": form}
    return render(request, "projects/confirm.html", context)


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None
