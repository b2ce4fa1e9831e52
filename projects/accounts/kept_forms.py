"""Stores a form that is posted after its session has expired.

It is never replayed automatically, as anyone could have posted it from an unattended browser.
Its owner reviews it after signing in.
"""

from datetime import timedelta
from urllib.parse import urlencode

from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils import timezone

from projects.accounts import sessions
from projects.accounts.models import KeptForm, User

KEPT_FOR = timedelta(days=7)
MOST_PER_USER = 10
# Marks a request as a kept form that is being sent again.
RESENT_FIELD = "kept_form"


@transaction.atomic
def keep(request: HttpRequest) -> KeptForm | None:
    owner_id = sessions.last_user_id(request)
    owner = User.objects.filter(pk=owner_id, is_active=True).first() if owner_id else None
    # The CSRF check shows that the form came from a page which this owner was given.
    if owner is None or not getattr(request, "csrf_processing_done", False):
        return None
    if has_password(request):
        return None
    form = {"address": request.get_full_path(), "encoded_fields": urlencode(fields_of(request))}
    owner.kept_forms.filter(**form).delete()  # The same form, sent twice, is kept once.
    kept = owner.kept_forms.create(**form, had_files=bool(request.FILES))
    newest = waiting_for(owner).values("pk")[:MOST_PER_USER]
    owner.kept_forms.exclude(pk__in=newest).delete()
    KeptForm.objects.filter(kept_at__lte=timezone.now() - KEPT_FOR).delete()
    return kept


def has_password(request: HttpRequest) -> bool:
    return any("password" in name for name in request.POST)


def fields_of(request: HttpRequest) -> list[tuple[str, str]]:
    """What has to be posted to send the form again."""
    return [
        (name, value)
        for name, values in request.POST.lists()
        if name not in ("csrfmiddlewaretoken", RESENT_FIELD)
        for value in values
    ]


def waiting_for(user: User) -> QuerySet[KeptForm]:
    return user.kept_forms.filter(kept_at__gt=timezone.now() - KEPT_FOR)


def forget_resent(request: HttpRequest, user: User) -> None:
    if request.content_type == "application/x-www-form-urlencoded":
        number = request.POST.get(RESENT_FIELD, "")
        if number.isdecimal() and len(number) < 19:
            user.kept_forms.filter(pk=int(number)).delete()
