"""Subsector 22: a landfill's methane is captured, and flared or used."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    MEASURED,
    ONE_YEAR,
    PLANNED_THEN_MEASURED,
    YEAR,
    About,
    Amount,
    Confirmed,
    Constant,
    Example,
    Ratio,
    Section,
    Series,
    Share,
    Sheet,
    Source,
    Sources,
    Step,
    Warn,
    when,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.checks import out_of_proportion
from methodologies.sheets.blocks.common import ELECTRICITY, GWP_CH4
from methodologies.sheets.sectors import WASTE
from methodologies.sheets.waste import common, decay, gas

TONNES_A_YEAR = (3000, 8_000_000)

past_waste = Series(
    "past_waste",
    "W_past",
    "t",
    _("Waste landfilled in each past year"),
    typical=TONNES_A_YEAR,
    weighed="wet",
    sources=Sources((MEASURED, Source("estimate", _("Estimate from the population served")))),
    hint=_(
        "Wet weight, oldest first, ending with the year before the project. Enter 0 for each "
        "year since the site closed."
    ),
    words=study_words.WASTE,
)
waste = Amount(
    "waste",
    "W_y",
    "t/yr",
    _("Waste landfilled during the project"),
    typical=TONNES_A_YEAR,
    weighed="wet",
    default=0,
    hint=_("Wet weight. Leave blank for a closed site."),
    words=study_words.WASTE,
)
capture = Share(
    "capture",
    "η_cap",
    _("Methane capture rate"),
    typical=(10, 90),
    default=Constant(50, "%", common.ACM0001, second_hand=True),
    sources=PLANNED_THEN_MEASURED,
    hint=_("The share of the site's methane that the wells collect."),
    words=study_words.CAPTURE,
)
already_destroyed = Share(
    "already_destroyed",
    "AF",
    _("Methane destroyed without the project"),
    typical=(1, 80),
    default=0,
    hint=_(
        "As a share of what is captured: what the law, a contract or an old flare already covers."
    ),
)

composition = decay.Composition()
landfill = decay.Decay(
    composition,
    waste,
    past_waste=past_waste,
    default_correction=Constant(0.75, "", common.TOOL_04),
)
captured = Step("A_y", "t CH4/yr", gas.METHANE_AVAILABLE, landfill.methane * capture)
gas_use = gas.GasUse(captured)
avoided = Step(
    "BE_CH4,y",
    "t CO2e/yr",
    _("Baseline methane emissions"),
    captured * (1 - decay.oxidation - already_destroyed) * GWP_CH4,
)

no_waste = Warn(
    ~past_waste.given & ~waste.given,
    waste,
    _("No waste is entered, so there is no gas. Enter past waste, future waste or both."),
)
nothing_escapes = Warn(
    decay.oxidation + already_destroyed >= 1,
    already_destroyed,
    _("With the oxidation this makes 100% or more, so no methane would have escaped."),
)
# Year 1 only: the gas of a closed site dwindles, while its blowers run on.
first_gas = when(YEAR <= ONE_YEAR, captured * gas.METHANE_NCV, 0)
own_electricity = common.own_use.electricity
uses_much = out_of_proportion(
    own_electricity,
    own_electricity,
    first_gas,
    "%",
    (0, 25),
    _(
        "This is %(ratio)s of the energy in the gas recovered. Check this figure, the "
        "waste and their units."
    ),
)

SHEET = Sheet(
    key="landfill-gas",
    subsector="22",
    sector=WASTE,
    standing="reconstructed",
    title=_("Landfill gas recovery"),
    default_years=10,
    conditions=[
        Confirmed(
            "gas_vented", _("Without the project, all or part of the gas escapes to the air.")
        ),
    ],
    sections=[
        Section(_("Waste"), past_waste, waste, no_waste, composition),
        Section(_("Disposal site"), landfill, already_destroyed, nothing_escapes),
        Section(gas.GAS_USE, capture, gas_use, common.boiler),
        Section(common.OWN_USE, common.own_use, uses_much),
        Section(ELECTRICITY, common.grid),
    ],
    baseline=avoided + gas_use.displaced,
    project=gas_use.unburnt + common.own_use.emissions,
    ratios=[
        Ratio(
            "per_tonne", "t CO2e/t", _("Reduction per tonne landfilled in the period"), per=waste
        ),
        Ratio(
            "per_methane",
            "t CO2e/t CH4",
            _("Reduction per tonne of methane recovered"),
            per=captured,
        ),
    ],
    example=Example(
        _("A city's landfill gets gas wells and engines"),
        country="ID",
        years=10,
        inputs={
            "past_waste": [180_000, 190_000, 205_000, 215_000, 230_000, 240_000, 255_000, 270_000],
            "waste": 280_000,
            "region": "south_eastern_asia",
            "climate": "tropical_wet",
            "site": "managed_anaerobic",
            "to_power": 80,
            "engine_efficiency": 36,
            "flare": "enclosed",
            "project_electricity": 450,
        },
    ),
    about=About(
        origin=_(
            "Reconstructed from CDM ACM0001 and Tools 04 and 06, and the IPCC 2006 Guidelines"
        ),
        typical_project=_(
            "Wells and pipes collect the gas of a landfill, open or closed. The gas makes power "
            "or heat, or is flared."
        ),
        baseline=_(
            "the landfill’s methane escapes, and any power or heat comes from other sources"
        ),
        boundary=_("The landfill, its gas system, and the power plants and boilers displaced."),
        leakage=common.NO_LEAKAGE,
        keywords=_("landfill, LFG, dump, garbage, rubbish, solid waste, methane, flare"),
        related={
            common.ACM0001: _(
                "Is the basis for these equations, and was read in a secondary copy. This sheet "
                "always uses the decay model: after completion, set the share captured to match "
                "the meters."
            ),
        },
        departures=[
            common.RECONSTRUCTED,
            decay.DECAY_DEPARTURE,
            _("Oxidation is deducted once. ACM0001's advance estimate deducts it twice."),
            decay.COMPOSITION_DEPARTURE,
        ],
        neighbours={
            "semi-aerobic-landfill": _(
                "A new landfill lets air into the waste, so that it makes less methane."
            ),
            "waste-treatment": _("The waste is composted, digested or burnt, not landfilled."),
        },
    ),
)
