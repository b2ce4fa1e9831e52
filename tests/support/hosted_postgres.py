"""The system's PostgreSQL with TLS, and PgBouncer, as a hosting service would run them."""

import os
import pwd
import subprocess
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path
from uuid import uuid4

import psycopg

from tests.support.certificates import make_certificate
from tests.support.servers import PATIENCE, free_port, wait_until
from tests.support.tools import require

# Neither program runs as root.
OWNER = pwd.getpwnam("nobody").pw_uid if os.geteuid() == 0 else None


class HostedPostgres:
    def __init__(self, folder):
        self.folder, self.port = folder, free_port()
        self.certificate, self.key = make_certificate(folder)

    def url(self, database, port=None):
        return f"postgres://app:secret@127.0.0.1:{port or self.port}/{database}"

    def administer(self, *statements, database="postgres"):
        """Run statements as the superuser, and give the last one's rows."""
        address = {"host": "127.0.0.1", "port": self.port, "user": "admin", "dbname": database}
        with psycopg.connect(**address, autocommit=True) as admin:
            results = [admin.execute(statement) for statement in statements]
            return results[-1].fetchall() if results[-1].description else []

    def new_database(self):
        """The application's user owns it, but neither its schema nor its extension."""
        name = f"test_{uuid4().hex}"
        self.administer(f"CREATE DATABASE {name} OWNER app")
        self.administer(
            "ALTER SCHEMA public OWNER TO admin",
            "GRANT ALL ON SCHEMA public TO app",
            "CREATE EXTENSION pg_stat_statements",
            database=name,
        )
        return name

    @property
    def log(self):
        return (self.folder / "postgres.log").read_text()

    @contextmanager
    def pooler(self, mode):
        """The port of a PgBouncer."""
        port, settings, users = free_port(), self.folder / "pool.ini", self.folder / "users"
        users.write_text('"app" "secret"\n')
        settings.write_text(
            f"[databases]\n* = host=127.0.0.1 port={self.port}\n[pgbouncer]\n"
            f"listen_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
            f"auth_type = plain\nauth_file = {users}\npool_mode = {mode}\n"
        )
        with self._running(require("pgbouncer", "/usr/sbin/pgbouncer"), settings):
            wait_until(lambda: _answers(self.url("postgres", port)))
            yield port

    @contextmanager
    def running(self):
        installed = sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin/postgres")))
        postgres, data = Path(require(*installed, "postgres")), self.folder / "data"
        for path in (self.folder, self.key) if OWNER else ():
            os.chown(path, OWNER, -1)
        initdb = [postgres.with_name("initdb"), "--username=admin", "--auth=trust", "--no-sync"]
        subprocess.run(
            [*initdb, "--encoding=UTF8", "--no-locale", data],
            user=OWNER,
            cwd=self.folder,
            check=True,
            capture_output=True,
        )
        rules = "host all admin 127.0.0.1/32 trust\nhost all app 127.0.0.1/32 scram-sha-256\n"
        (data / "pg_hba.conf").write_text(rules)
        settings = {
            "port": self.port,
            "listen_addresses": "127.0.0.1",
            "unix_socket_directories": "",
            "ssl": "on",
            "ssl_cert_file": self.certificate,
            "ssl_key_file": self.key,
            "log_connections": "on",
            "fsync": "off",
        }
        with self._running(postgres, "-D", data, *(f"--{k}={v}" for k, v in settings.items())):
            wait_until(lambda: _answers(f"postgres://admin@127.0.0.1:{self.port}/postgres"))
            self.administer("CREATE ROLE app LOGIN PASSWORD 'secret'")
            yield self

    @contextmanager
    def _running(self, program, *arguments):
        with (self.folder / f"{Path(program).name}.log").open("w") as log:
            process = subprocess.Popen(
                [program, *arguments], user=OWNER, cwd=self.folder, stderr=log
            )
        try:
            yield
        finally:
            process.terminate()
            process.wait(PATIENCE)


@contextmanager
def hosted_postgres():
    with tempfile.TemporaryDirectory() as folder, HostedPostgres(Path(folder)).running() as server:
        yield server


def _answers(url):
    with suppress(psycopg.OperationalError), psycopg.connect(url):
        return True
    return False
