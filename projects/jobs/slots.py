"""Lets many requests wait for files while only a few hold a database connection.

A web worker has more threads than slots. A request takes a slot, with its persistent connection,
and gives it up for as long as it sleeps.

Django's connection pool would not do: it has one timeout for a busy pool and an unreachable
database, so it either fails queued requests or delays every 503 of an outage.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from queue import LifoQueue

from django.db import DEFAULT_DB_ALIAS, close_old_connections, connection, connections
from django.db.backends.base.base import BaseDatabaseWrapper

_thread = threading.local()


class Slots:
    def __init__(self, count: int) -> None:
        self._free: LifoQueue[BaseDatabaseWrapper] = LifoQueue()
        for _ in range(count):
            unopened = connections.create_connection(DEFAULT_DB_ALIAS)
            unopened.inc_thread_sharing()
            self._free.put(unopened)

    @contextmanager
    def held(self) -> Iterator[None]:
        self.take()
        try:
            yield
        finally:
            self.give_back()

    def take(self) -> None:
        """Wait for a free slot, and make its connection this thread's."""
        connections[DEFAULT_DB_ALIAS] = self._free.get()
        _thread.slots = self

    def give_back(self) -> None:
        used = connections[DEFAULT_DB_ALIAS]
        del connections[DEFAULT_DB_ALIAS], _thread.slots
        self._free.put(used)


def sleep(seconds: float) -> None:
    """Sleep, leaving this thread's slot to others unless a transaction is open."""
    slots: Slots | None = getattr(_thread, "slots", None)
    if slots is None or connection.in_atomic_block:
        time.sleep(seconds)
        return
    slots.give_back()
    try:
        time.sleep(seconds)
    finally:
        slots.take()
    close_old_connections()  # as at the start of a request: this may be another connection
