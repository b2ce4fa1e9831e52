from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from io import StringIO
from threading import Barrier

import pytest
from django.core.exceptions import PermissionDenied
from django.core.management import call_command
from django.db import DatabaseError, connection, transaction
from django.urls import reverse

from projects.accounts import administration, links
from projects.accounts.models import AccountEvent, User
from tests.support.sign_in import (
    NEW_PASSWORD,
    NEW_PASSWORD_TWICE,
    let_time_pass,
    link_in,
    sign_in,
    signed_in_as,
    submit,
)
from tests.support.users import PASSWORD, make_user

INVITE = "/users/invite/"
NEWCOMER = {"email": "New@Example.org", "full_name": "山田", "role": "reviewer", "language": "ja"}


def press(client, name, user, data=None):
    return submit(client, reverse(f"accounts:{name}", args=[user.pk]), data, follow=True)


def newcomer():
    return User.objects.get(email="new@example.org")


def test_an_invitation_works_once(client, administering, mailoutbox):
    submit(administering, INVITE, NEWCOMER)
    assert "権限：審査者" in mailoutbox[0].body
    link = link_in(mailoutbox[0].body)
    submit(client, link, NEW_PASSWORD_TWICE)
    assert client.get(link).status_code == 404
    sign_in(client, newcomer(), NEW_PASSWORD)
    assert signed_in_as(client).is_reviewer


@pytest.mark.parametrize("buttons", [["invite_again"], ["deactivate", "reactivate"]])
def test_an_invitation_can_be_voided(client, administering, mailoutbox, buttons):
    submit(administering, INVITE, NEWCOMER)
    for button in buttons:
        press(administering, button, newcomer())
    assert client.get(link_in(mailoutbox[0].body)).status_code == 404


def test_an_invitation_expires(client, monkeypatch):
    link = link_in(links.invitation_link(make_user(password=None)))
    assert client.get(link).status_code == 200
    assert client.get(link[:-3] + "/").status_code == 404
    monkeypatch.setattr(links, "INVITATION_LIFETIME", timedelta(seconds=-1))
    assert client.get(link).status_code == 404


def test_without_a_mail_server_the_administrator_gets_the_link(client, administering, settings):
    settings.EMAIL_DELIVERY_BACKEND = "django.core.mail.backends.console.EmailBackend"
    (message,) = submit(administering, INVITE, NEWCOMER, follow=True).context["messages"]
    assert "new@example.org" in client.get(link_in(str(message))).text


@pytest.mark.parametrize("failure", [ConnectionRefusedError, ValueError])
def test_a_mail_failure_does_not_undo_the_invitation(administering, monkeypatch, failure):
    def refuse(*args, **options):
        raise failure

    monkeypatch.setattr("projects.accounts.mail.send_mail", refuse)
    assert "No mail could be sent" in submit(administering, INVITE, NEWCOMER, follow=True).text
    assert newcomer().is_invited


@pytest.mark.parametrize(
    "fault",
    [{"email": "TAKEN@example.org"}, {"full_name": "a\0"}, {"full_name": "a" * 151}, {"role": "x"}],
)
def test_a_bad_invitation_is_refused_beside_the_field(administering, fault):
    make_user(email="taken@example.org")
    assert list(submit(administering, INVITE, NEWCOMER | fault).context["form"].errors) == [*fault]


@pytest.mark.parametrize("role", ["officer", "reviewer"])
def test_only_administrators_manage_users(client, user, role):
    client.force_login(make_user(role))
    for name in ("list", "log", "invite"):
        assert client.get(reverse(f"accounts:{name}")).status_code == 403
    for name in ("user", "invite_again", "deactivate", "reactivate", "reset_two_step"):
        assert press(client, name, user).status_code == 403


def test_a_change_long_after_signing_in_waits_for_the_password(administering):
    let_time_pass(administering, minutes=16, active=True)
    confirmation = submit(administering, INVITE, NEWCOMER).url
    assert User.objects.count() == 1
    submit(administering, confirmation, {"password": PASSWORD})
    assert newcomer().full_name == "山田"


def test_changes_are_logged_for_good(administering, administrator, user):
    press(administering, "user", user, {"full_name": user.full_name, "role": "reviewer"})
    press(administering, "deactivate", user)
    press(administering, "deactivate", user)
    assert [(each.action, each.actor, each.change) for each in user.account_events.all()] == [
        ("deactivated", administrator, ""),
        ("role_changed", administrator, "Officer → Reviewer"),
    ]
    events, unlogged = AccountEvent.objects.all(), make_user()
    for change in (events.delete, lambda: events.update(after=""), unlogged.delete):
        with pytest.raises(DatabaseError, match="pgtrigger"), transaction.atomic():
            change()


def test_deactivation_ends_sessions_for_good(client, administering, user):
    client.force_login(user)
    press(administering, "deactivate", user)
    press(administering, "reactivate", user)
    assert signed_in_as(client) is None


def test_the_last_administrator_who_can_sign_in_stays(administering, administrator):
    make_user("administrator", password=None)
    make_user("administrator", is_active=False)
    step_down = {"full_name": administrator.full_name, "role": "officer"}
    assert "last administrator" in press(administering, "deactivate", administrator).text
    assert "last administrator" in press(administering, "user", administrator, step_down).text
    assert not AccountEvent.objects.exists()

    make_user("administrator")
    response = submit(administering, reverse("accounts:user", args=[administrator.pk]), step_down)
    assert response.url == "/"


def test_two_administrators_cannot_remove_each_other(transactional_db):
    pair = [make_user("administrator").pk for _ in range(2)]
    together = Barrier(2)

    def deactivate(pks):
        actor, other = (User.objects.get(pk=pk) for pk in pks)
        together.wait()
        try:
            administration.deactivate(actor, other)
        except PermissionDenied:
            return "refused"
        finally:
            connection.close()
        return "done"

    with ThreadPoolExecutor() as pool:
        assert sorted(pool.map(deactivate, [pair, pair[::-1]])) == ["done", "refused"]
    assert User.objects.filter(is_active=True).count() == 1


def test_the_list_is_searched_and_paged_with_its_filters(
    administering, django_assert_max_num_queries
):
    for _ in range(51):
        make_user("reviewer", full_name="佐藤 花子", password=None)
    make_user("officer", full_name="佐藤 花子")
    with django_assert_max_num_queries(5):
        response = administering.get("/users/", {"role": "reviewer", "q": "花子　佐藤"})
    assert "1–50 of 51" in response.text
    assert 'rel="next" href="?role=reviewer&amp;q=' in response.text
    assert "There is a problem" in administering.get("/users/", {"q": "\0", "page": "x"}).text


def test_the_first_administrators_link_works_once(client):
    def printed():
        output = StringIO()
        call_command("first_administrator", verbosity=0, stdout=output)
        return output.getvalue()

    link = link_in(printed())
    assert client.get(reverse("accounts:first_administrator", args=["guess"])).status_code == 404
    submit(client, link, NEWCOMER | NEW_PASSWORD_TWICE)
    sign_in(client, newcomer(), NEW_PASSWORD)
    assert signed_in_as(client).is_administrator
    assert client.get(link).status_code == 404
    assert printed() == ""
