"""Blocks of both forest sheets: a stratum's trees, and leakage from displaced farming."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    INTERNATIONAL,
    MEASURED,
    NATIONAL,
    ONE_YEAR,
    PERIOD,
    PLANNED,
    PROJECT_NATIONAL_INTERNATIONAL,
    Block,
    Cell,
    Confirmed,
    Expression,
    Factor,
    Monitored,
    Pick,
    Share,
    Source,
    Sources,
    Step,
    Text,
    Warn,
    Years,
    greater,
    previous,
    running_sum,
)
from methodologies.factors.tables import (
    BIOMASS_EXPANSION,
    CARBON_FRACTION,
    ROOT_RATIO,
    WOOD_DENSITIES,
)
from methodologies.sheets.blocks import study_words

ROOT_RATIO_LABEL = _("Root-to-shoot ratio")
CARBON_FRACTION_LABEL = _("Carbon fraction")
CARBON_FRACTION_HINT = _("Carbon as a fraction of dry matter.")
STOCK_PER_HECTARE = _("Carbon stock per hectare")

_ANY_SPECIES = Source("any_species", _("0.5 for any species"))
BIOMASS_SOURCES = Sources((PLANNED, NATIONAL, INTERNATIONAL), (MEASURED, NATIONAL, INTERNATIONAL))

FARMING_STAYS = Confirmed(
    "farming_stays", _("Less than half of the cropland is displaced to land outside the project.")
)

MONITORING = (
    Monitored(
        _("Forested area"),
        _("Satellite images, for example"),
        _("Once after completion, when the project's effect can be seen"),
    ),
    Monitored(
        _("Stem volume or biomass"),
        _("Measurement in sample plots, managed like the rest of the land"),
        _("With the area; in the long term, 2 to 3, 5 and 10 years after planting, for example"),
    ),
    Monitored(_("The baseline"), _("Fixed at the appraisal value"), _("Not monitored")),
)
LEAKAGE_NOTE = _(
    "None is counted unless people, crops or livestock are displaced and forest is cleared "
    "elsewhere. In that case a share of the cumulative result is deducted."
)
DRY_MATTER_DEPARTURE = _(
    "The original's tables of symbols give biomass in t C/ha in places. Its equations need dry "
    "matter, so biomass is in t dm/ha here."
)
CARBON_FRACTION_DEPARTURE = _(
    "The carbon fraction of trees defaults to 0.47, from the original's table A-3. Its last "
    "resort of 0.5 can be entered."
)
LEAKAGE_DEPARTURE = _(
    "The original mentions a leakage of 15% but gives no equation. Here the share applies to the "
    "change in the cumulative result while that is positive, so no tonne is charged twice."
)
CONDITION_DEPARTURE = _(
    "The limit on displaced cropland stands in the original's note on leakage. "
    "Here it is a condition to confirm."
)
INDEX_DEPARTURE = _(
    "Every row has the index i here, where the original also uses j and k. Carbon above and below "
    "ground is calculated in one step."
)


def within_period(year: Years) -> Warn:
    message = _(
        "This is after the last year of the period, so the row has no effect. Correct the year, or "
        "extend the period."
    )
    return Warn(year > PERIOD, year, message)


class Trees:
    """The columns that turn a stratum's stem volume into biomass, and its biomass into carbon."""

    def __init__(self) -> None:
        self.name = Text(
            "name", _("Stratum name"), hint=_("The species or forest type, for example.")
        )
        self.expansion_factor = Factor(
            "expansion_factor",
            "BEF_i",
            "",
            _("Biomass expansion factor"),
            typical=(1, 9),
            picks=[Pick(BIOMASS_EXPANSION, "expansion_factor")],
            positive=True,
            hint=_("Converts stem biomass to above-ground biomass. It is highest in young stands."),
            words=_("biomass expansion factor, expansion factor, BEF"),
        )
        self.wood_density = Factor(
            "wood_density",
            "WD_i",
            "t dm/m3",
            _("Wood density"),
            typical=(0.1, 1.3),
            picks=[Pick(WOOD_DENSITIES, "density")],
            positive=True,
            hint=_("Dry weight of a cubic metre of fresh wood. Search by the scientific name."),
            words=_("wood density, basic density, specific gravity, density"),
        )
        self.root_ratio = Factor(
            "root_ratio",
            "R_i",
            "",
            ROOT_RATIO_LABEL,
            typical=(0.05, 5),
            picks=[Pick(ROOT_RATIO, "root_ratio")],
            hint=_("Below-ground divided by above-ground dry biomass: about 0.2 to 0.5."),
            words=study_words.ROOT_RATIO,
        )
        self.carbon_fraction = Factor(
            "carbon_fraction",
            "CF_i",
            "t C/t dm",
            CARBON_FRACTION_LABEL,
            typical=(0.35, 0.6),
            default=Cell(CARBON_FRACTION, "carbon_fraction", {"key": "default"}),
            method_constant=True,
            picks=[Pick(CARBON_FRACTION, "carbon_fraction")],
            sources=Sources((*PROJECT_NATIONAL_INTERNATIONAL.appraisal, _ANY_SPECIES)),
            maximum=1,
            hint=CARBON_FRACTION_HINT,
            words=study_words.CARBON_FRACTION,
        )
        self.factors = [
            self.expansion_factor,
            self.wood_density,
            self.root_ratio,
            self.carbon_fraction,
        ]

    def biomass(self, stem_volume: Expression) -> Expression:
        return stem_volume * self.expansion_factor * self.wood_density

    def carbon(self, biomass: Expression) -> Expression:
        """Carbon in the whole trees, roots included, from their above-ground biomass."""
        return biomass * (1 + self.root_ratio) * self.carbon_fraction


class DisplacedFarming(Block):
    """Leakage follows the cumulative gain, so regrowth after a harvest is not charged twice."""

    def __init__(self, yearly_gain: Expression) -> None:
        share = Share(
            "leakage_share",
            "LF",
            _("Leakage rate"),
            typical=(1, 50),
            default=0,
            hint=_(
                "Leave blank unless farming or grazing moves out and clears forest elsewhere. Use "
                "15% where at least 10% of the cropland is displaced."
            ),
            words=_("leakage, displacement, activity shifting"),
        )
        gain = Step("G_y", "t CO2/yr", _("Result before leakage"), yearly_gain)
        so_far = Step(
            "cumG_y", "t CO2", _("Cumulative result before leakage"), greater(running_sum(gain), 0)
        )
        self.members = [share]
        self.leakage = share * (so_far - previous(so_far)) / ONE_YEAR
