import io

import openpyxl
import pytest
from pytest_django.asserts import assertContains, assertNotContains

from methodologies.factors.display import matching_rows
from methodologies.factors.shipped import shipped_editions
from methodologies.factors.tables import ALL_TABLES
from tests.support.factors import publish_change
from tests.support.users import make_user


@pytest.fixture
def reader(client, db):
    client.force_login(make_user())
    return client


@pytest.mark.parametrize(
    ("table", "words", "key"),
    [
        ("grid_factors", "cote d'ivoire", "ci"),
        ("grid_factors", "ばんぐら", "bd"),
        ("grid_factors", "ＮＡＭＩＢＩＡ grid", "na"),
        ("fuels", "ｵﾘﾏﾙｼﾞｮﾝ", "orimulsion"),
    ],
)
def test_search_ignores_case_width_accents_and_kana(table, words, key):
    assert [row["key"] for row in matching_rows(shipped_editions()[table], words)] == [key]


def test_every_table_is_listed_and_has_a_page(reader):
    listing = reader.get("/factors/")
    for table in ALL_TABLES:
        assertContains(listing, f"/factors/{table.key}/")
        assertContains(reader.get(f"/factors/{table.key}/"), shipped_editions()[table.key].name)


def test_a_row_shows_its_limits_and_its_verification(reader):
    page = reader.get("/factors/fuels/", {"q": "natural gas"})
    for text in ("56,100", "54,300 to 58,300", "Two copies agree", "2006 IPCC Guidelines"):
        assertContains(page, text)
    assertNotContains(page, "Crude Oil")
    assertContains(reader.get("/factors/upstream_methane/"), "Confirm it in the publication")


def test_all_tables_are_searched_at_once(reader):
    assertContains(reader.get("/factors/", {"q": "tectona"}), "Tectona grandis")
    assertContains(reader.get("/factors/", {"q": "zzz\0"}), "No row matches")


def test_an_earlier_edition_can_be_read_compared_and_downloaded(reader):
    publish_change("gwp", "ar4_ch4", name="<b>Ours</b>", gwp=250.0)
    assertContains(reader.get("/factors/gwp/1/"), "This is an earlier edition")
    changes = reader.get("/factors/gwp/2/changes/")
    for text in ("+900.0%", "Large change", "&lt;b&gt;Ours"):
        assertContains(changes, text)
    assertContains(reader.get("/factors/gwp/1/download.csv"), "AR4,CH4,25,")
    book = openpyxl.load_workbook(io.BytesIO(reader.get("/factors/gwp/2/download.xlsx").content))
    assert {row[0]: row[5] for row in book.active.values}["ar4_ch4"] == 250


@pytest.mark.parametrize(
    "path", ["none/", "gwp/2/", "gwp/1/changes/", "gwp/1/download.pdf", f"gwp/{10**30}/"]
)
def test_what_does_not_exist_is_not_found(reader, path):
    assert reader.get(f"/factors/{path}").status_code == 404
