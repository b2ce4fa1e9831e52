"""Warns an administrator whose change to an account left a review with no reviewer."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext as _

from projects.queries.stranded import stranded_reviews


@contextmanager
def warning_of_stranded_reviews(request: HttpRequest) -> Iterator[None]:
    before = list(stranded_reviews().values_list("pk", flat=True))
    yield
    if count := stranded_reviews().exclude(pk__in=before).count():
        text = _(
            "Waiting reviews that nobody can decide now: %(count)s. Their projects' members see "
            "this on their home page, and can assign another reviewer."
        )
        messages.warning(request, text % {"count": count})
