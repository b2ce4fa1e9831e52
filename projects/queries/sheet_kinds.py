"""Classifies the sheets that are not JICA's own workbooks. Totals state their part separately."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import Label
from methodologies.models import MethodologyVersion

GENERAL_SHEET = "general"


class SheetKind(models.TextChoices):
    RECONSTRUCTED = "reconstructed", _("Reconstructed sheets")
    SUPPLEMENTARY = "supplementary", _("Supplementary sheets (not JICA’s)")
    GENERAL = "general", _("The general sheet (not JICA’s)")

    @property
    def remark(self) -> Label:
        """The singular label, for one component."""
        return {
            "reconstructed": _("Reconstructed"),
            "supplementary": _("Supplementary"),
            "general": _("General sheet"),
        }[self.value]


def sheet_kinds() -> dict[int, SheetKind]:
    """Map MethodologyVersion ids to kinds, leaving out JICA's own workbooks."""
    versions = MethodologyVersion.objects.values_list("pk", "methodology__key", "standing")
    return {
        pk: SheetKind.GENERAL if key == GENERAL_SHEET else SheetKind(standing)
        for pk, key, standing in versions
        if key == GENERAL_SHEET or standing in SheetKind.values
    }
