"""A password validator that runs with Django's own."""

import re
import unicodedata

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

_OUR_NAMES = re.compile(r"climate[\W_]?fit|jica", re.IGNORECASE)


class OurNamesValidator:
    """Rejects passwords that contain the product's or the organisation's name."""

    def validate(self, password: str, user: object = None) -> None:
        if _OUR_NAMES.search(unicodedata.normalize("NFKC", password)):
            raise ValidationError(self.get_help_text(), code="password_has_our_name")

    def get_help_text(self) -> str:
        return _("A password cannot contain “climatefit” or “JICA”.")
