import json
import stat
import zipfile
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection, transaction

from config import backups, home
from config.postgres import ClusterError
from projects.accounts.models import Role
from projects.models import AuditEntry, Decision, Evidence, Project, Revision, StoredPdf
from projects.reporting.models import Report, ReportFile
from projects.workflow import close_year
from projects.workflow.evidence import attach
from tests.support.databases import empty_database, rows, second_connection
from tests.support.factors import load_reference_data
from tests.support.records import (
    approve,
    make_approved,
    make_draft,
    make_project,
    owner_of,
    power_plant,
    submit,
)
from tests.support.users import make_user

pytestmark = pytest.mark.django_db(transaction=True)

AWKWARD_NAME = "ダッカ 'MRT' \\. \t Hà Nội; DROP"
EVERY_BYTE = b"%PDF-1.7\n" + bytes(range(256)) * 4096
DEFINITIONS = [
    "SELECT pg_get_triggerdef(oid), tgenabled FROM pg_trigger WHERE NOT tgisinternal",
    "SELECT indexname FROM pg_indexes WHERE schemaname = 'public'",
    "SELECT conname FROM pg_constraint WHERE connamespace = 'public'::regnamespace",
    "SELECT sequencename, last_value FROM pg_sequences",
]


@pytest.fixture(autouse=True)
def _home(monkeypatch, tmp_path):
    monkeypatch.setenv("CLIMATEFIT_HOME", str(tmp_path / "home"))
    monkeypatch.delenv("SECRET_KEY", raising=False)


@pytest.fixture
def file(tmp_path):
    return tmp_path / "バックアップ 1.zip"


@pytest.fixture
def small_backup(file):
    make_project(name="Backed up")
    run("backup", file)
    return file


def run(*arguments):
    output = StringIO()
    call_command(*arguments, stdout=output, stderr=output)
    return output.getvalue()


def everything():
    tables = connection.introspection.table_names()
    statements = [f"SELECT md5(row::text) FROM {table} AS row" for table in tables]
    return {statement: sorted(rows(statement)) for statement in statements + DEFINITIONS}


def project_names():
    return sorted(Project.objects.values_list("name", flat=True))


def rewrite(file, name, change):
    with zipfile.ZipFile(file) as archive:
        members = {member: archive.read(member) for member in archive.namelist()}
    with zipfile.ZipFile(file, "w") as archive:
        for member, content in members.items():
            archive.writestr(member, change(content) if member == name else content)


def test_every_table_comes_back_the_same_and_frozen_records_stay_frozen(file, settings):
    load_reference_data()
    project = make_project(description=AWKWARD_NAME)
    make_draft(project)
    calculation = make_draft(project, power_plant())
    attach(owner_of(project), calculation, "調査報告.pdf", EVERY_BYTE)
    submit(calculation)
    approve(calculation, pdfs=True)
    report = close_year(make_user(Role.OFFICE), 2025)
    before = everything()
    run("backup", file)
    assert stat.S_IMODE(file.stat().st_mode) == 0o600

    with empty_database():
        assert run("restore", file).startswith("Restored the backup of")
        assert everything() == before
        assert bytes(Evidence.objects.get().content) == EVERY_BYTE
        assert [bytes(pdf.content[:4]) for pdf in StoredPdf.objects.all()] == [b"%PDF"] * 2
        assert home.secret_key() == settings.SECRET_KEY
        assert Report.objects.get().compute_fingerprint() == report.fingerprint
        assert ReportFile.objects.count() == 4
        for model in (Revision, Decision, StoredPdf, AuditEntry, Report, ReportFile):
            table = model._meta.db_table
            for change in ("UPDATE {} SET id = id", "DELETE FROM {}", "TRUNCATE {} CASCADE"):
                with pytest.raises(DatabaseError, match="Cannot"), transaction.atomic():
                    rows(change.format(table))
        make_approved(Project.objects.get())  # work goes on, with fresh ids


def test_data_is_overwritten_only_when_asked_and_when_no_server_is_using_it(small_backup):
    with empty_database():
        run("restore", small_backup)
        make_project(name="Later")
        with pytest.raises(CommandError, match="add --replace"):
            run("restore", small_backup)
        with second_connection(), pytest.raises(CommandError, match="Stop the application"):
            run("restore", small_backup, "--replace")
        assert project_names() == ["Backed up", "Later"]
        run("restore", small_backup, "--replace")
        assert project_names() == ["Backed up"]


def test_a_restore_that_fails_at_the_very_end_changes_nothing(small_backup):
    make_project(name="Later")
    rewrite(small_backup, backups.DATABASE, lambda sql: sql + b"SELECT 1 / 0;\n")
    with pytest.raises(ClusterError, match="division by zero"):
        run("restore", small_backup, "--replace")
    assert project_names() == ["Backed up", "Later"]


def flip_a_byte(content):
    middle = len(content) // 2
    return content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]


def test_a_damaged_file_is_refused(small_backup):
    whole = small_backup.read_bytes()
    for damaged in b"", b"some text", whole[:-100], flip_a_byte(whole):
        small_backup.write_bytes(damaged)
        with pytest.raises(CommandError, match=r"is damaged.*Nothing was changed"):
            run("restore", small_backup, "--replace")
    assert project_names() == ["Backed up"]


def test_a_backup_from_a_newer_release_is_refused(small_backup):
    newer = {"migrations": ["projects.9999_future"]}
    rewrite(small_backup, backups.MANIFEST, lambda text: json.dumps(json.loads(text) | newer))
    with pytest.raises(CommandError, match="Upgrade climatefit first"):
        run("restore", small_backup, "--replace")


def test_a_given_key_stays_out_of_the_file_and_another_is_noticed(file, monkeypatch, settings):
    monkeypatch.setenv("SECRET_KEY", settings.SECRET_KEY)
    run("backup", file)
    assert zipfile.ZipFile(file).namelist() == [backups.MANIFEST, backups.DATABASE]
    monkeypatch.setenv("SECRET_KEY", "another key")
    with empty_database():
        assert "made with another SECRET_KEY" in run("restore", file)


def test_a_wrong_path_or_an_empty_database_is_named(tmp_path, file):
    with pytest.raises(CommandError, match="No such file"):
        run("restore", file)
    with pytest.raises(CommandError, match="Cannot write"):
        run("backup", tmp_path / "absent" / "backup.zip")
    with pytest.raises(CommandError, match="not an ordinary file"):
        run("backup", tmp_path)
    with empty_database(), pytest.raises(CommandError, match="The database is empty"):
        run("backup", file)
    assert not file.exists()


def test_a_backup_holds_no_session(client, file):
    client.force_login(owner_of(make_project()))
    run("backup", file)
    with zipfile.ZipFile(file) as archive:
        assert client.session.session_key.encode() not in archive.read(backups.DATABASE)
