"""The `climatefit` command: Django's commands, with a database running for those that need one."""

import atexit
import gc
import os
import signal
import sys
from contextlib import ExitStack

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line
from django.db import OperationalError

from config import home, pango
from config.postgres import Cluster, ClusterError
from config.translations import catalogue

WITHOUT_DATABASE = {"calc", "factors", "figures", "help", "translations", "version"}


def needs_database(arguments: list[str]) -> bool:
    if not arguments or {"-h", "--help", "--version"} & set(arguments):
        return False
    return arguments[0] not in WITHOUT_DATABASE


def collect_garbage_rarely() -> None:
    """Speed up a short run: nearly all its objects live until exit, so collecting frees little."""
    gc.set_threshold(3_000_000)
    atexit.register(gc.freeze)


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    # Turn SIGTERM into SystemExit, so that the embedded database is stopped too.
    signal.signal(signal.SIGTERM, lambda number, _frame: sys.exit(128 + number))
    if sys.argv[1:2] == ["calc"]:
        collect_garbage_rarely()
    catalogue.compile_if_stale()
    try:
        with ExitStack() as stack:
            if needs_database(sys.argv[1:]):
                home.ensure_secret_key()
                if cluster := Cluster.embedded():
                    home.create()
                    stack.enter_context(cluster.running())
            if any(argument.startswith("--pdf") for argument in sys.argv):
                pango.require()
            execute_from_command_line(["climatefit", *sys.argv[1:]])
    except (ClusterError, ImproperlyConfigured) as error:
        sys.exit(f"climatefit: {error}")
    except OperationalError as error:
        sys.exit(f"climatefit: the database is not available: {error}")
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)


if __name__ == "__main__":
    main()
