"""Tags and filters for the pages of projects and revisions."""

from django import template
from django.urls import reverse
from django.utils.translation import gettext as _

from methodologies.engine.core.labels import recorded_label
from methodologies.engine.core.paths import condition_path
from projects.models import Calculation

register = template.Library()

register.filter("full_label", recorded_label)
register.filter("condition_path", condition_path)


@register.filter
def revision_name(number: int) -> str:
    return _("Revision %(number)s") % {"number": number}


@register.simple_tag
def box_url(calculation: Calculation, path: str = "") -> str:
    """The URL of the edit form, anchored at one input's field."""
    form = reverse("editing:edit", args=[calculation.pk])
    return f"{form}#id_{path}" if path else form
