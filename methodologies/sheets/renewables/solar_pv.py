"""Subsector 19.1: solar panels, whose output may fall as they age."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    ONE_YEAR,
    PLANNED_THEN_MEASURED,
    YEAR,
    About,
    Confirmed,
    Constant,
    Efficiency,
    Example,
    Factor,
    Section,
    Share,
    Sheet,
)
from methodologies.sheets.blocks.common import (
    BASELINE,
    ELECTRICITY,
    EQUIPMENT_LEAKAGE,
    PROJECT,
)
from methodologies.sheets.blocks.solar_yield import solar_yield
from methodologies.sheets.renewables.common import (
    BOUNDARY,
    DEPARTURES,
    DISPLACES_POWER,
    OFF_GRID,
    ORIGIN,
    RELATED,
    displaced_grid,
    own_use,
    own_use_beside,
)
from methodologies.sheets.renewables.generation import Estimate, Generation
from methodologies.sheets.sectors import RENEWABLES

RATING_SUNLIGHT = Constant(1, "kW/m2")
"""The sunlight in which a panel gives its peak capacity."""

irradiation = Factor(
    "irradiation",
    "H_y",
    "kWh/m2/yr",
    _("Solar irradiation on the panels"),
    typical=(700, 3_400),
    hint=_("The sunlight that falls on the tilted panels. 1 kWh is 3.6 MJ."),
    words=_(
        "irradiation, insolation, solar radiation, global incident, plane of array, GHI, "
        "GTI, GlobInc"
    ),
)
performance = Efficiency(
    "performance_ratio",
    "PR",
    _("Performance ratio"),
    typical=(55, 92),
    sources=PLANNED_THEN_MEASURED,
    hint=_("Share of output left after temperature, soiling, wiring and inverter losses."),
    words=_("performance ratio, PR, system efficiency"),
)
degradation = Share(
    "degradation",
    "d",
    _("Degradation"),
    typical=(0.1, 3),
    default=0,
    hint=_(
        "Annual loss of output, from the panel warranty. It applies from year 2. Leave blank if "
        "the generation already allows for degradation."
    ),
    words=_("degradation, ageing, aging, decline, deterioration"),
)
generation = Generation(
    capacity_factors=(8, 35),
    capacity_hint=_(
        "The panels' peak capacity (MWp). A capacity factor must be on the same basis."
    ),
    technology="solar_pv",
    estimates=[
        Estimate(
            "irradiation",
            _("From capacity and solar irradiation"),
            irradiation / RATING_SUNLIGHT * performance,
            [irradiation, performance],
        ),
        Estimate(
            "country",
            _("From capacity and the country's typical yield"),
            solar_yield,
            [solar_yield],
        ),
    ],
    battery=True,
    ageing=(1 - degradation) ** ((YEAR - ONE_YEAR) / ONE_YEAR),
)
grid = displaced_grid("intermittent")
own = own_use(grid)

SHEET = Sheet(
    key="solar-pv",
    subsector="19.1",
    sector=RENEWABLES,
    standing="reconstructed",
    title=_("Solar photovoltaic power"),
    conditions=[Confirmed("displaces_power", DISPLACES_POWER)],
    sections=[
        Section(BASELINE, *generation.before),
        Section(
            PROJECT,
            generation,
            degradation,
            generation.storage,
            own,
            *own_use_beside(own, generation.net),
        ),
        Section(ELECTRICITY, grid),
    ],
    baseline=generation.added * grid.factor,
    project=own.formula,
    also_shown=generation.also_shown,
    ratios=generation.ratios,
    example=Example(
        _("A 50 MW solar park over 20 years"),
        country="JO",
        years=20,
        inputs={
            "generation_basis": "irradiation",
            "capacity": 50,
            "irradiation": 2_350,
            "performance_ratio": 80,
            "degradation": 0.5,
            "project_electricity": 350,
        },
    ),
    about=About(
        origin=ORIGIN,
        typical_project=_(
            "Solar panels on the ground, on roofs or on water generate electricity in place of "
            "fossil plants."
        ),
        baseline=_("the same electricity comes from the power plants that the project displaces"),
        boundary=BOUNDARY,
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_(
            "solar, PV, solar panel, solar park, mega solar, rooftop, floating solar, renewable"
        ),
        related=RELATED,
        departures=[
            *DEPARTURES,
            _(
                "The estimate from irradiation and degradation is a simple energy balance, not the "
                "CDM's method."
            ),
        ],
        neighbours={
            "credit-line": _("A bank lends to many small sub-projects."),
            "rural-electrification": OFF_GRID,
            "solar-thermal": _("The sun's heat is used, to make steam or hot water."),
        },
    ),
)
