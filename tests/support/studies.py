"""Entering a study into the form in a real browser, as its paragraph gives it."""

import json

from django.utils.translation import gettext as _
from playwright.sync_api import expect

from methodologies.engine.core.units import pretty
from tests.support import pages, pdfs
from tests.support.form_browser import box, press, reveal, settled

LAPTOP = {"width": 1366, "height": 768}


def screens(page):
    """The height of the whole page, in laptop screens."""
    assert page.viewport_size == LAPTOP
    return page.evaluate("document.documentElement.scrollHeight") / LAPTOP["height"]


class StudyForm:
    """`entries` counts each box filled, option chosen and button pressed, but not the sources and
    conditions."""

    def __init__(self, page):
        self.page, self.entries = page, 0

    def type(self, name, text):
        target = box(self.page, name)
        if target.input_value() != str(text):
            reveal(target).fill(str(text))
            self._count()

    def choose(self, name, key):
        radio = self.page.locator(f'[type=radio][name="{name}"][value="{key}"]')
        if radio.count() and not radio.is_checked():
            radio.check()
            self._count()
        elif not radio.count() and box(self.page, name).input_value() != key:
            reveal(box(self.page, name)).select_option(key)
            self._count()

    def press(self, button):
        press(self.page, button)
        self._count()

    def _count(self):
        self.entries += 1
        settled(self.page)

    def enter(self, document):
        """Enter a calculation file's period and inputs. Its figures may be text: "1.3 million"."""
        for key in ("first_year", "years"):
            if key in document:
                self.type(key, document[key])
        self._enter_all(document["inputs"])
        for key, written in document.get("additions", {}).items():
            self.press(f"open {key.partition('.')[0]}")
            self.type(key, written)
        return self

    def _enter_all(self, inputs):
        """An input that only a later one brings onto the form waits for it."""
        waiting = dict(inputs)
        if "other_emissions" in waiting and not box(self.page, "other_emissions").is_visible():
            self.press("add other_emissions")
        while waiting:
            path = next((each for each in waiting if box(self.page, each).count()), None)
            if path is None and "other_emissions" in waiting:
                path = "other_emissions"
                self.press(f"add {path}")
            assert path, f"The form never offered {list(waiting)}"
            written = waiting.pop(path)
            if "rows" in (box(self.page, path).get_attribute("class") or "").split():
                self._enter_rows(path, written)
            else:
                self.input(path, written)

    def _enter_rows(self, key, rows):
        for place, row in enumerate(rows):
            if not box(self.page, f"{key}.{place}").count():
                self.press(f"add {key}")
            self._enter_all({f"{key}.{place}.{column}": cell for column, cell in row.items()})

    def input(self, path, written):
        """One input, written as in a calculation file."""
        if box(self.page, path).evaluate("box => box.matches('select, [role=radiogroup]')"):
            self.choose(path, json.dumps(written) if isinstance(written, bool) else written)
            return
        parts = written if isinstance(written, dict) else {"value": written}
        if "row" in parts:
            self.press(f"browse {path}")
            self.type(":query", parts["row"].partition("/")[2])
            self.press(f"pick {path} {parts['row']}")
        if "unit" in parts and box(self.page, f"{path}:unit").count():
            reveal(box(self.page, f"{path}:unit")).select_option(label=pretty(parts["unit"]))
            self._count()
        self._enter_figures(path, parts)
        for name in ("days", "growth"):
            if name in parts:
                self.type(f"{path}:{name}", parts[name])
        if "source" in parts:
            self.cite(path, parts["source"], parts.get("note", ""))

    def _enter_figures(self, path, parts):
        value = parts.get("value")
        if "milestones" in parts:
            self.press(f"milestones {path}")
            for place, (year, figure) in enumerate(parts["milestones"].items()):
                self.type(f"{path}:year.{place}", year)
                self.type(f"{path}:figure.{place}", figure)
        elif isinstance(value, list):
            if not box(self.page, f"{path}:at.0").count():
                self.press(f"by-year {path}")
            for place, figure in enumerate(value):
                self.type(f"{path}:at.{place}", figure)
        elif value is not None:
            self.type(path, value)
        if "growth" in parts:
            self.press(f"growth {path}")

    def cite(self, path, source, reference=""):
        reveal(box(self.page, f"{path}:source")).select_option(source)
        box(self.page, f"{path}:note").fill(reference)
        settled(self.page)

    def meet_conditions(self):
        for answer in self.page.locator(".condition [value=true]").all():
            answer.check()
        return self

    def give_sources(self, reference="Feasibility study"):
        """Apply the sources in the order offered, until no figure lacks one."""
        box(self.page, ":note").fill(reference)
        for place in range(1, box(self.page, ":source").locator("option").count()):
            box(self.page, ":source").select_option(index=place)
            press(self.page, "cite")
            settled(self.page)
            if not self.page.locator("#sheet .wanted").count():
                break
        return self

    def submit(self, reason="As in the study."):
        """`reason` answers any warning."""
        press(self.page, "continue")
        self.page.wait_for_url("**/check/")
        for area in self.page.locator("main textarea").all():
            area.fill(reason)
        pages.press(self.page, _("Submit for review"))
        submitted = _("The calculation has been submitted for review.")
        expect(self.page.get_by_role("main")).to_contain_text(submitted)


def approve_and_read_pdf(reviewer_page, calculation):
    """Approve the submitted calculation on its page, and return the text of its PDF."""
    calculation.refresh_from_db()
    reviewer_page.goto(calculation.latest_revision.get_absolute_url())
    pages.press(reviewer_page, _("Approve"))
    expect(reviewer_page.locator("#decision")).to_have_count(0)
    reviewer_page.goto(calculation.get_absolute_url())
    with reviewer_page.expect_download() as download:
        pages.follow(reviewer_page, _("Download the PDF"))
    return pdfs.text(download.value.path().read_bytes())
