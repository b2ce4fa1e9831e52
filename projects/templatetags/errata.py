"""Notices of editions that are marked as wrong."""

from typing import Any

from django import template

from methodologies.factors.models import FactorEdition
from projects.editions.models import Erratum
from projects.models import Calculation, Revision
from projects.queries.errata import errata_of_draft, errata_of_record

register = template.Library()

NOTICE = "editions/errata.html"


@register.inclusion_tag(NOTICE)
def wrong_editions(subject: Calculation | Revision) -> dict[str, Any]:
    """Those that a revision cites, or a calculation as it now stands."""
    if isinstance(subject, Revision):
        return {"errata": errata_of_record(subject.record), "cited": True}
    return {"errata": errata_of_draft(subject), "cited": True}


@register.inclusion_tag(NOTICE)
def erratum_of(edition: FactorEdition) -> dict[str, Any]:
    return {"errata": Erratum.objects.filter(edition=edition)}
