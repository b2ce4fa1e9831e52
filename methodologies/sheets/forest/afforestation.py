"""Subsector 1: trees planted on land that is not forest take CO2 out of the air."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.sheet import RESULT_UNIT
from methodologies.engine.vocabulary import (
    MEASURED,
    NATIONAL,
    ONE_YEAR,
    PLANNED_THEN_MEASURED,
    PROJECT_NATIONAL_INTERNATIONAL,
    YEAR,
    About,
    Amount,
    Choice,
    Confirmed,
    Curve,
    Example,
    Factor,
    Pick,
    Ratio,
    Rows,
    Section,
    Share,
    Sheet,
    Source,
    Sources,
    Step,
    YearOfPeriod,
    Years,
    greater,
    previous,
    total,
    when,
)
from methodologies.factors.tables import FOREST_GROWTH_PLANTATION, PLANTATION_GROWTH_2003
from methodologies.sheets.blocks import forest, study_words
from methodologies.sheets.blocks.checks import out_of_proportion
from methodologies.sheets.blocks.common import BASELINE, CLIMATE_FIT, CO2_PER_CARBON, LEAKAGE
from methodologies.sheets.forest import clearing
from methodologies.sheets.sectors import FOREST

trees = forest.Trees()
area = Amount(
    "area",
    "A_PRJ,i",
    "ha",
    _("Area planted"),
    typical=(1, 200_000),
    hint=_("Only the land under trees, without roads and firebreaks."),
    words=study_words.PLANTED_AREA,
)
survival = Share(
    "survival",
    "s_i",
    _("Survival rate"),
    typical=(10, 100),
    default=100,
    sources=PLANNED_THEN_MEASURED,
    hint=_("The share of the area where the trees take. Leave blank if the growth allows for it."),
    words=study_words.SURVIVAL,
)
planting_year = YearOfPeriod("planting_year", "y_0,i", _("Planting year"))
rotation = Years(
    "rotation",
    "r_i",
    _("Rotation length"),
    typical=(2, 120),
    hint=_("Stand age at harvest and replanting. Leave blank if there is no harvest."),
    words=_("rotation, harvest cycle, cutting cycle, harvested, felling"),
)
growth = Choice(
    "growth",
    _("Growth: input method"),
    {
        "annual": _("Constant annual growth"),
        "stem_volume": _("Yield table of stem volume"),
        "biomass": _("Yield table of biomass"),
    },
    default="annual",
    hint=_("A yield table for the region and species is best, as growth slows with age."),
)
biomass_growth = Factor(
    "biomass_growth",
    "ΔT_A,i",
    "t dm/ha/yr",
    _("Yearly growth above ground"),
    typical=(0.4, 40),
    by_year=False,
    picks=[Pick(FOREST_GROWTH_PLANTATION, "growth"), Pick(PLANTATION_GROWTH_2003, "growth")],
    sources=forest.BIOMASS_SOURCES,
    hint=_("What stems, branches and leaves gain in a year, in tonnes of dry matter (t dm)."),
    words=study_words.GROWTH,
)
yield_table = Curve(
    "yield_table",
    "Y_i",
    "m3/ha",
    _("Yield table"),
    typical=(0.3, 1500),
    other_kinds={"t dm/ha": (0.2, 900)},
    sources=Sources(
        (Source("project", _("Yield forecast made for the project")), NATIONAL), (MEASURED,)
    ),
    hint=_(
        "Standing stock per hectare by age. It starts from 0, is interpolated linearly and stays "
        "constant after the last age."
    ),
    words=study_words.VOLUME,
)
strata = Rows(
    "strata",
    _("Strata"),
    [
        trees.name,
        area,
        survival,
        planting_year,
        rotation,
        growth,
        biomass_growth,
        yield_table,
        *trees.factors,
    ],
    required=True,
    main=[trees.name, area, growth, biomass_growth, trees.root_ratio],
    hint=_(
        "A stratum is an area with one species, planting year and site quality. Add a row for each."
    ),
)
baseline_removal = Amount(
    "baseline_removal",
    "ΔC_veg,y",
    "t CO2/yr",
    _("Removals by the existing vegetation"),
    typical=(1, 200_000),
    default=0,
    sources=PROJECT_NATIONAL_INTERNATIONAL,
    hint=_("Leave blank if, without planting, the vegetation would stay as it is."),
)

since_planting = YEAR - planting_year
age = Step(
    "a_i,y",
    "yr",
    _("Stand age"),
    when(
        ~rotation.given,
        greater(since_planting + ONE_YEAR, 0),
        when(since_planting >= 0, since_planting % rotation + ONE_YEAR, 0),
    ),
)
stem_volume = Step("SV_i,y", "m3/ha", _("Stem volume"), yield_table.at(age))
biomass = Step(
    "T_A,i,y",
    "t dm/ha",
    _("Above-ground biomass"),
    growth.select(
        annual=biomass_growth * age,
        stem_volume=trees.biomass(stem_volume),
        biomass=yield_table.at(age, "t dm/ha"),
    ),
)
carbon = Step("N_i,y", "t C/ha", forest.STOCK_PER_HECTARE, trees.carbon(biomass))
stock = Step(
    "C_PRJ,y",
    "t CO2",
    _("CO₂ stock of the planted trees"),
    total(area * survival * carbon) * CO2_PER_CARBON,
)
removals = Step("ΔC_PRJ,y", "t CO2/yr", _("Project removals"), (stock - previous(stock)) / ONE_YEAR)

baseline = Step("ΔC_BSL,y", RESULT_UNIT, _("Baseline removals"), baseline_removal)
project = Step(
    "ΔC_net,y", RESULT_UNIT, _("Project removals less emissions"), removals - clearing.EMISSIONS
)
displaced_farming = forest.DisplacedFarming(project - baseline)

over_cleared = out_of_proportion(
    clearing.rows,
    total(clearing.area),
    total(area),
    "%",
    (0, 150),
    _("The area cleared is %(ratio)s of the area planted. Check both figures and their units."),
)

SHEET = Sheet(
    key="afforestation",
    subsector="1",
    sector=FOREST,
    title=_("Afforestation"),
    default_years=20,
    conditions=[
        Confirmed("not_forest", _("The land is not forest by the country's own definition.")),
        Confirmed(
            "sustainably_managed",
            _(
                "After planting, the forest is tended, by thinning for example, and managed "
                "sustainably."
            ),
        ),
        forest.FARMING_STAYS,
    ],
    sections=[
        Section(BASELINE, baseline_removal),
        Section(_("Project removals: planted trees"), strata, forest.within_period(planting_year)),
        Section(
            _("Project emissions: clearing the site"),
            clearing.rows,
            forest.within_period(clearing.year),
            clearing.ROOTS_TWICE,
            over_cleared,
        ),
        Section(LEAKAGE, displaced_farming),
    ],
    removals=True,
    baseline=baseline,
    project=project,
    leakage=displaced_farming.leakage,
    reduction_name=("ER_AR,y", _("Net anthropogenic removals")),
    ratios=[
        Ratio("per_hectare", "t CO2/ha/yr", _("Net removals per hectare planted"), per=total(area))
    ],
    example=Example(
        _("Pine and eucalyptus are planted on degraded grassland"),
        country="VN",
        years=20,
        inputs={
            "strata": [
                {
                    "name": "Pinus merkusii",
                    "area": 1800,
                    "growth": "stem_volume",
                    "yield_table": {
                        "value": [[5, 18], [10, 70], [15, 130], [20, 180]],
                        "uncertainty": 25,
                    },
                    "expansion_factor": 1.4,
                    "wood_density": {"row": "wood_densities/tropical_asia_pinus_merkusii"},
                    "root_ratio": {"row": "root_ratio/conifer_forest_plantation_50_150"},
                },
                {
                    "name": "Eucalyptus urophylla",
                    "area": 400,
                    "planting_year": 2,
                    "rotation": 12,
                    "biomass_growth": {"row": "plantation_growth_2003/asia_eucalyptus_spp_wet"},
                    "root_ratio": {"row": "root_ratio/eucalypt_plantation_under_50"},
                },
            ],
            "clearing": [
                {
                    "name": _("Grassland"),
                    "area": 900,
                    "biomass": {"row": "grassland_biomass/tropical_moist_and_wet"},
                    "root_ratio": {"row": "root_ratio/temperate_sub_tropical_tropical_grassland"},
                }
            ],
        },
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "Trees are planted on wasteland, grassland or farmland, and store carbon as they grow."
        ),
        baseline=_("the land is not planted and keeps its present vegetation"),
        boundary=_(
            "The land planted. The trees count, with their roots; soil, litter, dead wood and "
            "nitrous oxide from fertiliser do not."
        ),
        leakage=forest.LEAKAGE_NOTE,
        monitoring=forest.MONITORING,
        keywords=_("tree planting, reforestation, plantation, forestry, carbon sink, agroforestry"),
        related={
            "CDM AR-AM0001": _(
                "Divides the land by detailed maps and surveys, with a baseline for each stratum. "
                "For this sheet five to seven strata are enough."
            ),
            "CDM AR-AM0007": _(
                "Builds the baseline from land-use scenarios, and counts litter, dead wood and "
                "leakage. This sheet counts living plants, and leakage only where you enter it."
            ),
            "J-VER R003": _(
                "Requires land outside Japan's definition of forest, a forest plan and the "
                "scheme's own monitoring. This sheet has none of these conditions."
            ),
            "CAT-AR": _(
                "Is a tool for CDM afforestation and reforestation. This sheet is not meant for "
                "claiming credits."
            ),
        },
        departures=[
            forest.DRY_MATTER_DEPARTURE,
            _(
                "The original heads its table A-4 as a stock of biomass, but the figures are "
                "yearly growth and are used as such. The IPCC's newer table is offered too."
            ),
            _(
                "The original divides the difference between two surveys by the years between "
                "them. Here a yield table is interpolated, which comes to the same."
            ),
            _(
                "The original shows harvests only in a chart. Here a rotation fells the whole "
                "stand, and its carbon counts as emitted in the year of replanting."
            ),
            _(
                "The original derives baseline removals from the vegetation's stock, then sets "
                "them to 0. Here they are one figure, which is 0 unless entered."
            ),
            _(
                "For cleared vegetation the original points to table A-4, which is about trees. "
                "Here the IPCC's grassland table is offered, which the original also names."
            ),
            forest.CARBON_FRACTION_DEPARTURE,
            forest.LEAKAGE_DEPARTURE,
            forest.CONDITION_DEPARTURE,
            forest.INDEX_DEPARTURE,
        ],
        neighbours={
            "mangrove-restoration": _(
                "The trees are mangroves, which have their own growth and store carbon in the soil."
            ),
            "forest-conservation": _("The project protects an existing forest."),
        },
    ),
)
