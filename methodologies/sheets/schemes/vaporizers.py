"""Electricity consumption of gas vaporizers, and its emission factor, under the JCM."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    Amount,
    Choice,
    Constant,
    Efficiency,
    Factor,
    Lookup,
    Rows,
    Section,
    Source,
    Sources,
    Step,
    Text,
    Warn,
    greater,
    total,
)
from methodologies.factors.tables import FUELS
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import ELECTRICITY
from methodologies.sheets.blocks.fuels import FuelList, default_co2_factor
from methodologies.sheets.schemes.common import GENERATOR_TOO_HIGH, SPECIFICATION

JCM = _("JCM Mongolia, proposed methodology for replacing coal boilers by gas, version 01.0")
UNIT = "t CO2/MWh"

basis = Choice(
    "vaporizer_basis",
    _("Vaporizer electricity: method"),
    {"metered": _("Metered"), "rated": _("From rated power and hours")},
    default="metered",
    hint=_("A vaporizer turns liquefied gas into gas. Piped gas needs none."),
)
metered = Amount(
    "vaporizer_electricity",
    "TEC_PJ,p",
    "MWh/yr",
    _("Vaporizer electricity consumption"),
    typical=(0.5, 10_000),
    default=0,
    hint=_("Total for all vaporizers."),
)
capacity = Factor(
    "capacity",
    "RC_vp,i",
    "kW",
    _("Rated power"),
    typical=(1, 900),
    sources=SPECIFICATION,
    hint=_("The electric rating on the vaporizer's plate."),
)
days = Amount(
    "days",
    "D_vp,p",
    "day/yr",
    _("Days in the period"),
    typical=(5, 366),
    maximum=366,
    hint=_("Needed only where the hours are not monitored. Each day counts as 24 hours."),
)
hours = Amount(
    "hours",
    "OH_vp,i,p",
    "h/yr",
    _("Operating hours"),
    typical=(50, 8784),
    default=days * Constant(24, "h/day"),
    maximum=8784,
    hint=_("Leave blank if they are not monitored."),
)
name = Text("name", _("Vaporizer name"))
rows = Rows(
    "vaporizers",
    _("Vaporizers"),
    [name, capacity, hours, days],
    main=[name, capacity, hours, days],
    hint=_("Add a row for each vaporizer."),
)

supply = Choice(
    "supply",
    _("Electricity source"),
    {
        "grid": _("Grid electricity"),
        "captive": _("Captive electricity"),
        "both": _("Both grid and captive electricity"),
    },
    default="grid",
    ask=True,
    hint=_("With both, the higher of the two factors applies."),
)
grid_factor = Factor(
    "grid_factor",
    "EF_grid",
    UNIT,
    _("Emission factor of grid electricity"),
    typical=(0.05, 2),
    default=Constant(0.859, UNIT, JCM),
    by_year=True,
    sources=Sources((Source("project", _("The latest official figure at validation")),)),
    hint=_(
        "Take the latest figure at validation, and keep it from then on. The default "
        "is Mongolia's when the methodology was proposed."
    ),
    words=study_words.GRID_FACTOR,
)
captive_basis = Choice(
    "captive_basis",
    _("Captive emission factor: source"),
    {
        "value": _("The conservative default, or a figure entered"),
        "efficiency": _("From the generator's specified efficiency"),
        "measured": _("From the generator's fuel and generation"),
    },
    default="value",
    hint=_("Captive electricity comes from the site's own generator."),
)
captive_factor = Factor(
    "captive_factor",
    "EF_cap,0",
    UNIT,
    _("Captive emission factor"),
    typical=(0.2, 2),
    default=Constant(1.3, UNIT, JCM),
    method_constant=True,
    hint=_("Leave blank for the methodology's conservative default."),
)
captive_fuel = Lookup("captive_fuel", _("Generator fuel"), FUELS)
captive_efficiency = Efficiency(
    "captive_efficiency",
    "η_cap",
    _("Generator efficiency"),
    typical=(15, 60),
    sources=SPECIFICATION,
    hint=_("On the fuel's net calorific value."),
)
plant_fuels = FuelList(
    "plant_fuels",
    _("Generator fuel consumption"),
    symbol="GC",
    scenario="cap",
    required=True,
    hint=_("The generator's total annual consumption."),
)
plant_generation = Amount(
    "plant_generation",
    "EG_cap,p",
    "MWh/yr",
    _("Generator output"),
    typical=(5, 2_000_000),
    positive=True,
    hint=_("Total annual generation, not only what the project uses."),
)

electricity = Step(
    "EC_PJ,p",
    "MWh/yr",
    _("Vaporizer electricity consumption"),
    basis.select(metered=metered, rated=total(capacity * hours)),
)
fuel_factor = Step(
    "EF_fuel,cap", "t CO2/TJ", _("Fuel emission factor"), default_co2_factor(captive_fuel)
)
captive = Step(
    "EF_cap",
    UNIT,
    _("Captive emission factor"),
    captive_basis.select(
        value=captive_factor,
        efficiency=fuel_factor.to(UNIT) / captive_efficiency,
        measured=plant_fuels.co2 / plant_generation,
    ),
)
factor = Step(
    "EF_elec",
    UNIT,
    _("Grid emission factor"),
    supply.select(grid=grid_factor, captive=captive, both=greater(grid_factor, captive)),
)
EMISSIONS = Step("PE_EC,p", "t CO2/yr", _("Emissions from the vaporizers"), electricity * factor)

SECTIONS = [
    Section(_("Vaporizers"), basis, metered, rows),
    Section(
        ELECTRICITY,
        *(supply, grid_factor, captive_basis, captive_factor, captive_fuel, captive_efficiency),
        *(plant_fuels, plant_generation),
        Warn(captive > Constant(2, UNIT), plant_generation, GENERATOR_TOO_HIGH, factor=captive),
    ),
]
