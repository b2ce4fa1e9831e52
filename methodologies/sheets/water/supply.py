"""Supplementary: a water utility loses less water, or pumps it with less electricity."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.sheet import RESULT_UNIT
from methodologies.engine.vocabulary import (
    INTERNATIONAL,
    NATIONAL,
    PLANNED_THEN_MEASURED,
    About,
    Amount,
    Choice,
    Confirmed,
    Constant,
    Example,
    Factor,
    Note,
    Ratio,
    Refuse,
    Section,
    Share,
    Sheet,
    Source,
    Sources,
    Step,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import AS_WITHOUT, ELECTRICITY
from methodologies.sheets.blocks.electricity import GridFactor
from methodologies.sheets.blocks.ratios import share_of_baseline
from methodologies.sheets.sectors import WATER

UTILITY = Source("project", _("The water utility's records"))
RECORDED = Sources((UTILITY, NATIONAL))
ENERGY_RANGE = (0.05, 8.5)

production = Amount(
    "production",
    "Q_y",
    "m3/yr",
    _("Water produced without the project"),
    typical=(400_000, 3_000_000_000),
    sources=RECORDED,
    hint=_("All that the works put into the network, including what is then lost."),
    words=_(
        "water production, water produced, production capacity, water supplied, supply volume, "
        "treatment plant, system input"
    ),
)
baseline_loss = Share(
    "baseline_loss",
    "NRW_BL",
    _("Non-revenue water without the project"),
    typical=(3, 80),
    default=0,
    sources=RECORDED,
    prominent=True,
    hint=_(
        "The share of production that earns nothing: leaks, theft and meter errors. Leave blank if "
        "only pumps change."
    ),
    words=study_words.NON_REVENUE_WATER,
)
project_loss = Share(
    "project_loss",
    "NRW_PJ",
    _("Non-revenue water with the project"),
    typical=(3, 80),
    default=baseline_loss,
    sources=PLANNED_THEN_MEASURED,
    hint=AS_WITHOUT,
    prominent=True,
    words=study_words.NON_REVENUE_WATER,
)
leak_share = Share(
    "leak_share",
    "s_leak",
    _("Leaks as a share of non-revenue water"),
    typical=(10, 100),
    default=Constant(60, "%", _("World Bank estimate for developing countries"), second_hand=True),
    sources=Sources((UTILITY, NATIONAL, INTERNATIONAL)),
    hint=_("The rest is used but not billed. Billing it saves no energy."),
)
saved_water = Choice(
    "saved_water",
    _("What becomes of the water saved"),
    {"not_produced": _("Less is produced"), "supplied": _("It goes to new or existing customers")},
)
baseline_energy = Factor(
    "baseline_energy",
    "SEC_BL",
    "kWh/m3",
    _("Electricity per m³ without the project"),
    typical=ENERGY_RANGE,
    sources=RECORDED,
    hint=_(
        "For intake, treatment and pumping, per m³ produced. Usually 0.1 to 2, and up to 8.5 for "
        "seawater."
    ),
    words=study_words.PUMPING_ENERGY,
)
project_energy = Factor(
    "project_energy",
    "SEC_PJ",
    "kWh/m3",
    _("Electricity per m³ with the project"),
    typical=ENERGY_RANGE,
    default=baseline_energy,
    sources=PLANNED_THEN_MEASURED,
    hint=AS_WITHOUT,
    prominent=True,
    words=study_words.PUMPING_ENERGY,
)
grid = GridFactor("consumption", symbol="EF_elec,y")

baseline_reach = Step(
    "k_BL",
    "fraction",
    _("Share of the water that reaches users, without the project"),
    1 - baseline_loss * leak_share,
)
project_reach = Step(
    "k_PJ",
    "fraction",
    _("Share of the water that reaches users, with the project"),
    1 - project_loss * leak_share,
)
# The difference comes first, so that the choice is not asked for unless the losses differ.
supplied_too = Step(
    "ΔD_y",
    "m3/yr",
    _("Water saved that goes to users"),
    (project_reach - baseline_reach) * production * saved_water.select(not_produced=0, supplied=1),
)
delivered = Step(
    "D_y",
    "m3/yr",
    _("Water that reaches users, in both scenarios"),
    production * baseline_reach + supplied_too,
)
baseline_use = Step(
    "EC_BL,y",
    "MWh/yr",
    _("Electricity to deliver it without the project"),
    delivered / baseline_reach * baseline_energy,
)
project_use = Step(
    "EC_PJ,y",
    "MWh/yr",
    _("Electricity to deliver it with the project"),
    delivered / project_reach * project_energy,
)
baseline = baseline_use * grid.factor

_ALL_LOST = _("With this, no water reaches any user. Enter a share below 100%.")
not_metered = Note(
    saved_water.is_("supplied"),
    saved_water,
    _("The saving is against producing the extra water, so metered electricity need not fall."),
)
nothing_changes = Note(
    (production > 0) & ~project_loss.given & ~project_energy.given,
    project_energy,
    _("Nothing changes yet. Enter the non-revenue water or the electricity with the project."),
)

SHEET = Sheet(
    key="water-supply",
    sector=WATER,
    standing="supplementary",
    title=_("Water supply: fewer leaks, better pumps"),
    conditions=[
        Confirmed(
            "existing_system",
            _("The project reduces leaks or electricity use in an existing water supply."),
        ),
        Confirmed("grid_power", _("The works and pumps run on grid electricity.")),
    ],
    sections=[
        Section(
            _("Water produced and lost"),
            production,
            baseline_loss,
            project_loss,
            saved_water,
            leak_share,
            not_metered,
            Refuse(baseline_reach <= 0, baseline_loss, _ALL_LOST),
            Refuse(project_loss.given & (project_reach <= 0), project_loss, _ALL_LOST),
        ),
        Section(_("Electricity used"), baseline_energy, project_energy, nothing_changes),
        Section(ELECTRICITY, grid),
    ],
    baseline=baseline,
    project=project_use * grid.factor,
    # To a water engineer, "leakage" is water.
    leakage=Step("LE_y", RESULT_UNIT, _("Other emissions"), 0),
    ratios=[
        Ratio(
            "electricity_per_delivered",
            "kWh/m3",
            _("Project electricity per m³ that reaches users"),
            of=project_use,
            per=delivered,
        ),
        share_of_baseline(baseline),
    ],
    example=Example(
        _("A city replaces old mains and its booster pumps"),
        country="JO",
        inputs={
            "production": {"value": 85_000, "unit": "m3/day"},
            "baseline_loss": 48,
            "project_loss": 30,
            "saved_water": "not_produced",
            "baseline_energy": 1.6,
            "project_energy": 1.35,
        },
    ),
    about=About(
        origin=_("An energy balance, for the same water delivered with and without the project"),
        typical_project=_(
            "A water utility repairs its mains or renews its pumps, so each m³ that reaches a user "
            "takes less electricity."
        ),
        baseline=_("the same water reaches users with the former losses and pumps"),
        boundary=_(
            "The electricity for intake, treatment and distribution. Chemicals, and pumps or "
            "boiling in homes, are left out."
        ),
        leakage=_("None is counted. Making and laying pipes and pumps is left out."),
        keywords=_(
            "water supply, drinking water, waterworks, water works, water treatment plant, water "
            "utility, non-revenue water, NRW, leaks, leakage, water losses, pipes, mains, pumps, "
            "pumping station, desalination"
        ),
        neighbours={
            "sewerage": _("The project collects and treats a town's sewage."),
            "industrial-efficiency": _("The pumps are a factory's, or run on fuel."),
        },
    ),
)
