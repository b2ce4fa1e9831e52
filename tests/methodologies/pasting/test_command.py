"""`climatefit calc --paste`."""

import io
import json
from contextlib import suppress

import pytest
from django.core.management import call_command

WIND = {"methodology": "wind", "country": "VN", "inputs": {"grid_factor": 0.5}}


@pytest.fixture
def calc(tmp_path):
    def calc(document, *pastes, name="cells.csv"):
        (tmp_path / "file.json").write_text(json.dumps(document))
        arguments, out = [], io.StringIO()
        for place, (path, data) in enumerate(pastes):
            (table := tmp_path / f"{place}{name}").write_bytes(data)
            arguments += ["--paste", f"{path}={table}"]
        with suppress(SystemExit):
            call_command("calc", tmp_path / "file.json", "--json", *arguments, stdout=out)
        return json.loads(out.getvalue())

    return calc


@pytest.mark.parametrize(
    "data",
    [
        b"Year\tOutput (MWh)\n2030\t1,000.5\n2031\t2999.5\n",
        b'\xef\xbb\xbfYear,Output (MWh)\r\n2030,"1,000.5"\r\n2031,2999.5\r\n,\r\n',
        b"sep=;\nYear;Output (MWh)\n2030;1.000,5\n2031;2999,5\n",
        b"Output (MWh)\n1,000.5\n2,999.5\n",
        "年度,発電量（MWh）\n2030年度,1000.5\n2031年度,2999.5\n".encode("cp932"),
        "Year\tOutput (MWh)\n2030\t1000.5\n2031\t2999.5\n".encode("utf-16"),
    ],
)
def test_a_table_is_read_however_it_was_saved_and_the_period_follows_it(calc, data):
    years = calc(WIND, ("generation", data))["by_year"]
    assert [year["reduction"] for year in years] == [500.25, 1499.75]


def test_several_tables_are_read_and_unused_rows_are_said(calc):
    output = b"Year,MWh\n2030,100\n2031,300\n2032,900\n"
    factor = b"Grid factor (g CO2/kWh)\n250\n"
    answer = calc(WIND | {"years": 2}, ("generation", output), ("grid_factor", factor))
    assert answer["reduction"] == 50
    assert any("not used: “2032”" in note["message"] for note in answer["notes"])


@pytest.mark.parametrize(
    ("path", "data", "cause"),
    [
        ("generation", b"Output (bushels)\n5\n", "“bushels” in “Output (bushels)” is not under"),
        ("generation", b"Year;MWh\n2030;1,200\n2031;900\n", "could mean 1.2 or 1200"),
        ("generation", b"", "is empty"),
        ("generation", b"\x00\x01\x02\xff\xfe", "not a CSV"),
        ("generaton", b"5\n", "Did you mean “generation”?"),
        ("project_fuels", b"Blend X,5\n", "Which is it? (Crude Oil"),
    ],
)
def test_a_question_or_a_cause_is_an_error_on_the_input(calc, path, data, cause):
    (error,) = calc(WIND, (path, data))["errors"]
    assert error["input"] == path
    assert cause in error["message"]


def test_a_paste_hides_no_error_of_the_file(calc):
    inputs = {"generation": 5, "project_fuels": [{"fuel": "lignite", "amount": 1, "nvc": 9}]}
    answer = calc(WIND | {"inputs": inputs}, ("project_fuels", b"lignite,5\n"))
    assert "nvc" in json.dumps(answer["errors"])
