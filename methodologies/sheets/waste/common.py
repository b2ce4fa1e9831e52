"""Inputs and wording shared by the four waste sheets."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import Constant, Expression, Factor, Label, Pick
from methodologies.factors.tables import WASTEWATER_MCF
from methodologies.sheets.blocks.boiler import DisplacedBoiler
from methodologies.sheets.blocks.common import FactorOrZero
from methodologies.sheets.blocks.electricity import GridFactor, OwnUse

AMS_III_H = "CDM AMS-III.H"
TOOL_04 = "CDM Tool 04 v06.0.1"
TOOL_06 = "CDM Tool 06 v04.0"
TOOL_14 = "CDM Tool 14 v03.0"
ACM0001 = "CDM ACM0001"
IPCC_WASTE = _("IPCC 2006 Guidelines, volume 5")

METHANE_PER_CARBON = Constant(16 / 12, "t CH4/t C", shown="16/12")

OWN_USE = _("Project energy consumption")
RECONSTRUCTED = _(
    "Only the scope of this subsector was available, not JICA's sheet. The equations are rebuilt "
    "from CDM and IPCC methods, and the conditions, boundary and data sources follow from them, so "
    "JICA's own workbook may give another figure."
)
MCF_HINT = _(
    "MCF is how much of the possible methane forms: from 0 with plenty of air to 1 with none."
)
NO_LEAKAGE = _("None is counted. Building the plant and making its equipment are left out.")

grid = GridFactor("firm", symbol="EF_elec,y")
boiler = DisplacedBoiler()
own_use = OwnUse(
    grid.factor,
    electricity_hint=_(
        "For pumps, blowers and other equipment. Exclude any already deducted from generation."
    ),
    fuels_hint=_("Fossil fuel burnt on the site, by machines or to support combustion."),
)


def methane_correction(
    key: str,
    symbol: str,
    label: Label,
    default: Expression | None,
    *picks: Pick,
) -> Factor:
    return FactorOrZero(
        key,
        symbol,
        "fraction",
        label,
        typical=(0.02, 1),
        default=default,
        picks=picks or [Pick(WASTEWATER_MCF, "mcf")],
        maximum=1,
        hint=MCF_HINT,
    )


def model_correction(key: str, symbol: str, label: Label, default: Expression) -> Factor:
    return Factor(
        key,
        symbol,
        "",
        label,
        typical=(0.5, 1.5),
        default=default,
        method_constant=True,
        hint=_(
            "Keeps the estimate conservative. Change it only if a study supports another value."
        ),
    )


baseline_correction = model_correction(
    "baseline_correction",
    "UF_BL",
    _("Model correction factor (baseline)"),
    Constant(0.89, "", _("CDM ACM0022 v03.0, equation 6")),
)
