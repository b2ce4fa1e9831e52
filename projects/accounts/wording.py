"""Our texts for allauth's errors, messages and mails, keyed by allauth's names."""

from django.utils.translation import gettext_lazy as _

_WRONG_PASSWORD = _("The password is not right.")
_TOO_MANY = _("There have been too many failed attempts. Wait five minutes, then try again.")
_PASSWORD_CHANGED = _("Your password has been changed.")
_TWO_STEP_ON = _("Two-step sign-in has been turned on.")
_TWO_STEP_OFF = _("Two-step sign-in has been turned off.")
_NEW_CODES = _("New recovery codes have been made. The old ones no longer work.")

ERRORS = {
    "email_password_mismatch": _("The e-mail address or the password is not right."),
    "enter_current_password": _WRONG_PASSWORD,
    "incorrect_password": _WRONG_PASSWORD,
    "incorrect_code": _("The code is not right, or has been used already."),
    "too_many_login_attempts": _TOO_MANY,
    "rate_limited": _TOO_MANY,
}

CHANGES = {
    "account/messages/logged_out.txt": _("You have signed out."),
    "account/messages/password_changed.txt": _PASSWORD_CHANGED,
    "account/messages/process_expired.txt": _("That took too long. Sign in again."),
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
    "socialaccount/email/account_connected": _("Your account now uses single sign-on."),
}
