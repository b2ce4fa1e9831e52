"""The queue, on real servers: PDFs, workbooks and mail leave the request, and survive a crash."""

import signal
import socket
import ssl
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from django.urls import reverse

from config.server import SLOTS
from projects import workflow
from projects.accounts.models import Role
from projects.jobs.downloads import QUEUED
from projects.jobs.models import Download, OutgoingMail
from projects.jobs.queue import worker_is_running
from projects.models import StoredPdf
from tests.support import pdfs
from tests.support.certificates import make_certificate
from tests.support.databases import database_url, rows, second_connection
from tests.support.mail import mail_server
from tests.support.records import make_draft, make_project, make_submitted, power_plant
from tests.support.servers import FROM_CHECKOUT, Visitor, environment, kill, serving, wait_until
from tests.support.users import PASSWORD, make_user

BROWSER = {"Sec-Fetch-Dest": "document"}


@pytest.fixture
def variables(transactional_db, real_passwords, tmp_path):
    return {"DATABASE_URL": database_url(), "CLIMATEFIT_HOME": tmp_path}


def signed_in(server, user):
    visitor = Visitor(server).sign_in(user.email, PASSWORD)
    wait_until(worker_is_running)
    return visitor


def next_query(page):
    return page.headers["Refresh"].partition("url=")[2]


def download(visitor, address):
    page = visitor.get(address, headers=BROWSER)
    while page.status_code == 202:
        page = visitor.get(address.partition("?")[0] + next_query(page), headers=BROWSER)
    return page


def is_held_up():
    return rows("SELECT pid FROM pg_locks WHERE NOT granted")


def test_approval_prints_outside_its_lock_and_survives_a_killed_worker(variables):
    reviewer = make_user(Role.REVIEWER)
    revision = make_submitted(make_project(), power_plant()).latest_revision
    with serving("--job-workers=1", **variables) as server:
        visitor = signed_in(server, reviewer)
        with closing(second_connection()) as blocker:
            blocker.execute(f"LOCK TABLE {StoredPdf._meta.db_table} IN SHARE MODE")
            assert visitor.accepted(revision.get_absolute_url(), {"action": "approve"})
            [(printing,)] = wait_until(is_held_up)
            blocker.execute("SELECT FROM projects_project FOR UPDATE NOWAIT")
            kill(server.job_workers())
            blocker.execute("SELECT pg_terminate_backend(%s)", [printing])
        wait_until(lambda: revision.pdfs.count() == 2)
        assert "has died" in server.output
        address = reverse("documents:revision_pdf", args=[revision.pk])
        assert visitor.get(address).content == revision.pdfs.get(language="en").content


def test_a_worker_elsewhere_makes_the_files_and_a_browser_sees_the_progress(variables):
    officer = make_user()
    project = make_project(officer)
    draft = make_draft(project, power_plant())
    other = make_draft(project, power_plant(generation=777_000))
    pdf = reverse("documents:draft_pdf", args=[draft.pk])
    command = [*FROM_CHECKOUT, "worker"]
    with (
        serving("--job-workers=0", **variables) as server,
        subprocess.Popen(command, env=environment(**variables)) as worker,
        ThreadPoolExecutor() as pool,
    ):
        try:
            visitor = signed_in(server, officer)
            worker.send_signal(signal.SIGSTOP)
            came_from = {"Referer": server.url + draft.get_absolute_url()}
            page = visitor.get(pdf, headers=BROWSER | came_from)
            xlsx = pool.submit(visitor.get, reverse("exchange:draft_xlsx", args=[draft.pk]))
            worker.send_signal(signal.SIGCONT)
            assert (page.status_code, "number 1 in the queue" in page.text) == (202, True)
            query = next_query(page)
            while page.status_code == 202:
                shown, page = page, visitor.get(pdf + next_query(page), headers=BROWSER)
            assert "Your file is ready" in shown.text
            assert f'{draft.get_absolute_url()}">Back to your work' in shown.text
            assert page.content.startswith(b"%PDF")
            assert xlsx.result().content.startswith(b"PK")

            elsewhere = reverse("documents:draft_pdf", args=[other.pk]) + query + "&ready=1"
            assert "777,000" in pdfs.text(download(visitor, elsewhere).content)
            assert Download.objects.filter(arguments=[draft.pk]).count() == 1
        finally:
            worker.send_signal(signal.SIGCONT)
            worker.terminate()
    assert worker.returncode == 0


def test_more_waiting_downloads_than_slots_hold_up_no_page(variables):
    officer, waiting = make_user(), 2 * SLOTS
    draft = make_draft(make_project(officer), power_plant())
    xlsx = reverse("exchange:draft_xlsx", args=[draft.pk])
    with (
        serving("--workers=1", "--job-workers=1", **variables) as server,
        ThreadPoolExecutor(waiting) as pool,
    ):
        visitor = signed_in(server, officer)
        [worker] = server.job_workers()
        worker.suspend()
        try:
            # It must not be taken for dead, or the requests would make their own files.
            rows("UPDATE procrastinate_workers SET last_heartbeat = now() + '1 hour' RETURNING id")
            downloads = [pool.submit(visitor.get, xlsx) for _ in range(waiting)]
            wait_until(lambda: Download.objects.count() == waiting)
            assert "534,903" in visitor.get(draft.get_absolute_url()).text
            assert not any(each.done() for each in downloads)
        finally:
            worker.resume()
        assert all(each.result().content.startswith(b"PK") for each in downloads)


def test_a_stalled_mail_server_holds_up_nothing_and_the_mail_is_sent_again(variables):
    user = make_user()
    with socket.create_server(("127.0.0.1", 0)) as stalled:
        port = stalled.getsockname()[1]
        with serving(
            "--job-workers=1", EMAIL_URL=f"smtp://127.0.0.1:{port}", **variables
        ) as server:
            draft = make_draft(make_project(user), power_plant())
            working, forgetful = signed_in(server, user), Visitor(server)
            forgetful.get(reverse("account_reset_password"))
            assert forgetful.accepted(reverse("account_reset_password"), {"email": user.email})
            waiting, _address = stalled.accept()
            assert "Could not send" not in server.output  # the page did not wait for the failure
            assert working.get(reverse("documents:draft_pdf", args=[draft.pk])).ok
            waiting.close()
            stalled.close()
            with mail_server(port) as inbox:
                [message] = wait_until(lambda: inbox.messages)
                wait_until(lambda: not OutgoingMail.objects.exists())
            assert f"Could not send mail to {user.email}" in server.output
    assert "/password/reset/key/" in message.get_content()


def test_smtps_is_tls_from_the_first_byte(variables, tmp_path):
    certificate, key = make_certificate(tmp_path)
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    context.load_cert_chain(certificate, key)
    officer, reviewer = make_user(), make_user(Role.REVIEWER)
    draft = make_draft(make_project(officer), power_plant())
    with mail_server(ssl_context=context) as inbox:
        mail = {"EMAIL_URL": f"smtps://127.0.0.1:{inbox.port}", "SSL_CERT_FILE": certificate}
        with serving("--job-workers=1", **mail, **variables) as server:
            check = reverse("projects:check", args=[draft.pk])
            assert signed_in(server, officer).accepted(check, {"lock": draft.lock})
            [message] = wait_until(lambda: inbox.messages)
    assert message["To"] == reviewer.email


def test_with_no_worker_failed_mail_undoes_nothing_and_waits_in_the_queue(variables, settings):
    officer, reviewer = make_user(), make_user(Role.REVIEWER)
    settings.EMAIL_BACKEND = "projects.jobs.mail.QueuedBackend"
    settings.EMAIL_DELIVERY_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    with socket.socket() as refusing:
        refusing.bind(("127.0.0.1", 0))
        settings.EMAIL_HOST, settings.EMAIL_PORT = refusing.getsockname()
        draft = make_draft(make_project(officer), power_plant())
        assert workflow.submit(officer, draft, lock=0) == draft.revisions.get()
    assert OutgoingMail.objects.get().to == [reviewer.email]
    assert rows("SELECT task_name, status FROM procrastinate_jobs") == [("deliver_mail", QUEUED)]
