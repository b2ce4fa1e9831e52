"""Subsector 3.1: a passenger railway takes traffic from the road, or is electrified."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    About,
    Example,
    Sheet,
)
from methodologies.sheets.blocks.common import (
    CLIMATE_FIT,
)
from methodologies.sheets.sectors import TRANSPORT
from methodologies.sheets.transport.common import (
    ELECTRIC_DEPARTURES,
    LATER_ELECTRIFICATION,
    LATER_PASSENGERS,
    LEAKAGE_NOTE,
    LIGHT_RAIL,
    RELATED,
    URBAN_RAIL,
)
from methodologies.sheets.transport.railway import Railway
from methodologies.sheets.transport.ratios import per_passenger
from methodologies.sheets.transport.road import passenger_road

railway = Railway(
    passenger_road((30_000, 500_000_000), longest_km=1_500, grams=(80, 250_000)),
    traffic="persons/km",
    bulk=_("The project provides a railway that carries passengers in large numbers."),
    from_road=_("The passengers would otherwise go by road, not by ship or air."),
)

SHEET = Sheet(
    key="rail-passenger",
    subsector="3.1",
    sector=TRANSPORT,
    title=_("Railway: passengers"),
    conditions=railway.conditions,
    sections=railway.sections,
    baseline=railway.baseline,
    project=railway.project,
    ratios=railway.ratios(per_passenger),
    example=Example(
        _("A 150 km electric line between a capital and its port"),
        country="PH",
        inputs={
            "modes": [
                {
                    "name": _("Bus"),
                    "passengers": 21_000_000,
                    "distance": 85,
                    "occupancy": 34,
                    "diesel_economy": 3.2,
                    "diesel_biofuel": 3,
                },
                {
                    "name": _("Car"),
                    "passengers": 7_500_000,
                    "distance": 85,
                    "occupancy": 2.2,
                    "gasoline_vehicles": 0.7,
                    "gasoline_economy": 12,
                    "gasoline_biofuel": 10,
                    "diesel_vehicles": 0.3,
                    "diesel_economy": 11,
                    "diesel_biofuel": 3,
                },
            ],
            "project_distance": 5_200_000,
            "electricity_rate": 14,
        },
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "A new line or added tracks draw passengers from buses, cars, taxis and motorcycles; "
            "or a line with diesel trains is electrified."
        ),
        baseline=_("the same passengers travel by the existing modes of transport"),
        boundary=_("The area in which the project's trains run."),
        leakage=LEAKAGE_NOTE,
        keywords=_(
            "train, intercity, commuter rail, high-speed rail, double tracking, electrification, "
            "modal shift"
        ),
        related={
            "CDM AM0090": _(
                "Is for freight between two fixed points, with half the investment in new "
                "facilities. This sheet is for passengers, and has no such conditions."
            ),
            **RELATED,
        },
        departures=ELECTRIC_DEPARTURES,
        neighbours={
            **LATER_PASSENGERS,
            **LATER_ELECTRIFICATION,
            "mrt": URBAN_RAIL,
            "monorail-lrt": LIGHT_RAIL,
            "rail-freight": _(
                "The trains carry freight. For a mixed line, make one calculation with each sheet."
            ),
        },
    ),
)
