"""The forms of comments, evidence and the side-by-side."""

from itertools import groupby
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.engine.core.text import lazy_format, localized
from projects.models import Stage, Thread
from projects.queries.notes import Notes
from projects.queries.versions import Version
from projects.web.shared.forms import WorkflowForm, long_text
from projects.workflow.evidence import MAX_MEGABYTES
from projects.workflow.file_kinds import SUFFIXES


class InputField(forms.ChoiceField):
    """Offers each input by its reference, and also accepts its path."""

    def __init__(self, notes: Notes, **options: Any) -> None:
        labels = [(notes.reference(path), localized(each)) for path, each in notes.labels.items()]
        super().__init__(choices=[("", _("The whole calculation")), *labels], **options)
        self.notes = notes

    def valid_value(self, value: str) -> bool:
        return bool(self.notes.path_of(value))


class OnInputForm(WorkflowForm):
    def __init__(self, notes: Notes, path: str, *sent: Any, **options: Any) -> None:
        """The input is asked for unless the page is already about one."""
        super().__init__(*sent, **options)
        self.fields["input"] = InputField(
            notes,
            label=pgettext_lazy("note", "About"),
            initial=notes.reference(path),
            required=False,
            widget=forms.HiddenInput if path else forms.Select,
            error_messages={"invalid_choice": _("The calculation no longer has this input.")},
        )
        self.order_fields(["input"])


class CommentForm(OnInputForm):
    text = long_text(pgettext_lazy("decision", "Comment"), required=False)


class EvidenceForm(OnInputForm):
    file = forms.FileField(
        label=pgettext_lazy("evidence", "File"),
        help_text=lazy_format(
            _("A PDF, an image or a spreadsheet, up to %(limit)s MB."), limit=MAX_MEGABYTES
        ),
        widget=forms.FileInput(attrs={"accept": ",".join(SUFFIXES)}),
        allow_empty_file=True,
        error_messages={"required": _("Choose the file to attach.")},
    )


class ReplyForm(WorkflowForm):
    action = forms.ChoiceField(choices=[(name, name) for name in ("reply", "resolve", "reopen")])
    text = long_text(pgettext_lazy("noun", "Reply"), rows=2, required=False)

    def __init__(self, thread: Thread, data: Any = None) -> None:
        super().__init__(data, auto_id=f"id_%s_{thread.pk}")


class VersionsForm(forms.Form):
    def __init__(self, versions: list[Version], before: Version, after: Version) -> None:
        super().__init__(initial={"before": before.key, "after": after.key})
        choices = [
            (f"{each.title} ({Stage(each.stage).label})", [(v.key, _describe(v)) for v in own])
            for each, own in groupby(versions, key=lambda version: version.calculation)
        ]
        for name, label in (
            ("before", pgettext_lazy("side by side", "Compare")),
            ("after", pgettext_lazy("side by side", "With")),
        ):
            self.fields[name] = forms.ChoiceField(label=label, choices=choices, required=False)


def _describe(version: Version) -> str:
    status = f" ({version.revision.status.label})" if version.revision else ""
    return f"{version.calculation.title} · {version.name}{status}"
