"""Projects."""

from datetime import datetime
from typing import Any

from django.db.models import Prefetch
from django.http import HttpRequest
from ninja import Field, Query, Router, Status

from projects import workflow
from projects.api.v1.errors import or_refusal
from projects.api.v1.paging import Page, Paging
from projects.api.v1.schemas import Request, Schema, Words
from projects.models import Assistance, Calculation, Project, Stage
from projects.models.project import FIRST_FISCAL_YEAR, LAST_FISCAL_YEAR
from projects.queries.totals import Total, totals_of
from projects.web.shared import lookups
from projects.web.shared.lookups import current_user
from projects.workflow.projects import PARTICULARS

router = Router(tags=["Projects"])


class Particulars(Request):
    name: str = Field(examples=["Meghna Power Station Renewal"])
    country: str = Field(examples=["BD"])
    assistance: Assistance
    fiscal_year: int = Field(ge=FIRST_FISCAL_YEAR, le=LAST_FISCAL_YEAR, examples=[2026])
    reference: str = ""
    description: str = ""
    confidential: bool = False


class Changes(Request):
    """What is left out stays as it is."""

    lock: int
    """As last read. If the project has changed since, the answer is 409."""
    name: str | None = None
    country: str | None = None
    assistance: Assistance | None = None
    fiscal_year: int | None = Field(None, ge=FIRST_FISCAL_YEAR, le=LAST_FISCAL_YEAR)
    reference: str | None = None
    description: str | None = None
    confidential: bool | None = None


class StageTotal(Schema):
    stage: Stage
    components: int
    reduction: float
    gwp_sets: list[str]


class ProjectDetail(Schema):
    id: int
    name: str
    country: str = Field(validation_alias="country.code")
    assistance: Assistance
    fiscal_year: int
    reference: str
    description: str
    confidential: bool
    archived: bool
    lock: int
    updated_at: datetime
    totals: list[StageTotal]
    """Of the approved components, one for each stage. Never add the two together."""

    @staticmethod
    def resolve_totals(project: Project) -> list[Total]:
        return totals_of(project.calculations.all())


@router.get("/projects", response=or_refusal(Page[ProjectDetail]))
def list_projects(
    request: HttpRequest, paging: Query[Paging], q: Words = "", archived: bool = False
) -> dict[str, Any]:
    """Those that you may see, oldest first. `q` looks in name, reference number and country."""
    components = Prefetch("calculations", Calculation.objects.defer("draft", "pins"))
    found = Project.objects.visible_to(current_user(request)).matching(q).filter(archived=archived)
    return paging.of(found.prefetch_related(components).order_by("pk"))


@router.post("/projects", response=or_refusal(ProjectDetail, 201))
def create_project(request: HttpRequest, particulars: Particulars) -> Status[Project]:
    """You become its first member."""
    return Status(201, workflow.create_project(current_user(request), **particulars.dict()))


@router.get("/projects/{int:pk}", response=or_refusal(ProjectDetail))
def get_project(request: HttpRequest, pk: int) -> Project:
    return lookups.get_project(current_user(request), pk)


@router.patch("/projects/{int:pk}", response=or_refusal(ProjectDetail))
def change_project(request: HttpRequest, pk: int, changes: Changes) -> Project:
    user = current_user(request)
    particulars = changes.dict(include=set(PARTICULARS), exclude_none=True)
    project = lookups.get_project(user, pk)
    return workflow.update_project(user, project, lock=changes.lock, **particulars)
