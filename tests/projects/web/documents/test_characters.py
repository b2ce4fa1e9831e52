"""The author hears of a character that the PDF cannot print, before it is too late."""

from django.urls import reverse

from tests.support.records import make_draft, make_project, power_plant, sourced

NO_FONT = "\U0010fffd"


def test_the_check_page_names_the_character_and_where_it_is(client, officer):
    project = make_project(officer, name=f"発電所{NO_FONT}")
    document = power_plant()
    document["inputs"]["generation"] = sourced(1_800_000, note=f"p. 4{NO_FONT}")
    draft = make_draft(project, document)
    client.force_login(officer)
    page = client.get(reverse("projects:check", args=[draft.pk])).text
    assert f"<li>Project name: {NO_FONT} (U+10FFFD)</li>" in page
    assert f"<li>Net generation with the project: {NO_FONT} (U+10FFFD)</li>" in page
    assert page.count("U+10FFFD") == 2


def test_a_note_that_cannot_be_printed_is_handed_back(client, officer, draft):
    client.force_login(officer)
    address = reverse("projects:check", args=[draft.pk])
    assert "no font" not in client.get(address).text
    page = client.post(address, {"lock": draft.lock, "note": f"See page 4 {NO_FONT}"}).text
    assert f"Replace them: {NO_FONT} (U+10FFFD)" in page
    assert "See page 4" in page
    assert not draft.revisions.exists()
