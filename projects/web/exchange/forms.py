"""The upload, and the confirmation that follows its preview."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from methodologies.calculation_file import read_json
from methodologies.engine.schema import Document
from methodologies.tabular.cells import UnreadableFileError
from methodologies.workbook.reading import LIMITS, MOST_PROBLEMS, Filled, is_workbook, read_workbook
from projects.models import Project
from projects.web.exchange.preview import Preview
from projects.web.shared.forms import WorkflowForm
from projects.workflow.cleaning import check_storable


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
    """Carries the parsed document in a hidden field, so the preview needs no server state."""

    title = forms.CharField(label=_("Name of the component"))
    document = forms.CharField(widget=forms.HiddenInput)

    def __init__(self, project: Project, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.project = project
        self.preview: Preview | None = None

    def clean_document(self) -> Document:
        self.preview = preview_of(read_file(self.cleaned_data["document"].encode()), self.project)
        return self.preview.document
