"""The page that compares a component with all its alternatives."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from methodologies.comparison.columns import columns
from projects.models import Calculation, State
from projects.queries.versions import Version
from projects.states import OPEN
from projects.web.shared.lookups import current_user, get_calculation


@require_safe
def compare(request: HttpRequest, pk: int) -> HttpResponse:
    asked = get_calculation(current_user(request), pk)
    component = asked.alternative_to or asked
    alternatives = component.alternatives.select_related("methodology_version").order_by("pk")
    versions = [_present(each) for each in (component, *alternatives)]
    records = [each.record for each in versions if each.record]
    context = {
        "project": asked.project,
        "calculation": component,
        "has_alternatives": len(versions) > 1,
        "versions": [each for each in versions if each.record],
        "unfinished": [each.calculation for each in versions if not each.record],
        "columns": columns(records) if records else None,
    }
    return render(request, "projects/alternatives.html", context)


def _present(calculation: Calculation) -> Version:
    """The version that the calculation's own page shows."""
    if calculation.state in OPEN:
        return Version(calculation)
    if calculation.state == State.APPROVED:
        return Version(calculation, calculation.approved_revision)
    return Version(calculation, calculation.latest_revision)
