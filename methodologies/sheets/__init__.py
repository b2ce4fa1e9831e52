"""The sheet registry. Every module in this package that defines `SHEET` is discovered."""

from __future__ import annotations

import importlib
import pkgutil
import re
from collections.abc import Iterable
from functools import cache

from methodologies.engine.sheet import Sheet
from methodologies.sheets.blocks.other_emissions import with_other_emissions
from methodologies.sheets.sectors import SECTORS


@cache
def all_sheets() -> tuple[Sheet, ...]:
    """Every sheet, with its list of other emissions, in catalogue order."""
    modules = pkgutil.walk_packages(__path__, f"{__name__}.")
    found = [getattr(importlib.import_module(module.name), "SHEET", None) for module in modules]
    return tuple(in_catalogue_order(map(with_other_emissions, filter(None, found))))


def versions_of(key: str) -> list[Sheet]:
    return [sheet for sheet in all_sheets() if sheet.key == key]


def find_sheet(key: str, version: str | None = None) -> Sheet:
    """The newest version unless one is named. Raises LookupError."""
    for sheet in versions_of(key):
        if version in (None, sheet.version):
            return sheet
    raise LookupError(f"No sheet {key} in version {version or 'any'}")


def version_key(version: str) -> list[int]:
    """A sort key that compares each number in turn, so that 1.9 < 1.10 and 1.0 < 1.0.1."""
    return [int(number) for number in re.findall(r"[0-9]+", version)]


def in_catalogue_order(sheets: Iterable[Sheet]) -> list[Sheet]:
    """Sorted by sector and number, with each sheet's newest version first.

    In a sector, the sheets that JICA added after version 1.0 lead, and supplementary ones close.
    """
    newest_first = sorted(sheets, key=lambda sheet: version_key(sheet.version), reverse=True)
    oldest = {sheet.key: sheet for sheet in newest_first}
    return sorted(newest_first, key=lambda sheet: _catalogue_position(oldest[sheet.key]))


def _catalogue_position(sheet: Sheet) -> tuple[int, bool, bool, list[int], str]:
    added_later = sheet.standing == "original" and sheet.version != "1.0"
    number = [int(part) for part in sheet.subsector.split(".") if part.isdigit()]
    return SECTORS.index(sheet.sector), not added_later, not sheet.subsector, number, sheet.key
