"""Notices about an accepted upload: what was guessed, skipped or cleared."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _
from django_countries import countries

from methodologies.engine.core.regions import BY_COUNTRY
from methodologies.engine.core.tables import Edition, Row
from methodologies.factors.edition_changes import SUSPECT_RATIO, compare
from methodologies.factors.files.headers import TableHeader
from methodologies.tabular.cells import FileRow

_MOST_LISTED = 50


def reading_notes(
    current: Edition,
    header: TableHeader,
    rows: Sequence[Row],
    remarks: Sequence[FileRow],
    matched: Mapping[str, str],
) -> list[str]:
    guessed = [encoding] if (encoding := header.grid.guessed_encoding) else []
    facts = {
        _("The file was read as %(what)s. Check that the names are correct."): guessed,
        _("Countries matched to their keys: %(what)s"): [f"{a} → {b}" for a, b in matched.items()],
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


def unit_warning(current: Edition, rows: tuple[Row, ...]) -> str:
    """A warning on figures that changed enough to suggest a wrong unit; blank if there are none."""
    suspects = [
        f"{row.key} ({cell.label}: {cell.before} → {cell.after} {cell.unit})"
        for row in compare(current, replace(current, rows=rows)).suspects
        if (cell := row.largest)
    ]
    message = _("These figures differ %(ratio)s-fold or more. Check their unit: %(what)s")
    return message % {"ratio": SUSPECT_RATIO, "what": _listed(suspects)} if suspects else ""


def _listed(names: list[str]) -> str:
    return ", ".join(names[:_MOST_LISTED]) + ("…" if len(names) > _MOST_LISTED else "")


def _cleared_figures(current: Edition, rows: Sequence[Row]) -> Iterator[str]:
    for row in rows:
        former = current.by_key.get(str(row["key"]), {})
        for column in current.table.figures:
            if row[column.name] is None and former.get(column.name) is not None:
                yield f"{row['key']} ({column.name})"


def _non_country_keys(current: Edition, rows: Sequence[Row]) -> list[str]:
    if current.table.regions is not BY_COUNTRY:
        return []
    known = {*current.by_key, *map(str.lower, countries.countries)}
    return [str(row["key"]) for row in rows if row["key"] not in known]
