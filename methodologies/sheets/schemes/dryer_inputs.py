"""The inputs of the dryer renewal sheet."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    MEASURED,
    PLANNED_THEN_MEASURED,
    Amount,
    Choice,
    Efficiency,
    Expression,
    Factor,
    Label,
    Lookup,
    Share,
    Sources,
    Switch,
    when,
)
from methodologies.factors.tables import JAPAN_FUELS
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import CARBON_PER_CO2
from methodologies.sheets.schemes import common, japan_fuels

INTENSITY_RANGE = (0.1, 50_000)
"""Wide, as the unit dried may be a kilogram or a tonne. The sheet compares the two intensities."""
GRID_CARBON_RANGE = (0.00002, 0.0003)

baseline_intensity = Factor(
    "baseline_intensity",
    "G_B",
    "MJ/unit",
    _("Energy intensity of the old dryer"),
    typical=INTENSITY_RANGE,
    sources=Sources((MEASURED,)),
    positive=True,
    hint=_("Energy for each unit dried, such as a kilogram of dry product."),
)
project_intensity = Factor(
    "project_intensity",
    "G_P",
    "MJ/unit",
    _("Energy intensity of the new dryer"),
    typical=INTENSITY_RANGE,
    sources=PLANNED_THEN_MEASURED,
    positive=True,
    hint=_("For the same unit and under the same conditions as the old dryer."),
)
energy = Choice(
    "energy",
    _("Energy source of the new dryer"),
    {
        "fuel": _("Fuel"),
        "grid": _("Grid electricity"),
        "captive_fuel": _("Captive electricity, from the generator's fuel"),
        "captive_power": _("Captive electricity, from the electricity used"),
        "mixed": _("Both grid and captive electricity"),
    },
    default="fuel",
    ask=True,
    hint=_("Captive electricity comes from the site's own generator."),
)
replaces_fuel = Switch(
    "replaces_fuel",
    _("The old dryer burnt fuel"),
    ask=True,
    hint=_("Choose Yes if an electric dryer replaces a fuel-fired one."),
)
fuel = Lookup(
    "fuel",
    _("Fuel of the new dryer or the generator"),
    JAPAN_FUELS,
    extra={"biomass": _("Biomass")},
    hint=_("Biomass counts no CO₂. Enter its weight in tonnes, and its heating value."),
)
is_biomass = fuel.given & fuel.is_("biomass")
amount = japan_fuels.amount_of(fuel, "F_fuel,PJ", typical=(1, 20_000))
heating_value = japan_fuels.heating_value_of(fuel, "HV_fuel,PJ")


def _published_carbon(of: Lookup) -> Expression:
    return of.column("co2_factor") * CARBON_PER_CO2


def _carbon_factor(key: str, symbol: str, label: Label, default: Expression) -> Factor:
    return Factor(
        key,
        symbol,
        "t C/GJ",
        label,
        typical=(0.009, 0.04),
        default=default,
        sources=japan_fuels.FUEL_PROPERTY,
        hint=_("In carbon, not CO₂: a CO₂ factor times 12/44."),
    )


carbon_factor = _carbon_factor(
    "carbon_factor",
    "CF_fuel,PJ",
    _("Fuel carbon factor"),
    when(is_biomass, 0, _published_carbon(fuel)),
)
baseline_fuel = Lookup(
    "baseline_fuel",
    _("Fuel of the old dryer"),
    JAPAN_FUELS,
    hint=_("Leave blank only if the new dryer burns the same fuel."),
)
baseline_carbon_factor = _carbon_factor(
    "baseline_carbon_factor",
    "CF_fuel,BL",
    _("Carbon factor of the old dryer's fuel"),
    when(
        energy.is_("fuel") & ~baseline_fuel.given, carbon_factor, _published_carbon(baseline_fuel)
    ),
)
electricity = Amount(
    "electricity",
    "EL_PJ",
    "kWh/yr",
    _("Electricity consumption of the new dryer"),
    typical=(5000, 100_000_000),
    hint=_("The dryer alone, without auxiliary equipment."),
    words=study_words.ELECTRICITY_USE,
)
grid_share = Share(
    "grid_share",
    "s_grid",
    _("Grid share of electricity"),
    typical=(2, 100),
    sources=PLANNED_THEN_MEASURED,
    hint=_("Grid electricity as a share of the site's total consumption."),
)
generator_efficiency = Efficiency(
    "generator_efficiency",
    "ε_S",
    _("Generator efficiency"),
    typical=(15, 55),
    sources=common.MEASURED_THEN_CATALOGUE,
    hint=_("On the fuel's gross heating value."),
)
grid_basis = Choice(
    "grid_basis",
    _("Carbon factor of grid electricity"),
    {
        "transition": _("From the marginal to the average factor, over 2.5 years"),
        "average": _("The average factor throughout"),
    },
    default="transition",
    ask=True,
    hint=_("The average factor throughout needs an application to the scheme."),
)
marginal_carbon = Factor(
    "marginal_carbon",
    "C_mo",
    "t C/kWh",
    _("Carbon factor of the marginal plants"),
    typical=GRID_CARBON_RANGE,
    sources=common.SCHEME_DEFAULT,
    hint=_("For the load-following plants, as carbon: 0.55 kg CO₂/kWh is 0.00015 t C/kWh."),
)
average_carbon = Factor(
    "average_carbon",
    "C_a,y",
    "t C/kWh",
    _("Average carbon factor of all plants"),
    typical=GRID_CARBON_RANGE,
    sources=common.SCHEME_DEFAULT,
    by_year=True,
    hint=_("In carbon, not CO₂: a CO₂ factor times 12/44."),
)
leakage = Amount(
    "leakage",
    "LE_out",
    "t CO2/yr",
    _("Emissions caused outside the boundary"),
    typical=(0.1, 5000),
    default=0,
    hint=_("Only what can be measured and is due to the project, such as a backup generator's."),
)
