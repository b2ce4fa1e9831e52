"""Arranges sheets for the catalogue: each with its older editions beneath it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from methodologies.engine.core.text import Label
from methodologies.engine.sheet import Sector, Sheet
from methodologies.sheets import all_sheets, find_sheet, versions_of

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
    groups = groupby(entries(all_sheets()), key=lambda entry: entry.sheet.sector)
    return [(sector, list(group)) for sector, group in groups]
