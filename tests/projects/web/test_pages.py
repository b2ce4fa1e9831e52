import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import translation
from pytest_django.asserts import assertContains, assertNotContains, assertRedirects

from methodologies.factors.editions import current_editions, load_edition
from projects import workflow
from projects.accounts.models import Role
from projects.models import Decision, Project, State
from projects.workflow.comments import open_thread
from projects.workflow.editions import Origin, propose
from tests.support.records import (
    approve,
    make_approved,
    make_draft,
    make_project,
    make_submitted,
    power_plant,
    submit,
)
from tests.support.users import make_user

DETAILS = {"lock": 0, "name": "Dam", "country": "NA", "assistance": "grant", "fiscal_year": "2026"}


def at(name, *objects):
    return reverse(f"projects:{name}", args=[each.pk for each in objects])


@pytest.fixture
def client(client, officer):
    client.force_login(officer)
    return client


@pytest.mark.parametrize("year", ["2026", "２０２６", "2026年度", "FY 2026"])
def test_create_a_project(client, officer, year):
    answer = client.post(at("create"), DETAILS | {"fiscal_year": year})
    project = officer.projects.get()
    assertRedirects(answer, project.get_absolute_url())
    assert (project.country.name, project.fiscal_year) == ("Namibia", 2026)


@pytest.mark.parametrize(
    ("field", "value", "cause"),
    [
        ("name", "", "required"),
        ("name", "x" * 201, "at most 200"),
        ("reference", "a\x00b", "Null characters"),
        ("fiscal_year", "26", "four digits"),
        ("fiscal_year", "9" * 5000, "four digits"),
        ("description", "x" * 4001, "at most 4000"),
    ],
    ids=lambda value: ascii(value[:12]),
)
def test_bad_details_are_named_and_nothing_is_lost(client, field, value, cause):
    answer = client.post(at("create"), DETAILS | {"description": "Keep me", field: value})
    assert cause in answer.context["form"].errors[field][0]
    assertContains(answer, value if field == "description" else "Keep me")
    assert not Project.objects.exists()


def test_a_stale_edit_is_shown_again_and_can_then_be_saved(client, officer, project):
    workflow.update_project(officer, project, name="Theirs")
    answer = client.post(at("edit", project), DETAILS)
    assertContains(answer, "changed in another tab")
    assertContains(answer, 'value="Dam"')
    client.post(at("edit", project), DETAILS | {"lock": answer.context["form"]["lock"].value()})
    assert Project.objects.get().name == "Dam"


def test_leaving_a_confidential_project_leads_to_the_list(client, officer):
    project = make_project(officer, confidential=True)
    answer = client.post(at("people", project), {"lock": 0, "members": [make_user().pk]})
    assertRedirects(answer, at("list"))


@pytest.mark.parametrize(
    ("back", "followed"), [("/sheets/?q=a", True), ("//example.org/", False), ("queue", False)]
)
def test_a_new_project_leads_back_only_to_a_page_of_ours(client, back, followed):
    answer = client.post(reverse("projects:create", query={"next": back}), DETAILS)
    assert answer.url == (back if followed else Project.objects.get().get_absolute_url())


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ({}, {"Ｍetro Line", "Волга Dam"}),
        ({"q": "metro"}, {"Ｍetro Line"}),
        ({"q": "волга ｄａｍ"}, {"Волга Dam"}),
        ({"q": "ベトナム"}, {"Ｍetro Line"}),
        ({"q": "vn-p7"}, {"Ｍetro Line"}),
        ({"q": "%"}, set()),
        ({"q": "\x00"}, set()),
        ({"country": "VN"}, {"Ｍetro Line"}),
        ({"fiscal_year": "2020", "assistance": "grant"}, {"Волга Dam"}),
        ({"fiscal_year": "soon"}, set()),
        ({"mine": "on"}, {"Ｍetro Line"}),
        ({"state": "draft"}, {"Ｍetro Line"}),
        ({"archived": "on"}, {"Old"}),
        ({"page": "9" * 30}, set()),
        ({"page": "x", "q": "dam"}, {"Волга Dam"}),
    ],
)
def test_search_and_filters(client, officer, query, names):
    make_draft(make_project(officer, name="Ｍetro Line", country="VN", reference="VN-P7"))
    make_project(name="Волга Dam", fiscal_year=2020, assistance="grant")
    workflow.archive_project(officer, make_project(officer, name="Old"))
    assert {row.name for row in client.get(at("list"), query).context["page"].rows} == names


def test_pages_of_the_list_miss_and_repeat_nothing(client, officer):
    made = [make_project(officer) for _ in range(26)]
    first, second = (client.get(at("list"), {"page": n}).context["page"] for n in (1, 2))
    assert first.rows + second.rows == made[::-1]
    assert (first.has_next, second.has_next) == (True, False)


def test_lists_take_a_constant_number_of_queries_and_no_json(client, reviewer, project, revision):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            for address in (at("home"), at("list"), at("queue"), at("detail", project)):
                assert client.get(address).status_code == 200
        return [query["sql"] for query in captured if "projects_" in query["sql"]]

    project.members.add(reviewer)
    client.force_login(reviewer)
    few = queries()
    for _ in range(2):
        make_approved(project)
        make_submitted(make_project(members=[reviewer]))
    many = queries()
    assert len(many) == len(few)
    assert not [sql for sql in many if '."record"' in sql or '."draft"' in sql]


def test_home_shows_each_person_what_waits(client, reviewer, draft, revision):
    assert client.get(at("home")).context["submitted"].rows == [draft]
    open_thread(reviewer, draft, "Why?")
    assertContains(client.get(at("home")), "Open comments: 1")
    assert client.get(at("queue")).status_code == 403
    client.force_login(reviewer)
    assertContains(client.get(at("home")), revision.get_absolute_url())
    administrator, fuels = make_user(Role.ADMINISTRATOR), current_editions().get(table_key="fuels")
    propose(administrator, load_edition(fuels), based_on=fuels, reason="New", origin=Origin())
    client.force_login(administrator)
    assertContains(client.get(at("home")), f"{fuels.table.title} · {fuels.name}")


def test_the_check_page_links_each_fault_to_the_form(client, project):
    draft = make_draft(project, power_plant(generation="plenty"))
    answer = client.get(at("check", draft))
    assertContains(answer, reverse("editing:edit", args=[draft.pk]) + "#")
    assertNotContains(answer, "Submit for review")
    client.post(at("check", draft), {"lock": 0})
    assert not draft.revisions.exists()


def test_reasons_are_asked_for_shown_to_the_reviewer_and_offered_again(client, reviewer, project):
    draft = make_draft(project, power_plant(project_efficiency=30))
    form = client.post(at("check", draft), {"lock": 0}).context["form"]
    assert list(form.errors) == form.reason_keys != []
    client.post(at("check", draft), {"lock": 0} | dict.fromkeys(form.reason_keys, "<b>Trial"))
    revision = draft.revisions.get()
    assertContains(client.get(revision.get_absolute_url()), "&lt;b&gt;Trial")
    workflow.return_for_correction(reviewer, revision, "Say more")
    assertContains(client.get(at("check", draft)), "&lt;b&gt;Trial")


def test_a_draft_changed_after_the_check_is_shown_again(client, officer, draft):
    workflow.save_draft(officer, draft, power_plant(generation=900_000), lock=0)
    answer = client.post(at("check", draft), {"lock": 0, "note": "Keep me"})
    for text in ("changed in another tab", "267,451", "Keep me"):
        assertContains(answer, text)
    assert not draft.revisions.exists()


def test_a_return_needs_a_comment(client, reviewer, revision):
    client.force_login(reviewer)
    answer = client.post(revision.get_absolute_url(), {"action": "return"})
    assert answer.context["form"].errors == {"comment": ["Say what must be corrected."]}


def test_the_later_of_two_reviewers_is_told_and_keeps_their_words(
    client, reviewer, draft, revision
):
    approve(draft)
    client.force_login(reviewer)
    answer = client.post(revision.get_absolute_url(), {"action": "return", "comment": "Keep me"})
    assertContains(answer, "has been approved")
    assertContains(answer, "Keep me")
    assert Decision.objects.get().ruling == "approved"


def test_an_officer_cannot_post_a_decision(client, revision):
    assertNotContains(client.get(revision.get_absolute_url()), "Your decision")
    assert client.post(revision.get_absolute_url(), {"action": "approve"}).status_code == 403


def test_each_confirmed_act_asks_first_and_then_happens(client, project, draft, revision):
    def confirm(name, subject, **typed):
        form = client.get(at(name, subject)).context["form"]
        assert client.post(at(name, subject), form.initial | typed, follow=True).status_code == 200
        draft.refresh_from_db()

    confirm("withdraw", revision)
    assert draft.state == State.DRAFT
    submit(draft)
    approve(draft)
    confirm("reopen", draft)
    assertContains(client.get(draft.get_absolute_url()), "stays in force")
    confirm("discard", draft)
    assert draft.state == State.APPROVED
    confirm("adopt", make_approved(project, alternative_to=draft), reason="Cheaper.")
    assert not draft.is_counted
    confirm("delete", make_draft(project))
    assert project.calculations.count() == 2
    confirm("archive", project)
    assert Project.objects.get().archived
    confirm("restore", project)
    assert not Project.objects.get().archived
    assertContains(client.get(at("timeline", project)), "Draft deleted")


def test_users_text_stays_text(client, officer, reviewer):
    text = "<script>alert(1)</script>"
    project = make_project(officer, name=text, reference=text, description=text)
    draft = make_submitted(project, title=text)
    workflow.return_for_correction(reviewer, draft.latest_revision, text)
    pages = [at("home"), at("list"), at("detail", project), at("timeline", project)]
    pages += [at("calculation", draft), at("check", draft), at("revision", draft.latest_revision)]
    for address in pages:
        answer = client.get(address)
        assertContains(answer, "&lt;script&gt;")
        assertNotContains(answer, text)


def test_particulars_typed_while_the_project_was_archived_are_kept(client, officer, project):
    client.force_login(officer)
    address = reverse("projects:edit", args=[project.pk])
    shown = client.get(address).context["form"].initial
    typed = shown | {"description": "Typed at length", "jica_share": ""}
    workflow.archive_project(officer, project)
    page = client.post(address, typed)
    assertContains(page, "This project is archived.")
    assertContains(page, "Typed at length")


def test_a_project_saved_under_its_country_s_old_name_is_found_under_today_s(db):
    project = make_project(name="Dam", country="GE")
    Project.objects.update(search_text="dam georgia グルジア")
    with translation.override("ja"):
        assert list(Project.objects.matching("ジョージア")) == [project]
        assert list(Project.objects.matching("キルギス")) == []
