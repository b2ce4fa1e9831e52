"""Charts drawn on the server, for pages and PDFs alike. Their look is in css/results.css."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import template
from django.utils.translation import gettext as _

from methodologies.engine.core.results import RESULT_UNIT, TOTAL_UNIT
from methodologies.engine.core.text import Label
from methodologies.engine.core.units import pretty
from methodologies.engine.schema import Influence, ResultRecord, Sensitivity, SheetRecord
from methodologies.presentation import bars, plots

register = template.Library()

BARS, PLOT = "presentation/charts/bars.html", "presentation/charts/plot.html"


@register.inclusion_tag(BARS)
def bar_chart(rows: Sequence[bars.Bar], caption: Label, unit: str = RESULT_UNIT) -> dict[str, Any]:
    return {"chart": bars.bar_chart(rows), "caption": caption, "unit": pretty(unit)}


@register.inclusion_tag(BARS)
def tornado_chart(influences: Sequence[Influence], centre: float) -> dict[str, Any]:
    return {
        "chart": bars.tornado_chart(influences, centre),
        "caption": _("Result with each input at its lower and upper limit"),
        "unit": pretty(RESULT_UNIT),
        "kind": "tornado",
        "keys": [
            plots.LegendEntry(_("Input at its lower limit"), bars.COLOURS["pale"], "column"),
            plots.LegendEntry(_("Input at its upper limit"), bars.COLOURS["reduction"], "column"),
        ],
    }


@register.inclusion_tag(BARS)
def sensitivity_chart(sensitivities: Sequence[Sensitivity]) -> dict[str, Any]:
    return {
        "chart": bars.sensitivity_chart(sensitivities),
        "caption": _("Change in the result when one input rises by 1% of its value"),
        "unit": pretty(RESULT_UNIT),
    }


@register.inclusion_tag(PLOT)
def year_chart(sheet: SheetRecord, result: ResultRecord) -> dict[str, Any]:
    return _plot(plots.by_year(sheet, result), _("Year by year"), RESULT_UNIT, _axis(result))


@register.inclusion_tag(PLOT)
def cumulative_chart(sheet: SheetRecord, result: ResultRecord) -> dict[str, Any]:
    plot = plots.cumulative(sheet, result, _("Cumulative total at year end"))
    return _plot(plot, _("Cumulative"), TOTAL_UNIT, _axis(result))


@register.inclusion_tag(PLOT)
def calendar_chart(values: Mapping[int, float], caption: str) -> dict[str, Any]:
    return _plot(plots.by_calendar_year(values), caption, RESULT_UNIT)


def _axis(result: ResultRecord) -> str:
    return "" if "calendar_year" in result["by_year"][0] else _("Year of the calculation")


def _plot(plot: plots.Plot, caption: str, unit: str, axis: str = "") -> dict[str, Any]:
    return {
        **plot._asdict(),
        "caption": caption,
        "unit": pretty(unit),
        "box": f"0 0 {plots.WIDTH} {plots.HEIGHT}",
        "axis": axis,
    }
