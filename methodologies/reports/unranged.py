"""A compact listing of the inputs that have no uncertainty range."""

from collections import defaultdict

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.core.paths import InputPath
from methodologies.engine.core.text import Bilingual, localized
from methodologies.engine.schema import Record

_BETWEEN_NAMES: Bilingual = {"en": "; ", "ja": "、"}
_BETWEEN_ROWS: Bilingual = {"en": ", ", "ja": "・"}


def names_without_range(record: Record) -> list[str]:
    """One line for the top-level inputs, then one per list, naming each column once."""
    places = {
        entered["path"]: (localized(rows), localized(entered["label"]), str(row + 1))
        for entered in record["inputs"]
        if (rows := entered["rows"]) and (row := InputPath.parse(entered["path"]).row) is not None
    }
    singles = []
    lists: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for unranged in record["uncertainty"]["without_range"] if record["uncertainty"] else []:
        if place := places.get(unranged["path"]):
            title, column, number = place
            lists[title][column].append(number)
        else:
            singles.append(localized(unranged["label"]))

    join = localized(_BETWEEN_NAMES).join
    lines = [join(singles)] if singles else []
    for title, columns in lists.items():
        every_row = {number for of, _column, number in places.values() if of == title}
        names = [_column_name(column, numbers, every_row) for column, numbers in columns.items()]
        lines.append(title + pgettext("after a label", ": ") + join(names))
    return lines


def _column_name(column: str, numbers: list[str], every_row: set[str]) -> str:
    if set(numbers) == every_row:
        return column
    name = _("%(label)s (rows %(rows)s)") if len(numbers) > 1 else _("%(label)s (row %(rows)s)")
    return name % {"label": column, "rows": localized(_BETWEEN_ROWS).join(numbers)}
