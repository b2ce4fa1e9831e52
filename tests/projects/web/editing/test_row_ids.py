"""Merging, comments and evidence follow a row by its id, in new drafts and in those without ids."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from projects.queries.notes import Notes
from projects.workflow import comments, copies
from tests.support.evidence import pdf
from tests.support.forms import FormPage
from tests.support.records import approve, fuel_switch, make_draft, send_back, submit
from tests.support.rows import modal_shift, modes

DIESEL, OIL, COAL = ("gas_diesel_oil", 1000), ("residual_fuel_oil", 2000), ("lignite", 3000)


@pytest.fixture(params=["ab", ""], ids=["with ids", "without ids"])
def metro(request, project):
    return make_draft(project, modal_shift(*request.param))


@pytest.fixture
def tabs(client, metro):
    return FormPage(client, metro), FormPage(client, metro)


def ids(calculation, key="modes"):
    return [row.get("id") for row in calculation.draft["inputs"][key]]


def add_motorcycle(page, row):
    return page.press("add modes").enter({f"modes.{row}.mode": "asia_motorcycle"}).press()


@pytest.mark.parametrize(
    ("choice", "expected"),
    [
        ("mine", [("bus", None), ("motorcycle", None), ("car", "120")]),
        ("theirs", [("bus", None), ("motorcycle", None)]),
    ],
)
def test_a_figure_typed_in_a_row_that_was_replaced_is_a_conflict(tabs, choice, expected):
    a, b = tabs
    add_motorcycle(a.press("remove modes 1"), 1)
    b.enter({"modes.1.factor": "120"}).press().press()
    assert b.response.status_code == 409
    assert "Car, subcompact (South/SE Asia) Both changed this" in b.text("main")
    assert modes(b.calculation) == [("bus", None), ("motorcycle", None)]
    assert modes(b.enter({"keep modes.1": choice}).press().calculation) == expected


def test_a_figure_typed_in_a_row_that_became_another_mode_is_a_conflict(tabs):
    a, b = tabs
    a.enter({"modes.1.mode": "asia_motorcycle"}).press()
    b.enter({"modes.1.factor": "120"}).press().press()
    assert b.response.status_code == 409
    b.enter({"keep modes.1": "mine"}).press()
    assert modes(b.calculation) == [("bus", None), ("car", "120")]


def test_rows_added_removed_and_changed_on_both_sides_are_merged(tabs):
    a, b = tabs
    add_motorcycle(a.press("remove modes 0"), 1)
    b.enter({"modes.1.factor": "120"}).press("copy modes 1").press()
    assert modes(b.calculation) == [("car", "120"), ("motorcycle", None), ("car", "120")]
    assert len(set(ids(b.calculation))) == 3


def test_a_double_click_adds_one_row(client, tabs):
    page = tabs[0]
    data = {**page.data, "do": "add modes"}
    assert [client.post(page.address, data).status_code for _click in range(2)] == [200, 200]
    page.calculation.refresh_from_db()
    assert len(ids(page.calculation)) == 3


def test_a_form_that_was_opened_without_ids_chooses_the_list_as_a_whole(tabs):
    a, b = tabs
    b.data = {name: text for name, text in b.data.items() if not name.endswith(".id")}
    b.data["base"] = re.sub(r'"[^"]+\.id":"[^"]+",', "", b.data["base"])
    add_motorcycle(a.press("remove modes 1"), 1)
    b.enter({"modes.1.factor": "120"}).press()
    b.enter({"keep modes": "mine"}).press()
    assert modes(b.calculation) == [("bus", None), ("car", "120")]


def option(client, address, text):
    return re.search(rf'<option value="([^"]+)">{text}', client.get(address).text)[1]


def test_a_file_and_a_comment_land_on_the_row_that_was_chosen(client, metro):
    notes = reverse("review:notes", args=[metro.pk])
    car = option(client, notes, r"Share[^<]*Car")
    link = Notes(metro).address("modes.1.share")
    add_motorcycle(FormPage(client, metro).press("remove modes 0"), 1)

    file = SimpleUploadedFile("survey.pdf", pdf())
    client.post(reverse("review:attach", args=[metro.pk]), {"input": car, "file": file})
    client.post(notes, {"input": car, "text": "Which survey?"})
    found = Notes(metro)
    assert [found.evidence[0]["input"], found.threads[0].path] == ["modes.0.share"] * 2
    assert "Car" in found.evidence[0]["label"]["en"]
    assert client.get(link).context["path"] == "modes.0.share"


def test_a_comment_never_passes_to_the_row_that_replaced_its_own(client, officer, metro):
    notes = reverse("review:notes", args=[metro.pk])
    car = option(client, notes, r"Share[^<]*Car")
    comments.open_thread(officer, metro, "Which survey?", car)
    add_motorcycle(FormPage(client, metro).press("remove modes 1"), 1)
    assert [placed.path for placed in Notes(metro).threads] == [""]
    refused = client.post(notes, {"input": car, "text": "And the year?"}).text
    assert "no longer has this input" in refused
    assert "And the year?" in refused


def test_saving_a_draft_without_ids_again_is_no_change(client, officer, metro):
    typed = FormPage(client, metro).press().calculation.draft
    for row in typed["inputs"]["modes"]:
        del row["id"]
    old = make_draft(metro.project, typed)
    FormPage(client, old).press().press()
    assert (old.draft, old.lock) == (typed, 0)
    assert not old.timeline.filter(event="edited").exists()


def test_rows_that_gain_ids_keep_the_comments_of_a_revision_without(client, reviewer, project):
    draft = make_draft(project, fuel_switch(DIESEL, OIL, COAL))
    first = submit(draft)
    comments.open_thread(reviewer, draft, "Too round", "baseline_fuels.1.amount", first)
    send_back(draft)
    page = FormPage(client, draft).press("remove baseline_fuels 0")
    page.enter({"baseline_fuels.0.amount": "2,140"}).press()
    assert all(ids(draft, "baseline_fuels"))
    assert Notes(draft).threads[0].path == "baseline_fuels.0.amount"
    assert Notes(draft, first).threads[0].path == "baseline_fuels.1.amount"


def test_pasted_and_copied_rows_get_ids(blank):
    page = blank("afforestation").enter({"strata:paste": "Teak\t5\nPine\t6"}).press()
    page.press("accept strata")
    teak, pine = ids(page.calculation, "strata")
    first, copy, last = ids(page.press("copy strata 0").calculation, "strata")
    assert (first, last) == (teak, pine)
    assert len({teak, pine, copy} - {None}) == 3


def test_revisions_copies_and_evaluations_keep_the_ids(officer, project):
    document = fuel_switch(DIESEL, OIL)
    for row, row_id in zip(document["inputs"]["baseline_fuels"], "ab", strict=True):
        row["id"] = row_id
    draft = make_draft(project, document)
    revision = submit(draft)
    approve(draft)
    draft.refresh_from_db()
    made = [
        copies.copy(officer, draft, project, "Copy"),
        copies.make_alternative(officer, draft, "Alternative"),
        copies.start_evaluation(officer, draft),
        make_draft(project, revision.record["calculation"]),
    ]
    assert [ids(each, "baseline_fuels") for each in made] == [["a", "b"]] * 4
