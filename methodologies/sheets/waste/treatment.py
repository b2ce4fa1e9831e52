"""Subsector 23: waste is composted, digested or burnt, and so makes no methane in a landfill."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    About,
    Confirmed,
    Example,
    Note,
    Ratio,
    Section,
    Share,
    Sheet,
    Step,
)
from methodologies.sheets.blocks.common import BASELINE, ELECTRICITY, GWP_CH4, PROJECT
from methodologies.sheets.sectors import WASTE
from methodologies.sheets.waste import common, decay, processes
from methodologies.sheets.waste.processes import composition, digester, process, waste

already_destroyed = Share(
    "already_destroyed",
    "AF",
    _("Methane destroyed without the project"),
    typical=(1, 80),
    default=0,
    hint=_("The share of its methane that the disposal site captures and burns."),
)

landfill = decay.Decay(composition, waste, default_correction=decay.DIVERTED_WASTE_CORRECTION)
avoided = Step(
    "BE_CH4,y",
    "t CO2e/yr",
    _("Baseline methane emissions"),
    landfill.methane * (1 - already_destroyed) * (1 - decay.oxidation) * GWP_CH4,
)
baseline = process.select(
    composting=avoided,
    digestion=avoided + digester.gas.displaced,
    incineration=avoided + processes.incinerator_displaces,
)
own_use = common.own_use.emissions
project = process.select(
    composting=processes.gases + own_use,
    digestion=digester.emissions + own_use,
    incineration=processes.fossil_co2 + processes.gases + own_use,
)
slow_start = Note(
    baseline < project,
    waste,
    _(
        "The reduction is negative in some years. Treatment emits at once, while the methane "
        "avoided builds up over the years, so choose a period as long as the plant's life."
    ),
)

SHEET = Sheet(
    key="waste-treatment",
    subsector="23",
    sector=WASTE,
    standing="reconstructed",
    title=_("Waste treatment: composting, digestion, incineration"),
    default_years=10,
    conditions=[
        Confirmed(
            "would_be_landfilled", _("Without the project, the waste goes to a disposal site.")
        ),
    ],
    sections=[
        Section(_("Waste"), process, waste, slow_start, composition),
        Section(BASELINE, landfill, already_destroyed),
        Section(PROJECT, *processes.INPUTS),
        Section(_("Power and heat supplied"), *processes.ENERGY_INPUTS),
        Section(common.OWN_USE, common.own_use, *processes.PER_TONNE_RULES),
        Section(ELECTRICITY, common.grid),
    ],
    baseline=baseline,
    project=project,
    ratios=[
        Ratio("per_tonne", "t CO2e/t", _("Reduction per tonne of waste"), per=waste),
        Ratio(
            "kwh",
            "kWh/t",
            _("Electricity supplied per tonne of waste"),
            of=processes.generation,
            per=waste,
        ),
        Ratio("biogas", "m3/t", _("Biogas per tonne of waste"), of=processes.biogas, per=waste),
        Ratio(
            "avoided",
            "t CO2e/t",
            _("Landfill methane avoided per tonne of waste"),
            of=avoided,
            per=waste,
        ),
    ],
    example=Example(
        _("Market and household waste is composted instead of dumped"),
        country="LK",
        years=10,
        inputs={
            "process": "composting",
            "waste": 36_500,
            "composition": [
                {"type": "food", "share": 68},
                {"type": "garden", "share": 14},
                {"type": "paper", "share": 7},
                {"type": "plastics", "share": 4},
                {"type": "other", "share": 7},
            ],
            "climate": "tropical_wet",
            "site": "unmanaged_deep",
            "project_electricity": 320,
            "project_fuels": [{"fuel": "gas_diesel_oil", "amount": {"value": 60, "unit": "kL/yr"}}],
        },
    ),
    about=About(
        origin=_(
            "Reconstructed from CDM ACM0022 and Tools 04, 06 and 14, and the IPCC 2006 Guidelines"
        ),
        typical_project=_(
            "A plant composts, digests or burns waste that would have decomposed in a disposal "
            "site. It may also supply power or heat."
        ),
        baseline=_(
            "the waste decays in a disposal site, and any power or heat comes from other sources"
        ),
        boundary=_(
            "The plant, the disposal site avoided, and the power plants and boilers displaced."
        ),
        leakage=_(
            "None is counted apart. Methane from digestate is a project emission here. If waste "
            "is carried further than before, add that fuel to the project's."
        ),
        keywords=_(
            "compost, biogas, incinerator, waste to energy, garbage, rubbish, solid waste, food "
            "waste"
        ),
        related={
            "CDM ACM0022": _(
                "Is the basis for these equations. This sheet covers three processes, one in each "
                "calculation."
            ),
            "CDM AMS-III.F": _(
                "Is for composting, and is listed by Climate-FIT for this subsector. Its text was "
                "not available."
            ),
        },
        departures=[
            common.RECONSTRUCTED,
            decay.DECAY_DEPARTURE,
            _(
                "Only the methane avoided within the period counts. The first years can "
                "therefore be negative, and are left so."
            ),
            decay.COMPOSITION_DEPARTURE,
        ],
        neighbours={
            "semi-aerobic-landfill": _(
                "A new landfill lets air into the waste, so that it makes less methane."
            ),
            "landfill-gas": _("The waste stays in the landfill, and its gas is captured."),
            "sewage-sludge": _("What is digested or composted is the sludge of a sewage works."),
        },
    ),
)
