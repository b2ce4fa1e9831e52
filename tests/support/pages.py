"""What a person does on a page in a browser."""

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
    """Save a picture of the page, which must fit its window and be accessible."""
    page.screenshot(path=picture.with_suffix(".png"), full_page=True)
    assert page.evaluate("() => document.documentElement.scrollWidth <= innerWidth"), picture.name
    assert_accessible(page)
