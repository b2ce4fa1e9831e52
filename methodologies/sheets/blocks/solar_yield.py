"""The input for the annual yield per kWp of solar panels, with the country's default."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import COUNTRY, Cell, Factor
from methodologies.factors.tables import SOLAR_YIELD

solar_yield = Factor(
    "solar_yield",
    "Y_PV",
    "kWh/kWp yr",
    _("Yearly output per kW of panels"),
    typical=(600, 2_600),
    default=Cell(SOLAR_YIELD, "solar_yield", {"key": COUNTRY}),
    hint=_(
        "kWp is the panels' peak rating. The default is the country's mean; a site's own figure is "
        "better."
    ),
    words=_("specific yield, specific production, yield, output per kW"),
)
