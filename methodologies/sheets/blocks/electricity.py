"""The grid emission factor, and a project's own electricity and fuel consumption."""

from __future__ import annotations

from typing import Literal

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    GRID_COUNTRY,
    INTERNATIONAL,
    MEASURED,
    NATIONAL,
    Amount,
    Block,
    Cell,
    Choice,
    Constant,
    Expression,
    Factor,
    Label,
    Source,
    Sources,
    Step,
    Warn,
)
from methodologies.factors.tables import GRID_FACTORS
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.fuels import FuelList

UNIT = "t CO2/MWh"
GRID_BASIS = "grid_factor_basis"
GridColumn = Literal["consumption", "firm", "intermittent", "operating_margin"]

_PLANT_RECORDS = Sources((MEASURED, NATIONAL))
_LABEL = _("Grid emission factor")
_NOT_NETTED = _("Annual consumption. Exclude any already deducted from net generation.")
_HINT = _(
    "The CO₂ emitted for each MWh. Use that of one or two typical plants on the grid, or of the "
    "displaced plant; the country default is the last resort."
)
ZERO_DEFAULT = _(
    "The country default is 0 because its grid has almost no fossil generation, so electricity "
    "adds no emissions here. If the project displaces fossil or imported power, enter that "
    "plant's factor."
)

COUNTRY_DEFAULT = _(
    "The original has no default grid emission factor. Here the last resort is the country's value "
    "in the harmonised grid factors of the international financial institutions."
)
"""The departure note of each Climate-FIT 1.0 sheet that defaults to the country's grid factor."""


def country_factor(column: GridColumn) -> Expression:
    return Cell(GRID_FACTORS, column, {"key": GRID_COUNTRY}).to(UNIT)


def operator_first(plant: Label) -> Sources:
    """The ranked sources of a grid factor, with the sheet's label for the operator's value."""
    return Sources((Source("project", plant), NATIONAL, INTERNATIONAL))


_SOURCES = operator_first(_("A typical or displaced plant, from the grid operator"))


class GridFactor(Block):
    """The grid emission factor: `factor` is typed, or calculated from a plant's fuels.

    Its default is `column` of the country's row, or a choice among `country_factor`s. With no
    default, it is a fossil plant's own factor. `compare` adds a warning if it differs from the
    default by more than 30%.
    """

    def __init__(
        self,
        column: GridColumn | Expression | None,
        *,
        symbol: str = "EF_BL,y",
        label: Label = _LABEL,
        hint: Label = _HINT,
        sources: Sources = _SOURCES,
        compare: bool = False,
    ) -> None:
        basis = Choice(
            GRID_BASIS,
            _("Grid emission factor: source"),
            {"value": _("Known emission factor"), "plant": _("From a plant's fuel and generation")},
            default="value",
            hint=_("Keep the first, unless you have a year's records of a power plant."),
        )
        country_row = country_factor(column) if isinstance(column, str) else column
        self.value = value = Factor(
            "grid_factor",
            "EF_grid,y",
            UNIT,
            label,
            typical=(0.01 if country_row else 0.1, 2),
            by_year=True,
            hint=hint,
            sources=sources,
            default=country_row,
            words=study_words.GRID_FACTOR,
        )
        fuels = FuelList(
            "plant_fuels",
            _("Fuel consumption of the plant"),
            symbol="FC",
            scenario="plant",
            required=True,
            hint=_("The plant's annual consumption, one row per fuel."),
            sources=_PLANT_RECORDS,
            typical_tonnes=(100, 15_000_000),
        )
        generation = Amount(
            "plant_generation",
            "EG_plant,y",
            "MWh/yr",
            _("Net generation of the plant"),
            typical=(500, 40_000_000),
            sources=_PLANT_RECORDS,
            positive=True,
            hint=_("Electricity sent out in the same year as the fuels."),
            words=study_words.GENERATION,
        )
        self.factor = factor = Step(
            symbol, UNIT, label, basis.select(value=value, plant=fuels.co2 / generation)
        )

        too_high = _(
            "The plant's figures give %(factor)s, and no plant is much above 2. Check the fuel, "
            "the generation and their units."
        )
        too_low = _(
            "The plant's figures give %(factor)s, far less than any plant that burns fossil fuel. "
            "Check the fuel, the generation and their units."
        )
        self.members = [basis, value, fuels, generation]
        self.members += [Warn(factor > Constant(2, UNIT), generation, too_high, factor=factor)]
        self.members += [
            Warn(
                (fuels.energy > 0) & (factor < Constant(0.1, UNIT)),
                generation,
                too_low,
                factor=factor,
            )
        ]
        self.members += [Warn(~value.given & (value <= 0), value, ZERO_DEFAULT)]
        if compare and country_row:
            self.members += [_far_off(factor, country_row, on) for on in (value, generation)]


def _far_off(factor: Step, country_row: Expression, on: Factor | Amount) -> Warn:
    default = Step("EF_country", UNIT, _("Country default"), country_row)
    message = _(
        "%(factor)s differs from the country default of %(default)s by more than 30%%. Check that "
        "the plant is typical of the grid."
    )
    far_off = (factor > 1.3 * default) | (factor < 0.7 * default)
    return Warn(far_off, on, message, factor=factor, default=default)


class OwnUse(Block):
    """The electricity and fuel that the project itself uses."""

    def __init__(
        self,
        electricity_factor: Expression,
        *,
        electricity_symbol: str = "EC_PJ,y",
        electricity_hint: Label = _NOT_NETTED,
        fuels_hint: Label = "",
        typical_mwh: tuple[float, float] = (1, 200_000),
        typical_tonnes: tuple[float, float] = (0.5, 100_000),
    ) -> None:
        self.electricity = Amount(
            "project_electricity",
            electricity_symbol,
            "MWh/yr",
            _("Project electricity consumption"),
            typical=typical_mwh,
            default=0,
            hint=electricity_hint,
            words=study_words.ELECTRICITY_USE,
        )
        self.fuels = FuelList(
            "project_fuels",
            _("Project fuel consumption"),
            symbol="PC",
            scenario="PJ",
            hint=fuels_hint,
            typical_tonnes=typical_tonnes,
        )
        self.members = [self.electricity, self.fuels]
        self.formula = self.electricity * electricity_factor + self.fuels.co2
        """For a project with no other emissions, where a step of its own would only repeat."""
        power = Step(
            "PE_elec,y",
            "t CO2/yr",
            _("Emissions from electricity with the project"),
            self.electricity * electricity_factor,
        )
        self.itemised = power + Step(
            "PE_i,y", "t CO2/yr", _("Emissions from fuel with the project"), self.fuels.co2
        )
        """The same sum in the two steps that Climate-FIT 1.0 shows."""
        self.emissions = Step(
            "PE_use,y",
            "t CO2/yr",
            _("Emissions from the project's electricity and fuel"),
            self.formula,
        )
