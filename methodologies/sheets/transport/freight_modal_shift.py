"""Climate-FIT 4.0, no. 5: a railway or waterway draws freight from other modes."""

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
    Lookup,
    Ratio,
    Section,
    Sheet,
    Step,
    Warn,
)
from methodologies.factors.tables import FREIGHT_MODES
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import BASELINE, ELECTRICITY, PROJECT
from methodologies.sheets.sectors import TRANSPORT
from methodologies.sheets.transport import later_editions as later
from methodologies.sheets.transport.modes import LOCAL_FIRST, PER_TONNE_KM, freight_modes

basis = Choice(
    "activity_basis",
    _("The study gives"),
    {"tonne_km": _("Tonne-km"), "tonnes": _("Tonnes and length of haul")},
    default="tonne_km",
)
tonne_km = Amount(
    "tonne_km",
    "TKM_y",
    "t km/yr",
    _("Tonne-km"),
    typical=(10_000_000, 500_000_000_000),
    hint=_(
        "Tonnes times the distance that each is carried. If the study gives tonnes, change the "
        "choice above."
    ),
    words=study_words.TONNE_KM,
)
freight = Amount(
    "freight",
    "FT_y",
    "t/yr",
    _("Tonnes carried"),
    typical=(100_000, 600_000_000),
    hint=_("The cargo alone, in both directions. You can type “12 million”."),
    words=study_words.FREIGHT,
)
haul = Factor(
    "haul",
    "TD",
    "km",
    _("Average haul"),
    typical=(10, 4_000),
    sources=PLANNED_THEN_MEASURED,
    hint=_("How far a tonne is carried, not the length of the line."),
    words=study_words.HAUL,
)
traffic = Step(
    "BTKM_y",
    "t km/yr",
    _("Freight traffic of the project"),
    basis.select(tonne_km=tonne_km, tonnes=freight * haul),
)
modes = freight_modes("modes", traffic)

project_basis = Choice(
    "project_basis",
    _("Project emissions from"),
    {"energy": _("Electricity and fuel used"), "factor": _("A factor per tonne-km")},
    default="energy",
    hint=_("Use a factor only if the study gives no energy figure."),
)
energy = later.LineEnergy(
    traffic,
    _(
        "Traction, terminals and depots. If the study gives traction alone, say so in the "
        "reference."
    ),
)
project_mode = Lookup(
    "project_mode",
    _("The project's train or vessel"),
    FREIGHT_MODES,
    only={"mode": ["rail", "inland_ship", "coastal_ship"]},
)
project_factor = Factor(
    "project_factor",
    "EF_TKM,PJ",
    "g CO2/t km",
    _("The project's CO₂ per tonne-km"),
    typical=(2, 120),
    sources=LOCAL_FIRST,
    default=project_mode.column("factor"),
    hint=PER_TONNE_KM,
    words=study_words.MODE_FACTOR,
)

electricity_rate = Step(
    "SEC_y", "kWh/t km", _("Electricity per tonne-km"), energy.electricity / traffic
)
energy_checks = [
    Warn(
        (traffic > 0) & (electricity_rate > Constant(0.2, electricity_rate.unit)),
        energy.electricity,
        _(
            "This comes to %(rate)s, far more than freight trains use. Check the units, and "
            "whether the freight is for a day or a year."
        ),
        rate=electricity_rate,
    ),
    Warn(
        ~energy.fuels.rows.given
        & (electricity_rate > 0)
        & (electricity_rate < Constant(0.001, electricity_rate.unit)),
        energy.electricity,
        later.TOO_LITTLE_ENERGY,
        rate=electricity_rate,
    ),
]

SHEET = Sheet(
    key="freight-modal-shift",
    version="4.0",
    subsector="5",
    sector=TRANSPORT,
    title=_("Freight by rail or water: modal shift"),
    conditions=[
        Confirmed(
            "rail_or_water",
            _("The project provides efficient freight transport, by rail or by water."),
        ),
        Confirmed(
            "existing_modes",
            _("Without it, the freight would go by existing modes, such as trucks or aircraft."),
        ),
    ],
    sections=[
        Section(later.TRAFFIC, basis, tonne_km, freight, haul),
        Section(BASELINE, modes),
        Section(PROJECT, project_basis, energy, *energy_checks, project_mode, project_factor),
        Section(ELECTRICITY, later.grid),
    ],
    baseline=modes.emissions,
    project=project_basis.select(energy=energy.emissions, factor=traffic * project_factor),
    ratios=[
        Ratio(
            "electricity_per_tkm",
            electricity_rate.unit,
            electricity_rate.label,
            of=energy.electricity,
            per=traffic,
        ),
        Ratio(
            "fuel_co2_per_tkm",
            "g CO2/t km",
            _("CO₂ from fuel per tonne-km"),
            of=energy.fuels.co2,
            per=traffic,
        ),
        Ratio(
            "co2_per_tkm",
            "g CO2/t km",
            _("Baseline CO₂ per tonne-km"),
            of=modes.emissions,
            per=traffic,
        ),
    ],
    example=Example(
        _("An electric line takes containers from a port to the capital"),
        country="TZ",
        inputs={
            "activity_basis": "tonnes",
            "freight": 6_500_000,
            "haul": 430,
            "modes": [{"mode": "am0090_grouped", "share": 90}, {"mode": "none", "share": 10}],
            "project_electricity": {"value": 58, "unit": "GWh/yr"},
        },
    ),
    about=About(
        origin=later.VERSION_4,
        typical_project=_(
            "A freight railway, an inland waterway or a coastal service draws cargo from trucks."
        ),
        baseline=_("the same freight goes by the existing modes of transport"),
        boundary=_("The operation of the railway or the vessels. Only CO₂ is counted."),
        leakage=later.LEAKAGE_NOTE,
        keywords=_(
            "freight, freight corridor, dedicated freight corridor, freight railway, cargo, goods, "
            "container, haul, logistics, trucks, train, double tracking, inland waterway, barge, "
            "coastal shipping, modal shift, dry port"
        ),
        related=later.AM0090,
        departures=later.DEPARTURES,
        succeeds=["rail-freight"],
        neighbours={
            "railway-electrification": later.ELECTRIFIES,
            "passenger-modal-shift": later.SHIFTS_PASSENGERS,
            "rail-freight": later.FIRST_EDITION,
        },
    ),
)
