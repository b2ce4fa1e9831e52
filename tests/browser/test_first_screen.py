"""The summary fills the first screen of a laptop, and the rest of the page is folded."""

import pytest
from django.urls import reverse
from django.utils.translation import gettext as _
from playwright.sync_api import expect

from methodologies.examples import example_document
from methodologies.sheets import all_sheets
from projects.accounts.models import Role
from tests.support.cases import SAMPLE
from tests.support.pages import TABLET, open_folds
from tests.support.records import example, make_draft, make_project, make_submitted, submit
from tests.support.users import make_user

LAPTOP = {"width": 1366, "height": 768}
SCREENS = """() => [
    document.querySelector(".brief").getBoundingClientRect().bottom / innerHeight,
    document.documentElement.scrollHeight / innerHeight,
]"""
COPIED_HTML = """async () => {
    const [item] = await navigator.clipboard.read();
    return (await item.getType("text/html")).text();
}"""
OTHERS = [sheet for sheet in all_sheets() if sheet not in SAMPLE]


@pytest.mark.parametrize(
    "sheets",
    [pytest.param(SAMPLE, id="sample"), pytest.param(OTHERS, id="others", marks=pytest.mark.sweep)],
)
def test_every_example_has_its_summary_on_the_first_screen_of_at_most_four(
    open_page, language, sheets
):
    officer, reviewer = (make_user(r, language=language) for r in (Role.OFFICER, Role.REVIEWER))
    writing, reviewing = (open_page(who, language, viewport=LAPTOP) for who in (officer, reviewer))
    too_long = {}

    def measure(page, address, name):
        page.goto(address)
        summary, whole = page.evaluate(SCREENS)
        if summary > 1 or whole > 4:
            too_long[name] = (summary, whole)

    for number, sheet in enumerate(sheets):
        document = example_document(sheet)
        project = make_project(
            officer,
            name=str(sheet.example.title),
            country=document["country"],
            reference=f"P{number}",
        )
        draft = make_draft(project, document)
        # An officer's two pages differ little, so each is measured in one language.
        own = "projects:check" if language == "en" else "projects:calculation"
        measure(writing, reverse(own, args=[draft.pk]), f"{sheet.key} {own}")
        measure(reviewing, submit(draft).get_absolute_url(), f"{sheet.key} revision")
    assert too_long == {}


@pytest.mark.parametrize("language", ["en"])
@pytest.mark.parametrize("with_script", [True, False])
def test_a_link_to_an_input_opens_its_fold(open_page, people, with_script):
    revision = make_submitted(make_project(people[0]), example("mrt")).latest_revision
    page = open_page(people[1], viewport=LAPTOP, java_script_enabled=with_script)
    page.goto(revision.get_absolute_url())
    cell = page.locator("[id='input-modes.0.diesel_economy']")
    expect(cell).to_be_hidden()
    page.locator(".brief").get_by_role("link", name="Fuel economy (diesel)").click()
    expect(cell.get_by_role("link", name="Comment")).to_be_in_viewport()


def test_the_sentence_is_copied_and_the_open_page_fits_a_tablet(
    open_page, people, language, inspect
):
    revision = make_submitted(make_project(people[0]), example("mrt")).latest_revision
    permissions = ["clipboard-read", "clipboard-write"]
    page = open_page(people[1], language, viewport=TABLET, permissions=permissions)
    page.goto(revision.get_absolute_url())
    open_folds(page)
    page.locator("[data-copies=sentence-ja]").click()
    assert "年間約50,200 t CO₂e" in page.evaluate("navigator.clipboard.readText()")
    page.locator("[data-copies=key-inputs-en]").click()
    expect(page.locator("[data-copies=key-inputs-en]")).to_have_text(_("Copied"))
    assert page.evaluate("navigator.clipboard.readText()").startswith("Input\tValue\tSource\n")
    assert page.evaluate(COPIED_HTML).count("<tr") == page.locator("#key-inputs-en tr").count() > 5
    inspect(page, "unfolded")
