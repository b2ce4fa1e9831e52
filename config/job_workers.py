"""The job workers that `serve` forks beside its web workers, and replaces if they die."""

import logging
import os
import signal
import time
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

from projects.jobs import worker

logger = logging.getLogger(__name__)

RESTART_PAUSE = 2
"""Seconds between starts, so that workers which fail at once do not spin."""
GRACE = 10
"""Seconds for a job to finish on shutdown. An unfinished one is run again later."""


class JobWorkers:
    def __init__(self, count: int, after_fork: Callable[[], None]) -> None:
        self.count, self.after_fork = count, after_fork
        self.pids: list[int] = []
        self.next_start = 0.0

    def keep_running(self) -> None:
        if (missing := self.count - len(self._living())) and time.monotonic() >= self.next_start:
            self.next_start = time.monotonic() + RESTART_PAUSE
            parent = os.getpid()
            self.pids += [os.fork() or self._work(parent) for _ in range(missing)]

    def stop(self) -> None:
        for how in (signal.SIGTERM, signal.SIGKILL):
            for pid in self._living():
                os.kill(pid, how)
            deadline = time.monotonic() + GRACE
            while self._living() and time.monotonic() < deadline:
                time.sleep(0.05)

    def _living(self) -> list[int]:
        self.pids = [pid for pid in self.pids if _is_running(pid)]
        return self.pids

    def _work(self, parent: int) -> NoReturn:
        try:
            for number in (signal.SIGCHLD, signal.SIGINT, signal.SIGQUIT, signal.SIGTERM):
                signal.signal(number, signal.SIG_DFL)
            self.after_fork()
            worker.run(is_wanted=lambda: os.getppid() == parent)
        except Exception as error:
            logger.error("A job worker has stopped: %r", error)
        finally:
            _exit()


def _exit() -> NoReturn:
    """Exit a forked worker: remove its temporary fonts, and skip the parent's exit handlers."""
    try:
        from methodologies.presentation import printer  # here, as it loads Pango

        printer.remove_temporary_fonts()
    finally:
        os._exit(0)


def _is_running(pid: int) -> bool:
    with suppress(ChildProcessError):  # gunicorn has already reaped it
        return os.waitpid(pid, os.WNOHANG) == (0, 0)
    return False
