"""The shape of a record: a finished calculation as plain JSON, in both languages.

A record holds all that a page or a PDF shows, so reading one needs neither the sheet nor the
tables. Records are stored for good: add optional keys only, and never change a key's meaning.
"""

from typing import Any, Literal, NotRequired, TypeAlias, TypedDict

from methodologies.engine.core.header import Stage as Stage
from methodologies.engine.core.results import ResultKey, ResultPart, shown_results
from methodologies.engine.core.study import Basis
from methodologies.engine.core.text import Bilingual

Standing: TypeAlias = Literal["original", "reconstructed", "supplementary", "scheme"]
Doubt: TypeAlias = Literal["assumed", "foreign", "unverified", "last_resort", "second_hand"]
Document: TypeAlias = dict[str, Any]
"""A calculation file. A draft is one too, incomplete and with its figures as typed text."""


class Token(TypedDict, total=False):
    """One piece of a formula. It has one key, or `over` with `under`."""

    symbol: str  # what follows "_" is a subscript: EF_BL,y
    number: str  # as shown: 1,800,000 or 31% or 44/12
    sign: str  # + − × = < ≤ > ≥ , or a function's name
    word: Bilingual  # "if", "otherwise", the name of a branch
    sum: str  # Σ, with this index under it, over the token that follows
    brackets: list["Token"]
    power: list["Token"]  # the exponent of the token before it
    over: list["Token"]
    under: list["Token"]


Formula: TypeAlias = list[Token]


class Citation(TypedDict):
    """Where a published figure stands. Only a table's figure has `table` and what follows."""

    text: Bilingual  # complete: publisher, publication, row and edition
    unverified: bool
    second_hand: NotRequired[bool]  # read only as a third party quotes it
    table: NotRequired[str]
    edition: NotRequired[str]
    row: NotRequired[str]
    country: NotRequired[str]  # the code, where the row was published for one country
    lower: NotRequired[float | None]  # published limits, in `unit`
    upper: NotRequired[float | None]
    unit: NotRequired[str]


class SourceRecord(TypedDict):
    key: str
    label: Bilingual
    rank: int | None  # 1 is best; None for a source outside the ranking
    last_resort: bool


class DefaultRecord(TypedDict):
    shown: str
    unit: str
    citations: list[Citation]


class Quantity(TypedDict):
    shown: str
    unit: str


class AttributeRecord(TypedDict):
    value: Any  # as in the calculation file
    shown: Bilingual


class InputRecord(TypedDict):
    path: str  # generation, or project_fuels.0.ncv
    kind: Literal["number", "series", "curve", "choice", "text"]
    section: Bilingual
    rows: Bilingual | None  # the list that it is a column of
    row: Bilingual | None  # the row's name
    label: Bilingual
    symbol: str
    value: Any  # in `unit`: a number, a list by year, a list of pairs; or a key or a text
    shown: Bilingual  # a list is shown as its least and greatest
    unit: str  # as typed; display it with units.pretty
    origin: Literal["typed", "picked", "default"]
    source: SourceRecord | None
    note: str
    uncertainty: float | None  # the user's ±, in %
    citations: list[Citation]  # of the value in use
    replaced_default: DefaultRecord | None  # a published default that was typed over
    used_as: NotRequired[Quantity]  # where the formulas read it in another unit than typed
    derivation: NotRequired[Formula]  # the numbers behind a default that is worked out
    # Only for milestones, growth, a sum or an amount per day. With milestones or growth, `value`
    # holds the yearly figures that follow from them.
    as_typed: NotRequired[Bilingual]  # complete, with its unit
    trend: NotRequired[Literal["milestones", "growth"]]
    method_constant: NotRequired[bool]  # only while it is left at its default
    doubts: NotRequired[list[Doubt]]  # the gravest first; only where there are any
    attributes: NotRequired[dict[str, AttributeRecord]]  # a figure's, that have no key above


class Working(TypedDict):
    year: int | None  # None where every year is the same
    numbers: Formula
    shown: str


class StepRecord(TypedDict):
    symbol: str
    label: Bilingual
    row: Bilingual | None
    part: ResultKey | Literal["other"]
    unit: str
    value: float  # the mean over the years
    by_year: list[float] | None  # None where every year is the same
    formula: Formula
    workings: list[Working]  # the first and the last year, where years differ
    citations: list[Citation]


class ConditionRecord(TypedDict):
    key: str
    text: Bilingual
    checked: bool  # by the figures, rather than confirmed by the officer
    met: bool | None  # None where nobody has answered


class MessageRecord(TypedDict):
    input: str  # a path; conditions.KEY for a confirmed condition; "" for the whole
    code: str  # "condition" for an unmet one
    message: Bilingual


class YearRecord(TypedDict):
    year: int
    calendar_year: NotRequired[int]
    baseline: float
    project: float
    leakage: float
    reduction: float


class ResultRecord(TypedDict):
    """Means in t CO2e/yr, and the total in t CO2e."""

    baseline: float
    project: float
    leakage: float
    reduction: float
    total_reduction: float
    by_year: list[YearRecord]
    added: NotRequired[float]  # the part of the reduction that is not the method's


class Terms(TypedDict):
    """The sheet's own names for its four results."""

    baseline: Bilingual
    project: Bilingual
    leakage: Bilingual
    reduction: Bilingual


class SheetRecord(TypedDict):
    key: str
    version: str
    subsector: str  # blank on a supplementary sheet
    sector: str
    title: Bilingual
    standing: Standing
    origin: Bilingual  # the document that the sheet follows
    terms: Terms
    removals: bool  # show baseline and project with the opposite sign, as removals
    baseline_scenario: NotRequired[Bilingual]
    claims_no_reduction: NotRequired[bool]  # show neither baseline nor reduction


def parts_shown(sheet: SheetRecord) -> tuple[ResultPart, ...]:
    return shown_results(claims_no_reduction=sheet.get("claims_no_reduction", False))


def headline_key(sheet: SheetRecord) -> ResultKey:
    """The result that a record's drivers and interval are about: usually the reduction."""
    return parts_shown(sheet)[-1].key


class EditionRecord(TypedDict):
    table: str
    title: Bilingual
    edition: str
    publisher: Bilingual
    publication: Bilingual


class Influence(TypedDict):
    """The mean reduction with one figure at each of its limits and the rest as entered."""

    paths: list[str]
    label: Bilingual
    basis: Literal["table", "user"]
    range: str  # as shown, with its unit
    at_lower: float
    at_upper: float


class Unranged(TypedDict):
    path: str
    label: Bilingual


class UncertaintyRecord(TypedDict):
    low: float  # the 95% interval of the mean reduction
    high: float
    draws: int
    seed: int
    influences: list[Influence]  # greatest first
    without_range: list[Unranged]
    sensitivity: list["Sensitivity"]  # greatest first
    coverage: NotRequired[float]  # 0 to 1: how much of the result's sensitivity has a range


class Sensitivity(TypedDict):
    """What a 1% rise of one input does to the mean reduction. Needs no range."""

    path: str
    label: Bilingual
    change: float


class Switching(TypedDict):
    """The change in one quantity that brings the mean reduction to 0."""

    change: float  # as a fraction of the figure: -0.4 is 40% lower
    value: float | None  # the figure then; None for one that differs by year
    unit: str


class DriverRecord(TypedDict):
    """One of the few quantities that decide the result."""

    paths: list[str]  # several where one published figure supplies several inputs
    label: Bilingual
    change: float  # what a 1% rise does to the mean reduction
    switching: Switching | None
    doubts: list[Doubt]
    has_range: bool
    with_default: NotRequired[float]  # the mean result with the default that was typed over


class PartRecord(TypedDict):
    """A named part of a result, such as a mode, a fuel or a stratum."""

    of: ResultKey
    label: Bilingual
    value: float  # the mean in t CO2e/yr, with the sign that the result is stored with


class PublishedRange(TypedDict):
    low: float
    high: float
    citation: Citation


class RatioRecord(TypedDict):
    """A ratio that an expert would check, over the whole period."""

    key: str
    label: Bilingual
    value: float
    unit: str
    published: PublishedRange | None


class NamedFigure(TypedDict):
    label: Bilingual
    value: float


class InventoryRecord(TypedDict):
    """The mean project emissions by scope in t CO2e/yr, and those of construction in t CO2e."""

    scope_1: NamedFigure
    scope_2: NamedFigure
    construction: NamedFigure


class StudyFigure(TypedDict):
    stated: float
    calculated: float


class StudyRecord(TypedDict):
    """The study's own result beside the calculated one, both signed as in `ResultRecord`."""

    of: Basis
    note: str
    figures: dict[ResultKey, StudyFigure]
    apart: list[ResultKey]  # those whose gap drew the warning


class Record(TypedDict):
    format: int
    calculation: Document  # clean: gives this result again with the same editions
    sheet: SheetRecord
    country: str
    first_year: NotRequired[int]  # of the period
    opened_in: NotRequired[int]
    target_year: NotRequired[int]
    grid_country: NotRequired[str]
    study_result: NotRequired[StudyRecord]
    years: int
    gwp: str
    uses_gwp: bool
    stage: Stage
    conditions: list[ConditionRecord]
    inputs: list[InputRecord]
    steps: list[StepRecord]
    result: ResultRecord
    warnings: list[MessageRecord]
    notes: list[MessageRecord]
    editions: list[EditionRecord]
    uncertainty: UncertaintyRecord | None
    drivers: NotRequired[list[DriverRecord]]  # in the order shown
    breakdown: NotRequired[list[PartRecord]]
    ratios: NotRequired[list[RatioRecord]]
    inventory: NotRequired[InventoryRecord]  # only where no reduction is claimed


def headline_of(record: Record) -> float:
    return record["result"][headline_key(record["sheet"])]
