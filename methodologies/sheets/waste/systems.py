"""A wastewater treatment or discharge system, with its methane correction factor."""

from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import Block, Cell, Choice, Fits, Label, Lookup, Pick
from methodologies.factors.tables import WASTEWATER_MCF
from methodologies.sheets.waste import common

# The table's own names end in their edition, which is chosen apart here.
_SYSTEMS = {
    "discharge_water": _("Discharge to sea, river or lake"),
    "discharge_flowing": _("Discharge to sea or flowing water (2019 only)"),
    "discharge_still": _("Discharge to reservoir, lake or estuary (2019 only)"),
    "sewer_stagnant": _("Stagnant sewer"),
    "sewer_flowing": _("Flowing sewer"),
    "aerobic_well": _("Aerobic plant, well run (2006 only)"),
    "aerobic_overloaded": _("Aerobic plant, overloaded (2006 only)"),
    "aerobic_central": _("Centralised aerobic plant (2019 only)"),
    "sludge_digester": _("Anaerobic sludge digester (2006 only)"),
    "anaerobic_reactor": _("Anaerobic reactor, such as UASB"),
    "lagoon_shallow": _("Anaerobic lagoon under 2 m deep"),
    "lagoon_deep": _("Anaerobic lagoon, 2 m deep or more"),
    "septic": _("Septic tank"),
    "latrine_dry_family": _("Latrine, dry climate, one household"),
    "latrine_dry_communal": _("Latrine, dry climate, communal"),
    "latrine_wet": _("Latrine, wet climate or flushed"),
    "latrine_emptied": _("Latrine, emptied regularly (2006 only)"),
}

DISCHARGES = tuple(key for key in _SYSTEMS if key.startswith(("discharge_", "sewer_")))
TREATMENTS = tuple(key for key in _SYSTEMS if key not in DISCHARGES)
ANAEROBIC = ("sludge_digester", "anaerobic_reactor", "lagoon_shallow", "lagoon_deep")

edition = Choice(
    "mcf_edition",
    _("Guidelines for the methane correction factors"),
    {"ipcc_2006": _("IPCC 2006 Guidelines"), "ipcc_2019": _("IPCC 2019 Refinement")},
    default="ipcc_2006",
    ask=True,
    hint=_("Follow the country's inventory. Some systems are in only one of the two."),
)


class System(Block):
    """A choice of system. `mcf` holds the key, symbol and label of its correction factor."""

    def __init__(
        self,
        key: str,
        label: Label,
        *,
        mcf: tuple[str, str, Label],
        among: Sequence[str],
        hint: Label,
        default: str | None = None,
    ) -> None:
        fits: Fits = {"system_key": among, "edition": edition}
        self.kind = Lookup(
            key,
            label,
            WASTEWATER_MCF,
            by="system_key",
            extra=_SYSTEMS,
            default=default,
            hint=hint,
            fits=fits,
            ask=default is not None,
        )
        published = Cell(WASTEWATER_MCF, "mcf", {"system_key": self.kind, "edition": edition})
        self.mcf = common.methane_correction(
            *mcf, published, Pick(WASTEWATER_MCF, "mcf", fits=fits)
        )
        self.members = [self.kind, self.mcf]


_RECEIVING_WATER = _("Organic matter left in the effluent generates methane there.")

baseline_treatment = System(
    "baseline_system",
    _("Treatment without the project"),
    mcf=("baseline_mcf", "MCF_BL", _("Methane correction factor of the baseline's treatment")),
    among=TREATMENTS,
    hint=_("Leave blank if the wastewater is discharged untreated."),
)
baseline_discharge = System(
    "baseline_discharge",
    _("Discharge route without the project"),
    mcf=(
        "baseline_discharge_mcf",
        "MCF_dis,BL",
        _("Methane correction factor of the baseline's discharge"),
    ),
    among=DISCHARGES,
    hint=_RECEIVING_WATER,
    default="discharge_water",
)
project_treatment = System(
    "project_system",
    _("Treatment with the project"),
    mcf=("project_mcf", "MCF_PJ", _("Methane correction factor of the project's treatment")),
    among=TREATMENTS,
    hint=_("Activated sludge, oxidation ditches and trickling filters are aerobic."),
)
project_discharge = System(
    "project_discharge",
    _("Discharge route with the project"),
    mcf=(
        "project_discharge_mcf",
        "MCF_dis,PJ",
        _("Methane correction factor of the project's discharge"),
    ),
    among=DISCHARGES,
    hint=_RECEIVING_WATER,
    default="discharge_water",
)
