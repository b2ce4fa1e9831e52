"""The pages and files that a person of `office_model` can open, and their text."""

from io import BytesIO
from zipfile import ZipFile

from django.test import Client
from django.urls import reverse

from tests.support.api import bearer

OVERSEERS = ("office", "auditor")


def _at(name, *arguments):
    return reverse(name, args=arguments)


def general_addresses(office, reader):
    yield from map(_at, ("projects:home", "projects:list", "portfolio:overview", "reports:list"))
    yield from (_at("portfolio:export", kind) for kind in ("csv", "xlsx"))
    yield from map(_at, ("api-v1:list_projects", "api-v1:list_phase_requests"))
    if reader.role == "reviewer":
        yield _at("projects:queue")
    if reader.role in OVERSEERS:
        yield from (_at("reports:year", year) for year in sorted({p.year for p in office.projects}))
    if reader.role == "administrator":
        yield _at("accounts:list")
        yield _at("accounts:log")
        for person in office.active("officer", "reviewer"):
            yield _at("accounts:user", person.row.pk)
            yield _at("accounts:deactivate", person.row.pk)


def report_addresses(report, reader):
    pk = report.row.pk
    if reader.role in OVERSEERS:
        # They get the stored original, which may name a project that has since become confidential.
        yield _at("api-v1:list_report_changes", pk)
    elif report.restricted:
        return
    else:
        yield from (_at("reports:download", pk, kind) for kind in ("pdf", "xlsx"))
    yield _at("reports:detail", pk)


def project_addresses(office, project, reader):
    """Those that can speak of other projects."""
    pk = project.row.pk
    for name in "projects:detail", "projects:timeline", "api-v1:list_phase_links":
        yield _at(name, pk)
    if reader in project.members or reader.role == "office":
        for other in office.projects:
            if project is other.asks_to_replace:
                yield _at("projects:accept_phase", pk, other.row.pk)
            elif project is other.replaces or other in (project.replaces, project.asks_to_replace):
                yield _at("projects:unlink_phase", pk, other.row.pk)


def record_addresses(office, project, reader):
    """The project's calculations, its forms that list other projects, and its PDFs."""
    pk = project.row.pk
    yield _at("api-v1:get_project", pk)
    if any(each.project is project for each in office.counted()):
        yield _at("documents:project_pdf", pk, "appraisal")
    named = project.replaces or project.asks_to_replace
    if reader in project.members and not (project.cancelled or named):
        yield _at("projects:earlier_phase", pk)
    for component in (each for each in office.components if each.project is project):
        yield _at("projects:calculation", component.row.pk)
        for revision in component.revisions:
            yield _at("projects:revision", revision.pk)
            yield _at("documents:current_pdf", revision.pk)
            yield _at("documents:verify", revision.public_id)


def all_addresses(office, reader):
    yield from general_addresses(office, reader)
    for report in office.reports:
        yield from report_addresses(report, reader)
    for project in filter(reader.sees, office.projects):
        yield from project_addresses(office, project, reader)
        yield from record_addresses(office, project, reader)


def get(person, address):
    """Open a page or a route of the API."""
    if person.client is None:
        person.client = Client(headers=bearer(person.row))
        person.client.force_login(person.row)
    response = person.client.get(address)
    assert response.status_code == 200, (person, address)
    return response


def text_of(response):
    if response.content.startswith(b"PK"):
        with ZipFile(BytesIO(response.content)) as book:
            return "".join(book.read(part).decode() for part in book.namelist())
    return response.content.decode()
