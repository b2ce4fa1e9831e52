"""Template tags format what a view passes them. They run no query."""

import traceback
from pathlib import Path

import pytest
from django.db import connection
from django.urls import reverse

import projects
from projects import workflow
from projects.models import Revision
from tests.support.addresses import LINES
from tests.support.world import World

PAGES = {
    "member": (
        "projects:calculation",
        "projects:check",
        "projects:revision",
        "editing:edit",
        "review:compare",
        "documents:verify",
        "reports:detail",
    ),
    "administrator": ("projects:home", "accounts:list", "accounts:user", "factors:edition"),
}
TAGS = {str(path) for path in Path(projects.__file__).parent.glob("**/templatetags/*.py")}


@pytest.mark.django_db
def test_no_tag_queries_the_database():
    world, callers = World(), set()
    arguments = world.general | world.ordinary
    subjects = {name: subject for name, subject, _methods in LINES}

    def note_callers(execute, *query):
        callers.update(frame.f_code.co_filename for frame, _line in traceback.walk_stack(None))
        return execute(*query)

    with connection.execute_wrapper(note_callers):
        for role, names in PAGES.items():
            for name in names:
                address = reverse(name, args=arguments[subjects[name]])
                assert world.client(role, by_token=False).get(address).status_code == 200
    assert __file__ in callers
    assert TAGS
    assert callers & TAGS == set()


@pytest.mark.django_db
def test_the_views_pass_what_the_notices_and_buttons_need():
    world = World()

    def page(role, name, *arguments):
        return world.client(role, by_token=False).get(reverse(name, args=arguments)).text

    for name in "projects:home", "accounts:list":
        assert "have no active member" in page("administrator", name)
    revision = Revision.objects.get(pk=world.ordinary["in-force"][0])
    assert "Revoke the approval" in page("assigned", "projects:revision", revision.pk)
    assert "Revoke the approval" not in page("member", "projects:revision", revision.pk)

    changed = {
        ("projects:revision", revision.pk): "The project has changed since this was submitted",
        ("projects:calculation", revision.calculation_id): "The project has changed since",
        ("documents:verify", revision.public_id): "have changed since this revision",
    }
    assert not any(text in page("member", *where) for where, text in changed.items())
    workflow.update_project(world.people["member"], revision.calculation.project, fiscal_year=2031)
    assert all(text in page("member", *where) for where, text in changed.items())
