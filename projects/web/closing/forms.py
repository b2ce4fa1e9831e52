from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from projects.web.shared.forms import WorkflowForm, long_text


class ClosingForm(WorkflowForm):
    seen = forms.CharField(widget=forms.HiddenInput, required=False)
    note = long_text(
        _("Remarks"),
        _("Optional. They are printed in the report, so name no confidential project."),
        rows=2,
        required=False,
    )

    def __init__(self, data: Any, *, is_exposing: bool) -> None:
        super().__init__(data)
        if is_exposing:
            self.fields["restricted"] = forms.TypedChoiceField(
                label=_("Who may read this report?"),
                help_text=_("This cannot be changed afterwards."),
                choices=[
                    ("yes", _("Only the climate office and auditors")),
                    ("no", _("All staff")),
                ],
                coerce=lambda answer: answer == "yes",
                widget=forms.RadioSelect,
                error_messages={"required": _("Choose who may read this report.")},
            )

    def show_seen(self, fingerprint: str) -> None:
        """Set `seen` to the fingerprint of the lines on the page, also in a bound form."""
        self.initial["seen"] = fingerprint
        self.data = {**dict(self.data.items()), "seen": fingerprint}
