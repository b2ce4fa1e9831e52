"""The three treatment processes of subsector 23, with the emissions of each."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    PLANNED_THEN_MEASURED,
    Amount,
    Block,
    Cell,
    Choice,
    Constant,
    Expression,
    Factor,
    Input,
    Lookup,
    Share,
    Step,
    total,
    when,
)
from methodologies.factors.tables import WASTE_CARBON_CONTENT, WASTE_TREATMENT_FACTORS
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.checks import out_of_proportion
from methodologies.sheets.blocks.common import CO2_PER_CARBON, GWP_CH4, GWP_N2O, FactorOrZero
from methodologies.sheets.waste import common, decay, gas

FURNACES = [
    f"incineration_{operation}_{bed}"
    for operation in ("continuous", "semi_continuous", "batch")
    for bed in ("stoker", "fluidised")
]


class CombustibleComposition(decay.Composition):
    """A waste composition with the columns that give the fossil carbon of incinerated waste."""

    def __init__(self) -> None:
        super().__init__(self._carbon_columns)

    def _carbon_columns(self, kind: Lookup) -> list[Input]:
        def published(column: str) -> Cell:
            return Cell(WASTE_CARBON_CONTENT, column, {"key": kind})

        self.fossil_share = FactorOrZero(
            "fossil_share",
            "FCF_i",
            "fraction",
            _("Fossil share of the carbon"),
            typical=(0.005, 1),
            default=published("fossil_share"),
            method_constant=True,
            maximum=1,
            hint=_("1 for plastics, 0 for food. Only fossil carbon counts as CO₂."),
        )
        self.dry_matter = Factor(
            "dry_matter",
            "dm_i",
            "fraction",
            _("Dry matter in wet weight"),
            typical=(0.05, 1),
            default=published("dry_matter"),
            maximum=1,
            hint=_("1 minus the moisture content."),
        )
        self.carbon = FactorOrZero(
            "carbon",
            "CF_i",
            "t C/t",
            _("Carbon in dry weight"),
            typical=(0.01, 0.9),
            weighed="dry",
            default=published("carbon"),
            method_constant=True,
            maximum=1,
            hint=_("All the carbon, fossil or not, in a tonne of dry waste."),
        )
        return [self.fossil_share, self.dry_matter, self.carbon]


process = Choice(
    "process",
    _("Treatment process"),
    {
        "composting": _("Composting"),
        "digestion": _("Anaerobic digestion"),
        "incineration": _("Incineration"),
    },
    default="composting",
    ask=True,
    hint=_("For a plant with several lines, make a calculation for each."),
)
waste = Amount(
    "waste",
    "W_y",
    "t/yr",
    _("Waste treated"),
    typical=(300, 3_000_000),
    weighed="wet",
    hint=_("Wet weight that would otherwise go to the disposal site."),
    words=study_words.WASTE,
)
composition = CombustibleComposition()

biogas = Amount(
    "biogas",
    "BG_y",
    "m3/yr",
    _("Biogas production"),
    typical=(20_000, 100_000_000),
    hint=_("All that the digester makes in a year, before any leaks."),
    words=_("biogas production, biogas yield, biogas, digester gas"),
)
biogas_methane = Share(
    "biogas_methane",
    "F_BG",
    _("Methane fraction of biogas"),
    typical=(40, 80),
    default=Constant(60, "%", common.TOOL_14),
    sources=PLANNED_THEN_MEASURED,
    hint=_("By volume."),
    words=study_words.METHANE_SHARE,
)
methane_density = Factor(
    "methane_density",
    "ρ_CH4",
    "kg CH4/m3",
    _("Density of methane"),
    typical=(0.55, 0.75),
    default=Constant(0.67, "kg CH4/m3", common.TOOL_14),
    method_constant=True,
    positive=True,
    hint=_("The default is for gas at 20 °C. For normal cubic metres (0 °C) enter 0.716."),
)
digester = gas.Digester(
    Step("Q_y", "t CH4/yr", gas.METHANE_MADE, biogas * biogas_methane * methane_density)
)

furnace = Lookup(
    "furnace",
    _("Furnace type"),
    WASTE_TREATMENT_FACTORS,
    only={"key": FURNACES},
    default="incineration_continuous_stoker",
    ask=True,
    hint=_("Most large plants have a stoker (a moving grate) and run continuously."),
)
generation = Amount(
    "generation",
    "EG_inc,y",
    "MWh/yr",
    _("Electricity supplied by the incinerator"),
    typical=(200, 2_000_000),
    default=0,
    hint=_("Annual electricity sent out by the plant, net of auxiliary consumption."),
    words=study_words.GENERATION,
)
heat = Amount(
    "heat",
    "HG_inc,y",
    "TJ/yr",
    _("Heat supplied by the incinerator"),
    typical=(1, 15_000),
    default=0,
    hint=_("Only heat that replaces a boiler's."),
    words=study_words.HEAT,
)


def _default_factor(column: str) -> Expression:
    composting = Cell(WASTE_TREATMENT_FACTORS, column, {"key": "composting_wet"})
    return when(process.is_("incineration"), furnace.column(column), composting)


_PER_WET_TONNE = _("Emitted per tonne of wet waste treated.")
ch4_factor = FactorOrZero(
    "ch4_factor",
    "EF_CH4",
    "kg CH4/t",
    _("CH₄ emission factor"),
    typical=(0.0001, 10),
    weighed="wet",
    default=_default_factor("ch4_factor"),
    method_constant=True,
    hint=_PER_WET_TONNE,
)
n2o_factor = FactorOrZero(
    "n2o_factor",
    "EF_N2O",
    "kg N2O/t",
    _("N₂O emission factor"),
    typical=(0.005, 1),
    weighed="wet",
    default=_default_factor("n2o_factor"),
    method_constant=True,
    hint=_PER_WET_TONNE,
)

gases = Step(
    "PE_gas,y",
    "t CO2e/yr",
    _("CH₄ and N₂O from the treatment"),
    waste * (ch4_factor * GWP_CH4 + n2o_factor * GWP_N2O),
)
fossil_carbon = Step(
    "FC",
    "t C/t",
    _("Fossil carbon in the waste"),
    total(
        composition.share * composition.fossil_share * composition.dry_matter * composition.carbon
    ),
)
fossil_co2 = Step(
    "PE_fossil,y", "t CO2/yr", _("CO₂ from fossil carbon"), waste * fossil_carbon * CO2_PER_CARBON
)
incinerator_displaces = Step(
    "BE_inc,y",
    "t CO2/yr",
    gas.DISPLACED,
    generation * common.grid.factor + heat * common.boiler.factor,
)

_UNLIKELY = _(
    "For the waste treated this comes to %(ratio)s, which is unlikely. Check both "
    "figures and their units."
)
PER_TONNE_RULES = [
    out_of_proportion(on, part, waste, unit, usual, _UNLIKELY)
    for on, part, unit, usual in (
        (biogas, biogas, "m3/t", (5, 400)),
        (generation, generation, "MWh/t", (0.01, 1.2)),
        (heat, heat, "GJ/t", (0, 15)),
        (common.own_use.electricity, common.own_use.electricity, "MWh/t", (0, 0.3)),
        (common.own_use.fuels.rows, common.own_use.fuels.energy, "GJ/t", (0, 3)),
    )
]

INPUTS: list[Input | Block] = [
    biogas,
    biogas_methane,
    methane_density,
    digester,
    furnace,
    ch4_factor,
    n2o_factor,
]
ENERGY_INPUTS: list[Input | Block] = [digester.gas, generation, heat, common.boiler]
