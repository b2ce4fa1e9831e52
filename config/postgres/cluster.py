"""One PostgreSQL cluster in a folder: started by its first user, stopped by its last.

Three file locks, which the system releases however a process ends, coordinate this:
`control` is held while starting or stopping, `users` is shared by all who need the server,
and `server` is inherited by every process of the server itself.
"""

from __future__ import annotations

import fcntl
import hashlib
import os
import shutil
import signal
import subprocess
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from config import home
from config.postgres import programs
from config.postgres.programs import ClusterError

ROLE = "climatefit"
SOCKET = ".s.PGSQL.5432"
LONGEST_SOCKET_PATH = 100  # bytes; the system allows 104 to 108
PATIENCE = 300  # seconds, enough to replay the log after a crash


class Cluster:
    def __init__(self, folder: Path, *, durable: bool = True) -> None:
        self.folder = folder
        self.data = folder / "data"
        self.kept_programs = folder / "programs"
        self.log = folder / "server.log"
        self.durable = durable
        digest = hashlib.sha256(os.fsencode(folder)).hexdigest()[:16]
        self.scratch = Path("/tmp", f"climatefit-{os.geteuid()}-{digest}")

    @classmethod
    def embedded(cls) -> Cluster | None:
        """The application's own cluster, unless DATABASE_URL names an external server."""
        return None if os.environ.get("DATABASE_URL") else cls(home.path() / "postgres")

    @property
    def host(self) -> Path:
        """The socket directory, through a symlink if libpq cannot use its real path."""
        socket = os.fsencode(self.data / SOCKET)
        usable = len(socket) <= LONGEST_SOCKET_PATH and socket.isascii() and b"," not in socket
        return self.data if usable else self.scratch / "socket"

    def connection(self) -> dict[str, Any]:
        """An entry for Django's DATABASES."""
        return {
            "ENGINE": "django.db.backends.postgresql",
            "HOST": str(self.host),
            "PORT": 5432,
            "NAME": "postgres",
            "USER": ROLE,
        }

    @contextmanager
    def running(self) -> Iterator[None]:
        self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        owner = os.getpid()
        with self._lock_file("users") as users:
            fcntl.flock(users, fcntl.LOCK_SH)
            try:
                self.ensure_started()
                yield
            finally:
                if os.getpid() == owner:  # forked web workers also leave through here
                    with self._control():
                        fcntl.flock(users, fcntl.LOCK_UN)
                        if self._is_free("users"):
                            self._stop()

    def ensure_started(self) -> None:
        """Return once the server accepts connections; cheap when it already does."""
        with self._control():
            if self.host != self.data and not self.host.is_symlink():
                (self._make_scratch() / self.host.name).symlink_to(self.data)
            deadline = time.monotonic() + PATIENCE
            launched = None
            while self._is_free("server") or not self._is_ready():
                if (launched and launched.poll() is not None) or time.monotonic() > deadline:
                    raise self._failure("did not start")
                if not launched and self._is_free("server"):
                    launched = self._launch()
                time.sleep(0.02)

    def find_programs(self) -> Path:
        """The `bin` folder that fits the data. Raises ClusterError, saying what to install."""
        version = self.data / "PG_VERSION"
        major = int(version.read_text()) if version.exists() else None
        return programs.find_server(major, self.kept_programs)

    def server_pid(self) -> int:
        return int((self.data / "postmaster.pid").read_bytes().split()[0])

    def _is_ready(self) -> bool:
        try:
            os.kill(self.server_pid(), 0)
            return (self.data / "postmaster.pid").read_bytes().split()[-1] == b"ready"
        except (FileNotFoundError, ProcessLookupError, IndexError):
            return False

    def _launch(self) -> subprocess.Popen[bytes]:
        binaries = self.find_programs()
        if binaries in programs.packaged_folders():
            # Beside the data, so that it still opens after the environment is rebuilt.
            binaries = programs.copy(binaries, self.kept_programs)
        if os.geteuid() == 0 and binaries.is_relative_to(self.kept_programs):
            # The server's account may be unable to reach our folders, and we open none to it.
            binaries = programs.copy(binaries, self._make_scratch() / "programs")
        if not (self.data / "PG_VERSION").exists():
            self._initialise(binaries)
        # No process of the server is alive, so these are stale even if the pid was reused.
        (self.data / "postmaster.pid").unlink(missing_ok=True)
        (self.data / f"{SOCKET}.lock").unlink(missing_ok=True)
        options = ["--listen_addresses=", "--unix_socket_directories=.", "--jit=off"]
        if not self.durable:
            options.append("--fsync=off")
        with self._lock_file("server") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            return self._spawn(binaries / "postgres", self.data, options, lock.fileno())

    def _initialise(self, binaries: Path) -> None:
        """Build the cluster in another folder, so that an interruption leaves no partial one."""
        draft = self.data.with_suffix(".new")
        shutil.rmtree(draft, ignore_errors=True)
        draft.mkdir(mode=0o700)
        options = [f"--username={ROLE}", "--auth=trust", "--encoding=UTF8", "--no-instructions"]
        # Text sorts by code point, which no upgrade of the C library changes, and has letter cases.
        if programs.version(binaries / "initdb") >= (17, 0):
            options += ["--locale=C", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"]
        else:
            options += ["--locale=C", "--lc-ctype=C.UTF-8"]
        if not self.durable:
            options.append("--no-sync")
        if self._spawn(binaries / "initdb", draft, options).wait():
            raise self._failure("could not be created")
        draft.rename(self.data)

    def _spawn(
        self, program: Path, data: Path, options: list[str], *inherited: int
    ) -> subprocess.Popen[bytes]:
        location = str(data)
        with ExitStack() as stack:
            if account := programs.server_account():
                if data.stat().st_uid != account["user"]:
                    for path in [*data.rglob("*"), data]:
                        os.chown(path, account["user"], account["group"], follow_symlinks=False)
                # An open folder is reached without passing through its parents.
                opened = os.open(data, os.O_RDONLY)
                stack.callback(os.close, opened)
                location, inherited = f"/proc/self/fd/{opened}", (*inherited, opened)
            log = stack.enter_context(self.log.open("ab"))
            return subprocess.Popen(
                [program, "-D", location, *options],
                cwd="/",
                env={"LC_ALL": "C"},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                pass_fds=inherited,
                start_new_session=True,  # Ctrl-C reaches the application first
                **account,
            )

    def _stop(self) -> None:
        if not self._is_free("server"):
            with suppress(FileNotFoundError, ProcessLookupError):
                os.kill(self.server_pid(), signal.SIGINT)
            deadline = time.monotonic() + PATIENCE
            while not self._is_free("server") and time.monotonic() < deadline:
                time.sleep(0.02)
        shutil.rmtree(self.scratch, ignore_errors=True)

    def _make_scratch(self) -> Path:
        """Create a temporary folder with a short path that the server's account can reach."""
        self.scratch.mkdir(mode=0o700, exist_ok=True)
        if self.scratch.lstat().st_uid != os.geteuid():
            raise ClusterError(f"{self.scratch} belongs to another user. Have it removed.")
        self.scratch.chmod(0o711)
        return self.scratch

    def _failure(self, what: str) -> ClusterError:
        ending = "\n".join(self.log.read_text(errors="replace").splitlines()[-10:])
        return ClusterError(f"The embedded PostgreSQL {what}. {self.log} ends:\n{ending}")

    def _lock_file(self, name: str) -> IO[str]:
        return (self.folder / f"{name}.lock").open("a")

    def _is_free(self, name: str) -> bool:
        with self._lock_file(name) as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                return False
            return True

    @contextmanager
    def _control(self) -> Iterator[None]:
        with self._lock_file("control") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield
