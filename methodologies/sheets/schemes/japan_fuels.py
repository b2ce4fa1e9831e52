"""Fuels under Japan's domestic schemes: in each fuel's own unit, by gross heating value."""

from __future__ import annotations

from django.utils.translation import gettext_lazy as _

from methodologies.engine.declaration.number_inputs import Range
from methodologies.engine.vocabulary import (
    PLANNED_THEN_MEASURED,
    Amount,
    Block,
    Constant,
    Factor,
    Label,
    Lookup,
    Rows,
    Sources,
    Warn,
    total,
)
from methodologies.factors.tables import JAPAN_FUELS
from methodologies.sheets.blocks import study_words
from methodologies.sheets.schemes import common

SOLID_FUELS = (
    "imported_coking_coal",
    "domestic_steam_coal",
    "imported_steam_coal",
    "imported_anthracite",
    "coke",
    "petroleum_coke",
    "coal_tar",
    "asphalt",
)
FUEL_PROPERTY = Sources((common.SUPPLIER, common.OWN_MEASUREMENT))


def amount_of(
    fuel: Lookup,
    symbol: str,
    sources: Sources = PLANNED_THEN_MEASURED,
    typical: Range = (0.1, 50_000),
) -> Amount:
    return Amount(
        "amount",
        symbol,
        "unit/yr",
        _("Fuel consumption"),
        typical=typical,
        own_unit=fuel,
        sources=sources,
        hint=_("The unit follows the fuel: t, kL or 1000 Nm³."),
        words=study_words.FUEL_USE,
    )


def heating_value_of(fuel: Lookup, symbol: str) -> Factor:
    return Factor(
        "heating_value",
        symbol,
        "GJ/unit",
        _("Gross heating value"),
        typical=(3, 60),
        default=fuel.column("heating_value"),
        own_unit=fuel,
        sources=FUEL_PROPERTY,
        positive=True,
        hint=_("The gross (higher) value. Never the net value that Climate-FIT's sheets use."),
        words=study_words.CALORIFIC_VALUE,
    )


def co2_factor_of(fuel: Lookup, symbol: str) -> Factor:
    return Factor(
        "co2_factor",
        symbol,
        "t CO2/GJ",
        _("Fuel emission factor"),
        typical=(0.035, 0.15),
        default=fuel.column("co2_factor"),
        sources=FUEL_PROPERTY,
        hint=_("Per GJ of gross heating value."),
        words=study_words.FUEL_FACTOR,
    )


class JapanFuelList(Block):
    """A list of fuels under J-VER's rules. `subscript` distinguishes this list's symbols."""

    def __init__(
        self,
        key: str,
        label: Label,
        *,
        subscript: str,
        symbol: str = "FC",
        hint: Label,
        required: bool = False,
        sources: Sources = PLANNED_THEN_MEASURED,
    ) -> None:
        fuel = Lookup("fuel", _("Fuel"), JAPAN_FUELS)
        self.amount = amount_of(fuel, f"{symbol}_{subscript},i,y", sources)
        heating_value = heating_value_of(fuel, f"GCV_{subscript},i")
        self.co2_factor = co2_factor_of(fuel, f"CEF_{subscript},i")
        columns = [fuel, self.amount, heating_value, self.co2_factor]
        self.rows = Rows(
            key, label, columns, required=required, hint=hint, main=[fuel, self.amount]
        )

        self.energy = total(self.amount * heating_value)
        self.co2 = total(self.amount * heating_value * self.co2_factor)
        self.is_solid = fuel.given & fuel.is_(*SOLID_FUELS)

        much_solid = self.is_solid & (self.amount >= Constant(100, "unit/yr"))
        message = _(
            "The scheme does not allow the table's value for 100 t a year or more of a solid "
            "fuel. Enter the supplier's figure or your own measurement."
        )
        self.members = [
            self.rows,
            *(Warn(much_solid & ~f.given, f, message) for f in (heating_value, self.co2_factor)),
        ]
