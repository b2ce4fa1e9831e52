"""Neither a source nor a choice that moves the result is made for the officer."""

import pytest

from methodologies.engine.declaration.inputs import Choice
from methodologies.sheets import find_sheet
from tests.support.forms import FormPage, start
from tests.support.records import example, make_draft


@pytest.fixture
def metro(client, project):
    page = start(client, project, "passenger-modal-shift", "3.0").press("add modes")
    page.enter({"modes.0.mode": "asia_bus", "modes.0.share": "60", "passengers": "1 million"})
    return page.enter({"modes.1.mode": "asia_car", "modes.1.share": "=100/3"}).press()


@pytest.fixture
def plant(blank):
    figures = {"generation": "1,800,000", "baseline_efficiency": "31"}
    return blank("power-efficiency").enter(figures).press()


def sources(page, *paths):
    return [(page.data[f"{path}:source"], page.data[f"{path}:note"]) for path in paths]


def test_apply_asks_which_source(plant):
    plant.enter({":note": "Study"}).press("cite")
    assert plant.beside(":source") == "Error: Choose which source these figures come from."
    assert sources(plant, "generation", "baseline_efficiency") == [("", "")] * 2


def test_a_planned_value_is_never_recorded_as_measured(plant):
    plant.enter({":source": "Planned value", ":note": "Study"}).press("cite")
    assert sources(plant, "generation", "baseline_efficiency") == [("project", "Study"), ("", "")]
    assert plant.text("unsourced") == "Without a source: Efficiency without the project"

    plant.enter({":source": "assumed", ":note": "Like unit 1"}).press("cite")
    assert sources(plant, "generation", "baseline_efficiency") == [
        ("project", "Study"),
        ("assumed", "Like unit 1"),
    ]
    assert plant.text("id_baseline_efficiency_cited") == "✓ Assumed"


def test_an_assumption_is_on_offer_wherever_a_source_is(metro):
    menus = [options for name, options in metro.options.items() if ":source" in name]
    assert len(menus) > 5
    assert all("assumed" in options for options in menus)


def test_one_source_covers_a_column_and_nothing_else(metro):
    assert metro.text("id_modes.share_cited") == "Give the source"
    metro.enter({":source:modes.share": "national", ":note:modes.share": "Survey"})
    metro.press("cite modes share")
    assert sources(metro, "modes.0.share", "modes.1.share") == [("national", "Survey")] * 2
    assert sources(metro, "passengers", "modes.0.factor") == [("", "")] * 2
    assert metro.text("id_modes.share_cited") == "✓ Rank 2"


def test_a_table_totals_its_shares_and_marks_its_defaults(metro):
    assert metro.text("id_modes_total") == "93.33%"
    assert metro.text("id_modes.0.factor_reading") == "Second-hand"
    assert metro.text("id_modes.0_name") == "City bus (India)"


def test_a_duplicate_follows_its_row_with_all_that_it_holds(metro):
    metro.enter({"modes.0.share:source": "assumed"}).press("copy modes 0")
    first, copy, last = metro.calculation.draft["inputs"]["modes"]
    assert len({row.pop("id") for row in (first, copy, last)}) == 3
    assert first == copy == {"mode": "asia_bus", "share": {"value": "60", "source": "assumed"}}
    assert last == {"mode": "asia_car", "share": {"value": "=100/3"}}


def test_a_list_leads_with_the_projects_region(metro):
    assert metro.options["modes.0.mode"][1].startswith("asia_")
    assert metro.enter({"country": "Uganda"}).press().options["modes.0.mode"][1].startswith("afr")


def test_a_new_draft_asks_and_a_file_keeps_its_default(client, project, blank):
    choice = find_sheet("landfill-gas", None).inputs["flare"]
    assert isinstance(choice, Choice)
    page = blank("landfill-gas").enter({"waste": "100,000"}).press()
    assert "flare" in page.shown
    assert "flare" not in page.data
    assert page.enter({"flare": choice.default}).press().data["flare"] == choice.default

    document = example("landfill-gas")
    del document["inputs"]["flare"]
    opened = FormPage(client, make_draft(project, document)).press()
    assert opened.data["flare"] == choice.default
    assert "ask_choices" not in opened.calculation.draft
