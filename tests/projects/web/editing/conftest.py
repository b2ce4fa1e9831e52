import pytest

from tests.support.forms import FormPage, start


@pytest.fixture(autouse=True)
def _signed_in(client, officer):
    client.force_login(officer)


@pytest.fixture
def page(client, draft):
    """The form of the Bangladesh power plant, filled in."""
    return FormPage(client, draft)


@pytest.fixture
def blank(client, project):
    return lambda key: start(client, project, key)


@pytest.fixture
def forest(blank):
    return blank("afforestation")


@pytest.fixture
def yearly(page):
    return page.enter({"years": "3"}).press("update years").press("by-year generation")
