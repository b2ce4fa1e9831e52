"""Fuels, electricity and plant."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.countries import countries_in
from methodologies.engine.core.regions import BY_COUNTRY, Regions
from methodologies.engine.core.tables import FigureColumn, Table, TextColumn, ranged
from methodologies.engine.document import GWP_SETS
from methodologies.factors.tables import everyday_names

FUELS = Table(
    "fuels",
    _("Heating values and CO₂ factors of fuels"),
    figures=(
        ranged("ncv", _("Net calorific value"), "GJ/t", required=False),
        ranged("co2_factor", _("CO₂ emission factor"), "kg CO2/TJ"),
        FigureColumn("carbon_content", _("Carbon content"), "kg C/GJ", required=False),
    ),
    texts=(
        TextColumn(
            "category",
            _("Fuel category"),
            {
                "liquid": _("Oil and oil products"),
                "solid": _("Coal and coal products"),
                "gas": _("Natural gas"),
                "other_fossil": _("Other fossil fuel"),
                "peat": _("Peat"),
                "biomass": _("Biomass"),
            },
        ),
    ),
    description=_(
        "Ranges are 95-percent limits. The CO₂ of biomass is biogenic, and calculations count it "
        "as 0. Industrial wastes have no published heating value."
    ),
    grouped_by="category",
    everyday_names=everyday_names.FUELS,
)

FUEL_DENSITIES = Table(
    "fuel_densities",
    _("Densities of fuels"),
    figures=(FigureColumn("density", _("Density"), "kg/m3"),),
    texts=(TextColumn("state", _("Physical state"), {"liquid": _("Liquid"), "gas": _("Gaseous")}),),
    description=_(
        "Typical values. Sources differ by up to 11 percent, so prefer the supplier's figure."
    ),
)

GRID_FACTORS = Table(
    "grid_factors",
    _("Grid emission factors by country"),
    figures=(
        FigureColumn("intermittent", _("Combined margin, intermittent generation"), "g CO2/kWh"),
        FigureColumn("firm", _("Combined margin, firm generation"), "g CO2/kWh"),
        FigureColumn("consumption", _("Electricity consumption"), "g CO2/kWh"),
        FigureColumn("operating_margin", _("Operating margin"), "g CO2/kWh"),
    ),
    description=_(
        "A row's key is the country's two-letter ISO code. A factor of 0 is a published figure, "
        "not a gap."
    ),
    regions=BY_COUNTRY,
)

GWP = Table(
    "gwp",
    _("Global warming potentials"),
    figures=(FigureColumn("gwp", _("Global warming potential over 100 years"), "t CO2e/t"),),
    texts=(
        TextColumn("report", _("Assessment report"), {key: key for key in GWP_SETS}),
        TextColumn("gas", _("Greenhouse gas"), {"CH4": "CH₄", "N2O": "N₂O"}),
    ),
)

CARBON_PRICES = Table(
    "carbon_prices",
    _("Shadow prices of carbon"),
    figures=(
        FigureColumn("low_price", _("Low price"), "USD/t CO2e"),
        FigureColumn("high_price", _("High price"), "USD/t CO2e"),
    ),
    description=_(
        "Each row's key is a calendar year. No sheet reads these prices: they value the yearly "
        "figures that a calculation's page offers for the economic analysis."
    ),
)

_EFFICIENCY = FigureColumn("efficiency", _("Efficiency"), "%", maximum=100)

BOILER_EFFICIENCY = Table("boiler_efficiency", _("Efficiencies of boilers"), (_EFFICIENCY,))

POWER_PLANT_EFFICIENCY = Table(
    "power_plant_efficiency",
    _("Efficiencies of new power plants"),
    figures=(_EFFICIENCY,),
    description=_("Typical of new plants, so not suited to an aged baseline plant."),
)

_FORMER_USSR = countries_in("central_asia", "AM", "AZ", "EE", "GE", "LT", "LV")
_EAST = countries_in("eastern_europe") | _FORMER_USSR
_GAS_REGIONS = {
    "usa_canada": countries_in("US", "CA"),
    "eastern_europe_former_ussr": _EAST,
    "western_europe": countries_in("europe") - _EAST,
}

UPSTREAM_METHANE = Table(
    "upstream_methane",
    _("Upstream methane of fuels"),
    figures=(FigureColumn("methane", _("Upstream methane"), "t CH4/PJ"),),
    description=_(
        "Each figure first shipped agrees with the midpoint of the range in the Revised 1996 IPCC "
        "Guidelines."
    ),
    regions=Regions("key", _GAS_REGIONS),
)

JAPAN_FUELS = Table(
    "japan_fuels",
    _("Japanese fuels, by gross heating value"),
    figures=(
        FigureColumn("heating_value", _("Gross heating value"), "GJ/unit"),
        FigureColumn("co2_factor", _("CO₂ emission factor"), "t CO2/GJ"),
    ),
    texts=(TextColumn("unit", _("Unit"), {"t": "t", "kL": "kL", "1000 Nm3": "1000 Nm³"}),),
    description=_("Gross heating values, in each fuel's own unit. Never mix them with net values."),
    regions=Regions.only("JP"),
    everyday_names=everyday_names.JAPAN_FUELS,
)

SOLAR_YIELD = Table(
    "solar_yield",
    _("Yield of solar panels by country"),
    figures=(ranged("solar_yield", _("Yearly output per kW of panels"), "kWh/kWp yr"),),
    regions=BY_COUNTRY,
    description=_(
        "A row's key is the country's two-letter ISO code. The limits are the least and the most "
        "across the country's land."
    ),
)

CAPACITY_FACTORS = Table(
    "capacity_factors",
    _("Capacity factors of renewable power plants"),
    figures=(ranged("capacity_factor", _("Capacity factor"), "%", maximum=100),),
    description=_(
        "The mean is for 2023. The limits are the widest 5th and 95th percentiles of 2010 to 2023."
    ),
)
