"""Subsector 5: a monorail or a light railway."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    About,
    Confirmed,
    Example,
    Section,
    Sheet,
)
from methodologies.sheets.blocks.common import (
    BASELINE,
    CLIMATE_FIT,
    ELECTRICITY,
    PROJECT,
)
from methodologies.sheets.sectors import TRANSPORT
from methodologies.sheets.transport.common import (
    BUSWAY,
    CABLE_CARS,
    ELECTRIC_DEPARTURES,
    FROM_ROAD,
    FUEL_FACTORS,
    LATER_PASSENGERS,
    LEAKAGE_NOTE,
    MAIN_LINE,
    RELATED,
    URBAN_RAIL,
    diesel_factor,
    gasoline_factor,
    grid,
)
from methodologies.sheets.transport.ratios import per_passenger
from methodologies.sheets.transport.road import passenger_road
from methodologies.sheets.transport.traction import Electric, train_distance, urban_traffic_check

road = passenger_road((100_000, 300_000_000))
distance = train_distance()
trains = Electric(distance, suffix="ml", typical=(1.5, 30))

SHEET = Sheet(
    key="monorail-lrt",
    subsector="5",
    sector=TRANSPORT,
    title=_("Monorail and light rail (LRT)"),
    conditions=[
        Confirmed(
            "own_track",
            _("The project provides a line with its own track, within a city and its suburbs."),
        ),
        FROM_ROAD,
        Confirmed("electric", _("The trains are electric.")),
    ],
    sections=[
        Section(BASELINE, road, urban_traffic_check(road, distance)),
        Section(PROJECT, distance, trains),
        Section(FUEL_FACTORS, gasoline_factor, diesel_factor),
        Section(ELECTRICITY, grid),
    ],
    baseline=road.emissions,
    project=trains.emissions,
    ratios=per_passenger(road, trains),
    example=Example(
        _("A 16 km light railway across a city"),
        country="MA",
        inputs={
            "modes": [
                {
                    "name": _("Bus"),
                    "passengers": 20_000_000,
                    "distance": 6,
                    "occupancy": 30,
                    "diesel_economy": 2.5,
                },
                {
                    "name": _("Taxi"),
                    "passengers": 11_000_000,
                    "distance": 6.5,
                    "occupancy": 2.4,
                    "diesel_economy": 12,
                },
                {
                    "name": _("Car"),
                    "passengers": 6_000_000,
                    "distance": 7,
                    "occupancy": 1.4,
                    "gasoline_vehicles": 0.25,
                    "gasoline_economy": 11,
                    "diesel_vehicles": 0.75,
                    "diesel_economy": 14,
                },
            ],
            "project_distance": 1_700_000,
            "electricity_rate": 6.5,
        },
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "A monorail, tram or other light railway draws passengers from buses, cars, taxis and "
            "motorcycles."
        ),
        baseline=_("the same passengers travel by the existing modes of transport"),
        boundary=_("The area in which the project's trains run."),
        leakage=LEAKAGE_NOTE,
        keywords=_(
            "tram, streetcar, light metro, people mover, AGT, urban rail, public transport, modal "
            "shift"
        ),
        related=RELATED | CABLE_CARS,
        departures=ELECTRIC_DEPARTURES,
        neighbours={
            **LATER_PASSENGERS,
            "mrt": URBAN_RAIL,
            "rail-passenger": MAIN_LINE,
            "bus-rapid-transit": BUSWAY,
        },
    ),
)
