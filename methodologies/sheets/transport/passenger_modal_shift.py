"""Climate-FIT 3.0, no. 3: a metro, railway or busway draws passengers from other modes."""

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
    Published,
    Ratio,
    Section,
    Sheet,
    Step,
    Warn,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import BASELINE, ELECTRICITY, PROJECT
from methodologies.sheets.sectors import TRANSPORT
from methodologies.sheets.transport import later_editions as later
from methodologies.sheets.transport.modes import passenger_modes

basis = Choice(
    "activity_basis",
    _("The study gives"),
    {"passengers": _("Passengers and trip length"), "passenger_km": _("Passenger-km")},
    default="passengers",
)
passengers = Amount(
    "passengers",
    "P_y",
    "persons/yr",
    _("Passengers"),
    typical=(1_500_000, 3_000_000_000),
    hint=_("Ridership: each one-way trip counts once."),
    words=study_words.RIDERSHIP,
)
trip_length = Factor(
    "trip_length",
    "BTDP",
    "km",
    _("Average trip length"),
    typical=(1, 800),
    sources=PLANNED_THEN_MEASURED,
    hint=_("How far a passenger rides, not the length of the line."),
    words=_(
        "average trip length, trip length, trip distance, travel distance, "
        "journey length, average lead, average distance, mean trip, average trip, lead, "
        "-route length, -total length, -between stations, -spacing, -existing, "
        "-all modes, -whole city"
    ),
)
passenger_km = Amount(
    "passenger_km",
    "PKM_y",
    "passenger km/yr",
    _("Passenger-km"),
    typical=(10_000_000, 100_000_000_000),
    hint=_("Passengers times the distance that each rides."),
    words=study_words.PASSENGER_KM,
)
traffic = Step(
    "BPKM_y",
    "passenger km/yr",
    _("Passenger traffic of the project"),
    basis.select(passengers=passengers * trip_length, passenger_km=passenger_km),
)
modes = passenger_modes("modes", traffic)
energy = later.LineEnergy(traffic, _("All that the line uses: trains, stations and depots."))

electricity_rate = Step(
    "SEC_y", "kWh/passenger km", _("Electricity per passenger-km"), energy.electricity / traffic
)
fuel_rate = Step(
    "SFE_y", "g CO2/passenger km", _("CO₂ from fuel per passenger-km"), energy.fuels.co2 / traffic
)
_EFFICIENT = _("CDM ACM0016, for an efficient line")
efficiency_checks = [
    Warn(
        (traffic > 0) & (electricity_rate > Constant(0.1, electricity_rate.unit)),
        energy.electricity,
        _(
            "This comes to %(rate)s. CDM ACM0016 expects at most 0.1 of an efficient line. Check "
            "the units, and whether the passengers are for a day or a year."
        ),
        rate=electricity_rate,
    ),
    Warn(
        (traffic > 0) & (fuel_rate > Constant(50, fuel_rate.unit)),
        energy.fuels.rows,
        _(
            "This comes to %(rate)s. CDM ACM0016 expects at most 50 of an efficient line. Check "
            "the units, and whether the passengers are for a day or a year."
        ),
        rate=fuel_rate,
    ),
    Warn(
        ~energy.fuels.rows.given
        & (electricity_rate > 0)
        & (electricity_rate < Constant(0.005, electricity_rate.unit)),
        energy.electricity,
        later.TOO_LITTLE_ENERGY,
        rate=electricity_rate,
    ),
]

SHEET = Sheet(
    key="passenger-modal-shift",
    version="3.0",
    subsector="3",
    sector=TRANSPORT,
    title=_("Metro, railway and BRT: passenger modal shift"),
    conditions=[
        Confirmed(
            "mass_transit",
            _(
                "The project provides efficient public transport, such as a metro, railway, "
                "monorail, LRT, BRT or trunk bus."
            ),
        ),
        Confirmed(
            "existing_modes",
            _(
                "Without it, the passengers would use existing modes, such as buses, cars, taxis "
                "or older railways."
            ),
        ),
    ],
    sections=[
        Section(later.TRAFFIC, basis, passengers, trip_length, passenger_km),
        Section(BASELINE, modes),
        Section(PROJECT, energy, *efficiency_checks),
        Section(ELECTRICITY, later.grid),
    ],
    baseline=modes.emissions,
    project=energy.emissions,
    ratios=[
        Ratio(
            "electricity_per_pkm",
            electricity_rate.unit,
            electricity_rate.label,
            of=energy.electricity,
            per=traffic,
            published=Published(0, 0.1, _EFFICIENT),
        ),
        Ratio(
            "fuel_co2_per_pkm",
            fuel_rate.unit,
            fuel_rate.label,
            of=energy.fuels.co2,
            per=traffic,
            published=Published(0, 50, _EFFICIENT),
        ),
        Ratio(
            "co2_per_pkm",
            "g CO2/passenger km",
            _("Baseline CO₂ per passenger-km"),
            of=modes.emissions,
            per=traffic,
        ),
    ],
    example=Example(
        _("A 16 km metro line for 310,000 passengers a day"),
        country="PH",
        inputs={
            "passengers": {"value": 310_000, "unit": "persons/day"},
            "trip_length": 8.2,
            "modes": [
                {"mode": "asia_bus", "share": 45},
                {"mode": "asia_car", "share": 30},
                {"mode": "asia_motorcycle", "share": 18},
                {"mode": "none", "share": 7},
            ],
            "project_electricity": {"value": 34, "unit": "GWh/yr"},
        },
    ),
    about=About(
        origin=_("JICA Climate-FIT (Mitigation), version 3.0 (September 2019)"),
        typical_project=_(
            "A metro, railway, monorail, LRT, BRT or trunk bus draws passengers from buses, cars, "
            "taxis and motorcycles."
        ),
        baseline=_("the same passengers travel by the existing modes of transport"),
        boundary=_(
            "The operation of the line, from the station where a passenger boards to the one where "
            "they leave. Only CO₂ is counted."
        ),
        leakage=later.LEAKAGE_NOTE,
        keywords=_(
            "metro, subway, underground, MRT, mass rapid transit, urban rail, elevated railway, "
            "commuter rail, high-speed rail, train, monorail, LRT, light rail, tram, BRT, bus "
            "rapid transit, trunk bus, electric bus, public transport, riders, ridership, "
            "passengers, stations, modal shift, cable car, ferry"
        ),
        related={
            "CDM ACM0016, AM0031": _(
                "Follow each passenger from door to door. This sheet counts only the ride on the "
                "line."
            ),
            "JBIC J-MRV": _(
                "Its methodology for urban transport has the same logic. Climate-FIT adds defaults."
            ),
        },
        departures=(
            _(
                "Version 3.0 divides a vehicle's factor by its occupancy. Version 2.0's factor per "
                "passenger-km is accepted too, and is the default. Version 4.0 of this sheet was "
                "not available."
            ),
            _("The original also covers relieving congestion. That is a separate sheet here."),
            _(
                "The default occupancies, counting stations and depots, and a trip length that "
                "stays the same in every year are our choices."
            ),
            *later.DEPARTURES,
        ),
        succeeds=["rail-passenger", "mrt", "monorail-lrt", "bus-rapid-transit"],
        neighbours={
            "railway-electrification": later.ELECTRIFIES,
            "freight-modal-shift": later.SHIFTS_FREIGHT,
            "road-congestion": _("A road, bridge or flyover relieves congestion."),
            "mrt": later.FIRST_EDITION,
        },
    ),
)
