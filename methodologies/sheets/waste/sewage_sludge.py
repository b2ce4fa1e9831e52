"""Subsector 25: sewage sludge is digested or composted instead of being left to rot."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    About,
    Amount,
    Cell,
    Confirmed,
    Constant,
    Example,
    Factor,
    Pick,
    Ratio,
    Section,
    Sheet,
    Step,
    Warn,
)
from methodologies.factors.tables import (
    DISPOSAL_SITE_MCF,
    WASTE_DEGRADABLE_CARBON,
    WASTE_TREATMENT_FACTORS,
    WASTEWATER_MCF,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.checks import out_of_proportion
from methodologies.sheets.blocks.common import BASELINE, ELECTRICITY, GWP_CH4, GWP_N2O, FactorOrZero
from methodologies.sheets.sectors import WASTE
from methodologies.sheets.waste import common, gas, systems

DRY_TONNES = (20, 400_000)
SLUDGES = ["sludge_domestic", "sludge_domestic_treated", "sludge_industrial"]
ANAEROBIC_SYSTEMS = Pick(WASTEWATER_MCF, "mcf", fits={"system_key": systems.ANAEROBIC})
DECOMPOSING_SHARE = Step(
    "DOC_f",
    "%",
    _("Fraction of degradable carbon that decomposes"),
    Constant(50, "%", common.TOOL_04),
)
METHANE_SHARE = Step("F", "%", _("Methane fraction of biogas"), Constant(50, "%", common.TOOL_04))


digested = Amount(
    "digested",
    "S_dig,y",
    "dry t/yr",
    _("Raw sludge digested"),
    typical=DRY_TONNES,
    default=0,
    hint=_("Dry solids only: 1,000 t of sludge with 80% water is 200."),
    words=study_words.SLUDGE,
)
composted = Amount(
    "composted",
    "S_comp,y",
    "dry t/yr",
    _("Raw sludge composted"),
    typical=DRY_TONNES,
    default=0,
    hint=_("Dry solids that are composted without being digested first."),
    words=study_words.SLUDGE,
)
composted_digestate = Amount(
    "composted_digestate",
    "S_res,y",
    "dry t/yr",
    _("Digested sludge composted"),
    typical=DRY_TONNES,
    default=0,
    hint=_("Dry solids that leave the digester and are then composted."),
    words=study_words.SLUDGE,
)
doc = Factor(
    "doc",
    "DOC_s",
    "t C/dry t",
    _("Degradable organic carbon"),
    typical=(0.1, 0.6),
    # Not the table's row, whose limits would warn of the other two figures of the hint.
    default=Constant(0.5, "t C/dry t", common.TOOL_04),
    picks=[Pick(WASTE_DEGRADABLE_CARBON, "doc_dry", {"key": SLUDGES})],
    maximum=1,
    hint=_("0.5 for untreated sewage sludge, 0.3 for treated, and 0.257 for industrial sludge."),
)
baseline_mcf = common.methane_correction(
    "baseline_mcf",
    "MCF_BL",
    _("Methane correction factor of the present disposal"),
    None,
    Pick(DISPOSAL_SITE_MCF, "mcf"),
    ANAEROBIC_SYSTEMS,
)
digester_mcf = common.methane_correction(
    "digester_mcf",
    "MCF_dig",
    _("Methane correction factor of the digester"),
    Cell(WASTEWATER_MCF, "mcf", {"key": "sludge_digester_2006"}),
    ANAEROBIC_SYSTEMS,
)
_PER_DRY_TONNE = _("Emitted per tonne of dry solids composted.")
ch4_factor = FactorOrZero(
    "ch4_factor",
    "EF_CH4",
    "kg CH4/dry t",
    _("CH₄ emission factor"),
    typical=(0.08, 25),
    default=Cell(WASTE_TREATMENT_FACTORS, "ch4_factor", {"key": "composting_dry"}),
    method_constant=True,
    hint=_PER_DRY_TONNE,
)
n2o_factor = FactorOrZero(
    "n2o_factor",
    "EF_N2O",
    "kg N2O/dry t",
    _("N₂O emission factor"),
    typical=(0.05, 2),
    default=Cell(WASTE_TREATMENT_FACTORS, "n2o_factor", {"key": "composting_dry"}),
    method_constant=True,
    hint=_PER_DRY_TONNE,
)

potential = Step(
    "L_0",
    "t CH4/dry t",
    _("Methane potential per tonne of sludge"),
    doc * DECOMPOSING_SHARE * METHANE_SHARE * common.METHANE_PER_CARBON,
)
avoided = Step(
    "BE_CH4,y",
    "t CO2e/yr",
    _("Baseline methane emissions"),
    (digested + composted) * potential * baseline_mcf * common.baseline_correction * GWP_CH4,
)
digester = gas.Digester(
    Step("Q_y", "t CH4/yr", gas.METHANE_MADE, digested * potential * digester_mcf)
)
composting = Step(
    "PE_comp,y",
    "t CO2e/yr",
    _("CH₄ and N₂O from composting"),
    (composted + composted_digestate) * (ch4_factor * GWP_CH4 + n2o_factor * GWP_N2O),
)

no_sludge = Warn(
    ~digested.given & ~composted.given,
    digested,
    _("No sludge is entered. Enter what is digested, what is composted or both."),
)
more_out_than_in = Warn(
    composted_digestate > digested,
    composted_digestate,
    _("This is more than the %(digested)s that goes into the digester. Check that both are dry."),
    digested=digested,
)
own_electricity = common.own_use.electricity
power_for_sludge = out_of_proportion(
    own_electricity,
    own_electricity,
    digested + composted,
    "MWh/dry t",
    (0.002, 3),
    _(
        "For the sludge treated this comes to %(ratio)s, which is unlikely. Check "
        "both figures and their units."
    ),
)

SHEET = Sheet(
    key="sewage-sludge",
    subsector="25",
    sector=WASTE,
    standing="reconstructed",
    title=_("Sewerage: digesting and composting sludge"),
    conditions=[
        Confirmed(
            "would_decay",
            _(
                "Without the project, the sludge decomposes in a landfill or pond, and its gas "
                "escapes."
            ),
        ),
    ],
    sections=[
        Section(_("Sludge"), digested, composted, no_sludge, doc),
        Section(BASELINE, baseline_mcf, common.baseline_correction),
        Section(_("Anaerobic digestion"), digester_mcf, digester),
        Section(gas.GAS_USE, digester.gas, common.boiler),
        Section(_("Composting"), composted_digestate, more_out_than_in, ch4_factor, n2o_factor),
        Section(common.OWN_USE, common.own_use, power_for_sludge),
        Section(ELECTRICITY, common.grid),
    ],
    baseline=avoided + digester.gas.displaced,
    project=digester.emissions + composting + common.own_use.emissions,
    ratios=[
        Ratio(
            "kwh",
            "kWh/dry t",
            _("Electricity per dry tonne of sludge"),
            of=own_electricity,
            per=digested + composted,
        ),
        Ratio(
            "per_tonne",
            "t CO2e/dry t",
            _("Reduction per dry tonne of sludge"),
            per=digested + composted,
        ),
    ],
    example=Example(
        _("A sewage works digests its sludge for power, and composts the residue"),
        country="EG",
        inputs={
            "digested": 9000,
            "doc": {"row": "waste_degradable_carbon/sludge_domestic"},
            "baseline_mcf": {"row": "disposal_site_mcf/unmanaged_deep"},
            "leak": {"row": "digester_defaults/leak_sealed_tank"},
            "to_power": 90,
            "engine_efficiency": 37,
            "flare": "enclosed",
            "composted_digestate": 5400,
            "project_electricity": 1200,
        },
    ),
    about=About(
        origin=_(
            "Reconstructed after CDM AMS-III.H, with Tools 06 and 14 and the IPCC 2006 Guidelines"
        ),
        typical_project=_(
            "The sludge of a sewage works, which would have decomposed in a landfill or a pond, is "
            "digested for biogas, composted or both."
        ),
        baseline=_(
            "the sludge decays in a landfill or pond, and any power or heat comes from other "
            "sources"
        ),
        boundary=_(
            "The plant, the disposal site avoided, and the power plants and boilers displaced."
        ),
        leakage=common.NO_LEAKAGE,
        keywords=_("sewage, sewerage, sludge, biosolids, digester, biogas, compost"),
        related={
            common.AMS_III_H: _(
                "Is for recovering methane in wastewater treatment, and is listed by "
                "Climate-FIT for sewerage too. This sheet covers the sludge, and leaves the "
                "water to sheet 24."
            ),
        },
        departures=[
            common.RECONSTRUCTED,
            _("The structure follows AMS-III.H, whose text was not available."),
            _(
                "A year's sludge is credited with all the methane that it would ever have made. "
                "Sheets 22 and 23 spread the methane over the years instead."
            ),
        ],
        neighbours={
            "sewerage": _(
                "A town's sewage, which now goes to septic tanks, pits or drains, gets sewers and "
                "a plant."
            ),
            "wastewater": _("The treatment of the water itself improves, not that of the sludge."),
            "waste-treatment": _("What is digested or composted is municipal solid waste."),
        },
    ),
)
