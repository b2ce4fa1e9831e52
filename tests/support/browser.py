"""Helpers for tests that drive a real browser; the fixtures are in tests/browser/conftest.py."""

import pytest
from axe_playwright_python.base import AXE_SCRIPT, AxeResults

LANGUAGES = [pytest.param("en", marks=pytest.mark.sweep), "ja"]
WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
# Describing what passed, and sending it to Python, is slow.
VIOLATIONS = "runOnly => axe.run({runOnly, reporter: 'no-passes'})"


def assert_accessible(page):
    page.evaluate(AXE_SCRIPT)
    results = AxeResults(page.evaluate(VIOLATIONS, WCAG_22_AA))
    assert results.violations_count == 0, f"{page.url}\n{results.generate_report()}"
