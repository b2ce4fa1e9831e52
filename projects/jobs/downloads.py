"""Queues the making of a PDF or export on a job worker, and lets the request poll for it."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils import timezone, translation
from django.utils.module_loading import import_string
from procrastinate.contrib.django import app
from procrastinate.contrib.django.models import ProcrastinateJob
from procrastinate.jobs import Status

from projects.jobs import slots
from projects.jobs.models import Download
from projects.jobs.queue import AWAITED, FILES, worker_is_running

QUEUED, RUNNING = Status.TODO.value, Status.DOING.value
FIRST_PAUSE, LONGEST_PAUSE = 0.02, 1.0
"""Seconds between polls for the file. The pause grows, so a long queue costs few queries."""
CHECK_EVERY = 3
"""Seconds between checks that the job and a worker still exist."""


class JobFailedError(Exception):
    """The worker could not make the file. Its log has the cause."""


@dataclass(frozen=True)
class Progress:
    ahead: int | None
    """How many jobs are queued before this one; None once it is running."""
    seconds: int


class FileJob:
    """A job that calls `maker(*arguments)` with `language` active, and stores the bytes returned.

    `maker` must be a module-level function, and the arguments must be JSON-serialisable.
    """

    def __init__(self, maker: Callable[..., bytes], language: str, *arguments: Any) -> None:
        self.download = Download(
            maker=f"{maker.__module__}.{maker.__qualname__}",
            arguments=list(arguments),
            language=language,
        )

    def resume(self, download_id: UUID) -> bool:
        """Attach to an earlier request's job. False if it is gone or was for another file."""
        wanted = {key: getattr(self.download, key) for key in ("maker", "arguments", "language")}
        found = Download.objects.filter(pk=download_id, **wanted).defer("content").first()
        self.download = found or self.download
        return found is not None

    def result(self) -> bytes:
        content = self.wait()
        assert content is not None
        return content

    def wait(self, seconds: float = float("inf"), *, keep: bool = False) -> bytes | None:
        """Queue the job if it is new, and return the file, or None after `seconds`.

        The stored file is deleted once read, unless `keep`. With no worker, it is made here.
        """
        if self.download._state.adding:
            if not worker_is_running():
                return _make(self.download)
            self._queue()
        began, stored = time.monotonic(), Download.objects.filter(pk=self.download.pk)
        next_check = 1.0
        while (content := stored.values_list("content", flat=True).first()) is None:
            waited = time.monotonic() - began
            if waited > seconds:
                return None
            if waited > next_check:
                self._check_job()
                next_check = waited + CHECK_EVERY
            slots.sleep(min(max(FIRST_PAUSE, waited**2 / 25), LONGEST_PAUSE))
        if not keep:
            stored.delete()
        return bytes(content)

    def progress(self) -> Progress:
        job = self._job()
        earlier = ProcrastinateJob.objects.filter(task_name=make_file.name, status=QUEUED)
        ahead = earlier.filter(pk__lt=job.pk).count() if job and job.status == QUEUED else None
        return Progress(ahead, int((timezone.now() - self.download.created_at).total_seconds()))

    @transaction.atomic
    def _queue(self) -> None:
        self.download.save()
        make_file.defer(download_id=str(self.download.pk))

    def _job(self) -> ProcrastinateJob | None:
        jobs = ProcrastinateJob.objects.filter(status__in=[QUEUED, RUNNING])
        return jobs.filter(args__download_id=str(self.download.pk)).first()

    def _check_job(self) -> None:
        if not worker_is_running():
            make_file(download_id=str(self.download.pk))
        made = Download.objects.filter(pk=self.download.pk, content__isnull=False)
        if self._job() is None and not made.exists():
            raise JobFailedError(self.download)


@app.task(name="make_file", queue=FILES, priority=AWAITED)
def make_file(download_id: str) -> None:
    unmade = Download.objects.filter(pk=download_id, content__isnull=True)
    if download := unmade.first():
        unmade.update(content=_make(download))


def _make(download: Download) -> bytes:
    with translation.override(download.language):
        content: bytes = import_string(download.maker)(*download.arguments)
    return content
