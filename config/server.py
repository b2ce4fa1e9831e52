"""Gunicorn, run inside the `serve` command."""

import gc
import logging
import signal
import socket
import time
from collections.abc import Callable
from contextlib import suppress
from errno import EADDRINUSE
from typing import Any

from django.core.handlers.wsgi import WSGIHandler
from django.db import OperationalError, connection
from django.http import HttpResponseBase
from django.urls import get_resolver
from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter

from config.job_workers import JobWorkers
from config.postgres import Cluster
from projects.jobs.slots import Slots

SLOTS = 8
"""The requests that a web worker serves at once, each with a database connection."""
THREADS = 100
"""Threads per web worker. Those without a slot wait for one, or for a job worker's file."""


def claim(host: str, port: int) -> socket.socket:
    """Bind the address, waiting briefly for the workers of a killed server to release it."""
    claimed = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET)
    claimed.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    deadline = time.monotonic() + 4
    while True:
        try:
            claimed.bind((host, port))
        except OSError as error:
            if error.errno != EADDRINUSE or time.monotonic() > deadline:
                raise
            time.sleep(0.1)
        else:
            return claimed


def run(
    address: socket.socket, workers: int, job_workers: int, when_ready: Callable[[], None]
) -> None:
    application = Application(
        bind=f"fd://{address.detach()}",
        workers=workers,
        worker_class="gthread",
        threads=THREADS,
        preload_app=True,
        timeout=60,
        keepalive=0,  # closing an idle connection can race with the form's next request
        graceful_timeout=10,
        loglevel="warning",
        control_socket_disable=True,
        secure_scheme_headers={},  # Django's settings decide which proxy headers to trust
        forwarder_headers="",  # a proxy may pass on a visitor's own SCRIPT_NAME header
        post_worker_init=lambda _worker: _connect_early(),
        when_ready=lambda _arbiter: when_ready(),
    )
    Supervisor(application, job_workers).run()


def _connect_early() -> None:
    """Connect before the first request, so that `restore` sees that a server is running."""
    with suppress(OperationalError):
        connection.ensure_connection()


class Application(BaseApplication):  # type: ignore[misc]
    def __init__(self, **options: Any) -> None:
        self.options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> Callable[..., HttpResponseBase]:
        """Load everything once, before the fork, so that the workers share the memory."""
        handler = WSGIHandler()
        get_resolver().reverse_dict.keys()
        gc.freeze()
        return Slots(SLOTS).held()(handler)


class Supervisor(Arbiter):  # type: ignore[misc]
    """Gunicorn's master process, which also keeps the embedded database and job workers running."""

    def __init__(self, application: Application, job_workers: int) -> None:
        super().__init__(application)
        self.job_workers = JobWorkers(job_workers, after_fork=self._release_address)
        self.cluster = Cluster.embedded()
        self.outlives_terminal = signal.getsignal(signal.SIGHUP) == signal.SIG_IGN  # nohup
        log = logging.getLogger("gunicorn.error")
        log.handlers, log.propagate = [], True  # to standard output, like the rest

    def manage_workers(self) -> None:
        if self.cluster:
            self.cluster.ensure_started()
        self.job_workers.keep_running()
        super().manage_workers()

    def stop(self, graceful: bool = True) -> None:
        super().stop(graceful)  # first, as a request may be waiting for a job
        self.job_workers.stop()

    def _release_address(self) -> None:
        for listener in self.LISTENERS:
            listener.close()

    def handle_hup(self) -> None:
        if not self.outlives_terminal:
            self.handle_term()
