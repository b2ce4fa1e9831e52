"""The table of capabilities is complete, denies by default, and alone tests a role."""

import re
from dataclasses import asdict
from pathlib import Path

import pytest

from projects.accounts.models import User
from projects.accounts.roles import CAPABILITIES, NOTHING, Role

ROOT = Path(__file__).parents[3]
NAMES = "|".join(Role.values)
ROLE_TEST = re.compile(
    rf"""\bRole\.({"|".join(Role.names)})\b
    | \.role\b | role__ | __role\b | (filter|exclude|get|Q)\(.*\brole=
    | role\w*\s*(==|!=|\sin\b)[\s(\[{{]*["']({NAMES})["']
    | \bis_(reviewer|administrator|climate_office|overseer|read_only)\b""",
    re.VERBOSE,
)
# These lines store, show or search a role, and decide nothing by it.
ROLE_AS_DATA = {
    "projects/accounts/administration.py": (
        "if role != user.role:",
        "before=user.role, after=role",
        "user.full_name, user.role = full_name, role",
    ),
    "projects/accounts/forms.py": ("users.filter(role=role)",),
    "projects/accounts/models.py": ("models.Q(role__in=Role.values)",),
    "projects/web/people/users.py": ('"role": user.role',),
    "projects/demo/loading.py": ("users[Role.",),
}


def sources():
    """`methodologies` knows no users, and its templates are in `templates`."""
    for folder in "projects", "config", "templates":
        for path in (ROOT / folder).rglob("*.*"):
            if path.suffix in (".py", ".html", ".txt") and "migrations" not in path.parts:
                yield path.relative_to(ROOT).as_posix(), path.read_text("utf-8")


def test_nothing_outside_the_table_tests_a_role():
    found = [
        f"{name}: {line.strip()}"
        for name, text in sources()
        if name != "projects/accounts/roles.py"
        for line in text.splitlines()
        if ROLE_TEST.search(line) and not any(part in line for part in ROLE_AS_DATA.get(name, ()))
    ]
    assert found == []


@pytest.mark.parametrize(
    "line",
    [
        '{% if user.role == "officer" %}',
        "{% if not user.is_read_only %}",
        "~Q(role=Role.AUDITOR)",
        'User.objects.exclude(is_active=True, role="auditor")',
        'if role in ("office", "auditor"):',
        "Q(members__role__in=names) | Q(role__in=names)",
    ],
)
def test_the_search_finds_a_test_of_a_role(line):
    assert ROLE_TEST.search(line)


def test_each_capability_that_is_asked_for_exists_and_each_is_asked_for():
    """A template would take a misspelt one for a refusal."""
    asking = re.compile(r"""(?:\bcan\.|who_can\(")(\w+)""")
    assert {name for _, text in sources() for name in asking.findall(text)} == set(asdict(NOTHING))


def test_each_role_has_its_line_and_may_read():
    assert {role for role, can in CAPABILITIES.items() if can.read} == set(Role)


def test_an_invented_role_and_a_deactivated_user_can_do_nothing():
    for user in User(role="invented"), *(User(role=role, is_active=False) for role in Role):
        assert not any(asdict(user.can).values())


@pytest.mark.parametrize(
    ("name", "roles"),
    [
        ("is_reviewer", {"reviewer"}),
        ("is_administrator", {"administrator"}),
        ("is_climate_office", {"office"}),
        ("is_overseer", {"office", "auditor"}),
        ("is_read_only", {"auditor"}),
    ],
)
def test_the_released_properties_answer_as_they_did(name, roles):
    released = "officer", "reviewer", "administrator", "office", "auditor"
    assert {role for role in released if getattr(User(role=role), name)} == roles
