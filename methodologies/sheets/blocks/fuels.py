"""Fuels with the IPCC's net calorific values and CO2 factors."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    PLANNED_THEN_MEASURED,
    PROJECT_NATIONAL_INTERNATIONAL,
    Amount,
    Block,
    Cell,
    Constant,
    Expression,
    Factor,
    Input,
    Label,
    Lookup,
    Rows,
    Sources,
    Step,
    Text,
    Warn,
    total,
    when,
)
from methodologies.factors.tables import FUEL_DENSITIES, FUELS
from methodologies.sheets.blocks import study_words

CO2_FACTOR_RANGE = (35, 310)
"""In t CO2/TJ: from coke oven gas to blast furnace gas."""
RICHEST_GAS = 42
"""In MJ/Nm3, for a warning only: the table's upper limit of 50.4 GJ/t, at a heavy 0.83 kg/Nm3."""
DENSITY_MARGIN = 1.03
"""For a warning only: how much denser than the table's figure an oil may well be."""

IPCC_DEFAULTS = _(
    "Our copy of the original lacks its tables of fuels. The defaults here are from the IPCC's "
    "2006 Guidelines, and the CO₂ of biomass counts as 0."
)
FUEL_DEPARTURES = (
    _(
        "The original multiplies fuel in GJ by a factor in t CO₂/TJ, which gives a figure 1,000 "
        "times too large. Here the units are converted."
    ),
    IPCC_DEFAULTS,
)
"""The departure notes of every Climate-FIT 1.0 sheet that burns fuel."""

FUEL_HINT = _(
    "Choosing a fuel fills in its defaults. Heavy oil is “Residual Fuel Oil”, and ordinary steam "
    "coal is “Other Bituminous Coal”."
)
NCV_HINT = _(
    "The heat from burning the fuel: NCV, also called the lower heating value (LHV). Not the gross "
    "(higher) value."
)
CO2_FACTOR_HINT = _(
    "On a net calorific value basis. Leave blank unless you have a fuel analysis or a national "
    "value."
)


def default_co2_factor(fuel: Lookup) -> Expression:
    """The table's figure, but 0 for biomass: its CO2 is biogenic."""
    biogenic = Constant(0, "t CO2/TJ")
    return when(fuel.has("category", "biomass"), biogenic, fuel.column("co2_factor"))


def co2_factor_of(
    fuel: Lookup,
    key: str,
    symbol: str,
    label: Label,
    *,
    form_unit: str = "t CO2/TJ",
    sources: Sources = PROJECT_NATIONAL_INTERNATIONAL,
) -> Factor:
    return Factor(
        key,
        symbol,
        "t CO2/TJ",
        label,
        typical=CO2_FACTOR_RANGE,
        default=default_co2_factor(fuel),
        form_unit=form_unit,
        sources=sources,
        hint=CO2_FACTOR_HINT,
        words=study_words.FUEL_FACTOR,
    )


def may_be_gross(ncv: Factor, fuel: Lookup) -> Warn:
    """Warn of a heating value by mass above the table's upper limit for the fuel."""
    limit = Step("NCV_max", "GJ/t", ncv.label, fuel.column("ncv", limit="upper"))
    message = _(
        "This is above the table's upper limit of %(limit)s, so it may be the gross (higher) "
        "heating value. Enter the net one."
    )
    return Warn(ncv.given_in("GJ/t") & (ncv > limit), ncv, message, limit=limit)


def may_be_gross_by_volume(ncv: Factor, fuel: Lookup) -> Warn:
    """The same for natural gas and the common oils, whose densities vary little."""
    is_high = ncv.given_in("MJ/Nm3") & (ncv.as_("MJ/Nm3") > Constant(RICHEST_GAS, "MJ/Nm3"))
    is_gross = fuel.is_("natural_gas") & is_high
    if "GJ/kL" in ncv.typical:
        by_volume = ncv.as_("GJ/kL")
        density = Cell(FUEL_DENSITIES, "density", {"key": fuel})
        limit = fuel.column("ncv", limit="upper") * density * DENSITY_MARGIN
        is_gas = (by_volume > Constant(RICHEST_GAS, "MJ/m3")) & (by_volume < Constant(1, "GJ/kL"))
        is_oil = fuel.is_("motor_gasoline", "other_kerosene", "gas_diesel_oil", "residual_fuel_oil")
        is_high = (fuel.is_("natural_gas") & is_gas) | (is_oil & (by_volume > limit))
        is_gross |= ncv.given_in("GJ/kL") & is_high
    message = _(
        "This is high for this fuel, so it may be the gross (higher) heating value. Enter the net "
        "one."
    )
    return Warn(is_gross, ncv, message)


class FuelColumns:
    """The columns of a row of fuel, and its energy. `symbol` is the amount's, such as BC."""

    def __init__(
        self,
        *,
        symbol: str,
        sources: Sources = PLANNED_THEN_MEASURED,
        factor_sources: Sources = PROJECT_NATIONAL_INTERNATIONAL,
        typical_tonnes: tuple[float, float] = (1, 500_000),
        co2_symbol: str = "COEF_i",
        co2_form_unit: str = "t CO2/TJ",
    ) -> None:
        low, high = typical_tonnes
        self.fuel = fuel = Lookup(
            "fuel", _("Fuel"), FUELS, extra={"other": _("Other fuel")}, hint=FUEL_HINT
        )
        self.amount = amount = Amount(
            "amount",
            f"{symbol},i,y" if "_" in symbol else f"{symbol}_i,y",
            "t/yr",
            _("Fuel consumption"),
            typical=typical_tonnes,
            other_kinds={
                "kL/yr": (low, high * 1500),  # a gas takes far more room than an oil
                "Nm3/yr": (low * 700, high * 1500),
                "TJ/yr": (low / 100, high / 20),
            },
            sources=sources,
            hint=_("By mass, volume or energy: choose the unit of your data."),
            words=study_words.FUEL_USE,
        )
        ncv = Factor(
            "ncv",
            "NCV_i",
            "GJ/t",
            _("Net calorific value"),
            typical=(1, 125),
            other_kinds={"GJ/kL": (0.002, 50), "MJ/Nm3": (2, 130)},
            default=fuel.column("ncv"),
            sources=factor_sources,
            hint=NCV_HINT,
            positive=True,
            words=study_words.CALORIFIC_VALUE,
        )
        density = Factor(
            "density",
            "ρ_i",
            "kg/m3",
            _("Density"),
            typical=(0.4, 1200),
            default=Cell(FUEL_DENSITIES, "density", {"key": fuel}),
            positive=True,
            hint=_("Published densities differ by up to 11%, so prefer the supplier's figure."),
        )
        self.co2_factor = co2_factor_of(
            fuel,
            "co2_factor",
            co2_symbol,
            _("Fuel emission factor"),
            form_unit=co2_form_unit,
            sources=factor_sources,
        )
        self.figures = [amount, ncv, density, self.co2_factor]
        self.may_be_gross = [may_be_gross(ncv, fuel), may_be_gross_by_volume(ncv, fuel)]
        self.energy = _energy(amount, ncv, density)


class FuelList(Block):
    """A list of fuels with their annual consumption.

    `symbol` is the amount's symbol, such as BC. `scenario` is the subscript that distinguishes
    this list's steps. `more_columns` is called with the row's fuel.
    """

    def __init__(
        self,
        key: str,
        label: Label,
        *,
        symbol: str,
        scenario: str,
        required: bool = False,
        hint: Label = "",
        sources: Sources = PLANNED_THEN_MEASURED,
        factor_sources: Sources = PROJECT_NATIONAL_INTERNATIONAL,
        typical_tonnes: tuple[float, float] = (1, 500_000),
        co2_symbol: str = "COEF_i",
        co2_form_unit: str = "t CO2/TJ",
        more_columns: Callable[[Lookup], Sequence[Input]] = lambda _fuel: (),
    ) -> None:
        row = FuelColumns(
            symbol=symbol,
            sources=sources,
            factor_sources=factor_sources,
            typical_tonnes=typical_tonnes,
            co2_symbol=co2_symbol,
            co2_form_unit=co2_form_unit,
        )
        self.fuel = fuel = row.fuel
        self.amount, self.co2_factor = row.amount, row.co2_factor
        name = Text("name", _("Fuel name"), only=fuel.given & fuel.is_("other"))
        self.more = {column.key: column for column in more_columns(fuel)}
        columns = [fuel, name, *row.figures, *self.more.values()]
        self.rows = Rows(
            key, label, columns, required=required, hint=hint, main=[fuel, name, row.amount]
        )
        self.members = [self.rows, *row.may_be_gross]

        self.row_energy = Step(f"E_{scenario},i,y", "TJ/yr", _("Fuel energy input"), row.energy)
        self.energy = total(self.row_energy)
        self.co2 = total(self.row_energy * self.co2_factor)


def _energy(amount: Amount, ncv: Factor, density: Factor) -> Expression:
    volume = amount.as_("kL/yr")
    by_volume = when(ncv.given_in("GJ/kL"), volume * ncv.as_("GJ/kL"), volume * density * ncv)
    by_normal_volume = amount.as_("Nm3/yr") * ncv.as_("MJ/Nm3")
    return when(
        amount.given_in("t/yr"),
        amount * ncv,
        when(
            amount.given_in("TJ/yr"),
            amount.as_("TJ/yr"),
            when(amount.given_in("Nm3/yr"), by_normal_volume, by_volume),
        ),
    )
