"""django-allauth adapters: invited users only, our own messages, encrypted two-step secrets."""

from base64 import urlsafe_b64encode
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.core.exceptions import ImmediateHttpResponse
from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter
from allauth.socialaccount.models import SocialAccount, SocialLogin
from allauth.socialaccount.providers.oauth2.client import OAuth2Error
from cryptography.fernet import Fernet, InvalidToken, MultiFernet
from django.conf import settings
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.crypto import salted_hmac
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.accounts import kept_forms, mail, security_log, sessions
from projects.accounts.models import User

# Our texts for allauth's errors, messages and mails, keyed by allauth's names.
_WRONG_PASSWORD = gettext_lazy("The password is not right.")
_TOO_MANY = gettext_lazy(
    "There have been too many failed attempts. Wait five minutes, then try again."
)
_PASSWORD_CHANGED = gettext_lazy("Your password has been changed.")
_TWO_STEP_ON = gettext_lazy("Two-step sign-in has been turned on.")
_TWO_STEP_OFF = gettext_lazy("Two-step sign-in has been turned off.")
_NEW_CODES = gettext_lazy("New recovery codes have been made. The old ones no longer work.")

ERRORS = {
    "email_password_mismatch": gettext_lazy("The e-mail address or the password is not right."),
    "enter_current_password": _WRONG_PASSWORD,
    "incorrect_password": _WRONG_PASSWORD,
    "incorrect_code": gettext_lazy("The code is not right, or has been used already."),
    "too_many_login_attempts": _TOO_MANY,
    "rate_limited": _TOO_MANY,
}

CHANGES = {
    "account/messages/logged_out.txt": gettext_lazy("You have signed out."),
    "account/messages/password_changed.txt": _PASSWORD_CHANGED,
    "account/messages/process_expired.txt": gettext_lazy("That took too long. Sign in again."),
    "mfa/messages/totp_activated.txt": _TWO_STEP_ON,
    "mfa/messages/totp_deactivated.txt": _TWO_STEP_OFF,
    "mfa/messages/recovery_codes_generated.txt": _NEW_CODES,
}

UNSAID = {"account/messages/logged_in.txt"}

NOTICES = {
    "account/email/password_changed": _PASSWORD_CHANGED,
    "account/email/password_reset": _PASSWORD_CHANGED,
    "mfa/email/totp_activated": _TWO_STEP_ON,
    "mfa/email/totp_deactivated": _TWO_STEP_OFF,
    "mfa/email/recovery_codes_generated": _NEW_CODES,
    "socialaccount/email/account_connected": gettext_lazy("Your account now uses single sign-on."),
}


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    error_messages = DefaultAccountAdapter.error_messages | ERRORS

    def get_login_redirect_url(self, request: HttpRequest) -> str:
        if isinstance(request.user, User) and kept_forms.waiting_for(request.user).exists():
            return reverse("accounts:kept_forms")
        return str(super().get_login_redirect_url(request))

    def is_safe_url(self, url: str) -> bool:
        """Trust only this site. allauth also trusts ALLOWED_HOSTS, which may hold `localhost`."""
        request = self.request
        return url_has_allowed_host_and_scheme(url, request.get_host(), request.is_secure())

    def pre_authenticate(self, request: HttpRequest, **credentials: Any) -> None:
        try:
            super().pre_authenticate(request, **credentials)
        except ValidationError:
            security_log.note("too many attempts", credentials.get("email"), request)
            raise

    def is_reauthentication_required(self, **kwargs: Any) -> bool:
        """False just after sign-in, and for users with only single sign-on."""
        is_fresh = sessions.age_in_seconds(self.request) < settings.ACCOUNT_REAUTHENTICATION_TIMEOUT
        return not is_fresh and bool(self.get_reauthentication_methods(self.request.user))

    def add_message(
        self,
        request: HttpRequest,
        level: int,
        message_template: str = "",
        *args: Any,
        **kwargs: Any,
    ) -> None:
        if message_template in CHANGES:
            super().add_message(request, level, message=str(CHANGES[message_template]))
        elif message_template not in UNSAID:
            super().add_message(request, level, message_template, *args, **kwargs)

    def send_password_reset_mail(self, user: User, email: str, context: dict[str, Any]) -> None:
        # A password would let a single sign-on user in after the provider has shut them out.
        if user.has_usable_password():
            security_log.note("password reset requested", user.email, self.request)
            mail.send_password_reset(user)

    def send_notification_mail(
        self, template_prefix: str, user: User, *args: Any, **kwargs: Any
    ) -> None:
        mail.send_notice(user, NOTICES[template_prefix])

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        # allauth adds the Host header, which would give each spelling of it fresh attempts.
        return str(credentials.get("email", "")).lower()


class TwoStepAdapter(DefaultMFAAdapter):  # type: ignore[misc]
    error_messages = DefaultMFAAdapter.error_messages | ERRORS

    def encrypt(self, text: str) -> str:
        return _cipher().encrypt(text.encode()).decode()

    def decrypt(self, encrypted_text: str) -> str:
        try:
            return _cipher().decrypt(encrypted_text).decode()
        except InvalidToken:
            raise PermissionDenied(
                _(
                    "The server’s secret key has changed, so your codes cannot be checked. "
                    "Ask an administrator to reset your two-step sign-in."
                )
            ) from None


class NonceError(OAuth2Error):  # type: ignore[misc]
    """The ID token was not issued for the sign-in that this browser began."""


class SingleSignOnAdapter(DefaultSocialAccountAdapter):  # type: ignore[misc]
    def pre_social_login(self, request: HttpRequest, sociallogin: SocialLogin) -> None:
        """The first sign-in ties the provider's identity to the user with that address.

        From then on only that identity counts, even if the provider reuses the address.
        """
        claims = sociallogin.account.extra_data["id_token"]
        if not claims.get("nonce") or claims["nonce"] != sociallogin.state.get("nonce"):
            raise NonceError
        if sociallogin.state.get("process") != "login":
            raise ImmediateHttpResponse(_not_invited(request, sociallogin))
        if sociallogin.is_existing:
            return
        verified = [each.email.lower() for each in sociallogin.email_addresses if each.verified]
        # Entra ID's claim that the address is in a domain which the tenant has verified.
        if claims.get("xms_edov") is True and claims.get("email"):
            verified.append(str(claims["email"]).lower())
        if not verified:
            event = "single sign-on refused, as no address came with email_verified or xms_edov"
            security_log.note(event, sociallogin.user.email, request)
            page = render(request, "socialaccount/unconfirmed_address.html", status=403)
            raise ImmediateHttpResponse(page)
        user = User.objects.filter(email__in=verified, is_active=True).first()
        if user is None or SocialAccount.objects.filter(user=user).exists():
            raise ImmediateHttpResponse(_not_invited(request, sociallogin))
        sociallogin.connect(request, user)

    def on_authentication_error(
        self,
        request: HttpRequest,
        provider: object,
        error: str | None = None,
        exception: Exception | None = None,
        extra_context: object = None,
    ) -> None:
        cause = type(exception).__name__ if exception else error  # its text may quote a token
        security_log.note(f"single sign-on failed ({cause})", None, request)


def _not_invited(request: HttpRequest, sociallogin: SocialLogin) -> HttpResponse:
    security_log.note("single sign-on refused", sociallogin.user.email, request)
    return render(request, "socialaccount/not_invited.html", status=403)


def _cipher() -> MultiFernet:
    secrets = [settings.SECRET_KEY, *settings.SECRET_KEY_FALLBACKS]
    keys = [salted_hmac("two-step", "", secret, algorithm="sha256").digest() for secret in secrets]
    return MultiFernet([Fernet(urlsafe_b64encode(key)) for key in keys])
