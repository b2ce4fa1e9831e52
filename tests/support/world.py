"""One of everything that an address can name, and a person in each role."""

from dataclasses import replace

from django.conf import settings
from django.test import Client

from methodologies.factors.editions import current_editions, load_edition
from projects import workflow
from projects.accounts import links
from projects.accounts.models import Role
from projects.models import Project
from projects.workflow.closing import freeze_year
from projects.workflow.comments import open_thread
from projects.workflow.editions import Origin, propose
from projects.workflow.evidence import attach
from tests.support.api import bearer
from tests.support.evidence import pdf
from tests.support.factors import publish_change
from tests.support.records import (
    SHEET,
    make_approved,
    make_draft,
    make_project,
    make_submitted,
    power_plant,
)
from tests.support.sign_in import sign_in
from tests.support.users import make_user

ROLES = {
    "staff": Role.OFFICER,
    "member": Role.OFFICER,
    "reviewer": Role.REVIEWER,
    "assigned": Role.REVIEWER,
    "administrator": Role.ADMINISTRATOR,
    "office": Role.OFFICE,
    "auditor": Role.AUDITOR,  # a member of the ordinary project from before they became one
    "deactivated": Role.REVIEWER,  # a member and an assigned reviewer, with a session and a token
}
SECRETS = ("Hidden Valley", "1,283,766", "1283766")
"""The confidential project's name, and the reduction that 4,320,000 MWh a year give it."""


class World:
    def __init__(self, further_roles=()):
        self.people = {name: make_user(role) for name, role in ROLES.items()}
        self.people |= {role: make_user(role) for role in further_roles}
        self.ordinary = self._project("Meghna", power_plant())
        Project.objects.get(name="Meghna").members.add(self.people["auditor"])
        self.confidential = self._project(
            SECRETS[0], power_plant(generation=4_320_000), confidential=True
        )
        self.sessions = {name: _session(person) for name, person in self.people.items()}
        self.tokens = {name: bearer(person) for name, person in self.people.items()}
        self.general = self._general()
        self.people["deactivated"].is_active = False
        self.people["deactivated"].save()

    def _project(self, name, document, **particulars):
        """The arguments of an address, by what they name."""
        member, assigned, gone = (self.people[n] for n in ("member", "assigned", "deactivated"))
        project = make_project(
            member, members=[gone], reviewers=[assigned, gone], name=name, **particulars
        )
        draft = make_draft(project, document, title=name)
        submitted = make_submitted(project, document, title=name)
        approved, reopened = (
            make_approved(project, document, title=name, reviewer=assigned) for _ in range(2)
        )
        workflow.reopen(member, reopened)
        alternative = make_approved(project, document, alternative_to=approved, reviewer=assigned)
        later = make_project(name="Later phase", reference="")
        Project.objects.filter(pk=later.pk).update(asks_to_replace=project)
        return {
            "project": [project.pk],
            "request": [project.pk, later.pk],
            "project+stage": [project.pk, "appraisal"],
            "draft": [draft.pk],
            "approved": [approved.pk],
            "reopened": [reopened.pk],
            "alternative": [alternative.pk],
            "revision": [submitted.latest_revision_id],
            "in-force": [approved.approved_revision_id],
            "printed-address": [approved.approved_revision.public_id],
            "thread": [open_thread(assigned, draft, name).pk],
            "file": [attach(member, draft, "study.pdf", pdf()).pk],
        }

    def _general(self):
        publish_change("fuels", "natural_gas", co2_factor=57_000.0)
        stored = current_editions().get(table_key="fuels")
        edition = replace(load_edition(stored), name="Proposed")
        administrator = self.people["administrator"]
        proposal = propose(administrator, edition, based_on=stored, reason="New", origin=Origin())
        orphan = make_project(self.people["deactivated"], name=SECRETS[0], confidential=True)
        invited = make_user(password=None)
        report = freeze_year(self.people["office"], 2025)
        return {
            "-": [],
            "fiscal-year": [2025],
            "report": [report.pk],
            "report+xlsx": [report.pk, "xlsx"],
            "user": [invited.pk],
            "orphan": [orphan.pk],
            "invitation": [links.invitation_link(invited).split("/")[-2]],
            "spent-link": ["spent"],
            "reset-key": ["0", "spent"],
            "no-provider": ["none"],
            "token": [self.people["member"].api_tokens.get().pk],
            "sheet": [SHEET],
            "sheet+version": [SHEET, "1.0"],
            "table": ["fuels"],
            "edition": ["fuels", stored.number],
            "edition+csv": ["fuels", stored.number, "csv"],
            "upload": [proposal.pk],
            "csv": ["csv"],
        }

    def client(self, role, *, by_token):
        """A new one each time, so that signing out or a message does not carry over."""
        if role == "anonymous":
            return Client()
        if by_token:
            return Client(headers=self.tokens[role])
        client = Client()
        client.cookies[settings.SESSION_COOKIE_NAME] = self.sessions[role]
        return client


def _session(person):
    """With the password, since some pages want it to have been given a moment ago."""
    client = Client()
    sign_in(client, person)
    return client.session.session_key
