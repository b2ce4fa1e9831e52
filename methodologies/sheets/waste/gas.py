"""Use of recovered methane, and leaks from a digester."""

from __future__ import annotations

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    PLANNED_THEN_MEASURED,
    Block,
    Cell,
    Choice,
    Constant,
    Efficiency,
    Pick,
    Refuse,
    Share,
    Step,
)
from methodologies.factors.tables import DIGESTER_DEFAULTS
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import GWP_CH4
from methodologies.sheets.waste import common

GAS_USE = _("Gas utilisation")
METHANE_AVAILABLE = _("Methane recovered")
METHANE_MADE = _("Methane generated in the digester")
DISPLACED = _("Emissions from displaced power and heat")
METHANE_NCV = Step(
    "NCV_CH4",
    "GJ/t CH4",
    _("Net calorific value of methane"),
    Constant(50.4, "GJ/t CH4", common.ACM0001, second_hand=True),
)

to_power = Share(
    "to_power",
    "s_elec",
    _("Gas used for power"),
    typical=(2, 100),
    default=0,
    sources=PLANNED_THEN_MEASURED,
    hint=_("As a share of the gas recovered. What goes to neither power nor heat is flared."),
)
engine_efficiency = Efficiency(
    "engine_efficiency",
    "η_elec",
    _("Generator efficiency"),
    typical=(15, 48),
    sources=PLANNED_THEN_MEASURED,
    hint=_("On the net calorific value, from the manufacturer's specification."),
    words=study_words.PLANT_EFFICIENCY,
)
to_heat = Share(
    "to_heat",
    "s_heat",
    _("Gas used for heat"),
    typical=(2, 100),
    default=0,
    sources=PLANNED_THEN_MEASURED,
    hint=_("As a share of the gas recovered. The heat must replace that of another fuel."),
)
heat_efficiency = Efficiency(
    "heat_efficiency",
    "η_heat",
    _("Gas boiler efficiency"),
    typical=(40, 100),
    sources=PLANNED_THEN_MEASURED,
    hint=_("Useful heat divided by the net calorific value of the gas."),
    words=study_words.BOILER_EFFICIENCY,
)
flare = Choice(
    "flare",
    _("Flare type"),
    {
        "enclosed": _("Enclosed flare (destroys 90%)"),
        "enclosed_low": _("Low enclosed flare (destroys 80%)"),
        "open": _("Open flare (destroys 50%)"),
    },
    default="enclosed",
    ask=True,
    hint=_(
        "A flare burns the gas that is not used. If unsure whether an enclosed one is low, "
        "choosing low is conservative."
    ),
)
used = Step("s_use", "%", _("Share of the gas used"), to_power + to_heat)
flare_efficiency = Step(
    "η_flare",
    "%",
    _("Flare efficiency"),
    flare.select(
        enclosed=Constant(90, "%", common.TOOL_06),
        enclosed_low=Constant(80, "%", common.TOOL_06),
        open=Constant(50, "%", common.TOOL_06),
    ),
)

leak = Share(
    "leak",
    "f_leak",
    _("Methane that leaks"),
    typical=(0.5, 25),
    default=Cell(DIGESTER_DEFAULTS, "leak", {"key": "leak_other"}),
    method_constant=True,
    picks=[Pick(DIGESTER_DEFAULTS, "leak", {"parameter": ["leak_fraction"]})],
    hint=_("As a share of the methane generated. Pick the type of digester if it is known."),
)
digestate = Share(
    "digestate",
    "f_dig",
    _("Methane from digestate"),
    typical=(1, 40),
    default=0,
    picks=[Pick(DIGESTER_DEFAULTS, "digestate", {"parameter": ["digestate_fraction"]})],
    hint=_(
        "Digestate is what the digester leaves. Only if it is landfilled or ponded: as a share of "
        "the methane generated."
    ),
)


class GasUse(Block):
    """Splits methane among power, heat and the flare. The sheet must list the boiler itself."""

    def __init__(self, available: Step) -> None:
        too_much = _(
            "Power and heat together take %(used)s of the gas. They can take at most 100%%."
        )
        self.members = [to_power, engine_efficiency, to_heat, heat_efficiency, flare]
        self.members += [Refuse(used > Constant(100, "%"), to_heat, too_much, used=used)]

        electricity = Step(
            "EG_y",
            "MWh/yr",
            _("Electricity generated from the gas"),
            (available * to_power * METHANE_NCV).to("MWh/yr") * engine_efficiency,
        )
        heat = Step(
            "HG_y",
            "TJ/yr",
            _("Heat generated from the gas"),
            (available * to_heat * METHANE_NCV).to("TJ/yr") * heat_efficiency,
        )
        self.displaced = Step(
            "BE_use,y",
            "t CO2/yr",
            DISPLACED,
            electricity * common.grid.factor + heat * common.boiler.factor,
        )
        self.unburnt = Step(
            "PE_flare,y",
            "t CO2e/yr",
            _("Unburnt methane from flaring"),
            available * (1 - used) * (1 - flare_efficiency) * GWP_CH4,
        )


class Digester(Block):
    """An anaerobic digester. `made` is the methane generated; what does not leak goes to `gas`."""

    def __init__(self, made: Step) -> None:
        self.members = [leak, digestate]
        self.gas = GasUse(Step("A_y", "t CH4/yr", METHANE_AVAILABLE, made * (1 - leak)))
        escaped = Step(
            "PE_dig,y",
            "t CO2e/yr",
            _("Methane from leaks and digestate"),
            made * (leak + digestate) * GWP_CH4,
        )
        self.emissions = escaped + self.gas.unburnt
