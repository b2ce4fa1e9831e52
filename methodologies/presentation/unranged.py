"""A compact listing of the inputs that have no uncertainty range."""

from collections import defaultdict

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.core.text import Bilingual, join_labels, localized
from methodologies.engine.schema import Record
from methodologies.presentation.inputs import row_names_by_path

_BETWEEN_NAMES: Bilingual = {"en": "; ", "ja": "、"}
_MAX_NAMED_ROWS = 3


def names_without_range(record: Record) -> list[str]:
    """One line for the top-level inputs, then one per list, naming each column once."""
    row_names = row_names_by_path(record)
    places = {
        entered["path"]: (localized(rows), localized(entered["label"]), row_names[entered["path"]])
        for entered in record["inputs"]
        if (rows := entered["rows"])
    }
    singles = []
    lists: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for unranged in record["uncertainty"]["without_range"] if record["uncertainty"] else []:
        if place := places.get(unranged["path"]):
            title, column, row = place
            lists[title][column].append(row)
        else:
            singles.append(localized(unranged["label"]))

    join = localized(_BETWEEN_NAMES).join
    lines = [join(singles)] if singles else []
    for title, columns in lists.items():
        every_row = {row for of, _column, row in places.values() if of == title}
        names = [_column_name(column, rows, every_row) for column, rows in columns.items()]
        lines.append(title + pgettext("after a label", ": ") + join(names))
    return lines


def _column_name(column: str, rows: list[str], every_row: set[str]) -> str:
    if set(rows) == every_row:
        return column
    details = join_labels(rows)
    if len(rows) > _MAX_NAMED_ROWS:
        details = _("%(some)s of %(all)s rows") % {"some": len(rows), "all": len(every_row)}
    return _("%(figures)s (%(details)s)") % {"figures": column, "details": details}
