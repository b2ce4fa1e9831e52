"""Subsector 24: wastewater is treated so that less of its organic load turns into methane."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    MEASURED,
    NO_DEFAULT,
    PLANNED_THEN_MEASURED,
    SIMILAR,
    About,
    Amount,
    Choice,
    Confirmed,
    Constant,
    Example,
    Expression,
    Factor,
    Ratio,
    Refuse,
    Section,
    Share,
    Sheet,
    Source,
    Sources,
    Step,
    Switch,
    Warn,
    when,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.checks import out_of_proportion
from methodologies.sheets.blocks.common import BASELINE, ELECTRICITY, GWP_CH4, PROJECT, FactorOrZero
from methodologies.sheets.sectors import WASTE
from methodologies.sheets.waste import common, gas, systems

SAMPLED = Sources((MEASURED, Source("similar", SIMILAR.label)))

flow = Amount(
    "flow",
    "Q_y",
    "m3/yr",
    _("Wastewater treated"),
    typical=(20_000, 1_000_000_000),
    hint=_("The mean flow, not the peak or the design capacity."),
    words=study_words.SEWAGE,
)
load_basis = Choice(
    "load_basis",
    _("Organic load indicator"),
    {"cod": _("COD (chemical oxygen demand)"), "bod": _("BOD (biochemical oxygen demand)")},
    default="cod",
    ask=True,
    hint=_(
        "Two measures of the organic matter in water; COD (by dichromate) is often about twice "
        "BOD. Use the same one for every concentration."
    ),
)
ON_COD = Constant(0.25, "t CH4/t", common.IPCC_WASTE)
published_yield = load_basis.select(cod=ON_COD, bod=Constant(0.6, "t CH4/t", common.IPCC_WASTE))
methane_yield = Factor(
    "methane_yield",
    "B_o",
    "t CH4/t",
    _("Maximum methane producing capacity"),
    typical=(0.1, 0.8),
    default=published_yield,
    method_constant=True,
    hint=_("The maximum methane generated per tonne of COD or BOD."),
)
other_basis = [
    Warn(
        methane_yield > 1.3 * published_yield,
        methane_yield,
        _(
            "This is over 30% above the default: 0.25 for COD, which is the chemical limit, or 0.6 "
            "for BOD. Check which of the two the concentrations are."
        ),
    ),
    Warn(
        load_basis.is_("bod") & (methane_yield <= ON_COD),
        methane_yield,
        _("This looks like a figure for COD. For BOD the default is 0.6."),
    ),
]
inflow = Factor(
    "inflow",
    "C_in",
    "mg/L",
    _("Influent concentration"),
    typical=(40, 120_000),
    sources=SAMPLED,
    hint=_("The yearly mean, before any treatment."),
    words=study_words.INFLUENT,
)
baseline_outflow = FactorOrZero(
    "baseline_outflow",
    "C_out,BL",
    "mg/L",
    _("Effluent concentration without the project"),
    typical=(5, 120_000),
    default=when(systems.baseline_treatment.kind.given, NO_DEFAULT, inflow),
    prominent=True,
    sources=SAMPLED,
    hint=_("After the present treatment. With none, it is that of the raw wastewater."),
)
baseline_electricity = Amount(
    "baseline_electricity",
    "EC_BL,y",
    "MWh/yr",
    _("Baseline electricity consumption"),
    typical=(1, 200_000),
    default=0,
    sources=SAMPLED,
    hint=_("Consumption of the treatment that the project replaces."),
    words=study_words.ELECTRICITY_USE,
)
project_outflow = FactorOrZero(
    "project_outflow",
    "C_out,PJ",
    "mg/L",
    _("Effluent concentration with the project"),
    typical=(1, 20_000),
    sources=PLANNED_THEN_MEASURED,
    hint=_("The yearly mean of the treated water."),
)
project_correction = common.model_correction(
    "project_correction",
    "UF_PJ",
    _("Model correction factor (project)"),
    Constant(1.12, "", common.AMS_III_H, unverified=True),
)
gas_recovery = Switch(
    "gas_recovery",
    _("Methane from treatment is recovered"),
    ask=True,
    hint=_("From an anaerobic reactor or a covered lagoon. Gas from sludge belongs to sheet 25."),
)
capture = Share(
    "capture",
    "η_cap",
    _("Methane capture rate"),
    typical=(30, 100),
    default=Constant(90, "%", common.AMS_III_H, unverified=True),
    sources=PLANNED_THEN_MEASURED,
    hint=_("The part of the treatment's methane that is collected."),
    words=study_words.CAPTURE,
)


def potential(concentration: Expression) -> Expression:
    return (flow * concentration).to("t/yr") * methane_yield


is_treated = systems.baseline_treatment.kind.given | baseline_outflow.given
baseline_treatment = Step(
    "T_BL,y",
    "t CH4/yr",
    _("Methane from treatment without the project"),
    when(
        is_treated,
        potential(inflow - baseline_outflow) * systems.baseline_treatment.mcf,
        0,
    ),
)
baseline_discharge = Step(
    "D_BL,y",
    "t CH4/yr",
    _("Methane from discharge without the project"),
    potential(baseline_outflow) * systems.baseline_discharge.mcf,
)
project_treatment = Step(
    "T_PJ,y",
    "t CH4/yr",
    _("Methane from treatment with the project"),
    potential(inflow - project_outflow) * systems.project_treatment.mcf,
)
project_discharge = Step(
    "D_PJ,y",
    "t CH4/yr",
    _("Methane from discharge with the project"),
    potential(project_outflow) * systems.project_discharge.mcf,
)
gas_use = gas.GasUse(Step("A_y", "t CH4/yr", gas.METHANE_AVAILABLE, project_treatment * capture))

avoided = Step(
    "BE_CH4,y",
    "t CO2e/yr",
    _("Baseline methane emissions"),
    (baseline_treatment + baseline_discharge) * common.baseline_correction * GWP_CH4,
)
escaping = Step(
    "PE_CH4,y",
    "t CO2e/yr",
    _("Methane emissions with the project"),
    when(
        gas_recovery.on,
        (project_treatment * (1 - capture) + project_discharge) * project_correction * GWP_CH4,
        (project_treatment + project_discharge) * project_correction * GWP_CH4,
    ),
)
baseline = avoided + baseline_electricity * common.grid.factor
project = escaping + common.own_use.emissions

dirtier = _("Treated water cannot hold more than the raw wastewater's %(inflow)s. Check both.")
no_gas = _("This treatment generates no methane, so there is none to recover. Check the treatment.")
own_electricity = common.own_use.electricity
power_for_load = out_of_proportion(
    own_electricity,
    own_electricity,
    flow * inflow,
    "MWh/t",
    (0.01, 10),
    _(
        "For the organic load of the wastewater this comes to %(ratio)s, which is "
        "unlikely. Check this figure, the flow, the concentration and their units."
    ),
)

SHEET = Sheet(
    key="wastewater",
    subsector="24",
    sector=WASTE,
    standing="reconstructed",
    title=_("Wastewater treatment"),
    conditions=[
        Confirmed("organic_load", _("The wastewater carries organic matter that can decompose.")),
        Confirmed("same_wastewater", _("The same wastewater would arise without the project.")),
    ],
    sections=[
        Section(
            _("Wastewater"), flow, load_basis, inflow, methane_yield, *other_basis, systems.edition
        ),
        Section(
            BASELINE,
            systems.baseline_treatment,
            baseline_outflow,
            Refuse(baseline_outflow > inflow, baseline_outflow, dirtier, inflow=inflow),
            systems.baseline_discharge,
            baseline_electricity,
            common.baseline_correction,
        ),
        Section(
            PROJECT,
            systems.project_treatment,
            project_outflow,
            Refuse(project_outflow > inflow, project_outflow, dirtier, inflow=inflow),
            systems.project_discharge,
            project_correction,
        ),
        Section(
            gas.GAS_USE,
            gas_recovery,
            Warn(gas_recovery.on & (systems.project_treatment.mcf <= 0), gas_recovery, no_gas),
            capture,
            gas_use,
            common.boiler,
        ),
        Section(common.OWN_USE, common.own_use, power_for_load),
        Section(ELECTRICITY, common.grid),
    ],
    baseline=when(gas_recovery.on, baseline + gas_use.displaced, baseline),
    project=when(gas_recovery.on, project + gas_use.unburnt, project),
    ratios=[
        Ratio("kwh", "kWh/m3", _("Electricity per m³ treated"), of=own_electricity, per=flow),
        Ratio("per_m3", "kg CO2e/m3", _("Reduction per m³ treated"), per=flow),
    ],
    example=Example(
        _("Sewers and an activated sludge plant replace a town's septic tanks"),
        country="PH",
        inputs={
            "flow": 14_600_000,
            "load_basis": "cod",
            "inflow": 480,
            "mcf_edition": "ipcc_2006",
            "baseline_system": "septic",
            "baseline_outflow": 240,
            "baseline_discharge": "discharge_water",
            "project_system": "aerobic_well",
            "project_outflow": 50,
            "project_discharge": "discharge_water",
            "gas_recovery": False,
            "project_electricity": 4400,
        },
    ),
    about=About(
        origin=_("Reconstructed after CDM AMS-III.H, with Tool 06 and the IPCC 2006 Guidelines"),
        typical_project=_(
            "Domestic or industrial wastewater that would have gone to septic tanks, lagoons or a "
            "river is treated aerobically, or anaerobically with methane recovery."
        ),
        baseline=_("the wastewater is treated or discharged as it would be without the project"),
        boundary=_(
            "The treatment, the water that receives its discharge, and the power plants and "
            "boilers displaced."
        ),
        leakage=common.NO_LEAKAGE,
        keywords=_("sewage, sewerage, effluent, sanitation, septic tank, lagoon, treatment plant"),
        related={
            common.AMS_III_H: _(
                "Is for recovering methane in wastewater treatment, and gives this sheet its "
                "structure. This sheet also takes treatment with no recovery, and leaves "
                "sludge to sheet 25."
            ),
            "CDM AMS-III.I": _(
                "Is for changing from anaerobic lagoons to aerobic treatment, and is listed by "
                "Climate-FIT for this subsector. Its text was not available."
            ),
        },
        departures=[
            common.RECONSTRUCTED,
            _(
                "The text of AMS-III.H was not available. Its model correction of 1.12 and its "
                "capture of 90% are unverified: confirm them in the publication."
            ),
            _("Nitrous oxide is left out, as Climate-FIT names only methane for this subsector."),
        ],
        neighbours={
            "sewerage": _(
                "A town's sewage, which now goes to septic tanks, pits or drains, gets sewers and "
                "a plant."
            ),
            "sewage-sludge": _(
                "The sludge is digested or composted. For a works that improves both the water "
                "and the sludge, make one calculation with each sheet."
            ),
        },
    ),
)
