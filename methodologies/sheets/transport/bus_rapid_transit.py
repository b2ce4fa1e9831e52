"""Subsector 6: buses in lanes of their own."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    About,
    Amount,
    Choice,
    Confirmed,
    Example,
    Pick,
    Section,
    Sheet,
)
from methodologies.factors.tables import (
    VEHICLES_US,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import (
    BASELINE,
    CLIMATE_FIT,
    PROJECT,
)
from methodologies.sheets.sectors import TRANSPORT
from methodologies.sheets.transport.common import (
    CABLE_CARS,
    DEPARTURES,
    FROM_ROAD,
    FUEL_FACTORS,
    LATER_PASSENGERS,
    LIGHT_RAIL,
    RELATED,
    URBAN_RAIL,
    diesel_factor,
    gasoline_factor,
)
from methodologies.sheets.transport.ratios import per_passenger
from methodologies.sheets.transport.road import passenger_road
from methodologies.sheets.transport.traction import Engines, urban_traffic_check

road = passenger_road((100_000, 500_000_000))
fuel = Choice(
    "project_fuel",
    _("Bus fuel"),
    {"diesel": _("Diesel"), "gasoline": _("Gasoline")},
    default="diesel",
    ask=True,
)
distance = Amount(
    "project_distance",
    "DD_y",
    "km/yr",
    _("Total bus-kilometres"),
    typical=(50_000, 500_000_000),
    hint=_("Per year, including feeder buses and empty runs."),
    words=study_words.SERVICE_KM,
)
buses = Engines(
    distance,
    scenario="project",
    suffix="bs",
    symbol="TC_y",
    typical=(0.8, 10),
    picks=[Pick(VEHICLES_US, "km_per_l", only={"key": ["diesel_bus"]})],
    economy=_("Bus fuel economy"),
    hint=_("In real traffic. For 25 L/100 km, type =100/25."),
    biofuel=_("Biofuel blend in the bus fuel"),
    litres=_("Fossil fuel consumption with the project"),
)

SHEET = Sheet(
    key="bus-rapid-transit",
    subsector="6",
    sector=TRANSPORT,
    title=_("Bus rapid transit (BRT) and trunk buses"),
    conditions=[
        Confirmed(
            "own_lanes", _("The buses run in dedicated lanes, separated from other traffic.")
        ),
        FROM_ROAD,
        Confirmed("engines", _("The buses have combustion engines, and are not electric.")),
    ],
    sections=[
        Section(BASELINE, road, urban_traffic_check(road, distance)),
        Section(PROJECT, fuel, distance, buses),
        Section(FUEL_FACTORS, gasoline_factor, diesel_factor),
    ],
    baseline=road.emissions,
    project=fuel.select(
        diesel=buses.litres * diesel_factor, gasoline=buses.litres * gasoline_factor
    ),
    ratios=per_passenger(road, engines=buses),
    example=Example(
        _("Articulated buses on a 21 km busway replace minibuses"),
        country="TZ",
        inputs={
            "modes": [
                {
                    "name": _("Minibus"),
                    "passengers": 52_000_000,
                    "distance": 9,
                    "occupancy": 16,
                    "diesel_economy": 5,
                },
                {
                    "name": _("Car"),
                    "passengers": 6_000_000,
                    "distance": 10,
                    "occupancy": 1.6,
                    "gasoline_economy": {"row": "vehicles_us/medium_gas_auto_city"},
                },
            ],
            "project_fuel": "diesel",
            "project_distance": 7_200_000,
            "project_economy": 1.8,
        },
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "Large buses in dedicated lanes draw passengers from ordinary buses, cars, taxis and "
            "motorcycles."
        ),
        baseline=_("the same passengers travel by the existing modes of transport"),
        boundary=_("The area in which the project's buses run."),
        leakage=_(
            "None is counted. Building the busway and making its buses emits little compared with "
            "the reduction: under 1% of it in Bogotá's BRT. The saving from refining less fuel is "
            "left out too, to be conservative."
        ),
        keywords=_("bus, busway, bus lane, articulated bus, public transport, modal shift"),
        related={
            "CDM AM0031": _(
                "Also counts methane, nitrous oxide, construction and changes in congestion, and "
                "rules out biofuel. This sheet counts only the CO₂ of the traffic that shifts, and "
                "allows biofuel."
            ),
            **RELATED,
            **CABLE_CARS,
        },
        departures=DEPARTURES,
        neighbours={
            "road-congestion": _("A flyover, bridge or bypass speeds up the road traffic."),
            **LATER_PASSENGERS,
            "monorail-lrt": LIGHT_RAIL,
            "mrt": URBAN_RAIL,
        },
    ),
)
