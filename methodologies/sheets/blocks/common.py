"""Constants, headings and small inputs that many sheets use."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.engine.outcome import FACILITY
from methodologies.engine.vocabulary import GWP_SET, Cell, Choice, Constant, Factor, Step
from methodologies.factors.tables import GWP

CLIMATE_FIT = _("JICA Climate-FIT (Mitigation), version 1.0")
EQUIPMENT_LEAKAGE = _(
    "None is counted. Emissions from manufacturing, transporting and scrapping equipment are "
    "short-lived, and usually small for the size of the project."
)
AS_WITHOUT = _("Leave blank if it is the same as without the project.")

GENERAL = pgettext_lazy("section", "The facility")
BASELINE = pgettext_lazy("section", "Baseline: without the project")
PROJECT = pgettext_lazy("section", "With the project")
ELECTRICITY = pgettext_lazy("section", "Emission factor of electricity")
LEAKAGE = pgettext_lazy("section", "Leakage")

CO2_PER_CARBON = Constant(44 / 12, "t CO2/t C", shown="44/12")
CARBON_PER_CO2 = Constant(12 / 44, "t C/t CO2", shown="12/44")
N2O_PER_NITROGEN = Constant(44 / 28, "t N2O/t N", shown="44/28")

GWP_CH4 = Step(
    "GWP_CH4",
    "t CO2e/t CH4",
    _("Global warming potential of methane"),
    Cell(GWP, "gwp", {"report": GWP_SET, "gas": "CH4"}, unit="t CO2e/t CH4"),
)
GWP_N2O = Step(
    "GWP_N2O",
    "t CO2e/t N2O",
    _("Global warming potential of nitrous oxide"),
    Cell(GWP, "gwp", {"report": GWP_SET, "gas": "N2O"}, unit="t CO2e/t N2O"),
)

facility = Choice(
    FACILITY,
    _("New or existing facility"),
    {"existing": _("Existing facility"), "new": _("New facility")},
    default="existing",
    hint=_("This changes which data sources are asked for, not the equations."),
)


class FactorOrZero(Factor):
    """A factor for which 0 is a normal value and raises no warning."""

    zero_is_usual = True
