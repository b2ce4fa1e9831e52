"""Rewrites a table's figures as a box takes them: one in a cell, with a decimal point."""

from __future__ import annotations

import re
from contextlib import suppress

from django.utils.translation import gettext as _

from methodologies.engine.core.numbers import format_exact
from methodologies.pasting.cells import Cell, Table, is_figure, is_number, quoted, split_suffix
from methodologies.pasting.reading import Reading
from methodologies.pasting.years import calendar_year
from methodologies.tabular.numbers import COMMA, POINT, decimal_mark, read_figure

_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_WITH_ASIDE = re.compile(r"([-+]?[\d.,]*\d ?%?)\s?[(（]([-+±\d.,;%％ ]*\d[%％]?)[)）]")


def without_asides(table: Table, reading: Reading) -> Table:
    """Ask which counts where a figure has another in brackets, as in "1,200 (35%)"."""
    pairs = {
        cell: found
        for line in table
        for cell in line
        if (found := _WITH_ASIDE.fullmatch(cell.text)) and not calendar_year(found[1])
        if not calendar_year(found[2])
    }
    if not pairs:
        return table
    question = _("Which figure counts in %(text)s?") % {"text": quoted(next(iter(pairs)).text)}
    options = {"1": _("The one before the brackets")}
    if all(is_figure(found[2]) for found in pairs.values()):
        options["2"] = _("The one in the brackets")
    part = int(reading.require("aside", question, options))
    return [
        [cell._replace(text=pairs[cell][part]) if cell in pairs else cell for cell in line]
        for line in table
    ]


def with_decimal_points(table: Table, reading: Reading) -> Table:
    """Ask where a figure such as 1.200 could be either, and nothing in the table shows which."""
    texts = [split_suffix(cell.text)[0] for line in table for cell in line]
    numbers = [text for text in texts if is_number(text)]
    mark = decimal_mark(((text, None) for text in numbers), "\t")
    either = [text for text in numbers if _EITHER.fullmatch(text)]
    dotted = [text for text in either if POINT in text]
    commas = [text for text in numbers if decimal_mark([(text, None)], "\t") == COMMA]
    if mark != POINT and (examples := [*either, *commas] if commas else dotted):
        question = _("Which is the decimal mark in %(text)s?") % {"text": quoted(examples[0])}
        options = {"point": _("The point: 1,234.5"), "comma": _("The comma: 1.234,5")}
        # "1,20" among figures like "1,200" may be a slip, so it alone settles nothing.
        is_sure = mark == COMMA and len(commas) >= len(either) - len(dotted)
        if reading.require("mark", question, options, "comma" * is_sure) == "comma":
            return [[_rewritten(cell, COMMA) for cell in line] for line in table]
    return [[c if is_figure(c.text) else _rewritten(c, POINT) for c in line] for line in table]


def _rewritten(cell: Cell, mark: str) -> Cell:
    figure, suffix = split_suffix(cell.text)
    if is_number(figure) and not figure.isdecimal():
        with suppress(ValueError, KeyError):
            text = format_exact(read_figure(figure, mark, percent=100))
            return cell._replace(
                text=f"{text}{'%' * figure.endswith(('%', '％'))} {suffix}".strip()
            )
    return cell
