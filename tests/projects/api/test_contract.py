"""The API against its own description, and against its manual."""

import json
import re
import subprocess
from contextlib import suppress

import schemathesis
from django.conf import settings
from hypothesis import HealthCheck, Phase, given
from hypothesis import settings as hypothesis_settings
from hypothesis.errors import Unsatisfiable
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance

from projects.accounts.models import Role
from projects.api import tokens
from projects.workflow.closing import freeze_year
from tests.support import records
from tests.support.api import bearer
from tests.support.tools import require
from tests.support.users import make_user

CHECKS = [not_a_server_error, status_code_conformance, response_schema_conformance]


def generated(operation, mode):
    cases = []

    @hypothesis_settings(
        max_examples=1 if operation.path.endswith("pdf") else 12,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(operation.as_strategy(generation_mode=mode))
    def collect(case):
        cases.append(case)

    with suppress(Unsatisfiable):  # a route without parameters has no wrong requests
        collect()
    return cases


def make_real(case, ids):
    """Random text would hardly ever name a record or a sheet, and so reach only the refusal."""
    if "{pk}" in case.path:
        case.path_parameters["pk"] = ids[case.path.split("/")[3]]
    if isinstance(case.body, dict):
        if "country" in case.body:
            case.body["country"] = "BD"
        if "document" in case.body:
            case.body["document"] = records.power_plant(generation=case.body["document"] or 1e6)
        if case.path.endswith("calculate"):
            case.body = records.power_plant(generation=case.body)


def test_the_manuals_curl_example_runs(live_server):
    require("curl")
    manual = (settings.BASE_DIR / "docs/api.md").read_text()
    [example] = re.findall(r"```sh\n(curl.*?)```", manual, re.DOTALL)
    environment = {"SITE_URL": live_server.url, "TOKEN": tokens.issue(make_user(), "Manual", 30)}
    printed = subprocess.run(example, shell=True, env=environment, capture_output=True, check=True)
    assert round(json.loads(printed.stdout)["reduction"]) == 534_903


def test_schemathesis_finds_no_server_error(live_server):
    user = make_user(Role.REVIEWER)
    headers, project = bearer(user), records.make_project(members=[user])
    draft, submitted = records.make_draft(project), records.make_submitted(project)
    real = {"projects": project.pk, "calculations": draft.pk}
    real["revisions"] = submitted.latest_revision_id
    records.make_approved(project)
    real["reports"] = freeze_year(make_user(Role.OFFICE), 2025).pk
    schema = schemathesis.openapi.from_url(f"{live_server.url}/api/v1/openapi.json")
    operations = [each.ok() for each in schema.get_all_operations()]
    statuses = set()

    for operation in sorted(operations, key=lambda each: each.method == "delete"):
        for mode in schemathesis.GenerationMode:
            for place, case in enumerate(generated(operation, mode)):
                if place % 4:
                    make_real(case, real)
                response = case.call(headers=headers, timeout=60)  # some routes print a PDF
                case.validate_response(response, checks=CHECKS)
                statuses.add(response.status_code)
    assert {200, 201, 404, 409, 422} <= statuses
