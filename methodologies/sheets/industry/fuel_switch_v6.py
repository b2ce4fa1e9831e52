"""Subsector 9, version 6.0: a factory changes fuel, and the baseline follows from efficiencies."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    About,
    Amount,
    Efficiency,
    Example,
    Label,
    Lookup,
    Note,
    Section,
    Sheet,
    Source,
    Sources,
    Step,
    Switch,
    Warn,
    when,
)
from methodologies.factors.tables import (
    FUELS,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.boiler import (
    BOILER_EFFICIENCIES,
    BOILER_EFFICIENCY_HINT,
    BOILER_EFFICIENCY_RANGE,
)
from methodologies.sheets.blocks.common import (
    BASELINE,
    EQUIPMENT_LEAKAGE,
    GENERAL,
    PROJECT,
    facility,
)
from methodologies.sheets.blocks.fuel_switch import PROJECT_FUELS, PROJECT_FUELS_HINT, less_carbon
from methodologies.sheets.blocks.fuels import FUEL_HINT, IPCC_DEFAULTS, FuelList, co2_factor_of
from methodologies.sheets.blocks.ratios import per_fuel_energy, share_of_baseline
from methodologies.sheets.industry import fuel_switch_v1
from methodologies.sheets.sectors import INDUSTRY

FORM_UNIT = "kg CO2/TJ"
TYPICAL_HEAT = (0.5, 50_000)


def _efficiency(
    key: str, symbol: str, label: Label, hint: Label = BOILER_EFFICIENCY_HINT
) -> Efficiency:
    return Efficiency(
        key,
        symbol,
        label,
        typical=BOILER_EFFICIENCY_RANGE,
        picks=BOILER_EFFICIENCIES,
        hint=hint,
        words=study_words.BOILER_EFFICIENCY,
    )


old_fuel = Lookup("baseline_fuel", _("Fuel without the project"), FUELS, hint=FUEL_HINT)
old_factor = co2_factor_of(
    old_fuel,
    "baseline_co2_factor",
    "EF_fuel,BL",
    _("Fuel emission factor without the project"),
    form_unit=FORM_UNIT,
)
before = _efficiency("baseline_efficiency", "η_BL", _("Boiler efficiency without the project"))
fuels = FuelList(
    "project_fuels",
    PROJECT_FUELS,
    symbol="FC",
    scenario="PJ",
    required=True,
    hint=PROJECT_FUELS_HINT,
    typical_tonnes=(10, 2_000_000),
    co2_symbol="EF_fuel,i",
    co2_form_unit=FORM_UNIT,
)
after = _efficiency("project_efficiency", "η_PJ", _("Boiler efficiency with the project"))
increases = Switch(
    "output_increases",
    _("The project increases boiler output"),
    ask=True,
    hint=_(
        "The added heat is then compared with the country's most common boiler, not with the old "
        "one."
    ),
)
old_heat = Amount(
    "baseline_heat",
    "Q_BL",
    "TJ/yr",
    _("Boiler output without the project"),
    typical=TYPICAL_HEAT,
    sources=Sources(
        (Source("project", _("Design value of the existing boilers")),),
        new_facility=Sources((Source("project", _("Design value of conventional boilers")),)),
    ),
    hint=_("The heat that the old or conventional boilers would supply in a year."),
    words=study_words.HEAT,
)
new_heat = Amount(
    "project_heat",
    "Q_PJ,y",
    "TJ/yr",
    _("Boiler output with the project"),
    typical=TYPICAL_HEAT,
    hint=_(
        "The heat supplied in a year: about the energy of the fuels times the boiler efficiency."
    ),
    words=study_words.HEAT,
)
common = _efficiency(
    "country_efficiency",
    "η_BL,country",
    _("Efficiency of the country's most common boiler"),
    _("Leave blank if it is not known. The added heat then has no baseline emissions."),
)

same_heat = Step(
    "BE_heat,y",
    "t CO2/yr",
    _("Emissions for the same heat with the baseline fuel and boiler"),
    fuels.energy * after * old_factor / before,
)
heat_factor = Step(
    "EF_BL", "t CO2/TJ", _("Baseline emission factor per unit of heat"), same_heat / new_heat
)
ratio = Step(
    "r",
    "",
    _("Efficiency ratio: baseline boiler to most common boiler"),
    when(common.given, before / common, 0),
)
grows = increases.on & (new_heat > old_heat)
with_added_heat = (new_heat - old_heat) * heat_factor * ratio + old_heat * heat_factor

from_fuels = Step("Q_fuel,y", "TJ/yr", new_heat.label, fuels.energy * after)
rules = [
    Warn(
        (old_heat > 10 * new_heat) | (new_heat > 10 * old_heat),
        old_heat,
        _(
            "Boiler output with and without the project differ more than tenfold. Check both "
            "figures and their units."
        ),
    ),
    Warn(
        grows & ~common.given,
        common,
        _(
            "Without this figure the added heat has no baseline emissions, while its fuel still "
            "counts in project emissions. The reduction is understated, and may be negative."
        ),
    ),
    Warn(
        (new_heat > 1.5 * from_fuels) | (from_fuels > 1.5 * new_heat),
        new_heat,
        _("The fuels and the boiler efficiency give %(heat)s. Check the figures and their units."),
        heat=from_fuels,
    ),
    Note(
        new_heat <= old_heat,
        new_heat,
        _("This is no more than the output without the project, so no heat counts as added."),
    ),
]

baseline = when(grows, with_added_heat, same_heat)
_earlier = fuel_switch_v1.SHEET

SHEET = Sheet(
    key=_earlier.key,
    version="6.0",
    subsector="9",
    sector=INDUSTRY,
    title=_earlier.title,
    conditions=[less_carbon(fuels, old_factor)],
    sections=[
        Section(GENERAL, facility),
        Section(BASELINE, old_fuel, old_factor, before),
        Section(PROJECT, fuels, after),
        Section(_("Added output"), increases, old_heat, new_heat, common, *rules),
    ],
    baseline=baseline,
    project=fuels.co2,
    ratios=[share_of_baseline(baseline), per_fuel_energy(fuels.energy)],
    example=Example(
        _("A dyeing mill replaces its coal boilers with larger gas boilers"),
        country="ID",
        inputs={
            "baseline_fuel": "sub_bituminous_coal",
            "baseline_efficiency": {"row": "boiler_efficiency/old_coal"},
            "project_fuels": [{"fuel": "natural_gas", "amount": 9_000}],
            "project_efficiency": {"row": "boiler_efficiency/new_natural_gas"},
            "output_increases": True,
            "baseline_heat": 340,
            "project_heat": 397,
            "country_efficiency": 83,
        },
    ),
    about=About(
        origin=_("JICA Climate-FIT (Mitigation), version 6.0"),
        typical_project=_(
            "A new or existing factory burns a fuel with less carbon, such as natural gas in place "
            "of heavy oil. This version works from the new fuel and the boilers' efficiencies."
        ),
        baseline=_("the same output is produced with the fuel that the project replaces"),
        boundary=_earlier.about.boundary,
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_earlier.about.keywords,
        related={
            "CDM ACM0009": _earlier.about.related["CDM ACM0009"],
            "CDM AMS-III.B": _(
                "Is limited to reductions of 60,000 t CO₂ a year. This sheet has no limit."
            ),
            "CDM AMS-III.AN": _earlier.about.related["CDM AMS-III.AN"],
        },
        departures=[
            IPCC_DEFAULTS,
            _(
                "Our copy of the original lacks its table of boiler efficiencies. The figures "
                "offered here are the CDM's, and some are unverified."
            ),
            _(
                "The original starts from its default values, and allows better ones. Here a "
                "figure that is typed in their place needs its source, ranked as in version 1.0."
            ),
            _(
                "The original's note says that added output earns no reduction where the most "
                "common boiler is unknown. Its equation goes further, and still counts that "
                "output's fuel. This sheet follows the equation, and warns."
            ),
            _(
                "The original takes fuel in tonnes, and only at appraisal. This sheet also takes "
                "volume or energy, and measured figures after completion."
            ),
        ],
        neighbours={
            **_earlier.about.neighbours,
            "industrial-efficiency": _(
                "The fuel stays the same, and the equipment uses less of it."
            ),
        },
    ),
)
