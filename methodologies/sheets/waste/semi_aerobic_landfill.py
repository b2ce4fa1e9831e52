"""Supplementary: a landfill that lets air in, by the Fukuoka method, makes less methane."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    PERIOD,
    About,
    Amount,
    Confirmed,
    Constant,
    Example,
    Lookup,
    Note,
    Pick,
    Ratio,
    Section,
    Share,
    Sheet,
    Step,
    Warn,
)
from methodologies.factors.tables import DISPOSAL_SITE_MCF
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import BASELINE, ELECTRICITY, GWP_CH4, PROJECT
from methodologies.sheets.blocks.electricity import OwnUse
from methodologies.sheets.blocks.ratios import share_of_baseline
from methodologies.sheets.sectors import WASTE
from methodologies.sheets.waste import common, decay

waste = Amount(
    "waste",
    "W_x",
    "t/yr",
    _("Waste landfilled"),
    typical=(3_000, 5_000_000),
    weighed="wet",
    hint=_("Wet weight, as it arrives. Only new waste counts, not what is already buried."),
    words=study_words.WASTE,
)
composition = decay.Composition()
landfill = decay.Decay(composition, waste, default_correction=decay.DIVERTED_WASTE_CORRECTION)

project_site = Lookup(
    "project_site",
    _("The project's landfill"),
    DISPOSAL_SITE_MCF,
    default="managed_semi_aerobic",
    ask=True,
    fits={
        "key": [
            "managed_semi_aerobic",
            "semi_aerobic_poor",
            "active_aeration_well",
            "active_aeration_poor",
        ]
    },
    hint=_(
        "Semi-aerobic: drain pipes and vents let air into the waste. It is well run only while the "
        "drains stay open to the air."
    ),
)
project_mcf = common.methane_correction(
    "project_mcf",
    "MCF_PJ",
    _("Methane correction factor with the project"),
    project_site.column("mcf"),
    Pick(DISPOSAL_SITE_MCF, "mcf"),
)
project_oxidation = Share(
    "project_oxidation",
    "OX_PJ",
    _("Oxidation factor of the cover with the project"),
    typical=(1, 40),
    default=Constant(10, "%", common.TOOL_04),
    method_constant=True,
    hint=decay.oxidation.hint,
)
own_use = OwnUse(
    common.grid.factor,
    electricity_hint=_("For leachate pumps and treatment."),
    fuels_hint=_("Only what the machines burn beyond what they would without the project."),
)

project_methane = Step(
    "M_PJ,y",
    "t CH4/yr",
    _("Methane generated in the project's landfill"),
    landfill.uncorrected(project_mcf),
)
baseline = landfill.methane * (1 - decay.oxidation) * GWP_CH4
escaping = Step(
    "PE_CH4,y",
    "t CO2e/yr",
    _("Methane from the project's landfill"),
    project_methane * (1 - project_oxidation) * GWP_CH4,
)

short_period = Warn(
    Constant(10, "yr") > PERIOD,
    waste,
    _(
        "The period is under 10 years. Waste makes methane for decades, so a short period misses "
        "most of the effect."
    ),
)
no_better = Note(
    decay.mcf <= project_mcf,
    project_mcf,
    _(
        "The site without the project makes no more methane than this one. A shallow dump emits "
        "less than a semi-aerobic landfill."
    ),
)

SHEET = Sheet(
    key="semi-aerobic-landfill",
    sector=WASTE,
    standing="supplementary",
    title=_("Semi-aerobic landfill (Fukuoka method)"),
    default_years=20,
    conditions=[
        Confirmed(
            "same_waste",
            _(
                "Without the project, the same waste goes to the disposal site chosen as the "
                "baseline."
            ),
        ),
        Confirmed(
            "air_flows",
            _("The landfill has leachate drains and gas vents that are kept open to the air."),
        ),
        Confirmed("no_capture", _("Landfill gas is not captured, with or without the project.")),
    ],
    sections=[
        Section(_("Waste"), waste, short_period, composition),
        Section(BASELINE, landfill),
        Section(PROJECT, project_site, project_mcf, no_better, project_oxidation, own_use),
        Section(ELECTRICITY, common.grid),
    ],
    baseline=baseline,
    project=escaping + own_use.emissions,
    ratios=[
        Ratio("per_tonne", "t CO2e/t", _("Reduction per tonne of waste"), per=waste),
        share_of_baseline(baseline),
    ],
    example=Example(
        _("A semi-aerobic landfill replaces a city's deep dump"),
        country="MZ",
        years=20,
        inputs={
            "waste": {"value": 450, "unit": "t/day"},
            "region": "eastern_africa",
            "climate": "tropical_dry",
            "site": "unmanaged_deep",
            "project_site": "managed_semi_aerobic",
            "project_electricity": 90,
        },
    ),
    about=About(
        origin=_(
            "The first-order decay model of CDM Tool 04, with the IPCC's methane correction factors"
        ),
        typical_project=_(
            "Waste goes to a landfill whose pipes let air in, instead of to a deep dump, and so "
            "makes less methane."
        ),
        baseline=_("the same waste decays in a site without aeration"),
        boundary=_(
            "The methane of the waste landfilled during the period, and the site's electricity and "
            "fuel. Collection and leachate are left out."
        ),
        leakage=common.NO_LEAKAGE,
        keywords=_(
            "semi-aerobic landfill, Fukuoka method, sanitary landfill, final disposal site, dump, "
            "dumpsite, open dumping, solid waste, garbage, leachate"
        ),
        departures=(
            _(
                "As CDM Tool 04 says, the model correction factor discounts only the baseline. The "
                "project's methane is counted in full."
            ),
            decay.DECAY_DEPARTURE,
            decay.COMPOSITION_DEPARTURE,
        ),
        neighbours={
            "landfill-gas": _("The landfill's gas is captured and burnt."),
            "waste-treatment": _("The waste is composted, digested or burnt instead."),
        },
    ),
)
