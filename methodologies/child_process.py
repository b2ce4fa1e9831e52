"""Runs a generator in a child process, under limits of time and memory.

It is for code that reads a user's file and may hang, crash or use all the memory on it. The child
is a fresh interpreter without Django set up, so it shares no threads, locks or connections.
"""

from __future__ import annotations

import os
import pkgutil
import resource
import signal
import subprocess
import sys
from collections.abc import Generator
from multiprocessing.connection import Connection, Pipe
from typing import Any, NamedTuple

_SECONDS_TO_START = 20
_WAIT_PER_CPU_SECOND = 6
"""How much longer than its CPU time a step may take by the clock, on a busy machine."""


class Limits(NamedTuple):
    seconds: float
    """CPU time for each item that the generator yields."""
    megabytes: int
    """Address space of the whole child."""


class ChildStoppedError(Exception):
    """The child passed a limit or crashed. The items yielded before that are good."""


def run_limited(limits: Limits, generator: str, *arguments: object) -> Generator[Any, None, None]:
    """Yield what `generator(*arguments)` yields in a child process, and raise what it raises.

    `generator` is a name such as "package.module:function", which only the child imports. Its
    arguments and items must be picklable. Closing this iterator ends the child.
    """
    ours, theirs = Pipe()
    with theirs:
        child = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(theirs.fileno())],
            pass_fds=[theirs.fileno()],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env={
                "PYTHONPATH": os.pathsep.join(sys.path),
                "LD_LIBRARY_PATH": os.environ.get("LD_LIBRARY_PATH", ""),
                "OPENBLAS_NUM_THREADS": "1",  # each thread of NumPy's would reserve memory
            },
        )
    try:
        ours.send((tuple(limits), generator, arguments))
        while True:
            kind, content = _receive(ours, limits)
            if kind == "end":
                return
            if kind == "error":
                raise content
            yield content
    finally:
        child.kill()
        child.wait()
        ours.close()


def _receive(connection: Connection, limits: Limits) -> tuple[str, Any]:
    try:
        if connection.poll(_SECONDS_TO_START + limits.seconds * _WAIT_PER_CPU_SECOND):
            kind, content = connection.recv()
            return kind, content
    except (EOFError, OSError) as error:
        raise ChildStoppedError from error
    raise ChildStoppedError


def _serve(connection: Connection) -> None:
    (seconds, megabytes), name, arguments = connection.recv()
    generator = pkgutil.resolve_name(name)
    resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    # SIGPROF has no handler, so the kernel ends the process even inside C code, or as an orphan.
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        for item in generator(*arguments):
            connection.send(("item", item))
            signal.setitimer(signal.ITIMER_PROF, seconds)
    except MemoryError:
        return
    except Exception as error:
        connection.send(("error", error))
    else:
        connection.send(("end", None))


if __name__ == "__main__":
    _serve(Connection(int(sys.argv[1])))
