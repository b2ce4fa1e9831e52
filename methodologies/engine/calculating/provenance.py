"""Where a figure comes from: the publications behind a default, and the rank of a source."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext_lazy as _

from methodologies.engine.binding.entries import Entry, entry_message
from methodologies.engine.binding.terms import ConstantTerm, TableTerm, Term
from methodologies.engine.core import units
from methodologies.engine.core.messages import Message
from methodologies.engine.core.numbers import format_derived, format_range
from methodologies.engine.core.operations import is_known
from methodologies.engine.core.tables import TableFigure
from methodologies.engine.core.text import Label
from methodologies.engine.declaration.expressions import Constant
from methodologies.engine.declaration.sources import ASSUMED, OTHER, UNRANKED, Source


@dataclass(frozen=True)
class Cited:
    text: Label
    unverified: bool
    figure: TableFigure | None = None
    second_hand: bool = False

    @classmethod
    def of(cls, published: TableFigure | Constant) -> Cited:
        figure = published if isinstance(published, TableFigure) else None
        return cls(published.citation or "", published.unverified, figure, published.second_hand)


@dataclass(frozen=True)
class Default:
    """The value of a blank entry.

    Without citations it is a convention, such as 0 or 100%, or is derived from other inputs.
    """

    value: float | list[float]
    unit: str
    citations: list[Cited]

    @property
    def shown(self) -> str:
        return (
            format_range(self.value) if isinstance(self.value, list) else format_derived(self.value)
        )


def citations(term: Term) -> list[Cited]:
    """The publications that a formula cites directly, not through an input or a step."""
    found = []
    for each in term.formula_terms():
        if isinstance(each, TableTerm):
            found.append(Cited.of(each.figure))
        elif isinstance(each, ConstantTerm) and each.constant and each.constant.citation:
            found.append(Cited.of(each.constant))
    return found


def default_of(entry: Entry, unit: str | None = None) -> Default | None:
    """The entry's current default, converted to `unit` if that has the same dimension."""
    if entry.default is None or not is_known(entry.default.value):
        return None
    own = units.with_own_unit(entry.number.unit, entry.own_unit)
    inverse = None if unit is None else units.conversion(unit, own, entry.days)
    scale = None if unit is None else units.factor(own, unit) or (inverse and 1 / inverse)
    value = np.asarray(entry.default.value) / units.working_scale(own) * (scale or 1)
    figures = [float(f"{figure:.15g}") for figure in value.flat]
    return Default(
        figures if len(set(figures)) > 1 else figures[0],
        unit if scale and unit is not None else own,
        citations(entry.default),
    )


def published_default(entry: Entry) -> TableFigure | None:
    """The table figure that is the entry's default, if there is exactly one."""
    cited = citations(entry.default) if entry.default else []
    return cited[0].figure if len(cited) == 1 else None


def replaces_published(entry: Entry) -> bool:
    default = default_of(entry)
    return entry.typed and default is not None and bool(default.citations)


def chosen_source(entry: Entry, ranked: tuple[Source, ...]) -> Source | None:
    return next((source for source in (*ranked, *UNRANKED) if source.key == entry.source), None)


def unsourced(entry: Entry, ranked: tuple[Source, ...]) -> Iterator[Message]:
    """Messages for a typed figure's missing source or reference. They block submission."""
    source = chosen_source(entry, ranked)
    if source is None:
        yield entry_message(entry, _("Say where this figure comes from."), "source")
    if not entry.note and source is ASSUMED:
        yield entry_message(entry, _("Give the reasoning behind this assumption."), "reference")
    elif not entry.note and replaces_published(entry):
        yield entry_message(entry, _("This replaces a default. Give the reference."), "reference")
    elif not entry.note and source is OTHER:
        yield entry_message(entry, _("Give the reference for this source."), "reference")
