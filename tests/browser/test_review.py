"""Review, audit, who may do what, and after completion, as people meet them."""

import re

import pypdfium2
import pytest
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from playwright.sync_api import expect

from projects import workflow
from projects.accounts.models import Role
from projects.models import Calculation, Decision
from projects.workflow.evidence import attach
from tests.support.browser import LANGUAGES
from tests.support.evidence import pdf
from tests.support.pages import TABLET, follow, press
from tests.support.records import (
    approve,
    make_approved,
    make_draft,
    make_project,
    make_submitted,
    power_plant,
    save,
    sourced,
    submit,
)
from tests.support.users import make_user

GENERATION = "Net generation with the project"


@pytest.fixture
def language():
    """English, unless a test is marked `in_both_languages`."""
    return "en"


in_both_languages = pytest.mark.parametrize("language", LANGUAGES)


def downloaded(page, link):
    with page.expect_download() as download:
        link.click()
    return download.value.path().read_bytes()


def text_of(content):
    return "".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(content))


@in_both_languages
def test_a_comment_is_answered_with_evidence_and_a_new_revision(
    open_page, people, language, inspect
):
    officer, reviewer = people
    document = power_plant(generation=1_900_000, co2_factor=54.3)
    document["inputs"]["baseline_efficiency"] = sourced(31, "design")
    document["conditions"]["no_cogeneration"] = False
    calculation = make_submitted(make_project(officer), document, title="Unit 2")
    writing, reviewing = open_page(officer, language), open_page(reviewer, language)

    reviewing.goto(calculation.latest_revision.get_absolute_url())
    expect(reviewing.locator(".attention")).to_contain_text(_("Defaults typed over"))
    reviewing.locator(".brief").get_by_role("link", name=_(GENERATION)).click()
    reviewing.locator("#input-generation").get_by_role("link").click()
    reviewing.locator("#new-comment textarea").fill("Is this gross generation?")
    press(reviewing, _("Add the comment"))
    follow(reviewing, _("Back to the revision"))
    reviewing.locator("#decision textarea").fill("See my comment on generation.")
    press(reviewing, _("Return for correction"))
    expect(reviewing.locator("#decision")).to_have_count(0)

    writing.goto(reverse("editing:edit", args=[calculation.pk]))
    expect(writing.locator(".box-notes-open")).to_contain_text("Is this gross generation?")
    writing.goto(calculation.get_absolute_url())
    writing.locator("#open-comments").get_by_role("link", name=_(GENERATION)).click()
    writing.locator(".thread textarea").fill("It was. The study's net figure is attached.")
    press(writing, pgettext("verb", "Reply"))
    study = pdf()
    for content in (b"<html>Sign in</html>", study):
        file = {"name": "調査.pdf", "mimeType": "application/pdf", "buffer": content}
        writing.locator("#new-evidence [type=file]").set_input_files(file)
        press(writing, _("Attach the file"))
        expect(writing.locator(".field-error")).to_have_count(int(content != study))
    expect(writing.locator(".files")).to_contain_text("調査.pdf")
    inspect(writing, "notes")
    document["inputs"]["generation"] = sourced(1_800_000)
    save(calculation, document)

    reviewing.goto(submit(calculation).get_absolute_url())
    comments, changes = reviewing.locator(".callout").all()
    expect(comments).to_contain_text("The study's net figure is attached.")
    expect(changes).to_contain_text(re.compile(r"1,900,000.*→\s+1,800,000", re.DOTALL))
    inspect(reviewing, "review")
    assert downloaded(reviewing, changes.get_by_role("link", name="調査.pdf")) == study
    follow(reviewing, _("See the two side by side"))
    # 100,000 MWh x 0.0036 x 54.3 x (1/0.31 - 1/0.57)
    expect(reviewing.locator(".sides-main")).to_contain_text("−28,763")
    inspect(reviewing, "compare")
    reviewing.go_back()
    comments.get_by_role("link", name=_(GENERATION)).click()
    press(reviewing, _("Mark as resolved"))
    expect(reviewing.locator(".thread h3")).to_contain_text(pgettext("comment", "Resolved"))

    reviewing.goto(reverse("projects:timeline", args=[calculation.project_id]))
    for event in ("Comment made", "Comment answered", "Evidence attached", "Comment resolved"):
        expect(reviewing.locator(".timeline")).to_contain_text(pgettext("event", event))
    inspect(reviewing, "timeline")


def test_one_decision_one_stored_pdf_and_an_address_that_tells_its_standing(open_page, people):
    officer, reviewer = people
    calculation = make_submitted(make_project(officer), power_plant())
    revision = calculation.latest_revision
    first, second = open_page(reviewer), open_page(make_user(Role.REVIEWER))
    for page in (first, second):
        page.goto(revision.get_absolute_url())
    first.get_by_role("button", name="Approve").dblclick(timeout=120_000)
    expect(first.locator(".standing")).to_contain_text("was approved", timeout=120_000)
    second.locator("#decision textarea").fill("Too late")
    press(second, "Return for correction")
    expect(second.get_by_role("alert")).to_contain_text("has been approved")
    assert Decision.objects.get().decided_by == reviewer

    address = reverse("documents:revision_pdf", args=[revision.pk]) + "?lang=en"
    content = first.request.get(address).body()
    assert content == second.request.get(address).body() == revision.pdfs.get(language="en").content
    printed = "".join(text_of(content).split())
    assert revision.fingerprint in printed
    holder = open_page()
    holder.goto(re.search(r"/verify/[0-9a-f]{32}/", printed)[0])
    expect(holder.get_by_role("main")).not_to_contain_text("uperseded")
    workflow.reopen(officer, calculation)
    submit(calculation)
    approve(calculation)
    holder.reload()
    expect(holder.get_by_role("main")).to_contain_text("uperseded")


def test_a_confidential_project_is_for_its_people_and_only_members_edit(open_page, people):
    officer, reviewer = people
    ordinary = make_draft(make_project(officer), power_plant())
    secret = make_project(officer, name="Hidden Valley", confidential=True)
    file = attach(officer, make_draft(secret), "study.pdf", pdf())
    addresses = [secret.get_absolute_url(), reverse("review:evidence", args=[file.pk])]
    page = open_page(reviewer)

    page.goto(ordinary.get_absolute_url())
    expect(page.get_by_role("main")).to_contain_text("534,903")
    expect(page.get_by_role("link", name="Edit the figures")).to_have_count(0)
    page.goto(reverse("projects:list", query={"q": "Hidden"}))
    expect(page.get_by_role("main")).to_contain_text("No project matches.")
    assert [page.request.get(address).status for address in addresses] == [404, 404]

    member = open_page(officer)
    member.goto(reverse("projects:people", args=[secret.pk]))
    member.get_by_role("group", name="Assigned reviewers").get_by_label(reviewer.email).check()
    press(member, "Save")
    expect(member.locator(".timeline")).to_contain_text("Members or reviewers changed")
    assert [page.request.get(address).status for address in addresses] == [200, 200]


@in_both_languages
def test_after_completion_the_outcome_is_compared_with_the_plan(
    open_page, people, language, inspect, tmp_path
):
    appraisal = make_approved(make_project(people[0]), power_plant(), title="Combined cycle")
    page = open_page(people[0], language, viewport=TABLET)
    page.goto(appraisal.get_absolute_url())
    press(page, _("Evaluate after completion"))
    expect(page.locator("#id_generation")).to_have_value("")
    expect(page.get_by_role("main")).to_contain_text("1,800,000")
    expect(page.get_by_role("main")).to_contain_text(_("Measured value"))

    evaluation = Calculation.objects.get(evaluates=appraisal.approved_revision)
    save(evaluation, power_plant(generation=1_500_000, project_efficiency=55))
    page.goto(evaluation.get_absolute_url())
    steps = page.locator(".comparison .bars-figure")
    expect(steps).to_have_text(["534,903", "−87,218", "−21,259", "426,426"])
    inspect(page, "outcome")
    address = reverse("documents:revision_pdf", args=[submit(evaluation).pk])
    content = page.request.get(f"{address}?lang={language}").body()
    (tmp_path / f"outcome-{language}.pdf").write_bytes(content)
    for text in (_("What made the difference"), "−87,218", "−21,259"):
        assert text in text_of(content)


@in_both_languages
def test_an_alternative_is_tried_beside_its_original_without_javascript(
    open_page, people, language, inspect
):
    original = make_approved(make_project(people[0]), power_plant(), title="Combined cycle")
    checked = open_page(people[0], language)
    checked.goto(reverse("evaluation:copy", args=[original.pk]))
    inspect(checked, "copy")

    page = open_page(people[0], language, java_script_enabled=False)
    page.goto(original.get_absolute_url())
    page.get_by_text(_("More actions")).click()
    follow(page, _("Copy, or try an alternative"))
    page.get_by_label(_("Name of the copy")).fill("Half the size")
    press(page, _("Make the copy"))
    page.locator("#id_generation").fill("900,000")
    press(page, _("Save draft"))
    page.goto(original.alternatives.get().get_absolute_url())
    follow(page, _("See the two side by side"))
    expect(page.locator(".sides-main td")).to_contain_text(
        ["534,903", "267,451", "−267,452", "−50%"]
    )
