import os
import tempfile
from pathlib import Path

import pytest
from django.conf import settings
from django.db.backends.postgresql.operations import DatabaseOperations
from django.utils import translation

from config.postgres import Cluster

DATABASE_FIXTURES = {"db", "transactional_db", "own_database", "live_server"}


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


@pytest.fixture(autouse=True)
def _english():
    """A request in Japanese leaves its language active; the next test must not inherit it."""
    with translation.override("en"):
        yield


@pytest.fixture(scope="session", autouse=True)
def _flush_past_the_triggers():
    """Frozen tables refuse TRUNCATE, which is how Django cleans up after a transactional test."""
    flush = DatabaseOperations.sql_flush

    def sql_flush(*args, **kwargs):
        statements = flush(*args, **kwargs)
        unmanaged = ("cache", "procrastinate_events", "procrastinate_jobs", "procrastinate_workers")
        statements += [f"DELETE FROM {table};" for table in unmanaged]
        return ["SET LOCAL session_replication_role = replica;", *statements]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(DatabaseOperations, "sql_flush", sql_flush)
        yield


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail if any test is skipped")
    parser.addoption("--quick", action="store_true", help="only the tests of `make test-quick`")


def is_quick(item):
    needs_database = DATABASE_FIXTURES.intersection(item.fixturenames)
    return not needs_database and not any(map(item.get_closest_marker, ("django_db", "slow")))


def pytest_collection_modifyitems(config, items):
    if config.getoption("--quick"):
        config.hook.pytest_deselected(items=[item for item in items if not is_quick(item)])
        items[:] = filter(is_quick, items)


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
