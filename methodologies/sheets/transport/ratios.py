"""The ratios of the transport sheets of version 1.0.

They are per passenger or tonne, not per kilometre: a row's distance may be a vehicle's for a day.
"""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import Ratio
from methodologies.sheets.transport.road import Road
from methodologies.sheets.transport.traction import Electric, Engines


def per_passenger(
    road: Road, trains: Electric | None = None, engines: Engines | None = None
) -> list[Ratio]:
    ratios = []
    if trains:
        label = _("Electricity per passenger shifted")
        ratios += [Ratio("kwh", "kWh/person", label, of=trains.electricity, per=road.carried)]
    if engines:
        label = _("Fuel per passenger shifted")
        ratios += [Ratio("litres", "L/person", label, of=engines.litres, per=road.carried)]
    label = _("Baseline CO₂ per passenger shifted")
    return [*ratios, Ratio("road", "g CO2/person", label, of=road.emissions, per=road.carried)]


def per_tonne(road: Road, trains: Electric, engines: Engines) -> list[Ratio]:
    return [
        Ratio(key, unit, label, of=amount, per=road.carried)
        for key, unit, label, amount in (
            ("kwh", "kWh/t", _("Electricity per tonne shifted"), trains.electricity),
            ("litres", "L/t", _("Fuel per tonne shifted"), engines.litres),
            ("road", "kg CO2/t", _("Baseline CO₂ per tonne shifted"), road.emissions),
        )
    ]
