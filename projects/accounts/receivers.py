"""Signal receivers for sign-in and for changes of credentials."""

from typing import Any

from allauth.account import signals as account_signals
from allauth.mfa import signals as mfa_signals
from allauth.mfa.totp.internal.auth import clear_totp_secret
from django.contrib.auth import signals as auth_signals
from django.dispatch import Signal, receiver
from django.http import HttpRequest

from projects.accounts import security_log, sessions
from projects.accounts.models import User

LOGGED_SIGNALS = {
    auth_signals.user_logged_in: "signed in",
    auth_signals.user_logged_out: "signed out",
    auth_signals.user_login_failed: "password refused",
    mfa_signals.authentication_failed: "two-step code refused",
    mfa_signals.authenticator_added: "authenticator added",
    mfa_signals.authenticator_removed: "authenticator removed",
    mfa_signals.authenticator_reset: "recovery codes replaced",
    account_signals.password_changed: "password changed",
    account_signals.password_reset: "password reset",
}


@receiver(auth_signals.user_logged_in)
def begin_session(request: HttpRequest, user: User, **kwargs: Any) -> None:
    sessions.begin(request, user)


@receiver(account_signals.authentication_step_completed)
def renew_session_key(
    request: HttpRequest, user: User, reauthenticated: bool = False, **kwargs: Any
) -> None:
    """Rotate the key on reauthentication, so that a stolen cookie gains nothing."""
    if reauthenticated:
        request.session.cycle_key()
        security_log.note("identity confirmed", user.email, request)


@receiver(
    [
        account_signals.password_changed,
        account_signals.password_reset,
        mfa_signals.authenticator_added,
        mfa_signals.authenticator_removed,
    ]
)
def end_other_sessions(request: HttpRequest, user: User, **kwargs: Any) -> None:
    """End other sessions and all tokens, which may have been opened with the old credentials."""
    sessions.end_others(request, user)


@receiver(mfa_signals.authenticator_added)
def forget_shown_key(request: HttpRequest, **kwargs: Any) -> None:
    """The next set-up in this session must get a new key."""
    clear_totp_secret(request)


@receiver(list(LOGGED_SIGNALS))
def log_event(
    signal: Signal, request: HttpRequest | None = None, user: User | None = None, **kwargs: Any
) -> None:
    email = user.email if user else kwargs.get("credentials", {}).get("email")
    security_log.note(LOGGED_SIGNALS[signal], email, request)
