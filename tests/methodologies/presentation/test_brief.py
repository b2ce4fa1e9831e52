"""The summary that is the first screen of a page and page 1 of a PDF."""

import pytest
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.html import strip_tags

from methodologies.examples import example_document
from methodologies.factors.shipped import shipped_editions
from methodologies.presentation.brief.sentence import sentence
from methodologies.presentation.results import percent
from methodologies.presentation.terminal import record_text
from methodologies.presentation.valuation import valuation_notes, yearly_rows
from methodologies.sheets import find_sheet
from tests.support.presentation import plant, record_of

PRICES = shipped_editions()["carbon_prices"]


def summary(record, **context):
    html = render_to_string("presentation/brief/summary.html", {"record": record, **context})
    return " ".join(strip_tags(html.replace("<", " <")).replace("&nbsp;", " ").split())


def example(key, **inputs):
    document = example_document(find_sheet(key))
    return document | {"inputs": document["inputs"] | inputs}


def within(value, uncertainty):
    return {"value": value, "uncertainty": uncertainty}


def test_it_gives_the_result_its_calendar_years_and_a_switching_value():
    words = summary(record_of(plant(20) | {"first_year": 2030}))
    assert "534,903 t CO₂e/yr Period: 2030–2049 (20 years)" in words
    # The old plant would have to match the new one's 57%. A 1% rise takes 57/26% off the result.
    assert "−2.2% +84% 57%" in words


def test_a_driver_is_shown_as_typed_with_its_source_and_its_doubt():
    typed = {"value": "=4000+900", "unit": "MWh/day", "source": "assumed", "note": "A guess"}
    words = summary(record_of(plant(generation=typed)))
    assert "4,900 MWh/day (=4000+900, 365 days a year) Assumed A guess" in words
    assert "Last resort Default · Natural Gas · IPCC" in words
    assert "Last resort: The method ranks other sources above this one." in words


def test_a_plain_multiplier_has_no_switching_value_and_none_has_no_column():
    record = record_of(plant())
    assert "−100%" not in summary(record) + record_text(record)
    assert "Switching value" in summary(record)
    record["drivers"] = [each for each in record["drivers"] if "efficiency" not in each["paths"][0]]
    assert "Switching value" not in summary(record) + record_text(record)


def test_a_default_typed_over_shows_the_result_with_the_default():
    record = record_of(plant(co2_factor=112.2))
    said = "The default, 56.1, gives 534,903 t"
    assert said in summary(record)
    assert said in record_text(record)


@pytest.mark.parametrize("page", ["table 4.2, p. 118", "pp. xii", "第3章 118ページ"])
def test_a_long_reference_is_cut_only_after_its_page(page):
    reference = "Final report of the preparatory survey, " * 6 + page
    typed = {"value": 1_800_000, "source": "project", "note": reference + " and so on" * 30}
    words = summary(record_of(plant(generation=typed)))
    assert reference in words
    assert "and so on and so on" not in words


def test_a_foreign_factor_stands_out_and_the_baseline_is_split_by_mode():
    words = summary(record_of(example("mrt")))
    assert "km/L Foreign figure: United States Diesel bus" in words
    assert "Car (57%) · Bus (31%) · Motorcycle (13%)" in words


def test_the_smaller_of_many_parts_are_added_up():
    stratum = example("afforestation")["inputs"]["strata"][1]
    document = example("afforestation", strata=[stratum] * 10, clearing=[])
    assert "7 others (70%)" in summary(record_of(document))


def test_the_interval_leads_only_if_it_covers_half_of_the_sensitivity():
    words = summary(record_of(plant()))
    assert "95% interval" not in words
    assert "No interval" not in words
    words = summary(record_of(plant(baseline_efficiency=within(31, 5))))
    assert "95% interval" in words
    assert "covers 59% of the sensitivity" in words  # 26 + 57 of 140


def test_an_unverified_default_is_mentioned_only_if_it_is_a_driver():
    record = record_of(example("power-fuel-switch"))
    assert "Unverified" in summary(record)
    record["drivers"] = [each for each in record["drivers"] if "unverified" not in each["doubts"]]
    assert "Unverified" not in summary(record)


def test_it_gives_the_standing_of_the_sheet_and_the_reason_for_each_warning():
    record = record_of(example("wind", capacity_factor=90))
    reasons = [warning | {"reason": "<b>Offshore</b>"} for warning in record["warnings"]]
    words = summary(record, reasons=reasons)
    assert "Reason: &lt;b&gt;Offshore" in words
    assert "Reconstructed This sheet was rebuilt" in words
    assert "Above the published range" in words


@pytest.mark.parametrize(
    ("others", "alarm"),
    [([30, 45], ""), ([4, 4.2], "10 times higher"), ([420, 500], "10 times lower")],
)
def test_a_ratio_far_from_those_of_other_calculations_is_marked(others, alarm):
    words = summary(record_of(example("wind")), peers={"capacity_factor": others})
    assert f"2 other approved calculations: {others[0]} to {others[1]}" in words
    assert alarm in words
    assert ("than any other" in words) == bool(alarm)


def test_equal_ratios_are_no_span_and_a_range_from_0_is_a_limit():
    words = summary(record_of(example("passenger-modal-shift")), peers={"co2_per_pkm": [40, 40]})
    assert "40 to 40" not in words
    assert "2 other approved calculations: 40 " in words
    assert "Published: at most 0.1" in words


def test_ten_times_the_riders_of_a_metro_is_plain_without_other_calculations():
    riders = {"value": 3_100_000, "unit": "persons/day"}
    assert "Warnings" in summary(record_of(example("passenger-modal-shift", passengers=riders)))


def test_an_old_record_shows_what_it_holds():
    record = record_of(example("transmission-efficiency", project_loss=within(40_000, 10)))
    for key in ("drivers", "breakdown", "ratios"):
        del record[key]
    del record["uncertainty"]["coverage"]
    for entered in record["inputs"]:
        entered.pop("doubts", None)
    words = summary(record)
    assert "Losses with the project 40,000 MWh/yr ±10%" in words
    assert "Last resort Default · Kenya" in words
    assert "Switching value" not in words
    assert "95% interval" not in words


def test_nearly_all_is_not_rounded_to_all():
    assert [percent(share) for share in (-0.99989, 0.996, -1, 0.123)] == [
        "−99.9%",
        "99.6%",
        "−100%",
        "12%",
    ]


def test_the_sentence_has_the_rounded_figure_the_period_and_the_method():
    record = record_of(plant(20) | {"first_year": 2030})
    assert sentence(record) == (
        "The reduction in greenhouse-gas emissions is estimated at about 535,000 t CO₂e a year on "
        "average over 2030–2049 (20 years), or about 10,700,000 t CO₂e in total, using the method "
        "“Thermal power: higher efficiency” of JICA Climate-FIT (Mitigation) 1.0. In the baseline, "
        "the same electricity is generated at the lower efficiency of a plant without the project. "
        "Yearly emissions are about 1,170,000 t CO₂e in the baseline and about 638,000 t with the "
        "project."
    )
    with translation.override("ja"):
        assert "2030～2049年（20年間）の平均で年間約535,000 t CO₂e" in sentence(record)


def test_the_sentence_calls_an_increase_an_increase_and_a_reconstruction_one():
    swapped = record_of(plant(baseline_efficiency=57, project_efficiency=31))
    assert sentence(swapped).startswith("The increase in")
    assert "about 535,000" in sentence(swapped)
    assert "using a reconstruction of" in sentence(record_of(example("wind")))


def test_the_sentence_of_a_record_without_a_scenario_gives_the_baselines_figure():
    record = record_of(plant())
    del record["sheet"]["baseline_scenario"]
    assert "1.0. Yearly emissions are about 1,170,000 t CO₂e in the baseline" in sentence(record)
    assert "Yearly removals are about" in sentence(record_of(example("afforestation")))


def test_only_years_with_a_published_price_are_valued():
    record = record_of(plant(2) | {"first_year": 2050})
    _header, priced, unpriced = yearly_rows(record, PRICES)
    assert [priced[0], *priced[4:]] == pytest.approx(
        [2050, 534_902.5, 78, 156, 78 * 534_902.5, 156 * 534_902.5]
    )
    assert (unpriced[0], len(unpriced)) == (2051, 5)
    notes = " ".join(str(cell) for row in valuation_notes(record, PRICES) for cell in row)
    for text in ("World Bank", "2017 US dollars", "published for 2017 to 2050", "Second-hand"):
        assert text in notes


def test_nothing_is_valued_without_calendar_years():
    assert [len(row) for row in yearly_rows(record_of(plant(2)), PRICES)] == [5, 5, 5]
