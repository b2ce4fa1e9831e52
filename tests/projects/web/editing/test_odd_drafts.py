"""A draft from a file or the API may hold what the form would never have written."""

import pytest
from pytest_django.asserts import assertNotContains

from methodologies.forms.unknown_keys import unknown_keys
from methodologies.sheets import find_sheet
from tests.support.cases import SOLVED, cases
from tests.support.forms import FormPage
from tests.support.records import example, make_draft, power_plant

PLANT, FOREST, LANDFILL = "power-efficiency", "afforestation", "landfill-gas"


@pytest.fixture
def opened(client, project):
    def opened(key, **inputs):
        document = power_plant() if key == PLANT else example(key)
        document = document | {"inputs": document["inputs"] | inputs}
        return FormPage(client, make_draft(project, document))

    return opened


def saved(page):
    return page.press().calculation.draft["inputs"]


@pytest.mark.parametrize(
    ("key", "inputs", "said"),
    [
        (PLANT, {"generation": {"value": 5, "units": "GWh/yr"}}, 'generation.units: "GWh/yr"'),
        (PLANT, {"co2factor": 60}, "inputs.co2factor: 60"),
        (PLANT, {"facility": {"vaule": "new"}}, 'facility.vaule: "new"'),
        (FOREST, {"clearing": [{"aera": 900}]}, "clearing.0.aera: 900"),
        (FOREST, {"clearing": [900]}, "clearing.0: 900"),
        (LANDFILL, {"past_waste": [1] * 100 + [7]}, "past_waste.100…: [7]"),
        # The API stores these, as they stand in a branch that is not chosen.
        (LANDFILL, {"plant_fuels": "coal"}, 'plant_fuels: "coal"'),
        (LANDFILL, {"plant_fuels": [{}] * 200 + [{"ncv": 7}]}, 'plant_fuels.200…: [{"ncv": 7}]'),
    ],
)
def test_what_has_no_box_is_named_before_it_is_dropped(opened, key, inputs, said):
    page = opened(key, **inputs)
    assert said in page.text("unknown_keys")
    assertNotContains(page.press().response, 'id="unknown_keys"')


@pytest.mark.parametrize("case", cases(*SOLVED))
def test_a_sound_file_has_no_unknown_keys(case):
    document = case["calculation"]
    assert (
        unknown_keys(find_sheet(document["methodology"], document.get("version")), document) == []
    )


def test_an_unknown_answer_does_not_turn_into_the_default(opened):
    page = opened(PLANT, facility="brand-new")
    assert saved(page)["facility"] == "brand-new"
    assert "brand-new" in page.beside("facility")


def test_a_choice_keeps_its_reference(opened):
    cited = {"value": "existing", "source": "project", "note": "Site visit"}
    assert saved(opened(PLANT, facility=cited))["facility"] == cited


def test_a_number_that_is_a_name_gains_no_comma(opened):
    row = {"id": "1000", "name": 2024, "area": {"value": 1800, "note": 123456}}
    assert saved(opened(FOREST, strata=[row]))["strata"] == [
        {"id": "1000", "name": "2024", "area": {"value": "1,800", "note": "123456"}}
    ]


def test_two_lines_are_not_run_together(opened):
    page = opened(PLANT, generation={"value": "1\n2", "note": "Study\r\np. 4"})
    assert (page.data["generation"], page.data["generation:note"]) == ("1 2", "Study p. 4")
