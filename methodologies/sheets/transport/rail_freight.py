"""Subsector 3.2: a freight railway takes traffic from the road, or is electrified."""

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
    CABLE_CARS,
    ELECTRIC_DEPARTURES,
    LATER_ELECTRIFICATION,
    LATER_FREIGHT,
    LEAKAGE_NOTE,
    RELATED,
)
from methodologies.sheets.transport.railway import Railway
from methodologies.sheets.transport.ratios import per_tonne
from methodologies.sheets.transport.road import freight_road

railway = Railway(
    freight_road(),
    traffic="t/km",
    bulk=_("The project provides a railway that carries freight in bulk."),
    from_road=_("The freight would otherwise go by road, not by ship or air."),
)

SHEET = Sheet(
    key="rail-freight",
    subsector="3.2",
    sector=TRANSPORT,
    title=_("Railway: freight"),
    conditions=railway.conditions,
    sections=railway.sections,
    baseline=railway.baseline,
    project=railway.project,
    ratios=railway.ratios(per_tonne),
    example=Example(
        _("An electric freight line from a port to an inland depot"),
        country="IN",
        inputs={
            "modes": [
                {
                    "name": _("Truck"),
                    "freight": 4_000_000,
                    "distance": 520,
                    "load": 9,
                    "diesel_economy": 4,
                },
                {
                    "name": _("Trailer"),
                    "freight": 8_000_000,
                    "distance": 600,
                    "load": 20,
                    "diesel_economy": {"row": "vehicles_us/diesel_heavy_truck"},
                },
            ],
            "project_distance": 5_500_000,
            "electricity_rate": 26,
        },
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "A new line or added tracks draw freight from trucks and trailers; or a line with "
            "diesel trains is electrified."
        ),
        baseline=_("the same freight goes by the existing modes of transport"),
        boundary=_("The area in which the project's trains run."),
        leakage=LEAKAGE_NOTE,
        keywords=_(
            "train, cargo, container, freight corridor, logistics, truck, double tracking, "
            "electrification, modal shift"
        ),
        related={
            "CDM AM0090": _(
                "Also covers ships, but only for one kind of cargo between two fixed points, with "
                "its owner taking part and half the investment in new facilities. This sheet "
                "covers railways, and has no such conditions."
            ),
            **RELATED,
            **CABLE_CARS,
        },
        departures=[
            *ELECTRIC_DEPARTURES,
            _(
                "A footnote of the original measures a railway baseline along the shortest route "
                "between the cities. This sheet follows its equation, which takes the project's "
                "train-kilometres on both sides."
            ),
            _("The J-VER scheme's table of truck fuel economy is an addition."),
        ],
        neighbours={
            **LATER_FREIGHT,
            **LATER_ELECTRIFICATION,
            "rail-passenger": _(
                "The trains carry passengers. For a mixed line, make one calculation with each "
                "sheet."
            ),
        },
    ),
)
