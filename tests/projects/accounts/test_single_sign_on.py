import re

import jwt
import pytest
import requests
from allauth.socialaccount.providers.oauth2.client import OAuth2Client
from cryptography.hazmat.primitives.asymmetric import rsa
from django.urls import reverse

from projects.accounts.models import User
from tests.support.sign_in import signed_in_as, turn_on_two_step
from tests.support.single_sign_on import configure_provider, run_provider
from tests.support.users import make_user

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")  # The mock's own.

START = "/accounts/oidc/sso/login/"


@pytest.fixture
def provider(settings, monkeypatch):
    yield from run_provider(settings, monkeypatch)


@pytest.fixture
def sign_on(client, provider):
    def sign_on(email, subject="staff-1", verified=True):
        claims = {"email": email, "email_verified": verified}
        requests.put(f"{provider}/users/{subject}", json=claims, timeout=30)
        client.logout()
        return client.get(answer(client.get(START).url, sub=subject))

    return sign_on


def answer(authorisation, **form):
    assert "code_challenge=" in authorisation
    return requests.post(authorisation, form, allow_redirects=False, timeout=30).headers["Location"]


def test_it_is_not_offered_without_the_settings(client):
    assert "Sign in with" not in client.get(reverse("account_login")).text
    assert client.get(START).status_code == 404


def test_an_invited_user_signs_in_and_needs_no_password(client, sign_on):
    user = make_user(password=None)
    sign_on(user.email.upper())
    assert signed_in_as(client) == user
    assert not signed_in_as(client).is_invited
    assert "no password here" in client.get(reverse("account_change_password"), follow=True).text


def test_strangers_and_deactivated_users_get_no_account(client, sign_on, caplog):
    for email in ("stranger@example.org", make_user(is_active=False).email):
        assert sign_on(email).status_code == 403
        assert signed_in_as(client) is None
        assert f"single sign-on refused: '{email}'" in caplog.text
    assert User.objects.count() == 1


def test_an_unconfirmed_address_counts_only_from_a_trusted_provider(
    client, sign_on, user, provider, settings, monkeypatch
):
    assert sign_on(user.email, verified=False).status_code == 403
    configure_provider(settings, monkeypatch, provider, TRUST_EMAIL="true")
    sign_on(user.email, verified=False)
    assert signed_in_as(client) == user


def test_after_the_first_time_the_identity_counts_and_not_the_address(client, sign_on, user):
    sign_on(user.email)
    assert sign_on(user.email, subject="successor").status_code == 403
    sign_on("married.name@example.org")
    assert signed_in_as(client) == user


def test_two_step_sign_in_still_applies(client, sign_on, user):
    turn_on_two_step(user)
    assert sign_on(user.email).url == reverse("mfa_authenticate")
    assert signed_in_as(client) is None


def test_a_refusal_at_the_provider_is_explained(client, provider):
    authorisation = client.get(START).url
    state = re.search(r"state=\w+", authorisation)[0]  # The mock leaves it out of a refusal.
    response = client.get(f"{answer(authorisation, action='deny')}&{state}", follow=True)
    assert "Single sign-on was cancelled" in response.text


def test_an_answer_meant_for_another_browser_is_refused(client, provider, user):
    callback = answer(client.get(START).url, sub=user.email)
    client.logout()
    assert "Single sign-on did not work" in client.get(callback).text


def test_a_provider_that_fails_is_explained(client, provider, settings, monkeypatch):
    configure_provider(settings, monkeypatch, f"{provider}/missing")
    response = client.get(START)
    assert response.status_code == 502
    assert "could not be reached" in response.text


def test_a_provider_that_names_another_issuer_is_refused(
    client, sign_on, user, provider, settings, monkeypatch, caplog
):
    configure_provider(settings, monkeypatch, f"{provider}/tenant")
    options = settings.SOCIALACCOUNT_PROVIDERS["openid_connect"]["APP"]["settings"]
    options["server_url"] = provider  # The mock's description then stands in for the tenant's.
    assert "Single sign-on did not work" in sign_on(user.email).text
    assert signed_in_as(client) is None
    assert "single sign-on failed (OAuth2Error)" in caplog.text


def test_entra_id_signs_in_with_its_own_claim_and_is_told_the_cause_without_it(
    client, provider, user, caplog
):
    def sign_on(**claims):
        requests.put(f"{provider}/users/staff-1", json={"email": user.email, **claims}, timeout=30)
        return client.get(answer(client.get(START).url, sub="staff-1"))

    for claims in ({}, {"xms_edov": False}):
        refusal = sign_on(**claims)
        assert refusal.status_code == 403
        assert "A new invitation will not help" in refusal.text
    assert "no address came with email_verified or xms_edov" in caplog.text
    sign_on(xms_edov=True)
    assert signed_in_as(client) == user


def test_a_token_for_another_sign_in_is_refused(client, provider, sign_on, user, caplog):
    sign_on(user.email)
    client.logout()
    authorisation = re.sub(r"nonce=[\w-]+", "nonce=another", client.get(START).url)
    assert "did not work" in client.get(answer(authorisation, sub="staff-1")).text
    assert signed_in_as(client) is None
    assert "failed (NonceError)" in caplog.text


@pytest.mark.parametrize("algorithm", ["RS256", "HS256", "none", None])
def test_a_token_that_the_provider_did_not_sign_is_refused(
    client, sign_on, user, monkeypatch, caplog, algorithm
):
    fetch = OAuth2Client.get_access_token
    keys = {"RS256": rsa.generate_private_key(65537, 2048), "HS256": "a guess" * 9, "none": None}

    def with_another_token(*arguments, **options):
        answer = fetch(*arguments, **options)
        genuine = answer.pop("id_token")
        if algorithm:
            claims = jwt.decode(genuine, options={"verify_signature": False})
            header = jwt.get_unverified_header(genuine) | {"alg": algorithm}
            answer["id_token"] = jwt.encode(claims, keys[algorithm], algorithm, header)
        return answer

    monkeypatch.setattr(OAuth2Client, "get_access_token", with_another_token)
    assert "did not work" in sign_on(user.email).text
    assert signed_in_as(client) is None
    assert "failed (SignatureError)" in caplog.text
