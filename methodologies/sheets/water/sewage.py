"""A town's sewage, and the most methane and N2O that it could make."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    INTERNATIONAL,
    NATIONAL,
    Amount,
    Cell,
    Constant,
    Factor,
    Label,
    Lookup,
    Pick,
    Source,
    Sources,
    Step,
)
from methodologies.factors.tables import SEWAGE_DEFAULTS, WASTEWATER_MCF
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import GWP_CH4, GWP_N2O, N2O_PER_NITROGEN, FactorOrZero
from methodologies.sheets.waste.common import MCF_HINT

_IPCC = _("IPCC 2019 Refinement, volume 5, chapter 6")
_SAMPLED = Sources((Source("project", _("Design value or samples")), NATIONAL, INTERNATIONAL))
_N2O_HINT = _(
    "The share of the nitrogen that escapes as nitrous oxide (N₂O), a strong greenhouse gas."
)
N2O_UNIT = "t N2O-N/t N"

flow = Amount(
    "flow",
    "Q_y",
    "m3/yr",
    _("Sewage treated"),
    typical=(400_000, 1_500_000_000),
    hint=_("The mean flow expected, which may be well below the plant's capacity."),
    words=study_words.SEWAGE,
)
bod = Factor(
    "bod",
    "C_in",
    "mg/L",
    _("BOD at the inlet"),
    typical=(40, 1_000),
    positive=True,
    sources=_SAMPLED,
    hint=_(
        "Biochemical oxygen demand: how much organic matter the sewage holds. Do not enter COD."
    ),
    words=study_words.INFLUENT,
)
nitrogen = Factor(
    "nitrogen",
    "C_N",
    "mg/L",
    _("Total nitrogen at the inlet"),
    typical=(10, 120),
    sources=_SAMPLED,
    default=Cell(SEWAGE_DEFAULTS, "nitrogen", {"key": "nitrogen"}),
    hint=_("Usually 20 to 70 mg/L."),
    words=_("total nitrogen, nitrogen, T-N, TN, TKN, influent"),
)
methane_yield = Factor(
    "methane_yield",
    "B_o",
    "t CH4/t BOD",
    _("Maximum methane producing capacity"),
    typical=(0.3, 0.8),
    default=Constant(0.6, "t CH4/t BOD", _IPCC),
    method_constant=True,
    hint=_("The most methane that a tonne of BOD can make."),
)
discharge_mcf = FactorOrZero(
    "discharge_mcf",
    "MCF_dis",
    "fraction",
    _("Methane correction factor of the receiving water"),
    typical=(0.003, 1),
    maximum=1,
    default=Cell(WASTEWATER_MCF, "mcf", {"key": "discharge_water_2019"}),
    picks=[
        Pick(
            WASTEWATER_MCF,
            "mcf",
            fits={
                "key": ["discharge_water_2019", "discharge_flowing_2019", "discharge_still_2019"]
            },
        )
    ],
    hint=MCF_HINT,
)
discharge_n2o = FactorOrZero(
    "discharge_n2o",
    "EF_N2O,dis",
    N2O_UNIT,
    _("N₂O emission factor of the receiving water"),
    typical=(0.0005, 0.075),
    maximum=1,
    default=Cell(SEWAGE_DEFAULTS, "n2o_factor", {"key": "discharge_n2o"}),
    method_constant=True,
    hint=_N2O_HINT,
)

_bod_load = Step("TOW_y", "t BOD/yr", _("BOD load"), flow * bod * Constant(1, "t BOD/t"))
_nitrogen_load = Step("TN_y", "t N/yr", _("Nitrogen load"), flow * nitrogen * Constant(1, "t N/t"))
methane_potential = Step(
    "M_y",
    "t CO2e/yr",
    _("Methane if all the BOD decayed without air"),
    _bod_load * methane_yield * GWP_CH4,
)
n2o_potential = Step(
    "N_y",
    "t CO2e/yr",
    _("N₂O if all the nitrogen became N₂O"),
    _nitrogen_load * N2O_PER_NITROGEN * GWP_N2O,
)


def mcf_of(route: Lookup, key: str, symbol: str, label: Label) -> Factor:
    return FactorOrZero(
        key,
        symbol,
        "fraction",
        label,
        typical=(0.003, 1),
        maximum=1,
        default=route.column("mcf"),
        hint=MCF_HINT,
    )


def n2o_of(route: Lookup, key: str, symbol: str, label: Label) -> Factor:
    return FactorOrZero(
        key,
        symbol,
        N2O_UNIT,
        label,
        typical=(0.0001, 0.05),
        maximum=1,
        default=route.column("n2o_factor"),
        method_constant=True,
        hint=_N2O_HINT,
    )
