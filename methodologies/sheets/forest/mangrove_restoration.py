"""Supplementary: mangroves planted over several years store carbon in their wood and soil."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.sheet import RESULT_UNIT
from methodologies.engine.vocabulary import (
    MEASURED,
    NATIONAL,
    ONE_YEAR,
    PERIOD,
    PROJECT_NATIONAL_INTERNATIONAL,
    YEAR,
    About,
    Amount,
    Confirmed,
    Constant,
    Example,
    Factor,
    Lookup,
    Note,
    Ratio,
    Section,
    Share,
    Sheet,
    Source,
    Sources,
    Step,
    Warn,
    Years,
    lesser,
)
from methodologies.factors.tables import MANGROVES
from methodologies.sheets.blocks import forest, study_words
from methodologies.sheets.blocks.common import BASELINE, CO2_PER_CARBON, GWP_CH4, FactorOrZero
from methodologies.sheets.sectors import FOREST

AR_AM0014 = "CDM AR-AM0014"

climate = Lookup(
    "climate",
    _("Climate"),
    MANGROVES,
    hint=_("It supplies the growth, the mature biomass and the share of roots."),
)
area = Amount(
    "area",
    "A",
    "ha",
    _("Area planted each year"),
    typical=(2, 30_000),
    hint=_("One year's planting, not the project's total."),
    words=study_words.PLANTED_AREA,
)
planting_years = Years(
    "planting_years",
    "n",
    _("Years of planting"),
    typical=(1, 30),
    default=1,
    prominent=True,
    hint=_("The same area is planted in each, from the first year."),
)
survival = Share(
    "survival",
    "s",
    _("Survival"),
    typical=(10, 100),
    sources=Sources(
        (Source("project", _("Trials or earlier planting on this coast")), NATIONAL),
        (MEASURED, NATIONAL),
    ),
    hint=_(
        "The share of the planted area that becomes forest. Mangrove planting often fails, so "
        "there is no default."
    ),
    words=study_words.SURVIVAL,
)
growth = Factor(
    "growth",
    "G",
    "t dm/ha yr",
    _("Growth above ground"),
    typical=(0.1, 30),
    default=climate.column("growth"),
    hint=_("“t dm” is tonnes of dry matter: the weight of the trees without their water."),
    words=study_words.GROWTH,
)
mature_biomass = Factor(
    "mature_biomass",
    "B_max",
    "t dm/ha",
    _("Biomass above ground when mature"),
    typical=(3, 400),
    default=climate.column("mature_biomass"),
    hint=_("The trees stop gaining carbon when they reach this dry weight."),
    words=study_words.STANDING_BIOMASS,
)
root_ratio = Factor(
    "root_ratio",
    "R",
    "fraction",
    forest.ROOT_RATIO_LABEL,
    typical=(0.05, 2),
    default=climate.column("root_ratio"),
    hint=_("The weight of the roots divided by that of the tree above ground."),
    words=study_words.ROOT_RATIO,
)
carbon_fraction = Factor(
    "carbon_fraction",
    "CF",
    "t C/t dm",
    forest.CARBON_FRACTION_LABEL,
    typical=(0.35, 0.6),
    maximum=1,
    default=Constant(0.451, "t C/t dm", _("IPCC 2013 Wetlands Supplement, chapter 4")),
    method_constant=True,
    hint=forest.CARBON_FRACTION_HINT,
    words=study_words.CARBON_FRACTION,
)
soil_gain = FactorOrZero(
    "soil_gain",
    "ΔSOC",
    "t C/ha yr",
    _("Carbon gained by the soil"),
    typical=(0.05, 4),
    default=Constant(0.5, "t C/ha yr", AR_AM0014),
    method_constant=True,
    hint=_("The default is the CDM's cautious figure. The IPCC gives 1.62."),
)
soil_years = Years(
    "soil_years",
    "T_SOC",
    _("Years for which the soil gains carbon"),
    typical=(1, 100),
    default=Constant(20, "yr", AR_AM0014),
    method_constant=True,
    sources=PROJECT_NATIONAL_INTERNATIONAL,
    hint=_("Counted from each planting."),
)
methane = FactorOrZero(
    "methane",
    "EF_CH4",
    "kg CH4/ha yr",
    _("Methane from land that is flooded again"),
    typical=(2, 1_000),
    default=0,
    hint=_(
        "Leave blank in seawater. Where drained land is flooded again with brackish water, the "
        "IPCC gives 193.7."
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

total_area = Step("A_total", "ha", _("Total area planted"), area * planting_years / ONE_YEAR)
planted_for = Step("m_y", "yr", _("Years of planting so far"), lesser(YEAR, planting_years))
# The plantings are 1 year apart, so their gains in a year add up to one hectare's gain between
# the ages y - m and y.
youngest = YEAR - planted_for
wood = Step(
    "ΔB_y",
    "t dm/ha yr",
    _("Growth of one hectare from each planting, added up"),
    (lesser(YEAR * growth, mature_biomass) - lesser(youngest * growth, mature_biomass)) / ONE_YEAR,
)
gaining = Step(
    "k_y",
    "",
    _("Plantings whose soil still gains carbon"),
    (lesser(YEAR, soil_years) - lesser(youngest, soil_years)) / ONE_YEAR,
)
in_trees = Step(
    "ΔC_tree,y",
    "t CO2/yr",
    _("Removals by the trees"),
    area * survival * wood * (1 + root_ratio) * carbon_fraction * CO2_PER_CARBON,
)
in_soil = Step(
    "ΔC_soil,y",
    "t CO2/yr",
    _("Removals by the soil"),
    area * survival * gaining * soil_gain * CO2_PER_CARBON,
)
from_flooding = Step(
    "PE_CH4,y",
    RESULT_UNIT,
    _("Methane from flooding"),
    methane * area * planted_for / ONE_YEAR * GWP_CH4,
)


def _beyond_observed(figure: Factor, name: str) -> Warn:
    least, most = (
        Step(figure.symbol, figure.unit, figure.label, climate.column(f"{end}_{name}"))
        for end in ("least", "most")
    )
    message = _(
        "This is outside what has been observed in this climate, %(least)s to %(most)s. Check the "
        "figure and its unit."
    )
    return Warn((figure < least) | (figure > most), figure, message, least=least, most=most)


in_all = Note(
    planting_years > ONE_YEAR,
    area,
    _("Over all the years of planting, the total is %(total)s."),
    total=total_area,
)
after_the_period = Warn(
    planting_years > PERIOD,
    planting_years,
    _(
        "Planting goes on after the period ends, so the later plantings are not counted. Lengthen "
        "the period."
    ),
)

SHEET = Sheet(
    key="mangrove-restoration",
    sector=FOREST,
    standing="supplementary",
    title=_("Mangrove restoration"),
    default_years=20,
    conditions=[
        Confirmed(
            "tidal_land",
            _(
                "The land is tidal and suits mangroves, but has none now and would not regain them "
                "by itself."
            ),
        ),
        Confirmed(
            "undisturbed",
            _(
                "The project does not drain or dig out the soil, and the trees are protected from "
                "felling."
            ),
        ),
        Confirmed(
            "nothing_displaced", _("No fish ponds or farms move elsewhere because of the project.")
        ),
    ],
    sections=[
        Section(_("Planting"), climate, area, planting_years, survival, in_all, after_the_period),
        Section(
            _("Trees and soil"),
            growth,
            mature_biomass,
            root_ratio,
            carbon_fraction,
            soil_gain,
            soil_years,
            methane,
            _beyond_observed(growth, "growth"),
            _beyond_observed(mature_biomass, "biomass"),
        ),
        Section(BASELINE, baseline_removal),
    ],
    removals=True,
    baseline=Step("ΔC_BSL,y", RESULT_UNIT, _("Baseline removals"), baseline_removal),
    project=Step(
        "ΔC_net,y",
        RESULT_UNIT,
        _("Project removals less emissions"),
        in_trees + in_soil - from_flooding,
    ),
    reduction_name=("ER_y", _("Net anthropogenic removals")),
    also_shown=[total_area],
    ratios=[
        Ratio(
            "removals_per_planted_ha",
            "t CO2e/ha yr",
            _("Net removals per hectare planted"),
            per=total_area,
        )
    ],
    example=Example(
        _("Mangroves return to abandoned shrimp ponds"),
        country="ID",
        years=20,
        inputs={"climate": "tropical_wet", "area": 240, "planting_years": 4, "survival": 60},
    ),
    about=About(
        origin=_("IPCC 2013 Wetlands Supplement, chapter 4, and CDM AR-AM0014"),
        typical_project=_(
            "Mangroves are planted on a cleared coast or in abandoned ponds, and store carbon in "
            "their wood, roots and soil."
        ),
        baseline=_("the coast is not planted and keeps its present vegetation"),
        boundary=_(
            "The living trees and the soil of the planted land, and any methane from flooding it "
            "again. Dead wood and litter are left out."
        ),
        leakage=_("None is counted, on the condition that no ponds or farms move elsewhere."),
        keywords=_(
            "mangrove, mangroves, mangrove planting, blue carbon, coast, coastal forest, tidal "
            "wetland, shrimp pond, restoration"
        ),
        departures=(
            _(
                "The Wetlands Supplement's figures were read in the IPCC's database. Its text was "
                "not available."
            ),
            _(
                "The trees grow at a constant rate until they are mature. Storms and erosion count "
                "only through the survival."
            ),
        ),
        neighbours={
            "afforestation": _("The trees are planted on dry land."),
            "forest-conservation": _("The project protects mangroves that still stand."),
        },
    ),
)
