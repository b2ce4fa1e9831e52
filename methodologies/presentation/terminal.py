"""A record as plain text, for a person at a terminal."""

import re
from collections.abc import Iterator
from itertools import groupby

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.core.results import RESULT_UNIT, TOTAL_UNIT
from methodologies.engine.core.text import localized, text_width
from methodologies.engine.core.units import pretty
from methodologies.engine.schema import Record
from methodologies.presentation.brief.drivers import drivers_of
from methodologies.presentation.brief.study import study_table
from methodologies.presentation.formulas import as_text
from methodologies.presentation.inputs import InputTables, Shown
from methodologies.presentation.overview import Overview
from methodologies.presentation.results import after_figure, rounding_remark, scopes, tonnes
from methodologies.presentation.sources import Mark, citation_marks
from methodologies.presentation.steps import WorkedEquation

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def record_text(record: Record) -> str:
    """Render a record, result last. Control characters in users' text become spaces."""
    overview = Overview(record)
    sections = (
        _heading,
        _conditions,
        _inputs,
        _series,
        _steps,
        _years,
        _drivers,
        _study,
        _warnings,
        _result,
    )
    blocks = [[_CONTROLS.sub(" ", line) for line in section(overview)] for section in sections]
    return "\n\n".join("\n".join(block) for block in blocks if block)


def _heading(overview: Overview) -> Iterator[str]:
    yield overview.sheet_name
    if "first_year" in overview.record:
        yield overview.period
    if overview.other_grid:
        yield _labelled(_("Country of the grid"), overview.other_grid)
    yield from (_labelled(title, str(text)) for title, text in overview.cautions)


def _conditions(overview: Overview) -> Iterator[str]:
    answers = {
        True: pgettext("answers", "Met"),
        False: pgettext("answers", "Not met"),
        None: pgettext("answers", "Not answered"),
    }
    if conditions := overview.record["conditions"]:
        yield pgettext("answers", "Conditions")
        yield from (f"  [{answers[each['met']]}] {localized(each['text'])}" for each in conditions)


def _inputs(overview: Overview) -> Iterator[str]:
    yield _("Inputs and their sources")
    tables = InputTables(overview.record)
    for (rows, row), inputs in groupby(tables.all, lambda each: (each.record["rows"], each.row)):
        if rows:
            yield f"  {localized(rows)} · {row}"
        for shown in inputs:
            yield from (("    " if row else "  ") + line for line in _input(shown))


def _input(shown: Shown) -> Iterator[str]:
    entered = shown.record
    value = " ".join([shown.value + after_figure(shown.unit), *shown.remarks])
    if entered["symbol"]:
        value = f"{entered['symbol']} = {value}"
    if entered["origin"] == "default":
        value += f" ({pgettext('answers', 'Default')})"
    yield _labelled(localized(entered["label"]), value) + _marked(shown.marks)
    details = [
        shown.source.kind if entered["source"] else "",
        entered["note"],
        *(localized(citation["text"]) for citation in entered["citations"]),
    ]
    yield from (f"    {detail}" for detail in details if detail)


def _series(overview: Overview) -> Iterator[str]:
    if tables := InputTables(overview.record).series:
        yield _("Inputs year by year")
    for table in tables:
        rows = [
            [f"{line.label} {line.unit}", *(" ".join(each or ()).strip() for each in line.figures)]
            for line in table.lines
        ]
        yield from _aligned([[table.axis, *table.positions], *rows])


def _marked(marks: list[Mark]) -> str:
    return "".join(f" [{mark.label}]" for mark in marks)


def _steps(overview: Overview) -> Iterator[str]:
    yield _("Calculation steps")
    for equation in overview.steps.equations:
        yield from _equation(equation)


def _equation(equation: WorkedEquation) -> Iterator[str]:
    yield f"  {equation.label}"
    lead = equation.symbol
    if equation.formula:
        yield f"    {lead} = {as_text(equation.formula)}"
        lead = " " * text_width(lead)
    for line in equation.lines:
        result = line.shown + after_figure(line.unit)
        sides = [lead, *([as_text(line.numbers)] if line.numbers else []), result]
        remarks = [text for text in (as_text(line.because), line.caption) if text]
        yield "    " + " = ".join(sides) + "".join(f"  ({remark})" for remark in remarks)
    for citation in equation.citations:
        yield f"      {localized(citation['text'])}{_marked(citation_marks([citation]))}"


def _years(overview: Overview) -> Iterator[str]:
    if len(overview.years) > 1:
        yield f"{_('Result by year')} ({pretty(TOTAL_UNIT)})"
        head = [pgettext("report", "Year"), *(f.label for f in overview.figures), _("Cumulative")]
        rows = [
            [str(year.number), *(tonnes(f.value) for f in year.figures), tonnes(year.cumulative)]
            for year in overview.years
        ]
        yield from _aligned([head, *rows])


def _aligned(rows: list[list[str]]) -> Iterator[str]:
    widths = [max(map(text_width, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "".join(_padding(c, w + 2) + c for c, w in zip(row, widths, strict=True)).rstrip()


def _drivers(overview: Overview) -> Iterator[str]:
    if drivers := drivers_of(overview.record):
        yield _("What drives the result")
    for driver in drivers:
        name = " · ".join(filter(None, [localized(driver.input.record["label"]), driver.place]))
        value = driver.input.value + after_figure(driver.input.unit)
        yield f"  {_labelled(name, value)}{_marked(driver.marks)}"
        if driver.with_default:
            yield f"    {driver.with_default}"
        if driver.effect:
            yield "    " + _labelled(_("Effect of a 1%% rise") % (), driver.effect)
        if driver.switching:
            switching = f"{driver.switching} ({driver.switching_value})"
            yield "    " + _labelled(_("Switching value"), switching)


def _study(overview: Overview) -> Iterator[str]:
    if study := study_table(overview.record):
        yield _("Against the study’s own result")
        gap = pgettext("from a study", "Gap")
        head = [
            str(study.covers),
            _("The study"),
            pgettext("beside a study", "This calculation"),
            gap,
            "",
        ]
        rows = [[e.label, e.stated, e.calculated, e.gap, e.share] for e in study.lines]
        yield from _aligned([head, *rows])
        yield from [f"  {study.note}"] if study.note else []


def _warnings(overview: Overview) -> Iterator[str]:
    yield from (localized(note["message"]) for note in overview.record["notes"])
    for warning in overview.record["warnings"]:
        yield _labelled(pgettext("report", "Warning"), localized(warning["message"]))


def _result(overview: Overview) -> Iterator[str]:
    record, yearly = overview.record, pretty(RESULT_UNIT)
    rows = [(figure.label, tonnes(figure.value), yearly) for figure in overview.figures]
    rows[-1:-1] = [
        (label, tonnes(value), yearly) for label, value in scopes(record.get("inventory"))
    ]
    if record["years"] > 1:
        yield _("Yearly mean")
        label = _("Total over %(years)s years") % {"years": record["years"]}
        rows.append((label, tonnes(overview.total), pretty(TOTAL_UNIT)))
    if target := overview.target:
        label = _("Target year %(year)s") % {"year": target.number}
        rows.append((label, tonnes(target.figures[-1].value), pretty(TOTAL_UNIT)))
    if (inventory := record.get("inventory")) and (once := inventory["construction"])["value"]:
        rows.append((localized(once["label"]), tonnes(once["value"]), pretty(TOTAL_UNIT)))
    width = max(text_width(label + figure) for label, figure, _unit in rows) + 2
    for label, figure, unit in rows:
        yield f"{label}{_padding(label + figure, width)}{figure} {unit}"
    if overview.added:
        yield overview.added
    remarks = [overview.rounding_remark, *(rounding_remark(y.figures) for y in overview.years)]
    yield from set(filter(None, remarks))
    if overview.interval:
        yield _labelled(_("95% interval"), f"{overview.interval} {yearly}")
        yield "  " + _("covers %(share)s of the sensitivity") % {"share": overview.coverage}
    elif record["uncertainty"]:
        yield str(overview.no_interval)
    if overview.without_range:
        yield _("Inputs with no range")
        yield from (f"  {line}" for line in overview.without_range)


def _labelled(name: str, detail: str) -> str:
    return _("%(name)s: %(detail)s") % {"name": name, "detail": detail}


def _padding(text: str, width: int) -> str:
    return " " * (width - text_width(text))
