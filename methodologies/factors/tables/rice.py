"""Methane and nitrous oxide from rice paddies."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.countries import countries_in
from methodologies.engine.core.regions import Regions
from methodologies.engine.core.tables import Table, ranged

_SCALING = ranged("factor", _("Scaling factor for methane"), "fraction")
_LIMITS = _("Ranges are 95-percent limits.")

RICE_REGIONS = Table(
    "rice_regions",
    _("Methane and growing season of rice, by region"),
    figures=(
        ranged("daily_methane", _("Daily methane of a flooded paddy"), "kg CH4/ha day"),
        ranged("days", _("Growing season"), "day", maximum=366),
    ),
    regions=Regions(
        "key",
        {
            "africa": countries_in("africa"),
            "east_asia": countries_in("eastern_asia"),
            "southeast_asia": countries_in("south_eastern_asia"),
            "south_asia": countries_in("southern_asia"),
            "europe": countries_in("europe"),
            "north_america": countries_in("northern_america"),
            "south_america": countries_in("south_america"),
        },
    ),
    description=_LIMITS,
)

RICE_WATER = Table(
    "rice_water",
    _("Rice: water during the crop"),
    figures=(_SCALING, ranged("n2o_factor", _("N₂O emission factor"), "t N2O-N/t N", maximum=1)),
    description=_LIMITS,
)

RICE_PRE_SEASON = Table(
    "rice_pre_season", _("Rice: water before the crop"), (_SCALING,), description=_LIMITS
)

RICE_AMENDMENTS = Table(
    "rice_amendments",
    _("Rice: straw and manure"),
    figures=(ranged("factor", _("Effect on methane, relative to fresh straw"), "ha/t"),),
    description=_LIMITS,
)
