"""Road vehicles and their fuels."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.regions import Regions
from methodologies.engine.core.tables import FigureColumn, Table, TextColumn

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
