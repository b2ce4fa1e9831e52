"""Subsector 14: transmission lines and substations lose less electricity."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    About,
    Example,
    Sheet,
)
from methodologies.sheets.blocks.common import (
    CLIMATE_FIT,
    EQUIPMENT_LEAKAGE,
)
from methodologies.sheets.energy.network_losses import DEPARTURES, RELATED, NetworkLosses
from methodologies.sheets.sectors import ENERGY

losses = NetworkLosses(typical_mwh=(50_000, 200_000_000), typical_rate=(0.2, 20))

SHEET = Sheet(
    key="transmission-efficiency",
    subsector="14",
    sector=ENERGY,
    title=_("Transmission: lower losses"),
    conditions=losses.conditions,
    sections=losses.sections,
    baseline=losses.baseline,
    project=losses.project,
    also_shown=[losses.saved],
    ratios=losses.ratios,
    example=Example(
        _("A 220 kV line and two substations relieve an overloaded 132 kV corridor"),
        country="KE",
        inputs={"baseline_loss": 118_000, "project_loss": 52_000},
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "New or upgraded high-voltage lines and substations carry the same electricity with "
            "smaller losses, so that power plants burn less fuel."
        ),
        baseline=_("the same electricity is delivered with the losses of the unimproved network"),
        boundary=_("The transmission network within the project's area."),
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_(
            "transmission line, substation, high voltage, HVDC, transformer, low-loss conductor, "
            "power grid, losses"
        ),
        related=RELATED,
        departures=DEPARTURES,
        neighbours={
            "distribution-efficiency": _("The lines run from the substations to the consumers.")
        },
    ),
)
