"""Which PostgreSQL runs a data folder: the system's, the `embedded` extra's, or neither."""

import io
import subprocess
import sys
from contextlib import contextmanager

import pytest
from django.core.management import call_command
from django.db import connection

from config.postgres import Cluster, ClusterError, programs
from tests.support.databases import connected_to, rows
from tests.support.servers import ROOT, environment

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("own_database")]

RELEASED = ROOT / "tests" / "releases" / "1.1.0" / "backup.zip"
FINGERPRINTS = "SELECT fingerprint FROM projects_revision ORDER BY id"


@pytest.fixture
def cluster(tmp_path, monkeypatch):
    monkeypatch.setenv("CLIMATEFIT_HOME", str(tmp_path / "気候 home"))
    monkeypatch.delenv("DATABASE_URL", raising=False)
    return Cluster(Cluster.embedded().folder, durable=False)


@pytest.fixture
def system():
    if not (folder := next(programs.system_folders("postgres"), None)):
        pytest.skip("PostgreSQL is missing; `make system-packages` installs it on Debian")
    return folder


@contextmanager
def without(*sources):
    with pytest.MonkeyPatch.context() as patch:
        for source in sources:
            patch.setattr(programs, f"{source}_folders", lambda *_program: [])
        yield


@contextmanager
def using(cluster):
    """Gives the server's major version."""
    with cluster.running(), connected_to(**cluster.connection()):
        assert rows("SELECT upper('nguyễn'), 'Z' < 'a', 'z' < 'é'") == [("NGUYỄN", True, True)]
        yield connection.connection.info.server_version // 10_000


def run(*arguments):
    call_command(*arguments, stdout=io.StringIO(), stderr=io.StringIO())


def test_a_new_folder_uses_the_systems_programs_though_the_extra_is_installed(cluster, system):
    assert programs.packaged_folders()
    with using(cluster):
        assert rows("SELECT setting FROM pg_config WHERE name = 'BINDIR'") == [(str(system),)]
    assert not cluster.kept_programs.exists()


def test_a_folder_of_the_extra_opens_without_it_and_its_backup_restores_on_the_systems(
    cluster, system, tmp_path
):
    """Releases 1.0.0 and 1.1.0 made every data folder with the extra's programs."""
    with without("system"), using(cluster) as major:
        assert major == 18
        run("restore", RELEASED)
        fingerprints = rows(FINGERPRINTS)
    with without("packaged"), using(cluster) as major:
        assert major == 18
        run("backup", tmp_path / "backup.zip")
    with without("packaged"), using(Cluster(tmp_path / "new", durable=False)) as major:
        assert major == programs.version(system / "postgres")[0]
        run("restore", tmp_path / "backup.zip")
        assert rows(FINGERPRINTS) == fingerprints != []


def made_by(cluster, major):
    cluster.data.mkdir(parents=True)
    (cluster.data / "PG_VERSION").write_text(f"{major}\n")


@pytest.mark.parametrize("major", programs.PACKAGED_MAJORS)
def test_the_extra_has_the_versions_that_it_is_advised_for(cluster, major):
    made_by(cluster, major)
    with without("system"):
        assert programs.version(cluster.find_programs() / "postgres")[0] == major


@pytest.mark.parametrize(
    ("major", "line"),
    [
        (None, "sudo apt-get install postgresql"),
        (15, "sudo apt-get install postgresql-15"),
        (18, f"{sys.executable} -m pip install 'climatefit[embedded]'"),
    ],
    ids=["new", "15", "18"],
)
def test_with_neither_the_message_gives_the_line_to_run(cluster, major, line):
    if major:
        made_by(cluster, major)
    with without("system", "packaged"), pytest.raises(ClusterError) as error, cluster.running():
        pass
    assert str(error.value).splitlines()[1].strip() == line


def test_make_run_is_told_whether_the_folder_has_its_programs(cluster):
    def status(**variables):
        variables = environment(CLIMATEFIT_HOME=cluster.folder.parent, **variables)
        command = [sys.executable, "-m", "config.postgres"]
        done = subprocess.run(command, cwd=ROOT, env=variables, capture_output=True)
        assert done.stderr == b""
        return done.returncode

    assert status() == 0
    made_by(cluster, 99)
    assert status() == 1
    assert status(DATABASE_URL="postgres:///external") == 0
