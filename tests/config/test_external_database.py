"""Two servers share one PostgreSQL, and keep nothing on their own disks."""

from django.urls import reverse

from projects.accounts.models import Role
from projects.models import State
from tests.support.databases import database_url, rows
from tests.support.records import make_draft, make_project, power_plant
from tests.support.servers import Visitor, serving, wait_until
from tests.support.users import PASSWORD, make_user

OTHER_CONNECTIONS = """
    SELECT pid FROM pg_stat_activity
    WHERE datname = current_database() AND backend_type = 'client backend'
        AND pid <> pg_backend_pid()
"""


def test_each_step_of_a_review_can_go_to_either_server(transactional_db, real_passwords, tmp_path):
    officer, reviewer = make_user(Role.OFFICER), make_user(Role.REVIEWER)
    calculation = make_draft(make_project(officer), power_plant())
    shared = {"DATABASE_URL": database_url(), "SECRET_KEY": "one key for both", "cwd": tmp_path}
    disk = {"HOME": tmp_path, "TMPDIR": tmp_path}

    with serving(**shared, **disk) as first, serving(**shared, **disk) as second:
        assert first.url != second.url
        wait_until(lambda: len(rows(OTHER_CONNECTIONS)) >= 2)  # by which `restore` knows of them

        visitor = Visitor(first).sign_in(officer.email, PASSWORD)
        visitor.origin = second.url
        check = reverse("projects:check", args=[calculation.pk])
        assert visitor.accepted(check, {"lock": calculation.lock})
        calculation.refresh_from_db()
        revision = calculation.latest_revision

        visitor = Visitor(second).sign_in(reviewer.email, PASSWORD)
        visitor.origin = first.url
        assert visitor.accepted(revision.get_absolute_url(), {"action": "approve"})
        downloads = set()
        for server in first, second:
            visitor.origin = server.url
            assert "534,903" in visitor.get(revision.get_absolute_url()).text
            downloads.add(
                visitor.get(reverse("documents:revision_pdf", args=[revision.pk])).content
            )
        assert downloads == {bytes(revision.pdfs.get(language="en").content)}

    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []
    calculation.refresh_from_db()
    assert calculation.state == State.APPROVED
