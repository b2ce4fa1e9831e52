"""A metro goes in from its study's paragraph alone.

Opens in 2030; 30 years. Daily riders 483,000 in 2030, 920,000 in 2040 and 1,300,000 in 2050; mean
trip 9.5 km. They would otherwise go by bus 48%, car 18%, CNG auto-rickshaw 14%, motorcycle 8%, on
foot or by cycle rickshaw 12%. Trains and stations use 62 GWh in 2030 and 118 GWh in 2050.
"""

from django.urls import reverse
from playwright.sync_api import expect

from tests.support.form_browser import box
from tests.support.forms import start
from tests.support.records import example, make_draft, make_project
from tests.support.studies import LAPTOP, StudyForm, approve_and_read_pdf, screens

RIDERS = {"2030": "483,000", "2040": "920,000", "2050": "1,300,000"}
SHARES = {
    "asia_bus": 48,
    "asia_car": 18,
    "asia_three_wheeler_cng": 14,
    "asia_motorcycle": 8,
    "none": 12,
}
METRO = {
    "first_year": 2030,
    "years": 30,
    "inputs": {
        "passengers": {"unit": "persons/day", "milestones": RIDERS},
        "trip_length": 9.5,
        "modes": [{"mode": mode, "share": share} for mode, share in SHARES.items()],
        "project_electricity": {"unit": "GWh/yr", "milestones": {"2030": 62, "2050": 118}},
    },
}


def test_from_the_paragraph_to_an_approved_pdf(open_page, client, people, language, inspect):
    officer, reviewer = people
    client.force_login(officer)
    blank = start(client, make_project(officer), "passenger-modal-shift", "3.0")
    page = open_page(officer, language, viewport=LAPTOP)
    page.goto(blank.address)
    inspect(page, "blank")

    form = StudyForm(page).meet_conditions().enter(METRO)
    expect(page.locator("#headline")).to_contain_text("56,448")
    expect(box(page, "modes_total")).to_have_text("100%")
    inspect(page, "entered")
    assert form.entries <= 35
    assert screens(page) <= 3

    form.give_sources()
    assert screens(page) <= 3
    form.submit()
    text = approve_and_read_pdf(open_page(reviewer, language), blank.calculation)
    for expected in ("483,000", "2030", "56,448"):
        assert expected in text


def test_the_example_of_the_first_edition_fits_four_screens(open_page, people, language, inspect):
    officer, _reviewer = people
    draft = make_draft(make_project(officer), example("mrt"))
    page = open_page(officer, language, viewport=LAPTOP)
    page.goto(reverse("editing:edit", args=[draft.pk]))
    inspect(page, "mrt")
    assert screens(page) <= 4
