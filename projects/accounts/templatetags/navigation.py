"""The main menu, which depends on the user's capabilities, and the page numbers under a list."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from django import template
from django.core.paginator import Page
from django.urls import reverse
from django.utils.translation import pgettext

register = template.Library()

# The menu entry to mark on the pages of each URL namespace. All others belong to a project.
SECTION_OF_NAMESPACE = {
    "portfolio": "portfolio:overview",
    "reports": "reports:list",
    "catalogue": "catalogue:list",
    "factors": "factors:list",
    "editions": "factors:list",
    "accounts": "accounts:list",
    "api": None,
    "": None,
}


class Link(NamedTuple):
    label: str
    url: str
    is_current: bool


@register.simple_tag(takes_context=True)
def main_navigation(context: template.RequestContext) -> list[Link]:
    request = context["request"]
    can = request.user.can
    entries = [
        ("projects:home", pgettext("navigation", "Home"), True),
        ("projects:list", pgettext("navigation", "Projects"), True),
        ("projects:queue", pgettext("navigation", "Review queue"), can.review),
        ("portfolio:overview", pgettext("navigation", "Portfolio"), True),
        ("reports:list", pgettext("navigation", "Closed years"), True),
        ("catalogue:list", pgettext("navigation", "Sheets"), True),
        ("factors:list", pgettext("navigation", "Factor tables"), True),
        ("accounts:list", pgettext("navigation", "Users"), can.manage_users),
    ]
    labels = {name: label for name, label, is_shown in entries if is_shown}
    current = None
    if match := request.resolver_match:
        section = SECTION_OF_NAMESPACE.get(match.namespace, "projects:list")
        current = match.view_name if match.view_name in labels else section
    return [Link(label, reverse(name), name == current) for name, label in labels.items()]


@register.filter
def nearby_pages(page: "Page[Any]") -> Iterable[int | str]:
    return page.paginator.get_elided_page_range(page.number, on_each_side=2, on_ends=1)
