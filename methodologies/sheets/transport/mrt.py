"""Subsector 4: an urban metro, whose trains may give back electricity as they brake."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    PLANNED_THEN_MEASURED,
    About,
    Confirmed,
    Example,
    Note,
    Section,
    Share,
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
    LIGHT_RAIL,
    MAIN_LINE,
    RELATED,
    diesel_factor,
    gasoline_factor,
    grid,
)
from methodologies.sheets.transport.ratios import per_passenger
from methodologies.sheets.transport.road import passenger_road
from methodologies.sheets.transport.traction import Electric, train_distance, urban_traffic_check

road = passenger_road((300_000, 1_000_000_000))
distance = train_distance()
regeneration = Share(
    "regeneration",
    "β",
    _("Regenerative braking rate"),
    typical=(5, 60),
    default=0,
    sources=PLANNED_THEN_MEASURED,
    hint=_(
        "The share of their electricity that trains give back as they brake. Leave blank if the "
        "consumption per train-km allows for it."
    ),
    words=_("regenerative braking, regeneration, regenerated, recovered"),
)
reused = Share(
    "regeneration_use",
    "γ",
    _("Share of regenerated electricity reused"),
    typical=(10, 100),
    default=0,
    sources=PLANNED_THEN_MEASURED,
    hint=_("Regenerated electricity is lost unless another train is drawing power at that moment."),
)
unused = Note(
    (regeneration > 0) & ~reused.given,
    reused,
    _("If this is blank, no savings from regeneration are counted."),
)
trains = Electric(distance, suffix="rt", typical=(3, 50), drawn=1 - regeneration * reused)

SHEET = Sheet(
    key="mrt",
    subsector="4",
    sector=TRANSPORT,
    title=_("Mass rapid transit (MRT)"),
    conditions=[
        Confirmed(
            "rapid_transit",
            _(
                "The project provides a rapid railway, underground or elevated, within a city and "
                "its suburbs."
            ),
        ),
        FROM_ROAD,
        Confirmed("electric", _("The trains are electric.")),
    ],
    sections=[
        Section(BASELINE, road, urban_traffic_check(road, distance)),
        Section(PROJECT, distance, trains, regeneration, reused, unused),
        Section(FUEL_FACTORS, gasoline_factor, diesel_factor),
        Section(ELECTRICITY, grid),
    ],
    baseline=road.emissions,
    project=trains.emissions,
    ratios=per_passenger(road, trains),
    example=Example(
        _("A 20 km metro line for 400,000 passengers a day"),
        country="BD",
        inputs={
            "modes": [
                {
                    "name": _("Bus"),
                    "passengers": 88_000_000,
                    "distance": 9,
                    "occupancy": 38,
                    "diesel_vehicles": 0.6,
                    "diesel_economy": {"row": "vehicles_us/diesel_bus"},
                    "other_vehicles": 0.4,
                    "other_factor": 1_050,
                },
                {
                    "name": _("Car"),
                    "passengers": 26_000_000,
                    "distance": 10,
                    "occupancy": 1.8,
                    "gasoline_economy": 9,
                },
                {
                    "name": _("Motorcycle"),
                    "passengers": 22_000_000,
                    "distance": 8,
                    "occupancy": 1.3,
                    "gasoline_economy": 38,
                },
            ],
            "project_distance": 2_900_000,
            "electricity_rate": 17,
            "regeneration": 35,
            "regeneration_use": 70,
        },
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "An underground or elevated metro draws passengers from buses, cars, taxis and "
            "motorcycles."
        ),
        baseline=_("the same passengers travel by the existing modes of transport"),
        boundary=_("The area in which the project's trains run."),
        leakage=LEAKAGE_NOTE,
        keywords=_(
            "metro, subway, underground, elevated railway, urban rail, train, public transport, "
            "modal shift"
        ),
        related=RELATED | CABLE_CARS,
        departures=ELECTRIC_DEPARTURES,
        neighbours={
            **LATER_PASSENGERS,
            "monorail-lrt": LIGHT_RAIL,
            "rail-passenger": MAIN_LINE,
            "bus-rapid-transit": BUSWAY,
        },
    ),
)
