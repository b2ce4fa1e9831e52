"""Views that accept an invitation and create the first administrator."""

from http import HTTPStatus

from django.contrib import messages
from django.contrib.auth import logout
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from projects.accounts import administration, links, security_log
from projects.accounts.forms import AcceptInvitationForm, FirstAdministratorForm
from projects.accounts.models import Language


@login_not_required
@never_cache
@sensitive_post_parameters()
def accept(request: HttpRequest, token: str) -> HttpResponse:
    user = links.invited_user(token)
    if user is None:
        return _spent_link(request)
    form = AcceptInvitationForm(user, request.POST or None)
    if form.is_valid():
        user.set_password(form.cleaned_data["password1"])
        user.save(update_fields=["password"])
        security_log.note("invitation accepted", user.email, request)
        return _go_and_sign_in(request)
    return render(request, "accounts/accept.html", {"form": form, "account": user})


@login_not_required
@never_cache
@sensitive_post_parameters()
def first_administrator(request: HttpRequest, token: str) -> HttpResponse:
    if not links.opens_first_administrator(token):
        return _spent_link(request)
    form = FirstAdministratorForm(request.POST or None)
    if form.is_valid():
        try:
            administration.create_first_administrator(
                email=form.cleaned_data["email"],
                full_name=form.cleaned_data["full_name"],
                password=form.cleaned_data["password1"],
                language=Language.JAPANESE if get_language() == "ja" else Language.ENGLISH,
            )
        except ValidationError as error:
            form.add_error(None, error)
        else:
            return _go_and_sign_in(request)
    return render(request, "accounts/first_administrator.html", {"form": form})


def _spent_link(request: HttpRequest) -> HttpResponse:
    return render(request, "accounts/spent_link.html", status=HTTPStatus.NOT_FOUND)


def _go_and_sign_in(request: HttpRequest) -> HttpResponse:
    if request.user.is_authenticated:
        logout(request)
    messages.success(request, _("Your account is ready. Sign in with your new password."))
    return redirect("account_login")
