"""Wording and constants that the supplementary sheets share."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import Constant

AS_WITHOUT = _("Leave blank if it is the same as without the project.")

N2O_PER_NITROGEN = Constant(44 / 28, "t N2O/t N", shown="44/28")
