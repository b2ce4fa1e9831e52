"""A repeated request is a double click only if its content is the same."""

import pytest
from django.contrib.messages import SUCCESS, get_messages
from django.urls import reverse
from pytest_django.asserts import assertContains, assertRedirects

from projects import workflow
from projects.errors import ConflictError
from projects.models import Comment, Decision, Project, Revision
from projects.workflow import comments
from tests.support.records import make_draft, power_plant


def post_twice(client, user, address, first, second):
    client.force_login(user)
    assert client.post(address, first, follow=True).redirect_chain
    return client.post(address, second)


def assert_refused_with_text_kept(answer, text):
    assertContains(answer, f"{text}</textarea>")
    assertContains(answer, "Your text has not been saved.")
    assert SUCCESS not in [message.level for message in get_messages(answer.wsgi_request)]


@pytest.fixture(autouse=True)
def no_pdfs(monkeypatch):
    monkeypatch.setattr("projects.workflow.decisions.store_pdfs", lambda revision: None)


@pytest.mark.parametrize("action", ["return", "approve"])
def test_a_second_decision_with_other_text_is_refused(client, reviewer, revision, action):
    first, second = ({"action": action, "comment": text} for text in ("First", "Second"))
    answer = post_twice(client, reviewer, revision.get_absolute_url(), first, second)
    assert_refused_with_text_kept(answer, "Second")
    assert Decision.objects.get().comment == "First"


def test_the_same_decision_again_succeeds(client, reviewer, revision):
    data = {"action": "return", "comment": "Two\r\nlines"}
    answer = post_twice(client, reviewer, revision.get_absolute_url(), data, data)
    assertRedirects(answer, revision.get_absolute_url())
    assert Decision.objects.get().comment == "Two\nlines"


@pytest.mark.parametrize("changed", ["note", "reason", None])
def test_a_second_submission_succeeds_only_with_the_same_text(client, officer, project, changed):
    document = power_plant()
    document["conditions"] = dict.fromkeys(document["conditions"], False)
    draft = make_draft(project, document)
    warnings = workflow.calculate_draft(draft).warnings
    keys = [workflow.reason_key(each.input, each.code) for each in warnings]
    first = {"lock": 0, "note": "A\r\nnote", **dict.fromkeys(keys, "A\r\nreason")}
    change = {"note": {"note": "Second"}, "reason": {keys[0]: "Second"}, None: {}}[changed]
    address = reverse("projects:check", args=[draft.pk])
    answer = post_twice(client, officer, address, first, first | change)
    if changed:
        assert_refused_with_text_kept(answer, "Second")
    else:
        assertRedirects(answer, draft.get_absolute_url())
    revision = Revision.objects.get()
    assert (revision.note, revision.reasons[0]["reason"]) == ("A\nnote", "A\nreason")


def test_a_second_withdrawal_with_other_text_is_refused(officer, revision):
    workflow.withdraw(officer, revision, "First")
    with pytest.raises(ConflictError):
        workflow.withdraw(officer, revision, "Second")
    assert Decision.objects.get().comment == "First"


def test_comments_with_other_text_are_all_kept(reviewer, draft):
    for text in ("One", "One", "Two"):
        thread = comments.open_thread(reviewer, draft, text)
    for text in ("Three", "Three", "Four"):
        comments.reply(reviewer, thread, text)
    assert [each.text for each in Comment.objects.all()] == ["One", "Two", "Three", "Four"]


def test_a_project_with_other_details_is_a_new_project(officer):
    details = {"name": "Dam", "country": "NA", "assistance": "grant", "fiscal_year": 2026}
    for text in ("One", "One", "Two"):
        workflow.create_project_once(officer, **details, description=text)
    assert sorted(each.description for each in Project.objects.all()) == ["One", "Two"]
