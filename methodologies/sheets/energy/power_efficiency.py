"""Subsector 13: a thermal power plant makes the same electricity from less fuel."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    MEASURED,
    PLANNED_THEN_MEASURED,
    About,
    Amount,
    Checked,
    Confirmed,
    Efficiency,
    Example,
    Lookup,
    Pick,
    Ratio,
    Section,
    Sheet,
    Source,
    Sources,
    Step,
)
from methodologies.factors.tables import FUELS, POWER_PLANT_EFFICIENCY
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import (
    BASELINE,
    CLIMATE_FIT,
    EQUIPMENT_LEAKAGE,
    GENERAL,
    PROJECT,
    facility,
)
from methodologies.sheets.blocks.fuels import FUEL_HINT, IPCC_DEFAULTS, co2_factor_of
from methodologies.sheets.blocks.ratios import share_of_baseline
from methodologies.sheets.sectors import ENERGY

generation = Amount(
    "generation",
    "EG_PJ,y",
    "MWh/yr",
    _("Net generation with the project"),
    typical=(20_000, 30_000_000),
    hint=_(
        "Annual electricity sent out, net of auxiliary consumption. The baseline uses the same "
        "amount."
    ),
    words=study_words.GENERATION,
)
fuel = Lookup("fuel", _("Fuel"), FUELS, hint=FUEL_HINT)
co2_factor = co2_factor_of(fuel, "co2_factor", "COEF_i", _("Fuel emission factor"))
before = Efficiency(
    "baseline_efficiency",
    "η_BL,y",
    _("Efficiency without the project"),
    typical=(15, 60),
    hint=_("Net efficiency: electricity sent out divided by the fuel's net calorific value (LHV)."),
    sources=Sources(
        (MEASURED, Source("design", _("Design value of the plant"))),
        new_facility=Sources(
            (Source("project", _("Records of one or two typical aged plants in the region")),)
        ),
    ),
    words=study_words.PLANT_EFFICIENCY,
)
after = Efficiency(
    "project_efficiency",
    "η_PJ,y",
    _("Efficiency with the project"),
    typical=(25, 65),
    hint=_("On the same basis as the efficiency without the project."),
    sources=PLANNED_THEN_MEASURED,
    picks=[Pick(POWER_PLANT_EFFICIENCY, "efficiency")],
    words=study_words.PLANT_EFFICIENCY,
)

baseline_factor = Step("EF_BL,y", "t CO2/MWh", _("Baseline emission factor"), co2_factor / before)
project_factor = Step("EF_PJ,y", "t CO2/MWh", _("Project emission factor"), co2_factor / after)

SHEET = Sheet(
    key="power-efficiency",
    subsector="13",
    sector=ENERGY,
    title=_("Thermal power: higher efficiency"),
    conditions=[
        Checked(
            "more_efficient",
            _("The project plant is more efficient than the baseline plant."),
            after > before,
            after,
        ),
        Confirmed("grid_connected", _("The plant supplies a grid.")),
        Confirmed("no_cogeneration", _("The plant is not a cogeneration plant.")),
        Confirmed(
            "same_fuel",
            _("As a rule, the fuel does not change."),
            only=facility.is_("existing"),
        ),
    ],
    sections=[
        Section(GENERAL, facility, generation, fuel, co2_factor),
        Section(BASELINE, before),
        Section(PROJECT, after),
    ],
    baseline=generation * baseline_factor,
    project=generation * project_factor,
    ratios=[
        Ratio(
            "project_intensity",
            "g CO2/kWh",
            _("CO₂ per kWh with the project"),
            of=generation * project_factor,
            per=generation,
        ),
        share_of_baseline(generation * baseline_factor),
    ],
    example=Example(
        _("A gas-fired steam plant is replaced by a combined cycle"),
        country="BD",
        inputs={
            "generation": 1_800_000,
            "fuel": "natural_gas",
            "baseline_efficiency": 31,
            "project_efficiency": 57,
        },
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "A new high-efficiency thermal plant, or the rehabilitation or conversion of an old "
            "one, so that each megawatt-hour takes less fuel."
        ),
        baseline=_(
            "the same electricity is generated at the lower efficiency of a plant without the "
            "project"
        ),
        boundary=_("The generating plant on the project's site."),
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_(
            "thermal power, thermal power plant, combined cycle, gas turbine, supercritical, coal, "
            "coal power, gas power, rehabilitation"
        ),
        related={
            "CDM AM0061": _(
                "Covers only plants with ten years of operation and five of data. This sheet "
                "also takes new plants, and needs only an average or typical year."
            ),
            "CDM AM0062": _(
                "Covers only turbine retrofits, with each turbine metered. This sheet treats the "
                "plant as a whole."
            ),
            "CDM ACM0013": _(
                "Works from the fuel burnt, and requires the baseline fuel to dominate the grid. "
                "This sheet works from efficiencies and has no such condition."
            ),
            "CDM AMS-II.B": _(
                "Is limited to savings of 60 GWh a year and includes heat. This sheet has no "
                "limit and covers electricity only."
            ),
            "J-MRV004": _(
                "Takes the average of all the country's plants as the baseline. This sheet takes "
                "the old plant itself, or one or two typical aged plants."
            ),
        },
        departures=[
            _(
                "The original multiplies a factor in t CO₂/TJ by 3.6 GJ/MWh, which gives a figure "
                "1,000 times too large. Here the constant is 0.0036 TJ/MWh."
            ),
            IPCC_DEFAULTS,
            _(
                "The European Investment Bank's efficiencies of new plants, offered for the "
                "project plant, are not in the original."
            ),
        ],
        neighbours={
            "power-fuel-switch": _("The plant changes to a fuel with less carbon."),
            "power-waste-energy": _("The plant's waste heat is recovered for power or heat."),
        },
    ),
)
