"""What an office should hold, by the rules in docs/review.md and docs/portfolio.md.

It uses none of the application's rules or queries. `row` is only the object to act on.
"""

from dataclasses import dataclass, field

TONNES = 403.92
"""What 1,000 MWh a year save at `plants.gas_plant`."""


@dataclass(eq=False)
class Person:
    name: str
    role: str
    row: object
    active: bool = True
    client: object = None  # while signed in

    def __repr__(self):
        return self.name

    def sees(self, project):
        return not project.confidential or self in project.members | project.reviewers


@dataclass(eq=False)
class Project:
    name: str  # one word, which its reference, its components and its reasons repeat
    year: int
    members: set
    reviewers: set
    confidential: bool
    row: object = None
    cancelled: bool = False
    replaces: "Project | None" = None
    asks_to_replace: "Project | None" = None
    contacts: set = field(default_factory=set)  # those it was ever linked to or copied to or from

    def __repr__(self):
        return self.name

    @property
    def earlier_phases(self):
        return [self.replaces, *self.replaces.earlier_phases] if self.replaces else []


@dataclass(eq=False)
class Component:
    title: str
    project: Project
    size: int  # of the draft, in thousands of MWh
    authors: set
    row: object = None
    state: str = "draft"
    revisions: list = field(default_factory=list)
    in_force: tuple | None = None  # the approved revision and its size

    def __repr__(self):
        return self.title

    @property
    def tonnes(self):
        return self.in_force[1] * TONNES


@dataclass(eq=False)
class Report:
    year: int
    lines: dict  # from `Office.lines`
    restricted: bool
    row: object

    @property
    def tonnes(self):
        return sum(tonnes for tonnes, *_ in self.lines.values())


@dataclass
class Office:
    people: list
    projects: list = field(default_factory=list)
    components: list = field(default_factory=list)
    reports: list = field(default_factory=list)

    def active(self, *roles):
        return [each for each in self.people if each.active and (not roles or each.role in roles)]

    def members(self, project):
        return [each for each in self.active() if each in project.members]

    def deciders(self, component):
        reviewers = (each for each in self.active("reviewer") if each.sees(component.project))
        return [each for each in reviewers if each not in component.authors]

    def waiting(self):
        return [c for c in self.components if c.state == "submitted" and not c.project.cancelled]

    def counted(self):
        approved = [c for c in self.components if c.in_force and not c.project.cancelled]
        replaced = {phase for each in approved for phase in each.project.earlier_phases}
        return [each for each in approved if each.project not in replaced]

    def lines(self, year):
        """For each component that counts: its tonnes, then what else makes a restatement."""
        return {
            each: (each.tonnes, each.in_force[0].pk, each.project.confidential)
            for each in self.counted()
            if each.project.year == year
        }

    def latest_report(self, year):
        return next((each for each in reversed(self.reports) if each.year == year), None)

    def can_link(self, later, earlier):
        has_successor = any(each.replaces is earlier for each in self.projects)
        return not has_successor and later not in (earlier, *earlier.earlier_phases)

    def secrets(self, reader=None):
        """The names that a reader may not read. With no reader, those that no mail may hold."""
        hidden = (each for each in self.projects if each.confidential)
        return [each.name for each in hidden if not (reader and reader.sees(each))]

    def movable(self, person, kind):
        """The projects in which an administrator can pass on a place among `kind`."""
        others = set(self.active()) - {person}
        held = (each for each in self.projects if person in getattr(each, kind))
        return [each for each in held if not (each.confidential and getattr(each, kind) & others)]
