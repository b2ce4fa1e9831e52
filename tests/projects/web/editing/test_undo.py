"""Whatever replaces or removes figures can be taken back, without touching later typing."""

import pytest

from methodologies.engine.core.paths import InputPath
from tests.support.forms import FormPage
from tests.support.records import make_draft, power_plant
from tests.support.rows import modal_shift, modes

FIVE = ["100", "200", "300", "300", "300"]


@pytest.fixture
def metro(client, project):
    return FormPage(client, make_draft(project, modal_shift()))


@pytest.fixture
def yearly(client, project):
    document = power_plant() | {"first_year": 2030, "years": 5}
    document["inputs"]["generation"] = {"value": FIVE, "source": "project"}
    return FormPage(client, make_draft(project, document))


def generation(page):
    written = dict(page.calculation.draft["inputs"]["generation"])
    del written["source"]
    return written


def test_nothing_is_shown_while_there_is_nothing_to_undo(metro):
    metro.enter({"modes.1.factor": "120"}).press("add modes")
    assert '<div id="history" class="history"></div>' in metro.response.text


def test_a_removed_row_returns_to_its_place_after_saving_and_typing(client, metro):
    metro.enter({"modes.0.factor": "30"}).press("remove modes 0").press("save")
    page = FormPage(client, metro.calculation)
    assert page.text("history") == "Undo Removal of “City bus (India)”"
    page.enter({"modes.0.factor": "120"}).press("undo")
    assert modes(page.calculation) == [("bus", "30"), ("car", "120")]
    assert "since" not in page.text("notice")
    assert modes(page.press("redo").calculation) == [("car", "120")]


def test_undo_leaves_what_another_tab_has_saved(client, metro):
    metro.press("remove modes 0")
    FormPage(client, metro.calculation).enter({"modes.0.factor": "120"}).press()
    assert modes(metro.press("undo").calculation) == [("bus", None), ("car", "120")]


def test_one_figure_says_what_it_drops_and_undo_brings_it_back(yearly):
    yearly.press("one-figure generation")
    assert generation(yearly) == {"value": "100"}
    assert "Only the first figure is kept" in yearly.text("notice")
    assert generation(yearly.press("undo")) == {"value": FIVE}


def test_undo_over_later_typing_says_so_and_redo_restores_it(yearly):
    yearly.press("one-figure generation").enter({"generation": "7", "generation:unit": "GWh/yr"})
    assert generation(yearly.press("undo")) == {"value": FIVE}
    assert "“Redo” brings it back" in yearly.text("notice")
    assert generation(yearly.press("redo")) == {"value": "7", "unit": "GWh/yr"}


def test_each_shape_starts_from_the_current_figures(yearly):
    yearly.press("milestones generation")
    assert generation(yearly) == {"milestones": {"2030": "100", "2031": "200", "2032": "300"}}
    yearly.enter({"generation:year.2": "2034", "generation:figure.2": "500"})
    assert generation(yearly.press("by-year generation"))["value"][2:] == ["300", "400", "500"]
    yearly.press("one-figure generation").enter({"generation": "9"})
    assert generation(yearly.press("milestones generation")) == {"milestones": {"2030": "9"}}
    assert generation(yearly.press("by-year generation")) == {"value": ["9"] * 5}


def test_a_source_for_a_column_leaves_an_assumption_and_can_be_undone(metro):
    def cited():
        shares = [row["share"] for row in metro.calculation.draft["inputs"]["modes"]]
        return [(each["value"], each.get("source"), each.get("note")) for each in shares]

    assumed = {"modes.1.share:source": "assumed", "modes.1.share:note": "As in 2019"}
    metro.enter({"modes.0.share:source": "", "modes.0.share:note": ""})
    metro.enter(assumed | {":source:modes.share": "project"}).press("cite modes share")
    assert cited() == [("60", "project", None), ("40", "assumed", "As in 2019")]
    assert "as an assumption or with a reference of its own: 1" in metro.text("notice")
    metro.enter({"modes.0.share": "55"}).press("undo")
    assert cited() == [("55", None, None), ("40", "assumed", "As in 2019")]


def test_a_pick_is_undone_with_the_source_that_it_cleared(blank):
    page = blank("afforestation")
    path = min(each for each in page.buttons if each.startswith("browse")).split()[1]
    page.enter({path: "5", f"{path}:source": "other", f"{path}:note": "Survey"})
    page.press(f"browse {path}")
    page.press(min(each for each in page.buttons if each.startswith(f"pick {path}")))
    assert "row" in InputPath.parse(path).get(page.calculation.draft["inputs"])
    written = InputPath.parse(path).get(page.press("undo").calculation.draft["inputs"])
    assert written == {"value": "5", "source": "other", "note": "Survey"}


@pytest.mark.parametrize("history", ["{", "[]", '{"undo": [{"en": 1}]}'])
def test_a_damaged_history_is_an_empty_one(metro, history):
    assert metro.script(do="undo", **{":undo": history}).json()["history"] == ""
