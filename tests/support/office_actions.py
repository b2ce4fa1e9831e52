"""What people do in an office, done both to the application and to `office_model`.

Each action comes with a function that lists the arguments that the model allows now. It returns
the project that it touched, if there is one.
"""

from collections import namedtuple
from itertools import product

import pytest
from django.core.exceptions import ValidationError

from projects import workflow
from projects.accounts import administration
from projects.errors import NotAllowedError
from projects.workflow import copies, handovers
from tests.support import records
from tests.support.office_model import Component, Project, Report
from tests.support.plants import gas_plant

YEARS = (2024, 2025)
SIZES = (1, 7, 30, -2)
MOST_PROJECTS, MOST_COMPONENTS = 6, 10
ACTIONS = {}
Action = namedtuple("Action", "act options weight")


def action(options, weight=1):
    def register(act):
        ACTIONS[act.__name__] = Action(act, lambda office: list(options(office)), weight)
        return act

    return register


def plant(size):
    """A negative size is a plant that gets less efficient."""
    return gas_plant(size * 1000) if size > 0 else gas_plant(-size * 1000, before=50, after=25)


def reason(*projects):
    """People name the projects that they act on."""
    return "For " + " and ".join(each.name for each in projects)


def writers(office):
    return office.active("officer", "reviewer")


def administrator(office):
    return office.active("administrator")[0].row


def editable(office):
    return [(m, p) for p in office.projects if not p.cancelled for m in office.members(p)]


def own(office, *states):
    return [
        (member, each)
        for member, project in editable(office)
        for each in office.components
        if each.project is project and each.state in states
    ]


def decidable(office):
    return [(reviewer, each) for each in office.waiting() for reviewer in office.deciders(each)]


def new_projects(office):
    if len(office.projects) < MOST_PROJECTS:
        yield from product(writers(office), office.active("reviewer"), YEARS, (False, True))


@action(new_projects)
def create_project(office, owner, reviewer, year, confidential):
    name = f"Codename{len(office.projects)}"  # all alike, so that pages list them as duplicates
    project = Project(name, year, {owner}, {reviewer}, confidential)
    details = {"name": name, "reference": name, "fiscal_year": year, "confidential": confidential}
    project.row = records.make_project(owner.row, reviewers=[reviewer.row], **details)
    office.projects.append(project)
    return project


def with_room(office):
    return editable(office) if len(office.components) < MOST_COMPONENTS else []


def new_component(office, project, size, authors):
    title = f"{project.name} unit {len(office.components)}"
    office.components.append(Component(title, project, size, authors))
    return office.components[-1]


@action(lambda office: ((*each, size) for each in with_room(office) for size in SIZES))
def create_draft(office, member, project, size):
    made = new_component(office, project, size, {member})
    made.row = records.make_draft(project.row, plant(size), by=member.row, title=made.title)
    return project


def copyable(office):
    for (member, project), original in product(with_room(office), office.components):
        if member.sees(original.project) and project.confidential >= original.project.confidential:
            yield member, original, project


@action(copyable)
def copy(office, member, original, project):
    made = new_component(office, project, original.size, {member, *original.authors})
    original.row.refresh_from_db()
    project.row.refresh_from_db()
    made.row = copies.copy(member.row, original.row, project.row, made.title)
    original.project.contacts.add(project)
    project.contacts.add(original.project)
    return project


@action(lambda office: ((*e, size) for e in own(office, "approved", "returned") for size in SIZES))
def revise(_office, member, component, size):
    if component.state == "approved":
        workflow.reopen(member.row, component.row)
        component.state = "draft"
    if size != component.size:
        component.row.refresh_from_db()
        workflow.save_draft(member.row, component.row, plant(size), lock=component.row.lock)
        component.size = size
        component.authors.add(member)
    return component.project


@action(lambda office: own(office, "draft", "returned"), weight=5)
def submit(_office, member, component):
    component.row.refresh_from_db()
    warnings = workflow.calculate_draft(component.row).warnings
    reasons = {workflow.reason_key(each.input, each.code): "Checked." for each in warnings}
    note, lock = reason(component.project), component.row.lock
    revision = workflow.submit(member.row, component.row, lock=lock, reasons=reasons, note=note)
    component.revisions.append(revision)
    component.state = "submitted"
    component.authors.add(member)
    return component.project


@action(lambda office: own(office, "submitted"))
def withdraw(_office, member, component):
    workflow.withdraw(member.row, component.revisions[-1])
    component.state = "draft"
    return component.project


@action(decidable, weight=2)
def send_back(_office, reviewer, component):
    workflow.return_for_correction(reviewer.row, component.revisions[-1], reason(component.project))
    component.state = "returned"
    return component.project


@action(decidable, weight=6)
def approve(_office, reviewer, component):
    workflow.approve(reviewer.row, component.revisions[-1], reason(component.project))
    component.state, component.in_force = "approved", (component.revisions[-1], component.size)
    return component.project


@action(
    lambda office: ((r, c) for c in office.components if c.in_force for r in office.deciders(c))
)
def revoke(_office, reviewer, component):
    workflow.revoke(reviewer.row, component.in_force[0], reason(component.project))
    component.in_force = None
    if component.state == "approved":
        component.state = "draft"
    return component.project


@action(editable)
def cancel(_office, member, project):
    workflow.cancel_project(member.row, project.row, reason(project))
    project.cancelled = True
    return project


@action(lambda o: ((m, p) for p in o.projects if p.cancelled for m in o.members(p)), weight=2)
def reinstate(_office, member, project):
    workflow.reinstate_project(member.row, project.row, reason(project))
    project.cancelled = False
    return project


@action(editable)
def move_year(_office, member, project):
    [project.year] = set(YEARS) - {project.year}
    workflow.update_project(member.row, project.row, fiscal_year=project.year, reason="Signed.")
    return project


@action(lambda office: (e for e in editable(office) if not e[1].confidential), weight=2)
def make_confidential(_office, member, project):
    workflow.update_project(member.row, project.row, confidential=True, reason=reason(project))
    project.confidential = True
    return project


@action(lambda office: (each for each in editable(office) if each[1].confidential))
def make_open(_office, member, project):
    workflow.update_project(member.row, project.row, confidential=False, reason=reason(project))
    project.confidential = False
    return project


def linkable(office):
    for (member, later), earlier in product(editable(office), office.projects):
        is_free = not (later.replaces or later.asks_to_replace)
        if is_free and member.sees(earlier) and office.can_link(later, earlier):
            yield member, later, earlier


@action(linkable, weight=3)
def name_earlier_phase(_office, member, later, earlier):
    why = reason(later, earlier)
    workflow.update_project(member.row, later.row, replaces=earlier.row, reason=why)
    if member in earlier.members:
        later.replaces = earlier
    else:
        later.asks_to_replace = earlier
        with pytest.raises(NotAllowedError):
            workflow.accept_later_phase(member.row, earlier.row, later.row)
    later.contacts.add(earlier)
    earlier.contacts.add(later)
    return later


def speaking_for(office, project):
    return office.members(project) + [p for p in office.active("office") if p.sees(project)]


def requests(office):
    for later in office.projects:
        if (earlier := later.asks_to_replace) and office.can_link(later, earlier):
            yield from ((person, later, earlier) for person in speaking_for(office, earlier))


@action(requests, weight=4)
def accept_phase(_office, person, later, earlier):
    why = reason(*filter(person.sees, (later, earlier)))
    workflow.accept_later_phase(person.row, earlier.row, later.row, why)
    later.replaces, later.asks_to_replace = earlier, None
    return later


def links(office):
    for later in office.projects:
        if earlier := later.replaces or later.asks_to_replace:
            yield from ((person, earlier, later) for person in speaking_for(office, earlier))
            if later is not (earlier.replaces or earlier.asks_to_replace):
                yield from ((person, later, earlier) for person in speaking_for(office, later))


@action(links)
def unlink_phases(_office, person, project, other):
    why = reason(*filter(person.sees, (project, other)))
    workflow.unlink_phases(person.row, project.row, other.row, why)
    later = other if project in (other.replaces, other.asks_to_replace) else project
    later.replaces = later.asks_to_replace = None
    return later


def teams(office):
    reviewers = [set(), *({each} for each in office.active("reviewer"))]
    for (member, project), colleague, chosen in product(
        editable(office), writers(office), reviewers
    ):
        yield member, project, {member, colleague}, chosen


@action(teams)
def set_people(_office, member, project, members, reviewers):
    rows = {"members": [p.row for p in members], "reviewers": [p.row for p in reviewers]}
    workflow.set_people(member.row, project.row, **rows)
    project.members, project.reviewers = members, reviewers
    return project


def heirs(office, kind, candidates):
    return [
        (person, heir)
        for person, heir in product(office.people, candidates)
        if person is not heir and office.movable(person, kind)
    ]


@action(lambda office: heirs(office, "members", writers(office)))
def hand_over_projects(office, person, heir):
    handovers.hand_over(administrator(office), person.row, successor=heir.row)
    for project in office.movable(person, "members"):
        project.members = project.members - {person} | {heir}


@action(lambda office: heirs(office, "reviewers", office.active("reviewer")))
def hand_over_reviews(office, person, heir):
    """Refused as a whole if it would leave a waiting review with nobody."""
    before = {project: project.reviewers for project in office.movable(person, "reviewers")}
    for project in before:
        project.reviewers = project.reviewers - {person} | {heir}
    if all(office.deciders(each) for each in office.waiting() if each.project in before):
        handovers.hand_over(administrator(office), person.row, reviewer=heir.row)
        return
    with pytest.raises(ValidationError, match="nobody could review it"):
        handovers.hand_over(administrator(office), person.row, reviewer=heir.row)
    for project, reviewers in before.items():
        project.reviewers = reviewers


@action(lambda office: product(writers(office)))
def deactivate(office, person):
    handovers.deactivate(administrator(office), person.row)
    person.row.refresh_from_db()
    person.active, person.client = False, None


@action(lambda office: product(each for each in office.people if not each.active), weight=4)
def reactivate(office, person):
    administration.reactivate(administrator(office), person.row)
    person.row.refresh_from_db()
    person.active = True


def orphans(office):
    found = (each for each in office.projects if each.confidential and not office.members(each))
    return product(found, writers(office))


@action(orphans, weight=4)
def name_successor(office, project, heir):
    handovers.name_successor(administrator(office), project.row, heir.row)
    project.members, project.reviewers = {heir}, project.reviewers - project.members
    return project


def closable(office, *, again):
    for year, restricted in product(YEARS, (False, False, True)):
        latest = office.latest_report(year)
        if bool(latest) == again and office.lines(year) != (latest.lines if latest else {}):
            yield year, restricted


@action(lambda office: closable(office, again=False), weight=3)
def close(office, year, restricted):
    row = workflow.close_year(office.active("office")[0].row, year, restricted=restricted)
    office.reports.append(Report(year, office.lines(year), restricted, row))


@action(lambda office: closable(office, again=True), weight=2)
def restate(office, year, restricted):
    close(office, year, restricted)
