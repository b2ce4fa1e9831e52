"""Climate-FIT 4.0, no. 6: a diesel line is electrified, and may then carry more."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.engine.vocabulary import (
    About,
    Amount,
    Confirmed,
    Example,
    Ratio,
    Section,
    Sheet,
    Source,
    Sources,
    Step,
    when,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.checks import out_of_proportion
from methodologies.sheets.blocks.common import BASELINE, ELECTRICITY, PROJECT
from methodologies.sheets.blocks.fuels import FuelList
from methodologies.sheets.sectors import TRANSPORT
from methodologies.sheets.transport import later_editions as later
from methodologies.sheets.transport.modes import freight_modes, passenger_modes

fuels = FuelList(
    "baseline_fuels",
    _("Fuel of the existing trains"),
    symbol="FC_BL",
    scenario="BL",
    required=True,
    hint=_("For the traffic that the line would carry anyway, without electrification."),
    sources=Sources((Source("project", _("Measured, or from train-km and fuel economy")),)),
    factor_sources=later.DEFAULT_FIRST,
    typical_tonnes=(100, 500_000),
)
electricity = Amount(
    "project_electricity",
    "EC_PJ,y",
    "MWh/yr",
    _("Project electricity consumption"),
    typical=(500, 5_000_000),
    positive=True,
    hint=_("For all the traffic after electrification, including any that the project adds."),
    words=study_words.LINE_ELECTRICITY,
)
added_passengers = Amount(
    "added_passenger_km",
    "BPKM_y",
    "passenger km/yr",
    _("Passenger-km added"),
    typical=(1_000_000, 50_000_000_000),
    default=0,
    hint=_(
        "Only the increase that the project brings: added passengers times the distance that each "
        "rides."
    ),
    words=study_words.PASSENGER_KM,
)
added_freight = Amount(
    "added_tonne_km",
    "BTKM_y",
    "t km/yr",
    _("Tonne-km added"),
    typical=(1_000_000, 100_000_000_000),
    default=0,
    hint=_(
        "Only the increase that the project brings: added tonnes times the distance that each is "
        "carried."
    ),
    words=study_words.TONNE_KM,
)
passengers = passenger_modes("passenger_modes", added_passengers)
freight = freight_modes("freight_modes", added_freight)

from_trains = Step("BE_fuel,y", "t CO2/yr", _("Emissions of the existing trains"), fuels.co2)
from_passengers = Step(
    "BE_P,y",
    "t CO2/yr",
    _("Emissions of the added passengers on other modes"),
    when(added_passengers.given & (added_passengers > 0), passengers.emissions, 0),
)
from_freight = Step(
    "BE_F,y",
    "t CO2/yr",
    _("Emissions of the added freight on other modes"),
    when(added_freight.given & (added_freight > 0), freight.emissions, 0),
)
in_proportion = out_of_proportion(
    electricity,
    electricity,
    fuels.energy,
    "%",
    (5, 500),
    _(
        "The electricity is %(ratio)s of the energy in the fuel that it replaces, which is "
        "unlikely. Check both, and their units."
    ),
)

SHEET = Sheet(
    key="railway-electrification",
    version="4.0",
    subsector="6",
    sector=TRANSPORT,
    title=_("Railway electrification"),
    conditions=[
        Confirmed(
            "existing_line",
            _("The project electrifies an existing railway whose trains burn fuel."),
        ),
        Confirmed(
            "added_capacity",
            _(
                "The added traffic comes from capacity that the project adds along with the "
                "electrification."
            ),
            only=(added_passengers > 0) | (added_freight > 0),
        ),
    ],
    sections=[
        Section(BASELINE, fuels),
        Section(PROJECT, electricity, in_proportion),
        Section(
            pgettext_lazy("section", "Traffic that the project adds"),
            added_passengers,
            passengers,
            added_freight,
            freight,
        ),
        Section(ELECTRICITY, later.grid),
    ],
    baseline=from_trains + from_passengers + from_freight,
    project=electricity * later.grid.factor,
    ratios=[
        Ratio(
            "electricity_per_fuel",
            "%",
            _("Electricity against the energy of the fuel replaced"),
            of=electricity,
            per=fuels.energy,
        ),
    ],
    example=Example(
        _("A 320 km main line is electrified and carries more freight"),
        country="UZ",
        inputs={
            "baseline_fuels": [{"fuel": "gas_diesel_oil", "amount": 21_000}],
            "project_electricity": {"value": 88, "unit": "GWh/yr"},
            "added_tonne_km": {"value": 450, "unit": "million t km/yr"},
            "freight_modes": [{"mode": "am0090_grouped", "share": 100}],
        },
    ),
    about=About(
        origin=later.VERSION_4,
        typical_project=_(
            "Electric trains replace diesel ones, and the line may then draw more passengers or "
            "freight."
        ),
        baseline=_("the same traffic goes by diesel trains and the other existing modes"),
        boundary=_("The operation of the railway. Only CO₂ is counted."),
        leakage=later.LEAKAGE_NOTE,
        keywords=_(
            "electrification, electrify, railway, diesel locomotive, electric locomotive, electric "
            "train, overhead line, catenary"
        ),
        related=later.AM0090,
        departures=later.DEPARTURES,
        neighbours={
            "passenger-modal-shift": later.SHIFTS_PASSENGERS,
            "freight-modal-shift": later.SHIFTS_FREIGHT,
            "rail-passenger": later.FIRST_EDITION,
        },
    ),
)
