"""Subsector 19.2: the sun's heat, for concentrating solar power or for hot water."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    PLANNED_THEN_MEASURED,
    About,
    Amount,
    Choice,
    Confirmed,
    Constant,
    Efficiency,
    Example,
    Factor,
    Ratio,
    Section,
    Sheet,
    Step,
)
from methodologies.sheets.blocks.boiler import DisplacedBoiler
from methodologies.sheets.blocks.common import (
    BASELINE,
    ELECTRICITY,
    EQUIPMENT_LEAKAGE,
    GENERAL,
    PROJECT,
)
from methodologies.sheets.blocks.electricity import country_factor
from methodologies.sheets.blocks.ratios import per_energy_supplied
from methodologies.sheets.renewables.common import (
    BOUNDARY,
    DEPARTURES,
    DISPLACES_POWER,
    ORIGIN,
    RELATED,
    displaced_grid,
    own_use,
    own_use_beside,
)
from methodologies.sheets.renewables.generation import Generation
from methodologies.sheets.sectors import RENEWABLES

HEAT_OF_WATER = Constant(4.186, "MJ/m3/K")

system = Choice(
    "system",
    _("Solar thermal application"),
    {"power": _("Concentrating solar power"), "water_heater": _("Solar water heaters")},
    default="power",
)
generation = Generation(capacity_factors=(15, 75))
grid = displaced_grid(
    system.select(power=country_factor("intermittent"), water_heater=country_factor("consumption"))
)
own = own_use(
    grid,
    _(
        "Backup fuel for a solar power plant. For water heaters, leave out the fuel that heats the "
        "rest of the water."
    ),
)

water = Amount(
    "hot_water",
    "V",
    "m3/day",
    _("Hot water demand"),
    typical=(0.5, 50_000),
    hint=_("By all the project's users together, on a day of use. 1 m³ is 1,000 litres."),
    words=_("hot water, water demand, water heated"),
)
rise = Factor(
    "temperature_rise",
    "ΔT",
    "K",
    _("Temperature rise"),
    typical=(10, 85),
    hint=_("Hot minus cold water temperature: from 20 °C to 60 °C is 40 K."),
)
days = Amount(
    "days",
    "D_y",
    "day/yr",
    _("Operating days"),
    typical=(60, 366),
    maximum=366,
    default=365,
    hint=_("Fewer for a school, or a hotel that closes for a season."),
)
solar_share = Efficiency(
    "solar_share",
    "f_sol",
    _("Solar fraction"),
    typical=(10, 100),
    sources=PLANNED_THEN_MEASURED,
    hint=_("The share of annual heat demand met by solar heat."),
)
heat = Step(
    "HG_PJ,y", "TJ/yr", _("Solar heat supplied"), water * HEAT_OF_WATER * rise * days * solar_share
)

replaces = Choice(
    "replaces",
    _("Baseline water heating"),
    {"fuel": _("Fuel-fired boiler"), "electricity": _("Electric heater")},
    default="fuel",
)
boiler = DisplacedBoiler()
heater = Efficiency(
    "heater_efficiency",
    "η_heater",
    _("Electric heater efficiency"),
    typical=(60, 100),
    default=100,
    hint=_("Leaving it at 100% gives the conservative figure."),
)
electricity = Step("EC_BL,y", "MWh/yr", _("Electricity savings"), heat / heater)
supplied = system.select(power=generation.net, water_heater=heat)

SHEET = Sheet(
    key="solar-thermal",
    subsector="19.2",
    sector=RENEWABLES,
    standing="reconstructed",
    title=_("Solar thermal power and hot water"),
    conditions=[
        Confirmed("displaces_power", DISPLACES_POWER, only=system.is_("power")),
        Confirmed(
            "displaces_heating",
            _("The water would otherwise be heated with fossil fuel or electricity."),
            only=system.is_("water_heater"),
        ),
    ],
    sections=[
        Section(GENERAL, system),
        Section(BASELINE, *generation.before, replaces, boiler, heater),
        Section(
            PROJECT, generation, water, rise, days, solar_share, own, *own_use_beside(own, supplied)
        ),
        Section(ELECTRICITY, grid),
    ],
    baseline=system.select(
        power=generation.added * grid.factor,
        water_heater=replaces.select(
            fuel=heat * boiler.factor, electricity=electricity * grid.factor
        ),
    ),
    project=own.formula,
    ratios=[
        *generation.ratios,
        per_energy_supplied(heat),
        Ratio("per_m3", "kg CO2/m3", _("Reduction per m³ of hot water"), per=water * days),
    ],
    example=Example(
        _("Solar water heaters for 40 hotels and hospitals"),
        country="TN",
        inputs={
            "system": "water_heater",
            "hot_water": 600,
            "temperature_rise": 40,
            "solar_share": 65,
            "boiler_fuel": "liquefied_petroleum_gases",
            "boiler_efficiency": 85,
            "project_electricity": 110,
        },
    ),
    about=About(
        origin=ORIGIN,
        typical_project=_(
            "Mirrors concentrate sunlight to drive a steam turbine, or collectors heat water in "
            "place of boilers and electric heaters."
        ),
        baseline=_(
            "the same electricity or heat comes from the plants, boilers or heaters that the "
            "project displaces"
        ),
        boundary=BOUNDARY,
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_(
            "solar, CSP, parabolic trough, solar tower, solar water heater, collector, hot water, "
            "boiler, renewable"
        ),
        related=RELATED,
        departures=[
            *DEPARTURES,
            _(
                "The heat of solar water heaters is a plain energy balance, at 4.186 MJ per m³ and "
                "kelvin."
            ),
        ],
        neighbours={"solar-pv": _("Panels turn sunlight straight into electricity.")},
    ),
)
