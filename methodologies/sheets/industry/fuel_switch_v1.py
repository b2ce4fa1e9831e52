"""Subsector 9, version 1.0: a factory changes fuel, and the baseline is its old fuel use."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    MEASURED_OR_SIMILAR,
    About,
    Example,
    Section,
    Sheet,
    Warn,
)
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
from methodologies.sheets.blocks.production import Production
from methodologies.sheets.blocks.ratios import per_fuel_energy, share_of_baseline
from methodologies.sheets.sectors import INDUSTRY

production = Production("EG_BL,y", "EG_PJ,y", MEASURED_OR_SIMILAR)
switch = FuelSwitch(
    production.baseline, production.project, per_output="t CO2/unit", typical_tonnes=(10, 2_000_000)
)

energy_before = switch.before.energy / production.baseline
energy_after = switch.after.energy / production.project
far_apart = Warn(
    (energy_after > 3 * energy_before) | (energy_before > 3 * energy_after),
    switch.after.rows,
    _(
        "Energy intensity differs more than threefold with and without the project. Check the "
        "fuels, the production and their units."
    ),
)

SHEET = Sheet(
    key="industrial-fuel-switch",
    version="1.0",
    subsector="9",
    sector=INDUSTRY,
    title=_("Industry: fuel switching"),
    conditions=[switch.condition],
    sections=[
        Section(GENERAL, facility, production),
        Section(BASELINE, switch.before),
        Section(PROJECT, switch.after, far_apart, switch.leakage_note),
    ],
    baseline=switch.baseline,
    project=switch.project,
    leakage=switch.leakage,
    ratios=[share_of_baseline(switch.baseline), per_fuel_energy(switch.after.energy)],
    example=Example(
        _("A tile works fires its kilns with natural gas in place of heavy oil"),
        country="EG",
        inputs={
            "output_unit": "m²",
            "baseline_output": 8_000_000,
            "project_output": 8_800_000,
            "baseline_fuels": [{"fuel": "residual_fuel_oil", "amount": 19_000}],
            "project_fuels": [{"fuel": "natural_gas", "amount": 16_500}],
        },
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "A new or existing factory burns a fuel with less carbon, such as natural gas in place "
            "of heavy oil. This version works from the fuel used before and after."
        ),
        baseline=_("the same output is produced with the fuel that the project replaces"),
        boundary=_("The industrial facility on the project's site."),
        leakage=LEAKAGE_NOTE,
        keywords=_(
            "fuel conversion, factory, boiler, furnace, kiln, natural gas, heavy oil, coal to gas"
        ),
        related=RELATED_FOR_HEAT,
        departures=DEPARTURES,
        neighbours={
            "heat-supply-fuel-switch": _("A district heating plant changes fuel."),
            "power-fuel-switch": _("A power plant changes fuel."),
            "biomass": _("The new fuel is a biomass residue."),
        },
    ),
)
