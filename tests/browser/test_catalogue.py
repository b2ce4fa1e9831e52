from django.urls import reverse
from django.utils.translation import gettext

from tests.support.records import make_project

SCREEN = {"width": 1366, "height": 768}


def test_all_sheets_fit_two_screens_and_the_search_follows_the_typing(
    open_page, people, language, inspect
):
    officer, _reviewer = people
    page = open_page(officer, language, viewport=SCREEN)
    for address in (
        reverse("catalogue:list"),
        reverse("editing:start", args=[make_project(officer).pk]),
    ):
        page.goto(address)
        assert page.locator(".catalogue-line").count() == 46
        assert page.locator(".catalogue-line:visible").count() == 46 - 6 - 3
        assert page.evaluate("document.documentElement.scrollHeight") <= 2 * SCREEN["height"]
    inspect(page, "catalogue")

    page.get_by_label(gettext("What does the project build or change?")).fill("metro")
    first = page.locator(".catalogue-found .catalogue-title").first
    assert "passenger-modal-shift" in first.get_attribute("href")
    inspect(page, "search")
