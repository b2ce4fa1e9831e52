"""Modes of transport, and road vehicles and their fuels."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.countries import countries_in
from methodologies.engine.core.regions import Regions
from methodologies.engine.core.tables import PUBLICATION, FigureColumn, Table, TextColumn

_ROAD_FUELS = {"gasoline": _("Gasoline"), "diesel": _("Diesel")}
_FUEL = TextColumn("fuel", _("Fuel"), _ROAD_FUELS)
_ECONOMY = FigureColumn("km_per_l", _("Fuel economy"), "km/L")

ROAD_FUEL_FACTORS = Table(
    "road_fuel_factors",
    _("CO₂ factors of road fuels"),
    figures=(FigureColumn("co2_factor", _("CO₂ emission factor"), "g CO2/L"),),
    texts=(_FUEL,),
)

VEHICLES_US = Table(
    "vehicles_us",
    _("Fuel economy of vehicles in the United States"),
    figures=(
        _ECONOMY,
        FigureColumn("l_per_100km", _("Fuel used per 100 km"), "L"),
        FigureColumn("co2_per_km", _("CO₂ per kilometre"), "g CO2/km"),
    ),
    texts=(TextColumn("fuel", _("Fuel"), {**_ROAD_FUELS, "lpg": "LPG"}),),
    description=_("Fuel economy is derived: 100 divided by the published litres per 100 km."),
    regions=Regions.only("US"),
)

VEHICLES_JAPAN = Table(
    "vehicles_japan",
    _("Fuel economy of vehicles in Japan"),
    figures=(_ECONOMY,),
    texts=(_FUEL,),
    regions=Regions.only("JP"),
)

JAPAN_TRUCK_ECONOMY = Table(
    "japan_truck_economy",
    _("Fuel economy of Japanese trucks, by load"),
    figures=(
        FigureColumn("commercial", _("Commercial use"), "km/L"),
        FigureColumn("private", _("Private use"), "km/L"),
    ),
    texts=(_FUEL,),
    regions=Regions.only("JP"),
)

_REGIONS = {
    "south_southeast_asia": _("South and Southeast Asia"),
    "china_vietnam": _("China and Viet Nam"),
    "india": _("India"),
    "africa": _("Africa"),
    "latin_america": _("Latin America"),
    "europe": _("Europe"),
    "japan": _("Japan"),
    "world": _("Any region"),
}
_REGION = TextColumn("region", _("Region"), _REGIONS)
_PLACES = Regions(
    "region",
    {
        "south_southeast_asia": countries_in("southern_asia", "south_eastern_asia") - {"VN"},
        "china_vietnam": countries_in("CN", "VN"),
        "india": countries_in("IN"),
        "africa": countries_in("africa"),
        "latin_america": countries_in("caribbean", "central_america", "south_america"),
        "europe": countries_in("europe"),
        "japan": countries_in("JP"),
    },
)
_PUBLICATION = TextColumn(
    PUBLICATION,
    _("Publication"),
    {
        "uc_davis": _("UC Davis transportation database (Mishra et al. 2013), as in GCAM"),
        "india_ghg_program": _("India GHG Program, transport emission factors (2015)"),
        "eib": _(
            "European Investment Bank, Project Carbon Footprint Methodologies v11.1, table A1.7"
        ),
        "mlit": _("Japan's Ministry of Land, Infrastructure, Transport and Tourism, fiscal 2024"),
        "glec": _("GLEC Framework v3.2"),
        "am0090": _("CDM AM0090 v01.1.0, table 2"),
    },
    required=False,
)

PASSENGER_MODES = Table(
    "passenger_modes",
    _("CO₂ factors of passenger transport"),
    figures=(
        FigureColumn("passenger_factor", _("CO₂ per passenger-km"), "g CO2/passenger km"),
        FigureColumn("vehicle_factor", _("CO₂ per vehicle-km"), "g CO2/km", required=False),
        FigureColumn(
            "occupancy", _("Occupancy (passengers per vehicle)"), "persons", required=False
        ),
    ),
    texts=(_REGION, _PUBLICATION),
    regions=_PLACES,
    description=_(
        "Exhaust only, except for Indian and Japanese railways. The UC Davis rows are projections "
        "for 2020, converted from energy with IPCC factors. The European rows are in CO₂e."
    ),
)

FREIGHT_MODES = Table(
    "freight_modes",
    _("CO₂ factors of freight transport"),
    figures=(FigureColumn("factor", _("CO₂ per tonne-km"), "g CO2/t km"),),
    texts=(
        _REGION,
        TextColumn(
            "mode",
            _("Mode of transport"),
            {
                "truck": _("Truck"),
                "rail": _("Railway"),
                "inland_ship": _("Inland vessel"),
                "coastal_ship": _("Coastal ship"),
                "air": _("Aircraft"),
            },
        ),
        _PUBLICATION,
    ),
    regions=_PLACES,
    description=_(
        "Exhaust only, except for Indian railways. The rows of the European Investment Bank and "
        "the GLEC Framework are in CO₂e."
    ),
)

SPEED_COLUMNS = {speed: f"at_{speed}" for speed in (10, 15, 20, 25, 30, 40, 50, 60, 70, 80)}
"""The column of SPEED_FACTORS for each speed in km/h."""

SPEED_FACTORS = Table(
    "speed_factors",
    _("CO₂ factors of road vehicles by speed"),
    figures=tuple(
        FigureColumn(name, f"{speed} km/h", "g CO2/km") for speed, name in SPEED_COLUMNS.items()
    ),
    regions=Regions.only("europe"),
    description=_(
        "European vehicles on a level road, half loaded, calculated from the published curves. "
        "Buses and trucks keep their 15 km/h figure at 10 km/h."
    ),
)
