"""A forest, a transport and a waste form, filled in with keys alone. The PDFs go to tmp_path."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.support import pdfs
from tests.support.form_browser import settled
from tests.support.forms import start
from tests.support.records import make_project, owner_of

MOST_TABS = 60
MOST_SOURCES = 6


class Keyboard:
    """Moves only forwards, so a box that appeared behind the officer would fail a test."""

    def __init__(self, page, calculation):
        self.page, self.calculation = page, calculation

    def tab_to(self, selector):
        settled(self.page)
        for _tab in range(MOST_TABS):
            if self.page.evaluate("wanted => document.activeElement.matches(wanted)", selector):
                return
            self.page.keyboard.press("Tab")
        pytest.fail(f"Tab does not reach {selector}")

    def type(self, texts):
        """In a menu, the text is the start of an option."""
        for name, text in texts.items():
            self.tab_to(f'[name="{name}"]')
            self.page.keyboard.type(text)

    def press(self, button):
        self.tab_to(f'button[value="{button}"]')
        self.page.keyboard.press("Enter")

    def confirm_conditions(self):
        for group in self.page.locator(".condition [role=radiogroup]").all():
            self.tab_to(f'[id="{group.get_attribute("id")}"] input')
            self.page.keyboard.press("Space")

    def give_sources(self):
        """Each source in turn, as Apply clears the choice and returns to it."""
        for place in range(1, MOST_SOURCES):
            self.tab_to('[name=":source"]')
            for _option in range(place):
                self.page.keyboard.press("ArrowDown")
            self.type({":note": "Feasibility study\n"})
            settled(self.page)
            if not self.page.locator("#sheet .wanted").count():
                return
        pytest.fail("Some figures are left without a source")

    def finish(self, reduction, folder):
        self.give_sources()
        expect(self.page.locator("#headline")).to_contain_text(reduction)
        self.press("continue")
        self.page.wait_for_url("**/check/")
        expect(self.page.locator(".error-summary")).to_have_count(0)
        pdf = self.page.request.get(
            reverse("documents:draft_pdf", args=[self.calculation.pk])
        ).body()
        (folder / "sheet.pdf").write_bytes(pdf)
        assert reduction in pdfs.text(pdf)


@pytest.fixture
def keyboard(open_page, client):
    project = make_project()
    client.force_login(owner_of(project))

    def keyboard(key):
        form, page = start(client, project, key), open_page(owner_of(project))
        page.goto(form.address)
        return Keyboard(page, form.calculation)

    return keyboard


def test_forest(keyboard, tmp_path):
    keys, table = keyboard("afforestation"), "strata.0.yield_table"
    keys.confirm_conditions()
    keys.type({"strata.0.name": "Teak", "strata.0.area": "1,000", "strata.0.growth": "Yield"})
    keys.type({"strata.0.root_ratio": "0.25"})
    keys.type({f"{table}:age.0": "20", f"{table}:at.0": "200", "strata.0.expansion_factor": "1.5"})
    keys.press("browse strata.0.wood_density")
    keys.type({":query": "tectona"})
    settled(keys.page)
    keys.page.keyboard.press("ArrowDown")
    keys.page.keyboard.press("Enter")
    keys.finish("16,964", tmp_path)  # 1,000 × 200/20 × 1.5 × 0.525 × 1.25 × 0.47 × 44/12


def test_transport(keyboard, tmp_path):
    keys = keyboard("bus-rapid-transit")
    keys.confirm_conditions()
    cars = {"name": "Car", "passengers": "10,000,000", "distance": "10", "occupancy": "2"}
    cars |= {"gasoline_economy": "10"}
    keys.type({f"modes.0.{key}": text for key, text in cars.items()})
    keys.type({"project_fuel": " ", "project_distance": "2,000,000", "project_economy": "2.5"})
    keys.finish("9,536", tmp_path)  # 10 × 10/2 × 2,320/10 − 2/2.5 × 2,580


def test_waste(keyboard, tmp_path):
    keys = keyboard("landfill-gas")
    keys.type({"years": "1"})
    keys.confirm_conditions()
    keys.type({"waste": "100,000"})
    keys.press("add composition")
    keys.type({"composition.0.type": "Food", "composition.0.share": "100", "climate": " "})
    keys.type({"site": "Managed", "flare": " "})
    # 0.75 × 16/12 × 0.5 × 0.5 × 100,000 × 0.15 × (1 − exp(−0.4)) × 50% × (0.9 − 0.1) × 25
    keys.finish("12,363", tmp_path)
