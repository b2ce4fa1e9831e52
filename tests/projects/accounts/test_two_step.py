from io import StringIO

import pytest
from allauth.mfa.models import Authenticator
from django.core.management import CommandError, call_command
from django.urls import reverse

from projects.accounts import administration
from projects.accounts.models import Role
from tests.support.sign_in import (
    NEW_PASSWORD,
    NEW_PASSWORD_TWICE,
    TOTP_SECRET,
    current_code,
    let_time_pass,
    link_in,
    sign_in,
    signed_in_as,
    submit,
    turn_on_two_step,
)
from tests.support.users import PASSWORD, make_user

ACTIVATE = "/accounts/two-step/totp/activate/"
FULL_WIDTH = str.maketrans("0123456789", "０１２３４５６７８９")


def sign_in_with_code(client, user, code):
    client.logout()
    return submit(client, sign_in(client, user).url, {"code": code})


def test_a_password_alone_is_not_enough(client, user):
    turn_on_two_step(user)
    assert sign_in(client, user).url == reverse("mfa_authenticate")
    assert signed_in_as(client) is None


@pytest.mark.parametrize("kind", ["app", "recovery"])
def test_a_code_works_once_also_in_full_width(client, user, kind):
    recovery_codes = turn_on_two_step(user)
    code = current_code() if kind == "app" else recovery_codes[0]
    sign_in_with_code(client, user, f"{code[:3]}　{code[3:]}".translate(FULL_WIDTH))
    assert signed_in_as(client) == user
    assert "has been used already" in sign_in_with_code(client, user, code).text


def test_a_sign_in_finished_after_deactivation_stays_dead_on_reactivation(client, user):
    administrator = make_user(Role.ADMINISTRATOR)
    turn_on_two_step(user)
    second_step = sign_in(client, user).url
    administration.deactivate(administrator, user)
    submit(client, second_step, {"code": current_code()})
    administration.reactivate(administrator, user)
    assert signed_in_as(client) is None


def test_the_key_outlasts_a_change_of_language_but_not_its_use(client, user):
    sign_in(client, user)
    key = client.get(ACTIVATE).context["form"].secret
    chosen = {"language": "ja", "next": ACTIVATE}
    page = submit(client, reverse("accounts:language"), chosen, follow=True)
    assert page.context["form"].secret == key
    submit(client, ACTIVATE, {"code": current_code(key)})
    assert Authenticator.objects.filter(user=user, type="totp").exists()
    Authenticator.objects.all().delete()
    assert client.get(ACTIVATE).context["form"].secret != key


def test_wrong_codes_are_throttled(client, user):
    turn_on_two_step(user)
    for _ in range(5):
        sign_in_with_code(client, user, "1")
    assert "too many failed attempts" in sign_in_with_code(client, user, current_code()).text


def test_secrets_are_encrypted(user):
    turn_on_two_step(user)
    stored = {each.type: each.data for each in Authenticator.objects.all()}
    assert TOTP_SECRET not in str(stored)
    assert stored["recovery_codes"]["seed"].startswith("gAAAA")  # How a Fernet token begins.


def test_a_changed_secret_key_is_explained_unless_the_old_one_is_a_fallback(client, user, settings):
    turn_on_two_step(user)
    old, settings.SECRET_KEY = settings.SECRET_KEY, "another key"
    assert "secret key has changed" in sign_in_with_code(client, user, current_code()).text
    settings.SECRET_KEY_FALLBACKS = [old]
    sign_in_with_code(client, user, current_code())
    assert signed_in_as(client) == user


def test_when_required_nothing_opens_until_it_is_set_up(
    client, user, settings, mailoutbox, django_capture_on_commit_callbacks
):
    settings.TWO_STEP_REQUIRED = True
    page = reverse("accounts:kept_forms")
    sign_in(client, user)
    assert client.get(page).url == ACTIVATE
    assert client.get(page, headers={"HX-Request": "true"})["HX-Redirect"] == ACTIVATE

    secret = client.get(ACTIVATE).context["form"].secret
    with django_capture_on_commit_callbacks(execute=True):
        response = submit(client, ACTIVATE, {"code": current_code(secret)}, follow=True)

    assert len(response.context["unused_codes"]) == 10
    assert "has been turned on" in mailoutbox[0].body
    assert client.get(page).status_code == 200


def test_turning_it_off_later_asks_for_the_password(client, user):
    turn_on_two_step(user)
    client.force_login(user)
    let_time_pass(client, minutes=16, active=True)
    address = reverse("mfa_deactivate_totp")
    confirmation = submit(client, address).url
    assert Authenticator.objects.exists()
    submit(client, confirmation, {"password": PASSWORD})
    assert not Authenticator.objects.exists()


def test_an_administrators_reset_ends_the_sessions_on_the_lost_phone(
    client, user, administering, mailoutbox, django_capture_on_commit_callbacks
):
    turn_on_two_step(user)
    client.force_login(user)
    with django_capture_on_commit_callbacks(execute=True):
        submit(administering, reverse("accounts:reset_two_step", args=[user.pk]))
    assert signed_in_as(client) is None
    assert "has reset your two-step sign-in" in mailoutbox[0].body
    sign_in(client, user)
    assert signed_in_as(client) == user


def test_the_server_can_recover_a_locked_out_administrator(client, administrator):
    turn_on_two_step(administrator)
    output = StringIO()
    call_command("recover_account", administrator.email, stdout=output)
    submit(client, client.get(link_in(output.getvalue())).url, NEW_PASSWORD_TWICE)
    sign_in(client, administrator, NEW_PASSWORD)
    assert signed_in_as(client) == administrator
    assert "A command on the server" in client.get(reverse("accounts:log")).text
    with pytest.raises(CommandError, match="No active user"):
        call_command("recover_account", "nobody@example.org")
