"""A page says that people are told by mail only if mail can be sent."""

import pytest
from django.urls import reverse

from projects.accounts.models import Role
from tests.support.factors import publish_change
from tests.support.records import make_approved, make_project
from tests.support.sign_in import sign_in
from tests.support.users import make_user


@pytest.fixture(params=["locmem", "console", "dummy"])
def is_sent(request, settings):
    settings.EMAIL_DELIVERY_BACKEND = f"django.core.mail.backends.{request.param}.EmailBackend"
    return request.param == "locmem"


def test_no_page_promises_mail_that_cannot_be_sent(client, is_sent, officer, reviewer):
    def shows(claim, name, *arguments):
        response = client.get(reverse(name, args=arguments))
        assert response.status_code == 200
        return claim in response.text

    assert shows("We will mail you", "account_reset_password") == is_sent
    assert shows("on its way", "account_reset_password_done") == is_sent
    administrator, leaver = make_user(Role.ADMINISTRATOR), make_user()
    project = make_project(officer, members=[administrator], reviewers=[reviewer])
    make_approved(project)
    orphan = make_project(leaver, confidential=True)
    orphan.members.clear()
    edition = publish_change("fuels", "natural_gas", co2_factor=561_000.0)
    sign_in(client, administrator)
    for claim, *page in (
        ("mailed to the approver", "projects:edit", project.pk),
        ("mailed to the approver", "projects:cancel", project.pk),
        ("notified", "projects:people", project.pk),
        ("told by mail", "accounts:hand_over", officer.pk),
        ("told by mail", "accounts:hand_over", reviewer.pk),
        ("told by mail", "accounts:name_successor", orphan.pk),
        ("told by mail", "editions:mark_wrong", "fuels", edition.number),
    ):
        assert shows(claim, *page) == is_sent, page
    address = reverse("editions:mark_wrong", args=["fuels", edition.number])
    page = client.post(address, {"reason": "Ten times too high."}, follow=True).text
    assert ("have been told" in page, "No mail server" in page) == (is_sent, not is_sent)
