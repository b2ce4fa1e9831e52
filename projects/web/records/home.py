"""The home page: the user's calculations by state, and what else waits for their role."""

from typing import Any

from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from projects.editions.models import Proposal
from projects.models import Calculation, State, Thread
from projects.permissions import review_queue
from projects.queries.errata import wrong_editions_for
from projects.queries.holdings import orphaned_projects
from projects.queries.oversight import amendments_seen_by, years_to_check
from projects.queries.paging import page_of
from projects.queries.phases import phase_requests
from projects.queries.stranded import stranded_for
from projects.queries.timeline import as_read_by
from projects.web.shared.lookups import current_user

SHOWN = 6


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    user = current_user(request)
    mine = (
        Calculation.objects.listed()
        .filter(project__members=user, project__archived=False, project__cancelled=False)
        .annotate(open_comments=Subquery(_open_comments()))
        .order_by("-updated_at", "-pk")
    )
    context: dict[str, object] = {
        state.value: page_of(mine.filter(state=state), size=SHOWN) for state in State
    }
    context["to_review"] = page_of(review_queue(user), size=SHOWN)
    context["stranded"] = stranded_for(user)
    context["phase_requests"] = phase_requests(user)
    context["wrong_editions"] = wrong_editions_for(user, SHOWN)
    if user.can.oversee:
        context["years"] = years_to_check(user)
        context["amendments"] = as_read_by(user, amendments_seen_by(user)[:SHOWN])
    if user.can.publish_editions:
        uploads = Proposal.objects.filter(edition=None).defer("rows").order_by("-pk")
        context["uploads"] = page_of(uploads, size=SHOWN)
    if user.can.manage_users:
        context["orphans"] = orphaned_projects()
    return render(request, "projects/home.html", context)


def _open_comments() -> QuerySet[Any]:
    threads = Thread.objects.filter(calculation=OuterRef("pk"), resolved_at=None)
    return threads.order_by().values("calculation").annotate(count=Count("pk")).values("count")
