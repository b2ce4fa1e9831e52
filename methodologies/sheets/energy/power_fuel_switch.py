"""Subsector 12: a thermal power plant changes to a fuel with less carbon."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    MEASURED_OR_SIMILAR,
    About,
    Amount,
    Example,
    Section,
    Sheet,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import (
    BASELINE,
    CLIMATE_FIT,
    GENERAL,
    PROJECT,
    facility,
)
from methodologies.sheets.blocks.fuel_switch import AMS_III_B, DEPARTURES, FuelSwitch
from methodologies.sheets.blocks.ratios import overall_efficiency, share_of_baseline
from methodologies.sheets.sectors import ENERGY

TYPICAL_MWH = (2_000, 30_000_000)

generation_before = Amount(
    "baseline_output",
    "EG_BL,y",
    "MWh/yr",
    _("Generation without the project"),
    typical=TYPICAL_MWH,
    positive=True,
    sources=MEASURED_OR_SIMILAR,
    hint=_("Electricity sent out in the same year as the fuels."),
    words=study_words.GENERATION,
)
generation_after = Amount(
    "project_output",
    "EG_PJ,y",
    "MWh/yr",
    _("Net generation with the project"),
    typical=TYPICAL_MWH,
    hint=_(
        "Annual electricity sent out, net of auxiliary consumption. The baseline uses the same "
        "amount."
    ),
    words=study_words.GENERATION,
)
switch = FuelSwitch(
    generation_before,
    generation_after,
    per_output="t CO2/MWh",
    typical_tonnes=(100, 15_000_000),
    lng=True,
)

SHEET = Sheet(
    key="power-fuel-switch",
    subsector="12",
    sector=ENERGY,
    title=_("Thermal power: fuel switching"),
    conditions=[switch.condition],
    sections=[
        Section(GENERAL, facility),
        Section(BASELINE, switch.before, generation_before),
        Section(
            PROJECT,
            switch.after,
            generation_after,
            switch.leakage_note,
            *switch.efficiency_checks(12, 65),
        ),
    ],
    baseline=switch.baseline,
    project=switch.project,
    leakage=switch.leakage,
    ratios=[
        overall_efficiency(generation_after, switch.after.energy),
        share_of_baseline(switch.baseline),
    ],
    example=Example(
        _("A 300 MW combined cycle changes from diesel to imported LNG"),
        country="LK",
        inputs={
            "baseline_fuels": [{"fuel": "gas_diesel_oil", "amount": 270_000}],
            "baseline_output": 1_450_000,
            "project_fuels": [{"fuel": "natural_gas", "amount": 250_000, "upstream_co2": 6}],
            "project_output": 1_600_000,
        },
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "A new or existing thermal power plant burns a fuel with less carbon, such as natural "
            "gas in place of heavy oil."
        ),
        baseline=_("the same electricity is generated with the fuel that the project replaces"),
        boundary=_("The generating plant on the project's site."),
        leakage=_(
            "Fugitive methane from producing and delivering the project's fuel, plus the CO₂ from "
            "LNG supply, is deducted in any year in which it reaches 10% of project emissions. "
            "Manufacturing and transporting equipment is not counted."
        ),
        keywords=_(
            "thermal power, thermal power plant, fuel conversion, natural gas, LNG, heavy oil, "
            "diesel, coal to gas"
        ),
        related={
            "CDM ACM0011": _(
                "Has equations for several scenarios at existing plants. This sheet has one, which "
                "works from the fuel burnt. Both count upstream emissions."
            ),
            "CDM AMS-III.B": AMS_III_B,
        },
        departures=DEPARTURES,
        neighbours={
            "power-efficiency": _("The fuel stays the same, and the equipment uses less of it."),
            "heat-supply-fuel-switch": _("A district heating plant changes fuel."),
            "biomass": _("The new fuel is a biomass residue."),
        },
    ),
)
