"""Form fields that the sign-in and administration forms share."""

import unicodedata
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _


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
