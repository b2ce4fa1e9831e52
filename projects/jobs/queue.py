"""Queue names and priorities, and the fallback that runs a task in-process if no worker runs."""

import logging
from datetime import timedelta
from functools import partial
from typing import Any

from django.db import transaction
from django.db.models.functions import Now
from procrastinate.contrib.django.models import ProcrastinateWorker
from procrastinate.tasks import Task

logger = logging.getLogger(__name__)

FILES, MAIL = "files", "mail"
"""A worker serves the two queues concurrently, so a stalled mail server delays no PDF."""
AWAITED = 10
"""The priority of a job that somebody is waiting for. Others have 0."""
HEARTBEAT = timedelta(seconds=3)
STALLED_AFTER = timedelta(seconds=15)
"""A worker with no heartbeat for this long is taken to be dead."""


def worker_is_running() -> bool:
    return ProcrastinateWorker.objects.filter(last_heartbeat__gt=Now() - STALLED_AFTER).exists()


def run_after_commit(task: Task[Any, Any, Any], **arguments: Any) -> None:
    """Queue a task in the current transaction. With no worker, run it here after the commit."""
    if worker_is_running():
        task.defer(**arguments)
    else:
        transaction.on_commit(partial(_run_or_queue, task, arguments))


def _run_or_queue(task: Task[Any, Any, Any], arguments: dict[str, Any]) -> None:
    try:
        task(**arguments)
    except Exception:  # The change is committed, so its request must not fail.
        logger.exception("%s failed, and waits for a worker", task.name)
        task.defer(**arguments)
