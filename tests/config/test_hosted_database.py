"""Backup, restore and start-up against a hosted PostgreSQL: TLS, a foreign schema, a pooler."""

import zipfile

import pytest

from config import backups
from config.postgres import ClusterError, clients, programs
from tests.support.databases import connected_to
from tests.support.hosted_postgres import hosted_postgres
from tests.support.servers import ROOT, Visitor, climatefit, serving

pytestmark = pytest.mark.slow

RELEASED = ROOT / "tests" / "releases" / "1.0.0" / "backup.zip"
REVISIONS = "SELECT count(*) FROM projects_revision"


@pytest.fixture(scope="module")
def server():
    with hosted_postgres() as running:
        yield running


@pytest.fixture(scope="module")
def restored(server, tmp_path_factory):
    """The name of a database that holds the released demo, restored with a verified certificate."""
    name = server.new_database()
    url = f"{server.url(name)}?sslmode=verify-full&sslrootcert={server.certificate}"
    climatefit(
        "restore", RELEASED, DATABASE_URL=url, CLIMATEFIT_HOME=tmp_path_factory.mktemp("home")
    )
    return name


def test_backup_and_restore_use_tls_and_keep_the_schema_and_its_extension(
    server, restored, tmp_path
):
    [(revisions,)] = server.administer(REVISIONS, database=restored)
    variables = {"DATABASE_URL": server.url(restored), "CLIMATEFIT_HOME": tmp_path}
    climatefit("backup", tmp_path / "backup.zip", **variables)
    climatefit("restore", tmp_path / "backup.zip", "--replace", **variables)

    assert server.administer(REVISIONS, database=restored) == [(revisions,)] != [(0,)]
    extensions = server.administer("SELECT extname FROM pg_extension", database=restored)
    assert ("pg_stat_statements",) in extensions
    assert b"CREATE EXTENSION" not in zipfile.ZipFile(tmp_path / "backup.zip").read(
        backups.DATABASE
    )
    for program in ("pg_dump", "psql"):
        connections = [line for line in server.log.splitlines() if f"name={program}" in line]
        assert connections
        assert all("SSL enabled" in line for line in connections)


def test_without_programs_that_have_tls_it_says_what_to_install(server, own_database, monkeypatch):
    monkeypatch.setenv("DATABASE_URL", server.url("postgres"))
    monkeypatch.setattr(programs, "SYSTEM_FOLDERS", ())
    monkeypatch.setenv("PATH", "")
    address = {"HOST": "127.0.0.1", "PORT": server.port, "USER": "admin", "NAME": "postgres"}
    with connected_to(**address), pytest.raises(ClusterError, match="install postgresql-client-"):
        clients.folder()


@pytest.mark.parametrize("command", [["serve", "--port=0"], ["restore", RELEASED, "--replace"]])
def test_a_pooler_in_transaction_mode_is_refused(server, restored, tmp_path, command):
    with server.pooler("transaction") as port:
        url = server.url(restored, port)
        done = climatefit(*command, check=False, DATABASE_URL=url, CLIMATEFIT_HOME=tmp_path)
        assert server.administer("SELECT pid FROM pg_locks WHERE locktype = 'advisory'") == []
    assert done.returncode == 1
    assert "pool_mode = session" in done.stderr


def test_a_server_starts_twice_behind_a_pooler_in_session_mode(server, restored, tmp_path):
    with server.pooler("session") as port:
        for _ in range(2):
            url = server.url(restored, port)
            with serving(DATABASE_URL=url, CLIMATEFIT_HOME=tmp_path) as running:
                assert Visitor(running).get("/healthz").ok
