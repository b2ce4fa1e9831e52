from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from methodologies.engine.core.header import FIRST_YEAR, OPENED_IN, YEARS, Setting
from methodologies.engine.core.text import InputError
from projects.errors import ConflictError
from projects.permissions import may_create_project
from projects.web.evaluation.forms import ALTERNATIVE, CopyForm
from projects.web.shared.confirm import posted
from projects.web.shared.lookups import current_user, get_calculation
from projects.workflow import copies


@require_POST
def start(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    appraisal = get_calculation(user, pk)
    try:
        period = {each.key: _setting(request, each) for each in (YEARS, FIRST_YEAR, OPENED_IN)}
        evaluation = copies.start_evaluation(user, appraisal, **period)
    except InputError as error:
        messages.error(request, str(error))
        return redirect(appraisal)
    except ConflictError as conflict:
        messages.info(request, str(conflict))
        return redirect(appraisal.evaluation or appraisal)
    messages.success(
        request,
        _("Planned amounts have been left blank. Enter what was measured, with its source."),
    )
    return redirect("editing:edit", evaluation.pk)


def _setting(request: HttpRequest, setting: Setting) -> Any:
    typed = request.POST.get(setting.key, "").strip()
    return setting.parse(typed) if typed else setting.default


def copy(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    original = get_calculation(user, pk)
    may_create_project(user).require()
    form = CopyForm(posted(request), user, original)
    if form.is_valid():
        with form.showing_refusals():
            title = form.cleaned_data["title"]
            if form.cleaned_data["purpose"] == ALTERNATIVE:
                made = copies.make_alternative(user, original, title)
            else:
                made = copies.copy(user, original, form.cleaned_data["project"], title)
            messages.success(request, _("This is the copy. Change what differs."))
            return redirect("editing:edit", made.pk)
    context = {"calculation": original, "project": original.project, "form": form}
    return render(request, "evaluation/copy.html", context)
