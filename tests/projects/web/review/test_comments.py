import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects import workflow
from projects.errors import ConflictError, NotAllowedError
from projects.models import Comment, Thread
from projects.queries.notes import Notes
from projects.workflow import comments
from tests.support.records import fuel_switch, make_draft, save, send_back, submit
from tests.support.users import make_user

DIESEL, OIL, COAL = ("gas_diesel_oil", 1000), ("residual_fuel_oil", 2000), ("lignite", 3000)


def places(calculation, revision=None):
    return [placed.path for placed in Notes(calculation, revision).threads]


def test_a_thread_is_carried_to_the_next_revision_and_is_on_the_timeline(
    officer, reviewer, draft, revision
):
    thread = comments.open_thread(reviewer, draft, "Net or gross?", "generation", revision)
    send_back(draft)
    comments.reply(officer, thread, "Net.")
    second = submit(draft)
    [placed] = Notes(draft, second).open_threads
    assert placed.path == "generation"
    said = [(each.text, each.revision_number) for each in placed.thread.comments.all()]
    assert said == [("Net or gross?", 1), ("Net.", None)]

    comments.set_resolved(reviewer, thread, resolved=True)
    assert Notes(draft, second).open_threads == []
    comments.set_resolved(officer, thread, resolved=False)
    entries = draft.timeline.filter(about__en="Net generation with the project").order_by("pk")
    assert [each.event for each in entries] == ["commented", "replied", "resolved", "unresolved"]


@pytest.mark.parametrize(
    ("fuels", "path"),
    [
        ([OIL, COAL], "baseline_fuels.0.amount"),
        ([COAL, DIESEL, (OIL[0], 2500)], "baseline_fuels.2.amount"),
        ([DIESEL, ("crude_oil", 2000), COAL], "baseline_fuels.1.amount"),
        ([DIESEL, ("crude_oil", 9), COAL], "baseline_fuels.1.amount"),
        ([DIESEL, COAL], ""),
    ],
    ids=["row above removed", "moved and changed", "other fuel", "rewritten", "removed"],
)
def test_a_comment_follows_its_row(reviewer, project, fuels, path):
    draft = make_draft(project, fuel_switch(DIESEL, OIL, COAL))
    first = submit(draft)
    comments.open_thread(reviewer, draft, "Too round", "baseline_fuels.1.amount", first)
    send_back(draft)
    save(draft, fuel_switch(*fuels))
    assert places(draft) == places(draft, submit(draft)) == [path]
    assert places(draft, first) == ["baseline_fuels.1.amount"]


def test_doing_it_twice_is_doing_it_once(reviewer, draft):
    for _click in range(2):
        thread = comments.open_thread(reviewer, draft, "Why?")
        comments.reply(reviewer, thread, "Well?")
        comments.set_resolved(reviewer, thread, resolved=True)
    assert (Thread.objects.count(), Comment.objects.count()) == (1, 2)
    assert draft.timeline.filter(actor=reviewer).count() == 3


def test_who_and_what_is_refused(officer, reviewer, project, draft):
    with pytest.raises(NotAllowedError):
        comments.open_thread(make_user(), draft, "Just passing")
    with pytest.raises(ValidationError, match="no longer has this input"):
        comments.open_thread(reviewer, draft, "Where?", "nothing")
    with pytest.raises(ValidationError, match="Write the comment"):
        comments.open_thread(reviewer, draft, " 　")
    workflow.archive_project(officer, project)
    with pytest.raises(ConflictError, match="archived"):
        comments.open_thread(reviewer, draft, "Late")
    assert not Thread.objects.exists()


def test_a_deleted_draft_leaves_its_comments_on_the_timeline(officer, project, draft):
    comments.open_thread(officer, draft, "Ask the utility")
    workflow.delete_draft(officer, draft)
    assert project.timeline.filter(comment="Ask the utility").exists()


def test_the_page_keeps_a_refused_reply_and_shows_text_as_text(client, reviewer, draft, revision):
    client.force_login(reviewer)
    address = reverse("review:notes", args=[draft.pk]) + "?revision=1&input=generation"
    client.post(address, {"input": "generation", "text": "<b>Net?"})
    for page in (address, revision.get_absolute_url(), draft.get_absolute_url()):
        answer = client.get(page)
        assertContains(answer, "&lt;b&gt;Net?")
        assertNotContains(answer, "<b>Net?")
    reply = reverse("review:reply", args=[Thread.objects.get().pk])
    answer = client.post(reply, {"action": "resolve", "text": "x" * 4001})
    assertContains(answer, "x" * 4001)
    assertContains(answer, "at most 4000")
    assert Thread.objects.get().resolved_at is None


@pytest.mark.parametrize("number", ["2", "x", "²", "9" * 30])
def test_an_unknown_revision_is_not_found(client, officer, draft, revision, number):
    client.force_login(officer)
    answer = client.get(reverse("review:notes", args=[draft.pk]), {"revision": number})
    assert answer.status_code == 404
