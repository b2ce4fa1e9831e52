"""Views that list, invite and edit users, and show the log of their accounts."""

from collections.abc import Callable

from allauth.account.decorators import reauthentication_required
from allauth.mfa.models import Authenticator
from allauth.mfa.utils import is_mfa_enabled
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.db.models import Exists, OuterRef
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects.accounts import administration, links, mail
from projects.accounts.administration import require_administrator
from projects.accounts.forms import InvitationForm, UserFilterForm
from projects.accounts.models import AccountEvent, User
from projects.queries.holdings import holdings_of, orphaned_projects
from projects.web.people.forms import EditUserForm
from projects.web.people.stranding import warning_of_stranded_reviews
from projects.workflow import handovers

PAGE_SIZE = 50


@login_required
def user_list(request: HttpRequest) -> HttpResponse:
    require_administrator(request.user)
    form = UserFilterForm(request.GET)
    users = form.users().annotate(
        has_two_step=Exists(Authenticator.objects.filter(user=OuterRef("pk")))
    )
    page = Paginator(users, PAGE_SIZE).get_page(request.GET.get("page"))
    context = {"form": form, "page_obj": page, "orphans": orphaned_projects()}
    return render(request, "accounts/user_list.html", context)


@login_required
def log(request: HttpRequest) -> HttpResponse:
    require_administrator(request.user)
    events = AccountEvent.objects.select_related("user", "actor")
    page = Paginator(events, PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "accounts/log.html", {"page_obj": page})


@login_required
@reauthentication_required(allow_get=True)  # type: ignore[untyped-decorator]
def invite(request: HttpRequest) -> HttpResponse:
    actor = require_administrator(request.user)
    form = InvitationForm(request.POST or None, initial={"language": get_language()})
    if form.is_valid():
        try:
            user = administration.invite(actor, **form.cleaned_data)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            _send_invitation(request, actor, user)
            return redirect("accounts:user", user.pk)
    return render(request, "accounts/invite.html", {"form": form})


@login_required
@reauthentication_required(allow_get=True)  # type: ignore[untyped-decorator]
def user_detail(request: HttpRequest, pk: int) -> HttpResponse:
    actor = require_administrator(request.user)
    user = get_object_or_404(User, pk=pk)
    saved = {"full_name": user.full_name, "role": user.role}
    form = EditUserForm(request.POST or None, initial=saved)
    if form.is_valid():
        try:
            with warning_of_stranded_reviews(request):
                handovers.update_account(actor, user, **form.cleaned_data)
        except ValidationError as error:
            form.add_error("role", error)
        else:
            form.report_saved(request, _("The user has been saved."))
            return _back_to(user, actor)
    context = {
        "account": user,
        "form": form,
        "holdings": holdings_of(user, actor),
        "has_two_step": is_mfa_enabled(user),
        "events": user.account_events.select_related("user", "actor")[:PAGE_SIZE],
    }
    return render(request, "accounts/user_detail.html", context)


@login_required
@require_POST
@reauthentication_required  # type: ignore[untyped-decorator]
def act(request: HttpRequest, pk: int, change: Callable[[User, User], None]) -> HttpResponse:
    """Apply the account action `change`, which the URL pattern supplies."""
    actor = require_administrator(request.user)
    user = get_object_or_404(User, pk=pk)
    try:
        change(actor, user)
    except ValidationError as error:
        messages.error(request, error.message)
    else:
        if change is administration.invite_again:
            _send_invitation(request, actor, user)
        else:
            messages.success(request, _("The account has been changed."))
    return _back_to(user, actor)


def _send_invitation(request: HttpRequest, actor: User, user: User) -> None:
    if mail.send_invitation(user, actor):
        text = _("An invitation has been sent to %(email)s.")
        messages.success(request, text % {"email": user.email})
    else:
        text = _("No mail could be sent. Give this link to %(email)s, and to nobody else: %(link)s")
        messages.warning(request, text % {"email": user.email, "link": links.invitation_link(user)})


def _back_to(user: User, actor: User) -> HttpResponse:
    has_stepped_down = user == actor and not user.can.manage_users
    return redirect("/") if has_stepped_down else redirect("accounts:user", user.pk)
