"""The upload, and the confirmation that follows its preview."""

import json
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from methodologies.calculation_file import read_json
from methodologies.tabular.cells import UnreadableFileError
from methodologies.workbook.reading import LIMITS, MOST_PROBLEMS, Filled, is_workbook, read_workbook
from projects import workflow
from projects.accounts.models import User
from projects.models import Calculation, Project, Stage
from projects.queries.evaluations import evaluable, likely_appraisal
from projects.queries.origins import with_same_inputs
from projects.web.exchange.preview import Preview
from projects.web.shared.forms import WorkflowForm
from projects.workflow.cleaning import check_storable

ALONE = "alone"


def read_file(data: bytes) -> Filled:
    try:
        if is_workbook(data):
            return read_workbook(data)
        content = read_json(data)
    except UnreadableFileError as error:
        raise ValidationError(getattr(error, "problems", [str(error)])) from None
    if isinstance(content, list) and len(content) == 1:
        content = content[0]
    if not isinstance(content, dict):
        raise ValidationError(_("The file must hold exactly one calculation."))
    return Filled(content)


def preview_of(filled: Filled, project: Project) -> Preview:
    try:
        check_storable(filled.document)
    except ValidationError as error:
        raise ValidationError(error.messages) from None
    preview = Preview(filled, project)
    if preview.origin and preview.origin.project.confidential and not project.confidential:
        raise ValidationError(
            _("This workbook is from a confidential project, so upload it only into one.")
        )
    if obstacles := preview.obstacles():
        raise ValidationError(obstacles[:MOST_PROBLEMS])
    return preview


class CalculationUploadForm(forms.Form):
    file = forms.FileField(
        label=_("Workbook or calculation file"),
        help_text=_("An xlsx workbook from this application, or a JSON calculation file."),
        max_length=255,
        widget=forms.FileInput({"accept": ".xlsx,.xlsm,.json"}),
    )

    def __init__(self, project: Project, *args: Any) -> None:
        super().__init__(*args)
        self.project = project

    def clean_file(self) -> UploadedFile:
        file: UploadedFile = self.cleaned_data["file"]
        self.preview = preview_of(read_file(file.read(LIMITS.file + 1)), self.project)
        return file


class DraftForm(WorkflowForm):
    """Carries what was read in hidden fields, so the preview needs no server state."""

    title = forms.CharField(label=_("Name of the component"))
    document = forms.CharField(widget=forms.HiddenInput)
    origin = forms.CharField(widget=forms.HiddenInput, required=False)
    marked = forms.BooleanField(widget=forms.HiddenInput, required=False)

    def __init__(self, user: User, preview: Preview, data: QueryDict | None = None) -> None:
        filled, sheet = preview.filled, preview.outcome.sheet
        assert sheet
        initial = {
            "title": filled.title or sheet.title,
            "document": json.dumps(preview.document, ensure_ascii=False),
            "origin": filled.origin,
            "marked": filled.confidential,
        }
        super().__init__(data, initial=initial)
        self.preview, self.project = preview, preview.project
        known = preview.origin
        self.sources = [known] if known else with_same_inputs(user, preview.outcome)
        if preview.outcome.heading.stage == Stage.COMPLETION.value:
            self._ask_component(evaluable(self.project, sheet))
        in_doubt = filled.confidential or any(each.project.confidential for each in self.sources)
        if in_doubt and not known and not self.project.confidential:
            self.fields["disclose"] = forms.BooleanField(
                label=_("These figures may be shown to all staff"),
                help_text=_(
                    "The file seems to come from a confidential project, and this project is not "
                    "confidential."
                ),
            )

    def _ask_component(self, appraisals: list[Calculation]) -> None:
        if not appraisals:
            return
        second = _("%(title)s (already evaluated: this becomes an alternative)")
        choices = [
            (str(each.pk), second % {"title": each.title} if each.evaluation else each.title)
            for each in appraisals
        ]
        likely = likely_appraisal(appraisals, self.preview.filled.title, self.preview.origin)
        self.fields["component"] = forms.ChoiceField(
            label=_("Which component does it evaluate?"),
            choices=[*choices, (ALONE, _("None of these: count it as a component of its own"))],
            initial=likely and likely.pk,
            widget=forms.RadioSelect,
        )

    def save(self, user: User) -> Calculation:
        component = self.cleaned_data.get("component", "")
        return workflow.create_calculation(
            user,
            self.project,
            self.preview.document,
            title=self.cleaned_data["title"],
            co_authors=[author for each in self.sources for author in each.authors.all()],
            origin=_("From an uploaded file"),
            appraisal_id=int(component) if component.isdigit() else None,
            stands_alone=component == ALONE,
        )


def preview_sent_back(data: QueryDict, project: Project) -> Preview:
    """The preview that a `DraftForm` was shown with. Raises ValidationError."""
    filled = read_file(data.get("document", "").encode())
    filled.origin, filled.confidential = data.get("origin", ""), data.get("marked") == "True"
    return preview_of(filled, project)
