from dataclasses import replace

import pytest
from django.core.management import call_command
from django.db import DatabaseError, connection, transaction

from methodologies.factors import publishing
from methodologies.factors.editions import current_pins, load_editions
from methodologies.factors.models import FactorEdition
from methodologies.factors.shipped import shipped_editions
from methodologies.models import MethodologyVersion
from methodologies.sheets import all_sheets
from tests.support.factors import publish_change

pytestmark = pytest.mark.django_db


def test_the_database_holds_the_shipped_tables_once():
    assert publishing.load_shipped().added == []
    stored = {each.table_key: tuple(each.rows) for each in FactorEdition.objects.all()}
    assert stored == {key: edition.rows for key, edition in shipped_editions().items()}


@pytest.mark.parametrize(
    "sql", ["UPDATE {} SET name = name || 'x'", "DELETE FROM {}", "TRUNCATE {} CASCADE"]
)
def test_postgresql_refuses_to_change_a_published_edition(sql):
    refused = pytest.raises(DatabaseError, match=r"pgtrigger: Cannot|kept for good")
    with refused, transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(sql.format(FactorEdition._meta.db_table))


def test_pins_keep_their_edition():
    pins = current_pins()
    publish_change("gwp", "ar4_ch4", gwp=26)
    assert load_editions(pins)["gwp"].by_key["ar4_ch4"]["gwp"] == 25
    assert load_editions(current_pins())["gwp"].by_key["ar4_ch4"]["gwp"] == 26


def test_a_release_updates_its_own_editions_but_not_an_administrator_s(monkeypatch):
    publish_change("gwp", "ar4_ch4", gwp=26)
    release = dict(shipped_editions())
    for key in ("gwp", "fuels"):
        release[key] = replace(release[key], rows=release[key].rows[1:])
    monkeypatch.setattr(publishing, "shipped_editions", lambda: release)

    loaded = publishing.load_shipped()

    assert (loaded.added, loaded.held_back) == ([release["fuels"]], [release["gwp"]])
    current = load_editions(current_pins())
    assert (current["fuels"].name, current["gwp"].name) == ("IPCC 2006 (2)", "National 2027")
    assert publishing.waiting_shipped_edition(current["gwp"].table) is release["gwp"]


def test_every_sheet_is_a_row():
    for _run in range(2):
        call_command("sync_methodologies", verbosity=0)
    assert {row.sheet for row in MethodologyVersion.objects.all()} == set(all_sheets())
    assert MethodologyVersion.objects.count() == len(all_sheets())
