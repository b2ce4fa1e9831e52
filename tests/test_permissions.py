"""Who may do what: every address, for every role, on an ordinary and a confidential project.

A new address fails `test_every_address_is_in_the_table` until it has its line in
tests/support/addresses.py.
"""

import inspect
import pkgutil
from importlib import import_module
from itertools import product

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection, transaction
from django.urls import get_resolver, reverse

from methodologies.factors.models import FactorEdition
from projects import mail, workflow
from projects.accounts import administration
from projects.accounts.models import User
from projects.accounts.roles import CAPABILITIES, Capabilities
from projects.editions.models import Proposal
from projects.errors import NotAllowedError
from projects.models import AuditEntry, Calculation, Evidence, Project, Revision, Thread
from projects.states import Action
from tests.support.addresses import LINES
from tests.support.evidence import pdf
from tests.support.records import power_plant
from tests.support.world import ROLES, SECRETS, World

# Roles that the product lacks. "reader" is given `read` alone; "invented" is not in the table.
NEW_ROLES = ["invented", "reader"]
STAFF = {*ROLES, "reader"} - {"deactivated"}
EVERYONE = ["anonymous", *ROLES, *NEW_ROLES]
SEE_CONFIDENTIAL = {"member", "assigned"}
AUDIENCES = {
    # Who is let in, and what other staff are answered. Those without an account must sign in.
    "anyone": (set(EVERYONE), None),
    "staff": (STAFF, None),
    "writers": (STAFF - {"auditor", "reader"}, 403),
    "office": ({"office"}, 403),
    "overseers": ({"office", "auditor"}, 403),
    "members": ({"member"}, 403),
    "managers": ({"member", "administrator"}, 403),
    "owners": ({"member", "office"}, 403),
    "unlinkers": ({"member", "administrator", "office"}, 403),
    "commenters": ({"member", "reviewer", "assigned"}, 403),
    "reviewers": ({"reviewer", "assigned"}, 403),
    "admins": ({"administrator"}, 403),
    "its-owner": ({"member"}, 404),
    "two-step": (set(), 404),  # those who have turned it on, as nobody here has
}

PARTICULARS = {"name": "New", "country": "KE", "assistance": "loan", "fiscal_year": 2026}
BODIES = {
    "projects:revision": {"action": "return", "comment": "Why?"},
    "editions:mark_wrong": {"reason": "A slip."},
    "review:notes": {"text": "Why?"},
    "review:reply": {"action": "resolve"},
    "api-v1:calculate_without_saving": power_plant(),
    "api-v1:create_project": PARTICULARS,
    "api-v1:create_calculation": {"document": power_plant()},
    "api-v1:save_draft": {"lock": 0, "document": power_plant()},
    "api-v1:cancel_project": {"reason": "Why?"},
    "api-v1:reinstate_project": {"reason": "Why?"},
    "api-v1:accept_later_phase": {},
    "api-v1:unlink_phases": {"reason": "Why?"},
    "api-v1:revoke": {"reason": "Why?"},
    "api-v1:close_year": {"fiscal_year": 2024},
    "api-v1:decide": {"ruling": "returned", "comment": "Why?"},
}
ANY_BODY = {"lock": 0}


@pytest.fixture(scope="module")
def world(django_db_setup, django_db_blocker):
    """Built once. Printing is left out, as it is slow and decides nothing."""
    with (
        django_db_blocker.unblock(),
        transaction.atomic(),
        mail.muted(),
        pytest.MonkeyPatch.context() as patch,
    ):
        patch.setattr("projects.pdf.rendering.render_pdf", lambda *_arguments: pdf())
        patch.setitem(CAPABILITIES, "reader", Capabilities(read=True))
        with connection.cursor() as cursor:
            cursor.execute(f"ALTER TABLE {User._meta.db_table} DROP CONSTRAINT user_role_is_known")
        built = World(NEW_ROLES)
        project = Project.objects.get(pk=built.ordinary["project"][0])
        for people in project.members, project.reviewers:
            people.add(*(built.people[role] for role in NEW_ROLES))
        yield built
        transaction.set_rollback(True)


def expected(audience, role, *, hidden):
    if audience == "nobody":
        return {404} if role in STAFF else {404, "sign in"}
    if audience == "-":
        return {405} if role in STAFF else {405, "sign in"}
    admitted, refusal = AUDIENCES[audience]
    if audience == "anyone":
        return {"let in"}
    if role not in STAFF:
        return {"sign in"}
    if hidden:
        return {404}
    return {"let in" if role in admitted else refusal}


def outcome(answer):
    """A conflict of state is an answer to someone who is entitled."""
    if answer.status_code == 401 or answer.get("Location", "").startswith("/accounts/login/?next"):
        return "sign in"
    return "let in" if answer.status_code < 400 or answer.status_code == 409 else answer.status_code


def ask(world, role, method, name, arguments):
    """The answer, and whether the timeline grew. Whatever it changed is undone."""
    is_api = name.startswith("api-v1:")
    send = getattr(world.client(role, by_token=is_api), method.lower())
    body = {} if method == "GET" else {"data": BODIES.get(name, ANY_BODY)}
    if is_api and body:
        body["content_type"] = "application/json"
    with transaction.atomic():
        entries = AuditEntry.objects.count()
        answer = send(reverse(name, args=arguments), **body)
        changed = AuditEntry.objects.count() != entries
        transaction.set_rollback(True)
    return answer, changed


@pytest.mark.django_db
@pytest.mark.parametrize(("name", "subject", "methods"), LINES, ids=[line[0] for line in LINES])
def test_each_role(world, name, subject, methods):
    places = [world.general] if subject in world.general else [world.ordinary, world.confidential]
    wrong = []
    for place, (method, audience), role in product(places, methods.items(), EVERYONE):
        outsider = role not in SEE_CONFIDENTIAL
        answer, changed = ask(world, role, method, name, place[subject])
        got, is_confidential = outcome(answer), place is world.confidential
        case = f"{method} as {role}{' (confidential)' * is_confidential}"
        if got not in expected(audience, role, hidden=is_confidential and outsider):
            wrong.append(f"{case}: {got}")
        if changed and (got != "let in" or method == "GET"):
            wrong.append(f"{case} changed a project")
        shown = answer.getvalue()
        if outsider and any(secret.encode() in shown for secret in SECRETS):
            wrong.append(f"{case} shows what is confidential")
    assert wrong == []


@pytest.mark.django_db
def test_a_member_does_see_what_the_others_must_not(world):
    """Or the search for it above would prove nothing."""
    for name, arguments in {"portfolio:overview": [], "portfolio:export": ["csv"]}.items():
        shown = ask(world, "member", "GET", name, arguments)[0].getvalue()
        assert sum(secret.encode() in shown for secret in SECRETS) >= 2


def writes():
    """Each public function of the workflow, and of administration, that takes the acting user."""
    steps = {"counting", "double_clicks", "steps"}  # parts of a write, which has asked already
    names = {each.name for each in pkgutil.iter_modules(workflow.__path__)} - steps
    modules = [import_module(f"projects.workflow.{name}") for name in sorted(names)]
    not_writes = "require_administrator", "recover", "log_handover"
    for module in [*modules, administration]:
        for name, function in inspect.getmembers(module, inspect.isfunction):
            is_own = function.__module__ == module.__name__ and not name.startswith("_")
            first = next(iter(inspect.signature(function).parameters), None)
            if is_own and first in ("user", "actor") and name not in not_writes:
                yield pytest.param(function, id=f"{module.__name__.split('.')[-1]}.{name}")


def arguments_for(function, world):
    """A value for each required parameter after the first, by its name."""
    here, other = world.ordinary, world.people["staff"]
    draft = Calculation.objects.get(pk=here["draft"][0])
    values = {
        **dict.fromkeys(["calculation", "original", "appraisal"], draft),
        **dict.fromkeys(["user", "person", "successor"], other),
        **dict.fromkeys(["text", "title", "reason", "name", "full_name", "offered"], "Text"),
        **dict.fromkeys(["based_on", "edition"], FactorEdition.objects.first()),
        **dict.fromkeys(["members", "reviewers"], (other,)),
        **dict.fromkeys(["project", "earlier", "other"], draft.project),
        "revision": Revision.objects.get(pk=here["revision"][0]),
        "thread": Thread.objects.get(pk=here["thread"][0]),
        "evidence": Evidence.objects.get(pk=here["file"][0]),
        "proposal": Proposal.objects.get(),
        "document": power_plant(),
        "content": pdf(),
        "pins": draft.pins,
        "lock": draft.lock,
        "action": Action.APPROVE,
        "fiscal_year": 2024,
        "resolved": True,
        "origin": None,
        "email": "new@example.org",
        "role": other.role,
        "language": "en",
    }
    _actor, *parameters = inspect.signature(function).parameters.values()
    required = [p for p in parameters if p.default is p.empty and p.kind is not p.VAR_POSITIONAL]
    named = {p.name: values[p.name] for p in required if p.kind is not p.VAR_KEYWORD}
    return named | (PARTICULARS if len(named) < len(required) else {})


@pytest.mark.django_db
@pytest.mark.parametrize("function", list(writes()))
def test_without_the_capability_even_a_member_is_refused_every_write(world, function):
    arguments = arguments_for(function, world)
    for role in *NEW_ROLES, "deactivated":
        with pytest.raises((NotAllowedError, PermissionDenied)):
            function(world.people[role], **arguments)


@pytest.mark.django_db
def test_an_invented_role_sees_no_project_and_is_offered_for_no_work(world):
    invented = world.people["invented"]
    assert invented.projects.exists()
    assert not Project.objects.visible_to(invented).exists()
    page = ask(world, "member", "GET", "projects:people", world.confidential["project"])[0]
    offered = page.context["form"].fields["members"].queryset
    assert set(User.objects.exclude(pk__in=offered)) == {
        world.people[role] for role in ("auditor", *NEW_ROLES)
    }


def test_every_address_is_in_the_table():
    def names(patterns, prefix=""):
        for each in patterns:
            if hasattr(each, "url_patterns"):
                inner = f"{each.namespace}:" if each.namespace else ""
                yield from names(each.url_patterns, prefix + inner)
            else:
                yield f"{prefix}{each.name}"

    assert set(names(get_resolver().url_patterns)) == {line[0] for line in LINES}
