"""Subsector 21: biomass residues are burnt for power or heat, alone or beside a fossil fuel."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    PLANNED_THEN_MEASURED,
    About,
    Amount,
    Confirmed,
    Constant,
    Efficiency,
    Example,
    Factor,
    Lookup,
    Note,
    Pick,
    Ratio,
    Section,
    Sheet,
    Step,
    Warn,
)
from methodologies.factors.tables import (
    FUELS,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import (
    ELECTRICITY,
    GWP_CH4,
    GWP_N2O,
    LEAKAGE,
    PROJECT,
)
from methodologies.sheets.blocks.electricity import GridFactor
from methodologies.sheets.blocks.fuels import CO2_FACTOR_RANGE, may_be_gross
from methodologies.sheets.blocks.ratios import overall_efficiency
from methodologies.sheets.blocks.waste_energy import SUPPLY, PowerAndHeat
from methodologies.sheets.renewables.common import DEPARTURES, RELATED, own_use, own_use_beside
from methodologies.sheets.sectors import RENEWABLES

IPCC = _("IPCC 2006 Guidelines, vol. 2, table 2.2, solid biomass")
HEAVY_LORRY = Constant(
    129, "g CO2/t km", _("CDM Tool 12 v01.1.0, heavy vehicles"), second_hand=True
)
TYPICAL_TONNES = (100, 3_000_000)
FOSSIL = ("solid", "liquid", "gas", "peat")

grid = GridFactor(
    "firm",
    hint=_(
        "When co-firing, enter the host plant's own factor. Otherwise use that of a typical or "
        "displaced plant; the country default is the last resort."
    ),
)
generation = Amount(
    "generation",
    "EG_PJ,y",
    "MWh/yr",
    _("Net generation"),
    typical=(100, 15_000_000),
    default=0,
    hint=_(
        "Electricity sent out in a year; when co-firing, by the whole plant. Leave blank for heat "
        "alone."
    ),
    words=study_words.GENERATION,
)
heat = Amount(
    "heat",
    "HG_PJ,y",
    "TJ/yr",
    _("Heat supplied"),
    typical=(1, 20_000),
    default=0,
    hint=_("Steam or hot water used per year. Leave blank for a power-only project."),
    words=study_words.HEAT,
)
supply = PowerAndHeat(generation, heat, grid.factor)
share = Efficiency(
    "biomass_share",
    "f_bio",
    _("Biomass share of fuel energy"),
    typical=(1, 100),
    default=100,
    sources=PLANNED_THEN_MEASURED,
    hint=_(
        "Below 100% only when co-firing with a fossil fuel. It is a share of energy, not of mass."
    ),
)
own = own_use(
    grid,
    _(
        "Fossil fuel for starting up and for handling the biomass. When co-firing, leave out the "
        "host plant's main fuel."
    ),
)

kind = Lookup(
    "biomass_fuel",
    _("Biomass type"),
    FUELS,
    only={"key": ("wood_wood_waste", "other_primary_solid_biomass")},
    default="wood_wood_waste",
    ask=True,
    hint=_("Bagasse, rice husk, straw and palm residues are “Other Primary Solid Biomass”."),
)
biomass = Amount(
    "biomass",
    "BR_y",
    "t/yr",
    _("Biomass consumption"),
    typical=TYPICAL_TONNES,
    weighed="wet",
    hint=_("Annual consumption as fired, including moisture."),
    words=study_words.BIOMASS_FUEL,
)
ncv = Factor(
    "biomass_ncv",
    "NCV_bio",
    "GJ/t",
    _("Net calorific value of the biomass"),
    typical=(4, 25),
    default=kind.column("ncv"),
    hint=_(
        "The heat from burning a tonne, at the same moisture as the weight. Wet biomass gives far "
        "less."
    ),
    words=study_words.CALORIFIC_VALUE,
)
methane = Factor(
    "ch4_factor",
    "EF_CH4",
    "kg CH4/TJ",
    _("CH₄ emission factor of biomass combustion"),
    typical=(1, 400),
    hint=_(
        "The CO₂ of biomass counts as 0, but its methane does count. The IPCC's range is 10 to 100."
    ),
    default=Constant(30, "kg CH4/TJ", IPCC),
    method_constant=True,
)
nitrous = Factor(
    "n2o_factor",
    "EF_N2O",
    "kg N2O/TJ",
    _("N₂O emission factor of biomass combustion"),
    typical=(0.5, 40),
    hint=_("Nitrous oxide from burning it counts too. The IPCC's range is 1.5 to 15."),
    default=Constant(4, "kg N2O/TJ", IPCC),
    method_constant=True,
)
distance = Amount(
    "haul_distance",
    "D",
    "km",
    _("Biomass transport distance (round trip)"),
    typical=(1, 1_500),
    default=0,
    hint=_("Average round trip. Leave blank if the residues arise on site."),
    words=study_words.HAUL,
)
haul_factor = Factor(
    "haul_factor",
    "EF_haul",
    "g CO2/t km",
    _("Transport emission factor"),
    typical=(10, 600),
    default=HEAVY_LORRY,
    hint=_("The default is for heavy trucks. For trucks of up to 26 t, enter 245."),
)
diverted = Amount(
    "diverted_biomass",
    "BR_div,y",
    "t/yr",
    _("Biomass diverted from other users"),
    typical=(10, 3_000_000),
    default=0,
    hint=_(
        "The part that others would have burnt, and must now replace. Leave blank if the residues "
        "are surplus."
    ),
)
replacement = Factor(
    "replacement_co2_factor",
    "EF_LE",
    "t CO2/TJ",
    _("Emission factor of their replacement fuel"),
    typical=CO2_FACTOR_RANGE,
    picks=[Pick(FUELS, "co2_factor", only={"category": FOSSIL})],
    hint=_("If it is not known, pick the fuel with the most carbon that is used in the country."),
)

energy = Step("E_bio,y", "TJ/yr", _("Biomass energy input"), biomass * ncv)
burning = Step(
    "PE_burn,y",
    "t CO2e/yr",
    _("Emissions from biomass combustion"),
    energy * (methane * GWP_CH4 + nitrous * GWP_N2O),
)
haulage = Step(
    "PE_haul,y",
    "t CO2/yr",
    _("Emissions from biomass transport"),
    biomass * distance * haul_factor,
)

efficiency = Step("η", "%", biomass.label, share * (heat + generation) / energy)
unbalanced = Warn(
    (efficiency > 1) | ((efficiency > 0) & (efficiency < 0.03)),
    biomass,
    _(
        "The electricity and heat entered are %(efficiency)s of the energy in this biomass. Check "
        "the figures and their units."
    ),
    efficiency=efficiency,
)
co_firing = Note(
    (share < 1) & ~grid.value.given,
    grid.value,
    _(
        "When co-firing, the biomass displaces the host plant's fuel. Enter that plant's own "
        "factor in place of the country default."
    ),
)
too_much = Warn(
    diverted > biomass,
    diverted,
    _("This is more than all the biomass burnt, which is %(biomass)s."),
    biomass=biomass,
)

SHEET = Sheet(
    key="biomass",
    subsector="21",
    sector=RENEWABLES,
    standing="reconstructed",
    title=_("Biomass power and heat"),
    conditions=[
        Confirmed(
            "residues",
            _(
                "The biomass is a residue of farming, forestry or industry, not a crop grown for "
                "fuel."
            ),
        ),
        Confirmed(
            "displaces_fossil",
            _("The electricity or heat would otherwise come from a grid or from fossil fuel."),
        ),
    ],
    sections=[
        Section(SUPPLY, supply, share),
        Section(
            PROJECT,
            kind,
            biomass,
            ncv,
            may_be_gross(ncv, kind),
            methane,
            nitrous,
            distance,
            haul_factor,
            own,
            *own_use_beside(own, heat + generation),
            unbalanced,
        ),
        Section(ELECTRICITY, grid, co_firing),
        Section(LEAKAGE, diverted, replacement, too_much),
    ],
    baseline=share * supply.displaced,
    project=own.emissions + haulage + burning,
    leakage=diverted * ncv * replacement,
    ratios=[
        overall_efficiency(share * (heat + generation), energy),
        Ratio("per_tonne", "t CO2e/t", _("Reduction per tonne of biomass"), per=biomass),
    ],
    example=Example(
        _("A 10 MW plant burns rice husk and sends steam to the mills"),
        country="PH",
        inputs={
            "generation": 62_000,
            "heat": 110,
            "boiler_fuel": "residual_fuel_oil",
            "boiler_efficiency": 85,
            "biomass_fuel": "other_primary_solid_biomass",
            "biomass": 88_000,
            "biomass_ncv": 13.5,
            "haul_distance": 60,
            "project_fuels": [{"fuel": "gas_diesel_oil", "amount": {"value": 70, "unit": "kL/yr"}}],
            "diverted_biomass": 2_000,
            "replacement_co2_factor": {"row": "fuels/sub_bituminous_coal"},
        },
    ),
    about=About(
        origin=_(
            "Reconstructed from the scope given in Climate-FIT 1.0, after the structure of CDM "
            "ACM0006"
        ),
        typical_project=_(
            "A power plant or factory burns residues such as bagasse, rice husk or wood waste for "
            "electricity or heat, in place of fossil fuel."
        ),
        baseline=_(
            "the same electricity and heat come from the plants and boilers that the project "
            "displaces"
        ),
        boundary=_(
            "The plant, the haulage of its biomass, and the grid or the users that it supplies."
        ),
        leakage=_(
            "If the project diverts residues from other users, the fossil fuel that they burn "
            "instead is counted. Manufacturing and transporting equipment is not."
        ),
        keywords=_(
            "bagasse, rice husk, wood chips, palm residues, co-firing, cogeneration, boiler, "
            "bioenergy, renewable"
        ),
        related={
            "CDM ACM0006": _(
                "Gives this sheet its structure, but its text was not available. This sheet claims "
                "nothing for the methane that the residues would have given off if left to decay."
            ),
            "CDM Tool 07": RELATED["CDM Tool 07"],
        },
        departures=DEPARTURES,
        neighbours={
            "industrial-fuel-switch": _("The new fuel is a fossil fuel with less carbon."),
            "waste-treatment": _(
                "Municipal waste is burnt or digested, and so kept out of a landfill."
            ),
        },
    ),
)
