"""Flags figures that are assumed, foreign, unverified, a last resort or second-hand."""

from __future__ import annotations

from methodologies.engine.binding.entries import Entry
from methodologies.engine.calculating.provenance import chosen_source, citations
from methodologies.engine.core.regions import BY_COUNTRY, EVERYWHERE
from methodologies.engine.core.tables import TableFigure
from methodologies.engine.declaration.sources import ASSUMED, INTERNATIONAL, is_last_resort
from methodologies.engine.outcome import Outcome
from methodologies.engine.schema import Doubt


def doubts_about(entry: Entry, outcome: Outcome) -> list[Doubt]:
    """The doubts that apply to an entry's figure, most serious first."""
    assert entry.figure
    country, ranked = outcome.heading.country, outcome.ranked_sources(entry.number)
    source = chosen_source(entry, ranked) if entry.typed else None
    cited = [each for supplier in entry.figure.operands for each in citations(supplier)]
    rows = [each.figure for each in cited if each.figure]
    if entry.typed and entry.table_row and entry.table_row.value is None:
        rows.append(entry.table_row)  # it was typed within the range that this row publishes
    # A default from a table of every country is the row of a country that the calculation names.
    chosen = [row for row in rows if entry.given or row.edition.table.regions != BY_COUNTRY]
    foreign = any(row.is_foreign(country) for row in chosen)
    if cited and not foreign and not any(_is_national(row) for row in rows):
        source = next((each for each in ranked if each.key == INTERNATIONAL.key), None)
    found: dict[Doubt, bool] = {
        "assumed": source is ASSUMED,
        "foreign": foreign,
        "unverified": any(each.unverified for each in cited),
        "last_resort": source is not None
        and source is not ASSUMED
        and not entry.is_untouched_constant
        and is_last_resort(source, ranked),
        "second_hand": any(each.second_hand for each in cited),
    }
    return [doubt for doubt, applies in found.items() if applies]


def _is_national(figure: TableFigure) -> bool:
    """Whether the row is specific to one country.

    A table of every country, such as that of grid factors, counts as international.
    """
    regions = figure.edition.table.regions
    return regions not in (EVERYWHERE, BY_COUNTRY) and len(regions.countries(figure.row)) == 1
