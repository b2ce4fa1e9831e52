"""The `climatefit` command in processes of its own, and a person using it over HTTP."""

import os
import re
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import requests
from django.urls import reverse

from config.postgres import Cluster

ROOT = Path(__file__).parents[2]
FROM_CHECKOUT = (sys.executable, ROOT / "manage.py")
PATIENCE = 300  # seconds: only a hang takes this long
OUR_VARIABLES = ("CLIMATEFIT_", "DATABASE_URL", "DJANGO_", "EMAIL_", "PYTHON", "SECRET_KEY", "XDG_")


def environment(**variables):
    """This process's, without whatever would configure the application."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith(OUR_VARIABLES)}
    return kept | {name: str(value) for name, value in variables.items()}


def climatefit(*arguments, program=FROM_CHECKOUT, cwd=None, check=True, **variables):
    done = subprocess.run(
        [*program, *arguments],
        cwd=cwd,
        env=environment(**variables),
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )
    assert not (check and done.returncode), done.stdout + done.stderr
    return done


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (answer := condition()):
        assert time.monotonic() < deadline, "Gave up waiting"
        time.sleep(0.05)
    return answer


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def family(pid):
    parent = psutil.Process(pid)
    return [parent, *parent.children(recursive=True)]


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def kill(processes):
    """As a power cut would: none of them gets to react to the end of another."""
    for how in (signal.SIGSTOP, signal.SIGKILL):
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.send_signal(how)
    wait_until(lambda: not any(map(is_alive, processes)))


def embedded_cluster(home):
    return Cluster(home.resolve() / "postgres")


class Server:
    """`climatefit serve` on a free port of the loopback address."""

    def __init__(self, process, logs):
        self.process, self.logs = process, logs

    @property
    def output(self):
        return (self.logs / "out").read_text()

    @property
    def errors(self):
        return (self.logs / "err").read_text()

    @property
    def url(self):
        """Waits for the server to announce it."""

        def announced():
            found = re.search(r"running at (http://127\.0\.0\.1:\d+)/", self.output)
            assert found or self.process.poll() is None, self.output + self.errors
            return found

        return wait_until(announced)[1]

    def processes(self):
        """The master and its workers. PostgreSQL has a process group of its own."""
        members = []
        for process in family(self.process.pid):
            with suppress(ProcessLookupError):
                if os.getpgid(process.pid) == self.process.pid:
                    members.append(process)
        return members

    def job_workers(self):
        """Known by their lower priority."""
        own = psutil.Process(self.process.pid).nice()
        return [each for each in self.processes() if is_alive(each) and each.nice() > own]

    def press_ctrl_c(self):
        os.killpg(self.process.pid, signal.SIGINT)
        return self.process.wait(PATIENCE)


@contextmanager
def serving(*options, program=FROM_CHECKOUT, cwd=None, **variables):
    with tempfile.TemporaryDirectory() as folder:
        logs = Path(folder)
        with (logs / "out").open("w") as out, (logs / "err").open("w") as err:
            process = subprocess.Popen(
                [*program, "serve", "--port=0", "--workers=1", *options],
                cwd=cwd,
                env=environment(**variables),
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=err,
                start_new_session=True,
            )
        try:
            yield Server(process, logs)
        finally:
            process.terminate()
            process.wait(PATIENCE)


class Visitor(requests.Session):
    """Takes paths, and sends the CSRF token as a page would."""

    def __init__(self, server):
        super().__init__()
        self.origin = server.url
        self.trust_env = False  # no proxy
        self.headers["Accept"] = "text/html,*/*;q=0.8"

    def request(self, method, url, **options):
        self.headers["X-CSRFToken"] = self.cookies.get("csrftoken", "")
        address = url if "://" in url else self.origin + url
        return super().request(method, address, **{"timeout": PATIENCE, **options})

    def sign_in(self, email, password):
        self.get(reverse("account_login"))
        home = self.post(reverse("account_login"), {"login": email, "password": password})
        assert home.url == self.origin + "/", home.text
        return self

    def accepted(self, path, data=None):
        """Post a form, and say whether it was accepted, which a redirect shows."""
        response = self.post(path, data, allow_redirects=False)
        return response.is_redirect and "login" not in response.headers["Location"]
