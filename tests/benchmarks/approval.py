"""Approving the longest list on its page, against approving the sheet's example."""

from statistics import median

from methodologies.engine.core.limits import MAX_ROWS
from methodologies.examples import example_document
from methodologies.sheets import find_sheet
from projects.accounts.models import Role
from tests.benchmarks.large import plantation
from tests.benchmarks.measuring import Browser, new_user, ratio, server, stopwatch
from tests.support.records import make_project, make_submitted
from tests.support.servers import Visitor, wait_until


def measure(options):
    officer, reviewer = new_user(), new_user(Role.REVIEWER)
    documents = example_document(find_sheet("afforestation")), plantation(MAX_ROWS)
    with server() as running:
        browser = Browser(running, reviewer)

        def time_approval(document):
            revision = make_submitted(make_project(officer), document).latest_revision
            form = {"data": {"action": "approve"}, "allow_redirects": False}
            address = revision.get_absolute_url()
            seconds = stopwatch(lambda: Visitor.request(browser, "POST", address, **form))
            wait_until(lambda: revision.pdfs.count() == 2)  # so that it slows no later turn
            return seconds

        turns = [list(map(time_approval, documents)) for _ in range(options.repeats + 1)]
    example, largest = (median(times) for times in zip(*turns[1:], strict=True))
    yield ratio(f"Approving {MAX_ROWS} strata, against the example", largest, example, 3)
