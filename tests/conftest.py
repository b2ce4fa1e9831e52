import gc
import os
import tempfile
from pathlib import Path

import pytest
from django.conf import settings
from django.utils import translation

from config.postgres import Cluster
from tests.support.databases import quick_flush
from tests.support.factors import load_reference_data

DATABASE_FIXTURES = {"db", "transactional_db", "own_database", "live_server"}
LONGEST = (
    "/browser/",
    "/workbook/",
    "/config/",
    "/test_permissions",
    "/releases/",
    "/test_contract",
)


@pytest.fixture(scope="session")
def django_db_modify_db_settings(django_db_modify_db_settings_parallel_suffix):
    """A private PostgreSQL for this run, unless DATABASE_URL names one."""
    settings.DATABASES["default"]["CONN_MAX_AGE"] = 0
    if os.environ.get("DATABASE_URL"):
        yield
        return
    with tempfile.TemporaryDirectory(prefix="climatefit-test-") as folder:
        cluster = Cluster(Path(folder), durable=False)
        settings.DATABASES["default"].update(cluster.connection())
        with cluster.running():
            yield


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    """Every test starts from a migrated database that holds the shipped factor tables."""
    with pytest.MonkeyPatch.context() as patch:
        with django_db_blocker.unblock():
            load_reference_data()
            patch.setattr("django.core.management.commands.flush.Command.handle", quick_flush())
        yield


@pytest.fixture(autouse=True)
def _english():
    """A request in Japanese leaves its language active; the next test must not inherit it."""
    with translation.override("en"):
        yield


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail if any test is skipped")
    parser.addoption("--quick", action="store_true", help="only the tests of `make test-quick`")


def is_quick(item):
    needs_database = DATABASE_FIXTURES.intersection(item.fixturenames)
    return not needs_database and not any(
        map(item.get_closest_marker, ("django_db", "slow", "sweep"))
    )


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """One more than the cores, as a test of a browser or a server spends much time waiting."""
    return (os.cpu_count() or 1) + 1


def turn(item):
    """The longest files go first, so that no worker is left alone with one at the end."""
    path = item.nodeid.partition("::")[0]
    return next((place for place, part in enumerate(LONGEST) if part in path), len(LONGEST))


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(config, items):
    yield
    if hasattr(config, "workerinput"):
        items.sort(key=turn)
    if config.getoption("--quick"):
        config.hook.pytest_deselected(items=[item for item in items if not is_quick(item)])
        items[:] = filter(is_quick, items)


def pytest_collection_finish():
    """Keep the garbage collector from walking the modules and the tests again and again."""
    gc.freeze()
    gc.set_threshold(20_000)


def skipped(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    return reporter.stats.get("skipped", []) if reporter else []


def pytest_sessionfinish(session):
    if session.config.getoption("--no-skips") and skipped(session.config):
        session.exitstatus = session.exitstatus or pytest.ExitCode.TESTS_FAILED


def pytest_terminal_summary(terminalreporter, config):
    if count := len(skipped(config)):
        verdict = "which --no-skips forbids" if config.getoption("--no-skips") else "see why below"
        terminalreporter.write_sep("!", f"{count} TESTS DID NOT RUN, {verdict}", red=True)
