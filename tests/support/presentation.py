"""Records, and the page that shows one, without a database."""

from django.template.loader import render_to_string
from django.utils.html import strip_tags

from methodologies.calculation import calculate
from methodologies.engine.record import make_record
from tests.support.cases import document


def plant(years=1, **inputs):
    """1,800,000 MWh a year on natural gas, from 31% to 57%: 534,903 t CO2e a year."""
    given = {"generation": 1_800_000, "baseline_efficiency": 31, "project_efficiency": 57}
    inputs = {"fuel": "natural_gas", **given, **inputs}
    return document("power-efficiency", inputs, country="BD", years=years)


def record_of(calculation):
    outcome = calculate(calculation)
    assert outcome.errors == []
    return make_record(outcome)


def html_of(record):
    names = ("record_summary", "record_details")
    return "".join(
        render_to_string(f"projects/partials/{name}.html", {"record": record}) for name in names
    )


def words_of(record):
    return " ".join(strip_tags(html_of(record).replace("</t", " </t")).split())
