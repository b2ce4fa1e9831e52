"""Each page in the table of addresses is accessible, and fits a tablet, in both languages."""

import pytest
from django.conf import settings
from django.urls import reverse

from projects import mail
from projects.accounts.models import User
from tests.support.addresses import LINES
from tests.support.pages import TABLET
from tests.support.world import World

VISITOR = {
    "anyone": "anonymous",
    "admins": "administrator",
    "reviewers": "assigned",
    "overseers": "office",
}


@pytest.mark.sweep  # the journeys inspect the main pages
def test_every_page(open_page, language, inspect):
    with mail.muted():
        world = World()
    User.objects.update(language=language)
    pages = {
        role: open_page(None, language, viewport=TABLET) for role in (*VISITOR.values(), "member")
    }
    for role in pages.keys() & world.sessions.keys():
        cookie = {"name": settings.SESSION_COOKIE_NAME, "value": world.sessions[role]}
        pages[role].context.add_cookies([cookie | {"url": settings.SITE_URL}])

    seen = []
    for name, subject, methods in LINES:
        if methods.get("GET", "-") == "-" or name.startswith("api-v1:"):
            continue
        page = pages[VISITOR.get(methods["GET"], "member")]
        address = reverse(name, args=(world.ordinary | world.general)[subject])
        if page.request.get(address).headers["content-type"].startswith("text/html"):
            page.goto(address, wait_until="networkidle")
            assert page.locator("html").get_attribute("lang") == language, name
            inspect(page, name.replace(":", "-"))
            seen.append(name)
    assert {"editing:edit", "projects:revision", "editions:preview", "accounts:user"} <= set(seen)
