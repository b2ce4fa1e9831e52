"""JCM Mongolia: coal boilers are replaced by efficient gas boilers."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.sheet import RESULT_UNIT
from methodologies.engine.vocabulary import (
    INTERNATIONAL,
    NATIONAL,
    About,
    Amount,
    Choice,
    Confirmed,
    Constant,
    Efficiency,
    Example,
    Expression,
    Factor,
    Label,
    Lookup,
    Rows,
    Section,
    Share,
    Sheet,
    Source,
    Sources,
    Step,
    Text,
    least,
    total,
    when,
)
from methodologies.factors.tables import FUELS
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.checks import out_of_proportion
from methodologies.sheets.blocks.fuels import may_be_gross, may_be_gross_by_volume
from methodologies.sheets.blocks.ratios import per_fuel_energy, share_of_baseline
from methodologies.sheets.schemes import common, monitoring, vaporizers
from methodologies.sheets.schemes.vaporizers import JCM
from methodologies.sheets.sectors import SCHEMES

GAS_PROPERTY = Sources((common.SUPPLIER, common.OWN_MEASUREMENT, NATIONAL, INTERNATIONAL))


def gas_used(key: str, symbol: str, label: Label) -> Amount:
    return Amount(
        key,
        symbol,
        "t/yr",
        label,
        typical=(5, 40_000),
        other_kinds={"Nm3/yr": (5000, 55_000_000)},
        hint=_("In the monitoring period, taken as a year. Nm³ needs a calorific value per Nm³."),
    )


reference_efficiency = Efficiency(
    "reference_efficiency",
    "η_RE",
    _("Reference boiler efficiency"),
    typical=(50, 95),
    default=Constant(85, "%", JCM),
    method_constant=True,
    sources=common.SCHEME_DEFAULT,
    hint=_("Set by the methodology: that of a new coal boiler, to be conservative."),
)
reference_co2_factor = Factor(
    "reference_co2_factor",
    "EF_fuel,RE",
    "t CO2/TJ",
    _("Reference fuel emission factor"),
    typical=(80, 120),
    default=Constant(89.5, "t CO2/TJ", JCM),
    method_constant=True,
    sources=common.SCHEME_DEFAULT,
    hint=_("Set by the methodology: the IPCC's lower limit for bituminous coal."),
)
gas = Lookup(
    "gas",
    _("Gas"),
    FUELS,
    only={"key": ["liquefied_petroleum_gases", "natural_gas"]},
    default="liquefied_petroleum_gases",
    ask=True,
)
ncv = Factor(
    "ncv",
    "NCV_gas,PJ",
    "GJ/t",
    _("Net calorific value"),
    typical=(30, 55),
    other_kinds={"MJ/Nm3": (25, 130)},
    default=gas.column("ncv", limit="lower"),
    sources=GAS_PROPERTY,
    positive=True,
    hint=_(
        "The heat from burning the gas. The default is the IPCC's lower limit, as the methodology "
        "asks."
    ),
    words=study_words.CALORIFIC_VALUE,
)
co2_factor = Factor(
    "co2_factor",
    "EF_gas,PJ",
    "t CO2/TJ",
    _("Fuel emission factor"),
    typical=(45, 75),
    default=gas.column("co2_factor", limit="upper"),
    sources=GAS_PROPERTY,
    hint=_("The default is the IPCC's upper limit, as the methodology asks."),
    words=study_words.FUEL_FACTOR,
)
metering = Choice(
    "metering",
    _("Gas metering"),
    {"per_boiler": _("For each boiler"), "total": _("For all boilers together")},
    default="per_boiler",
    hint=_("With one meter for all, the lowest efficiency applies to all the gas."),
)
total_gas = gas_used("total_gas", "TFC_PJ,p", _("Total gas consumption"))
gas_amount = gas_used("gas_amount", "FC_PJ,i,p", _("Gas consumption"))
efficiency_basis = Choice(
    "efficiency_basis",
    _("Efficiency: source"),
    {"specification": _("Manufacturer's specification"), "default": _("The default of 92%")},
    default="specification",
    hint=_("The default needs no blowdown rate."),
)
rated_efficiency = Efficiency(
    "rated_efficiency",
    "η_Spec,PJ,i",
    _("Specified efficiency"),
    typical=(75, 100),
    sources=common.SPECIFICATION,
    hint=_("On the net calorific value, without blowdown."),
    words=study_words.BOILER_EFFICIENCY,
)
blowdown = Share(
    "blowdown",
    "BR_PJ,i",
    _("Blowdown rate"),
    typical=(0.5, 20),
    sources=Sources(
        (
            *common.SPECIFICATION.appraisal,
            Source("manual", _("The site's operating manual")),
            Source("measured", _("Highest monthly figure of the old boilers, before validation")),
            Source("analysis", _("Estimate from the feed water and its treatment")),
        )
    ),
    hint=_("The share of the feed water that is drained off. Enter 0 if none is."),
)
name = Text("name", _("Boiler name"))
boilers = Rows(
    "boilers",
    _("Gas boilers"),
    [
        name,
        gas_amount,
        efficiency_basis,
        rated_efficiency,
        blowdown,
    ],
    required=True,
    main=[name, gas_amount, rated_efficiency, blowdown],
    hint=_("Add a row for each boiler, or for each group of identical boilers."),
)


def energy_of(amount: Amount) -> Expression:
    by_volume = amount.as_("Nm3/yr") * ncv.as_("MJ/Nm3")
    return when(amount.given_in("Nm3/yr"), by_volume.to("TJ/yr"), (amount * ncv).to("TJ/yr"))


efficiency = Step(
    "η_PJ,i",
    "%",
    _("Gas boiler efficiency"),
    efficiency_basis.select(
        specification=rated_efficiency * (1 - blowdown), default=Constant(92, "%", JCM)
    ),
)
boiler_energy = Step("E_PJ,i,p", "TJ/yr", _("Fuel energy input"), energy_of(gas_amount))
energy = Step(
    "E_PJ,p",
    "TJ/yr",
    _("Total gas energy input"),
    metering.select(per_boiler=total(boiler_energy), total=energy_of(total_gas)),
)
heat = Step(
    "Q_p",
    "TJ/yr",
    _("Heat supplied"),
    metering.select(per_boiler=total(boiler_energy * efficiency), total=energy * least(efficiency)),
)
gas_co2 = Step("PE_FC,p", "t CO2/yr", _("Emissions from gas combustion"), energy * co2_factor)
reference = heat / reference_efficiency * reference_co2_factor
vaporizing = out_of_proportion(
    vaporizers.metered,
    vaporizers.metered,
    energy,
    "%",
    (0.02, 10),
    _(
        "This is %(ratio)s of the energy in the gas, which is unlikely. Check both "
        "figures and their units."
    ),
)

SHEET = Sheet(
    key="coal-to-gas-boiler",
    version="01.0",
    subsector="JCM",
    sector=SCHEMES,
    standing="scheme",
    title=_("Coal boilers replaced by efficient gas boilers (JCM)"),
    conditions=[
        Confirmed(
            "replaces_coal",
            _("Existing coal boilers are replaced by boilers on natural gas or LPG."),
        ),
        Confirmed(
            "boiler_type",
            _("Steam comes from once-through boilers, and hot water from vacuum water heaters."),
        ),
        Confirmed(
            "inspected_yearly",
            _("The manufacturer, an accredited body or the person in charge services them yearly."),
        ),
    ],
    sections=[
        Section(_("Reference: a coal boiler"), reference_efficiency, reference_co2_factor),
        Section(
            _("Gas boilers"),
            gas,
            ncv,
            may_be_gross(ncv, gas),
            may_be_gross_by_volume(ncv, gas),
            co2_factor,
            metering,
            total_gas,
            boilers,
            vaporizing,
        ),
        *vaporizers.SECTIONS,
    ],
    baseline=Step(
        "RE_p",
        RESULT_UNIT,
        _("Reference emissions"),
        reference,
    ),
    project=Step("PE_p", RESULT_UNIT, _("Project emissions"), gas_co2 + vaporizers.EMISSIONS),
    leakage=Step("LE_p", RESULT_UNIT, _("Leakage"), 0),
    reduction_name=("ER_p", _("Emission reduction")),
    ratios=[share_of_baseline(reference), per_fuel_energy(energy)],
    example=Example(
        _("A dairy replaces its coal boilers by LPG boilers"),
        country="MN",
        inputs={
            "gas": "liquefied_petroleum_gases",
            "boilers": [
                {
                    "name": _("Once-through steam boiler"),
                    "gas_amount": {"value": 1150, "uncertainty": 10},
                    "rated_efficiency": 98,
                    "blowdown": 5,
                },
                {
                    "name": _("Vacuum water heater"),
                    "gas_amount": {"value": 420, "uncertainty": 10},
                    "rated_efficiency": 94,
                    "blowdown": 0,
                },
            ],
            "vaporizer_electricity": 210,
            "supply": "grid",
        },
    ),
    about=About(
        origin=JCM,
        typical_project=_(
            "A factory in Mongolia replaces its coal boilers by efficient gas boilers. The "
            "reference is a new boiler on bituminous coal, which emits less than the old ones on "
            "lignite. New or added capacity is not covered."
        ),
        baseline=_("a new coal boiler makes the same heat"),
        boundary=_("The gas boilers and their vaporizers. Only CO₂ counts."),
        leakage=_("None is counted, as the source mentions none."),
        keywords=_(
            "boiler, coal, LPG, natural gas, fuel switch, Mongolia, Joint Crediting Mechanism"
        ),
        related={
            "CDM ACM0009": _("Is the source of the reference boiler's efficiency of 85%."),
        },
        departures=[
            _(
                "The source is a presentation of the proposed methodology, whose formulas are "
                "garbled in our copy. They are rebuilt from its symbols and notes: check them "
                "against the approved text before claiming credits."
            ),
            _(
                "The original counts by monitoring period. Here a period is called a year: for "
                "another length, enter its amounts and read the result as that period's."
            ),
            _("CO₂ factors are in t CO₂/TJ, not per GJ: 0.0895 is 89.5 here."),
            _(
                "The original allows any one of its sources for the gas's figures and the "
                "blowdown rate. They are ranked here in the order in which it lists them."
            ),
        ],
        neighbours={
            "industrial-fuel-switch": _(
                "The estimate is for a JICA appraisal, not for JCM credits."
            ),
            "woody-biomass-boiler": _("The equipment is a boiler that changes to unused wood."),
        },
        monitoring=monitoring.COAL_TO_GAS_BOILER,
    ),
)
