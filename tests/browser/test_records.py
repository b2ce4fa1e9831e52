"""A project and its review, as an officer and a reviewer meet them."""

from django.urls import reverse
from django.utils.translation import gettext as _
from playwright.sync_api import expect

from projects import workflow
from projects.models import Project
from tests.support.pages import TABLET, follow, press
from tests.support.records import (
    make_approved,
    make_draft,
    make_project,
    make_submitted,
    power_plant,
)


def test_submit_return_correct_and_approve(open_page, people, language, inspect):
    officer, reviewer = people
    project = make_project(officer, description="Two aged steam units give way to one new plant.")
    make_approved(project, title="Unit 1")
    draft = make_draft(project, power_plant(project_efficiency=30), title="Unit 2")
    writing, reviewing = open_page(officer, language), open_page(reviewer, language)

    writing.goto(reverse("projects:home"))
    follow(writing, "Unit 2")
    follow(writing, _("Check and submit"))
    press(writing, _("Submit for review"))
    expect(writing.get_by_role("alert")).to_contain_text(_("Explain why this is acceptable."))
    inspect(writing, "check")
    for box in writing.locator("textarea[aria-invalid]").all():
        box.fill("As in the tender documents.")
    press(writing, _("Submit for review"))
    expect(writing.get_by_role("status")).to_contain_text(
        _("The calculation has been submitted for review.")
    )

    reviewing.goto(reverse("projects:queue"))
    inspect(reviewing, "queue")
    follow(reviewing, "Unit 2")
    expect(reviewing.get_by_role("main")).to_contain_text("As in the tender documents.")
    inspect(reviewing, "review")
    reviewing.locator("#decision textarea").fill("The study gives 57%, not 30%.")
    press(reviewing, _("Return for correction"))
    expect(reviewing.locator("#decision")).to_have_count(0)

    writing.reload()
    expect(writing.get_by_role("main")).to_contain_text("The study gives 57%, not 30%.")
    inspect(writing, "returned")
    draft.refresh_from_db()
    workflow.save_draft(officer, draft, power_plant(), lock=draft.lock)
    follow(writing, _("Check and submit"))
    writing.get_by_label(_("Note to the reviewer")).fill("Corrected the efficiency.")
    press(writing, _("Submit for review"))
    expect(writing.get_by_role("heading", level=1)).to_contain_text("Unit 2")

    reviewing.goto(reverse("projects:home"))
    follow(reviewing, "Unit 2")
    press(reviewing, _("Approve"))
    expect(reviewing.get_by_role("status")).to_contain_text(
        _("This calculation has been approved.")
    )
    expect(reviewing.get_by_role("main")).to_contain_text("534,903")

    writing.goto(project.get_absolute_url())
    expect(writing.locator(".totals")).to_contain_text("1,069,805")  # twice 534,902.5
    inspect(writing, "project")


def test_the_other_pages_at_tablet_width(open_page, people, language, inspect):
    officer, reviewer = people
    project = make_project(officer, reviewers=[reviewer], confidential=True)
    approved = make_approved(project, title="Combined cycle")
    make_submitted(project, title="Larger turbine", alternative_to=approved)
    other = make_project(officer, name="Nhà máy điện Phú Mỹ", country="VN", reference="")
    blank = make_draft(other, {"methodology": "power-efficiency"})
    page = open_page(officer, language, viewport=TABLET)
    for name, subjects in {
        "home": [],
        "list": [],
        "create": [],
        "detail": [project],
        "people": [project],
        "timeline": [project],
        "calculation": [approved],
        "check": [blank],
        "delete": [blank],
    }.items():
        page.goto(reverse(f"projects:{name}", args=[subject.pk for subject in subjects]))
        inspect(page, name)


def test_create_find_and_archive_a_project_without_javascript(open_page, people, language):
    page = open_page(people[0], language, java_script_enabled=False)
    page.goto(reverse("projects:home"))
    follow(page, _("New project"))
    page.get_by_label(_("Project name")).fill("Olkaria Geothermal")
    page.get_by_label(_("Country"), exact=True).fill("ケニア")
    page.get_by_label(_("Fiscal year")).press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("Olkaria Geothermal")

    page.goto(reverse("projects:list"))
    page.get_by_role("searchbox").fill("ケニア")
    press(page, _("Search"))
    follow(page, "Olkaria Geothermal")
    page.get_by_text(_("More actions")).click()
    follow(page, _("Archive the project"))
    press(page, _("Archive the project"))
    expect(page.get_by_role("heading", level=1)).to_contain_text(_("Archived"))
    assert Project.objects.get().archived
