"""Random office histories, checked against `office_model` after each step.

The model chooses who does what, so the application must accept each action. OFFICE_HISTORIES and
OFFICE_SEED give a longer or another run, and `-s` prints what it reached.
"""

import os
from collections import Counter
from random import Random

import pytest
from django.core import mail
from django.db import transaction
from django.test import TestCase
from hypothesis import HealthCheck, Phase, note, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from projects.permissions import review_queue
from projects.queries.closing.reports import years
from projects.queries.stranded import stranded_for, stranded_reviews
from tests.support import office_actions as actions
from tests.support import office_pages as pages
from tests.support.office_model import Office, Person
from tests.support.users import make_user

HISTORIES = int(os.environ.get("OFFICE_HISTORIES", "2"))
SEED = int(os.environ.get("OFFICE_SEED", "1"))
STEPS = 60
SAMPLED = 2
"""How many pages and files are read at random after each step, besides those that it touched."""

PEOPLE = {
    "Ann": "officer",
    "Ben": "officer",
    "Rei": "reviewer",
    "Sam": "reviewer",
    "Ada": "administrator",
    "Cleo": "office",
    "Aud": "auditor",
}
STATES = (
    "a replaced phase",
    "a confidential phase of an open one",
    "a reported project that became confidential",
    "a restricted report",
    "a stranded review",
)
RARE = {"name_successor", "a confidential phase of an open one"}
"""A short run must reach every action and state but these."""


def near(tonnes):
    return pytest.approx(tonnes, abs=1e-6)


class Histories(RuleBasedStateMachine):
    def __init__(self, reached):
        super().__init__()
        self.reached = reached
        self.savepoint = transaction.savepoint()
        people = [Person(n, role, make_user(role, full_name=n)) for n, role in PEOPLE.items()]
        self.office = Office(people)
        self.touched = None
        self.untried = set(actions.ACTIONS)

    def teardown(self):
        transaction.savepoint_rollback(self.savepoint)

    @initialize(chance=st.randoms(use_true_random=True))
    def open_three_projects(self, chance):
        """Two are approved, so that there is soon something to close, link and revoke."""
        self.reached["histories"] += 1
        # Apart, so that reading one more page does not change the history.
        self.chance, self.reading = chance, Random(chance.random())
        office = self.office
        ann, ben, rei, sam = actions.writers(office)
        for owner, reviewer, size in (ann, rei, 30), (ben, sam, 7), (ann, sam, 1):
            project = actions.create_project(office, owner, reviewer, 2025, False)
            actions.create_draft(office, owner, project, size)
            actions.submit(office, owner, office.components[-1])
        for component, reviewer in zip(office.components, (rei, sam), strict=False):
            actions.approve(office, reviewer, component)

    @rule()
    def act(self):
        """One rule draws among the possible actions by weight, and favours those not yet tried.

        With a rule for each, Hypothesis turns most of them off for a whole history and repeats
        earlier choices, so a short run seldom gets far.
        """
        options = {name: each.options(self.office) for name, each in actions.ACTIONS.items()}
        possible = [name for name in options if options[name]]
        weights = [actions.ACTIONS[n].weight * (4 if n in self.untried else 1) for n in possible]
        [name] = self.chance.choices(possible, weights)
        arguments = self.chance.choice(options[name])
        self.untried.discard(name)
        note(f"  {name}{arguments}")
        mail.outbox.clear()
        with TestCase.captureOnCommitCallbacks(execute=True):
            self.touched = actions.ACTIONS[name].act(self.office, *arguments)
        self.reached.update([name, "steps", *self.states()])

    def states(self):
        office = self.office
        standing = [c for c in office.components if c.in_force and not c.project.cancelled]
        links = [(each, each.replaces) for each in office.projects if each.replaces]
        lines = [line for report in office.reports for line in report.lines.items()]
        found = (
            standing != office.counted(),
            any(later.confidential and not earlier.confidential for later, earlier in links),
            any(each.project.confidential and not then for each, (*_, then) in lines),
            any(report.restricted for report in office.reports),
            not all(map(office.deciders, office.waiting())),
        )
        return [state for state, holds in zip(STATES, found, strict=True) if holds]

    @invariant()
    def the_portfolio_is_the_models_sum(self):
        office = self.office
        reader = self.reading.choice(office.active())
        seen = [each.tonnes for each in office.counted() if reader.sees(each.project)]
        overall = pages.get(reader, "/api/v1/portfolio").json()["overall"]
        assert (overall["components"], overall["reduction"]) == (len(seen), near(sum(seen)))
        complete = {y.fiscal_year: y.reduction_today for y in years(office.active("office")[0].row)}
        for year in actions.YEARS:
            tonnes = sum(each.tonnes for each in office.lines(year))
            assert complete.get(year, 0) == near(tonnes)

    @invariant()
    def each_bridge_adds_up(self):
        """From each year's last report to today; and within its last report and one other."""
        office = self.office
        latest = list(filter(None, map(office.latest_report, actions.YEARS)))
        for report in latest:
            self.check_changes_since(report)
        for report in {*office.reports[-1:], *self.sample(office.reports, 1)}:
            reader = office.active(*pages.OVERSEERS)[0]
            self.check_report(report, reader if report.restricted else office.active()[0])

    def check_changes_since(self, report):
        route = f"/api/v1/reports/{report.row.pk}/changes"
        bridge = pages.get(self.office.active("auditor")[0], route).json()
        then, now = report.lines, self.office.lines(report.year)
        expected = {}
        for each in then | now:
            if then.get(each) != now.get(each):
                title = "" if each.project.confidential else each.title
                change = now.get(each, [0])[0] - then.get(each, [0])[0]
                expected[title] = expected.get(title, 0) + change
        assert {each["title"]: each["change"] for each in bridge} == near(expected)
        assert all(m["causes"] or m["withheld_causes"] for m in bridge if m["project_id"]), bridge

    def check_report(self, report, reader):
        shown = self.read(reader, f"/api/v1/reports/{report.row.pk}").json()
        assert shown["reduction"] == shown["overall"]["reduction"] == near(report.tonnes)
        earlier = [
            each
            for each in self.office.reports[: self.office.reports.index(report)]
            if each.year == report.year and (reader.role in pages.OVERSEERS or not each.restricted)
        ]
        if earlier:
            change = sum(each["change"] for each in shown["bridge"])
            assert shown["restates_id"] == earlier[-1].row.pk
            assert earlier[-1].tonnes + change == near(report.tonnes)
        else:
            assert (shown["restates_id"], shown["bridge"]) == (None, [])

    @invariant()
    def no_mail_names_a_confidential_project(self):
        for message in mail.outbox:
            text = f"{message.subject}\n{message.body}"
            assert [name for name in self.office.secrets() if name in text] == [], text
            self.reached["mails"] += 1

    @invariant()
    def no_outsider_reads_a_confidential_name(self):
        """One outsider reads the open projects near the one that was touched, and a sample."""
        office, touched = self.office, self.touched
        outsiders = [each for each in office.active() if office.secrets(each)]
        reader = next(iter(self.sample(outsiders, 1)), None)
        if reader is None:
            return
        addresses = self.sample(list(pages.all_addresses(office, reader)), SAMPLED)
        nearby = {touched, *touched.contacts, *touched.earlier_phases} if touched else set()
        if not all(map(reader.sees, nearby)):
            for project in office.projects:
                if project in nearby and reader.sees(project):
                    addresses += pages.project_addresses(office, project, reader)
            for report in office.reports[-1:]:
                addresses += pages.report_addresses(report, reader)
            addresses.append("/")
        for address in addresses:
            self.read(reader, address)

    @invariant()
    def each_waiting_review_is_in_a_queue_or_flagged(self):
        office = self.office
        for reviewer in office.active("reviewer"):
            expected = {c.row.pk for c in office.waiting() if reviewer in office.deciders(c)}
            assert set(review_queue(reviewer.row).values_list("pk", flat=True)) == expected
        stranded = [each for each in office.waiting() if not office.deciders(each)]
        assert set(stranded_reviews()) == {each.row for each in stranded}
        for each in stranded:
            told = office.members(each.project) or office.active("administrator")
            shown = stranded_for(told[0].row)
            assert each.row in shown.calculations or each.project.row.pk in shown.hidden_projects

    def read(self, reader, address):
        response = pages.get(reader, address)
        text = pages.text_of(response)
        leaks = [name for name in self.office.secrets(reader) if name in text]
        assert leaks == [], f"{reader} reads this at {address}"
        self.reached["pages and files"] += 1
        return response

    def sample(self, items, most):
        return self.reading.sample(items, min(most, len(items)))


@pytest.fixture
def pdfs_as_html(monkeypatch):
    """Printing takes seconds and adds no text, so a PDF is here the HTML that it prints from."""
    monkeypatch.setattr("methodologies.presentation.printer.print_html", str.encode)
    monkeypatch.setattr(
        "projects.pdf.rendering.join_pdfs",
        lambda parts, title: b"".join([title.encode(), *(n.encode() + pdf for n, pdf in parts)]),
    )


def test_random_office_histories(db, pdfs_as_html, caplog):
    caplog.set_level("WARNING")
    reached = Counter()
    run_state_machine_as_test(
        seed(SEED)(lambda: Histories(reached)),
        settings=settings(
            max_examples=HISTORIES,
            stateful_step_count=STEPS,
            phases=[Phase.generate],
            deadline=None,
            database=None,
            suppress_health_check=list(HealthCheck),
        ),
    )
    print(dict(sorted(reached.items())))  # noqa: T201
    assert [each.message for each in caplog.records if each.exc_info] == []  # of mail or files
    missed = {*actions.ACTIONS, *STATES} - reached.keys()
    assert missed <= (RARE if HISTORIES < 10 else set())
