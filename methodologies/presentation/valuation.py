"""A record's yearly figures, valued at a low and a high shadow price of carbon."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.core.results import TOTAL_UNIT
from methodologies.engine.core.tables import Edition, TableFigure
from methodologies.engine.core.units import pretty
from methodologies.engine.schema import Record, YearRecord, headline_key
from methodologies.presentation.brief.sentence import sentence
from methodologies.presentation.overview import Overview
from methodologies.presentation.results import figures
from methodologies.presentation.sources import DOUBTS
from methodologies.tabular.writing import Value


def yearly_rows(record: Record, prices: Edition) -> Iterator[list[Value]]:
    """A header, then each year, unrounded. A year that has no published price is not valued."""
    header: list[Value] = [pgettext("report", "Year")]
    header += [f"{each.label} ({pretty(TOTAL_UNIT)})" for each in Overview(record).figures]
    if "first_year" in record:
        header += [f"{column.label} ({pretty(column.unit)})" for column in prices.table.figures]
        if record["sheet"].get("claims_no_reduction"):
            header += [_("Cost at the low price (USD)"), _("Cost at the high price (USD)")]
        else:
            header += [_("Value at the low price (USD)"), _("Value at the high price (USD)")]
    yield header
    for year in record["result"]["by_year"]:
        priced = [each.value for each in _prices(year, prices) if each.value is not None]
        yield [
            year.get("calendar_year", year["year"]),
            *(each.value for each in figures(record["sheet"], year)),
            *priced,
            *(price * year[headline_key(record["sheet"])] for price in priced),
        ]


def valuation_notes(record: Record, prices: Edition) -> Iterator[list[Value]]:
    """Rows of a heading and its text."""
    yield [pgettext("summary", "Result"), sentence(record)]
    title = prices.table.title
    if "first_year" not in record:
        yield [title, _("The figures are not valued, because the calculation has no first year.")]
        return
    yield [title, f"{prices.publisher}, {prices.publication} ({prices.name})"]
    yield [None, _("The values are not discounted.")]
    by_year = [_prices(year, prices) for year in record["result"]["by_year"]]
    if not all(by_year):
        text = _("Prices are published for %(first)s to %(last)s. Other years are not valued.")
        yield [None, text % {"first": min(prices.by_key), "last": max(prices.by_key)}]
    used = [price for year in by_year for price in year]
    if any(price.unverified for price in used):
        yield [DOUBTS["unverified"].label, DOUBTS["unverified"].meaning]
    if any(price.second_hand for price in used):
        yield [DOUBTS["second_hand"].label, DOUBTS["second_hand"].meaning]


def _prices(year: YearRecord, prices: Edition) -> list[TableFigure]:
    """The low and high prices of a year, if they are published."""
    row = prices.by_key.get(str(year.get("calendar_year")))
    return [TableFigure(prices, row, c, c.name) for c in prices.table.figures] if row else []
