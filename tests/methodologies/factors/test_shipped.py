import pytest
from django_countries import countries

from methodologies.factors.files.export import file_rows, workbook
from methodologies.factors.files.upload import read_upload
from methodologies.factors.shipped import DATA, shipped_editions
from methodologies.factors.tables import TABLES_BY_KEY
from methodologies.tabular.writing import to_csv

SHIPPED = shipped_editions()


@pytest.mark.parametrize("key", TABLES_BY_KEY)
@pytest.mark.slow
def test_a_table_passes_the_checks_of_an_upload_and_comes_back_unchanged(key):
    edition = SHIPPED[key]
    source = (DATA / f"{key}.csv").read_bytes()
    for data in (source, to_csv(file_rows(edition.table, edition.rows)), workbook(edition)):
        upload = read_upload(edition, data)
        assert (upload.problems, upload.notes) == ([], [])
        assert upload.rows == edition.rows


def test_every_data_file_is_a_table_and_every_row_has_both_names():
    assert {path.stem for path in DATA.glob("*.csv")} == set(TABLES_BY_KEY)
    assert all(row["name_en"] and row["name_ja"] for each in SHIPPED.values() for row in each.rows)


def test_natural_gas_is_the_ipcc_s():
    row = SHIPPED["fuels"].by_key["natural_gas"]
    assert (row["ncv"], row["ncv_lower"], row["ncv_upper"]) == (48.0, 46.5, 50.4)
    assert (row["co2_factor_lower"], row["co2_factor"], row["co2_factor_upper"]) == (
        54_300,
        56_100,
        58_300,
    )


def test_grids_go_by_country_code_but_for_four_groups_of_islands():
    grids = SHIPPED["grid_factors"].by_key
    assert (grids["na"]["name_en"], grids["xk"]["name_en"]) == ("Namibia", "Kosovo")
    others = {key for key in grids if key.upper() not in countries}
    assert others == {"azores", "canary_islands", "channel_islands", "madeira"}
