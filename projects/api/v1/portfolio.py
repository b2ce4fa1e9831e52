"""The route that returns totals of approved reductions."""

from django.core.exceptions import ValidationError
from django.http import HttpRequest
from ninja import Query, Router

from projects.api.v1.errors import or_refusal
from projects.api.v1.schemas import Schema, Words
from projects.models import Assistance, Stage
from projects.queries.portfolio import Totals, add_up
from projects.web.portfolio.filters import Effect, PortfolioFilter
from projects.web.shared.lookups import current_user

router = Router(tags=["Portfolio"])


class Selection(Schema):
    stage: Stage = Stage.APPRAISAL
    q: Words = ""
    sheet: str = ""
    """A sheet's key. It covers all its versions."""
    sector: str = ""
    country: str = ""
    assistance: Assistance | None = None
    first_year: int | None = None
    last_year: int | None = None
    effect: Effect | None = None


class Sum(Schema):
    components: int
    reduction: float
    total_reduction: float
    """Each component over its own period, whether that is one year or twenty."""


class Group(Sum):
    key: str
    name: str


class Share(Schema):
    components: int
    """Those whose project states JICA's share of the cost. The others are left out."""
    reduction: float
    full_reduction: float


class YearTotal(Schema):
    year: int
    components: int
    reduction: float


class BalancePart(Schema):
    components: int
    tonnes: float
    """In t CO2e a year. Never negative."""


class Balance(Schema):
    reductions: BalancePart
    increases: BalancePart
    added: float
    """The part of the net reduction that comes from other emissions, with its sign."""
    no_reduction: BalancePart
    """The components that claim no reduction, with their project emissions."""


class PortfolioTotals(Schema):
    overall: Sum
    """The net reduction. Components that claim none are only in `project_emissions`."""
    balance: Balance | None = None
    """`overall` taken apart. In a report it leaves `confidential` out; null in older reports."""
    project_emissions: float
    """A component that removes more than it emits adds 0."""
    jica_share: Share
    reconstructed: Sum
    """The part of `overall` that was worked on reconstructed sheets."""
    supplementary: Sum
    """The part from supplementary sheets, which are not JICA's, without the general sheet."""
    general: Sum
    """The part from the general sheet."""
    by_sector: list[Group]
    by_country: list[Group]
    by_fiscal_year: list[Group]
    by_gwp: list[Group]
    mixed_gwp: bool
    by_calendar_year: list[YearTotal]
    dated_components: int
    """Those that have a first year, and so are in `by_calendar_year`."""


@router.get("/portfolio", response=or_refusal(PortfolioTotals))
def get_portfolio(request: HttpRequest, selection: Query[Selection]) -> Totals:
    """Each approved component that you may see, counted once, for one stage."""
    search = PortfolioFilter(selection.dict(exclude_none=True), current_user(request))
    if not search.is_valid():
        raise ValidationError(search.errors.as_data())
    return add_up(search.found())
