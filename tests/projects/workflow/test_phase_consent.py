"""An earlier phase leaves the totals only with its owners' consent."""

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects import workflow
from projects.accounts.models import Role
from projects.errors import ConflictError, NotAllowedError
from projects.models import Calculation
from projects.queries.closing.concerns import concerns
from projects.queries.phases import phase_requests
from tests.support.api import Api, faults
from tests.support.plants import gas_plant
from tests.support.records import make_approved, make_project, owner_of
from tests.support.users import make_user

BOTH, LATER_ALONE = [404, 40_392], [404]


def counted():
    return sorted(round(c.approved_reduction) for c in Calculation.objects.counted("appraisal"))


def approved_project(name, generation=1_000, owner=None, **details):
    project = make_project(owner, name=name, reference="", **details)
    return make_approved(project, gas_plant(generation)).project


def ask(later, earlier):
    return workflow.update_project(owner_of(later), later, replaces=earlier, reason="Same plant.")


def at(name, *projects):
    return reverse(f"projects:{name}", args=[each.pk for each in projects])


@pytest.fixture
def earlier(officer):
    return approved_project("Meghna", 100_000, officer)


@pytest.fixture
def later(db):
    return approved_project("Padma")


@pytest.fixture
def office(db):
    return make_user(Role.OFFICE)


def test_a_request_waits_and_is_shown_to_those_who_can_accept(
    client, mailed, earlier, later, officer, office
):
    sent = mailed(lambda: ask(later, earlier))
    assert counted() == BOTH
    assert sent.keys() == {officer.email, office.email}
    assert "Padma" in sent[officer.email]
    accept = at("accept_phase", earlier, later)
    for user, shown in (officer, True), (office, True), (owner_of(later), False):
        client.force_login(user)
        for page in reverse("projects:home"), earlier.get_absolute_url():
            assert (accept in client.get(page).text) == shown
    with pytest.raises(NotAllowedError):
        workflow.accept_later_phase(owner_of(later), earlier, later)

    client.force_login(officer)
    for tonnes in "40,392", "404":
        assertContains(client.get(accept), f">{tonnes}<")
    assert owner_of(later).email in mailed(lambda: client.post(accept))
    assert (counted(), phase_requests(officer)) == (LATER_ALONE, [])
    assertContains(client.post(accept, follow=True), "has been decided or withdrawn")


def test_a_member_of_both_sees_the_tonnes_and_links_at_once(client, earlier, later, officer):
    later.members.add(officer)
    client.force_login(officer)
    page = f"{at('earlier_phase', later)}?replaces={earlier.pk}"
    assertContains(client.get(page), "40,392")
    assertContains(client.post(page), "Give the reason.")
    assert counted() == BOTH
    client.post(page, {"reason": "Same plant."})
    assert counted() == LATER_ALONE


@pytest.mark.parametrize("who", ["earlier", "later", Role.OFFICE, Role.ADMINISTRATOR])
def test_either_side_or_the_office_undoes_it(client, earlier, later, officer, office, who):
    workflow.accept_later_phase(office, earlier, ask(later, earlier))
    workflow.archive_project(officer, earlier)
    assert counted() == LATER_ALONE
    client.force_login({"earlier": officer, "later": owner_of(later)}.get(who) or make_user(who))
    sides = (later, earlier) if who == "later" else (earlier, later)
    assertContains(client.get(sides[0].get_absolute_url()), at("unlink_phase", *sides))
    client.post(at("unlink_phase", *sides), {"reason": "Another plant."})
    assert counted() == BOTH


def test_a_phase_has_one_successor(earlier, later, officer):
    rival = ask(approved_project("Jamuna"), earlier)
    workflow.accept_later_phase(officer, earlier, ask(later, earlier))
    with pytest.raises(ConflictError, match="one successor"):
        workflow.accept_later_phase(officer, earlier, rival)
    with pytest.raises(ValidationError, match="one successor"):
        make_project(officer, replaces=earlier)


def test_two_requests_cannot_make_a_circle(earlier, later, officer, office):
    ask(later, earlier)
    ask(earlier, later)
    workflow.accept_later_phase(office, earlier, later)
    with pytest.raises(ConflictError, match="its own later phases"):
        workflow.accept_later_phase(office, later, earlier)


def test_the_api_asks_declines_and_accepts(earlier, later, officer):
    asker, owner = Api(owner_of(later)), Api(officer)
    link = f"projects/{earlier.pk}/phases/{later.pk}"

    def patch():
        lock = asker.get(f"projects/{later.pk}").json()["lock"]
        return asker.patch(f"projects/{later.pk}", {"lock": lock, "replaces": earlier.pk}).json()

    asked = patch()
    assert (asked["replaces"], asked["asks_to_replace"], asked["lock"]) == (None, earlier.pk, 1)
    [waiting] = owner.get("phase-requests").json()
    assert (waiting["project_id"], waiting["other_name"]) == (earlier.pk, "Padma")
    assert owner.get(f"projects/{earlier.pk}/phases").json() == [waiting]
    owner.post(f"{link}/unlink", {"reason": "Not ours."})
    assert (
        "decided or withdrawn"
        in faults(owner.post(f"{link}/accept", {"reason": "Agreed."}), 409)[""]
    )
    assert (
        owner.post(
            f"projects/{earlier.pk}/phases/{10**30}/accept", {"reason": "Agreed."}
        ).status_code
        == 409
    )
    patch()
    assert owner.post(f"{link}/accept", {"reason": "Agreed."}).status_code == 200
    assert (patch()["replaces"], counted()) == (earlier.pk, LATER_ALONE)


def test_a_confidential_project_asks_without_its_name_or_figures(client, mailed, earlier, officer):
    secret = approved_project("Hidden Valley", confidential=True)
    shown = mailed(lambda: ask(secret, earlier))[officer.email]
    client.force_login(officer)
    for page in "/", earlier.get_absolute_url(), at("accept_phase", earlier, secret):
        assertContains(client.get(page), "Confidential project")
        shown += client.get(page).text
    shown += Api(officer).get("phase-requests").text
    secrets = ("Hidden Valley", ">404<", "Same plant.", str(owner_of(secret)))
    assert [each for each in secrets if each in shown] == []


def test_the_closing_page_lists_a_request_only_while_it_waits(client, earlier, later, office):
    ask(later, earlier)
    [item] = concerns(2025).kinds[-1].items
    assert str(item.detail) == "Later phase “Padma”: awaiting consent, so both count"
    workflow.accept_later_phase(office, earlier, later)
    client.force_login(office)
    assertNotContains(client.get(reverse("reports:year", args=[2025])), "Links between phases")
