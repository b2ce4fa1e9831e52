"""What the benchmarks share: a real server, signed-in users, a stopwatch and a line of results."""

from contextlib import contextmanager
from dataclasses import dataclass
from statistics import median
from time import perf_counter

from django.conf import settings
from django.test import Client
from django.urls import reverse

from config import home
from methodologies.examples import example_document
from methodologies.sheets import all_sheets
from projects.accounts.models import Role
from projects.jobs.queue import worker_is_running
from tests.support.records import make_draft, make_project
from tests.support.servers import Visitor, serving, wait_until
from tests.support.users import make_user


@dataclass
class Finding:
    what: str
    measured: str
    target: str
    holds: bool | None  # None where there is no target
    figures: str

    def __str__(self):
        verdict = {True: "yes", False: "NO", None: ""}[self.holds]
        return f"| {self.what} | {self.measured} | {self.target} | {verdict} | {self.figures} |"


def ratio(what, time, against, at_most=None, note=""):
    quotient = time / against
    target, holds = (f"at most {at_most} ×", quotient <= at_most) if at_most else ("none", None)
    figures = f"{milliseconds(time)} against {milliseconds(against)}"
    return Finding(what, f"{quotient:.3g} ×", target, holds, f"{figures}; {note}".rstrip("; "))


def milliseconds(time):
    return f"{time * 1000:,.{1 if time < 0.1 else 0}f} ms"


def stopwatch(action):
    began = perf_counter()
    action()
    return perf_counter() - began


def medians(actions, repeats):
    """By name. They take turns, so that a busy moment slows all alike; the first turn warms up."""
    turns = [{name: stopwatch(act) for name, act in actions.items()} for _ in range(repeats + 1)]
    return {name: median(turn[name] for turn in turns[1:]) for name in actions}


@contextmanager
def server(workers=1, job_workers=2):
    # Requests are still counted, as that takes time, but a stopwatch is quicker than a person.
    variables = {"CLIMATEFIT_HOME": home.path(), "CLIMATEFIT_REQUESTS_PER_MINUTE": 1_000_000}
    with serving(f"--workers={workers}", f"--job-workers={job_workers}", **variables) as running:
        wait_until(lambda: running.url and worker_is_running())
        yield running


def new_user(role=Role.OFFICER):
    return make_user(role, password=None)  # hashing one would take longer than most measurements


def in_process(user):
    client = Client(SERVER_NAME="localhost")
    client.force_login(user)
    return client


class Browser(Visitor):
    """Signed in; anything but a plain success stops the benchmark."""

    def __init__(self, server, user, language="en"):
        super().__init__(server)
        self.cookies[settings.SESSION_COOKIE_NAME] = in_process(user).session.session_key
        self.cookies[settings.LANGUAGE_COOKIE_NAME] = language
        self.get("/")

    def request(self, method, url, **options):
        response = super().request(method, url, **options | {"allow_redirects": False})
        assert response.status_code == 200, f"{response.status_code} from {method} {url}"
        return response

    def script(self, view, calculation, data):
        """Post a form as its script does, which sends `base` only to save."""
        unsent = {"csrfmiddlewaretoken"} if view == "autosave" else {"csrfmiddlewaretoken", "base"}
        sent = {name: value for name, value in data.items() if name not in unsent}
        return self.post(reverse(f"editing:{view}", args=[calculation.pk]), sent).json()


def example_drafts(officer, **header):
    project = make_project(officer)
    return [make_draft(project, example_document(sheet) | header) for sheet in all_sheets()]
