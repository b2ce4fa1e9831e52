"""J-VER E001: a boiler burns unused Japanese wood in place of fossil fuel."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    MEASURED,
    About,
    Amount,
    Choice,
    Confirmed,
    Constant,
    Efficiency,
    Example,
    Factor,
    Ratio,
    Refuse,
    Section,
    Sheet,
    Sources,
    Step,
    Warn,
    least,
    total,
    when,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.checks import out_of_proportion
from methodologies.sheets.blocks.common import BASELINE, ELECTRICITY
from methodologies.sheets.blocks.ratios import per_energy_supplied
from methodologies.sheets.schemes import (
    common,
    monitoring,
    wood_heat,
    wood_profitability,
    wood_transport,
)
from methodologies.sheets.schemes.japan_fuels import JapanFuelList
from methodologies.sheets.sectors import SCHEMES

ELECTRICITY_RANGE = (0.1, 20_000)

replaced = JapanFuelList(
    "replaced_fuels",
    _("Fossil fuels replaced"),
    subscript="BL",
    symbol="Q",
    required=True,
    sources=Sources((MEASURED,)),
    hint=_(
        "With several fuels, enter what was burnt in the last year. For a new boiler, name the "
        "fuel that it would have burnt, or if that cannot be shown the cleanest likely one."
    ),
)
replaced_basis = Choice(
    "replaced_basis",
    _("Emission factor for several fuels"),
    {"weighted": _("Energy-weighted average"), "lowest": _("Lowest factor")},
    default="weighted",
    ask=True,
    hint=_("Take the lowest where the amounts are not known."),
)
baseline_efficiency = Efficiency(
    "baseline_efficiency",
    "η_BL",
    _("Baseline boiler efficiency"),
    typical=(50, 100),
    default=Constant(100, "%", wood_transport.J_VER),
    sources=common.MEASURED_THEN_CATALOGUE,
    hint=_("On the gross heating value. The default of 100% is the conservative choice."),
    words=study_words.BOILER_EFFICIENCY,
)
pretreatment_fuels = JapanFuelList(
    "pretreatment_fuels",
    _("Fuels for pretreatment"),
    subscript="pre",
    hint=_("For chipping, crushing and sorting, wherever that is done."),
)
pretreatment_electricity = Amount(
    "pretreatment_electricity",
    "EC_pre,y",
    "MWh/yr",
    _("Electricity for pretreatment"),
    typical=ELECTRICITY_RANGE,
    default=0,
    hint=_("For chipping, crushing and sorting, wherever that is done."),
)
auxiliary_fuels = JapanFuelList(
    "auxiliary_fuels",
    _("Auxiliary fuels"),
    subscript="aux",
    hint=_("Only what the project adds. If the earlier use is not known, enter all of it."),
)
auxiliary_electricity = Amount(
    "auxiliary_electricity",
    "EC_aux,y",
    "MWh/yr",
    _("Auxiliary electricity"),
    typical=ELECTRICITY_RANGE,
    default=0,
    hint=_("Only what the project adds. If the earlier use is not known, enter all of it."),
)
power_source = Choice(
    "power_source",
    _("Electricity source"),
    {"grid": _("Grid electricity"), "captive": _("Captive electricity")},
    default="grid",
    hint=_("Captive electricity comes from the site's own generator."),
)
electricity_factor = Factor(
    "electricity_factor",
    "CEF_grid,y",
    "t CO2/MWh",
    _("Emission factor of grid electricity"),
    typical=(0.05, 1.5),
    by_year=True,
    sources=common.SCHEME_DEFAULT,
    hint=_("From section 2.2 of the J-VER monitoring guidelines."),
    words=study_words.GRID_FACTOR,
)
plant_fuels = JapanFuelList(
    "plant_fuels",
    _("Generator fuel consumption"),
    subscript="gen",
    symbol="Q",
    required=True,
    hint=_("The generator's total annual consumption."),
)
plant_generation = Amount(
    "plant_generation",
    "EG_y",
    "MWh/yr",
    _("Generator output"),
    typical=(5, 500_000),
    positive=True,
    hint=_("Total annual generation, not only what the project uses."),
)

is_weighted = (replaced.rows.count > 1) & replaced_basis.is_("weighted")
fossil_factor = Step(
    "CEF_fossil,y",
    "t CO2/GJ",
    _("Emission factor of the fuels replaced"),
    when(is_weighted, replaced.co2 / replaced.energy, least(replaced.co2_factor)),
)
# Showing this keeps a solid fuel's amount on offer for the rule on 100 t, even with one fuel.
solid_fuel = Step(
    "Q_solid,i,y",
    "t/yr",
    _("Solid fuel replaced"),
    when(replaced.is_solid & replaced.amount.given, replaced.amount * Constant(1, "t/unit"), 0),
)
all_solid_fuel = Step("Q_solid,y", "t/yr", _("All solid fuel replaced"), total(solid_fuel))
power_factor = Step(
    "CEF_elec,y",
    "t CO2/MWh",
    _("Grid emission factor"),
    power_source.select(grid=electricity_factor, captive=plant_fuels.co2 / plant_generation),
)
pretreatment = Step(
    "PE_pre,y",
    "t CO2/yr",
    _("Emissions from pretreatment"),
    pretreatment_fuels.co2 + pretreatment_electricity * power_factor,
)
auxiliaries = Step(
    "PE_aux,y",
    "t CO2/yr",
    _("Emissions from auxiliary fuel and electricity"),
    auxiliary_fuels.co2 + auxiliary_electricity * power_factor,
)

baseline = wood_heat.HEAT * wood_heat.eligible_share * fossil_factor / baseline_efficiency

_LARGE = _(
    "This alone emits %(ratio)s of the baseline emissions. Check it, the wood "
    "burnt and their units."
)
large_emissions = [
    out_of_proportion(on, emissions, baseline, "%", (0, 30), _LARGE)
    for on, emissions in (
        (wood_transport.rows, wood_transport.EMISSIONS),
        (pretreatment_fuels.rows, pretreatment_fuels.co2),
        (pretreatment_electricity, pretreatment_electricity * power_factor),
        (auxiliary_fuels.rows, auxiliary_fuels.co2),
        (auxiliary_electricity, auxiliary_electricity * power_factor),
    )
]
no_energy = Refuse(
    is_weighted & (replaced.energy <= 0),
    replaced.rows,
    _("The amounts are all 0, so they cannot be weighted. Enter them, or take the lowest factor."),
)
too_high = Warn(
    power_factor > Constant(2, "t CO2/MWh"),
    plant_generation,
    common.GENERATOR_TOO_HIGH,
    factor=power_factor,
)

SHEET = Sheet(
    key="woody-biomass-boiler",
    version="4",
    subsector="E001",
    sector=SCHEMES,
    standing="scheme",
    title=_("Boiler fuel switch to unused wood (J-VER)"),
    conditions=[
        Confirmed("fossil_fuel_replaced", _("The wood is newly used, and replaces fossil fuel.")),
        Confirmed(
            "unused_domestic_wood",
            _("The wood is unused, grown in Japan, and neither demolition waste nor pellets."),
        ),
        *wood_profitability.CONDITIONS,
        Confirmed(
            "only_biomass",
            _("The boiler burns only biomass, and its heat is metered."),
            only=wood_heat.basis.is_("heat"),
        ),
        wood_heat.SMALL_BOILER,
    ],
    sections=[
        Section(BASELINE, replaced, no_energy, replaced_basis, baseline_efficiency),
        wood_heat.SECTION,
        wood_transport.SECTION,
        Section(
            _("Pretreatment and auxiliaries"),
            *(pretreatment_fuels, pretreatment_electricity, auxiliary_fuels, auxiliary_electricity),
            *large_emissions,
        ),
        Section(
            ELECTRICITY, power_source, electricity_factor, plant_fuels, plant_generation, too_high
        ),
        wood_profitability.SECTION,
    ],
    baseline=baseline,
    project=wood_transport.EMISSIONS + pretreatment + auxiliaries,
    also_shown=[wood_profitability.PAYBACK, (all_solid_fuel > 0, all_solid_fuel)],
    ratios=[
        Ratio("per_tonne", "t CO2/t", _("Reduction per tonne of wood"), per=wood_heat.biomass),
        per_energy_supplied(wood_heat.HEAT),
    ],
    example=Example(
        _("A hot-spring hotel heats with chips from forest thinnings instead of oil"),
        country="JP",
        inputs={
            "replaced_fuels": [{"fuel": "heavy_oil_a"}],
            "baseline_efficiency": 86,
            "biomass": {"value": 1400, "uncertainty": 10},
            "moisture": {"value": 40, "uncertainty": 15},
            "dry_heating_value": 19.8,
            "project_efficiency": 76,
            "catalogue_efficiency": False,
            "transport": [
                {
                    "name": _("Chips from the next prefecture"),
                    "fuel": "diesel",
                    "method": "economy",
                    "distance": 16_800,
                    "truck": "diesel_6000",
                    "use": "commercial",
                }
            ],
            "pretreatment_fuels": [{"fuel": "diesel", "amount": 4.2}],
            "auxiliary_electricity": 38,
            "electricity_factor": 0.44,
            "investment": 85_000_000,
            "subsidy": 42_000_000,
            "annual_saving": 11_500_000,
            "annual_running_cost": 3_200_000,
        },
    ),
    about=About(
        origin=wood_transport.J_VER,
        typical_project=_(
            "A boiler in Japan burns forest residues, thinnings or sawmill offcuts that had no "
            "use, in place of all or part of its fossil fuel."
        ),
        baseline=_("fossil fuel makes the same heat"),
        boundary=_(
            "The boiler with its auxiliaries, and the pretreatment and transport of the wood. "
            "Only fossil CO₂ counts."
        ),
        leakage=_("None is counted. Building or converting the boiler is left out."),
        keywords=_("boiler, wood chips, woody biomass, thinnings, sawmill, offset credit, J-VER"),
        related={
            "CDM AM0036": _("Is the CDM's counterpart, for biomass residues in heat boilers."),
            "J-VER E002": _("Applies instead where the wood is made into pellets."),
        },
        departures=[
            _(
                "For missed samples the original says only to correct by 30%. Here moisture goes "
                "up and heating value down, the conservative direction, for the share affected."
            ),
            _(
                "The original limits the result to domestic, unused wood in a footnote. Here "
                "that share is a factor of the equation."
            ),
            _(
                "The original also lets a generator's dirtiest fuel stand for all of them. To do "
                "so here, enter that fuel's CO₂ factor in each row."
            ),
            _("The original's symbols have Japanese subscripts, which are in English here."),
        ],
        neighbours={
            "biomass": _("The estimate is for a JICA appraisal, not for J-VER credits."),
            "coal-to-gas-boiler": _("The boiler changes from coal to gas."),
        },
        monitoring=monitoring.WOODY_BIOMASS_BOILER,
    ),
)
