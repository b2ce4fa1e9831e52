"""From signing in to an approved PDF, through the pages alone."""

from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from playwright.sync_api import expect

from methodologies.engine.core.countries import country_name
from projects.accounts.models import Role
from tests.support import pdfs
from tests.support.form_browser import box, reveal
from tests.support.pages import follow, press
from tests.support.studies import StudyForm
from tests.support.users import PASSWORD, make_user

PROJECT = "Meghna Power Station Renewal"
COMPONENT = "Unit 2"
COMMENT = "Give the page of the study for the new efficiency."
CORRECTION = "Feasibility study, p. 41"


def sign_in(page, user):
    page.goto("/")
    box(page, "login").fill(user.email)
    box(page, "password").fill(PASSWORD)
    press(page, _("Sign in"))
    return page


def start_a_calculation(page):
    follow(page, _("New project"))
    page.get_by_label(_("Project name")).fill(PROJECT)
    box(page, "country").fill(str(country_name("BD")))
    press(page, _("Create the project"))
    follow(page, _("Add a calculation"))
    page.get_by_role("searchbox").fill("combined cycle")
    expect(page.locator("#found [role=status]")).to_be_visible()
    title = _("Thermal power: higher efficiency")
    page.get_by_role("button", name=f"{pgettext('form', 'Start')} ({title}").click()


def fill_in_the_form(page):
    box(page, "title").fill(COMPONENT)
    for answer in page.get_by_role("radio", name=pgettext("answers", "Met"), exact=True).all():
        answer.check()
    page.get_by_label(_("Net generation with the project"), exact=True).fill("1,800,000")
    page.get_by_label(_("Fuel"), exact=True).select_option("natural_gas")
    page.get_by_label(_("Efficiency without the project"), exact=True).fill("31")
    page.get_by_label(_("Efficiency with the project"), exact=True).fill("57")
    expect(page.locator("#headline")).to_contain_text("534,903")
    StudyForm(page).give_sources("Feasibility study")


def submit(page):
    press(page, _("Check and submit"))
    press(page, _("Submit for review"))
    expect(page.get_by_role("main")).to_contain_text(
        _("The calculation has been submitted for review.")
    )


def decide(page, button, comment=""):
    page.goto("/queue/")
    follow(page, COMPONENT)
    page.locator("#decision textarea").fill(comment)
    press(page, button)
    expect(page.locator("#decision")).to_have_count(0)


def test_a_gas_plant_in_bangladesh(open_page, language):
    with translation.override(language):
        officer, reviewer = (
            sign_in(open_page(language=language), make_user(role, language=language))
            for role in (Role.OFFICER, Role.REVIEWER)
        )
        start_a_calculation(officer)
        fill_in_the_form(officer)
        submit(officer)
        decide(reviewer, _("Return for correction"), COMMENT)

        officer.reload()
        follow(officer, _("Edit the figures"))
        expect(officer.get_by_role("main")).to_contain_text(COMMENT)
        reveal(box(officer, "project_efficiency:note")).fill(CORRECTION)
        submit(officer)
        decide(reviewer, _("Approve"))

        officer.reload()
        with officer.expect_download() as download:
            follow(officer, _("Download the PDF"))
        text = pdfs.text(download.value.path().read_bytes())
        for expected in ("534,903", PROJECT, CORRECTION, _("Net generation with the project")):
            assert expected in text
