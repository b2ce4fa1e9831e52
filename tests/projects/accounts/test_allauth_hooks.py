"""An override of a hook that allauth has dropped would be ignored silently. These tests fail."""

import inspect

import pytest
from django.test import Client
from django.urls import reverse

from projects.accounts.adapters import AccountAdapter, SingleSignOnAdapter, TwoStepAdapter

OVERRIDES = [
    (adapter, name)
    for adapter in (AccountAdapter, SingleSignOnAdapter, TwoStepAdapter)
    for name, member in vars(adapter).items()
    if inspect.isfunction(member)
]


@pytest.mark.parametrize(("adapter", "name"), OVERRIDES)
def test_allauth_defines_each_method_that_we_override(adapter, name):
    assert callable(getattr(adapter.__base__, name, None))


def test_allauth_keys_failed_sign_ins_by_our_private_override(db, monkeypatch):
    original, keys = AccountAdapter._get_login_attempts_cache_key, set()

    def spy(adapter, request, **credentials):
        keys.add(key := original(adapter, request, **credentials))
        return key

    monkeypatch.setattr(AccountAdapter, "_get_login_attempts_cache_key", spy)
    Client().post(reverse("account_login"), {"login": "Someone@example.org", "password": "wrong"})
    assert keys == {"someone@example.org"}
