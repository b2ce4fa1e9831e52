"""Today's code opens the data of every release, and no approved figure has moved."""

import io
import json
from itertools import cycle
from pathlib import Path

import pytest
from django.core.management import call_command
from django.urls import reverse
from django.utils import translation

from projects.accounts.models import Role
from projects.models import Calculation, Revision
from projects.pdf.rendering import render_revision
from projects.queries.closing.totals import report_totals
from projects.workflow.closing import freeze_year
from tests.releases import records
from tests.support import pdfs
from tests.support.cases import sweep_unless
from tests.support.databases import empty_database
from tests.support.users import make_user

RELEASES = sorted(backup.parent for backup in Path(__file__).parent.glob("*/backup.zip"))


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def then(request, transactional_db):
    """Restore and upgrade a release's data, and give what was approved in it."""
    with empty_database():
        call_command("restore", request.param / "backup.zip", stderr=io.StringIO())
        call_command("load_factors")
        call_command("sync_methodologies")
        yield json.loads((request.param / "approved.json").read_text(encoding="utf-8"))


def test_the_totals_are_those_that_were_approved_and_can_be_closed(then):
    approved = {r.pk: r.record["result"] for r in Revision.objects.filter(public_id__in=then)}
    counted = Calculation.objects.filter(stage="appraisal", alternative_to=None)
    results = [approved[c.approved_revision_id] for c in counted.exclude(approved_revision=None)]
    assert len(results) > 5
    office = make_user(Role.OFFICE)
    years = set(counted.in_force().values_list("project__fiscal_year", flat=True))
    closed = [report_totals(freeze_year(office, year)) for year in years]
    assert sum(each.overall.reduction for each in closed) == pytest.approx(
        sum(result["reduction"] for result in results)
    )
    assert sum(each.project_emissions for each in closed) == pytest.approx(
        sum(max(result["project"], 0) for result in results)
    )


def test_approved_revisions_are_unchanged_and_still_open(then, client):
    assert any(each["pdfs"] for each in then.values())
    assert any(each["evidence"] for each in then.values())
    assert records.approved() == then

    for public_id, expected in then.items():
        revision = Revision.objects.get(public_id=public_id)
        assert revision.fingerprint == expected["fingerprint"]
        client.force_login(revision.submitted_by)
        assert expected["fingerprint"] in client.get(revision.get_absolute_url()).text
        assert client.get(f"/verify/{public_id}/").status_code == 200  # as printed in its PDFs
        for language, digest in expected["pdfs"].items():
            address = reverse("documents:revision_pdf", args=[revision.pk])
            assert records.digest(client.get(address, {"lang": language}).content) == digest

    for calculation in Calculation.objects.all():
        client.force_login(calculation.authors.first())
        assert client.get(calculation.get_absolute_url()).status_code == 200


@pytest.mark.parametrize(
    "then",
    [
        pytest.param(each, id=each.name, marks=sweep_unless(each == RELEASES[0]))
        for each in RELEASES
    ],
    indirect=True,
)
def test_an_old_revision_of_each_sheet_prints_in_todays_layout(then):
    by_sheet = {revision.record["sheet"]["key"]: revision for revision in Revision.objects.all()}
    assert len(by_sheet) > 5
    for revision, language in zip(by_sheet.values(), cycle(("en", "ja"))):
        with translation.override(language):
            first_page = pdfs.pages(render_revision(revision))[0]
        assert f"{abs(revision.record['result']['reduction']):,.0f}" in first_page
        assert revision.fingerprint in first_page
