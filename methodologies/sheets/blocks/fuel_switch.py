"""Fuel switching at the same output: subsectors 9, 10 and 12."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    MEASURED_OR_SIMILAR,
    Amount,
    Cell,
    Checked,
    Constant,
    Expression,
    Factor,
    Lookup,
    Note,
    Pick,
    Step,
    Warn,
    total,
    when,
)
from methodologies.factors.tables import (
    UPSTREAM_METHANE,
)
from methodologies.sheets.blocks.common import (
    GWP_CH4,
)
from methodologies.sheets.blocks.fuels import FUEL_DEPARTURES, FuelList

LEAKAGE_NOTE = _(
    "Fugitive emissions from producing and delivering the project's fuel are deducted in any year "
    "in which they reach 10% of project emissions. Manufacturing and transporting equipment is not "
    "counted."
)
DEPARTURES = (
    *FUEL_DEPARTURES,
    _(
        "The original deducts upstream emissions where they come to about 10 to 20% of project "
        "emissions. This sheet takes the conservative end, 10%, and always shows them."
    ),
    _(
        "Our copy of the original lacks its tables of upstream emissions. The methane figures here "
        "are those of CDM ACM0009, and are unverified. Fuels other than natural gas count as 0 "
        "unless a figure is entered."
    ),
)
AMS_III_B = _(
    "Is limited to reductions of 60,000 t CO₂ a year, and counts no leakage. This sheet has no "
    "limit, and counts upstream emissions."
)
RELATED_FOR_HEAT = {
    "CDM ACM0009": _(
        "Covers only a switch from coal or oil to natural gas, for an unchanged supply of heat. "
        "This sheet takes any fuels, and lets the output grow."
    ),
    "CDM AMS-III.B": AMS_III_B,
    "CDM AMS-III.AN": _(
        "Is limited to reductions of 60,000 t CO₂ a year, and counts the project's electricity. "
        "This sheet has no limit, and leaves electricity out as minor."
    ),
}
PROJECT_FUELS = _("Fuel consumption with the project")
PROJECT_FUELS_HINT = _(
    "Annual consumption after the switch, including any of the old fuel that stays in use."
)


def less_carbon(project: FuelList, baseline_factor: Expression) -> Checked:
    """The applicability condition of a fuel switch: the new fuel emits less CO2."""
    factor = Step(
        "COEF_PJ",
        "t CO2/TJ",
        _("Average fuel emission factor with the project"),
        project.co2 / project.energy,
    )
    text = _("The project's fuel emits less CO₂ per unit of heat than the baseline's.")
    return Checked("less_carbon", text, factor < baseline_factor, project.rows)


class FuelSwitch:
    """The inputs and equations of a fuel switch.

    `per_output` is the unit of the emission intensity. With `lng`, upstream emissions include
    the CO2 of liquefying and shipping the fuel as well as fugitive methane.
    """

    def __init__(
        self,
        baseline_output: Amount,
        project_output: Amount,
        *,
        per_output: str,
        typical_tonnes: tuple[float, float],
        lng: bool = False,
    ) -> None:
        self._outputs = baseline_output, project_output
        self.before = before = FuelList(
            "baseline_fuels",
            _("Fuel consumption without the project"),
            symbol="BC",
            scenario="BL",
            required=True,
            sources=MEASURED_OR_SIMILAR,
            typical_tonnes=typical_tonnes,
            hint=_(
                "Annual consumption before the switch. For a new facility, that of one using the "
                "conventional fuel."
            ),
        )
        self.after = after = FuelList(
            "project_fuels",
            PROJECT_FUELS,
            symbol="PC",
            scenario="PJ",
            required=True,
            hint=PROJECT_FUELS_HINT,
            typical_tonnes=typical_tonnes,
            more_columns=lambda fuel: [_methane(fuel), _lng_co2()] if lng else [_methane(fuel)],
        )
        intensity = Step(
            "EF_BL,y",
            per_output,
            _("Emission intensity without the project"),
            before.co2 / baseline_output,
        )
        self.baseline = project_output * intensity
        self.project = Step("PE_y", "t CO2e/yr", _("Project emissions"), after.co2)
        factor = Step(
            "COEF_BL",
            "t CO2/TJ",
            _("Average fuel emission factor without the project"),
            before.co2 / before.energy,
        )
        self.condition = less_carbon(after, factor)

        upstream = _upstream_emissions(after)
        counts = upstream >= Constant(10, "%") * self.project
        self.leakage = when(counts, upstream, 0)
        message = _(
            "Upstream emissions of %(upstream)s are under 10%% of project emissions, so they are "
            "not deducted."
        )
        self.leakage_note = Note((upstream > 0) & ~counts, after.rows, message, upstream=upstream)

    def efficiency_checks(self, low: float, high: float) -> list[Warn]:
        """Warn if an energy output implies an implausible efficiency, in %."""
        message = _(
            "With the fuels entered, this is an efficiency of %(efficiency)s. Check both figures "
            "and their units."
        )
        checks = []
        for output, fuels in zip(self._outputs, (self.before, self.after), strict=True):
            efficiency = Step("η", "%", output.label, output / fuels.energy)
            unlikely = (efficiency < Constant(low, "%")) | (efficiency > Constant(high, "%"))
            checks.append(Warn((output > 0) & unlikely, output, message, efficiency=efficiency))
        return checks


def _methane(fuel: Lookup) -> Factor:
    rest_of_world = Cell(
        UPSTREAM_METHANE, "methane", {"key": "natural_gas_other_oil_exporters_rest_of_world"}
    )
    return Factor(
        "upstream_methane",
        "EF_CH4,i",
        "t CH4/PJ",
        _("Upstream fugitive methane"),
        typical=(2, 2000),
        default=when(fuel.is_("natural_gas"), rest_of_world, Constant(0, "t CH4/PJ")),
        picks=[Pick(UPSTREAM_METHANE, "methane")],
        hint=_(
            "From producing and delivering the fuel. For natural gas, pick the region that it "
            "comes from."
        ),
    )


def _lng_co2() -> Factor:
    return Factor(
        "upstream_co2",
        "EF_LNG,i",
        "t CO2/TJ",
        _("Upstream CO₂ from LNG supply"),
        typical=(0.5, 30),
        default=0,
        hint=_(
            "From liquefying, shipping and regasifying it. Leave blank for pipeline gas and other "
            "fuels."
        ),
    )


def _upstream_emissions(fuels: FuelList) -> Step:
    methane, *lng = (column for column in fuels.more.values() if isinstance(column, Factor))
    formula = sum(lng, start=(methane * GWP_CH4).to("t CO2e/TJ"))
    factor = Step("EF_up,i", "t CO2e/TJ", _("Upstream emission factor"), formula)
    return Step(
        "UE_y",
        "t CO2e/yr",
        _("Upstream emissions of the project's fuels"),
        total(fuels.row_energy * factor),
    )
