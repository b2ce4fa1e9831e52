"""Projects."""

from datetime import datetime
from typing import Any

from django.db.models import Prefetch
from django.http import HttpRequest
from ninja import Query, Router, Status

from projects import workflow
from projects.api.v1 import project_fields
from projects.api.v1.errors import or_refusal
from projects.api.v1.paging import Page, Paging
from projects.api.v1.schemas import Request, Schema, Words
from projects.models import Calculation, Project, Stage
from projects.queries.totals import Total, totals_of
from projects.web.shared import lookups
from projects.web.shared.lookups import current_user

router = Router(tags=["Projects"])


class _Locked(Request):
    lock: int
    """As last read. If the project has changed since, the answer is 409."""


class _Identified(Schema):
    id: int


class Particulars(project_fields.for_create(Request)):  # type: ignore[misc]
    pass


class Changes(project_fields.for_update(_Locked)):  # type: ignore[misc]
    """What is left out stays as it is."""


class StageTotal(Schema):
    stage: Stage
    components: int
    reduction: float
    gwp_sets: list[str]


class ProjectDetail(project_fields.for_response(_Identified)):  # type: ignore[misc]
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
    particulars = changes.dict(exclude={"lock"}, exclude_none=True)
    project = lookups.get_project(user, pk)
    return workflow.update_project(user, project, lock=changes.lock, **particulars)
