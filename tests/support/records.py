"""Builders of projects and of calculations in each state, through the real workflow."""

from django.test import TestCase

from methodologies.examples import example_document
from methodologies.sheets import find_sheet
from projects import mail, workflow
from projects.accounts.models import Role
from projects.states import Action
from projects.workflow.decisions import decide
from tests.support.users import make_user

SHEET = "power-efficiency"
REASON = "Confirmed with the executing agency."


def make_project(owner=None, *, members=(), reviewers=(), **particulars):
    """`owner`, a new officer by default, is its first member."""
    defaults = {
        "name": "Meghna Power Station Renewal",
        "country": "BD",
        "reference": "BD-P100",
        "assistance": "loan",
        "fiscal_year": 2025,
    }
    project = workflow.create_project(owner or make_user(Role.OFFICER), **defaults | particulars)
    project.members.add(*members)
    project.reviewers.add(*reviewers)
    return project


def owner_of(project):
    return project.members.earliest("pk")


def example(key=SHEET, version=None):
    """A sheet's worked example, as a document of the caller's own."""
    return example_document(find_sheet(key, version))


def power_plant(**inputs):
    """1,800,000 MWh a year on natural gas, from 31% to 57%: 534,903 t CO2e a year."""
    figures = {"generation": 1_800_000, "baseline_efficiency": 31, "project_efficiency": 57}
    sourced = {
        name: {"value": value, "source": "project", "note": "Feasibility study, table 4"}
        for name, value in (figures | inputs).items()
    }
    return {**example(), "inputs": {"fuel": "natural_gas", **sourced}}


def make_draft(project=None, document=None, *, by=None, **options):
    """`document` defaults to the example of SHEET; `options` are those of create_calculation."""
    project = project or make_project(by)
    author = by or owner_of(project)
    return workflow.create_calculation(author, project, document or example(), **options)


def submit(calculation, *, by=None):
    """Submit with a reason for every warning, and give the revision."""
    calculation.refresh_from_db()
    warnings = workflow.calculate_draft(calculation).warnings
    reasons = {workflow.reason_key(warning.input, warning.code): REASON for warning in warnings}
    with mail.muted():
        revision = workflow.submit(
            by or owner_of(calculation.project), calculation, lock=calculation.lock, reasons=reasons
        )
    calculation.refresh_from_db()
    return revision


def approve(calculation, *, by=None, pdfs=False):
    """Approve the submitted revision, and give it. PDFs take seconds, so ask if you need them."""
    calculation.refresh_from_db()
    if by is None:
        by = make_user(Role.REVIEWER)
        if calculation.project.confidential:
            calculation.project.reviewers.add(by)
    with mail.muted():
        if pdfs:
            with TestCase.captureOnCommitCallbacks(execute=True):
                workflow.approve(by, calculation.latest_revision)
        else:
            decide(by, Action.APPROVE, calculation.latest_revision)
    calculation.refresh_from_db()
    return calculation.approved_revision


def make_submitted(project=None, document=None, *, by=None, **options):
    calculation = make_draft(project, document, by=by, **options)
    submit(calculation, by=by)
    return calculation


def make_approved(project=None, document=None, *, reviewer=None, pdfs=False, **options):
    calculation = make_submitted(project, document, **options)
    approve(calculation, by=reviewer, pdfs=pdfs)
    return calculation


def sourced(value, source="project", **parts):
    return {"value": value, "source": source, "note": "Plant records", **parts}


def fuel_switch(*fuels):
    """A plant that burnt these (fuel, tonnes a year), and now burns natural gas."""
    document = example("power-fuel-switch")
    rows = [{"fuel": fuel, "amount": sourced(amount)} for fuel, amount in fuels]
    return {**document, "inputs": {**document["inputs"], "baseline_fuels": rows}}


def save(calculation, document):
    """Save the draft as its project's first member."""
    calculation.refresh_from_db()
    workflow.save_draft(owner_of(calculation.project), calculation, document, lock=calculation.lock)
    calculation.refresh_from_db()


def send_back(calculation, comment="Please check the figures."):
    calculation.refresh_from_db()
    decide(make_user(Role.REVIEWER), Action.RETURN, calculation.latest_revision, comment)
    calculation.refresh_from_db()
