"""The baseline of the later editions: the modes that would have carried the project's traffic."""

from __future__ import annotations

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    PLANNED_THEN_MEASURED,
    Block,
    Choice,
    Expression,
    Factor,
    Label,
    Lookup,
    Number,
    Rows,
    Share,
    Source,
    Sources,
    Step,
    Text,
    total,
    when,
)
from methodologies.factors.tables import FREIGHT_MODES, PASSENGER_MODES
from methodologies.factors.tables.everyday_names import NO_VEHICLE
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.checks import shares_make_a_whole

LOCAL_FIRST = Sources(
    (
        Source("project", _("Local figure")),
        Source("national", _("Suitable literature")),
        Source("international", _("International default")),
    )
)
_PLAN_FIRST = Sources(
    (
        Source("project", _("Planned value")),
        Source("national", _("The city's modal split, from an earlier study")),
    ),
    completion=(
        Source("project", _("Measured value, such as a passenger survey")),
        Source("national", _("Planned value")),
    ),
)
_OTHER = _("Another mode, with its own factor")
PER_TONNE_KM = _("A local figure should allow for empty return runs.")
_MODE = _("Mode of transport")
_NAME = _("Name of the mode")


class Modes(Block):
    """A list of modes with their shares. `emissions` is what `traffic` would emit on them."""

    def __init__(
        self,
        rows: Rows,
        traffic: Step | Number,
        factor: Expression,
        *,
        symbol: str,
        too_little: Label,
    ) -> None:
        assert rows.shares is not None
        self.rows = rows
        self.row_emissions = Step(
            symbol, "t CO2/yr", _("Emissions of this mode"), traffic * rows.shares * factor
        )
        self.emissions = total(self.row_emissions)
        self.members = [rows, *shares_make_a_whole(rows, too_little)]


def passenger_modes(key: str, traffic: Step | Number) -> Modes:
    mode = Lookup(
        "mode",
        _MODE,
        PASSENGER_MODES,
        extra={"none": _("On foot, by bicycle or cycle rickshaw, or a new trip"), "other": _OTHER},
        extra_names={"none": NO_VEHICLE},
        hint=_(
            "If your region lacks a mode, as Africa lacks a bus, borrow another region's or enter "
            "a local factor."
        ),
    )
    name = Text("name", _NAME, only=mode.given & mode.is_("other"))
    share = Share(
        "share",
        "MS_i",
        _("Share of passengers"),
        typical=(1, 100),
        sources=_PLAN_FIRST,
        hint=_("Of the project's passengers, not of all trips in the city."),
        words=_(
            "modal shift, mode shift, shift from, shifted, diverted, diversion, "
            "would otherwise, previous mode, mode share, modal share, modal split, bus, car, "
            "taxi, motorcycle, two-wheeler, rickshaw, walk, on foot, -all trips, -growth, "
            "-interest, -cost, -IRR, -whole city"
        ),
    )
    basis = Choice(
        "factor_basis",
        _("Emission factor given"),
        {"passenger": _("Per passenger-km"), "vehicle": _("Per vehicle-km, with occupancy")},
        default="passenger",
    )
    factor = Factor(
        "factor",
        "EF_PKM,i",
        "g CO2/passenger km",
        _("CO₂ per passenger-km"),
        typical=(3, 500),
        sources=LOCAL_FIRST,
        default=mode.column("passenger_factor"),
        hint=_("For carrying one person one kilometre."),
        words=study_words.MODE_FACTOR,
    )
    vehicle_factor = Factor(
        "vehicle_factor",
        "EF_KM,i",
        "g CO2/km",
        _("CO₂ per vehicle-km"),
        typical=(10, 9_000),
        sources=LOCAL_FIRST,
        default=mode.column("vehicle_factor"),
        hint=_("For one vehicle running one kilometre."),
        words=study_words.MODE_FACTOR,
    )
    occupancy = Factor(
        "occupancy",
        "OR_i",
        "persons",
        _("Occupancy (passengers per vehicle)"),
        typical=(0.5, 1_000),
        positive=True,
        sources=LOCAL_FIRST,
        default=mode.column("occupancy"),
        hint=_("The average number on board, not the number of seats."),
        words=study_words.OCCUPANCY,
    )
    rows = Rows(
        key,
        _("How the passengers would otherwise travel"),
        [mode, name, share, basis, factor, vehicle_factor, occupancy],
        required=True,
        shares=share,
        main=[mode, name, share, factor],
        hint=_("One row for each mode, including walking."),
    )
    per_passenger = basis.select(passenger=factor, vehicle=vehicle_factor / occupancy)
    too_little = _(
        "The shares add up to only %(total)s, and the rest counts as emitting nothing. Add the "
        "other modes, or “On foot, by bicycle or cycle rickshaw, or a new trip”."
    )
    return Modes(
        rows,
        traffic,
        when(mode.is_("none"), 0, per_passenger.to("t CO2/passenger km")),
        symbol="BE_i,y",
        too_little=too_little,
    )


def freight_modes(key: str, traffic: Step | Number) -> Modes:
    mode = Lookup(
        "mode",
        _MODE,
        FREIGHT_MODES,
        extra={"none": _("Freight that would not have moved"), "other": _OTHER},
        hint=_("Trucks are listed by weight and by cargo. Use whichever the study gives."),
    )
    name = Text("name", _NAME, only=mode.given & mode.is_("other"))
    share = Share(
        "share",
        "MS_j",
        _("Share of freight"),
        typical=(1, 100),
        sources=PLANNED_THEN_MEASURED,
        hint=_("Of the project's freight."),
        words=_(
            "modal shift, shift from, shifted, diverted, diversion, would otherwise, mode share, "
            "modal share, truck, lorry, road, existing railway, barge, ship, -growth, -interest, "
            "-cost, -IRR"
        ),
    )
    factor = Factor(
        "factor",
        "EF_TKM,j",
        "g CO2/t km",
        _("CO₂ per tonne-km"),
        typical=(4, 3_500),
        sources=LOCAL_FIRST,
        default=mode.column("factor"),
        hint=PER_TONNE_KM,
        words=study_words.MODE_FACTOR,
    )
    rows = Rows(
        key,
        _("How the freight would otherwise move"),
        [mode, name, share, factor],
        required=True,
        shares=share,
        main=[mode, name, share, factor],
        hint=_("One row for each mode, including any existing railway."),
    )
    too_little = _(
        "The shares add up to only %(total)s, and the rest counts as emitting nothing. Add the "
        "other modes, or “Freight that would not have moved”."
    )
    return Modes(
        rows,
        traffic,
        when(mode.is_("none"), 0, factor.to("t CO2/t km")),
        symbol="BE_j,y",
        too_little=too_little,
    )
