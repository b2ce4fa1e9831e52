"""The results that every sheet gives, and the order and sign in which they are shown."""

from __future__ import annotations

from typing import Literal, NamedTuple, TypeAlias

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import Label

RESULT_UNIT = "t CO2e/yr"
TOTAL_UNIT = "t CO2e"

ResultKey: TypeAlias = Literal["baseline", "project", "leakage", "reduction"]


class ResultPart(NamedTuple):
    """`symbol` and `label` apply unless a sheet gives its own."""

    key: ResultKey
    symbol: str
    label: Label
    is_scenario: bool = False
    """A sheet of removals states its scenarios as removals. They are stored as emissions."""

    def sign(self, *, removals: bool) -> int:
        """The factor between the stored figure and the one that the sheet states."""
        return -1 if removals and self.is_scenario else 1


BASELINE = ResultPart("baseline", "BE_y", _("Baseline emissions"), is_scenario=True)
PROJECT = ResultPart("project", "PE_y", _("Project emissions"), is_scenario=True)
LEAKAGE = ResultPart("leakage", "LE_y", _("Leakage"))
REDUCTION = ResultPart("reduction", "ER_y", _("Emission reduction"))

RESULTS = (BASELINE, PROJECT, LEAKAGE, REDUCTION)


def in_equation_order(*, removals: bool) -> tuple[ResultPart, ...]:
    """The last is the first minus those between. With removals, the project comes first."""
    return (PROJECT, BASELINE, *RESULTS[2:]) if removals else RESULTS
