import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from methodologies.calculation import calculate
from methodologies.workbook.file_format import InputColumn
from methodologies.workbook.pages.title_block import Caption
from methodologies.workbook.reading import read_workbook
from methodologies.workbook.writing import write_workbook
from projects.models import Project
from projects.queries.drafts import calculate_draft
from projects.workflow.copies import start_evaluation
from tests.support.api import bearer
from tests.support.factors import publish_change
from tests.support.records import (
    example,
    make_approved,
    make_draft,
    make_project,
    owner_of,
    power_plant,
)
from tests.support.workbooks import UNKNOWN, Book, results

pytestmark = pytest.mark.django_db


@pytest.fixture
def project(client):
    project = make_project()
    client.force_login(owner_of(project))
    return project


def upload(client, project, content):
    data = content if isinstance(content, bytes) else json.dumps(content).encode()
    address = reverse("exchange:upload", args=[project.pk])
    return client.post(address, {"file": SimpleUploadedFile("file", data)})


def confirm(client, project, preview, **changes):
    form = preview.context["form"]
    posted = {name: str(form[name].value()) for name in form.fields} | changes
    return client.post(reverse("exchange:upload", args=[project.pk]), posted)


def test_anyone_gets_a_blank_workbook_in_the_language_asked(client):
    address = reverse("exchange:blank", args=["power-efficiency", "1.0"])
    assert Book(client.get(address).content).inputs.title == "Input"
    assert Book(client.get(address, {"lang": "ja"}).content).inputs.title == "入力シート"
    assert client.get(reverse("exchange:blank", args=["wind", "7"])).status_code == 404


@pytest.mark.parametrize("kind", ["draft_xlsx", "draft_json", "revision_xlsx", "revision_json"])
def test_a_download_makes_the_same_calculation_after_a_preview(client, project, kind):
    original = make_approved(project, power_plant(), title="第1期: unit 1")
    subject = original.approved_revision if kind.startswith("revision") else original
    download = client.get(reverse(f"exchange:{kind}", args=[subject.pk]))
    assert download["Content-Disposition"].startswith("attachment")

    preview = upload(client, project, download.content)
    assert "534,903" in preview.text
    assert project.calculations.count() == 1
    made = confirm(client, project, preview)
    draft = project.calculations.latest("pk")
    assert made.url == draft.get_absolute_url() != original.get_absolute_url()
    assert calculate_draft(draft).result == calculate_draft(original).result
    assert (draft.title == original.title) == kind.endswith("xlsx")


def download(client, calculation, kind="draft_xlsx"):
    return client.get(reverse(f"exchange:{kind}", args=[calculation.pk])).content


def test_an_uploaded_evaluation_asks_for_its_component(client, project):
    north, south = (make_approved(project, power_plant(), title=n) for n in ("North", "South"))
    first = start_evaluation(owner_of(project), south)
    preview = upload(client, project, power_plant(generation=9e5) | {"stage": "completion"})
    assert "South (already evaluated" in preview.text
    assert list(confirm(client, project, preview).context["form"].errors) == ["component"]
    confirm(client, project, preview, component=south.pk)
    assert (project.calculations.latest("pk").alternative_to, north.evaluation) == (first, None)
    confirm(client, project, preview, component="alone")
    alone = project.calculations.latest("pk")
    assert (alone.evaluates, alone.alternative_to) == (None, None)
    own = upload(client, project, download(client, first))
    assert own.context["form"]["component"].value() == south.pk


def test_the_api_names_the_component(client, project):
    _north, south = (make_approved(project, power_plant(), title=n) for n in ("North", "South"))

    def post(stage):
        sent = {"document": power_plant() | {"stage": stage}, "appraisal_id": south.pk}
        address, token = f"/api/v1/projects/{project.pk}/calculations", bearer(owner_of(project))
        return client.post(address, sent, content_type="application/json", headers=token)

    assert "can name an appraisal" in post("appraisal").text
    assert post("completion").json()["appraisal_id"] == south.pk


def test_a_confidential_file_does_not_slip_into_an_open_project(client, project):
    secret = make_draft(make_project(owner_of(project), confidential=True), power_plant())
    assert "upload it only into one" in upload(client, project, download(client, secret)).text
    assert "Make the draft" in upload(client, secret.project, download(client, secret)).text
    unmarked = write_workbook(power_plant(generation=9e5), caption=Caption(confidential=True))
    for data in (unmarked, download(client, secret, "draft_json")):
        preview = upload(client, project, data)
        refused = confirm(client, project, preview, disclose="")
        assert list(refused.context["form"].errors) == ["disclose"]
    assert not project.calculations.exists()
    assert confirm(client, project, preview, disclose="on").status_code == 302


@pytest.mark.parametrize("kind", ["draft_xlsx", "draft_json"])
def test_authors_follow_the_file(client, project, reviewer, kind):
    data = download(client, make_draft(make_project(reviewer), power_plant()), kind)
    if kind == "draft_xlsx":
        data = Book(data).type("generation", 1_700_000).saved()
    confirm(client, project, upload(client, project, data))
    made = project.calculations.get()
    assert set(made.authors.all()) == {reviewer, owner_of(project)}
    assert made.timeline.get().about["en"] == "From an uploaded file"


def test_a_workbook_ages_the_plant_from_its_opening_or_shows_no_result():
    later = {"stage": "completion", "opened_in": 2020, "first_year": 2023, "years": 3}
    plan = calculate(example("solar-pv") | {"years": 6}).result.by_year[3:]
    data = write_workbook(example("solar-pv") | later)
    assert results(data)["reduction_by_year"] == pytest.approx([y["reduction"] for y in plan])
    assert later.items() <= read_workbook(data).document.items()
    for document in (example("landfill-gas") | later, power_plant() | later | {"opened_in": 2024}):
        assert results(write_workbook(document))["reduction"] == UNKNOWN


def test_the_preview_shows_figures_as_they_were_typed(client, project):
    daily = {"milestones": {"2030": 4000, "2040": "=2*3000"}, "unit": "MWh/day", "days": 300}
    calculation = {**power_plant(), "first_year": 2030, "years": 11}
    calculation["inputs"]["generation"] = daily
    preview = upload(client, project, write_workbook(calculation))
    assert "2030: 4,000; 2040: 6,000 (=2*3000) (MWh/day, 300 days a year)" in preview.text
    assert "2030–2040" in preview.text


def test_a_revisions_workbook_keeps_its_editions_and_says_what_it_is(client, project):
    revision = make_approved(project, power_plant()).approved_revision
    publish_change("fuels", "natural_gas", co2_factor=57_000.0)
    data = client.get(reverse("exchange:revision_xlsx", args=[revision.pk])).content
    assert round(results(data)["reduction"]) == 534_903
    assert any("Working copy of revision 1" in str(cell.value) for cell in Book(data).inputs["B"])
    assert "uses the current one, National 2027" in upload(client, project, data).text


def test_a_drafts_unreadable_figure_is_not_replaced_by_its_default(client, project):
    draft = make_draft(project, power_plant(co2_factor="5,6"))
    data = client.get(reverse("exchange:draft_xlsx", args=[draft.pk])).content
    assert results(data)["reduction"] == UNKNOWN
    as_json = client.get(reverse("exchange:draft_json", args=[draft.pk])).json()
    for document in (read_workbook(data).document, as_json):
        assert document["inputs"]["co2_factor"]["value"] == "5,6"


def test_an_incomplete_workbook_names_its_cells_and_still_makes_a_draft(client, project):
    book = Book(write_workbook(power_plant())).type("generation", None).type("country", None)
    book.type("project_efficiency", "<script>", InputColumn.NOTE)
    preview = upload(client, project, book.saved())
    assert f"Input!D{book.line('generation')}: Net generation" in preview.text
    assert "<script>" not in preview.text
    assert "Check what was read" in confirm(client, project, preview, title="").text
    confirm(client, project, preview)
    assert project.calculations.get().draft["country"] == "BD"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0", "old Excel file"),
        (b"a,b\n1,2", "not valid JSON"),
        ([{}, {}], "exactly one calculation"),
        ({"methodology": "wnid"}, "Did you mean “wind”"),
        ({"methodology": "wind", "inputs": {"generatoin": 1}}, "Did you mean “generation”"),
        ({"methodology": "wind", "inputs": {"project_fuels": 1}}, "list of rows"),
        ({"methodology": "wind", "years": 0}, "whole number of years"),
    ],
)
def test_a_file_that_cannot_become_a_draft_says_why(client, project, content, message):
    response = upload(client, project, content)
    assert message in response.text
    assert "Make the draft" not in response.text


def test_a_spoilt_preview_makes_nothing(client, project):
    response = confirm(client, project, upload(client, project, power_plant()), document="{")
    assert response.url == reverse("exchange:upload", args=[project.pk])
    assert not project.calculations.exists()


@pytest.mark.parametrize("confidential", [False, True])
def test_the_workbooks_of_a_confidential_project_say_so(client, project, confidential):
    calculation = make_approved(project, power_plant())
    Project.objects.filter(pk=project.pk).update(confidential=confidential)
    for kind, pk in ("draft", calculation.pk), ("revision", calculation.approved_revision_id):
        book = Book(client.get(reverse(f"exchange:{kind}_xlsx", args=[pk])).content)
        assert any("Confidential" in row for row in book.inputs.values) == confidential
