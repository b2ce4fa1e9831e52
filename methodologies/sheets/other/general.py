"""Supplementary: amounts times factors from a published method, where no other sheet fits."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core import results
from methodologies.engine.vocabulary import (
    About,
    Amount,
    Block,
    Choice,
    Confirmed,
    Constant,
    Example,
    Label,
    Require,
    Rows,
    Section,
    Sheet,
    Step,
    Text,
    Warn,
    total,
)
from methodologies.sheets.blocks.common import BASELINE, GWP_CH4, GWP_N2O, PROJECT, FactorOrZero
from methodologies.sheets.blocks.electricity import country_factor
from methodologies.sheets.blocks.other_emissions import TITLE, OtherEmissions, extended
from methodologies.sheets.blocks.ratios import share_of_baseline
from methodologies.sheets.sectors import OTHER


class Items(Block):
    """One scenario's sources of emissions, each in a unit that the user names."""

    def __init__(self, key: str, label: Label, scenario: str, symbol: str) -> None:
        name = Text("name", _("Source of emissions"))
        unit_name = Text(
            "unit_name", _("Unit of the amount"), hint=_("Such as t of clinker, or head of cattle.")
        )
        amount = Amount(
            "amount",
            f"AD_{scenario},i,y",
            "unit/yr",
            _("Yearly amount"),
            typical=(0.001, 1e12),
            own_unit=unit_name,
            hint=_("How much is made, used or treated."),
        )
        gas = Choice(
            "gas",
            _("Greenhouse gas"),
            {"co2": "CO₂", "ch4": "CH₄", "n2o": "N₂O"},
            default="co2",
            ask=True,
            hint=_("For a factor that is already in CO₂e, choose CO₂."),
        )
        factor = FactorOrZero(
            "factor",
            f"EF_{scenario},i",
            "t/unit",
            _("Emission factor"),
            typical=(1e-12, 1e5),
            own_unit=unit_name,
            hint=_("Tonnes of the gas, not kilograms, for each unit of the amount."),
        )
        columns = [name, unit_name, amount, gas, factor]
        self.rows = Rows(key, label, columns, main=columns)
        self.members = [self.rows]
        mass = amount * factor
        warming = gas.select(
            co2=mass * Constant(1, "t CO2e/t"),
            ch4=mass * Constant(1, "t CH4/t") * GWP_CH4,
            n2o=mass * Constant(1, "t N2O/t") * GWP_N2O,
        )
        self.emissions = total(Step(symbol, "t CO2e/yr", _("Emissions of this source"), warming))


method = Text(
    "method",
    _("Method followed"),
    required=True,
    hint=_(
        "The published method, with its version and section, so that a reviewer can look it up."
    ),
)
baseline = Items("baseline_items", _("Emissions without the project"), "BL", "BE_i,y")
project = Items("project_items", _("Emissions with the project"), "PJ", "PE_i,y")
other = OtherEmissions(
    country_factor("consumption"),
    hint=_("Fuel, electricity or tonnes of a gas, with their units checked and default factors."),
)
has_items = baseline.rows.count + project.rows.count > 0
no_baseline = Require(
    (baseline.rows.count <= 0) & ~other.any_on(results.BASELINE),
    baseline.rows,
    _("Add at least one row here, or a baseline row under “Other emissions”."),
)
no_method = Warn(
    ~has_items,
    other.rows,
    _("No method checks this baseline. Check by hand that it follows the method named."),
)
unchecked = Warn(
    has_items,
    baseline.rows,
    _(
        "This sheet cannot check units or sizes. Check by hand that each factor is in tonnes for "
        "one unit of its amount."
    ),
)

_declared = Sheet(
    key="general",
    sector=OTHER,
    standing="supplementary",
    title=_("General sheet: when no other fits"),
    conditions=[
        Confirmed("no_other_sheet", _("No other sheet fits the project.")),
        Confirmed(
            "same_service", _("The baseline gives the same output or service as the project.")
        ),
        Confirmed(
            "complete",
            _(
                "The rows include every source that the method counts, and any emissions that the "
                "project causes elsewhere."
            ),
        ),
    ],
    sections=[
        Section(_("The method"), method),
        Section(BASELINE, baseline, no_baseline, unchecked),
        Section(PROJECT, project),
    ],
    baseline=baseline.emissions,
    project=project.emissions,
    example=Example(
        _("A cement works replaces part of its clinker with fly ash"),
        country="VN",
        inputs={
            "method": _("IPCC 2006 Guidelines, volume 3, chapter 2"),
            "baseline_items": [
                {
                    "name": _("Clinker"),
                    "unit_name": "t",
                    "amount": 900_000,
                    "gas": "co2",
                    "factor": 0.52,
                }
            ],
            "project_items": [
                {
                    "name": _("Clinker"),
                    "unit_name": "t",
                    "amount": 760_000,
                    "gas": "co2",
                    "factor": 0.52,
                }
            ],
        },
    ),
    about=About(
        origin=_("Amount × emission factor, from the published method that the calculation names"),
        typical_project=_(
            "Any project with a published method but no sheet here. Its units cannot be checked, "
            "so it always draws a warning."
        ),
        boundary=_("That of the method followed."),
        leakage=_("Enter emissions that the project causes elsewhere as rows with the project."),
        keywords=_("general, generic, other, custom, own method, activity data, emission factor"),
        neighbours={
            "industrial-efficiency": _("The project saves electricity or fuel at one site."),
            "credit-line": _("A bank lends to many small energy projects."),
        },
    ),
)

_all_rows = Step("E_other,y", "t CO2e/yr", _("Other emissions, all rows"), total(other.of_a_row))
_section = Section(TITLE, other, no_method)
SHEET = extended(_declared, other, _section, _all_rows, is_marked=False, ratio=share_of_baseline)
