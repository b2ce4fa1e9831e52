"""Subsector 20: a geothermal plant, and the gases that come up with its steam."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    MEASURED,
    About,
    Amount,
    Choice,
    Confirmed,
    Constant,
    Example,
    Factor,
    Ratio,
    Refuse,
    Section,
    Share,
    Sheet,
    Source,
    Sources,
    Step,
    Warn,
)
from methodologies.sheets.blocks.common import (
    BASELINE,
    ELECTRICITY,
    EQUIPMENT_LEAKAGE,
    GWP_CH4,
    PROJECT,
)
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

TYPICAL_STEAM = (5_000, 60_000_000)
WORLD_MEAN = Constant(
    0.121,
    "t CO2/MWh",
    _("World Bank, hdl.handle.net/10986/36083 (abstract): mean of the world's geothermal plants"),
)

generation = Generation(capacity_factors=(40, 98), technology="geothermal")
grid = displaced_grid("firm")
own = own_use(grid)

basis = Choice(
    "gas_basis",
    _("Gas emissions: method"),
    {
        "steam": _("From the steam: flash or dry-steam plant"),
        "binary": _("From steam not reinjected: binary plant"),
        "generation": _("From the generation: no analysis of the steam yet"),
    },
    default="steam",
    ask=True,
    hint=_("Geothermal steam contains CO₂ and a little methane, which the plant releases."),
)
steam = Amount(
    "steam",
    "M_steam,y",
    "t/yr",
    _("Steam production"),
    typical=TYPICAL_STEAM,
    hint=_("The wells' output. For 700 t an hour over 8,000 hours, type =700*8000."),
    words=_("steam production, steam flow, steam consumption, steam"),
)
returned = Amount(
    "steam_returned",
    "M_return,y",
    "t/yr",
    _("Steam reinjected"),
    typical=TYPICAL_STEAM,
    hint=_("Steam that leaves the plant for reinjection with its gases still in it."),
)
_WELL_TESTS = Sources(
    (
        Source("project", _("Analysis from well tests")),
        Source("similar", _("Records of a similar field")),
    ),
    (MEASURED,),
)
co2 = Share(
    "co2_content",
    "w_CO2",
    _("CO₂ content of the steam"),
    typical=(0.03, 10),
    sources=_WELL_TESTS,
    hint=_("As a share of the steam's mass, not of its gases alone. 10,000 ppm is 1%."),
    words=_("non-condensable gas, NCG, gas content, CO2 content, carbon dioxide"),
)
methane = Share(
    "ch4_content",
    "w_CH4",
    _("Methane content of the steam"),
    typical=(0.00005, 0.15),
    default=0,
    sources=_WELL_TESTS,
    hint=_("As a share of the steam's mass, not of its gases alone. 10,000 ppm is 1%."),
)
fluid = Amount(
    "fluid_loss",
    "M_fluid,y",
    "t/yr",
    _("Working fluid leakage"),
    typical=(0.05, 300),
    default=0,
    hint=_("The pentane or refrigerant that is topped up in a year."),
)
fluid_gwp = Factor(
    "fluid_gwp",
    "GWP_fluid",
    "t CO2e/t",
    _("Global warming potential of the working fluid"),
    typical=(0.5, 4_000),
    hint=_("Over 100 years, from the supplier's data sheet."),
)
gas_factor = Factor(
    "gas_factor",
    "EF_gas",
    "t CO2/MWh",
    _("Gas emissions per unit of generation"),
    typical=(0.002, 1.5),
    default=WORLD_MEAN,
    hint=_("Prefer the figure of a plant on the same field or one nearby."),
)
varies = Warn(
    ~gas_factor.given,
    gas_factor,
    _(
        "The world mean may be far from this field's figure: some fields exceed 1 t CO₂/MWh, as "
        "much as a coal plant. Use an analysis of the steam as soon as there is one."
    ),
)

steam_rate = Step("SR", "t/MWh", steam.label, steam / generation.net)
unbalanced = Warn(
    (steam_rate < Constant(0.5, "t/MWh")) | (steam_rate > Constant(200, "t/MWh")),
    steam,
    _(
        "With the generation entered, this is %(rate)s, which is unlikely. Check that both are for "
        "a year, and their units."
    ),
    rate=steam_rate,
)

content = Step(
    "w",
    "t CO2e/t",
    _("Greenhouse gases in the steam"),
    co2 * Constant(1, "t CO2/t") + methane * Constant(1, "t CH4/t") * GWP_CH4,
)
gases = Step(
    "PE_gas,y",
    "t CO2e/yr",
    _("Emissions of non-condensable gases"),
    basis.select(
        steam=steam * content,
        binary=(steam - returned) * content + fluid * fluid_gwp,
        generation=generation.added * gas_factor,
    ),
)

SHEET = Sheet(
    key="geothermal",
    subsector="20",
    sector=RENEWABLES,
    standing="reconstructed",
    title=_("Geothermal power"),
    conditions=[Confirmed("displaces_power", DISPLACES_POWER)],
    sections=[
        Section(BASELINE, *generation.before),
        Section(PROJECT, generation, own, *own_use_beside(own, generation.net)),
        Section(
            _("Non-condensable gases"),
            basis,
            steam,
            returned,
            co2,
            methane,
            fluid,
            fluid_gwp,
            gas_factor,
            varies,
            unbalanced,
            Refuse(
                returned > steam,
                returned,
                _("No more steam can be returned than is produced, which is %(steam)s."),
                steam=steam,
            ),
        ),
        Section(ELECTRICITY, grid),
    ],
    baseline=generation.added * grid.factor,
    project=gases + own.emissions,
    also_shown=generation.also_shown,
    ratios=[
        generation.load_ratio,
        Ratio("gases", "g CO2e/kWh", _("Gases released per kWh"), of=gases, per=generation.net),
        *generation.ratios[1:],
    ],
    example=Example(
        _("A 110 MW flash-steam plant"),
        country="ID",
        inputs={
            "generation": 820_000,
            "capacity": 110,
            "gas_basis": "steam",
            "steam": 6_100_000,
            "co2_content": 0.9,
            "ch4_content": 0.002,
        },
    ),
    about=About(
        origin=ORIGIN,
        typical_project=_(
            "A flash, dry-steam or binary plant generates electricity from underground heat in "
            "place of fossil plants."
        ),
        baseline=_("the same electricity comes from the power plants that the project displaces"),
        boundary=BOUNDARY,
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_("geothermal, steam field, wells, flash, binary cycle, hot spring, renewable"),
        related=RELATED,
        departures=[
            *DEPARTURES,
            _(
                "Estimating the gases from the generation, before the steam is analysed, is an "
                "addition to the CDM's method."
            ),
        ],
        neighbours={
            "industrial-waste-energy": _("The heat comes from a factory, not from the ground.")
        },
    ),
)
