"""The columns of a table's CSV or xlsx file, and the verification marks of its rows."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.engine.core.tables import SECOND_HAND, UNVERIFIED, FigureColumn, Row, Table
from methodologies.engine.core.text import Label, lazy_format

MARKS: dict[str, Label] = {
    "two_copies": pgettext_lazy("verification", "Two copies agree"),
    "one_copy": pgettext_lazy("verification", "Read in one copy"),
    SECOND_HAND: pgettext_lazy("verification", "Second-hand"),
    UNVERIFIED: pgettext_lazy("verification", "Unverified"),
}


def figure_columns(table: Table) -> dict[str, FigureColumn]:
    """Every numeric column (each figure, then its limits), with the figure that it belongs to."""
    return {
        name: column
        for column in table.figures
        for name in (column.name, column.lower, column.upper)
        if name
    }


def column_labels(table: Table) -> dict[str, Label]:
    """Every column of the table's file, in order."""
    labels: dict[str, Label] = {
        "key": pgettext_lazy("factor table", "Key"),
        "name_en": _("Name in English"),
        "name_ja": _("Name in Japanese"),
        **{column.name: column.label for column in table.texts},
    }
    for column in table.figures:
        labels[column.name] = column.label
        if column.lower:
            labels[column.lower] = lazy_format(_("%(figure)s, lower limit"), figure=column.label)
        if column.upper:
            labels[column.upper] = lazy_format(_("%(figure)s, upper limit"), figure=column.label)
    return {**labels, "checked": _("Verification")}


def options_of(table: Table, name: str) -> dict[str, Label]:
    """A column's allowed values; empty for free text."""
    if name == "checked":
        return MARKS
    return next((dict(column.options) for column in table.texts if column.name == name), {})


def same_figures(table: Table, first: Row, second: Row) -> bool:
    return all(first.get(name) == second.get(name) for name in figure_columns(table))
