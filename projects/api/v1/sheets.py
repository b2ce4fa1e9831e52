"""Routes that describe the sheets, and calculate without saving."""

from typing import Any

from django.http import Http404, HttpRequest
from ninja import Body, Router

from methodologies.calculation import calculate
from methodologies.calculation_file import answer
from methodologies.engine.schema import Document, Doubt, Standing
from methodologies.engine.sheet import Sheet
from methodologies.examples import example_document
from methodologies.factors.editions import current_pins, load_editions
from methodologies.file_schema import file_schema
from methodologies.sheets import all_sheets, find_sheet
from projects.api.v1.errors import Remark, or_refusal
from projects.api.v1.schemas import Schema
from projects.workflow.cleaning import refuse_any

router = Router(tags=["Sheets"])


class SheetSummary(Schema):
    key: str
    version: str
    subsector: str
    sector: str
    title: str
    standing: Standing
    """A `reconstructed` sheet does not follow JICA's own text, and may give other figures. A
    `supplementary` sheet is not JICA's: it follows another published method, and has no subsector.
    """
    origin: str
    """The document or method that the sheet follows."""


class SheetDetail(SheetSummary):
    file_schema: dict[str, Any]
    """The JSON Schema of its calculation files."""
    example: Document


class Emissions(Schema):
    baseline: float
    project: float
    leakage: float
    reduction: float


class Year(Emissions):
    year: int
    calendar_year: int | None = None


class Result(Emissions):
    """Means over the years, and the total of the reduction."""

    total_reduction: float
    by_year: list[Year]
    added: float = 0
    """The part of the mean reduction that comes from `other_emissions`, and not from the method."""


class Interval(Schema):
    low: float
    high: float
    coverage: float | None = None
    """0 to 1: how much of the result's sensitivity belongs to inputs that have a range."""


class Switching(Schema):
    change: float
    """As a fraction of the figure: -0.4 is 40% lower."""
    value: float | None
    unit: str


class Driver(Schema):
    paths: list[str]
    label: str
    change: float
    """What a rise of 1% does to the mean reduction."""
    switching: Switching | None
    """The change that brings the reduction to 0, if any can."""
    doubts: list[Doubt]
    has_range: bool


class Part(Schema):
    of: str
    label: str
    value: float


class Ratio(Schema):
    key: str
    label: str
    value: float
    unit: str
    published: dict[str, Any] | None


class NamedFigure(Schema):
    label: str
    value: float


class StudyFigure(Schema):
    stated: float
    calculated: float


class Answer(Result):
    warnings: list[Remark]
    notes: list[Remark]
    methodology: dict[str, str]
    steps: list[dict[str, Any]]
    drivers: list[Driver] | None = None
    breakdown: list[Part] | None = None
    ratios: list[Ratio] | None = None
    uncertainty: Interval | None = None
    claims_no_reduction: bool | None = None
    """If true, `project` is the result, and the drivers and the interval are about it."""
    inventory: dict[str, NamedFigure] | None = None
    """Then also `scope_1`, `scope_2` and `construction`."""
    target: Year | None = None
    """The item of `by_year` for the file's `target_year`."""
    study_result: dict[str, StudyFigure] | None = None
    """Each figure of the file's `study_result`, beside the calculated one."""


@router.get("/sheets", response=or_refusal(list[SheetSummary]))
def list_sheets(request: HttpRequest) -> list[dict[str, str]]:
    return [_summary(sheet) for sheet in all_sheets()]


@router.get("/sheets/{key}", response=or_refusal(SheetDetail))
def get_sheet(request: HttpRequest, key: str, version: str | None = None) -> dict[str, Any]:
    """Its inputs and a worked example; in the newest version unless one is named."""
    try:
        sheet = find_sheet(key, version)
    except LookupError:
        raise Http404 from None
    return {
        **_summary(sheet),
        "file_schema": file_schema(sheet, load_editions(current_pins())),
        "example": example_document(sheet),
    }


@router.post("/calculate", response=or_refusal(Answer), exclude_unset=True)
def calculate_without_saving(
    request: HttpRequest, document: Body[Document], uncertainty: bool = False
) -> dict[str, Any]:
    """Takes a calculation file, and answers as `climatefit calc --json` does, but with the
    current edition of each table. `uncertainty` adds the 95% interval and its coverage."""
    outcome = calculate(document, load_editions(current_pins()))
    refuse_any(outcome.errors)
    return answer(outcome, uncertainty=uncertainty)


def _summary(sheet: Sheet) -> dict[str, str]:
    return {
        "key": sheet.key,
        "version": sheet.version,
        "subsector": sheet.subsector,
        "sector": sheet.sector.key,
        "title": str(sheet.title),
        "standing": sheet.standing,
        "origin": str(sheet.about.origin),
    }
