"""A calculation's form in a real browser."""

from playwright.sync_api import expect


def box(page, name):
    return page.locator(f'[id="id_{name}"]')


def reveal(target):
    """Unfold the row, the default or the sources that hide a control, as a person would."""
    row = target.locator("xpath=ancestor::tbody//details[@class='row-opener']")
    for fold in (*row.all(), *target.locator("xpath=ancestor::details").all()):
        if not target.is_visible() and fold.get_attribute("open") is None:
            fold.locator("> summary").click()
    return target


def press(page, button):
    reveal(page.locator(f'button[name="do"][value="{button}"]')).click()


def settled(page):
    """Wait until the form has caught up with what was typed."""
    expect(page.locator("#sheet-form[data-busy]")).to_have_count(0)


def paste(target, text):
    target.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    target.page.evaluate("text => navigator.clipboard.writeText(text)", text)
    target.press("ControlOrMeta+V")
    settled(target.page)
