"""One version of one methodology: the declaration from which everything else is made."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

from methodologies.engine.core.header import TOP_LEVEL_KEYS, Setting
from methodologies.engine.core.operations import LOOKING_BACK
from methodologies.engine.core.results import (
    REDUCTION,
    RESULTS,
    ResultKey,
    ResultPart,
    in_equation_order,
    shown_results,
)
from methodologies.engine.core.results import RESULT_UNIT as RESULT_UNIT
from methodologies.engine.core.tables import Table
from methodologies.engine.core.text import Label, is_blank
from methodologies.engine.declaration.expressions import (
    Node,
    Operand,
    Operation,
    Predicate,
    SheetError,
    Step,
)
from methodologies.engine.declaration.inputs import Cell, Choice, Input, Lookup, Rows, Text
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.ratios import Ratio
from methodologies.engine.declaration.rules import Checked, Confirmed, Rule
from methodologies.engine.schema import Document, Standing

FORM_CONTROLS = ("base", "compared", "csrfmiddlewaretoken", "do", "kept_form", "lock", "shape")
"""The names that a calculation's form posts besides its settings, title and inputs."""
RESERVED_KEYS = frozenset((*TOP_LEVEL_KEYS, "title", *FORM_CONTROLS))
"""Messages and form controls use these names, so a top-level input cannot."""
_KEY = re.compile(r"\w[\w-]*")


@dataclass(frozen=True)
class Sector:
    key: str
    label: Label


class Block:
    """Inputs and rules that several sheets share. Its other attributes are its equations."""

    members: Sequence[Input | Rule | Block] = ()


def _flatten(members: Sequence[Input | Rule | Block]) -> Iterator[Input | Rule | Block]:
    for each in members:
        yield each
        if isinstance(each, Block):
            yield from _flatten(each.members)


class Section:
    """A heading of the form, with its inputs in order and the rules on them."""

    def __init__(self, title: Label, *members: Input | Rule | Block) -> None:
        self.title = title
        self.inputs = [member for member in _flatten(members) if isinstance(member, Input)]
        self.rules = [member for member in _flatten(members) if isinstance(member, Rule)]
        self.blocks = [member for member in _flatten(members) if isinstance(member, Block)]


@dataclass(frozen=True)
class Monitored:
    """A line of a scheme's monitoring table."""

    item: Label
    method: Label
    frequency: Label


@dataclass(frozen=True, kw_only=True)
class About:
    """The text of a sheet's page, and its search keywords."""

    origin: Label
    """The document that the sheet follows, or what it was reconstructed from."""
    typical_project: Label
    boundary: Label
    leakage: Label
    keywords: Label
    """Everyday words, separated by commas. A search looks in both languages."""
    related: Mapping[str, Label] = field(default_factory=dict)
    """Other methodologies by name, each with how this one differs."""
    departures: Sequence[Label] = ()
    neighbours: Mapping[str, Label] = field(default_factory=dict)
    """Other sheets by key, each with when to use it instead."""
    monitoring: Sequence[Monitored] = ()
    succeeds: Sequence[str] = ()
    """The keys of the earlier edition's sheets that this one supersedes."""
    baseline: Label = ""
    """What would happen without the project, to complete "In the baseline, …"."""


@dataclass(frozen=True)
class Example:
    """A believable, fictional calculation. `inputs` is as in a calculation file."""

    title: Label
    country: str
    inputs: Mapping[str, Any]
    years: int = 1


@dataclass(frozen=True)
class Inventory:
    """The parts of the project's emissions, on a sheet that claims no reduction."""

    scope_1: Step
    scope_2: Step
    construction: Step
    """In t CO2e, once. It is in no yearly figure."""


@dataclass(frozen=True)
class Extension:
    """A list whose rows are added to a sheet's results, after its own equations."""

    base: Sheet
    """The sheet as declared, which calculates while the list is empty."""
    rows: Rows
    effect: Step | None
    """The rows' effect on the reduction. None where they count as the sheet's own."""
    changes: Mapping[str, Any]
    """The fields in which the extended sheet differs from `base`."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Sheet:
    """One version of a methodology: its inputs, equations, rules and descriptive text.

    `baseline`, `project` and `leakage` may be Steps, to give them the methodology's own names.

    With `removals`, baseline and project are what each scenario takes out of the air; results still
    hold them as emissions, with the opposite sign.

    With `inventory`, the sheet claims no reduction: that is 0, and `project` is the headline.
    """

    key: str
    version: str = "1.0"
    subsector: str = ""
    """Its number in that version of Climate-FIT. A supplementary sheet has none."""
    sector: Sector
    standing: Standing = "original"
    title: Label
    about: About
    example: Example
    conditions: Sequence[Confirmed | Checked]
    sections: Sequence[Section]
    baseline: Operand
    project: Operand
    leakage: Operand = 0
    reduction_name: tuple[str, Label] = (REDUCTION.symbol, REDUCTION.label)
    removals: bool = False
    also_shown: Sequence[Step | tuple[Predicate, Step]] = ()
    ratios: Sequence[Ratio] = ()
    default_years: int = 1
    inventory: Inventory | None = None
    extension: Extension | None = None

    def __post_init__(self) -> None:
        if self.extension:
            self._detach_if_altered(self.extension)
        listed = self.all_inputs
        if malformed := [each.key for each in listed if not _KEY.fullmatch(each.key)]:
            raise SheetError(f"{self.key}: use letters, digits, - and _ in the keys {malformed}")
        if reserved := sorted(RESERVED_KEYS.intersection(self.inputs)):
            raise SheetError(f"{self.key}: rename the inputs with reserved keys: {reserved}")
        paths = Counter((each.scope, each.key) for each in listed)
        if twice := [key for (_scope, key), count in paths.items() if count > 1]:
            raise SheetError(f"{self.key}: listed twice: {twice}")
        used = {node for node in self.nodes if isinstance(node, Input)}
        if unlisted := used - set(listed):
            raise SheetError(f"{self.key}: in no section: {sorted(i.key for i in unlisted)}")
        if idle := [i.key for i in listed if i not in used and isinstance(i, Number)]:
            raise SheetError(f"{self.key}: in no equation: {idle}")
        if any(step.scope for step in self.results.values()):
            raise SheetError(f"{self.key}: a result uses a column outside total()")
        for ratio in self.ratios:
            self._check_ratio(ratio)

    def _detach_if_altered(self, extension: Extension) -> None:
        """Make `dataclasses.replace()` on a registered sheet act on the sheet as declared.

        A copy that kept the extension would calculate with `base`, and ignore its own changes.
        """
        base, changes = extension.base, extension.changes
        altered = {
            each.name
            for each in fields(self)
            if getattr(self, each.name) is not changes.get(each.name, getattr(base, each.name))
        }
        if altered == {"extension"}:
            return
        object.__setattr__(self, "extension", None)
        values = (getattr(self, name) for name in altered)
        read = {node for each in values if isinstance(each, Node) for node in each.walk()}
        lists_rows = "sections" in altered and extension.rows in self.all_inputs
        if not lists_rows and read.isdisjoint(extension.rows.columns):
            for name in changes.keys() - altered:
                object.__setattr__(self, name, getattr(base, name))

    def _check_ratio(self, ratio: Ratio) -> None:
        ratio.scale(self.results["reduction"])
        if any(root.scope for root in ratio.roots):
            raise SheetError(f"{self.key}: the ratio {ratio.key} uses a column outside total()")
        read = {n for root in ratio.roots for n in root.walk() if isinstance(n, Input | Cell)}
        if read.difference(self.nodes, self.all_inputs):
            raise SheetError(f"{self.key}: the ratio {ratio.key} reads what no equation reads")

    @cached_property
    def results(self) -> Mapping[str, Step]:
        """The step of each result, by its key."""
        declared = [part for part in RESULTS if part is not REDUCTION]
        steps: dict[str, Step] = {p.key: _result_step(getattr(self, p.key), p) for p in declared}
        first, *others = (steps[p.key] for p in in_equation_order(removals=self.removals)[:-1])
        difference: Operand = first
        for step in others:
            difference = difference - step
        symbol, label = self.reduction_name
        return steps | {
            REDUCTION.key: Step(symbol, RESULT_UNIT, label, 0 if self.inventory else difference)
        }

    @property
    def claims_no_reduction(self) -> bool:
        return self.inventory is not None

    @cached_property
    def shown_results(self) -> Mapping[str, Step]:
        """The steps of the results that a reader sees, by key. The last is the headline."""
        parts = shown_results(claims_no_reduction=self.claims_no_reduction)
        return {part.key: self.results[part.key] for part in parts}

    @property
    def headline(self) -> ResultKey:
        """The key of the result that the summary, the drivers and the interval are about."""
        return shown_results(claims_no_reduction=self.claims_no_reduction)[-1].key

    @property
    def base(self) -> Sheet:
        """The sheet without its extension."""
        return self.extension.base if self.extension else self

    def in_use(self, document: Document) -> Sheet:
        """The sheet whose equations and tables a document uses: `base`, unless it adds rows."""
        inputs = document.get("inputs")
        if self.extension and isinstance(inputs, dict):
            rows = inputs.get(self.extension.rows.key)
            return self.base if is_blank(rows) or rows == [] else self
        return self.base

    def uses(self, setting: Setting) -> bool:
        return not setting.table or any(table.key == setting.table for table in self.tables)

    @cached_property
    def inputs(self) -> Mapping[str, Input]:
        """The inputs at the top of a calculation file, by key, in the form's order."""
        return {each.key: each for section in self.sections for each in section.inputs}

    @cached_property
    def all_inputs(self) -> Sequence[Input]:
        """Every input in the form's order, each list of rows followed by its columns."""
        top = [each for section in self.sections for each in section.inputs]
        return [i for each in top for i in (each, *getattr(each, "columns", ()))]

    @cached_property
    def rules(self) -> Sequence[Rule]:
        return [rule for section in self.sections for rule in section.rules]

    @cached_property
    def nodes(self) -> Sequence[Node]:
        """Every node of the results and conditions, in all branches, dependencies first."""
        roots: list[Node | None] = [*self.shown_results.values(), *self.lists]
        for shown in self.also_shown:
            roots += shown if isinstance(shown, tuple) else [shown]
        for condition in self.conditions:
            roots += [condition.only, condition.holds if isinstance(condition, Checked) else None]
        seen: set[Node] = set()
        return [node for root in roots if root is not None for node in root.walk(seen)]

    @cached_property
    def carried_forward(self) -> frozenset[Node]:
        """The nodes whose value in one year reaches the result of a later year."""
        return frozenset(
            each
            for node in self.results[self.headline].walk()
            if isinstance(node, Operation) and node.op in LOOKING_BACK
            for each in node.operands[0].walk()
        )

    @cached_property
    def descriptive(self) -> Sequence[Text | Choice]:
        """The inputs that no equation reads: names, and choices that only switch hints."""
        used = set(self.nodes)
        return [i for i in self.all_inputs if isinstance(i, Text | Choice) and i not in used]

    @cached_property
    def tables(self) -> Sequence[Table]:
        """Every table that the sheet can read."""
        nodes = [*self.nodes, *(node for rule in self.rules for node in rule.predicate.walk())]
        tables = [node.table for node in nodes if isinstance(node, Cell | Lookup)]
        tables += [pick.table for n in nodes if isinstance(n, Number) for pick in n.picks]
        return list(dict.fromkeys(tables))

    @cached_property
    def lists(self) -> Sequence[Rows]:
        return [each for each in self.inputs.values() if isinstance(each, Rows)]


def _result_step(formula: Operand, part: ResultPart) -> Step:
    if isinstance(formula, Step) and formula.unit == RESULT_UNIT:
        return formula
    return Step(part.symbol, RESULT_UNIT, part.label, formula)
