"""The energy, grid factor and wording that the sheets of Climate-FIT 3.0 and 4.0 share."""

from __future__ import annotations

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.engine.vocabulary import (
    NO_DEFAULT,
    Amount,
    Block,
    Label,
    Note,
    Source,
    Sources,
    Step,
    Warn,
    previous,
    when,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.electricity import GridFactor
from methodologies.sheets.blocks.fuels import IPCC_DEFAULTS, FuelList

VERSION_4 = _("JICA Climate-FIT (Mitigation), version 4.0 (March 2023)")
TRAFFIC = pgettext_lazy("section", "Traffic")
LEAKAGE_NOTE = _(
    "None is counted. Building the line and making its vehicles emits once, and little beside the "
    "years of operation."
)
DEPARTURES = (
    _(
        "The original's table 7 of transport factors was not available. Figures from other "
        "publishers stand in, each with its citation, so JICA's own workbook may give another "
        "result."
    ),
    _("The shares of the modes stay the same in every year."),
    _(
        "The default grid emission factor is from the harmonised grid factors of the international "
        "financial institutions, as the original's table 3 was not available."
    ),
    IPCC_DEFAULTS,
    _("We do not know whether versions 5.0 and later changed this methodology."),
)
TOO_LITTLE_ENERGY = _(
    "This comes to only %(rate)s, less than any line uses. Check the units of the electricity and "
    "the traffic."
)
AM0090 = {
    "CDM AM0090": _(
        "Is for one kind of cargo, whose owner takes part, and sets conditions on the investment. "
        "This sheet has no such limits."
    )
}

SHIFTS_PASSENGERS = _("A new or better line draws passengers from other modes.")
SHIFTS_FREIGHT = _("A railway or waterway draws freight from other modes.")
ELECTRIFIES = _("An existing diesel line is electrified.")
FIRST_EDITION = _("The calculation must follow version 1.0, from the fuel economy of vehicles.")

DEFAULT_FIRST = Sources(
    (
        Source("international", _("Default value")),
        Source("national", _("Figure published for the country")),
        Source("project", _("Data specific to the project")),
    )
)
grid = GridFactor(
    "consumption",
    symbol="EF_elec",
    hint=_(
        "CO₂ per unit of grid electricity. This methodology asks first for the country's default."
    ),
    sources=DEFAULT_FIRST,
)


class LineEnergy(Block):
    """The electricity and fuel that run the line. At least one of them must be entered."""

    def __init__(self, traffic: Step, electricity_hint: Label) -> None:
        self.fuels = fuels = FuelList(
            "project_fuels",
            _("Project fuel consumption"),
            symbol="FC_PJ",
            scenario="PJ",
            hint=_("Only if the vehicles burn fuel, such as diesel or CNG."),
            factor_sources=DEFAULT_FIRST,
            typical_tonnes=(10, 500_000),
        )
        self.electricity = electricity = Amount(
            "project_electricity",
            "EC_PJ,y",
            "MWh/yr",
            _("Project electricity consumption"),
            typical=(200, 5_000_000),
            default=when(fuels.rows.given, 0, NO_DEFAULT),
            hint=electricity_hint,
            words=study_words.LINE_ELECTRICITY,
        )
        electric = Step(
            "PE_elec,y",
            "t CO2/yr",
            _("Emissions from electricity with the project"),
            electricity * grid.factor,
        )
        self.emissions = electric + Step(
            "PE_fuel,y", "t CO2/yr", _("Emissions from fuel with the project"), fuels.co2
        )
        stays_level = (electricity > 0) & (electricity <= previous(electricity))
        outgrown = _(
            "The traffic grows in years when this does not. If more trains or vehicles will run, "
            "let it grow too."
        )
        no_energy = _(
            "The line uses no electricity and no fuel, so the reduction is overstated. Enter what "
            "it uses."
        )
        self.members = [
            electricity,
            fuels,
            Warn((electricity <= 0) & (fuels.energy <= 0), electricity, no_energy),
            Note(stays_level & (traffic > previous(traffic)), electricity, outgrown),
        ]
