"""Closing a year while others write, each on a PostgreSQL connection of its own."""

import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Event

import pytest
from django.db import connection, transaction

from projects.accounts.models import Role
from projects.queries.closing.lines import current_lines
from projects.queries.closing.movements import movements_since
from projects.queries.closing.totals import report_totals
from projects.reporting.models import Report
from projects.states import Action
from projects.workflow import closing
from projects.workflow.closing import freeze_year
from projects.workflow.decisions import decide
from tests.projects.workflow.test_concurrency import race
from tests.support.databases import rows
from tests.support.plants import gas_plant
from tests.support.records import make_project, make_submitted
from tests.support.users import make_user

pytestmark = pytest.mark.django_db(transaction=True)

EACH = 403.92
"""The yearly tonnes of a plant of 1,000 MWh."""


@pytest.fixture
def office(project):
    return make_user(Role.OFFICE)


def waiting(reviewer, count):
    """Approvals that are ready to run, every third of them in a confidential project."""
    projects = (make_project(confidential=n % 3 == 2, reviewers=[reviewer]) for n in range(count))
    revisions = [make_submitted(each, gas_plant(1_000)).latest_revision for each in projects]
    return [partial(decide, reviewer, Action.APPROVE, revision) for revision in revisions]


def on_own_connection(act):
    try:
        return act()
    finally:
        connection.close()


def until_blocked(future):
    while not future.done() and not rows("SELECT 1 FROM pg_locks WHERE NOT granted"):
        time.sleep(0.01)


def assert_consistent(report, approved):
    """Its lines make its totals, and each other approval is a change since, with its cause."""
    totals, lines = report_totals(report), report.lines + report.withheld_lines
    assert totals.overall.components == len(lines)
    assert totals.confidential.components == len(report.withheld_lines)
    for total in (report.reduction, sum(each.reduction for each in totals.by_sector)):
        assert total == pytest.approx(EACH * len(lines))
    since = movements_since(report, current_lines(2025))
    assert report.reduction + sum(each["change"] for each in since) == pytest.approx(
        EACH * approved
    )
    assert all(len(each["causes"]) == 1 for each in since if each["project_id"])


def test_an_approval_under_way_is_waited_for_and_counted(office, reviewer):
    [approve], approved, commit = waiting(reviewer, 1), Event(), Event()

    @transaction.atomic
    def approve_slowly():
        approve()
        approved.set()
        commit.wait(30)

    with ThreadPoolExecutor(2) as pool:
        pool.submit(on_own_connection, approve_slowly)
        assert approved.wait(30)
        closed = pool.submit(on_own_connection, partial(freeze_year, office, 2025))
        until_blocked(closed)
        commit.set()
    assert closed.result().reduction == pytest.approx(EACH)
    assert closed.result().noted[0] == {
        "label": {"en": "Awaiting review", "ja": "審査待ち"},
        "count": 0,
    }


def test_an_approval_between_the_lines_and_the_totals_comes_after(office, reviewer, monkeypatch):
    [before, approve], frozen_totals = waiting(reviewer, 2), closing.frozen_totals
    before()
    with ThreadPoolExecutor(1) as pool:

        def interrupted(fiscal_year):
            until_blocked(pool.submit(on_own_connection, approve))
            return frozen_totals(fiscal_year)

        monkeypatch.setattr(closing, "frozen_totals", interrupted)
        report = freeze_year(office, 2025)
    assert report.reduction == pytest.approx(EACH)
    assert_consistent(report, approved=2)


def test_many_approvals_and_closings_at_once(office, reviewer):
    first, *others = waiting(reviewer, 6)
    first()  # an empty year cannot be closed
    race(*others, *[partial(freeze_year, office, 2025)] * 3)
    reports = list(Report.objects.order_by("number"))
    assert [report.restates for report in reports] == [None, *reports[:-1]]
    for report in reports:
        assert_consistent(report, approved=6)
