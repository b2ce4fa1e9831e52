"""Finding the current editions, and loading their rows for the engine."""

from collections.abc import Mapping
from typing import TypeAlias

from django.db.models import QuerySet

from methodologies.engine.core.tables import Edition, Editions
from methodologies.factors.models import FactorEdition
from methodologies.factors.shipped import shipped_editions
from methodologies.factors.tables import TABLES_BY_KEY

Pins: TypeAlias = Mapping[str, int]
"""The id of one edition of each table, by the table's key."""

_loaded: dict[int, Edition] = {}


def current_editions() -> QuerySet[FactorEdition]:
    """The newest edition of each table, without its rows."""
    editions = FactorEdition.objects.filter(table_key__in=TABLES_BY_KEY).defer("rows")
    return editions.order_by("table_key", "-number").distinct("table_key")


def current_pins() -> dict[str, int]:
    return dict(current_editions().values_list("table_key", "id"))


def load_editions(pins: Pins) -> Editions:
    """Load the pinned editions, and the shipped edition of any table added since the pins.

    Editions never change, so each is fetched once per process.
    """
    if missing := set(pins.values()) - _loaded.keys():
        for stored in FactorEdition.objects.filter(id__in=missing):
            _loaded[stored.id] = stored.as_edition()
    shipped = shipped_editions()
    return {key: _loaded[pins[key]] if key in pins else shipped[key] for key in TABLES_BY_KEY}


def load_edition(stored: FactorEdition) -> Edition:
    if stored.id not in _loaded:
        _loaded[stored.id] = stored.as_edition()
    return _loaded[stored.id]
