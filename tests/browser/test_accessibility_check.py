"""The check on which the other tests rely does find faults."""

import pytest

from tests.support.browser import assert_accessible


def test_faint_text_and_a_box_without_a_label_are_reported(browser):
    with browser.new_context() as context:
        page = context.new_page()
        page.set_content(
            '<html lang="en"><title>Form</title><p style="color:#eee">Faint</p><input>'
        )
        with pytest.raises(AssertionError, match=r"(?s)color-contrast.*label"):
            assert_accessible(page)
