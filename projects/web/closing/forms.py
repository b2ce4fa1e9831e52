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

    def show_seen(self, fingerprint: str) -> None:
        """Set `seen` to the fingerprint of the lines on the page, also in a bound form."""
        self.initial["seen"] = fingerprint
        self.data = {**dict(self.data.items()), "seen": fingerprint}
