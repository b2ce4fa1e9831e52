"""Template tags format what a view passes them. They run no query."""

import traceback
from pathlib import Path

import pytest
from django.db import connection
from django.urls import reverse

import projects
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
