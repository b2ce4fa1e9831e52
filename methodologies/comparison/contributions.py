"""Names the contributions to the difference between a plan and its outcome."""

from math import fsum, isfinite

from django.utils.translation import gettext_lazy as _

from methodologies.comparison.attribution import Cause, attribute
from methodologies.comparison.counterfactual import Counterfactuals, Swap
from methodologies.comparison.differences import (
    NOTHING,
    setting_changes,
    shown,
)
from methodologies.comparison.periods import plan_for
from methodologies.comparison.schema import Change, Contribution
from methodologies.engine.core.header import FIRST_YEAR, SETTINGS, YEARS
from methodologies.engine.core.labels import recorded_label
from methodologies.engine.core.paths import InputPath, list_of
from methodologies.engine.core.text import Label, join_labels, lazy_format, to_bilingual
from methodologies.engine.declaration.inputs import Rows
from methodologies.engine.schema import Record, headline_of

NOISE = 1e-10
"""A share smaller than this part of the reductions is binary rounding."""


def contributions(
    counterfactuals: Counterfactuals, plan: Record, actual: Record
) -> list[Contribution]:
    """The contributions: they sum to the gap between the mean reductions of the same years."""
    planned, achieved = headline_of(plan_for(plan, actual)), headline_of(actual)
    noise = NOISE * max(abs(planned), abs(achieved))
    names = _Names(counterfactuals, plan, actual)
    found = [
        Contribution(input=names.path(cause), change=change, **names.describe(cause))
        for cause, change in attribute(counterfactuals).items()
    ]
    # The counterfactuals start from the plan's first year, and continue its inputs past its end.
    period = names.opening or names.settings.get(YEARS.key) or names.settings.get(FIRST_YEAR.key)
    if period and isfinite(refitted := counterfactuals.reduction(())):
        same = fsum(each["change"] for each in found if each["label"] == period["label"])
        found = [each for each in found if each["label"] != period["label"]]
        found.append(Contribution(input="", change=refitted - planned + same, **period))
    found = [each for each in found if abs(each["change"]) > noise]
    # Left where the sheet was corrected after the plan was approved, or no blend has a result.
    rest = achieved - planned - fsum(each["change"] for each in found)
    if abs(rest) > 100 * noise:
        other = _alone(_("Other changes, which cannot be told apart"))
        found.append(Contribution(input="", change=rest, **other))
    return sorted(found, key=lambda each: -abs(each["change"]))


def _opening(plan: Record, actual: Record) -> Change | None:
    """The change in the year of opening; None if there is none, or a side is undated."""
    years = plan.get("first_year"), actual.get("opened_in", actual.get("first_year"))
    if None in years or years[0] == years[1]:
        return None
    before, after = (to_bilingual(FIRST_YEAR.display(year)) for year in years)
    return Change(label=to_bilingual(FIRST_YEAR.label), before=before, after=after)


class _Names:
    def __init__(self, counterfactuals: Counterfactuals, plan: Record, actual: Record) -> None:
        self.counterfactuals = counterfactuals
        self.settings = setting_changes(plan, actual)
        self.opening = _opening(plan, actual)
        self.before = {each["path"]: each for each in plan["inputs"]}
        self.after = {each["path"]: each for each in actual["inputs"]}

    def path(self, cause: Cause) -> str:
        swap = cause[0]
        return (
            swap.after
            if len(cause) == 1 and swap.kind == "input" and swap.after in self.after
            else ""
        )

    def describe(self, cause: Cause) -> Change:
        swap = cause[0]
        if len(cause) > 1:
            labels = {str(label): label for label in map(self._label, cause)}
            return _alone(join_labels(list(labels.values())))
        if swap.kind == "setting":
            opening = self.opening if swap.name == FIRST_YEAR.key else None
            return opening or self.settings[swap.name]
        if swap.kind == "edition":
            old, new = (
                side.editions[swap.name]
                for side in (self.counterfactuals.plan, self.counterfactuals.actual)
            )
            return Change(
                label=to_bilingual(self._label(swap)),
                before=to_bilingual(old.name),
                after=to_bilingual(new.name),
            )
        if swap.kind == "row":
            return _alone(self._row(swap))
        before, after = self.before.get(swap.before), self.after.get(swap.after)
        either = after or before
        label = recorded_label(either) if either else to_bilingual(self._label(swap))
        return Change(label=label, before=shown(before), after=shown(after))

    def _label(self, swap: Swap) -> Label:
        actual, inputs = self.counterfactuals.actual, self.counterfactuals.sheet.inputs
        if swap.kind == "setting":
            return SETTINGS[swap.name].label
        if swap.kind == "edition":
            return lazy_format(
                _("Edition of “%(table)s”"), table=actual.editions[swap.name].table.title
            )
        if swap.kind == "row":
            rows = inputs[list_of(swap.name)]
            return lazy_format(_("Rows added to or removed from “%(rows)s”"), rows=rows.label)
        label = actual.entries[swap.after].input.label
        key = list_of(swap.after)
        return (
            lazy_format(_("%(column)s in “%(rows)s”"), column=label, rows=inputs[key].label)
            if key
            else label
        )

    def _row(self, swap: Swap) -> Label:
        key, place, _column = InputPath.parse(swap.name)
        assert place is not None
        rows = self.counterfactuals.sheet.inputs[key]
        assert isinstance(rows, Rows)
        if swap.after:
            side, text = self.counterfactuals.actual, _("Added to “%(rows)s”: %(row)s")
        else:
            side, text = self.counterfactuals.plan, _("Removed from “%(rows)s”: %(row)s")
        return lazy_format(text, rows=rows.label, row=side.row_label(rows, place))


def _alone(label: Label) -> Change:
    return Change(label=to_bilingual(label), before=NOTHING, after=NOTHING)
