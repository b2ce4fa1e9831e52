import json
import os
import subprocess
import sys
from io import StringIO
from pathlib import Path
from typing import NamedTuple

import pytest
from django.core.management import call_command

from methodologies.examples import example_document
from tests.support import pdfs
from tests.support.cases import every_sheet
from tests.support.presentation import plant

REDUCTION = 1_800_000 * 56.1 * 0.0036 * (1 / 0.31 - 1 / 0.57)


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def answer(self):
        return json.loads(self.out)


def run(*arguments):
    out, err, status = StringIO(), StringIO(), 0
    try:
        call_command("calc", *map(str, arguments), stdout=out, stderr=err)
    except SystemExit as stop:
        status = stop.code
    return Ran(status, out.getvalue(), err.getvalue())


@pytest.fixture
def calc(tmp_path):
    def calc(content, *options):
        (tmp_path / "in.json").write_text(json.dumps(content))
        return run(tmp_path / "in.json", *options)

    return calc


def test_the_command_reads_standard_input_and_needs_no_database(tmp_path):
    home = tmp_path / "home"
    ran = subprocess.run(
        [sys.executable, "-m", "config", "calc", "-", "--json", "--lang", "ja"],
        input=json.dumps(plant()).encode("utf-16"),
        capture_output=True,
        env={**os.environ, "CLIMATEFIT_HOME": str(home), "PYTHONIOENCODING": "ascii"},
    )
    answer = json.loads(ran.stdout)
    assert (ran.returncode, ran.stderr, home.exists()) == (0, b"", False)
    assert answer["reduction"] == pytest.approx(REDUCTION)
    assert answer["steps"][-1]["label"] == "排出削減量"


def test_the_answer_has_the_documented_keys(calc):
    answer = calc(plant(2, generation=[1_800_000, 900_000]), "--json").answer
    assert answer["total_reduction"] == pytest.approx(REDUCTION * 1.5)
    assert answer["by_year"][1] == pytest.approx(
        {
            "year": 2,
            "baseline": 181_764 / 0.31,
            "project": 181_764 / 0.57,
            "leakage": 0,
            "reduction": REDUCTION / 2,
        }
    )
    assert answer["warnings"] == []
    assert answer["steps"][-1]["formula"] == "BE_y − PE_y − LE_y"
    assert "uncertainty" not in answer


def test_the_interval_is_added_on_request(calc):
    document = plant(co2_factor={"value": 56.1, "uncertainty": 10})
    interval = calc(document, "--json", "--uncertainty").answer["uncertainty"]
    expected = {"low": REDUCTION * 0.9, "high": REDUCTION * 1.1, "coverage": 26 / 140}
    assert interval == pytest.approx(expected, rel=0.005)
    assert "No interval can be given" in calc(plant(co2_factor=56.1), "--uncertainty").out


def test_a_list_is_answered_in_order_and_one_error_gives_status_2(calc, tmp_path):
    ran = calc([plant(), plant(generation=-1), 7], "--json", "--pdf", tmp_path / "out.pdf")
    good, negative, nonsense = ran.answer
    assert ran.status == 2
    assert good["reduction"] == pytest.approx(REDUCTION)
    assert [error["input"] for error in negative["errors"]] == ["generation"]
    assert list(nonsense) == ["errors"]
    assert not (tmp_path / "out.pdf").exists()


def test_a_person_reads_the_steps_and_then_the_result(calc):
    ran = calc(plant(generation={"value": 1_800_000, "note": "p. 14\x9b2J"}))
    assert "EF_BL,y = COEF_i / η_BL,y × 0.0036" in ran.out
    assert "= 56.1 / 31% × 0.0036 = 0.6514839 t CO₂/MWh" in ran.out
    assert ran.out.endswith("Emission reduction    534,903 t CO₂e/yr\n")
    assert "\x9b" not in ran.out


@every_sheet
@pytest.mark.slow
def test_every_example_can_be_read_at_a_terminal(calc, sheet):
    document = example_document(sheet)
    assert f"{calc(document, '--json').answer[sheet.headline]:,.0f} t CO₂e/yr" in calc(document).out


def test_a_guessed_encoding_is_named(tmp_path):
    document = plant(generation={"value": 1_800_000, "note": "協力準備調査"})
    (tmp_path / "in.json").write_text(json.dumps(document, ensure_ascii=False), "cp932")
    ran = run(tmp_path / "in.json")
    assert "協力準備調査" in ran.out
    assert "read as Shift_JIS" in ran.err


def test_errors_for_a_person_go_to_standard_error(calc):
    ran = calc(plant(generaton=5))
    assert (ran.status, ran.out) == (2, "")
    assert ran.err.startswith("generaton: ")
    assert "“generation”" in ran.err


def test_a_path_that_cannot_be_used_is_refused_in_the_same_form(calc, tmp_path):
    refusals = {
        "Cannot read": run(tmp_path / "absent.json", "--json"),
        "Is a directory": run(tmp_path, "--json"),
        "Cannot write": calc(plant(), "--json", "--pdf", tmp_path / "absent" / "out.pdf"),
        "must have different names": calc(plant(), "--json", "--pdf", tmp_path / "in.json"),
        "The list has 2": calc([plant(), plant()], "--json", "--xlsx", tmp_path / "out.xlsx"),
    }
    for cause, ran in refusals.items():
        [error] = ran.answer["errors"]
        assert (ran.status, error["input"]) == (2, "")
        assert cause in error["message"]


def test_a_list_gives_one_pdf(calc, tmp_path):
    calc([plant(), plant(generation=900_000)], "--pdf", tmp_path / "out.pdf", "--lang", "ja")
    text = pdfs.text((tmp_path / "out.pdf").read_bytes())
    assert text.index("排出削減量 534,903") < text.index("排出削減量 267,451")


def test_the_workbook_that_it_writes_is_read_back(calc, tmp_path):
    calc(plant(), "--xlsx", tmp_path / "out.xlsx")
    assert run(tmp_path / "out.xlsx", "--json").answer["reduction"] == pytest.approx(REDUCTION)


def test_the_manuals_example_gives_the_figure_and_the_keys_that_it_states(calc):
    manual = (Path(__file__).parents[2] / "docs" / "calculation-file.md").read_text("utf-8")
    example = json.loads(manual.split("```json")[1].split("```")[0])
    answer = calc(example, "--json", "--uncertainty").answer
    assert f"{answer['reduction']:,.0f} t CO₂e a year" in manual
    assert [key for key in (*answer, *answer["steps"][0]) if f"`{key}`" not in manual] == []
