"""Subsector 8: a factory recovers waste heat, gas or pressure for power and heat."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    About,
    Example,
    Factor,
    Section,
    Sheet,
    Source,
    Sources,
    Step,
    greater,
    when,
)
from methodologies.sheets.blocks.common import (
    CLIMATE_FIT,
    ELECTRICITY,
    EQUIPMENT_LEAKAGE,
)
from methodologies.sheets.blocks.electricity import COUNTRY_DEFAULT, UNIT, GridFactor
from methodologies.sheets.blocks.fuels import FUEL_DEPARTURES
from methodologies.sheets.blocks.waste_energy import (
    ACM0012,
    BOILER_TABLE,
    CONDITIONS,
    WasteEnergy,
)
from methodologies.sheets.sectors import INDUSTRY

grid = GridFactor("consumption", symbol="EF_elec,y", compare=True)
captive = Factor(
    "captive_factor",
    "EF_captive",
    UNIT,
    _("Captive power emission factor"),
    typical=(0.1, 2),
    sources=Sources((Source("project", _("From the factory's operator")),)),
    hint=_(
        "Only if the factory has or plans its own (captive) power plant. The higher of this and "
        "the grid's factor is then "
        "used."
    ),
)
factor = Step(
    "EF_BL,y",
    UNIT,
    _("Emission factor of displaced electricity"),
    when(captive.given, greater(grid.factor, captive), grid.factor),
)
recovery = WasteEnergy(factor, typical_mwh=(100, 3_000_000))

SHEET = Sheet(
    key="industrial-waste-energy",
    subsector="8",
    sector=INDUSTRY,
    title=_("Industry: power and heat from waste energy"),
    conditions=CONDITIONS,
    sections=[
        *recovery.sections,
        Section(ELECTRICITY, grid, captive),
    ],
    baseline=recovery.displaced,
    project=recovery.own_use.itemised,
    ratios=recovery.ratios,
    example=Example(
        _("A steelworks makes power and steam from the heat of cooling coke"),
        country="IN",
        inputs={
            "generation": 96_000,
            "heat": 240,
            "boiler_fuel": "other_bituminous_coal",
            "boiler_efficiency": 82,
            "project_electricity": 8_500,
            "captive_factor": 0.95,
        },
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "A steelworks, cement works or other factory turns its waste heat, gas or pressure "
            "into electricity or useful heat, and so buys less power and burns less fuel."
        ),
        baseline=_(
            "the waste energy goes unused, and the same power and heat come from other sources"
        ),
        boundary=_(
            "The equipment on the project's site that makes power and heat from the waste energy."
        ),
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_(
            "waste heat recovery, waste gas, cogeneration, CHP, factory, cement, steel, coke dry "
            "quenching, top-pressure turbine, boiler"
        ),
        related={
            "CDM ACM0012": ACM0012,
            "CDM AM0024": _(
                "Covers only waste heat from making cement clinker. This sheet takes any factory, "
                "and waste gas too."
            ),
            "CDM ACM0013": _(
                "Is for fossil power plants, and requires the baseline fuel to dominate the grid. "
                "This sheet has no such condition."
            ),
            "CDM AMS-III.Q": _(
                "Is limited to reductions of 60,000 t CO₂ a year, and counts equipment moved from "
                "elsewhere as leakage. This sheet does neither."
            ),
            "J-MRV003": _(
                "Covers electricity only, at the average of all the country's plants. This sheet "
                "includes heat, and starts from one or two typical plants."
            ),
        },
        departures=[
            *FUEL_DEPARTURES,
            COUNTRY_DEFAULT,
            _(
                "The original asks that the factor of electricity be not far from the grid's "
                "average. This sheet warns at a difference of 30%."
            ),
            _(
                "The original's table of data gives the factor of the factory's own generator in t "
                "CO₂/TJ. Here it is in t CO₂/MWh, so that it can be compared with the grid's."
            ),
            _(
                "The original gives only the generating equipment as the boundary. This sheet "
                "includes the equipment that supplies heat, as the original's equations do."
            ),
            BOILER_TABLE,
        ],
        neighbours={
            "power-waste-energy": _("The waste heat is that of a power plant, not a factory."),
            "industrial-efficiency": _("The factory's equipment is made to use less energy."),
        },
    ),
)
