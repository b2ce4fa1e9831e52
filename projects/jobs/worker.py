"""The worker process: runs jobs, retries those of dead workers, and deletes expired rows."""

import asyncio
import logging
import os
import signal
from collections.abc import Callable
from datetime import timedelta
from importlib import import_module

from asgiref.sync import sync_to_async
from django.db import close_old_connections
from django.db.models.functions import Now
from django.urls import get_resolver
from procrastinate import PsycopgConnector
from procrastinate.contrib.django import app
from procrastinate.contrib.django.utils import connector_params
from procrastinate.jobs import Status

from projects.jobs.models import Download, OutgoingMail
from projects.jobs.queue import FILES, HEARTBEAT, MAIL, STALLED_AFTER

logger = logging.getLogger(__name__)

NICENESS = 10
MOST_ATTEMPTS = 3
"""A file job fails after its worker has died this often, as the job may be the cause."""
KEPT_FOR = {Download: timedelta(hours=1), OutgoingMail: timedelta(days=7)}


def load_tasks() -> None:
    """Register every task by importing its module. The URLconf imports all but the mail task."""
    get_resolver().reverse_dict.keys()
    import_module("projects.jobs.mail")


def run(is_wanted: Callable[[], bool] = lambda: True) -> None:
    """Run jobs until SIGTERM, SIGINT, the loss of the database, or `is_wanted()` is false."""
    os.nice(NICENESS)
    load_tasks()
    asyncio.run(_work(is_wanted))


async def _work(is_wanted: Callable[[], bool]) -> None:
    connector = PsycopgConnector(kwargs=connector_params("default"), min_size=1, max_size=2)
    with app.replace_connector(connector):
        async with app.open_async():
            stop = asyncio.Event()
            for number in (signal.SIGINT, signal.SIGTERM):
                asyncio.get_running_loop().add_signal_handler(number, stop.set)
            parts = [stop.wait(), _watch(is_wanted), _housekeep(), *map(_serve, (FILES, MAIL))]
            tasks = [asyncio.ensure_future(part) for part in parts]
            done, _running = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
            for task in tasks:
                task.cancel()  # a worker finishes its job first
            await asyncio.wait(tasks)
            for task in done:
                task.result()


async def _serve(queue: str) -> None:
    await app.run_worker_async(
        queues=[queue],
        delete_jobs="always",
        install_signal_handlers=False,
        fetch_job_polling_interval=1,
        update_heartbeat_interval=HEARTBEAT.total_seconds(),
        # A worker that was only slow must still find its own row.
        stalled_worker_timeout=timedelta(hours=1).total_seconds(),
    )


async def _watch(is_wanted: Callable[[], bool]) -> None:
    while is_wanted():
        await asyncio.sleep(0.5)


async def _housekeep() -> None:
    manager, stalled_after = app.job_manager, STALLED_AFTER.total_seconds()
    while True:
        for job in await manager.get_stalled_jobs(seconds_since_heartbeat=stalled_after):
            logger.warning("The worker of %s has died", job.call_string)
            if job.queue == FILES and job.attempts + 1 >= MOST_ATTEMPTS:
                await manager.finish_job(job, Status.FAILED, delete_job=True)
            else:
                await manager.retry_job(job)
        await sync_to_async(_delete_old_rows)()
        await asyncio.sleep(stalled_after / 3)


def _delete_old_rows() -> None:
    close_old_connections()
    for model, age in KEPT_FOR.items():
        model._default_manager.filter(created_at__lt=Now() - age).delete()
