import logging
import os
import sys
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser, call_command
from django.db import connection

from config import home, pango, server
from config.postgres import ClusterError, clients, pooling

EVERY_ADDRESS = {"0.0.0.0", "::"}
PREPARATION_LOCK = 0xC11FA7E


class Command(BaseCommand):
    help = "Bring the database up to date and serve the application."
    requires_system_checks = []  # run once Pango is known to be there

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--demo", action="store_true", help="load demo projects and users")
        parser.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
        parser.add_argument(
            "--port", type=int, default=8000, help="0 takes a free one; default: %(default)s"
        )
        parser.add_argument(
            "--workers",
            type=int,
            default=min(max(os.cpu_count() or 2, 2), 4),
            help="processes for requests; default: %(default)s",
        )
        parser.add_argument(
            "--job-workers",
            type=int,
            default=2,
            help="processes for PDFs, exports and mail; default: %(default)s",
        )

    def handle(
        self, *, demo: bool, host: str, port: int, workers: int, job_workers: int, **options: Any
    ) -> None:
        if workers < 1:
            raise CommandError("--workers must be at least 1.")
        if job_workers < 0:
            raise CommandError("--job-workers cannot be negative.")
        _log_to_standard_output()
        pango.require()
        self.check(include_deployment_checks=settings.SECURE_SSL_REDIRECT)
        try:
            address = server.claim(host, port)
        except (OSError, OverflowError) as error:
            raise CommandError(
                f"Cannot listen on {host}, port {port}: {error}. "
                "Choose another with --port, or `make run PORT=8001`."
            ) from error
        local = local_address(host, address.getsockname()[1])
        if not os.environ.get("CLIMATEFIT_URL"):
            settings.SITE_URL = local
            settings.ALLOWED_HOSTS.append(host)
        if os.environ.get("DATABASE_URL") and not home.key_is_given():
            self.stdout.write(
                f"The secret key is in {home.path()}. "
                "Servers on other machines must be given it as SECRET_KEY."
            )
        pooling.refuse_transaction_pooling()
        self.check_backup_programs()
        self.prepare(demo=demo)
        server.run(address, workers, job_workers, lambda: self.announce(local))

    def check_backup_programs(self) -> None:
        try:
            clients.folder()
        except ClusterError as error:
            self.stdout.write(f"Warning: {error}")

    def prepare(self, *, demo: bool) -> None:
        """Runs under a database lock shared by all servers; closing the connection releases it."""
        self.stdout.write("Preparing the database...")
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [PREPARATION_LOCK])
        call_command("migrate", verbosity=0)
        call_command("load_factors", verbosity=0)
        call_command("sync_methodologies", verbosity=0)
        call_command("load_demo" if demo else "first_administrator", verbosity=0)
        connection.close()
        self.stdout.flush()

    def announce(self, local: str) -> None:
        public = "" if local == settings.SITE_URL else f" for {settings.SITE_URL}/"
        self.stdout.write(f"\nclimatefit is running at {local}/{public} (Ctrl-C stops it)")
        self.stdout.flush()


def _log_to_standard_output() -> None:
    for handler in logging.getLogger().handlers:
        if isinstance(handler, logging.StreamHandler) and handler.stream is sys.stderr:
            handler.setStream(sys.stdout)


def local_address(host: str, port: int) -> str:
    name = "localhost" if host in EVERY_ADDRESS else f"[{host}]" if ":" in host else host
    return f"http://{name}:{port}"
