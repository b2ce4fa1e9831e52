"""Decides which inputs are required, and reports those that are missing or invalid."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from django.utils.translation import gettext_lazy as _

from methodologies.engine.binding.entries import Entry, entry_message
from methodologies.engine.binding.terms import (
    InputTerm,
    MissingTerm,
    OperationTerm,
    StepTerm,
    Term,
    WrongUnitTerm,
)
from methodologies.engine.core.header import COUNTRY, GRID_COUNTRY
from methodologies.engine.core.messages import Message
from methodologies.engine.core.operations import is_known
from methodologies.engine.core.text import Label, lazy_format, unit_name
from methodologies.engine.core.units import with_own_unit
from methodologies.engine.declaration.inputs import Choice, Rows, Text
from methodologies.engine.declaration.number_inputs import Number


def mark_uses(live: Sequence[Term]) -> None:
    """Mark the entries that live terms or their defaults read. All others stay idle."""
    seen = set(live)
    for term in live:
        for entry in term.needs:
            entry.use = "needed"
        for entry in term.awaits:
            entry.needed_later = True
        looked_at = list(term.offers)
        if isinstance(term, InputTerm) and term.entry.default:
            # The key that supplies a default stays on offer once the figure is typed.
            for unused in term.entry.default.walk(seen):
                looked_at += [
                    e for e in unused.needs + unused.offers if isinstance(e.input, Choice)
                ]
        for entry in looked_at:
            if entry.use == "idle":
                entry.use = "optional"


def entry_errors(entries: Sequence[Entry], live: Sequence[Term]) -> Iterator[Message]:
    wrong_kinds = {term.entry: term.unit for term in live if isinstance(term, WrongUnitTerm)}
    for entry in entries:
        if entry.error and entry.use != "idle":
            yield entry_message(entry, entry.error, "invalid")
        elif entry in wrong_kinds:
            unit = unit_name(with_own_unit(wrong_kinds[entry], entry.own_unit))
            message = _("To go with the other units chosen, enter this in %(unit)s or the like.")
            yield entry_message(
                entry, lazy_format(message, unit=unit), "invalid" if entry.given else "missing"
            )
        elif entry.use == "needed" and (lack := _missing_message(entry)):
            yield entry_message(entry, lack, "missing")


def _missing_message(entry: Entry) -> Label | None:
    match entry.input:
        case Choice() if entry.value is None:
            return _("Choose one.")
        case Text(required=True) if not entry.value:
            return _("Fill this in.")
        case Rows(required=True, preset=preset) if not entry.value:
            if preset:
                return lazy_format(
                    _("Add a row, or choose “%(other)s”."), other=preset.lookup.label
                )
            return _("Add at least one row.")
        case Number() if not entry.given and not entry.shape.may_be_empty:
            return _no_default_message(entry)
    return None


def _no_default_message(entry: Entry) -> Label | None:
    if entry.default is None:
        return _("Enter a figure.")
    for term in entry.default.formula_terms():
        if (
            isinstance(term, OperationTerm)
            and term.op == "when"
            and not is_known(term.operands[0].value)
        ):
            return None  # the figure that decides the branch has the message
        # Where the key of the row is itself missing, that key has the message.
        if isinstance(term, MissingTerm) and all(key.value is not None for key in term.needs):
            if term.setting in (COUNTRY.key, GRID_COUNTRY.key):
                return _("No country is given, or the table has no default for it. Enter a figure.")
            return _("There is no default for this case. Enter a figure.")
    return None


def arithmetic_error(live: Sequence[Term]) -> Message | None:
    """The error for a step that has no value although all its inputs are valid."""
    broken = next((t for t in live if isinstance(t, StepTerm) and not is_known(t.value)), None)
    if broken is None:
        return None
    for term in broken.walk():
        if isinstance(term, MissingTerm):
            message = _("The table has no figure for this choice. Choose another.")
            blamed = term.needs[0] if term.needs else None
            return (
                entry_message(blamed, message, "invalid")
                if blamed
                else Message(term.setting, message, "invalid")
            )
        if isinstance(term, OperationTerm) and term.op == "/" and not is_known(term.value):
            divisor = term.operands[1]
            if np.any(divisor.value == 0) and (zero := _zero_entry(divisor)):
                message = _("This makes a divisor 0 in “%(step)s”. Enter a figure above 0.")
                return entry_message(zero, lazy_format(message, step=broken.step.label), "invalid")
    message = _("“%(step)s” comes out too large to calculate. Check the figures and their units.")
    return Message("", lazy_format(message, step=broken.step.label), "invalid")


def _zero_entry(divisor: Term) -> Entry | None:
    terms = list(divisor.walk())
    zeros = [
        term.entry for term in terms if isinstance(term, InputTerm) and np.any(term.value == 0)
    ]
    return next(iter(zeros + [entry for term in terms for entry in term.needs]), None)
