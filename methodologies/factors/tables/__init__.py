"""The column declarations of every factor table. Needs no database."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.tables import Table
from methodologies.engine.core.text import Label
from methodologies.factors.tables.energy import (
    BOILER_EFFICIENCY,
    CAPACITY_FACTORS,
    FUEL_DENSITIES,
    FUELS,
    GRID_FACTORS,
    GWP,
    JAPAN_FUELS,
    POWER_PLANT_EFFICIENCY,
    SOLAR_YIELD,
    UPSTREAM_METHANE,
)
from methodologies.factors.tables.forest import (
    BIOMASS_EXPANSION,
    CARBON_FRACTION,
    FOREST_BIOMASS_NATURAL,
    FOREST_GROWTH_PLANTATION,
    GRASSLAND_BIOMASS,
    LAND_USE_BIOMASS,
    MANGROVES,
    PLANTATION_GROWTH_2003,
    ROOT_RATIO,
    WOOD_DENSITIES,
)
from methodologies.factors.tables.rice import (
    RICE_AMENDMENTS,
    RICE_PRE_SEASON,
    RICE_REGIONS,
    RICE_WATER,
)
from methodologies.factors.tables.transport import (
    FREIGHT_MODES,
    JAPAN_TRUCK_ECONOMY,
    PASSENGER_MODES,
    ROAD_FUEL_FACTORS,
    SPEED_FACTORS,
    VEHICLES_JAPAN,
    VEHICLES_US,
)
from methodologies.factors.tables.waste import (
    DIGESTER_DEFAULTS,
    DISPOSAL_SITE_MCF,
    SEWAGE_ROUTES,
    WASTE_CARBON_CONTENT,
    WASTE_COMPOSITION,
    WASTE_DECAY_RATES,
    WASTE_DEGRADABLE_CARBON,
    WASTE_TREATMENT_FACTORS,
    WASTEWATER_MCF,
)

__all__ = [
    "ALL_TABLES",
    "BIOMASS_EXPANSION",
    "BOILER_EFFICIENCY",
    "CAPACITY_FACTORS",
    "CARBON_FRACTION",
    "DIGESTER_DEFAULTS",
    "DISPOSAL_SITE_MCF",
    "FOREST_BIOMASS_NATURAL",
    "FOREST_GROWTH_PLANTATION",
    "FREIGHT_MODES",
    "FUELS",
    "FUEL_DENSITIES",
    "GRASSLAND_BIOMASS",
    "GRID_FACTORS",
    "GWP",
    "JAPAN_FUELS",
    "JAPAN_TRUCK_ECONOMY",
    "LAND_USE_BIOMASS",
    "MANGROVES",
    "PASSENGER_MODES",
    "PLANTATION_GROWTH_2003",
    "POWER_PLANT_EFFICIENCY",
    "RICE_AMENDMENTS",
    "RICE_PRE_SEASON",
    "RICE_REGIONS",
    "RICE_WATER",
    "ROAD_FUEL_FACTORS",
    "ROOT_RATIO",
    "SEWAGE_ROUTES",
    "SOLAR_YIELD",
    "SPEED_FACTORS",
    "TABLES_BY_KEY",
    "TABLE_GROUPS",
    "UPSTREAM_METHANE",
    "VEHICLES_JAPAN",
    "VEHICLES_US",
    "WASTEWATER_MCF",
    "WASTE_CARBON_CONTENT",
    "WASTE_COMPOSITION",
    "WASTE_DECAY_RATES",
    "WASTE_DEGRADABLE_CARBON",
    "WASTE_TREATMENT_FACTORS",
    "WOOD_DENSITIES",
]

TABLE_GROUPS: tuple[tuple[Label, tuple[Table, ...]], ...] = (
    (
        _("Fuels, electricity and gases"),
        (
            FUELS,
            FUEL_DENSITIES,
            GRID_FACTORS,
            GWP,
            BOILER_EFFICIENCY,
            POWER_PLANT_EFFICIENCY,
            SOLAR_YIELD,
            CAPACITY_FACTORS,
            UPSTREAM_METHANE,
            JAPAN_FUELS,
        ),
    ),
    (_("Modes of transport"), (PASSENGER_MODES, FREIGHT_MODES)),
    (
        _("Road vehicles"),
        (SPEED_FACTORS, ROAD_FUEL_FACTORS, VEHICLES_US, VEHICLES_JAPAN, JAPAN_TRUCK_ECONOMY),
    ),
    (
        _("Forests and land"),
        (
            BIOMASS_EXPANSION,
            WOOD_DENSITIES,
            PLANTATION_GROWTH_2003,
            FOREST_GROWTH_PLANTATION,
            FOREST_BIOMASS_NATURAL,
            ROOT_RATIO,
            CARBON_FRACTION,
            GRASSLAND_BIOMASS,
            LAND_USE_BIOMASS,
            MANGROVES,
        ),
    ),
    (_("Rice paddies"), (RICE_REGIONS, RICE_WATER, RICE_PRE_SEASON, RICE_AMENDMENTS)),
    (
        _("Waste and wastewater"),
        (
            WASTE_COMPOSITION,
            WASTE_DEGRADABLE_CARBON,
            WASTE_CARBON_CONTENT,
            WASTE_DECAY_RATES,
            DISPOSAL_SITE_MCF,
            WASTEWATER_MCF,
            SEWAGE_ROUTES,
            WASTE_TREATMENT_FACTORS,
            DIGESTER_DEFAULTS,
        ),
    ),
)
ALL_TABLES = tuple(table for _title, tables in TABLE_GROUPS for table in tables)
TABLES_BY_KEY = {table.key: table for table in ALL_TABLES}
