"""Supplementary: a flyover, bridge or bypass lets traffic run at a speed that burns less fuel."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    PLANNED_THEN_MEASURED,
    About,
    Amount,
    Choice,
    Confirmed,
    Constant,
    Example,
    Factor,
    Label,
    Lookup,
    Note,
    Ratio,
    Rows,
    Section,
    Sheet,
    Source,
    Sources,
    Step,
    Warn,
    interpolated,
    total,
)
from methodologies.factors.tables import SPEED_FACTORS
from methodologies.factors.tables.transport import SPEED_COLUMNS
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.checks import dwarfed, far_apart
from methodologies.sheets.blocks.common import AS_WITHOUT
from methodologies.sheets.blocks.ratios import share_of_baseline
from methodologies.sheets.sectors import TRANSPORT
from methodologies.sheets.transport import later_editions as later

SLOWEST, FASTEST = min(SPEED_COLUMNS), max(SPEED_COLUMNS)
SURVEYED = Sources(
    (
        Source("project", _("This road's survey or forecast")),
        Source("national", _("Similar roads in the city")),
    )
)


def _speed(key: str, symbol: str, label: Label, hint: Label) -> Factor:
    return Factor(
        key,
        symbol,
        "km/h",
        label,
        typical=(2, 130),
        positive=True,
        by_year=True,
        sources=SURVEYED,
        hint=hint,
        words=_("average speed, travel speed, mean speed, speed, -design speed, -speed limit"),
    )


baseline_speed = _speed(
    "baseline_speed",
    "V_BL,y",
    _("Mean speed without the project"),
    _(
        "Over all the traffic entered, stops included. A peak-hour speed with a whole day's "
        "traffic overstates the saving."
    ),
)
project_speed = _speed(
    "project_speed",
    "V_PJ,y",
    _("Mean speed with the project"),
    _("Over the same hours. If congestion returns as traffic grows, give the speed by year."),
)
basis = Choice(
    "traffic_basis",
    _("The study gives"),
    {"section": _("Vehicles on one section"), "network": _("Vehicle-km on a network")},
    default="section",
)
baseline_length = Factor(
    "baseline_length",
    "L_BL",
    "km",
    _("Length of the section"),
    typical=(0.2, 150),
    sources=PLANNED_THEN_MEASURED,
    hint=_("The stretch over which the speeds were averaged, without the project."),
    words=study_words.SECTION_LENGTH,
)
project_length = Factor(
    "project_length",
    "L_PJ",
    "km",
    _("Length with the project"),
    typical=(0.2, 150),
    default=baseline_length,
    prominent=True,
    sources=PLANNED_THEN_MEASURED,
    hint=_("Enter it if a bypass or bridge makes the route longer or shorter."),
    words=study_words.SECTION_LENGTH,
)

vehicle = Lookup(
    "vehicle",
    _("Vehicle type"),
    SPEED_FACTORS,
    hint=_("Choose the nearest: for a minibus, the diesel van. “Euro” is the exhaust standard."),
)
baseline_vehicles = Amount(
    "baseline_vehicles",
    "N_BL,i,y",
    "vehicles/yr",
    _("Traffic without the project"),
    typical=(20_000, 150_000_000),
    sources=SURVEYED,
    hint=_("Vehicles in both directions, not passenger car units (PCU)."),
    words=study_words.TRAFFIC,
)
project_vehicles = Amount(
    "project_vehicles",
    "N_PJ,i,y",
    "vehicles/yr",
    _("Traffic with the project"),
    typical=(20_000, 150_000_000),
    default=baseline_vehicles,
    sources=SURVEYED,
    hint=AS_WITHOUT,
    words=study_words.TRAFFIC,
)
baseline_distance = Amount(
    "baseline_distance",
    "VKM_BL,i,y",
    "vehicle km/yr",
    _("Vehicle-km without the project"),
    typical=(200_000, 50_000_000_000),
    sources=SURVEYED,
    hint=_("Vehicles times the distance that each runs, from the traffic model."),
    words=study_words.VEHICLE_KM,
)
project_distance = Amount(
    "project_distance",
    "VKM_PJ,i,y",
    "vehicle km/yr",
    _("Vehicle-km with the project"),
    typical=(200_000, 50_000_000_000),
    default=baseline_distance,
    sources=SURVEYED,
    hint=AS_WITHOUT,
    words=study_words.VEHICLE_KM,
)
columns = [vehicle, baseline_vehicles, project_vehicles, baseline_distance, project_distance]
traffic = Rows("traffic", _("Traffic by vehicle type"), columns, required=True, main=columns)


def _beyond_the_table(speed: Factor) -> Warn:
    message = _(
        "The table covers 10 to 80 km/h, so its figure for the nearer end is used. Check the speed."
    )
    return Warn(
        (speed < Constant(SLOWEST, "km/h")) | (speed > Constant(FASTEST, "km/h")), speed, message
    )


run_without = basis.select(section=baseline_vehicles * baseline_length, network=baseline_distance)
run_with = basis.select(section=project_vehicles * project_length, network=project_distance)
by_speed = {speed: vehicle.column(name) for speed, name in SPEED_COLUMNS.items()}
baseline_factor = Step(
    "EF_BL,i,y",
    "g CO2/km",
    _("CO₂ per vehicle-km at the speed without the project"),
    interpolated(baseline_speed, by_speed),
)
project_factor = Step(
    "EF_PJ,i,y",
    "g CO2/km",
    _("CO₂ per vehicle-km at the speed with the project"),
    interpolated(project_speed, by_speed),
)
baseline = total(run_without * baseline_factor)
project = total(run_with * project_factor)

added_traffic = basis.select(
    section=total(project_vehicles - baseline_vehicles) * baseline_length,
    network=total(project_distance - baseline_distance),
)
unchanged = Note(
    (total(run_without) > 0) & (added_traffic <= 0) & (added_traffic >= 0),
    traffic,
    _(
        "The traffic is the same with and without the project. A faster road usually attracts "
        "more, which can cancel the saving."
    ),
)
limits = Note(
    traffic.count > 0,
    traffic,
    _("The factors are for European vehicles on a level road, and construction is left out."),
)
_all_vehicles = total(baseline_vehicles)
too_few = Warn(
    ((baseline_vehicles > 0) & (_all_vehicles < Constant(365_000, "vehicles/yr")))
    | dwarfed(baseline_vehicles, _all_vehicles, 200),
    baseline_vehicles,
    _(
        "This is very little traffic for a congested road. If the figure is for a day, choose "
        "vehicles/day."
    ),
)
_SAME_PERIOD = _(
    "This differs more than fivefold from the figure without the project. Check that both are for "
    "a day, or both for a year."
)

SHEET = Sheet(
    key="road-congestion",
    sector=TRANSPORT,
    standing="supplementary",
    title=_("Roads: flyovers, bridges and bypasses"),
    conditions=[
        Confirmed(
            "relieves_congestion",
            _(
                "The project relieves congestion, or shortens a route, for traffic that would "
                "travel anyway."
            ),
        ),
        Confirmed(
            "same_traffic",
            _("The speeds are means over the same hours and roads as the traffic entered."),
        ),
    ],
    sections=[
        Section(
            _("The road"),
            basis,
            baseline_length,
            project_length,
            baseline_speed,
            project_speed,
            _beyond_the_table(baseline_speed),
            _beyond_the_table(project_speed),
        ),
        Section(
            _("Road traffic"),
            traffic,
            unchanged,
            limits,
            too_few,
            Warn(far_apart(baseline_vehicles, project_vehicles, 5), project_vehicles, _SAME_PERIOD),
            Warn(far_apart(baseline_distance, project_distance, 5), project_distance, _SAME_PERIOD),
        ),
    ],
    baseline=baseline,
    project=project,
    ratios=[
        share_of_baseline(baseline),
        Ratio(
            "co2_per_vehicle_km",
            "g CO2/km",
            _("Baseline CO₂ per vehicle-km"),
            of=baseline,
            per=total(run_without),
        ),
    ],
    example=Example(
        _("Two flyovers on a port's access road"),
        country="GH",
        inputs={
            "baseline_length": 4.6,
            "baseline_speed": 16,
            "project_speed": 38,
            "traffic": [
                {
                    "vehicle": "car_medium_petrol",
                    "baseline_vehicles": {"value": 31_000, "unit": "vehicles/day"},
                    "project_vehicles": {"value": 34_000, "unit": "vehicles/day"},
                },
                {
                    "vehicle": "van_diesel",
                    "baseline_vehicles": {"value": 7_500, "unit": "vehicles/day"},
                },
                {
                    "vehicle": "truck_40t",
                    "baseline_vehicles": {"value": 4_200, "unit": "vehicles/day"},
                },
            ],
        },
    ),
    about=About(
        origin=_(
            "Vehicles × distance × factor, as in Climate-FIT 3.0, with EMEP/EEA factors by speed"
        ),
        typical_project=_(
            "A flyover, bridge, bypass or improved junction raises the speed of congested traffic, "
            "so each vehicle burns less fuel."
        ),
        baseline=_("traffic keeps to the unimproved road, at its congested speed"),
        boundary=_(
            "The exhaust CO₂ of the traffic on the section or network entered. Construction is "
            "left out."
        ),
        leakage=_(
            "None is counted. Traffic that the road attracts counts only if it is entered as "
            "traffic with the project."
        ),
        keywords=_(
            "road, flyover, overpass, underpass, interchange, junction, intersection, bridge, "
            "bypass, ring road, highway, expressway, road widening, traffic signals, congestion, "
            "traffic jam, mean speed, cars, tunnel"
        ),
        departures=(
            _(
                "Later editions of Climate-FIT have a sheet for road congestion, whose text was "
                "not available. Its figures may differ."
            ),
            _(
                "The factors are for European vehicles on a level road. Older vehicles and hills "
                "emit more."
            ),
        ),
        neighbours={
            "passenger-modal-shift": later.SHIFTS_PASSENGERS,
            "freight-modal-shift": later.SHIFTS_FREIGHT,
        },
    ),
)
