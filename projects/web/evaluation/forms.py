from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from projects.accounts.models import User
from projects.models import Calculation
from projects.web.shared.forms import WorkflowForm
from projects.workflow.cleaning import MAX_TITLE

ALTERNATIVE, COMPONENT = "alternative", "component"


class CopyForm(WorkflowForm):
    title = forms.CharField(label=_("Name of the copy"))

    def __init__(self, data: Any, user: User, original: Calculation) -> None:
        name = _("%(title)s (copy)") % {"title": original.title[: MAX_TITLE - 10]}
        super().__init__(data, initial={"title": name})
        self.projects = user.projects.filter(archived=False, cancelled=False).order_by(
            "-updated_at"
        )
        if original.project.confidential:
            self.projects = self.projects.filter(confidential=True)
        own_project = self.projects.filter(pk=original.project_id).exists()
        self.fields["purpose"] = forms.ChoiceField(
            label=_("What is the copy for?"),
            choices=[
                (ALTERNATIVE, _("An alternative to this calculation, left out of totals")),
                (COMPONENT, _("A component of its own, counted in totals once approved")),
            ],
            initial=ALTERNATIVE if own_project else COMPONENT,
            widget=forms.RadioSelect if own_project else forms.HiddenInput,
        )
        self.fields["project"] = forms.ModelChoiceField(
            self.projects,
            label=_("Project to copy it into"),
            help_text=_("One of your projects. Country defaults will be those of that project."),
            initial=original.project_id if own_project else None,
            empty_label=None if own_project else _("Choose a project"),
        )
        self.original = original

    def clean(self) -> None:
        project = self.cleaned_data.get("project", self.original.project)
        if self.cleaned_data.get("purpose") == ALTERNATIVE and project != self.original.project:
            self.add_error("project", _("An alternative stays in the project of its original."))
