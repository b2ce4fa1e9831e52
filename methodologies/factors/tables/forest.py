"""Trees, forests and other land."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.countries import countries_in
from methodologies.engine.core.regions import Regions
from methodologies.engine.core.tables import FigureColumn, Table, ranged

_GROWTH = _("Yearly growth above ground")
_RANGE_ONLY = _("Some rows give a range and no default.")
_ISLANDS = countries_in("BN", "ID", "JP", "LK", "MV", "PH", "SG", "TL", "TW", "melanesia")
_CONTINENTS = Regions(
    "key",
    {
        **{name: countries_in(name) for name in ("africa", "americas", "europe", "south_america")},
        "america": countries_in("americas"),
        "north_and_south_america": countries_in("americas"),
        "north_america": countries_in("americas") - countries_in("south_america"),
        "asia": countries_in("asia") | _ISLANDS,
        "asia_continental": countries_in("asia") - _ISLANDS,
        "asia_insular": _ISLANDS | countries_in("MY"),
        "new_zealand": countries_in("NZ"),
    },
)

BIOMASS_EXPANSION = Table(
    "biomass_expansion",
    _("Biomass expansion factors"),
    figures=(ranged("expansion_factor", _("Biomass expansion factor"), ""),),
)

WOOD_DENSITIES = Table(
    "wood_densities",
    _("Wood densities by species"),
    figures=(ranged("density", _("Wood density"), "t dm/m3"),),
    description=_(
        "Where a species has several published values, the figure is their mean and the range "
        "runs from the least to the greatest."
    ),
    regions=_CONTINENTS,
)

PLANTATION_GROWTH_2003 = Table(
    "plantation_growth_2003",
    _("Growth of plantations (2003)"),
    figures=(ranged("growth", _GROWTH, "t dm/ha/yr"),),
    description=_(
        "Climate-FIT 1.0 heads this table as a stock, but its figures are yearly growth."
    ),
    regions=_CONTINENTS,
)

FOREST_GROWTH_PLANTATION = Table(
    "forest_growth_plantation",
    _("Growth of plantations (2006)"),
    figures=(ranged("growth", _GROWTH, "t dm/ha/yr", required=False),),
    description=_RANGE_ONLY,
    regions=_CONTINENTS,
)

FOREST_BIOMASS_NATURAL = Table(
    "forest_biomass_natural",
    _("Biomass of natural forests"),
    figures=(ranged("biomass", _("Above-ground biomass"), "t dm/ha", required=False),),
    description=_RANGE_ONLY,
    regions=_CONTINENTS,
)

ROOT_RATIO = Table(
    "root_ratio",
    _("Root-to-shoot ratios"),
    figures=(ranged("root_ratio", _("Root-to-shoot ratio"), ""),),
)

CARBON_FRACTION = Table(
    "carbon_fraction",
    _("Carbon fractions of trees"),
    figures=(ranged("carbon_fraction", _("Carbon fraction"), "t C/t dm", maximum=1),),
)

GRASSLAND_BIOMASS = Table(
    "grassland_biomass",
    _("Biomass of grassland"),
    figures=(
        ranged("above_ground", _("Peak above-ground biomass"), "t dm/ha"),
        ranged("total", _("Non-woody biomass, with roots"), "t dm/ha"),
    ),
    description=_("Ranges are derived from the published percentage error."),
)

LAND_USE_BIOMASS = Table(
    "land_use_biomass",
    _("Biomass by land use"),
    figures=(FigureColumn("biomass", _("Biomass, with roots"), "t dm/ha"),),
    description=_("These figures include roots, so use them with a root-to-shoot ratio of 0."),
)

MANGROVES = Table(
    "mangroves",
    _("Growth and biomass of mangroves"),
    figures=(
        FigureColumn("growth", _("Growth above ground"), "t dm/ha yr"),
        FigureColumn("least_growth", _("Least growth observed"), "t dm/ha yr"),
        FigureColumn("most_growth", _("Most growth observed"), "t dm/ha yr"),
        FigureColumn("mature_biomass", _("Biomass above ground when mature"), "t dm/ha"),
        FigureColumn("least_biomass", _("Least biomass observed"), "t dm/ha"),
        FigureColumn("most_biomass", _("Most biomass observed"), "t dm/ha"),
        FigureColumn("root_ratio", _("Root-to-shoot ratio"), "fraction"),
    ),
    description=_(
        "The least and the most are extremes, read second-hand. They are used for warnings, and "
        "are not uncertainty ranges."
    ),
)
