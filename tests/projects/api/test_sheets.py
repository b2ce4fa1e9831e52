import jsonschema_rs
import pytest

from methodologies.calculation import calculate
from methodologies.engine.recording.documents import clean_document
from methodologies.examples import example_document
from methodologies.factors.shipped import shipped_editions
from methodologies.file_schema import file_schema
from methodologies.sheets import find_sheet
from tests.support.api import Api, faults
from tests.support.cases import every_sheet
from tests.support.records import power_plant
from tests.support.users import make_user


@pytest.fixture
def api(db):
    return Api(make_user())


@every_sheet
def test_the_example_and_its_export_fit_the_sheets_schema(sheet):
    validator = jsonschema_rs.validator_for(file_schema(sheet, shipped_editions()))
    example = example_document(sheet)
    validator.validate(example)
    validator.validate(clean_document(calculate(example)))


@pytest.mark.parametrize("inputs", [{"generation": -1}, {"fuel": "wood pulp"}, {"output": 5}])
def test_the_schema_refuses_what_the_sheet_refuses(inputs):
    schema = file_schema(find_sheet("power-efficiency"), shipped_editions())
    assert not jsonschema_rs.is_valid(schema, {"methodology": "power-efficiency", "inputs": inputs})


def test_lists_the_sheets_with_their_standing(api):
    standings = [sheet["standing"] for sheet in api.get("sheets").json()]
    assert (len(standings), standings.count("reconstructed")) == (46, 10)
    assert standings.count("supplementary") == 12


def test_a_sheets_example_can_be_calculated(api):
    sheet = api.get("sheets/power-efficiency", headers={"Accept-Language": "ja"}).json()
    assert "火力" in sheet["title"]
    assert sheet["file_schema"]["properties"]["inputs"]["properties"]["generation"]["x-unit"] == (
        "MWh/yr"
    )
    assert round(api.post("calculate", sheet["example"]).json()["reduction"]) == 534_903


def test_gives_the_interval_when_asked(api):
    assert "uncertainty" not in api.post("calculate", power_plant()).json()
    interval = api.post("calculate?uncertainty=true", power_plant()).json()["uncertainty"]
    # Natural gas is 56.1 t CO2/TJ, published with limits of 54.3 and 58.3.
    expected = {"low": 534_903 * 54.3 / 56.1, "high": 534_903 * 58.3 / 56.1}
    # Of the effects of the factor, the generation and the two efficiencies, only the first counts.
    expected["coverage"] = 26 / (26 + 26 + 57 + 31)
    assert interval == pytest.approx(expected, rel=0.002)


def test_errors_name_the_input(api):
    assert (
        "100"
        in faults(api.post("calculate", power_plant(project_efficiency=157)))["project_efficiency"]
    )


@pytest.mark.parametrize(
    ("body", "cause"),
    [('{"years": 1, "years": 2}', "twice"), ('{"years": NaN}', "not a number"), ("{", "line 1")],
)
def test_an_unreadable_body_gets_its_cause(api, body, cause):
    assert cause in faults(api.post("calculate", body), 400)[""]


@pytest.mark.parametrize(
    "route",
    ["sheets/windmill", "sheets/power-efficiency?version=9", "factor-tables/x", "windmills"],
)
def test_what_does_not_exist_is_a_404_in_the_same_form(api, route):
    assert faults(api.get(route), 404)


def test_serves_the_factor_tables(api):
    assert "fuels" in [each["table"] for each in api.get("factor-tables").json()]
    table = api.get("factor-tables/fuels", {"edition": 1}).json()
    gas = next(row for row in table["rows"] if row["key"] == "natural_gas")
    column = next(each for each in table["figures"] if each["unit"] == "kg CO2/TJ")
    assert [gas[column[part]] for part in ("lower", "name", "upper")] == [54_300, 56_100, 58_300]
    assert faults(api.get("factor-tables/fuels", {"edition": 2}), 404)
