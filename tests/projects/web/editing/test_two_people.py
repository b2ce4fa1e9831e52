"""Two tabs or two people never overwrite each other without being asked."""

import pytest

from methodologies.factors.editions import current_pins
from projects import workflow
from projects.models import Calculation
from tests.support.factors import publish_change
from tests.support.forms import FormPage
from tests.support.records import submit
from tests.support.users import make_user


@pytest.fixture
def other(client, draft):
    return FormPage(client, draft)


def saved(page, key):
    return page.calculation.draft["inputs"][key]["value"]


def test_changes_to_different_boxes_are_merged_and_named(page, other):
    other.enter({"generation": "2,000,000"}).press()
    page.enter({"project_efficiency": "58"}).press()
    assert "are kept too: Net generation" in page.text("main")
    assert page.data["generation"] == "2,000,000"
    assert (saved(page, "generation"), saved(page, "project_efficiency")) == ("2,000,000", "58")


def test_autosave_hands_back_the_merged_form_before_it_saves(page, other):
    other.enter({"generation": "2,000,000"}).press()
    answer = page.enter({"project_efficiency": "58"}).script("autosave").json()
    assert 'value="2,000,000"' in answer["sheet"]
    assert 'value="58"' in answer["sheet"]
    assert "are kept too" in answer["notice"]
    page.calculation.refresh_from_db()
    assert (saved(page, "project_efficiency"), answer["lock"]) == ("57", 1)


@pytest.mark.parametrize(("choice", "kept"), [("mine", "1,900,000"), ("theirs", "2,000,000")])
def test_a_box_that_both_changed_must_be_chosen(page, other, choice, kept):
    other.enter({"generation": "2,000,000"}).press()
    page.enter({"generation": "1,900,000"}).press().press()
    assert page.response.status_code == 409
    assert saved(page.enter({"keep generation": choice}).press(), "generation") == kept


def test_a_change_made_while_choosing_is_shown_too(page, other):
    other.enter({"generation": "2,000,000"}).press()
    page.enter({"generation": "1,900,000"}).press()
    other.enter({"generation": "2,100,000"}).press()
    page.enter({"keep generation": "mine"}).press()
    assert "2,100,000 MWh/yr" in page.text("main")
    assert "keep generation" not in page.data, "The earlier choice was made about another figure"
    assert saved(page, "generation") == "2,100,000"


def test_a_double_click_is_no_conflict(client, page):
    data = {**page.enter({"generation": "5"}).data, "do": "save"}
    assert [client.post(page.address, data).status_code for _click in range(2)] == [302, 302]


def test_a_new_edition_taken_in_another_tab_is_no_conflict(page, draft, officer):
    publish_change("fuels", "natural_gas", co2_factor=56)
    workflow.repin(officer, draft, current_pins(), lock=draft.lock)
    assert saved(page.enter({"generation": "5"}).press(), "generation") == "5"


def test_autosave_gives_the_new_lock_and_never_overwrites(page, other):
    assert other.enter({"generation": "7"}).script("autosave").json()["lock"] == 1
    assert page.enter({"generation": "8"}).script("autosave").status_code == 409
    page.calculation.refresh_from_db()
    assert saved(page, "generation") == "7"


def test_typing_into_a_draft_since_submitted_can_be_kept_as_an_alternative(page, draft):
    submit(draft)
    page.enter({"generation": "2,000,000"}).press()
    assert "Not saved: This calculation has been submitted" in page.text("summary")

    page.press("branch")
    alternative = Calculation.objects.get(alternative_to=draft)
    assert alternative.draft["inputs"]["generation"]["value"] == "2,000,000"
    assert saved(page, "generation") == 1_800_000


def test_only_members_edit(client, page):
    client.force_login(make_user())
    answers = [
        client.get(page.address),
        *(page.script(view) for view in ("edit", "live", "autosave")),
    ]
    assert [answer.status_code for answer in answers] == [403] * 4


def test_a_page_sent_before_it_has_loaded_erases_nothing(page):
    stored, names = page.calculation.draft, list(page.data)
    loaded = {name: page.data[name] for name in names[: names.index("project_efficiency")]}
    answer = page.client.post(page.address, {**loaded, "do": "update"})
    page.calculation.refresh_from_db()
    assert (answer.status_code, page.calculation.draft) == (409, stored)
