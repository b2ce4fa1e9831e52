"""One-line explanations of the terms of art that the form itself shows."""

from __future__ import annotations

import re

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.results import LEAKAGE
from methodologies.engine.core.text import Label
from methodologies.engine.core.units import pretty
from methodologies.engine.declaration.inputs import Input
from methodologies.engine.declaration.number_inputs import Number

LEAKAGE_MEANING = _("Emissions that the project causes outside its own boundary.")

_UNITS: dict[str, Label] = {
    "t dm": _("t dm is tonnes of dry matter: the weight without water."),
    "t C": _("t C is tonnes of carbon, not of CO₂."),
    "Nm3": _("Nm³ is a cubic metre of gas at 0 °C and 1 atmosphere."),
    "t km": _("One t km is a tonne carried for a kilometre."),
}


def hint_of(input_: Input) -> list[Label]:
    """The input's hint, then the meaning of its unit unless the hint speaks of that."""
    hint = str(input_.hint)
    unit = input_.unit if isinstance(input_, Number) else ""
    meanings = [
        meaning
        for term, meaning in _UNITS.items()
        if re.search(rf"\b{term}\b", unit) and pretty(term) not in hint
    ]
    return [hint, *meanings] if hint else meanings


def meaning_of_section(title: Label) -> Label:
    return LEAKAGE_MEANING if str(title) == str(LEAKAGE.label) else ""
