"""Emissions from vegetation cleared before planting."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    MEASURED,
    NO_DEFAULT,
    ONE_YEAR,
    YEAR,
    Amount,
    Constant,
    Factor,
    Pick,
    Rows,
    Sources,
    Step,
    Text,
    Warn,
    YearOfPeriod,
    total,
    when,
)
from methodologies.factors.tables import GRASSLAND_BIOMASS, LAND_USE_BIOMASS, ROOT_RATIO
from methodologies.sheets.blocks import forest, study_words
from methodologies.sheets.blocks.common import CLIMATE_FIT, CO2_PER_CARBON, FactorOrZero

name = Text("name", _("Vegetation type"), hint=_("Grassland or shrubs, for example."))
area = Amount(
    "area",
    "A_org,i",
    "ha",
    _("Area cleared"),
    typical=(1, 200_000),
    sources=Sources((MEASURED,)),
    hint=_("From aerial photographs, satellite images or a land-use map."),
    words=_("area cleared, cleared, clearing, site preparation, removed"),
)
year = YearOfPeriod("year", "py_i", _("Clearing year"))
biomass = FactorOrZero(
    "biomass",
    "V_A,i",
    "t dm/ha",
    _("Above-ground biomass cleared"),
    typical=(0.3, 100),
    picks=[Pick(GRASSLAND_BIOMASS, "above_ground"), Pick(LAND_USE_BIOMASS, "biomass")],
    hint=_(
        "Perennial grass, shrubs and tree crops, in tonnes of dry matter (t dm). Annual crops "
        "count as 0."
    ),
)
includes_roots = biomass.picked_from(LAND_USE_BIOMASS)
root_ratio = FactorOrZero(
    "root_ratio",
    "R_org,i",
    "",
    forest.ROOT_RATIO_LABEL,
    typical=(0.05, 11),
    default=when(includes_roots, 0, NO_DEFAULT),
    picks=[Pick(ROOT_RATIO, "root_ratio")],
    hint=_(
        "Grass has more biomass below ground than above. Use 0 if the biomass already includes "
        "roots."
    ),
)
carbon_fraction = Factor(
    "carbon_fraction",
    "CF_org,i",
    "t C/t dm",
    forest.CARBON_FRACTION_LABEL,
    typical=(0.35, 0.6),
    default=Constant(0.5, "t C/t dm", CLIMATE_FIT),
    method_constant=True,
    maximum=1,
    hint=forest.CARBON_FRACTION_HINT,
    words=study_words.CARBON_FRACTION,
)
rows = Rows(
    "clearing",
    _("Vegetation cleared for planting"),
    [name, area, year, biomass, root_ratio, carbon_fraction],
    main=[name, area, biomass, root_ratio],
    hint=_("Its carbon is emitted in the year of clearing. Leave empty for bare land."),
)

stock = Step(
    "C_RMV,i",
    "t CO2",
    _("CO₂ stock of the cleared vegetation"),
    area * biomass * (1 + root_ratio) * carbon_fraction * CO2_PER_CARBON,
)
released = Step(
    "C_RMV,i,y",
    "t CO2/yr",
    _("Emissions from clearing"),
    when((year <= YEAR) & (year >= YEAR), stock / ONE_YEAR, 0),
)
EMISSIONS = Step("GHG_PRJ,y", "t CO2/yr", _("Project emissions"), total(released))

ROOTS_TWICE = Warn(
    includes_roots & (root_ratio > 0),
    root_ratio,
    _("The selected biomass already includes roots. Leave this blank to avoid double counting."),
)
