"""The baseline: road vehicles that would have carried the project's passengers or freight."""

from __future__ import annotations

from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    Amount,
    Block,
    Constant,
    Factor,
    Label,
    Pick,
    Rows,
    Step,
    Text,
    Warn,
    total,
)
from methodologies.factors.tables import (
    JAPAN_TRUCK_ECONOMY,
)
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.checks import dwarfed
from methodologies.sheets.transport.fleet import SURVEY, Fleet, Range


class Road(Block):
    """Road traffic, one row per vehicle type. `usual` bounds the g CO2 per passenger or tonne."""

    def __init__(
        self,
        carried: Amount,
        distance: Factor,
        load: Factor,
        *,
        name_hint: Label,
        per_unit: tuple[str, Label],
        usual: Range,
        more_picks: Sequence[Pick] = (),
    ) -> None:
        fleet = Fleet(more_picks)
        name = Text("name", _("Vehicle type"), hint=name_hint)
        self.rows = Rows(
            "modes",
            _("Modal shift from road"),
            [name, carried, distance, load, *fleet.columns],
            required=True,
            main=[name, carried, distance, load, *fleet.economies],
            hint=_(
                "One row per vehicle type. Exclude induced trips, and trips shifted from walking "
                "or cycling."
            ),
        )
        unit, label = per_unit
        factor = Step("EF_P,i,y", unit, label, distance / load * fleet.co2_per_km)
        row = Step("BE_i,y", "t CO2/yr", _("Emissions of this vehicle type"), carried * factor)
        self.emissions = total(row)
        self.carried = total(carried)

        mixed = _(
            "The row comes to %(factor)s, which is unlikely. Check that the distance and the load "
            "are both for a day, or both for a trip."
        )
        tiny = _(
            "This row has under 1% of the shifted traffic. Check that every row is for a year, not "
            "a day, and check their units."
        )
        low, high = (Constant(limit, unit) for limit in usual)
        self.members = [
            self.rows,
            *fleet.rules,
            Warn(dwarfed(carried, self.carried, 100), carried, tiny),
            Warn((factor > high) | ((factor > 0) & (factor < low)), distance, mixed, factor=factor),
        ]


def passenger_road(typical: Range, *, longest_km: float = 400, grams: Range = (20, 10_000)) -> Road:
    """Passenger road traffic. `typical` bounds a row's yearly passengers; defaults are urban."""
    passengers = Amount(
        "passengers",
        "P_PJ,i,y",
        "persons/yr",
        _("Passengers shifted from this mode"),
        typical=typical,
        hint=_(
            "The project's annual passenger trips times the share shifted from this vehicle type."
        ),
        words=study_words.RIDERSHIP,
    )
    distance = Factor(
        "distance",
        "TD_i",
        "km",
        _("Average distance per vehicle"),
        typical=(1, longest_km),
        sources=SURVEY,
        hint=_(
            "Average trip length, or the vehicle's daily distance. Occupancy must be on the same "
            "basis."
        ),
        words=study_words.VEHICLE_DISTANCE,
    )
    occupancy = Factor(
        "occupancy",
        "OC_i",
        "persons",
        _("Occupancy (passengers per vehicle)"),
        typical=(0.5, 1_200),
        positive=True,
        sources=SURVEY,
        hint=_(
            "With a trip length, the average number on board. With a daily distance, all "
            "passengers carried that day."
        ),
        words=study_words.OCCUPANCY,
    )
    return Road(
        passengers,
        distance,
        occupancy,
        name_hint=_("Such as bus, car, taxi or motorcycle."),
        per_unit=("g CO2/person", _("Emission factor per passenger")),
        usual=grams,
    )


def freight_road() -> Road:
    freight = Amount(
        "freight",
        "P_PJ,i,y",
        "t/yr",
        _("Freight shifted from this mode"),
        typical=(20_000, 300_000_000),
        hint=_("The railway's annual tonnage times the share shifted from this vehicle type."),
        words=study_words.FREIGHT,
    )
    distance = Factor(
        "distance",
        "TD_i",
        "km",
        _("Average distance per vehicle"),
        typical=(5, 3_000),
        sources=SURVEY,
        hint=_(
            "Average haul length, or the vehicle's daily distance. The load must be on the same "
            "basis."
        ),
        words=study_words.VEHICLE_DISTANCE,
    )
    load = Factor(
        "load",
        "OL_i",
        "t",
        _("Average load per vehicle"),
        typical=(0.3, 150),
        positive=True,
        sources=SURVEY,
        hint=_(
            "With a haul length, the average load, allowing for empty runs. With a daily distance, "
            "all freight carried that day."
        ),
        words=_("average load, payload, load per truck, loading"),
    )
    return Road(
        freight,
        distance,
        load,
        name_hint=_("Such as truck or trailer."),
        per_unit=("g CO2/t", _("Emission factor per tonne of freight")),
        usual=(500, 500_000),
        more_picks=[Pick(JAPAN_TRUCK_ECONOMY, "commercial")],
    )
