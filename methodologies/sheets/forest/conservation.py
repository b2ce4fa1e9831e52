"""Subsector 2: a standing forest loses less area and biomass than it would have (REDD)."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.sheet import RESULT_UNIT
from methodologies.engine.vocabulary import (
    MEASURED,
    ONE_YEAR,
    PLANNED_THEN_MEASURED,
    About,
    Amount,
    Choice,
    Confirmed,
    Constant,
    Example,
    Expression,
    Factor,
    Note,
    Pick,
    Ratio,
    Rows,
    Section,
    Sheet,
    Source,
    Sources,
    Step,
    Warn,
    greater,
    previous,
    running_sum,
    total,
)
from methodologies.factors.tables import FOREST_BIOMASS_NATURAL
from methodologies.sheets.blocks import forest, study_words
from methodologies.sheets.blocks.common import CLIMATE_FIT, CO2_PER_CARBON, LEAKAGE
from methodologies.sheets.sectors import FOREST

FORECAST = Sources(
    (
        Source("project", _("The country's agreed reference scenario")),
        Source("trend", _("Past trend, from satellite images and land-use statistics")),
    )
)
LOSS_RANGE = (0.5, 100_000)
DEGRADATION_RANGE = (0.05, 20)

trees = forest.Trees()
area = Amount(
    "area",
    "A_i,0",
    "ha",
    _("Initial forest area"),
    typical=(20, 5_000_000),
    sources=Sources((MEASURED,)),
    hint=_("From satellite images or a forest map."),
    words=_(
        "project area, forest area, total area, forest cover, protected area, conservation, "
        "covers, -reference region, -leakage belt"
    ),
)
stock_basis = Choice(
    "stock_basis",
    _("Biomass stock: input method"),
    {"biomass": _("Above-ground biomass"), "stem_volume": _("Stem volume")},
    default="biomass",
    hint=_("Choose stem volume if a forest inventory gives it."),
)
biomass = Factor(
    "biomass",
    "T_A,i",
    "t dm/ha",
    _("Above-ground biomass"),
    typical=(8, 900),
    picks=[Pick(FOREST_BIOMASS_NATURAL, "biomass")],
    sources=forest.BIOMASS_SOURCES,
    hint=_(
        "Stems, branches and leaves on a hectare, in tonnes of dry matter (t dm), not of carbon."
    ),
    words=study_words.STANDING_BIOMASS,
)
stem_volume = Factor(
    "stem_volume",
    "SV_i",
    "m3/ha",
    _("Stem volume"),
    typical=(8, 1200),
    sources=PLANNED_THEN_MEASURED,
    hint=_("The growing stock of a hectare, from an inventory or a yield table."),
    words=study_words.VOLUME,
)
baseline_loss = Amount(
    "baseline_loss",
    "L_BSL,i,y",
    "ha/yr",
    _("Deforestation without the project"),
    typical=LOSS_RANGE,
    sources=FORECAST,
    hint=_("In hectares, not as a rate: for 1.5% a year of 20,000 ha, type =20000*1.5%."),
    words=study_words.DEFORESTATION,
)
project_loss = Amount(
    "project_loss",
    "L_PRJ,i,y",
    "ha/yr",
    _("Deforestation with the project"),
    typical=LOSS_RANGE,
    hint=_("If the loss is to fall step by step, enter it by year."),
    words=study_words.DEFORESTATION,
)
baseline_degradation = Amount(
    "baseline_degradation",
    "D_BSL,i,y",
    "t dm/ha/yr",
    _("Degradation without the project"),
    typical=DEGRADATION_RANGE,
    default=0,
    sources=FORECAST,
    hint=_("Biomass that the remaining forest loses to logging, fuelwood or fire."),
)
project_degradation = Amount(
    "project_degradation",
    "D_PRJ,i,y",
    "t dm/ha/yr",
    _("Degradation with the project"),
    typical=DEGRADATION_RANGE,
    default=0,
    hint=_("Biomass that the remaining forest loses to logging, fuelwood or fire."),
)
strata = Rows(
    "strata",
    _("Strata"),
    [
        *(trees.name, area, stock_basis, biomass, stem_volume, *trees.factors),
        *(baseline_loss, baseline_degradation, project_loss, project_degradation),
    ],
    required=True,
    main=[trees.name, area, biomass, trees.root_ratio, baseline_loss, project_loss],
    hint=_(
        "A stratum is an area with one type of forest and one rate of loss. Add a row for each."
    ),
)

first_biomass = Step(
    "T_A,i,0",
    "t dm/ha",
    _("Initial above-ground biomass"),
    stock_basis.select(biomass=biomass, stem_volume=trees.biomass(stem_volume)),
)
first_stock = Step(
    "C_0",
    "t CO2",
    _("Initial CO₂ stock"),
    total(area * trees.carbon(first_biomass)) * CO2_PER_CARBON,
)


def remaining(start: Expression, yearly_loss: Amount) -> Expression:
    return greater(start - running_sum(yearly_loss), 0)


def decrease(stock: Step) -> Expression:
    return (previous(stock, first_stock) - stock) / ONE_YEAR


baseline_area = Step(
    "A_BSL,i,y",
    "ha",
    _("Remaining forest area without the project"),
    remaining(area, baseline_loss),
)
baseline_carbon = Step(
    "BT_i,y",
    "t C/ha",
    _("Carbon stock per hectare without the project"),
    trees.carbon(remaining(first_biomass, baseline_degradation)),
)
baseline_stock = Step(
    "C_BSL,y",
    "t CO2",
    _("CO₂ stock without the project"),
    total(baseline_area * baseline_carbon) * CO2_PER_CARBON,
)
project_area = Step(
    "A_PRJ,i,y", "ha", _("Remaining forest area with the project"), remaining(area, project_loss)
)
project_carbon = Step(
    "NT_i,y",
    "t C/ha",
    _("Carbon stock per hectare with the project"),
    trees.carbon(remaining(first_biomass, project_degradation)),
)
project_stock = Step(
    "C_PRJ,y",
    "t CO2",
    _("CO₂ stock with the project"),
    total(project_area * project_carbon) * CO2_PER_CARBON,
)
baseline = Step("ΔC_BSL,y", RESULT_UNIT, _("Baseline emissions"), decrease(baseline_stock))
project = Step("ΔC_PRJ,y", RESULT_UNIT, _("Project emissions"), decrease(project_stock))
displaced_farming = forest.DisplacedFarming(baseline - project)

too_fast = _("This is over a fifth of the stratum's %(area)s in one year. Check both figures.")
too_slow = _(
    "This is very little of the stratum's %(area)s. Check both figures: the loss "
    "is in hectares a year, not a rate."
)
all_gone = _(
    "At this rate the whole stratum is cleared within the period, and emits nothing afterwards."
)
rules = [
    *(
        Warn(loss > area * Constant(0.2, "1/yr"), loss, too_fast, area=area)
        for loss in (baseline_loss, project_loss)
    ),
    *(
        Warn((loss > 0) & (loss < area * Constant(0.0002, "1/yr")), loss, too_slow, area=area)
        for loss in (baseline_loss, project_loss)
    ),
    Note(baseline_area <= 0, baseline_loss, all_gone),
    Note(project_area <= 0, project_loss, all_gone),
]

SHEET = Sheet(
    key="forest-conservation",
    subsector="2",
    sector=FOREST,
    title=_("Forest conservation"),
    default_years=20,
    conditions=[
        Confirmed("sustainably_managed", _("The forest is managed sustainably.")),
        forest.FARMING_STAYS,
    ],
    sections=[
        Section(_("Forest without and with the project"), strata, *rules),
        Section(LEAKAGE, displaced_farming),
    ],
    baseline=baseline,
    project=project,
    leakage=displaced_farming.leakage,
    reduction_name=("ER_REDD,y", _("Net anthropogenic emission reduction")),
    ratios=[
        Ratio(
            "loss_rate",
            "%/yr",
            _("Deforestation rate without the project"),
            of=total(baseline_loss),
            per=total(area),
        ),
        Ratio("per_hectare", "t CO2/ha/yr", _("Reduction per hectare of forest"), per=total(area)),
    ],
    example=Example(
        _("Village patrols and new livelihoods slow the clearing of a rain forest"),
        country="LA",
        years=20,
        inputs={
            "strata": [
                {
                    "name": _("Primary forest"),
                    "area": 42_000,
                    "biomass": {
                        "row": "forest_biomass_natural/tropical_rain_forest_asia_continental"
                    },
                    "root_ratio": {"row": "root_ratio/primary_tropical_sub_tropical_moist_forest"},
                    "baseline_loss": 380,
                    "project_loss": [340, 300, 260, 220, 180, 150] + [120] * 14,
                },
                {
                    "name": _("Secondary forest"),
                    "area": 15_000,
                    "stock_basis": "stem_volume",
                    "stem_volume": 85,
                    "expansion_factor": 2.1,
                    "wood_density": {"row": "wood_densities/tropical_asia_dipterocarpus_spp"},
                    "root_ratio": {
                        "row": "root_ratio/secondary_tropical_sub_tropical_forest_under_125"
                    },
                    "baseline_loss": 210,
                    "baseline_degradation": 0.8,
                    "project_loss": 90,
                    "project_degradation": 0.3,
                },
            ],
            "leakage_share": 15,
        },
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "Natural forest is kept from uncontrolled logging, slash-and-burn and conversion to "
            "farmland (REDD)."
        ),
        baseline=_("the forest goes on being lost without the project’s protection"),
        boundary=_("The area under protection. The trees count, with their roots; soil does not."),
        leakage=forest.LEAKAGE_NOTE,
        monitoring=forest.MONITORING,
        keywords=_(
            "REDD+, deforestation, forest degradation, protected area, logging, forest fire, "
            "national park"
        ),
        related={
            "BioCarbon Fund": _(
                "Its methodology for mosaic deforestation has modules for carbon pools, baseline, "
                "leakage, emissions and monitoring. This sheet keeps only the core."
            ),
            "CAT-SFM": _(
                "Is a tool for forest management, with all the parameters and the accounting of "
                "credits. This sheet keeps only the core, and is not meant for claiming credits."
            ),
        },
        departures=[
            _(
                "The original takes last year's stock from this year's, which would make an "
                "avoided loss negative. Its text and charts mean the decrease, which is used here."
            ),
            _(
                "The original asks for each year's area and biomass. Here they follow from the "
                "starting figures and the yearly losses, and stop at 0."
            ),
            forest.DRY_MATTER_DEPARTURE,
            _(
                "For biomass the original points to table A-4, which gives the yearly growth of "
                "plantations. Here the IPCC's table for natural forests is offered."
            ),
            forest.CARBON_FRACTION_DEPARTURE,
            forest.LEAKAGE_DEPARTURE,
            forest.CONDITION_DEPARTURE,
            forest.INDEX_DEPARTURE,
        ],
        neighbours={"afforestation": _("Trees are planted on land that is not forest.")},
    ),
)
