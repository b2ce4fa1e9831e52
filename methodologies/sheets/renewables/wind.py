"""Subsector 18: a wind farm."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    About,
    Confirmed,
    Example,
    Section,
    Sheet,
)
from methodologies.sheets.blocks.common import (
    BASELINE,
    ELECTRICITY,
    EQUIPMENT_LEAKAGE,
    PROJECT,
)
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
from methodologies.sheets.renewables.generation import Generation
from methodologies.sheets.sectors import RENEWABLES

# The range of onshore farms includes that of offshore ones.
generation = Generation(capacity_factors=(12, 65), technology="wind_onshore", battery=True)
grid = displaced_grid("intermittent")
own = own_use(grid)

SHEET = Sheet(
    key="wind",
    subsector="18",
    sector=RENEWABLES,
    standing="reconstructed",
    title=_("Wind power"),
    conditions=[Confirmed("displaces_power", DISPLACES_POWER)],
    sections=[
        Section(BASELINE, *generation.before),
        Section(PROJECT, generation, generation.storage, own, *own_use_beside(own, generation.net)),
        Section(ELECTRICITY, grid),
    ],
    baseline=generation.added * grid.factor,
    project=own.formula,
    also_shown=generation.also_shown,
    ratios=generation.ratios,
    example=Example(
        _("A 220 MW wind farm on a desert coast"),
        country="EG",
        inputs={
            "generation_basis": "capacity",
            "capacity": 220,
            "capacity_factor": 42,
            "project_electricity": 900,
        },
    ),
    about=About(
        origin=ORIGIN,
        typical_project=_(
            "A new or repowered wind farm, on land or at sea, generates electricity in place of "
            "fossil plants."
        ),
        baseline=_("the same electricity comes from the power plants that the project displaces"),
        boundary=BOUNDARY,
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_("wind farm, wind turbine, windmill, offshore, onshore, repowering, renewable"),
        related=RELATED,
        departures=DEPARTURES,
        neighbours={"rural-electrification": OFF_GRID},
    ),
)
