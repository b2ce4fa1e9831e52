"""The pages of a user's tokens, and of the API's reference."""

from allauth.account.decorators import reauthentication_required
from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from projects.accounts import mail
from projects.api import tokens
from projects.web.shared.double_submits import repeat_leads_to
from projects.web.shared.lookups import current_user


class TokenForm(forms.Form):
    name = forms.CharField(
        label=_("Name of the token"),
        help_text=_(
            "Name the program that will use it, so that you know which token to revoke later."
        ),
        max_length=100,
    )
    days = forms.TypedChoiceField(
        label=_("Valid for"),
        choices=[(30, _("30 days")), (90, _("90 days")), (365, _("One year"))],
        coerce=int,
        initial=90,
        widget=forms.RadioSelect,
    )


@require_safe
def token_list(request: HttpRequest) -> HttpResponse:
    return render(request, "api/tokens.html", {"tokens": current_user(request).api_tokens.all()})


@require_http_methods(["GET", "POST"])
@reauthentication_required  # type: ignore[untyped-decorator]
def new_token(request: HttpRequest) -> HttpResponse:
    form = TokenForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        secret = tokens.issue(current_user(request), **form.cleaned_data)
        mail.send_notice(
            current_user(request), _("An API token has been created for your account.")
        )
        issued = render(request, "api/issued.html", {"secret": secret})
        return repeat_leads_to(issued, reverse("api:tokens"))
    return render(request, "api/new_token.html", {"form": form})


@require_POST
def revoke_token(request: HttpRequest, pk: int) -> HttpResponse:
    tokens.revoke(get_object_or_404(current_user(request).api_tokens, pk=pk))
    messages.success(request, _("The token has been revoked."))
    return redirect("api:tokens")


@require_safe
def reference(request: HttpRequest) -> HttpResponse:
    return render(request, "api/reference.html")
