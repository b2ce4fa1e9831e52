"""Finds characters that the PDF has no font for, before the calculation is submitted."""

import unicodedata
from collections.abc import Iterator

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.core.labels import recorded_label
from methodologies.engine.core.text import Label, join_labels, localized
from methodologies.engine.schema import Record
from methodologies.presentation.fonts import unprintable
from projects.models import Calculation
from projects.models.project import detail_fields

MAX_NAMED = 5


def unprintable_texts(calculation: Calculation, record: Record | None) -> list[tuple[Label, str]]:
    """Return (field label, character names) for each text with unprintable characters."""
    return [(place, names) for place, text in _texts(calculation, record) if (names := _name(text))]


def validate_printable(text: str) -> None:
    """A form validator that rejects unprintable characters."""
    if names := _name(text):
        message = _("The PDF has no font for these characters. Replace them: %(characters)s")
        raise ValidationError(message, params={"characters": names})


def _texts(calculation: Calculation, record: Record | None) -> Iterator[tuple[Label, str]]:
    for field in detail_fields():
        yield field.verbose_name, str(getattr(calculation.project, field.name))
    yield _("Name of the component"), calculation.title
    yield _("Written by"), " ".join(map(str, calculation.authors.all()))
    files = calculation.evidence.filter(attached=True).values_list("name", flat=True)
    yield pgettext("report", "Evidence files"), " ".join(files)
    for entered in record["inputs"] if record else []:
        text = entered["note"] + (entered["value"] if entered["kind"] == "text" else "")
        if unprintable(text):
            yield localized(recorded_label(entered)), text


def _name(text: str) -> str:
    """List the unprintable characters with their code points and Unicode names."""
    found = unprintable(text)
    names = [
        f"{character} (U+{ord(character):04X} {unicodedata.name(character, '')}".strip() + ")"
        for character in found[:MAX_NAMED]
    ]
    return str(join_labels(names + ["…"] * (len(found) > MAX_NAMED)))
