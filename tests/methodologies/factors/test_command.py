import io
import os
import subprocess
import sys

import pytest
from django.conf import settings
from django.core.management import CommandError, call_command

from config.postgres import Cluster
from tests.support.factors import publish_change

HEADER = (
    "key,name_en,name_ja,intermittent (g CO2/kWh),firm (g CO2/kWh),consumption (g CO2/kWh),"
    "operating_margin (g CO2/kWh),checked"
)


@pytest.fixture
def external_database(db, monkeypatch):
    monkeypatch.setattr(Cluster, "embedded", lambda: None)


def test_check_needs_no_database_and_reads_standard_input(tmp_path):
    environment = {
        **os.environ,
        "CLIMATEFIT_HOME": str(tmp_path / "home"),
        "DATABASE_URL": "",
        "DJANGO_SETTINGS_MODULE": "config.settings",
    }
    done = subprocess.run(
        [sys.executable, "-m", "config", "factors", "check", "grid_factors", "-"],
        input="KEY;FIRM;INTERMITTENT;CONSUMPTION;OPERATING MARGIN\r\nNA;141,5;２７０;99;340".encode(
            "utf-16"
        ),
        capture_output=True,
        cwd=settings.BASE_DIR,
        env=environment,
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert done.stdout.decode() == f"{HEADER}\nna,Namibia,ナミビア,270,141.5,99,340,unverified\n"


def test_export_prints_the_current_edition(external_database, capsys):
    publish_change("grid_factors", "af", firm=200.5)
    call_command("factors", "export", "grid_factors")
    lines = capsys.readouterr().out.splitlines()
    assert lines[:2] == [HEADER, "af,Afghanistan,アフガニスタン,331,200.5,193,414,two_copies"]
    assert len(lines) == 1 + 232


@pytest.mark.parametrize(
    ("name", "cause"), [("bad.csv", r"Row 3, column B \(gwp\)"), ("absent.csv", "Cannot read")]
)
def test_check_prints_no_row_of_a_bad_file(external_database, tmp_path, capsys, name, cause):
    (tmp_path / "bad.csv").write_text("key,gwp\nar4_ch4,25\nar4_n2o,much\n")
    with pytest.raises(CommandError, match=cause) as refusal:
        call_command("factors", "check", "gwp", str(tmp_path / name))
    assert (refusal.value.returncode, capsys.readouterr().out) == (2, "")


def test_check_notes_figures_that_look_to_be_in_another_unit(external_database, tmp_path, capsys):
    file = tmp_path / "grid.csv"
    file.write_text("key,intermittent,firm,consumption,operating_margin\naf,0.331,193,193,414\n")
    call_command("factors", "check", "grid_factors", str(file))
    note = capsys.readouterr().err
    assert "Check their unit: af (" in note
    assert "331 → 0.331" in note


def test_export_to_a_file_is_utf_8_under_a_japanese_code_page(external_database, monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(written := io.BytesIO(), "cp932"))
    call_command("factors", "export", "grid_factors")
    sys.stdout.flush()
    assert "Côte d" in written.getvalue().decode("utf-8")
