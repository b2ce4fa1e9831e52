"""A renewable plant's generation, entered or estimated, and the check on its capacity factor."""

from collections.abc import Sequence
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    MEASURED,
    PLANNED_THEN_MEASURED,
    Amount,
    Block,
    Cell,
    Choice,
    Constant,
    Efficiency,
    Expression,
    Input,
    Label,
    Published,
    Ratio,
    Sources,
    Step,
    Warn,
)
from methodologies.factors.shipped import shipped_editions
from methodologies.factors.tables import CAPACITY_FACTORS
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.ratios import per_energy_supplied
from methodologies.sheets.renewables.battery import Battery

_COLUMN = "capacity_factor"
HOURS = Constant(8760, "h/yr")
TYPICAL_MWH = (20, 40_000_000)


class Estimate(NamedTuple):
    """A further way to estimate the generation from the capacity."""

    key: str
    label: Label
    full_load_hours: Expression
    inputs: Sequence[Input]
    """The warning of an unusual capacity factor is shown on the first of these."""


class Generation(Block):
    """A plant's net generation: entered, or estimated from its capacity.

    `technology` is its row in the table of capacity factors, if it has one. `ageing` is the share
    of output left after degradation. With `battery`, list `storage` in a section too.
    """

    def __init__(
        self,
        *,
        capacity_factors: tuple[float, float],
        technology: str = "",
        capacity_hint: Label = "",
        estimates: Sequence[Estimate] = (),
        ageing: Expression | None = None,
        battery: bool = False,
    ) -> None:
        options = {
            "planned": _("Enter the generation"),
            "capacity": _("From capacity and capacity factor"),
            **{each.key: each.label for each in estimates},
        }
        basis = Choice(
            "generation_basis",
            _("Generation: input method"),
            options,
            default="planned",
            hint=_(
                "Prefer the feasibility study's generation, and after completion the metered one."
            ),
        )
        self.planned = planned = Amount(
            "generation",
            "EG_net,y",
            "MWh/yr",
            _("Net generation"),
            typical=TYPICAL_MWH,
            hint=_("Annual electricity sent out, net of auxiliary consumption."),
            words=study_words.GENERATION,
        )
        self.capacity = capacity = Amount(
            "capacity",
            "Cap",
            "MW",
            _("Installed capacity"),
            typical=(0.02, 7_000),
            hint=capacity_hint
            or _(
                "The rated output of the whole plant. Beside a typed generation it serves as a "
                "check."
            ),
            words=_(
                "installed capacity, capacity, rated power, nominal power, system power, "
                "rated output, total power, plant, -demand, -peak load"
            ),
        )
        capacity_factor = Efficiency(
            "capacity_factor",
            "CF",
            _("Capacity factor"),
            typical=capacity_factors,
            sources=PLANNED_THEN_MEASURED,
            hint=_("Net generation divided by installed capacity times 8,760 hours."),
            words=_("capacity factor, plant factor, load factor, utilisation factor, PLF, CUF"),
        )
        existing = Amount(
            "existing_generation",
            "EG_old,y",
            "MWh/yr",
            _("Generation of the existing plant"),
            typical=TYPICAL_MWH,
            default=0,
            sources=Sources((MEASURED,)),
            hint=_(
                "For a rehabilitation or an extension: the mean of recent years. Leave blank for a "
                "new plant."
            ),
            words=study_words.GENERATION,
        )

        methods: dict[str, Expression] = {
            "planned": planned,
            "capacity": capacity * capacity_factor * HOURS,
            **{each.key: capacity * each.full_load_hours for each in estimates},
        }
        aged = {key: each * ageing if ageing else each for key, each in methods.items()}
        generated = basis.select(**aged)
        self.storage = Battery(generated) if battery else Block()
        delivered = self.storage.delivered if isinstance(self.storage, Battery) else generated
        self.net = Step("EG_PJ,y", "MWh/yr", _("Net generation with the project"), delivered)
        self.added = self.net - existing

        message = _(
            "This is more than the generation with the project, %(net)s. That figure is for the "
            "whole plant, not only for what the project adds."
        )
        further = [input_ for each in estimates for input_ in each.inputs]
        self.members = [basis, planned, capacity, capacity_factor, *further]
        self.before = (existing, Warn(existing > self.net, existing, message, net=self.net))
        """The members of the baseline's section."""

        when_new, at_full_load = basis.select(**methods), capacity * HOURS
        implied = Step("CF_y", "%", capacity_factor.label, when_new / at_full_load)
        self.also_shown = [(basis.is_("planned") & capacity.given & (capacity > 0), implied)]
        """Keeps the capacity on offer beside a typed generation, as a check on it."""
        if technology:
            blamed = [planned, capacity_factor, *(each.inputs[0] for each in estimates)]
            self.members += [_unusual_factor(implied, capacity, on, technology) for on in blamed]
        published = _published_range(technology) if technology else None
        self.load_ratio = Ratio(
            "capacity_factor",
            "%",
            capacity_factor.label,
            of=when_new,
            per=at_full_load,
            published=published,
        )
        self.ratios = [self.load_ratio, per_energy_supplied(self.added)]


def _unusual_factor(implied: Step, capacity: Amount, on: Input, technology: str) -> Warn:
    """Warn if the capacity factor is outside the published range for `technology`."""
    row = {"key": technology}
    low = Step("CF_min", "%", implied.label, Cell(CAPACITY_FACTORS, _COLUMN, row, limit="lower"))
    high = Step("CF_max", "%", implied.label, Cell(CAPACITY_FACTORS, _COLUMN, row, limit="upper"))
    message = _(
        "A capacity factor of %(factor)s is unusual: nine in ten such plants have from %(low)s to "
        "%(high)s. Check the figures and their units."
    )
    outside = (capacity > 0) & (implied > 0) & ((implied < low) | (implied > high))
    return Warn(outside, on, message, factor=implied, low=low, high=high)


def _published_range(technology: str) -> Published:
    row = shipped_editions()[CAPACITY_FACTORS.key].by_key[technology]
    low, high = (float(row[f"{_COLUMN}_{end}"] or 0) for end in ("lower", "upper"))
    return Published(
        low, high, _("IRENA, Renewable Power Generation Costs in 2023: 5th to 95th percentile")
    )
