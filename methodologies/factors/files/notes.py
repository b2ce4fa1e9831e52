"""Notices about an accepted upload: what was guessed, skipped or cleared."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _
from django_countries import countries

from methodologies.engine.core.tables import Edition, Row
from methodologies.factors.files.headers import TableHeader
from methodologies.factors.tables import GRID_FACTORS
from methodologies.tabular.cells import FileRow

_MOST_LISTED = 50


def reading_notes(
    current: Edition, header: TableHeader, rows: Sequence[Row], remarks: Sequence[FileRow]
) -> list[str]:
    guessed = [encoding] if (encoding := header.grid.guessed_encoding) else []
    facts = {
        _("The file was read as %(what)s. Check that the names are correct."): guessed,
        _("Columns ignored: %(what)s"): header.ignored,
        _("Rows skipped as comments: %(what)s"): [str(line.number) for line in remarks],
        _("Figures left blank, which will no longer be defaults: %(what)s"): list(
            _cleared_figures(current, rows)
        ),
        _(
            "Keys that are not two-letter ISO codes, and so are not used as country defaults: "
            "%(what)s"
        ): (_non_country_keys(current, rows)),
    }
    return [message % {"what": _listed(what)} for message, what in facts.items() if what]


def _listed(names: list[str]) -> str:
    return ", ".join(names[:_MOST_LISTED]) + ("…" if len(names) > _MOST_LISTED else "")


def _cleared_figures(current: Edition, rows: Sequence[Row]) -> Iterator[str]:
    for row in rows:
        former = current.by_key.get(str(row["key"]), {})
        for column in current.table.figures:
            if row[column.name] is None and former.get(column.name) is not None:
                yield f"{row['key']} ({column.name})"


def _non_country_keys(current: Edition, rows: Sequence[Row]) -> list[str]:
    if current.table is not GRID_FACTORS:
        return []
    known = {*current.by_key, *map(str.lower, countries.countries)}
    return [str(row["key"]) for row in rows if row["key"] not in known]
