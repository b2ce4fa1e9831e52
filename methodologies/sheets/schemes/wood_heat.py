"""A wood boiler's heat output: calculated from the wood, or metered."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    PLANNED_THEN_MEASURED,
    Amount,
    Checked,
    Choice,
    Constant,
    Efficiency,
    Factor,
    Note,
    Section,
    Share,
    Step,
    Switch,
    greater,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.schemes import common

basis = Choice(
    "basis",
    _("Heat output: method"),
    {"biomass": _("From wood consumption"), "heat": _("Metered heat")},
    default="biomass",
    hint=_("Metered heat is allowed only for a boiler that burns nothing but biomass."),
)
biomass = Amount(
    "biomass",
    "BFC_y",
    "t/yr",
    _("Wood consumption"),
    typical=(10, 130_000),
    weighed="wet",
    hint=_("As delivered, with its moisture."),
    words=study_words.BIOMASS_FUEL,
)
moisture = Share(
    "moisture",
    "WCF_y",
    _("Moisture content of the wood"),
    typical=(5, 70),
    sources=PLANNED_THEN_MEASURED,
    hint=_("Water as a share of the wet weight. 100% on the dry basis is 50% here."),
    words=_("moisture content, moisture, water content"),
)
dry_heating_value = Factor(
    "dry_heating_value",
    "GCV_y",
    "GJ/t",
    _("Gross heating value of oven-dry wood"),
    typical=(14, 24),
    weighed="dry",
    sources=PLANNED_THEN_MEASURED,
    positive=True,
    hint=_("Per dry tonne. Convert a value for moist wood first."),
    words=study_words.CALORIFIC_VALUE,
)
undersampled_share = Share(
    "undersampled_share",
    "u",
    _("Wood sampled less often than required"),
    typical=(1, 100),
    default=0,
    sources=PLANNED_THEN_MEASURED,
    hint=_("For this share the moisture is raised by 30% and the heating value cut by 30%."),
)
project_efficiency = Efficiency(
    "project_efficiency",
    "η_PJ",
    _("Project boiler efficiency"),
    typical=(40, 98),
    sources=common.MEASURED_THEN_CATALOGUE,
    hint=_("On the gross heating value. A catalogue value is allowed only up to 1,000 kW."),
    words=study_words.BOILER_EFFICIENCY,
)
from_catalogue = Switch(
    "catalogue_efficiency",
    _("That efficiency is a catalogue value"),
    ask=True,
    hint=_("The boiler's size is then checked against the scheme's limit."),
)
rated_output = Factor(
    "rated_output",
    "P_rated",
    "kW",
    _("Rated output of the boiler"),
    typical=(15, 100_000),
    sources=common.SPECIFICATION,
    hint=_("Of the largest boiler, if there are several."),
)
metered = Amount(
    "heat",
    "HG_y",
    "GJ/yr",
    _("Boiler heat output"),
    typical=(100, 3_000_000),
    hint=_("From a heat meter, or from the feed water, steam flow and temperature."),
    words=study_words.HEAT,
)
eligible_share = Share(
    "eligible_share",
    "s_unused",
    _("Share of domestic, unused wood"),
    typical=(5, 100),
    default=100,
    sources=PLANNED_THEN_MEASURED,
    hint=_("Imported wood, demolition waste and wood that already had a use do not count."),
)

sampled = (1 - undersampled_share) * (1 - moisture) * dry_heating_value
corrected = undersampled_share * greater(1 - 1.3 * moisture, 0) * 0.7 * dry_heating_value
as_burnt = Step("GCV_wet", "GJ/t", _("Heating value of the wood as fired"), sampled + corrected)
HEAT = Step(
    "H_y",
    "GJ/yr",
    _("Heat from the wood"),
    basis.select(biomass=biomass * as_burnt * project_efficiency, heat=metered),
)

SMALL_BOILER = Checked(
    "small_boiler",
    _("A catalogue efficiency is used only for a boiler of up to 1,000 kW."),
    rated_output <= Constant(1000, "kW"),
    project_efficiency,
    only=basis.is_("biomass") & from_catalogue.on,
)

_LARGE, _MEDIUM = Constant(1000, "t/yr"), Constant(100, "t/yr")
SECTION = Section(
    _("Wood and boiler"),
    *(basis, biomass, moisture, dry_heating_value, undersampled_share),
    *(project_efficiency, from_catalogue, rated_output, metered, eligible_share),
    Note(
        biomass >= _LARGE,
        biomass,
        _("From 1,000 t a year, measure moisture and heating value at least every month."),
    ),
    Note(
        (biomass >= _MEDIUM) & (biomass < _LARGE),
        biomass,
        _("From 100 t a year, measure moisture and heating value at least every three months."),
    ),
    Note(
        biomass < _MEDIUM,
        biomass,
        _("Under 100 t a year, measure moisture and heating value at least every six months."),
    ),
)
