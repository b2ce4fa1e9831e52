"""The full label of an input, which names its list and row where it has them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import (
    Bilingual,
    Label,
    bilingual_label,
    lazy_format,
    to_bilingual,
)


def full_label(label: Label, rows: Label | None = None, row: int | Label | None = None) -> Label:
    """An input's label, followed by its list and row if it is in one.

    `rows` is the list's label. `row` is the row's label, or its index from 0.
    """
    if rows is None or row is None:
        return label
    if isinstance(row, int):
        row = lazy_format(_("row %(number)s"), number=row + 1)
    return lazy_format(_("%(label)s (%(rows)s, %(row)s)"), label=label, rows=rows, row=row)


def recorded_label(input_record: Mapping[str, Any]) -> Bilingual:
    """`full_label` for an input of a stored record."""
    label, rows, row = (input_record[key] for key in ("label", "rows", "row"))
    if rows is None or row is None:
        return Bilingual(en=label["en"], ja=label["ja"])
    parts = (bilingual_label(each["en"], each["ja"]) for each in (label, rows, row))
    return to_bilingual(full_label(*parts))


def row_label(row: int, name: Label = "") -> Label:
    """A row's number, followed by its name if it has one: "2. Diesel"."""
    return lazy_format("%(row)s. %(name)s", row=row + 1, name=name) if name else str(row + 1)
