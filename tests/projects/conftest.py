from collections import defaultdict

import pytest

from projects.accounts.models import Role
from tests.support.records import make_draft, make_project, power_plant, submit
from tests.support.users import make_user


@pytest.fixture
def officer(db):
    return make_user(Role.OFFICER, full_name="Olive Officer")


@pytest.fixture
def reviewer(db):
    return make_user(Role.REVIEWER, full_name="Rei Reviewer")


@pytest.fixture
def project(officer):
    return make_project(officer)


@pytest.fixture
def draft(project):
    return make_draft(project, power_plant(), title="Combined cycle")


@pytest.fixture
def revision(draft):
    """The submitted first revision of `draft`."""
    return submit(draft)


@pytest.fixture
def mailed(db, mailoutbox, django_capture_on_commit_callbacks):
    """Do something, commit, and give the text of the mail to each address."""

    def after(act):
        mailoutbox.clear()
        with django_capture_on_commit_callbacks(execute=True):
            act()
        texts = defaultdict(str)
        for message in mailoutbox:
            texts[message.to[0]] += f"{message.subject}\n{message.body}"
        return dict(texts)

    return after
