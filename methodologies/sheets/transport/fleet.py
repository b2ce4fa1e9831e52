"""The vehicles of one row of road traffic, by fuel."""

from __future__ import annotations

from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    Amount,
    Factor,
    Label,
    Pick,
    Refuse,
    Source,
    Sources,
    Step,
    Warn,
    when,
)
from methodologies.factors.tables import (
    VEHICLES_JAPAN,
    VEHICLES_US,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.transport.common import (
    OPERATOR_FIRST,
    biofuel_share,
    diesel_factor,
    gasoline_factor,
)

Range = tuple[float, float]

SURVEY = Sources(
    (Source("project", _("Measured value, from a traffic survey or vehicle records")),)
)


class Fleet:
    """The columns for a row's vehicles by fuel, and their mean CO2 per kilometre."""

    def __init__(self, more_picks: Sequence[Pick] = ()) -> None:
        def economy(fuel: str, label: Label, typical: Range) -> Factor:
            picks = [Pick(VEHICLES_US, "km_per_l"), Pick(VEHICLES_JAPAN, "km_per_l"), *more_picks]
            return Factor(
                f"{fuel}_economy",
                f"SEC_{fuel[0]},i",
                "km/L",
                label,
                typical=typical,
                positive=True,
                sources=OPERATOR_FIRST,
                picks=[Pick(pick.table, pick.column, only={"fuel": [fuel]}) for pick in picks],
                hint=_("In real traffic. For 25 L/100 km, type =100/25."),
                words=study_words.FUEL_ECONOMY,
            )

        gasoline_economy = economy("gasoline", _("Fuel economy (gasoline)"), (1, 70))
        diesel_economy = economy("diesel", _("Fuel economy (diesel)"), (1, 35))
        ethanol = biofuel_share("gasoline_biofuel", "α_g,i", _("Biofuel blend in gasoline"))
        biodiesel = biofuel_share("diesel_biofuel", "α_d,i", _("Biofuel blend in diesel"))
        other_factor = Factor(
            "other_factor",
            "EF_o,i",
            "g CO2/km",
            _("Emission factor of other vehicles"),
            typical=(12, 2_500),
            sources=OPERATOR_FIRST,
            picks=[Pick(VEHICLES_US, "co2_per_km", only={"fuel": ["lpg"]})],
            hint=_("Per vehicle-km. For electric vehicles, kWh/km times the grid's g CO₂/kWh."),
            words=study_words.MODE_FACTOR,
        )
        self.economies = [gasoline_economy, diesel_economy]

        def vehicles(key: str, symbol: str, label: Label, own: Factor) -> Amount:
            first, second = (each for each in (*self.economies, other_factor) if each is not own)
            alone = own.given & ~first.given & ~second.given
            return Amount(
                key,
                symbol,
                "",
                label,
                typical=(0.001, 50_000_000),
                default=when(alone, 1, 0),
                sources=SURVEY,
                hint=_(
                    "A count or a share. Needed only where the row's vehicles use several fuels."
                ),
            )

        gasoline = vehicles("gasoline_vehicles", "N_g,i", _("Gasoline vehicles"), gasoline_economy)
        diesel = vehicles("diesel_vehicles", "N_d,i", _("Diesel vehicles"), diesel_economy)
        other = vehicles(
            "other_vehicles", "N_o,i", _("Other vehicles: CNG, LPG or electric"), other_factor
        )
        self.columns = [
            gasoline,
            gasoline_economy,
            ethanol,
            diesel,
            diesel_economy,
            biodiesel,
            other,
            other_factor,
        ]

        count = Step("N_i", "", _("Total vehicles of this type"), gasoline + diesel + other)
        self.co2_per_km = Step(
            "EF_KM,i",
            "g CO2/km",
            _("Emission factor per vehicle-km"),
            gasoline / count * (1 - ethanol) / gasoline_economy * gasoline_factor
            + diesel / count * (1 - biodiesel) / diesel_economy * diesel_factor
            + other / count * other_factor,
        )

        none = _(
            "Enter the fuel economy of these vehicles. If they use several fuels, also enter "
            "how many use each."
        )
        mixed = _(
            "This is a share, but another kind of vehicle in the row is a count or a percentage. "
            "Give them all in the same way."
        )
        incomplete = _(
            "The shares of vehicles in this row add up to %(total)s, not 1. Check each of them."
        )
        not_whole = (count < 0.97) | ((count > 1.03) & (count <= 2))
        self.rules: list[Refuse | Warn] = [Refuse(count <= 0, gasoline, none)]
        for kind in (gasoline, diesel, other):
            is_share = (kind > 0) & (kind < 1)
            self.rules += [
                Warn(is_share & (count > 2), kind, mixed),
                Warn(is_share & not_whole, kind, incomplete, total=count),
            ]
