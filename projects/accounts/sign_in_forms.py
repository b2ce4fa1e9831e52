"""allauth's forms with our labels and hints, and their fields. Their checks stay allauth's."""

import unicodedata
from typing import Any

from allauth.account import forms as account
from allauth.core import context
from allauth.mfa.base import forms as two_step
from allauth.mfa.totp import forms as totp
from allauth.mfa.totp.internal.auth import SECRET_SESSION_KEY
from django import forms
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext_lazy as _

from projects.accounts.models import User


def _half_width(value: str | None) -> str:
    """Convert full-width letters and digits, which Japanese keyboards often produce."""
    return unicodedata.normalize("NFKC", value or "")


class EmailField(forms.EmailField):
    def __init__(self, autocomplete: str = "username", **kwargs: Any) -> None:
        attrs = {"autocomplete": autocomplete, "spellcheck": "false"}
        super().__init__(
            label=_("E-mail address"), max_length=254, widget=forms.EmailInput(attrs), **kwargs
        )

    def to_python(self, value: Any) -> str:
        return _half_width(value).strip().lower()


class PasswordField(forms.CharField):
    def __init__(self, autocomplete: str = "current-password", **kwargs: Any) -> None:
        kwargs.setdefault("label", _("Password"))
        widget = forms.PasswordInput({"autocomplete": autocomplete})
        super().__init__(strip=False, max_length=1024, widget=widget, **kwargs)


class CodeField(forms.RegexField):
    def __init__(self, **kwargs: Any) -> None:
        attrs = {"autocomplete": "one-time-code", "inputmode": "numeric", "class": "code-box"}
        super().__init__(
            r"^[0-9]+$",
            label=_("Authentication code"),
            error_messages={"invalid": _("A code has digits only.")},
            widget=forms.TextInput(attrs),
            **kwargs,
        )

    def to_python(self, value: Any) -> str:
        return "".join(_half_width(value).split())


CODE_HINT = _("The 6 digits in your authenticator app, or one of your recovery codes.")


class NewPasswordForm(forms.Form):
    password1 = PasswordField(
        "new-password",
        label=_("New password"),
        help_text=_("At least 12 characters. A few unrelated words make a good password."),
    )
    password2 = PasswordField("new-password", label=_("New password again"))

    user: User

    def clean_password1(self) -> str:
        password: str = self.cleaned_data["password1"]
        validate_password(password, self.password_owner())
        return password

    def clean_password2(self) -> str:
        password: str = self.cleaned_data["password2"]
        if password != self.cleaned_data.get("password1", password):
            raise forms.ValidationError(_("The two passwords differ."))
        return password

    def password_owner(self) -> User:
        return self.user


class SignInForm(account.LoginForm):  # type: ignore[misc]
    password = PasswordField()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["login"] = EmailField()


class ReauthenticateForm(account.ReauthenticateForm):  # type: ignore[misc]
    password = PasswordField()


class ChangePasswordForm(NewPasswordForm, account.ChangePasswordForm):  # type: ignore[misc]
    oldpassword = PasswordField(label=_("Current password"))


class ResetPasswordForm(account.ResetPasswordForm):  # type: ignore[misc]
    email = EmailField()


class ResetPasswordKeyForm(NewPasswordForm, account.ResetPasswordKeyForm):  # type: ignore[misc]
    pass


class CodeForm(two_step.AuthenticateForm):  # type: ignore[misc]
    code = CodeField(help_text=CODE_HINT)


class ReauthenticateCodeForm(two_step.ReauthenticateForm):  # type: ignore[misc]
    code = CodeField(help_text=CODE_HINT)


class ActivateTwoStepForm(totp.ActivateTOTPForm):  # type: ignore[misc]
    code = CodeField(help_text=_("The 6 digits that the app now shows."))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        """Keep this session's key. allauth makes a new one on each view, voiding a scanned one."""
        session = context.request.session
        shown = session.get(SECRET_SESSION_KEY)
        super().__init__(*args, **kwargs)
        if shown:
            self.secret = session[SECRET_SESSION_KEY] = shown
