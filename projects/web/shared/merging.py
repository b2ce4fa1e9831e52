"""Merges a posted form with what has been saved since its page was opened."""

import json
from collections.abc import Sequence
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.core.text import Label, join_labels

BASE, LOCK = "base", "lock"
MOST_NAMES = 8


def merged_notice(labels: Sequence[Label]) -> str:
    names = [*labels[:MOST_NAMES], *["…"] * (len(labels) > MOST_NAMES)]
    text = _("Changes made in another tab or by someone else are kept too: %(names)s")
    return text % {"names": join_labels(names)}


class MergingForm(forms.Form):
    """For any form that edits something. `initial` must be what is saved now.

    The hidden field `base` holds what was saved when the page was rendered. A field that only
    others have changed since takes their value, and a multiple choice is merged option by option.
    A field that both have changed gets an error with their value; saving again then replaces it.
    """

    base = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.merged_in: list[Label] = []
        # A callable, since subclasses add fields after this.
        self.initial = {**self.initial, BASE: lambda: json.dumps(self._saved(), default=str)}

    def full_clean(self) -> None:
        conflicts = self._merge() if self.is_bound else []
        super().full_clean()
        if self.is_bound:
            self.cleaned_data.pop(BASE, None)
        text = _(
            "This was changed in another tab or by someone else, to “%(value)s”. "
            "Save again to replace that with yours, or correct yours first."
        )
        for name in conflicts:
            self.add_error(name, text % {"value": self._display(name)})

    def report_saved(self, request: HttpRequest, text: Label) -> None:
        messages.success(request, text)
        if self.merged_in:
            messages.info(request, merged_notice(self.merged_in))

    def _saved(self) -> dict[str, Any]:
        """The fields that have an initial value. Others, such as a reason, are not merged."""
        return {
            name: field.prepare_value(self[name].initial)
            for name, field in self.fields.items()
            if name not in (BASE, LOCK) and (name in self.initial or field.initial is not None)
        }

    def _merge(self) -> list[str]:
        """Rewrite `data` as if the page had been opened now. Returns the fields in conflict."""
        saved = json.loads(self[BASE].initial)
        base, conflicts = self._base(saved), []
        data = QueryDict(mutable=True)
        data.update(self.data)
        for name, theirs in saved.items():
            field, mine = self.fields[name], self[name].data
            if base.get(name, ...) == theirs or not _differs(field, theirs, mine):
                continue
            if isinstance(theirs, list) and isinstance(base.get(name), list):
                was, ours, others = (set(map(str, each)) for each in (base[name], mine, theirs))
                data.setlist(name, sorted((ours & others) | ((ours | others) - was)))
            elif name in base and not _differs(field, base[name], mine):
                data.setlist(name, _as_posted(theirs))
            else:
                conflicts.append(name)
                continue
            self.merged_in.append(self[name].label)
        data[BASE] = self[BASE].initial
        if LOCK in self.fields and LOCK in data:
            data[LOCK] = str(self[LOCK].initial)
        self.data = data
        return conflicts

    def _base(self, saved: dict[str, Any]) -> dict[str, Any]:
        """If none was sent, the lock tells whether anything has changed, but not what."""
        try:
            return dict(json.loads(self[BASE].data))
        except (TypeError, ValueError, RecursionError):
            is_stale = LOCK in self.fields and str(self[LOCK].data) != str(self[LOCK].initial)
            return {} if is_stale else saved

    def _display(self, name: str) -> str:
        """The saved value, as the page would show it."""
        field, value = self.fields[name], self._saved()[name]
        if isinstance(field, forms.BooleanField):
            return _("Yes") if value else _("No")
        if choices := getattr(field, "choices", None):
            chosen = _as_posted(value)
            shown = join_labels([label for key, label in choices if str(key) in chosen])
        else:
            shown = field.widget.format_value(value) or ""
        return str(shown) or pgettext("form", "(blank)")


def _differs(field: forms.Field, saved: Any, posted: Any) -> bool:
    """A browser sends line breaks as CR LF."""
    return field.has_changed(
        saved, posted.replace("\r\n", "\n") if isinstance(posted, str) else posted
    )


def _as_posted(value: Any) -> list[str]:
    values = value if isinstance(value, list) else [value]
    return ["" if each is None else str(each) for each in values]
