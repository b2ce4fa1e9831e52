"""Subsector 15: distribution lines and transformers lose less electricity."""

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

losses = NetworkLosses(typical_mwh=(10_000, 100_000_000), typical_rate=(1, 40))

SHEET = Sheet(
    key="distribution-efficiency",
    subsector="15",
    sector=ENERGY,
    title=_("Distribution: lower losses"),
    conditions=losses.conditions,
    sections=losses.sections,
    baseline=losses.baseline,
    project=losses.project,
    also_shown=[losses.saved],
    ratios=losses.ratios,
    example=Example(
        _("A province renews its feeders and distribution transformers"),
        country="PK",
        inputs={
            "loss_basis": "rate",
            "energy_sent": 2_400_000,
            "baseline_loss_rate": 12.5,
            "project_loss_rate": 8.5,
        },
    ),
    about=About(
        origin=CLIMATE_FIT,
        typical_project=_(
            "New or upgraded feeders and transformers deliver the same electricity with lower "
            "losses, so power plants burn less fuel."
        ),
        baseline=_("the same electricity is delivered with the losses of the unimproved network"),
        boundary=_("The distribution network within the project's area."),
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_(
            "distribution network, feeder, amorphous transformer, medium voltage, low voltage, "
            "capacitor, power grid, losses, smart meter"
        ),
        related=RELATED,
        departures=DEPARTURES,
        neighbours={
            "transmission-efficiency": _("The project is for high-voltage lines and substations."),
            "rural-electrification": _("Renewable power reaches an area that has no grid."),
        },
    ),
)
