"""Compares a plant's capacity factor, typed or implied, with those of the world's plants."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import Amount, Cell, Input, Published, Step, Warn
from methodologies.factors.shipped import shipped_editions
from methodologies.factors.tables import CAPACITY_FACTORS

COLUMN = "capacity_factor"


def unusual(implied: Step, capacity: Amount, on: Input, technology: str) -> Warn:
    """`technology` is a key of the table."""
    row = {"key": technology}
    low = Step("CF_min", "%", implied.label, Cell(CAPACITY_FACTORS, COLUMN, row, limit="lower"))
    high = Step("CF_max", "%", implied.label, Cell(CAPACITY_FACTORS, COLUMN, row, limit="upper"))
    message = _(
        "A capacity factor of %(factor)s is unusual: nine in ten such plants have from %(low)s to "
        "%(high)s. Check the figures and their units."
    )
    outside = (capacity > 0) & (implied > 0) & ((implied < low) | (implied > high))
    return Warn(outside, on, message, factor=implied, low=low, high=high)


def published_range(technology: str) -> Published:
    row = shipped_editions()[CAPACITY_FACTORS.key].by_key[technology]
    low, high = (float(row[f"{COLUMN}_{end}"] or 0) for end in ("lower", "upper"))
    return Published(
        low, high, _("IRENA, Renewable Power Generation Costs in 2023: 5th to 95th percentile")
    )
