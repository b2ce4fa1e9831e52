"""Base forms and fields for pages that call the workflow."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.engine.core.sums import is_sum, parse_sum
from methodologies.engine.core.text import InputError, Label, localized
from projects.accounts.mail import can_send_mail
from projects.errors import ConflictError
from projects.models.project import FIRST_FISCAL_YEAR, LAST_FISCAL_YEAR


class WorkflowForm(forms.Form):
    @contextmanager
    def showing_refusals(self) -> Iterator[None]:
        """Put the workflow's refusal on the form, so that nothing typed is lost."""
        try:
            yield
        except ConflictError as conflict:
            self.add_error(None, str(conflict))
        except ValidationError as invalid:
            for name, errors in invalid.update_error_dict({}).items():
                self.add_error(name if name in self.fields else None, ValidationError(errors))

    def warn_text_not_saved(self) -> None:
        """Add an error that the text was not saved. A conflict's message can read as a success."""
        if self.non_field_errors():
            self.add_error(None, _("Your text has not been saved. It is still in the form below."))


class LockedForm(WorkflowForm):
    """A form with the lock counter as it was when the page was rendered."""

    lock = forms.IntegerField(widget=forms.HiddenInput, initial=0)

    def renew_lock(self, lock: int) -> None:
        """Update the counter after a conflict has been shown, so that resubmitting succeeds."""
        self.data = self.data.copy()  # type: ignore[attr-defined]
        self.data["lock"] = lock  # type: ignore[index]


class FiscalYearField(forms.IntegerField):
    widget = forms.TextInput(attrs={"inputmode": "numeric", "class": "year"})

    def __init__(self, **options: Any) -> None:
        wrong = _("Enter the year in four digits, such as 2026.")
        errors = dict.fromkeys(("invalid", "min_value", "max_value"), wrong)
        super().__init__(
            min_value=FIRST_FISCAL_YEAR,
            max_value=LAST_FISCAL_YEAR,
            error_messages=errors,
            **options,
        )

    def to_python(self, value: Any) -> int | None:
        """Also accepts FY2026 and ２０２６年度."""
        return super().to_python(re.sub(r"(?i)^FY|年度?$", "", str(value or "").strip()))


class PercentField(forms.FloatField):
    widget = forms.TextInput(attrs={"inputmode": "decimal", "class": "year"})

    def __init__(self, **options: Any) -> None:
        wrong = _("Enter a percentage from 0 to 100.")
        errors = dict.fromkeys(("invalid", "min_value", "max_value"), wrong)
        super().__init__(min_value=0, max_value=100, error_messages=errors, **options)

    def to_python(self, value: Any) -> Any:
        """Also accepts 60%, ６２．５％ and a sum such as =30/48*100."""
        text = unicodedata.normalize("NFKC", "" if value is None else str(value)).strip()
        if not is_sum(text):
            return super().to_python(text.removesuffix("%"))
        try:
            return super().to_python(float(parse_sum(text).in_percent()))
        except InputError as error:
            raise ValidationError(str(error)) from None


def long_text(label: Label, hint: Label = "", rows: int = 3, **options: Any) -> forms.CharField:
    """A textarea without `maxlength`, which cuts pastes silently. The workflow checks length."""
    widget = forms.Textarea(attrs={"rows": rows})
    return forms.CharField(label=label, help_text=hint, widget=widget, **options)


def hint_with_mail(hint: Label, about_mail: Label) -> Label:
    """A field's hint, followed by `about_mail` only if mail can be sent."""

    def text() -> str:
        space = localized({"en": " ", "ja": ""})
        return f"{hint}{space}{about_mail}" if can_send_mail() else str(hint)

    return lazy(text, str)()


def reason_field(hint: Label, **options: Any) -> forms.CharField:
    hint = hint_with_mail(hint, _("It is mailed to the approver and the climate office."))
    errors = {"required": _("Give the reason.")}
    return long_text(pgettext_lazy("amendment", "Reason"), hint, error_messages=errors, **options)


class ReasonForm(WorkflowForm):
    reason = reason_field(_("It is shown on the project."))
