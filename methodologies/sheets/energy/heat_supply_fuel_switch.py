"""Subsector 10: a district heating plant changes to a fuel with less carbon."""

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
from methodologies.sheets.blocks.fuel_switch import (
    DEPARTURES,
    LEAKAGE_NOTE,
    RELATED_FOR_HEAT,
    FuelSwitch,
)
from methodologies.sheets.blocks.ratios import overall_efficiency, share_of_baseline
from methodologies.sheets.sectors import ENERGY

TYPICAL_HEAT = (2, 100_000)

heat_before = Amount(
    "baseline_output",
    "HG_BL,y",
    "TJ/yr",
    _("Heat supplied without the project"),
    typical=TYPICAL_HEAT,
    positive=True,
    sources=MEASURED_OR_SIMILAR,
    hint=_("In the same year as the fuels. 1,000 Gcal is 4.187 TJ."),
    words=study_words.HEAT,
)
heat_after = Amount(
    "project_output",
    "HG_PJ,y",
    "TJ/yr",
    _("Heat supplied with the project"),
    typical=TYPICAL_HEAT,
    hint=_("In a normal year of operation. The baseline is scaled to this amount."),
    words=study_words.HEAT,
)
switch = FuelSwitch(heat_before, heat_after, per_output="t CO2/TJ", typical_tonnes=(50, 5_000_000))

SHEET = Sheet(
    key="heat-supply-fuel-switch",
    subsector="10",
    sector=ENERGY,
    title=_("Heat supply: fuel switching"),
    conditions=[switch.condition],
    sections=[
        Section(GENERAL, facility),
        Section(BASELINE, switch.before, heat_before),
        Section(
            PROJECT,
            switch.after,
            heat_after,
            switch.leakage_note,
            *switch.efficiency_checks(25, 110),
        ),
    ],
    baseline=switch.baseline,
    project=switch.project,
    leakage=switch.leakage,
    ratios=[
        overall_efficiency(heat_after, switch.after.energy),
        share_of_baseline(switch.baseline),
    ],
    example=Example(
        _("A city's heating plant changes from lignite to natural gas"),
        country="UZ",
        inputs={
            "baseline_fuels": [{"fuel": "lignite", "amount": 150_000}],
            "baseline_output": 1_250,
            "project_fuels": [
                {
                    "fuel": "natural_gas",
                    "amount": 31_000,
                    "upstream_methane": {
                        "row": "upstream_methane/natural_gas_eastern_europe_former_ussr"
                    },
                }
            ],
            "project_output": 1_350,
        },
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "A new or existing plant that supplies heat to a district burns a fuel with less "
            "carbon, such as natural gas in place of heavy oil."
        ),
        baseline=_("the same heat is produced with the fuel that the project replaces"),
        boundary=_("The heat supply plant on the project's site."),
        leakage=LEAKAGE_NOTE,
        keywords=_(
            "district heating, heating plant, boiler, steam, hot water, fuel conversion, natural "
            "gas, coal to gas"
        ),
        related=RELATED_FOR_HEAT,
        departures=[
            *DEPARTURES,
            _(
                "The original gives a generating plant as the boundary. This sheet reads that as "
                "the facility that the project improves."
            ),
        ],
        neighbours={
            "industrial-fuel-switch": _(
                "A factory changes the fuel of its own boilers or furnaces."
            ),
            "power-fuel-switch": _("A power plant changes fuel."),
            "biomass": _("The new fuel is a biomass residue."),
        },
    ),
)
