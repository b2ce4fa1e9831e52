"""What a person does on a page in a browser."""

import os

from tests.support.browser import assert_accessible

TABLET = {"width": 768, "height": 1024}


def follow(page, name):
    page.get_by_role("main").get_by_role("link", name=name).first.click()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def open_folds(page):
    for title in page.locator("details.fold > summary").all():
        title.click()


def inspect(page, picture):
    """The page must fit its window and be accessible. With PICTURES=1, save a picture of it."""
    page.evaluate("async () => { await document.fonts.ready }")
    if os.environ.get("PICTURES"):
        page.screenshot(path=picture.with_suffix(".png"), full_page=True)
    assert page.evaluate("() => document.documentElement.scrollWidth <= innerWidth"), picture.name
    assert_accessible(page)
