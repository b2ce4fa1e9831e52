"""Supplementary: what a project emits in a year, where no reduction is claimed."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.engine.core.results import LEAKAGE, PROJECT, RESULT_UNIT, TOTAL_UNIT
from methodologies.engine.vocabulary import (
    About,
    Amount,
    Confirmed,
    Example,
    Inventory,
    Ratio,
    Require,
    Section,
    Sheet,
    Step,
    total,
    when,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import ELECTRICITY
from methodologies.sheets.blocks.electricity import GridFactor
from methodologies.sheets.blocks.fuels import FuelList
from methodologies.sheets.blocks.other_emissions import SIDES, TITLE, OtherEmissions
from methodologies.sheets.sectors import OTHER

OUTSIDE = _("Outside the project")

grid = GridFactor(
    "consumption",
    symbol="EF_elec,y",
    hint=_("The CO₂ emitted for each MWh bought. The country default is the last resort."),
)
electricity = Amount(
    "project_electricity",
    "EC_PJ,y",
    "MWh/yr",
    _("Project electricity consumption"),
    typical=(10, 2_000_000),
    default=0,
    prominent=True,
    hint=_("Bought from the grid in a typical year of operation."),
    words=study_words.ELECTRICITY_USE,
)
fuels = FuelList(
    "project_fuels",
    _("Project fuel consumption"),
    symbol="PC",
    scenario="PJ",
    hint=_("Burnt by the project's own plant, vehicles and vessels."),
)
other = OtherEmissions(
    grid.factor,
    hint=_(
        "Such as process gases or refrigerants. Visiting ships and aircraft, and network losses, "
        "count only if you enter them here."
    ),
    sides={PROJECT.key: SIDES[PROJECT.key], LEAKAGE.key: OUTSIDE},
)
construction = Amount(
    "construction",
    "Q_build",
    TOTAL_UNIT,
    _("Emissions from construction"),
    typical=(100, 20_000_000),
    default=0,
    prominent=True,
    hint=_("The total, emitted once. It is shown beside the result, and is in no yearly figure."),
    words=_("construction emissions, construction phase, construction, embodied"),
)
no_source = Require(
    ~electricity.given & (fuels.rows.count + other.rows.count <= 0),
    electricity,
    _("Enter at least one source: electricity, a fuel or a row of other emissions."),
)

own_row = when(other.side.is_(PROJECT.key), other.of_a_row, 0)
is_power = other.kind.is_("electricity")
scope_1 = Step(
    "PE_1,y",
    RESULT_UNIT,
    _("Direct emissions (scope 1)"),
    fuels.co2 + total(when(is_power, 0, own_row)),
)
scope_2 = Step(
    "PE_2,y",
    RESULT_UNIT,
    _("Electricity (scope 2)"),
    electricity * grid.factor + total(when(is_power, own_row, 0)),
)
emissions = Step(PROJECT.symbol, RESULT_UNIT, PROJECT.label, scope_1 + scope_2)
outside = Step(LEAKAGE.symbol, RESULT_UNIT, OUTSIDE, other.on(LEAKAGE))
once = Step("E_build", TOTAL_UNIT, _("Construction, once"), construction)

SHEET = Sheet(
    key="project-emissions",
    sector=OTHER,
    standing="supplementary",
    title=_("Project emissions: no reduction claimed"),
    conditions=[
        Confirmed(
            "complete", _("The figures cover every significant source of the project's operation.")
        ),
    ],
    sections=[
        Section(pgettext_lazy("section", "In operation"), electricity, no_source, fuels),
        Section(ELECTRICITY, grid),
        Section(TITLE, other, construction),
    ],
    baseline=emissions + outside,
    project=emissions,
    leakage=outside,
    inventory=Inventory(scope_1, scope_2, once),
    also_shown=[once],
    ratios=[
        Ratio(
            "scope_2_share",
            "%",
            _("Electricity's share of the emissions"),
            per=emissions,
            of=scope_2,
        )
    ],
    example=Example(
        _("A regional airport with a new terminal"),
        country="PH",
        inputs={
            "project_electricity": 18_000,
            "project_fuels": [{"fuel": "gas_diesel_oil", "amount": 650}],
            "construction": 120_000,
        },
    ),
    about=About(
        origin=_(
            "EIB, Project Carbon Footprint Methodologies, version 11.1, section 8.2 (absolute "
            "emissions)"
        ),
        typical_project=_(
            "A port, airport, hospital, building or factory whose emissions are to be recorded."
        ),
        boundary=_("The fuel burnt and gases released in operation, and the electricity bought."),
        leakage=_(
            "Emissions that the project causes elsewhere may be entered as rows. They are shown "
            "apart from the project's own."
        ),
        keywords=_(
            "absolute emissions, carbon footprint, scope 1, scope 2, port, container terminal, "
            "airport, hospital, building, factory, harbour, harbor, school, university, data "
            "centre, data center, industrial park, housing, flood control, "
            "container port"
        ),
        departures=[
            _("Visiting ships and aircraft, and network losses, count only if entered as rows."),
            _("The figure is the mean of the period, where the EIB takes one typical year."),
        ],
        neighbours={
            "industrial-efficiency": _("The project saves electricity or fuel at one site."),
        },
    ),
)
