"""The results that every sheet gives, and the order and sign in which they are shown."""

from __future__ import annotations

from typing import Literal, NamedTuple, TypeAlias

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import Label

RESULT_UNIT = "t CO2e/yr"
TOTAL_UNIT = "t CO2e"

ResultKey: TypeAlias = Literal["baseline", "project", "leakage", "reduction"]


class ResultPart(NamedTuple):
    """One of the results. A sheet may override its `symbol` and `label`."""

    key: ResultKey
    symbol: str
    label: Label
    is_scenario: bool = False
    """True for baseline and project. A sheet of removals shows these with the opposite sign."""

    def sign(self, *, removals: bool) -> int:
        """The factor between the stored figure and the one that the sheet states."""
        return -1 if removals and self.is_scenario else 1


BASELINE = ResultPart("baseline", "BE_y", _("Baseline emissions"), is_scenario=True)
PROJECT = ResultPart("project", "PE_y", _("Project emissions"), is_scenario=True)
LEAKAGE = ResultPart("leakage", "LE_y", _("Leakage"))
REDUCTION = ResultPart("reduction", "ER_y", _("Emission reduction"))

RESULTS = (BASELINE, PROJECT, LEAKAGE, REDUCTION)


def in_equation_order(*, removals: bool) -> tuple[ResultPart, ...]:
    """Order the results so that the last is the first minus those between.

    On a sheet of removals, the project comes first.
    """
    return (PROJECT, BASELINE, *RESULTS[2:]) if removals else RESULTS


def shown_results(*, claims_no_reduction: bool) -> tuple[ResultPart, ...]:
    """The results that a reader sees. The last is the headline.

    A sheet that claims no reduction has a baseline only so that totals add up.
    """
    return (LEAKAGE, PROJECT) if claims_no_reduction else RESULTS
