"""Sources and messages that several schemes share."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import MEASURED, Source, Sources

SUPPLIER = Source("project", _("Supplier's value"))
OWN_MEASUREMENT = Source("measured", MEASURED.label)
SPECIFICATION = Sources((Source("project", _("Manufacturer's specification")),))
MEASURED_THEN_CATALOGUE = Sources((MEASURED, Source("catalogue", _("Manufacturer's catalogue"))))
SCHEME_DEFAULT = Sources((Source("project", _("The scheme's published default")),))

GENERATOR_TOO_HIGH = _(
    "The generator's figures give %(factor)s, and hardly any is above 2. Check the fuel, the "
    "generation and their units."
)
