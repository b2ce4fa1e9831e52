"""`other_emissions`: a list of the sources that a sheet has no input for.

The registry adds it to every sheet with `with_other_emissions`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.engine.core.results import BASELINE, LEAKAGE, PROJECT, RESULT_UNIT, ResultPart
from methodologies.engine.core.text import lazy_format
from methodologies.engine.sheet import Extension
from methodologies.engine.vocabulary import (
    Amount,
    Block,
    Choice,
    Expression,
    Factor,
    Label,
    Predicate,
    Ratio,
    Rows,
    Section,
    Sheet,
    Step,
    Text,
    Warn,
    total,
    when,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import GWP_CH4, GWP_N2O
from methodologies.sheets.blocks.electricity import UNIT, GridFactor, country_factor
from methodologies.sheets.blocks.fuels import FuelColumns

KEY = "other_emissions"
TITLE = pgettext_lazy("section", "Other sources")

_HINT = _(
    "Sources that the study counts and this sheet has no box for. Each row is added to its side "
    "after the method's equations, and is shown to the reviewer as an addition."
)
SIDES: Mapping[str, Label] = {
    BASELINE.key: pgettext_lazy("side", "Baseline"),
    PROJECT.key: pgettext_lazy("side", "Project"),
    LEAKAGE.key: pgettext_lazy("side", "Leakage"),
}


class OtherEmissions(Block):
    """Rows of emissions, each on one side. With no `electricity_factor`, a row must give one."""

    def __init__(
        self,
        electricity_factor: Expression | None,
        *,
        hint: Label = _HINT,
        sides: Mapping[str, Label] = SIDES,
    ) -> None:
        name = Text("name", _("Source of emissions"), required=True)
        self.side = side = Choice("side", pgettext_lazy("side", "Counts in"), sides)
        self.kind = kind = Choice(
            "kind",
            pgettext_lazy("other emissions", "Given as"),
            {
                "co2e": "CO₂e",
                "methane": "CH₄",
                "nitrous_oxide": "N₂O",
                "electricity": pgettext_lazy("other emissions", "Electricity"),
                "fuel": _("Fuel"),
            },
        )
        co2e = Amount("co2e", "Q_CO2e,i,y", RESULT_UNIT, _("CO₂e emitted"), typical=(0.1, 5e6))
        methane = Amount(
            "methane", "Q_CH4,i,y", "t CH4/yr", _("Methane emitted"), typical=(0.01, 200_000)
        )
        nitrous_oxide = Amount(
            "nitrous_oxide",
            "Q_N2O,i,y",
            "t N2O/yr",
            _("Nitrous oxide emitted"),
            typical=(0.001, 5_000),
        )
        electricity = Amount(
            "electricity",
            "EC_other,i,y",
            "MWh/yr",
            _("Electricity used"),
            typical=(1, 2e6),
            words=study_words.ELECTRICITY_USE,
        )
        factor = Factor(
            "electricity_factor",
            "EF_other,i,y",
            UNIT,
            _("Emission factor of the electricity"),
            typical=(0.01, 2),
            by_year=True,
            default=electricity_factor,
            words=study_words.GRID_FACTOR,
        )
        burnt = FuelColumns(symbol="FC_other")
        amounts = [co2e, methane, nitrous_oxide, electricity]
        columns = [name, side, kind, *amounts, factor, burnt.fuel, *burnt.figures]
        amounts.append(burnt.amount)
        main = [name, side, kind, burnt.fuel, *amounts]
        if electricity_factor is None:
            main.append(factor)
        self.rows = Rows(
            KEY, _("Other emissions"), columns, hint=hint, main=main, alternatives=amounts
        )

        self.of_a_row = Step(
            "E_other,i,y",
            RESULT_UNIT,
            _("Emissions of this source"),
            kind.select(
                co2e=co2e,
                methane=methane * GWP_CH4,
                nitrous_oxide=nitrous_oxide * GWP_N2O,
                electricity=electricity * factor,
                fuel=burnt.energy.to("TJ/yr") * burnt.co2_factor,
            ),
        )
        self.members = [self.rows, *burnt.may_be_gross]
        # A sheet's own grid factor is a step, and has this warning already.
        if electricity_factor is not None and not isinstance(electricity_factor, Step):
            zero = _("The country default is 0, so this row adds nothing. Check that it applies.")
            self.members = [*self.members, Warn(~factor.given & (factor <= 0), factor, zero)]

    def on(self, side: ResultPart) -> Expression:
        """The emissions of the rows on one side."""
        return total(when(self.side.is_(side.key), self.of_a_row, 0))

    def any_on(self, side: ResultPart) -> Predicate:
        return total(when(self.side.is_(side.key), 1, 0)) > 0


def with_other_emissions(sheet: Sheet) -> Sheet:
    """The sheet with rows that are marked as added to its method, unless it has the key already."""
    if KEY in sheet.inputs:
        return sheet
    other = OtherEmissions(_electricity_factor(sheet))
    effect = Step(
        "ΔER_other,y",
        RESULT_UNIT,
        _("Effect of the other emissions on the result"),
        total(other.of_a_row * when(other.side.is_(BASELINE.key), 1, -1)),
    )
    raises_the_claim = _(
        "A row in the baseline raises the reduction beyond what the method gives. Check that the "
        "sheet does not count this source already."
    )
    warning = Warn(other.any_on(BASELINE), other.rows, raises_the_claim)
    return extended(sheet, other, Section(TITLE, other, warning), effect, is_marked=True)


def extended(
    sheet: Sheet,
    other: OtherEmissions,
    section: Section,
    summary: Step,
    *,
    is_marked: bool,
    ratio: Callable[[Step], Ratio] | None = None,
) -> Sheet:
    """The sheet with `section` last, and each row added to its side after the sheet's equations.

    `ratio` makes the sheet's one ratio from the baseline with its rows.
    """

    def with_rows(side: ResultPart) -> Step:
        own, rows = sheet.results[side.key], other.on(side)
        label = lazy_format(_("%(result)s, with the added rows"), result=own.label)
        is_removal = side.sign(removals=sheet.removals) < 0
        symbol = own.symbol.removesuffix(",y").removesuffix("_y")
        symbol += ",all,y" if "_" in symbol else "_all,y"
        return Step(symbol, RESULT_UNIT, label, own - rows if is_removal else own + rows)

    changes: dict[str, Any] = {
        "sections": [*sheet.sections, section],
        "also_shown": [*sheet.also_shown, summary],
        **{side.key: with_rows(side) for side in (BASELINE, PROJECT, LEAKAGE)},
    }
    if ratio:
        changes["ratios"] = [ratio(changes[BASELINE.key])]
    extension = Extension(sheet, other.rows, summary if is_marked else None, changes)
    return replace(sheet, **changes, extension=extension)


def _electricity_factor(sheet: Sheet) -> Expression | None:
    """The default for a row of electricity. None where the sheet's own factor is not the grid's."""
    if sheet.standing == "scheme":
        return None
    blocks = (block for section in sheet.sections for block in section.blocks)
    grid = next((block for block in blocks if isinstance(block, GridFactor)), None)
    if grid is None:
        return country_factor("consumption")
    return None if grid.value.default is None else grid.factor
