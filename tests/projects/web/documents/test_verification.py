import pytest
from django.urls import reverse

from projects import workflow
from tests.support.records import approve, make_draft, make_project, power_plant, send_back, submit
from tests.support.users import make_user


def verify(client, revision):
    return client.get(reverse("documents:verify", args=[revision.public_id])).text


def test_the_page_follows_the_revision_until_it_is_superseded(client, officer, draft, revision):
    assert "has not been approved" in verify(client, revision)
    approve(draft)
    assert "is still in force" in verify(client, revision)
    workflow.reopen(officer, draft)
    later = submit(draft)
    assert "is still in force" in verify(client, revision)
    approve(draft)
    assert "no longer the approved one" in verify(client, revision)
    assert "is still in force" in verify(client, later)


def test_it_gives_the_digests_and_nothing_of_the_project(client, project, officer, reviewer):
    secret = make_project(officer, confidential=True, reviewers=[reviewer])
    draft = make_draft(secret, power_plant(), title="Combined cycle")
    submit(draft)
    revision = approve(draft, by=reviewer, pdfs=True)
    outsiders = [verify(client, revision)]
    client.force_login(make_user())
    outsiders.append(verify(client, revision))
    for page in outsiders:
        assert revision.fingerprint in page
        assert all(pdf.sha256 in page for pdf in revision.pdfs.all())
        for fact in ("Meghna", "BD-P100", "Combined", "534,903", "Olive", "Rei", "/revisions/"):
            assert fact not in page
    client.force_login(officer)
    assert revision.get_absolute_url() in verify(client, revision)


@pytest.mark.parametrize("mistyped", ["0" * 32, "0123.", "a%00b", "a/b"])
def test_an_unknown_address_says_how_to_check_it(client, db, mistyped):
    response = client.get(f"/verify/{mistyped}/")
    assert response.status_code == 404
    assert "No revision has this address." in response.text
    assert "confidential" not in response.text


def test_an_address_may_be_typed_in_capitals_or_with_a_space(client, revision):
    typed = f"{revision.public_id[:16]}%20{revision.public_id[16:].upper()}"
    assert revision.fingerprint in client.get(f"/verify/{typed}/").text


def test_cancelling_does_not_hide_what_became_of_a_revision(
    client, officer, project, draft, revision
):
    send_back(draft)
    superseded = submit(draft)
    approve(draft)
    workflow.reopen(officer, draft)
    in_force = submit(draft)
    approve(draft)
    workflow.cancel_project(officer, project, "Not going ahead.")
    for each, text in (
        (revision, "has not been approved"),
        (superseded, "no longer the approved one"),
        (in_force, "not in the totals"),
    ):
        assert text in verify(client, each)
        assert verify(client, each).count("The project has been cancelled.") == 1
