"""Subsector 17: a hydropower plant, and the gases of any land that it floods."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    NO_DEFAULT,
    About,
    Amount,
    Confirmed,
    Constant,
    Example,
    Factor,
    Section,
    Sheet,
    Step,
    Warn,
    when,
)
from methodologies.sheets.blocks import study_words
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
from methodologies.sheets.renewables.generation import TYPICAL_MWH, Generation
from methodologies.sheets.sectors import RENEWABLES

UNIT = "kg CO2e/MWh"

generation = Generation(capacity_factors=(10, 90), technology="hydro")
grid = displaced_grid("firm")
own = own_use(grid)

area = Amount(
    "reservoir_area",
    "A_PJ",
    "km2",
    _("Newly flooded area"),
    typical=(0.02, 2_000),
    default=0,
    hint=_(
        "At full reservoir. Leave blank for a run-of-river plant, or if the reservoir does not "
        "grow."
    ),
    words=_(
        "reservoir area, surface area, inundated, submerged, flooded, reservoir, -catchment, -basin"
    ),
)
added_capacity = Amount(
    "added_capacity",
    "Cap_add",
    "MW",
    _("Added capacity"),
    typical=(0.02, 7_000),
    default=generation.capacity,
    hint=_("Leave blank for a new plant: it is then the installed capacity."),
)
density = Step("PD", "W/m2", _("Power density"), added_capacity / area)
above_ten = Constant(0, UNIT, _("CDM ACM0002, for a power density above 10 W/m²"))
above_four = Constant(90, UNIT, _("CDM ACM0002, for a power density above 4 and up to 10 W/m²"))
reservoir_factor = Factor(
    "reservoir_factor",
    "EF_res",
    UNIT,
    _("Reservoir emission factor"),
    typical=(5, 4_000),
    default=when(
        density > Constant(10, "W/m2"),
        above_ten,
        when(density > Constant(4, "W/m2"), above_four, NO_DEFAULT),
    ),
    method_constant=True,
    hint=_(
        "Flooded vegetation gives off methane and CO₂. With 4 MW or less per km² flooded there is "
        "no default, and a figure for the site is needed."
    ),
)
gross = Amount(
    "gross_generation",
    "TEG_y",
    "MWh/yr",
    _("Gross generation"),
    typical=TYPICAL_MWH,
    default=generation.net,
    hint=_("Before auxiliary consumption. If blank, net generation is used."),
    words=study_words.GENERATION,
)
floods = area > 0
reservoir = Step(
    "PE_res,y",
    "t CO2e/yr",
    _("Emissions from the reservoir"),
    when(floods, reservoir_factor * gross, 0),
)

under_net = Warn(
    gross < generation.net,
    gross,
    _("Gross generation should not be less than net generation, which is %(net)s."),
    net=generation.net,
)

SHEET = Sheet(
    key="hydropower",
    subsector="17",
    sector=RENEWABLES,
    standing="reconstructed",
    title=_("Hydropower"),
    conditions=[
        Confirmed("displaces_power", DISPLACES_POWER),
        Confirmed("no_pumped_storage", _("The plant is not a pumped-storage plant.")),
    ],
    sections=[
        Section(BASELINE, *generation.before),
        Section(PROJECT, generation, own, *own_use_beside(own, generation.net)),
        Section(_("Reservoir"), area, added_capacity, reservoir_factor, gross, under_net),
        Section(ELECTRICITY, grid),
    ],
    baseline=generation.added * grid.factor,
    project=reservoir + own.emissions,
    also_shown=[(floods, density), *generation.also_shown],
    ratios=generation.ratios,
    example=Example(
        _("A 120 MW plant with a storage reservoir"),
        country="ID",
        inputs={
            "generation": 510_000,
            "capacity": 120,
            "reservoir_area": 14,
            "gross_generation": 516_000,
        },
    ),
    about=About(
        origin=ORIGIN,
        typical_project=_(
            "A new, extended or rehabilitated hydropower plant, run-of-river or with a reservoir, "
            "generates electricity in place of fossil plants."
        ),
        baseline=_("the same electricity comes from the power plants that the project displaces"),
        boundary=BOUNDARY,
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_(
            "hydroelectric, dam, reservoir, run-of-river, small hydro, water turbine, renewable"
        ),
        related=RELATED,
        departures=DEPARTURES,
        neighbours={"rural-electrification": OFF_GRID},
    ),
)
