"""Approved reductions, added up."""

from django.core.exceptions import ValidationError
from django.http import HttpRequest
from ninja import Query, Router

from projects.api.v1.errors import or_refusal
from projects.api.v1.schemas import Schema, Words
from projects.models import Assistance, Stage
from projects.queries.portfolio import Totals, add_up
from projects.web.portfolio.filters import PortfolioFilter
from projects.web.shared.lookups import current_user

router = Router(tags=["Portfolio"])


class Selection(Schema):
    stage: Stage = Stage.APPRAISAL
    q: Words = ""
    sector: str = ""
    country: str = ""
    assistance: Assistance | None = None
    first_year: int | None = None
    last_year: int | None = None


class Sum(Schema):
    components: int
    reduction: float
    total_reduction: float


class Group(Sum):
    key: str
    name: str


class PortfolioTotals(Schema):
    overall: Sum
    reconstructed: Sum
    """The part of `overall` that was worked on reconstructed sheets."""
    by_sector: list[Group]
    by_country: list[Group]
    by_fiscal_year: list[Group]
    by_gwp: list[Group]
    mixed_gwp: bool


@router.get("/portfolio", response=or_refusal(PortfolioTotals))
def get_portfolio(request: HttpRequest, selection: Query[Selection]) -> Totals:
    """Each approved component that you may see, counted once, for one stage."""
    search = PortfolioFilter(selection.dict(exclude_none=True), current_user(request))
    if not search.is_valid():
        raise ValidationError(search.errors.as_data())
    return add_up(search.found())
