from functools import cache

import pytest
from django.conf import global_settings
from django.contrib.auth.hashers import make_password

hash_once = cache(make_password)  # a real hash takes most of a second


@pytest.fixture
def real_passwords(settings, monkeypatch):
    """Users made by the test can sign in to a real server, which knows no quick hasher."""
    settings.PASSWORD_HASHERS = global_settings.PASSWORD_HASHERS
    monkeypatch.setattr("django.contrib.auth.base_user.make_password", hash_once)


@pytest.fixture
def own_database(django_db_blocker):
    """For a test that connects to a database of its own making."""
    with django_db_blocker.unblock():
        yield
