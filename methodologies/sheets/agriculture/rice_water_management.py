"""Supplementary: paddies that are drained during the crop make less methane."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    MEASURED,
    NATIONAL,
    PLANNED,
    About,
    Amount,
    Confirmed,
    Example,
    Expression,
    Factor,
    Label,
    Lookup,
    Ratio,
    Rows,
    Section,
    Sheet,
    Sources,
    Step,
    Text,
    total,
)
from methodologies.factors.tables import RICE_AMENDMENTS, RICE_PRE_SEASON, RICE_REGIONS, RICE_WATER
from methodologies.sheets.blocks.common import GWP_CH4, GWP_N2O, N2O_PER_NITROGEN, FactorOrZero
from methodologies.sheets.blocks.ratios import share_of_baseline
from methodologies.sheets.sectors import AGRICULTURE

FARM_PRACTICE = Sources((PLANNED, NATIONAL), (MEASURED, NATIONAL))
_SCALING_HINT = _("Methane relative to the IPCC's reference paddy, which counts as 1.")

region = Lookup(
    "region",
    _("Region"),
    RICE_REGIONS,
    default="world",
    ask=True,
    hint=_("It supplies the daily methane and the length of the season."),
)
daily_methane = Factor(
    "daily_methane",
    "EF_c",
    "kg CH4/ha day",
    _("Daily methane of a flooded paddy"),
    typical=(0.2, 6),
    default=region.column("daily_methane"),
    hint=_("For a field that is always flooded during the crop, with no straw or manure."),
)

name = Text("name", _("Crop or area"), hint=_("Such as dry season or wet season."))
area = Amount(
    "area",
    "A_i,y",
    "ha/yr",
    _("Area harvested"),
    typical=(20, 2_000_000),
    hint=_("Each crop counts: 100 ha cropped twice a year is 200."),
    words=_("harvested area, cropped area, irrigated area, command area, paddy, rice, dry season"),
)
days = Factor(
    "days",
    "t_i",
    "day",
    _("Growing season"),
    typical=(60, 240),
    maximum=366,
    default=region.column("days"),
    hint=_("From planting to harvest, for one crop."),
    words=_("growing season, growing period, cultivation period, crop duration"),
)
pre_season = Lookup(
    "pre_season",
    _("Water before the crop"),
    RICE_PRE_SEASON,
    default="dry_under_180",
    ask=True,
    hint=_(
        "With two crops a year, the field is usually unflooded for under 180 days. That is the "
        "IPCC's reference case."
    ),
)
pre_season_factor = Factor(
    "pre_season_factor",
    "SF_p,i",
    "fraction",
    _("Scaling factor for water before the crop"),
    typical=(0.3, 3),
    default=pre_season.column("factor"),
    hint=_SCALING_HINT,
)
amendment_rate = Amount(
    "amendment_rate",
    "ROA_i",
    "t/ha",
    _("Straw or manure added"),
    typical=(0.1, 40),
    default=0,
    sources=FARM_PRACTICE,
    hint=_("For each crop. Dry weight for straw, and fresh weight for the rest."),
)
amendment = Lookup("amendment", _("Kind of straw or manure"), RICE_AMENDMENTS)
amendment_factor = Factor(
    "amendment_factor",
    "CFOA_i",
    "ha/t",
    _("Effect on methane, relative to fresh straw"),
    typical=(0.05, 1.5),
    default=amendment.column("factor"),
    method_constant=True,
)
nitrogen = Amount(
    "nitrogen",
    "F_N,i",
    "kg N/ha",
    _("Nitrogen fertiliser"),
    typical=(5, 400),
    default=0,
    sources=FARM_PRACTICE,
    hint=_(
        "The nitrogen alone, for each crop. Draining turns more of it into nitrous oxide (N₂O), "
        "which offsets part of the saving."
    ),
    words=_("nitrogen, fertiliser, application rate"),
)


class Regime:
    """How a scenario manages the water during the crop, and the two factors that follow."""

    def __init__(
        self, scenario: str, subscript: str, labels: tuple[Label, Label, Label], hint: Label = ""
    ) -> None:
        water, scaling, n2o = labels
        self.water = Lookup(f"{scenario}_water", water, RICE_WATER, hint=hint)
        self.scaling = FactorOrZero(
            f"{scenario}_scaling",
            f"SF_w,{subscript},i",
            "fraction",
            scaling,
            typical=(0.03, 1.5),
            default=self.water.column("factor"),
            hint=_SCALING_HINT,
        )
        self.n2o = FactorOrZero(
            f"{scenario}_n2o",
            f"EF_N2O,{subscript},i",
            "t N2O-N/t N",
            n2o,
            typical=(0.0005, 0.03),
            maximum=1,
            default=self.water.column("n2o_factor"),
            method_constant=True,
            hint=_("The share of the fertiliser's nitrogen that escapes as N₂O."),
        )


before = Regime(
    "baseline",
    "BL",
    (
        _("Water without the project"),
        _("Methane scaling factor without the project"),
        _("N₂O factor without the project"),
    ),
)
after = Regime(
    "project",
    "PJ",
    (
        _("Water with the project"),
        _("Methane scaling factor with the project"),
        _("N₂O factor with the project"),
    ),
    hint=_("Alternate wetting and drying (AWD) lets the field dry several times during the crop."),
)
asked = [name, area, before.water, after.water, pre_season, nitrogen]
fields = Rows(
    "fields",
    _("Paddies"),
    [
        *asked,
        days,
        amendment_rate,
        amendment,
        amendment_factor,
        pre_season_factor,
        before.scaling,
        after.scaling,
        before.n2o,
        after.n2o,
    ],
    required=True,
    main=asked,
    hint=_("One row for each crop or area that is managed differently."),
)

flooded_methane = Step(
    "M_i,y",
    "t CH4/yr",
    _("Methane if always flooded during the crop"),
    area
    * days
    * daily_methane
    * pre_season_factor
    * (1 + amendment_rate * amendment_factor) ** 0.59,
)


def _emissions(regime: Regime, symbol: str, methane: Label, n2o: Label) -> Expression:
    from_water = total(flooded_methane * regime.scaling) * GWP_CH4
    from_fertiliser = total(area * nitrogen * regime.n2o) * N2O_PER_NITROGEN * GWP_N2O
    return Step(f"{symbol}_CH4,y", "t CO2e/yr", methane, from_water) + Step(
        f"{symbol}_N2O,y", "t CO2e/yr", n2o, from_fertiliser
    )


baseline = _emissions(before, "BE", _("Methane without the project"), _("N₂O without the project"))

SHEET = Sheet(
    key="rice-water-management",
    sector=AGRICULTURE,
    standing="supplementary",
    title=_("Rice: irrigation and alternate wetting and drying"),
    conditions=[
        Confirmed(
            "existing_paddies",
            _(
                "The land already grows rice in the seasons entered. New paddies and added crops "
                "add methane, and are not covered."
            ),
        ),
        Confirmed("same_harvest", _("The change in water does not lower the harvest.")),
    ],
    sections=[Section(_("Rice cultivation"), region, fields, daily_methane)],
    baseline=baseline,
    project=_emissions(after, "PE", _("Methane with the project"), _("N₂O with the project")),
    ratios=[
        Ratio(
            "reduction_per_harvested_ha",
            "t CO2e/ha",
            _("Reduction per hectare harvested"),
            per=total(area),
        ),
        share_of_baseline(baseline),
    ],
    example=Example(
        _("Repaired canals let an irrigation scheme drain its paddies"),
        country="BD",
        inputs={
            "region": "south_asia",
            "fields": [
                {
                    "name": _("Dry season"),
                    "area": 8_500,
                    "baseline_water": "continuous",
                    "project_water": "multiple_drainage",
                    "pre_season": "dry_under_180",
                    "nitrogen": 120,
                },
                {
                    "name": _("Wet season"),
                    "area": 6_000,
                    "baseline_water": "continuous",
                    "project_water": "single_drainage",
                    "pre_season": "dry_under_180",
                    "nitrogen": 70,
                },
            ],
        },
    ),
    about=About(
        origin=_("IPCC 2019 Refinement, volume 4, equations 5.1 to 5.3 and table 11.1"),
        typical_project=_(
            "Better irrigation lets farmers drain their paddies during the crop, so the soil makes "
            "less methane."
        ),
        baseline=_("the paddies keep their present water regime"),
        boundary=_(
            "The paddies' methane, and the direct N₂O of their fertiliser. Pumping and soil carbon "
            "are left out."
        ),
        leakage=_("None is counted, as the same land grows the same crop."),
        keywords=_(
            "rice, paddy, irrigation, alternate wetting and drying, AWD, intermittent irrigation, "
            "mid-season drainage, continuous flooding, dry-season rice, water management, "
            "agriculture, farming"
        ),
        neighbours={
            "solar-pv": _("Solar panels supply the irrigation pumps."),
            "biomass": _("Rice husks or straw are burnt for power or heat."),
        },
    ),
)
