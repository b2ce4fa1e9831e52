"""Pages in a real Chromium, against a live server.

A test fails on any script error, breach of the content security policy, missing asset or
server error in a page that it opened.
"""

import threading
from urllib.request import urlopen

import pytest
from django.conf import settings
from django.contrib.staticfiles.handlers import StaticFilesHandler
from django.http import FileResponse
from django.test import Client
from django.test.testcases import QuietWSGIRequestHandler
from django.utils import translation
from playwright.sync_api import expect, sync_playwright

from projects.accounts.models import Role
from tests.support import pages
from tests.support.browser import LANGUAGES
from tests.support.tools import require
from tests.support.users import make_user

OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-sync"]

expect.set_options(timeout=20_000)  # other tests may be keeping every core busy


# Playwright keeps an event loop running, which must not outlive the browser tests.
@pytest.fixture(scope="module")
def browser():
    # The shell is the same engine without the windows, which cost a second for each profile.
    chromium = require("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        yield playwright.chromium.launch(executable_path=chromium, args=OFFLINE)


@pytest.fixture(scope="session", autouse=True)
def _quick_server():
    """Have Django's live server answer without delay, and leave static files to the application."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(StaticFilesHandler, "_should_handle", lambda *_arguments: False)
        patch.setattr(FileResponse, "block_size", 2**20)
        patch.setattr(QuietWSGIRequestHandler, "disable_nagle_algorithm", True)
        yield


@pytest.fixture(params=LANGUAGES)
def language(request):
    """Runs a test once in each language. Tests that take no language are in English."""
    return request.param


@pytest.fixture
def people(transactional_db, language):
    with translation.override(language):
        yield (
            make_user(Role.OFFICER, full_name="Test Officer", language=language),
            make_user(Role.REVIEWER, full_name="試験 審査者", language=language),
        )


@pytest.fixture
def inspect(tmp_path, language):
    return lambda page, name: pages.inspect(page, tmp_path / f"{name}-{language}")


@pytest.fixture
def open_page(browser, live_server, transactional_db, settings, monkeypatch):
    """`open_page(user, "ja")` is a page in a browser profile of its own, signed in as `user`.

    Further arguments are Playwright's, such as `java_script_enabled` or `viewport`.
    """
    settings.SITE_URL = live_server.url
    # As in production. The server closes a thread's connection when the browser hangs up.
    monkeypatch.setitem(settings.DATABASES["default"], "CONN_MAX_AGE", None)
    contexts, faults, earlier = [], [], request_threads()

    def open_page(user=None, language="en", **options):
        context = browser.new_context(base_url=live_server.url, locale=language, **options)
        contexts.append(context)
        watch(context, faults)
        cookies = {settings.LANGUAGE_COOKIE_NAME: language, **session_cookie(user)}
        context.add_cookies(
            [{"name": name, "value": cookies[name], "url": live_server.url} for name in cookies]
        )
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()
    # A request still being served would deadlock with the flush of the database. The server
    # accepts in order, so once it has answered one more, each earlier one has its thread.
    urlopen(f"{live_server.url}/healthz").close()
    for thread in request_threads() - earlier:
        thread.join(timeout=30)
    assert faults == []


def request_threads():
    return {thread for thread in threading.enumerate() if "process_request" in thread.name}


def session_cookie(user):
    if user is None:
        return {}
    client = Client()
    client.force_login(user)
    return {settings.SESSION_COOKIE_NAME: client.session.session_key}


def watch(context, faults):
    def on_console(message):
        # Chromium and htmx also log refusals that a test may mean; `on_response` judges those.
        about_status = ("Failed to load resource", "Response Status Error Code")
        if message.type == "error" and not message.text.startswith(about_status):
            faults.append(message.text)

    def on_response(response):
        asset = response.request.resource_type in {"stylesheet", "script", "image", "font"}
        if response.status >= (400 if asset else 500):
            faults.append(f"{response.status} from {response.url}")

    context.on("console", on_console)
    context.on("response", on_response)
    context.on("weberror", lambda error: faults.append(str(error.error)))
