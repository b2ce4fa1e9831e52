"""Arranges sheets for the catalogue: the current ones by sector, and the rest apart."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import Label, lazy_format
from methodologies.engine.sheet import Sector, Sheet
from methodologies.sheets import all_sheets, find_sheet, version_key, versions_of

GENERAL = "general"
"""The key of the sheet that is offered where no other fits."""


@dataclass(frozen=True)
class CatalogueEntry:
    sheet: Sheet
    older: Sequence[Sheet] = ()

    @property
    def neighbours(self) -> list[tuple[Sheet, Label]]:
        return [(find_sheet(key), when) for key, when in self.sheet.about.neighbours.items()]

    @property
    def other_versions(self) -> list[Sheet]:
        return [other for other in versions_of(self.sheet.key) if other is not self.sheet]


def newest_edition(sheet: Sheet) -> Sheet:
    successors = (each for each in all_sheets() if sheet.key in each.about.succeeds)
    return next(successors, find_sheet(sheet.key))


def entries(sheets: Sequence[Sheet]) -> list[CatalogueEntry]:
    """Group sheets under their newest edition, keeping the given order."""
    older: dict[Sheet, list[Sheet]] = {}
    for sheet in sheets:
        newest = newest_edition(sheet)
        older.setdefault(newest, []).extend([] if sheet is newest else [sheet])
    return [CatalogueEntry(*each) for each in older.items()]


def by_sector() -> list[tuple[Sector, list[CatalogueEntry]]]:
    """The newest edition of each sheet, without the schemes."""
    current = [s for s in all_sheets() if s is newest_edition(s) and s.standing != "scheme"]
    groups = groupby(entries(current), key=lambda entry: entry.sheet.sector)
    return [(sector, list(group)) for sector, group in groups]


def older_editions() -> list[CatalogueEntry]:
    older = [sheet for sheet in all_sheets() if sheet is not newest_edition(sheet)]
    return [CatalogueEntry(s) for s in sorted(older, key=lambda s: version_key(s.subsector))]


def schemes() -> list[CatalogueEntry]:
    return [CatalogueEntry(sheet) for sheet in all_sheets() if sheet.standing == "scheme"]


def sheet_choices() -> list[tuple[Label, list[tuple[str, Label]]]]:
    """Each sheet's key and title, by sector, for a menu."""

    def title(sheet: Sheet) -> Label:
        if sheet is newest_edition(sheet):
            return sheet.title
        return lazy_format(_("%(title)s (older version)"), title=sheet.title)

    sheets = [sheet for sheet in all_sheets() if sheet is find_sheet(sheet.key)]
    return [
        (sector.label, [(sheet.key, title(sheet)) for sheet in group])
        for sector, group in groupby(sheets, key=lambda sheet: sheet.sector)
    ]
