"""Tags that add a user's projects to the pages of the accounts app, which knows of none."""

from django import template

from projects.queries import holdings

register = template.Library()

register.simple_tag(holdings.holdings_of)
register.simple_tag(holdings.orphaned_projects)
