"""Fuels, electricity and wording that the five transport sheets share."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    INTERNATIONAL,
    NATIONAL,
    Cell,
    Confirmed,
    Factor,
    Label,
    Pick,
    Share,
    Source,
    Sources,
)
from methodologies.factors.tables import (
    ROAD_FUEL_FACTORS,
)
from methodologies.sheets.blocks.electricity import COUNTRY_DEFAULT, GridFactor
from methodologies.sheets.blocks.fuels import IPCC_DEFAULTS

FUEL_FACTORS = _("CO₂ factors of road fuels")
OPERATOR = Source("project", _("The project's own data, from the transport operator"))
OPERATOR_FIRST = Sources((OPERATOR, NATIONAL, INTERNATIONAL))

LEAKAGE_NOTE = _(
    "None is counted. Building the line and making its vehicles emits little compared with the "
    "reduction. Of five CDM projects that the original examined, only Bogotá's BRT counted "
    "leakage, at under 1% of its reduction."
)
DEPARTURES = (
    _("The original works in grams of CO₂. Results here are in tonnes."),
    _(
        "The original takes each vehicle's distance and load for a day. The mean trip, with the "
        "mean load on board, is accepted too."
    ),
    _(
        "The original's road vehicles burn fuels that are measured in litres, such as gasoline and "
        "diesel. This sheet adds others, such as CNG, LPG and electric vehicles, by their CO₂ per "
        "kilometre, and takes shares of vehicles as well as counts."
    ),
    _(
        "The original shares all of the project's traffic among the road vehicles. Here the rows "
        "hold only the traffic that shifts from them, which may be less."
    ),
)
ELECTRIC_DEPARTURES = (
    *DEPARTURES,
    _(
        "The original gives no source for the grid emission factor. This sheet obtains it as the "
        "industry sheets do, if necessary from a plant's fuel and generation."
    ),
    COUNTRY_DEFAULT,
    IPCC_DEFAULTS,
)
RELATED = {
    "CDM ACM0016": _(
        "Also counts methane, cleaner vehicles in later years, trips to and from stations, and "
        "changes in congestion and in how full buses are. This sheet counts only the CO₂ of the "
        "traffic that shifts."
    ),
}
CABLE_CARS = {
    "CDM AMS-III.U": _(
        "Is for cable cars, and counts methane, trips to and from stations, and cleaner vehicles "
        "in later years. This sheet counts none of these."
    )
}
FROM_ROAD = Confirmed(
    "from_road", _("The passengers would otherwise go by road, not by rail, ship or air.")
)

LATER_PASSENGERS = {
    "passenger-modal-shift": _(
        "Usually: this later edition takes a study's riders, trip length and modal shares as they "
        "are."
    )
}
LATER_FREIGHT = {
    "freight-modal-shift": _(
        "Usually: this later edition takes a study's tonne-kilometres and modal shares as they are."
    )
}
LATER_ELECTRIFICATION = {
    "railway-electrification": _(
        "A line is electrified: this later edition takes its fuel and electricity as they are."
    )
}
URBAN_RAIL = _("The line is an urban metro, underground or elevated.")
LIGHT_RAIL = _("The line is a monorail, a tram or another light railway.")
BUSWAY = _("Buses run in dedicated lanes.")
MAIN_LINE = _("The line runs between cities, has diesel trains, or is being electrified.")


def _fuel_factor(fuel: str, label: Label) -> Factor:
    return Factor(
        f"{fuel}_factor",
        f"EF_CO2,{fuel[0]}",
        "g CO2/L",
        label,
        typical=(2_000, 3_000),
        sources=OPERATOR_FIRST,
        default=Cell(ROAD_FUEL_FACTORS, "co2_factor", {"key": f"{fuel}_japan"}),
        picks=[Pick(ROAD_FUEL_FACTORS, "co2_factor", only={"fuel": [fuel]})],
        hint=_("Of the fossil fuel alone. Any biofuel in it is entered separately."),
    )


gasoline_factor = _fuel_factor("gasoline", _("Gasoline emission factor"))
diesel_factor = _fuel_factor("diesel", _("Diesel emission factor"))
grid = GridFactor("consumption", symbol="EF_CO2,e")


def biofuel_share(key: str, symbol: str, label: Label) -> Share:
    return Share(
        key,
        symbol,
        label,
        typical=(1, 100),
        default=0,
        sources=Sources((OPERATOR, NATIONAL)),
        hint=_("By volume: 10 for E10 or B10. Its CO₂ counts as 0."),
    )
