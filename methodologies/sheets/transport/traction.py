"""Energy consumption of the project's trains or buses."""

from __future__ import annotations

from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    PLANNED_THEN_MEASURED,
    Amount,
    Block,
    Constant,
    Expression,
    Factor,
    Label,
    Pick,
    Step,
    Warn,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.transport.common import biofuel_share, grid
from methodologies.sheets.transport.fleet import Range
from methodologies.sheets.transport.road import Road


def train_distance() -> Amount:
    return Amount(
        "project_distance",
        "DD_y",
        "km/yr",
        _("Total train-kilometres"),
        typical=(20_000, 200_000_000),
        hint=_("Per year: runs in both directions times their length. Count trains, not cars."),
        words=study_words.SERVICE_KM,
    )


def traffic_check(road: Road, distance: Amount, least: Constant, most: Constant) -> Warn:
    """Warn if daily traffic was entered with annual vehicle-kilometres, or the reverse."""
    for_each_km = road.carried / distance
    message = _(
        "The traffic is out of proportion to the distance that the project's vehicles run. Check "
        "that both are for a year, not a day."
    )
    return Warn((for_each_km < least) | (for_each_km > most), road.rows, message)


def urban_traffic_check(road: Road, distance: Amount) -> Warn:
    return traffic_check(road, distance, Constant(0.3, "persons/km"), Constant(200, "persons/km"))


class Electric(Block):
    """Electric traction. `drawn` is the share of electricity not recovered by braking."""

    def __init__(
        self,
        distance: Amount,
        *,
        suffix: str,
        typical: Range,
        symbol: str = "TC_y",
        drawn: Expression | None = None,
    ) -> None:
        rate = Factor(
            "electricity_rate",
            f"SEC_{suffix},y",
            "kWh/km",
            _("Electricity consumption per train-km"),
            typical=typical,
            sources=PLANNED_THEN_MEASURED,
            hint=_("For a whole train. Multiply a figure per car-km by the number of cars."),
            words=study_words.ELECTRICITY_RATE,
        )
        self.members = [rate]
        used = distance * rate * drawn if drawn else distance * rate
        self.electricity = electricity = Step(
            symbol, "MWh/yr", _("Traction electricity consumption"), used
        )
        self.emissions = electricity * grid.factor


class Engines(Block):
    """Combustion-engine traction. `litres` is the annual consumption of fossil fuel."""

    def __init__(
        self,
        distance: Amount,
        *,
        scenario: str,
        suffix: str,
        symbol: str,
        economy: Label,
        biofuel: Label,
        litres: Label,
        hint: Label,
        typical: Range,
        picks: Sequence[Pick] = (),
    ) -> None:
        km_per_litre = Factor(
            f"{scenario}_economy",
            f"SEC_{suffix},y",
            "km/L",
            economy,
            typical=typical,
            positive=True,
            sources=PLANNED_THEN_MEASURED,
            picks=picks,
            hint=hint,
            words=study_words.FUEL_ECONOMY,
        )
        blend = biofuel_share(f"{scenario}_biofuel", f"α_{suffix}", biofuel)
        self.members = [km_per_litre, blend]
        self.litres = Step(symbol, "L/yr", litres, distance * (1 - blend) / km_per_litre)
