"""Undo, two tabs, a new sign-in and a stopped server, in a real browser."""

import pytest
from django.urls import reverse
from django.utils.translation import gettext as _
from playwright.sync_api import expect

from tests.support.evidence import pdf
from tests.support.form_browser import box, paste, press, reveal, settled
from tests.support.records import make_draft, make_project, power_plant, submit
from tests.support.rows import modal_shift, modes
from tests.support.studies import LAPTOP
from tests.support.users import PASSWORD


@pytest.fixture
def project(people):
    return make_project(people[0])


@pytest.fixture
def visit(open_page, people, language):
    def visit(view, subject):
        page = open_page(people[0], language, viewport=LAPTOP)
        page.goto(reverse(view, args=[subject.pk]))
        return page

    return visit


def wait_until_saved(page):
    expect(page.locator("#save-state")).to_have_text(_("All changes are saved."))


def test_undo_by_keyboard_after_autosave_and_a_merge(visit, project, inspect):
    draft = make_draft(project, modal_shift("a", "b"))
    page, other = visit("editing:edit", draft), visit("editing:edit", draft)
    press(page, "remove modes 0")
    wait_until_saved(page)
    inspect(page, "undo")

    reveal(box(other, "modes.1.factor")).fill("12")
    expect(other.locator("#notice")).to_contain_text(str(draft.sheet.inputs["modes"].label))
    other.keyboard.type("0")
    wait_until_saved(other)
    assert modes(draft) == [("car", "120")], "The keys follow the row as it moves up"

    page.keyboard.press("ControlOrMeta+Z")
    expect(page.locator("#redo")).to_be_visible()
    wait_until_saved(page)
    inspect(page, "redo")
    assert modes(draft) == [("bus", None), ("car", "120")]


def test_typing_follows_its_row_while_a_removal_is_under_way(visit, project):
    draft = make_draft(project, modal_shift("a", "b"))
    page, held = visit("editing:edit", draft), []
    reveal(box(page, "modes.1.factor"))
    page.route("**/live/", lambda route: held.append(route), times=1)
    press(page, "remove modes 0")
    box(page, "modes.1.factor").fill("120")
    held[0].continue_()
    settled(page)
    wait_until_saved(page)
    assert modes(draft) == [("car", "120")]


def test_saving_resumes_after_a_new_sign_in(visit, project, people):
    draft = make_draft(project, power_plant())
    page = visit("editing:edit", draft)
    tab = page.context.new_page()
    tab.goto(reverse("account_logout"))
    tab.locator("main form button").click()
    tab.wait_for_url("**/login/")
    box(page, "generation").fill("77")
    expect(page.locator("#session-expired")).to_be_visible()
    tab.locator("[name=login]").fill(people[0].email)
    tab.locator("[name=password]").fill(PASSWORD)
    with tab.expect_navigation():
        tab.keyboard.press("Enter")
    box(page, "generation").press("0")
    wait_until_saved(page)
    draft.refresh_from_db()
    assert draft.draft["inputs"]["generation"]["value"] == "770"


def test_a_paste_waits_for_the_server(visit, project):
    page = visit("editing:edit", make_draft(project, power_plant() | {"years": 2}))
    page.context.set_offline(True)
    paste(box(page, "generation"), "111\n222\n")
    expect(page.locator("#notice")).to_have_text(
        page.locator("#notice").get_attribute("data-postponed")
    )
    page.context.set_offline(False)
    press(page, "save")
    press(page, "accept generation")
    expect(box(page, "generation:at.1")).to_have_value("222")


def test_a_comment_survives_attaching_a_file_and_is_sent_once(visit, project):
    draft = make_draft(project, power_plant())
    page = visit("review:notes", draft)
    text = page.locator("#new-comment textarea")
    text.fill("Which survey?")
    about = page.locator("#new-comment select").select_option(index=2)
    file = {"name": "survey.pdf", "mimeType": "application/pdf", "buffer": pdf()}
    page.locator("#new-evidence [type=file]").set_input_files(file)
    page.locator("#new-evidence button").click()
    expect(page.get_by_role("link", name="survey.pdf")).to_be_visible()
    expect(text).to_have_value("Which survey?")
    expect(page.locator("#new-comment select")).to_have_value(about[0])
    page.locator("#new-comment button").dblclick()
    expect(page.locator(".thread")).to_have_count(1)
    expect(text).to_have_value("")


def test_a_decision_survives_a_visit_to_the_comments(open_page, people, project, language):
    revision = submit(make_draft(project, power_plant()))
    page = open_page(people[1], language)
    page.goto(revision.get_absolute_url())
    page.locator("#decision textarea").fill("Check the efficiency")
    page.goto(reverse("review:notes", args=[revision.calculation_id]))
    page.goto(revision.get_absolute_url())
    expect(page.locator("#decision textarea")).to_have_value("Check the efficiency")


def test_the_project_form_shows_a_conflict(visit, project, inspect):
    first, second = visit("projects:edit", project), visit("projects:edit", project)
    first.locator("[name=confidential]").check()
    for page, name in ((first, "Theirs"), (second, "Mine")):
        page.locator("[name=name]").fill(name)
        with page.expect_navigation():
            page.keyboard.press("Enter")
    expect(second.locator(".error-summary li")).to_contain_text(["Theirs"])
    expect(second.locator("[name=confidential]")).to_be_checked()
    inspect(second, "project-conflict")
