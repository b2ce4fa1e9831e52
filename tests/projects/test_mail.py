import pytest
from django.db import transaction

from projects import workflow
from projects.accounts.models import Role
from tests.support.mail import mail_server
from tests.support.users import make_user


@pytest.fixture
def delivered(settings, django_capture_on_commit_callbacks):
    """Do something, commit, and give what a real SMTP server then received."""

    def after(act):
        inbox.messages.clear()
        with django_capture_on_commit_callbacks(execute=True):
            act()
        return {message["To"]: message for message in inbox.messages}

    with mail_server() as inbox:
        settings.EMAIL_BACKEND = "projects.jobs.mail.QueuedBackend"
        settings.EMAIL_DELIVERY_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", inbox.port
        yield after


def test_each_reviewer_hears_of_a_submission_in_their_language(
    delivered, settings, officer, reviewer, draft
):
    japanese = make_user(Role.REVIEWER, language="ja")
    make_user(Role.REVIEWER, is_active=False)
    mails = delivered(lambda: workflow.submit(officer, draft, lock=0, note="R&D <urgent>"))
    assert mails.keys() == {reviewer.email, japanese.email}
    assert "Review requested: Meghna" in mails[reviewer.email]["Subject"]
    assert "審査依頼" in mails[japanese.email]["Subject"]
    body = mails[reviewer.email].get_content()
    assert "534,903" in body
    assert "R&D <urgent>" in body
    assert settings.SITE_URL + draft.revisions.get().get_absolute_url() in body


def test_assigned_reviewers_alone_are_told(delivered, officer, reviewer, project, draft):
    make_user(Role.REVIEWER)
    project.reviewers.add(reviewer)
    assert delivered(lambda: workflow.submit(officer, draft, lock=0)).keys() == {reviewer.email}


@pytest.mark.parametrize(
    ("decide", "topic"),
    [(workflow.approve, "approved"), (workflow.return_for_correction, "returned")],
)
def test_members_hear_of_a_decision(delivered, officer, reviewer, revision, decide, topic):
    [message] = delivered(lambda: decide(reviewer, revision, "See page 14")).values()
    assert message["To"] == officer.email
    assert topic in message["Subject"]
    assert "See page 14" in message.get_content()


def test_mail_gives_nothing_of_a_confidential_project_away(
    delivered, officer, reviewer, project, draft
):
    make_user(Role.REVIEWER)
    project.reviewers.add(reviewer)
    workflow.update_project(officer, project, confidential=True)
    [message] = delivered(lambda: workflow.submit(officer, draft, lock=0, note="Secret")).values()
    text = message["Subject"] + message.get_content()
    assert not [word for word in ("Meghna", "Combined", "534,903", "Secret") if word in text]


def test_a_name_cannot_add_a_header(delivered, officer, reviewer, project, draft):
    workflow.update_project(officer, project, name="Dam\nBcc: someone@example.org")
    [message] = delivered(lambda: workflow.submit(officer, draft, lock=0)).values()
    assert message["Subject"].endswith("Dam Bcc: someone@example.org")


def test_nothing_is_sent_for_what_was_rolled_back(delivered, officer, reviewer, draft):
    def submit_and_fail():
        with transaction.atomic():
            workflow.submit(officer, draft, lock=0)
            transaction.set_rollback(True)

    assert delivered(submit_and_fail) == {}
