"""Routes that list, create, change, cancel and reinstate projects."""

from datetime import datetime
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Prefetch
from django.http import HttpRequest
from ninja import Field, Query, Router, Status

from projects import workflow
from projects.api.v1 import project_fields
from projects.api.v1.errors import or_refusal
from projects.api.v1.schemas import Page, Paging, Reason, Request, Schema, Words
from projects.models import Calculation, Project, Stage
from projects.queries.duplicates import duplicates_of
from projects.queries.phases import Link, links_of, phase_requests
from projects.queries.totals import Total, totals_of
from projects.web.records.lists import ProjectFilter
from projects.web.shared import lookups
from projects.web.shared.lookups import current_user

router = Router(tags=["Projects"])


class _Locked(Request):
    lock: int
    """As last read. If the project has changed since, the answer is 409."""


class _Identified(Schema):
    id: int


class Particulars(project_fields.for_create(Request)):  # type: ignore[misc]
    replaces: int | None = None
    """The id of the earlier phase whose reduction this project's calculations include.

    Unless you are a member of that one too, it goes to `asks_to_replace` until it is accepted.
    """


class Changes(project_fields.for_update(_Locked)):  # type: ignore[misc]
    """What is left out stays as it is. Null clears `jica_share` and `replaces`."""

    replaces: int | None = None
    reason: str = ""
    """Logged and mailed with a change to what approved figures count for."""


class StageTotal(Schema):
    stage: Stage
    components: int
    reduction: float
    gwp_sets: list[str]
    emissions: float | None = None
    """The project emissions of the components that claim no reduction, if there are any."""


class ProjectDetail(project_fields.for_response(_Identified)):  # type: ignore[misc]
    replaces: int | None = Field(validation_alias="replaces_id")
    asks_to_replace: int | None = Field(None, validation_alias="asks_to_replace_id")
    """An earlier phase that still counts, as nobody has yet accepted this one in its place."""
    cancelled: bool
    archived: bool
    lock: int
    updated_at: datetime
    totals: list[StageTotal]
    """Of the approved components, one for each stage. Never add the two together."""

    @staticmethod
    def resolve_totals(project: Project) -> list[Total]:
        return totals_of(project.calculations.all())


class LikelyDuplicate(Schema):
    id: int
    name: str
    grounds: list[str]


class CreatedProject(ProjectDetail):
    likely_duplicates: list[LikelyDuplicate]
    """Among the projects that you may see."""

    @staticmethod
    def resolve_likely_duplicates(project: Project, context: Any) -> list[dict[str, Any]]:
        return [
            {"id": other.pk, "name": other.name, "grounds": list(map(str, grounds))}
            for _project, other, grounds in duplicates_of(project, current_user(context["request"]))
        ]


class PhaseLink(Schema):
    project_id: int = Field(validation_alias="project.pk")
    other_id: int
    other_name: str | None = Field(None, validation_alias="other.name")
    """Null if you may not see the other project."""
    other_is_later: bool
    is_request: bool
    may_accept: bool
    may_unlink: bool


class Consent(Request):
    reason: str = ""


@router.get("/projects", response=or_refusal(Page[ProjectDetail]))
def list_projects(
    request: HttpRequest,
    paging: Query[Paging],
    q: Words = "",
    sheet: str = "",
    archived: bool = False,
) -> dict[str, Any]:
    """Those that you may see, oldest first.

    `q` looks in the name, reference number, country and components' names. `sheet` is the key of
    a sheet that one of the project's calculations uses.
    """
    components = Prefetch("calculations", Calculation.objects.defer("draft", "pins"))
    visible = Project.objects.visible_to(current_user(request)).matching(q)
    search = ProjectFilter({"sheet": sheet, "archived": archived}, visible, request=request)
    if not search.is_valid():
        raise ValidationError(search.errors.as_data())
    return paging.of(search.found().prefetch_related(components).order_by("pk"))


@router.post("/projects", response=or_refusal(CreatedProject, 201))
def create_project(request: HttpRequest, particulars: Particulars) -> Status[Project]:
    """Creates a project, with you as its first member."""
    details = _with_earlier_phase(particulars.dict())
    return Status(201, workflow.create_project(current_user(request), **details))


@router.get("/projects/{int:pk}", response=or_refusal(ProjectDetail))
def get_project(request: HttpRequest, pk: int) -> Project:
    return lookups.get_project(current_user(request), pk)


@router.patch("/projects/{int:pk}", response=or_refusal(ProjectDetail))
def change_project(request: HttpRequest, pk: int, changes: Changes) -> Project:
    user = current_user(request)
    cleared = dict.fromkeys(changes.model_fields_set & {"jica_share", "replaces"})
    particulars = _with_earlier_phase(cleared | changes.dict(exclude={"lock"}, exclude_none=True))
    project = lookups.get_project(user, pk)
    return workflow.update_project(user, project, lock=changes.lock, **particulars)


@router.post("/projects/{int:pk}/cancel", response=or_refusal(ProjectDetail))
def cancel_project(request: HttpRequest, pk: int, given: Reason) -> Project:
    """Removes the project from the totals and makes it read-only. Its records stay."""
    user = current_user(request)
    return workflow.cancel_project(user, lookups.get_project(user, pk), given.reason)


@router.post("/projects/{int:pk}/reinstate", response=or_refusal(ProjectDetail))
def reinstate_project(request: HttpRequest, pk: int, given: Reason) -> Project:
    user = current_user(request)
    return workflow.reinstate_project(user, lookups.get_project(user, pk), given.reason)


@router.get("/projects/{int:pk}/phases", response=or_refusal(list[PhaseLink]))
def list_phase_links(request: HttpRequest, pk: int) -> list[Link]:
    """The project's links to earlier and later phases, and the requests for them."""
    user = current_user(request)
    return links_of(user, lookups.get_project(user, pk))


@router.get("/phase-requests", response=or_refusal(list[PhaseLink]))
def list_phase_requests(request: HttpRequest) -> list[Link]:
    """The requests that you may accept, each seen from the earlier phase."""
    return phase_requests(current_user(request))


@router.post("/projects/{int:pk}/phases/{int:other}/accept", response=or_refusal(ProjectDetail))
def accept_later_phase(request: HttpRequest, pk: int, other: int, given: Consent) -> Project:
    """Lets `other` replace this project. For its members and the climate office."""
    user = current_user(request)
    project = lookups.get_project(user, pk)
    return workflow.accept_later_phase(user, project, Project(pk=other), given.reason)


@router.post("/projects/{int:pk}/phases/{int:other}/unlink", response=or_refusal(ProjectDetail))
def unlink_phases(request: HttpRequest, pk: int, other: int, given: Reason) -> Project:
    """Undoes the link with `other`, or declines or withdraws the request, from either side."""
    user = current_user(request)
    project = lookups.get_project(user, pk)
    return workflow.unlink_phases(user, project, Project(pk=other), given.reason)


def _with_earlier_phase(details: dict[str, Any]) -> dict[str, Any]:
    """Wrap the `replaces` id for the workflow, which gives one error for hidden and absent."""
    if details.get("replaces") is None:
        return details
    return details | {"replaces": Project(pk=details["replaces"])}
