"""The administrator's upload of a new edition, and the other forms about editions."""

import hashlib
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.tables import UNVERIFIED, Edition, Row
from methodologies.engine.core.text import bilingual_label
from methodologies.factors.editions import load_edition
from methodologies.factors.files.upload import lookalikes, read_upload
from methodologies.factors.models import FactorEdition
from methodologies.tabular.reading import MAX_BYTES
from projects.web.shared.forms import WorkflowForm, long_text
from projects.workflow.editions import Origin

_CREDITS = ("publisher_en", "publisher_ja", "publication_en", "publication_ja")


class EditionUploadForm(forms.Form):
    file = forms.FileField(
        label=_("The edited table"),
        help_text=_("CSV or xlsx. It may hold the whole table, or only the rows to change or add."),
        max_length=255,
        widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx"}),
    )
    remove_missing = forms.BooleanField(
        label=_("Remove the rows that the file leaves out"), required=False
    )
    checked = forms.ChoiceField(
        label=_("How were the new and changed figures checked?"),
        choices=(
            ("two_copies", _("Two separate copies of the publication agree")),
            ("one_copy", _("Read in one copy of the publication")),
            (UNVERIFIED, _("Not checked: mark them as unverified wherever they are used")),
        ),
        widget=forms.RadioSelect,
    )
    name = forms.CharField(
        label=_("Name of the edition"),
        help_text=_(
            "Keep it short: it is shown beside each default and in PDFs, in both languages."
        ),
        max_length=50,
    )
    publisher_en = forms.CharField(
        label=_("Publisher, in English"),
        help_text=_(
            "Every row of the edition is cited to this publisher and publication, so credit the "
            "rows that stay as well as the new ones."
        ),
        max_length=200,
    )
    publisher_ja = forms.CharField(
        label=_("Publisher, in Japanese"), max_length=200, required=False
    )
    publication_en = forms.CharField(label=_("Publication, in English"), max_length=400)
    publication_ja = forms.CharField(
        label=_("Publication, in Japanese"), max_length=400, required=False
    )
    reason = forms.CharField(
        label=_("Reason for the new edition"), max_length=2000, widget=forms.Textarea({"rows": 3})
    )

    def __init__(self, current: FactorEdition, *args: Any) -> None:
        super().__init__(*args)
        self.initial = {name: getattr(current, name) for name in _CREDITS}
        self.current = load_edition(current)
        self.rows: tuple[Row, ...] = ()
        self.origin = Origin()

    def clean_name(self) -> str:
        name = " ".join(self.cleaned_data["name"].split())
        if FactorEdition.objects.filter(
            table_key=self.current.table.key, name__iexact=name
        ).exists():
            raise forms.ValidationError(_("This table already has an edition of that name."))
        return name

    def clean(self) -> None:
        if not (file := self.cleaned_data.get("file")):
            return
        data = file.read(MAX_BYTES + 1)
        upload = read_upload(self.current, data, self.cleaned_data.get("checked", UNVERIFIED))
        kept = {} if self.cleaned_data["remove_missing"] else self.current.by_key
        self.rows = tuple({**kept, **{str(row["key"]): row for row in upload.rows}}.values())
        self.origin = Origin(file.name, hashlib.sha256(data).hexdigest(), upload.notes)
        for problem in upload.problems or lookalikes(self.current.table, self.rows):
            self.add_error("file", str(problem))

    def edition(self) -> Edition:
        data = self.cleaned_data
        return Edition(
            self.current.table,
            data["name"],
            publisher=bilingual_label(data["publisher_en"], data["publisher_ja"]),
            publication=bilingual_label(data["publication_en"], data["publication_ja"]),
            rows=self.rows,
        )


class TakeEditionsForm(forms.Form):
    """Carries the draft's lock counter and the editions that the preview showed."""

    lock = forms.IntegerField(widget=forms.HiddenInput)
    offered = forms.CharField(widget=forms.HiddenInput)


class ErratumForm(WorkflowForm):
    reason = long_text(
        _("What is wrong"),
        _("Name the rows, and say what people should do. Everyone who can sign in may read this."),
        error_messages={"required": _("Say what is wrong with this edition.")},
    )
