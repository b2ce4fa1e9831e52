"""Take the demo's projects through the real workflow."""

from django.db import transaction
from django.utils import timezone, translation

from methodologies.examples import example_document
from methodologies.sheets import find_sheet
from projects import mail, workflow
from projects.accounts.models import User
from projects.accounts.roles import Role
from projects.demo.people import create_demo_users
from projects.demo.plans import PLANS, Component, Plan
from projects.models import Calculation, Project, Revision, State
from projects.states import Action
from projects.workflow import comments
from projects.workflow.closing import freeze_year
from projects.workflow.copies import start_evaluation
from projects.workflow.decisions import decide
from projects.workflow.evidence import attach

SEE_COMMENT = {
    "en": "One point is open. Please answer my comment and submit again.",
    "ja": "確認したい点が1件あります。コメントに回答のうえ、再提出してください。",
}
ANSWER = "Confirmed with the executing agency."
REASON = "Checked against the feasibility study, and confirmed with the executing agency."
NEW_SHARE = "A co-financier has joined, and pays for the tree nurseries."


@transaction.atomic
def load_demo() -> None:
    users = create_demo_users()
    with mail.muted():
        for number, plan in enumerate(PLANS, start=1):
            _load_project(number, plan, users[Role.OFFICER], users[Role.REVIEWER])
        _close_a_year(users[Role.OFFICE], users[Role.OFFICER])


def _close_a_year(office: User, officer: User) -> None:
    """Close one fiscal year without storing its files, then amend a project in it."""
    project = Project.objects.filter(archived=False).earliest("fiscal_year")
    freeze_year(office, project.fiscal_year)
    workflow.update_project(officer, project, jica_share=85, reason=NEW_SHARE)


def _load_project(number: int, plan: Plan, officer: User, reviewer: User) -> None:
    project = workflow.create_project(
        officer,
        name=plan.name,
        country=find_sheet(plan.components[0].sheet).example.country,
        reference=f"DEMO-{number:02}",
        assistance=plan.assistance,
        fiscal_year=timezone.localdate().year - plan.years_ago,
        description=plan.description,
        confidential=plan.confidential,
        jica_share=plan.jica_share,
    )
    workflow.set_people(officer, project, members=[officer], reviewers=[reviewer])
    for component in plan.components:
        _load_component(project, component, officer, reviewer)
    if plan.archived:
        workflow.archive_project(officer, project)


def _load_component(project: Project, component: Component, officer: User, reviewer: User) -> None:
    language = "en" if component.title.isascii() else "ja"
    with translation.override(language):
        example = example_document(find_sheet(component.sheet))
    document = {**example, "country": project.country.code}
    if document.get("years", 1) > 1:
        document.setdefault("first_year", project.fiscal_year + 3)
    calculation = workflow.create_calculation(officer, project, document, title=component.title)
    if path := component.evidence:
        table = f"Fictional evidence of the demo\n{path},{document['inputs'][path]['value']}\n"
        attach(officer, calculation, "feasibility-study-extract.csv", table.encode(), path)
    if component.state is State.DRAFT:
        return
    revision = _submit(officer, calculation)
    if comment := component.returned_with:
        thread = comments.open_thread(reviewer, calculation, comment, component.queried, revision)
        workflow.return_for_correction(reviewer, revision, SEE_COMMENT[language])
        if component.state is State.RETURNED:
            return
        comments.reply(officer, thread, ANSWER)
        revision = _submit(officer, calculation, ANSWER)
        comments.set_resolved(reviewer, thread, resolved=True)
    if component.state is State.APPROVED:
        _approve(reviewer, revision)
    if component.measured:
        calculation.refresh_from_db()
        evaluation = start_evaluation(officer, calculation, document.get("years", 1))
        for key, value in component.measured.items():
            document["inputs"][key]["value"] = value
        workflow.save_draft(officer, evaluation, document, lock=evaluation.lock)
        _approve(reviewer, _submit(officer, evaluation))


def _approve(reviewer: User, revision: Revision) -> None:
    """Approve without storing PDFs, to keep the first start quick."""
    decide(reviewer, Action.APPROVE, revision)


def _submit(officer: User, calculation: Calculation, note: str = "") -> Revision:
    calculation.refresh_from_db()
    warnings = workflow.calculate_draft(calculation).warnings
    reasons = {workflow.reason_key(warning.input, warning.code): REASON for warning in warnings}
    return workflow.submit(officer, calculation, lock=calculation.lock, reasons=reasons, note=note)
