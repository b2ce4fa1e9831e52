"""Domestic credit methodology 035: a dryer is replaced by a more efficient one."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.sheet import RESULT_UNIT
from methodologies.engine.vocabulary import (
    ONE_YEAR,
    YEAR,
    About,
    Checked,
    Confirmed,
    Constant,
    Example,
    Expression,
    Section,
    Sheet,
    Step,
    Warn,
    lesser,
    when,
)
from methodologies.sheets.blocks.common import (
    BASELINE,
    CO2_PER_CARBON,
    ELECTRICITY,
    LEAKAGE,
    PROJECT,
)
from methodologies.sheets.blocks.ratios import share_of_baseline
from methodologies.sheets.schemes import dryer_inputs as given
from methodologies.sheets.schemes import monitoring
from methodologies.sheets.schemes.dryer_inputs import electricity, energy
from methodologies.sheets.sectors import SCHEMES

ratio = Step(
    "α", "", _("Efficiency improvement ratio"), given.project_intensity / given.baseline_intensity
)
from_generator = electricity.to("GJ/yr") / given.generator_efficiency
fuel_energy = Step(
    "Q_fuel,PJ",
    "GJ/yr",
    _("Fuel energy input"),
    when(
        energy.is_("fuel", "captive_fuel"),
        given.amount * given.heating_value,
        when(energy.is_("mixed"), from_generator * (1 - given.grid_share), from_generator),
    ),
)
fuel_co2 = Step(
    "EM_fuel",
    "t CO2/yr",
    _("Emissions from fuel combustion"),
    fuel_energy * given.carbon_factor * CO2_PER_CARBON,
)

# The original's steps of 0, 0.5 and 1, at 1 and 2.5 years, averaged over each year.
transition = Step(
    "f_y",
    "",
    _("Transition to the average factor"),
    when(YEAR > ONE_YEAR, lesser(YEAR / Constant(4, "yr"), 1), 0),
)
grid_carbon = Step(
    "CF_electricity,y",
    "t C/kWh",
    _("Carbon factor of grid electricity"),
    given.grid_basis.select(
        transition=given.marginal_carbon * (1 - transition) + given.average_carbon * transition,
        average=given.average_carbon,
    ),
)

old_fuel_energy = Step(
    "Q_fuel,BL",
    "GJ/yr",
    _("Baseline energy use"),
    when(energy.is_("fuel"), fuel_energy / ratio, electricity.to("GJ/yr") / ratio),
)


def project_emissions(carbon: Expression) -> Expression:
    return when(
        energy.is_("grid"),
        electricity * carbon * CO2_PER_CARBON,
        when(
            energy.is_("mixed"),
            electricity * given.grid_share * carbon * CO2_PER_CARBON + fuel_co2,
            fuel_co2,
        ),
    )


def baseline_emissions(with_project: Step) -> Expression:
    old_fuel = old_fuel_energy * given.baseline_carbon_factor * CO2_PER_CARBON
    electrified = given.replaces_fuel.on & energy.is_("grid", "captive_power", "mixed")
    return when(energy.is_("fuel"), old_fuel, when(electrified, old_fuel, with_project / ratio))


project = Step(
    "EM_PJ", RESULT_UNIT, _("Emissions after the renewal"), project_emissions(grid_carbon)
)
baseline = Step("EM_BL", RESULT_UNIT, _("Baseline emissions"), baseline_emissions(project))

project_on_average = Step(
    "EM_PJ,a",
    RESULT_UNIT,
    _("Emissions after the renewal, with the average factor"),
    project_emissions(given.average_carbon),
)
baseline_on_average = Step(
    "EM_BL,a",
    RESULT_UNIT,
    _("Baseline emissions, with the average factor"),
    baseline_emissions(project_on_average),
)
reduction_on_average = Step(
    "ER_a",
    RESULT_UNIT,
    _("Emission reduction with the average factor (trial figure for the application)"),
    baseline_on_average - project_on_average - given.leakage,
)

unlike = _(
    "The two intensities are in a ratio of %(ratio)s. Check that they are for the same unit."
)
rules = [
    *(
        Warn((ratio < 0.1) | (ratio > 3), intensity, unlike, ratio=ratio)
        for intensity in (given.baseline_intensity, given.project_intensity)
    ),
    Warn(
        energy.is_("captive_fuel") & given.replaces_fuel.on,
        given.replaces_fuel,
        _(
            "This has no effect here, as the baseline needs the dryer's electricity. Choose "
            "“Captive electricity, from the electricity used”."
        ),
    ),
    Warn(
        given.is_biomass & (given.baseline_carbon_factor <= 0),
        given.baseline_fuel,
        _("The old dryer is taken to burn biomass too, so nothing is saved. Choose its fuel."),
    ),
]

SHEET = Sheet(
    key="dryer-renewal",
    subsector="035",
    sector=SCHEMES,
    standing="scheme",
    title=_("Renewal of dryers (domestic credit scheme)"),
    conditions=[
        Checked(
            "more_efficient",
            _("The new dryer is more efficient, or it burns biomass and lowers emissions."),
            (ratio < 1)
            | (~energy.is_("grid") & given.is_biomass & (baseline > project + given.leakage)),
            given.project_intensity,
        ),
        Confirmed("old_dryer_usable", _("The old dryer could have stayed in service.")),
        Confirmed(
            "activity_measurable",
            _("The activity that drives energy use, such as the weight dried, can be measured."),
        ),
    ],
    sections=[
        Section(_("The dryer"), energy, given.replaces_fuel),
        Section(
            BASELINE, given.baseline_intensity, given.baseline_fuel, given.baseline_carbon_factor
        ),
        Section(
            PROJECT,
            *(given.project_intensity, electricity, given.grid_share, given.generator_efficiency),
            *(given.fuel, given.amount, given.heating_value, given.carbon_factor),
            *rules,
        ),
        Section(ELECTRICITY, given.grid_basis, given.marginal_carbon, given.average_carbon),
        Section(LEAKAGE, given.leakage),
    ],
    baseline=baseline,
    project=project,
    leakage=Step("LE", RESULT_UNIT, _("Leakage"), given.leakage),
    reduction_name=("ER", _("Emission reduction")),
    also_shown=[
        (energy.is_("grid", "mixed") & given.grid_basis.is_("transition"), reduction_on_average)
    ],
    ratios=[share_of_baseline(baseline)],
    example=Example(
        _("A food factory replaces an oil-fired dryer by an efficient gas-fired one"),
        country="JP",
        inputs={
            "energy": "fuel",
            "baseline_intensity": {"value": 5.2, "uncertainty": 5},
            "baseline_fuel": "heavy_oil_a",
            "project_intensity": 3.9,
            "fuel": "city_gas",
            "amount": {"value": 240, "uncertainty": 10},
        },
    ),
    about=About(
        origin=_("Japan's domestic credit scheme, methodology 035"),
        typical_project=_(
            "A dryer that still works is replaced by a more efficient one, or by one that burns "
            "biomass. The whole drying process may be improved, dewatering included."
        ),
        baseline=_("the old dryer stays in use"),
        boundary=_("The dryer, and the site's generator if it is used. Auxiliaries are outside."),
        leakage=_(
            "Measurable emissions that the project causes outside the boundary count, unplanned "
            "backup power among them. Making, carrying, installing and scrapping equipment do not."
        ),
        keywords=_("dryer, drying, kiln, heat pump, domestic credit, J-Credit"),
        departures=[
            _(
                "The original's transition function steps up at 1 and 2.5 years. Here it is "
                "averaged over each year: 0, 0.5, 0.75 and then 1."
            ),
            _(
                "The original prints no defaults. Fuels take the gross values of J-VER's table, "
                "and the grid's carbon factors must be entered."
            ),
            _(
                "For a change from fuel to electricity the original only says to adapt its "
                "equations. Here the baseline is the dryer's electricity at 3.6 MJ/kWh, divided "
                "by α, times the carbon factor of the old fuel."
            ),
        ],
        neighbours={
            "industrial-efficiency": _(
                "The estimate is for a JICA appraisal, not for domestic credits."
            ),
            "woody-biomass-boiler": _("The equipment is a boiler that changes to unused wood."),
        },
        monitoring=monitoring.DRYER_RENEWAL,
    ),
)
