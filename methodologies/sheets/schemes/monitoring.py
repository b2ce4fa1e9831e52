"""Each scheme's monitoring plan: parameter, method and frequency."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import Monitored

_NOT_STATED = _("Not stated")
_MONTHLY = _("At least monthly, as a rule")
_SUPPLIER_OR_DEFAULT = _("The supplier's specification, or the default")

DRYER_RENEWAL = (
    Monitored(
        _("Fuel used by the dryer or its generator"),
        _("A fuel meter, or the supplier's invoices"),
        _NOT_STATED,
    ),
    Monitored(
        _("Grid electricity consumption"), _("A meter, or the utility's invoices"), _NOT_STATED
    ),
    Monitored(_("Captive electricity consumption"), _("A meter"), _NOT_STATED),
    Monitored(
        _("Generator efficiency"),
        _("Measurement, or the manufacturer's catalogue"),
        _NOT_STATED,
    ),
    Monitored(_("Heating value of each fuel"), _SUPPLIER_OR_DEFAULT, _NOT_STATED),
    Monitored(
        _("Energy intensity of the old and the new dryer"),
        _("Measurement, under the same conditions for both"),
        _("Before and after the renewal"),
    ),
    Monitored(_("Carbon factor of each fuel"), _SUPPLIER_OR_DEFAULT, _NOT_STATED),
    Monitored(
        _("Carbon factor of grid electricity"),
        _(
            "The scheme's defaults, moving from the marginal to the average factor; on "
            "application, the average factor throughout"
        ),
        _("The average factor of each year"),
    ),
)

WOODY_BIOMASS_BOILER = (
    Monitored(_("Weight of the wood"), _("Delivery notes or a scale"), _("Each delivery")),
    Monitored(
        _("Moisture and gross heating value of the wood"),
        _("Analysis of samples, by the project or a laboratory"),
        _("Monthly from 1,000 t a year, every three months from 100 t, otherwise every six months"),
    ),
    Monitored(
        _("Share of domestic, unused wood"),
        _("The shares by volume or weight at the sawmill or its store"),
        _("Yearly, and whenever the supply changes much"),
    ),
    Monitored(
        _("CO₂ factor and gross heating value of fossil fuels"),
        _("The supplier's analysis, or measurement to JIS"),
        _("Each delivery of a solid fuel from 100 t a year; otherwise the default will do"),
    ),
    Monitored(
        _("Fossil fuels used, and captive generation"), _("Delivery notes or meters"), _MONTHLY
    ),
    Monitored(
        _("Efficiency of the boilers"),
        _("From measured feed water, steam pressure and steam flow"),
        _(
            "At least once. The catalogue will do for a project boiler of up to 1,000 kW; the "
            "catalogue or 100% for the baseline boiler"
        ),
    ),
    Monitored(
        _("Boiler heat output"),
        _("A heat meter, or from measured feed water, steam flow and temperature"),
        _("Continuously, as a rule"),
    ),
    Monitored(
        _("Truck fuel economy"),
        _("Samples of fuel and distance, or the default"),
        _("At least yearly, as a rule"),
    ),
    Monitored(
        _("Distance driven"),
        _("The odometer, or the planned route on a map"),
        _("Whenever the planned route changes"),
    ),
    Monitored(
        _("Electricity for pretreatment and auxiliaries"),
        _("Invoices or a meter; failing those, hours of operation times the rated power"),
        _MONTHLY,
    ),
)

_CALIBRATED = _(
    "The factory's meters, calibrated or replaced as the country's rules or the manufacturer "
    "require"
)
_CHECKED_MONTHLY = _("Records are checked once a month")

COAL_TO_GAS_BOILER = (
    Monitored(_("Gas consumption, per boiler or in total"), _CALIBRATED, _CHECKED_MONTHLY),
    Monitored(_("Vaporizer electricity consumption"), _CALIBRATED, _CHECKED_MONTHLY),
    Monitored(
        _("Operating hours of each vaporizer"),
        _("The records of gas used, or the site's daily reports"),
        _NOT_STATED,
    ),
    Monitored(
        _("Days on which the hours were not monitored"),
        _("From the first and the last day of the monitoring period"),
        _("Each monitoring period"),
    ),
)
