from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from projects.accounts.models import User
from projects.demo.people import create_demo_users
from projects.models import Project
from tests.support.users import PASSWORD, make_user


def logins():
    output = StringIO()
    call_command("load_demo", stdout=output)
    return dict(line.split(maxsplit=1) for line in output.getvalue().splitlines() if "@" in line)


def test_a_later_run_loads_nothing_and_prints_the_passwords_that_still_work(db):
    officer = create_demo_users()["officer"]
    first = logins()
    assert len(set(first.values())) == 5
    assert all(user.check_password(first[user.email]) for user in User.objects.all())

    officer.set_password(PASSWORD)
    officer.save()
    assert logins() == first | {officer.email: "(the password was changed)"}
    assert not Project.objects.exists()


def test_a_demo_from_before_the_later_roles_gains_their_accounts(db):
    for role in ("officer", "reviewer", "administrator"):
        User.objects.create_user(f"{role}@demo.example", PASSWORD, role=role)
    printed = logins()
    for role in ("office", "auditor"):
        user = User.objects.get(role=role)
        assert user.check_password(printed[f"{role}@demo.example"])


def test_the_demo_is_kept_out_of_a_database_in_real_use(db):
    user = make_user()
    with pytest.raises(CommandError, match="users of its own"):
        logins()
    assert User.objects.get() == user
