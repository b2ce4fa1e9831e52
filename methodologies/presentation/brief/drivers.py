"""The drivers of a record, each with its value as typed, its source and its switching value."""

import re
from typing import NamedTuple

from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.core.countries import country_name
from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.text import Label, localized
from methodologies.engine.schema import (
    Doubt,
    DriverRecord,
    InputRecord,
    Record,
    Switching,
    headline_of,
)
from methodologies.engine.summary.drivers import GRAVE, MOST
from methodologies.presentation.bars import signed
from methodologies.presentation.inputs import InputTables, Shown, row_names_by_path
from methodologies.presentation.results import after_figure, percent, rounded, tonnes
from methodologies.presentation.sources import DOUBTS, Mark, cited_row, doubts

MULTIPLE_FROM = 3
"""A rise of 300% or more is easier to read as a multiple."""
VANISHING = -0.995
"""A fall to (almost) nothing brings any plain multiplier's result to 0, so it is not shown."""
SOURCE_LENGTH = 160
_THROUGH_LAST_NUMBER = re.compile(r".*(?:\d|\bp(?:p|ages?)?\b\.? ?[ivxlc]+)\S{0,8}", re.I | re.S)


class Driver(NamedTuple):
    input: Shown
    place: str  # its row, or how many inputs take the figure
    source: str
    with_default: str  # the result with a default that was typed over; else blank
    marks: list[Mark]
    is_doubtful: bool
    effect: str  # of a 1% rise
    weight: str  # the effect in per cent of the greatest, for an SVG
    switching: str  # blank where there is none worth showing
    switching_value: str


def drivers_of(record: Record) -> list[Driver]:
    inputs = {each["path"]: each for each in record["inputs"]}
    recorded = record["drivers"] if "drivers" in record else _most_sensitive(record, inputs)
    recorded = [each for each in recorded if each["paths"][0] in inputs]
    first_inputs = [inputs[each["paths"][0]] for each in recorded]
    shown = InputTables({**record, "inputs": first_inputs}).all
    rows, result = row_names_by_path(record), headline_of(record)
    greatest = max((abs(each["change"]) for each in recorded), default=0) or 1
    return [
        Driver(
            entered,
            _place(driver["paths"], rows, record),
            _shortened(_source(entered.record, record)),
            _with_default(driver, entered.record, result),
            [_mark(doubt, entered.record) for doubt in driver["doubts"]],
            bool(GRAVE.intersection(driver["doubts"])),
            _effect(driver["change"], result),
            f"{abs(driver['change']) / greatest * 100:.0f}",
            *_switching(driver["switching"]),
        )
        for driver, entered in zip(recorded, shown, strict=True)
    ]


def _most_sensitive(record: Record, inputs: dict[str, InputRecord]) -> list[DriverRecord]:
    """Derive drivers from the sensitivity ranking, for an old record that has none."""
    ranking = record["uncertainty"]["sensitivity"] if record["uncertainty"] else []
    return [
        DriverRecord(
            paths=[each["path"]],
            label=each["label"],
            change=each["change"],
            switching=None,
            doubts=doubts(entered),
            has_range=False,
        )
        for each in ranking
        if (entered := inputs.get(each["path"]))
        and (entered["origin"] != "default" or entered["citations"])
    ][:MOST]


def _place(paths: list[str], rows: dict[str, str], record: Record) -> str:
    """The driver's row name, with its list's name if another list has the same column."""
    if len(paths) > 1:
        return _("used in %(count)s places") % {"count": len(paths)}
    if paths[0] not in rows:
        return ""
    entered = next(each for each in record["inputs"] if each["path"] == paths[0])
    namesakes = (each for each in record["inputs"] if each["label"] == entered["label"])
    is_unique = all(each["rows"] == entered["rows"] for each in namesakes)
    title = "" if is_unique or not entered["rows"] else localized(entered["rows"])
    return " · ".join(filter(None, [rows[paths[0]], title]))


def _mark(doubt: Doubt, entered: InputRecord) -> Mark:
    """The badge for a doubt. That of a foreign figure names its country, if it has just one."""
    mark = DOUBTS[doubt]
    if doubt == "foreign" and (country := _country(entered)):
        return mark._replace(
            label=_("%(name)s: %(detail)s") % {"name": mark.label, "detail": country}
        )
    return mark


def _country(entered: InputRecord) -> Label:
    codes = {each.get("country", "") for each in entered["citations"]}
    return country_name(codes.pop()) if len(codes) == 1 and all(codes) else ""


def _source(entered: InputRecord, record: Record) -> str:
    """The kind of source and the reference, or a published figure's publisher and row.

    A foreign figure is cited by its table's title, which may be all that names its region.
    """
    if entered["origin"] == "typed":
        return typed_source(entered)
    editions = {each["table"]: each for each in record["editions"]}
    cited, is_foreign = [], "foreign" in doubts(entered)
    for citation in entered["citations"]:
        text, edition = localized(citation["text"]), editions.get(citation.get("table", ""))
        if edition and (row := cited_row(text, edition)):
            text = f"{row} · {localized(edition['title' if is_foreign else 'publisher'])}"
        cited.append(text)
    kind = pgettext("answers", "Default") if entered["origin"] == "default" else ""
    return " · ".join(filter(None, [kind, *dict.fromkeys(cited)]))


def typed_source(entered: InputRecord) -> str:
    """A typed figure's kind of source, where that is ranked, and its reference."""
    source = entered["source"]
    kind = localized(source["label"]) if source else pgettext("report", "No source given")
    is_ranked = source is None or source["rank"] is not None
    return " · ".join(filter(None, [kind if is_ranked else "", entered["note"]])) or kind


def _shortened(source: str) -> str:
    """Cut a long source, but only after its last number, which may be the page."""
    numbered = _THROUGH_LAST_NUMBER.match(source)
    return Truncator(source).chars(max(SOURCE_LENGTH, numbered.end() + 1 if numbered else 0))


def _with_default(driver: DriverRecord, entered: InputRecord, result: float) -> str:
    default, then = entered["replaced_default"], driver.get("with_default", result)
    if default is None or tonnes(then) == tonnes(result):
        return ""
    unit = "" if default["unit"] == entered["unit"] else after_figure(default["unit"])
    return _("The default, %(default)s, gives %(result)s t") % {
        "default": default["shown"] + unit,
        "result": tonnes(then),
    }


def _effect(change: float, result: float) -> str:
    if not change:
        return ""
    if not result:
        return f"{signed(change)} t"
    return ("+" if change > 0 else "") + format_number(change / abs(result) * 100, 2) + "%"


def _switching(switching: Switching | None) -> tuple[str, str]:
    if switching is None or switching["change"] <= VANISHING:
        return "", ""
    change, value = switching["change"], switching["value"]
    if change >= MULTIPLE_FROM:
        shown = f"× {format_number(1 + change, 2)}"
    else:
        shown = ("+" if change > 0 else "") + percent(change)
    if value is None:
        return shown, _("in every year")
    return shown, rounded(value) + after_figure(switching["unit"])
