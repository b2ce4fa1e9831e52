import pytest

from projects.accounts.models import Role
from tests.support.users import make_user


@pytest.fixture
def administrator(project):
    return make_user(Role.ADMINISTRATOR, full_name="Ada Administrator")
