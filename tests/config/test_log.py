import logging

import pytest
from django.test import Client

from projects.accounts import links
from tests.support.api import Api
from tests.support.sign_in import link_in
from tests.support.users import make_user

pytestmark = pytest.mark.django_db


@pytest.fixture
def log(caplog):
    """The lines as the server writes them."""
    [ours] = [handler for handler in logging.root.handlers if handler.name == "console"]
    caplog.handler.setFormatter(ours.formatter)
    return caplog


@pytest.mark.parametrize(
    "make_link",
    [
        lambda: links.invitation_link(make_user(password=None)),
        lambda: links.password_reset_link(make_user()),
        links.first_administrator_link,
    ],
    ids=["invitation", "password", "first administrator"],
)
def test_no_link_is_logged_even_when_its_request_goes_wrong(log, monkeypatch, make_link):
    log.set_level(logging.INFO, "config.requests")
    path = link_in(make_link())
    client = Client(enforce_csrf_checks=True, raise_request_exception=False)
    assert client.get(path.rstrip("/")).status_code == 301  # as a mail program may cut it
    assert client.post(path).status_code == 403  # with cookies turned off
    monkeypatch.setattr("config.limits._too_many", lambda _request: 1 / 0)
    assert client.get(path).status_code == 500

    assert {"config.requests", "django.security.csrf", "django.request"} <= {
        record.name for record in log.records
    }
    assert path[-20:-1] not in log.text


def test_a_refusal_is_logged_with_who_and_where_even_if_requests_are_not(client, log, settings):
    log.set_level(logging.WARNING, "config.requests")
    settings.TRUSTED_PROXY_COUNT = 1
    user = make_user()
    client.force_login(user)
    client.get("/")
    client.get("/users/", headers={"X-Forwarded-For": "198.51.100.9, 192.0.2.1"})
    Api(user).get("review-queue")
    client.get("/api/v1/projects", headers={"Authorization": "Bearer cfit_mistyped"})

    page, api, token = (each.message for each in log.records if each.name == "config.requests")
    assert page.startswith("GET /users/ 403 ")
    assert page.endswith(f"user={user.pk} from 192.0.2.1")
    assert api.endswith(f"user={user.pk} from 127.0.0.1")
    assert token.startswith("GET /api/v1/projects 401 ")
    assert "cfit_" not in log.text
