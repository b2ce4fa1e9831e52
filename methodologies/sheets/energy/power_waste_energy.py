"""Subsector 11: a thermal power plant recovers its waste heat for more power, or for heat."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    NATIONAL,
    About,
    Example,
    Section,
    Sheet,
    Source,
    Sources,
)
from methodologies.sheets.blocks.common import (
    CLIMATE_FIT,
    ELECTRICITY,
    EQUIPMENT_LEAKAGE,
)
from methodologies.sheets.blocks.electricity import GridFactor
from methodologies.sheets.blocks.fuels import FUEL_DEPARTURES
from methodologies.sheets.blocks.waste_energy import (
    ACM0012,
    BOILER_TABLE,
    CONDITIONS,
    WasteEnergy,
)
from methodologies.sheets.sectors import ENERGY

plant = GridFactor(
    None,
    label=_("Power plant emission factor"),
    hint=_(
        "The plant's own factor before the project, since the recovered energy saves its fuel. "
        "There is no default."
    ),
    sources=Sources((Source("project", _("The plant's own factor, from its operator")), NATIONAL)),
)
recovery = WasteEnergy(plant.factor, typical_mwh=(1_000, 10_000_000))

SHEET = Sheet(
    key="power-waste-energy",
    subsector="11",
    sector=ENERGY,
    title=_("Thermal power: power and heat from waste energy"),
    conditions=CONDITIONS,
    sections=[
        *recovery.sections,
        Section(ELECTRICITY, plant),
    ],
    baseline=recovery.displaced,
    project=recovery.own_use.itemised,
    ratios=recovery.ratios,
    example=Example(
        _("A steam turbine and a heat main are added to two gas turbines"),
        country="UZ",
        inputs={
            "generation": 720_000,
            "heat": 900,
            "boiler_fuel": "natural_gas",
            "boiler_efficiency": 88,
            "project_electricity": 21_000,
            "grid_factor_basis": "plant",
            "plant_fuels": [{"fuel": "natural_gas", "amount": 340_000}],
            "plant_generation": 1_500_000,
        },
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "A thermal power plant turns its waste heat or gas into more electricity or into "
            "useful heat, as when a steam cycle is added to gas turbines."
        ),
        baseline=_(
            "the waste energy goes unused, and the same power and heat come from other sources"
        ),
        boundary=_("The generating plant on the project's site."),
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_(
            "thermal power, thermal power plant, cogeneration, CHP, waste heat recovery, "
            "combined cycle, heat recovery boiler, district heating"
        ),
        related={
            "CDM ACM0012": ACM0012,
            "CDM AM0048": _(
                "Calculates the supply to each customer, and counts the fuel's upstream emissions. "
                "This sheet takes all the electricity as going to the grid, and counts no leakage."
            ),
        },
        departures=[*FUEL_DEPARTURES, BOILER_TABLE],
        neighbours={
            "industrial-waste-energy": _("The waste heat is that of a factory, not a power plant."),
            "power-efficiency": _(
                "The plant makes only electricity, and you know its efficiency before and after."
            ),
        },
    ),
)
