"""Version 1 of the API. Add to it freely; never remove a route or a key, or change its meaning."""

from typing import Any

from allauth.mfa.utils import is_mfa_enabled
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.urls import URLPattern, path, re_path
from django.utils.translation import gettext as _
from django.views.generic import RedirectView
from ninja import NinjaAPI
from ninja.parser import Parser
from ninja.security import HttpBearer

from methodologies.calculation_file import read_json
from projects.accounts.models import User
from projects.api import tokens
from projects.api.v1 import (
    calculations,
    errors,
    factors,
    pdfs,
    portfolio,
    projects,
    reports,
    revisions,
    sheets,
)

DESCRIPTION = """
A token acts as its owner, under the same rules as the pages. Send it as
`Authorization: Bearer TOKEN`. Texts follow `Accept-Language`: `en` or `ja`.

Yearly figures are in t CO2e/yr and totals in t CO2e. Every refusal has the form
`{"errors": [{"input": "...", "message": "..."}]}`.
"""


class PersonalToken(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        if user := tokens.owner_of(token):
            request.user = user
            if settings.TWO_STEP_REQUIRED and not is_mfa_enabled(user):
                raise PermissionDenied(_("Set up two-step sign-in, then create a new token."))
        return user


class FileParser(Parser):
    """Reads a body as the command line reads a file: a repeated key or a NaN is refused."""

    def parse_body(self, request: HttpRequest) -> Any:
        return read_json(request.body)


api = NinjaAPI(
    title="climatefit",
    version="1",
    description=DESCRIPTION,
    urls_namespace="api-v1",
    auth=PersonalToken(),
    parser=FileParser(),
    docs_url=None,
)
errors.add_exception_handlers(api)
for module in (sheets, factors, projects, calculations, revisions, pdfs, portfolio, reports):
    api.add_router("", module.router)


def urls() -> tuple[list[Any], str, str]:
    """The API's URL patterns. They authenticate by token only, never by session."""
    patterns, app_name, namespace = api.urls
    routes = [each for each in patterns if isinstance(each, URLPattern) and each.name != "api-root"]
    routes += [
        path("", RedirectView.as_view(pattern_name="api:docs"), name="api-root"),
        re_path("", errors.no_such_route, name="no_such_route"),
    ]
    for route in routes:
        login_not_required(route.callback)
    return routes, app_name, namespace
