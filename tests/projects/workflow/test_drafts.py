import pytest
from django.core.exceptions import ValidationError

from projects import workflow
from projects.errors import ConflictError, StaleError
from projects.models import Calculation, Event, Stage, State
from projects.queries.totals import totals_of
from tests.support.factors import publish_change
from tests.support.records import SHEET, approve, make_approved, make_draft, power_plant, submit

# 1,800,000 MWh x 0.0036 TJ/MWh x 56.1 t CO2/TJ x (1/0.31 - 1/0.57)
REDUCTION = 534_903


def events(project):
    return list(project.timeline.order_by("pk").values_list("event", flat=True))


def test_a_blank_sheet_takes_the_projects_country_and_the_current_editions(officer, project):
    newer = publish_change("grid_factors", "bd", firm=500.0)
    blank = workflow.create_calculation(officer, project, {"methodology": SHEET})
    assert (blank.draft["country"], blank.draft["inputs"], blank.state) == ("BD", {}, State.DRAFT)
    assert blank.pins["grid_factors"] == newer.pk


@pytest.mark.parametrize(
    "document",
    [{}, {"methodology": "none"}, {"methodology": SHEET, "version": "9"}, {"methodology": [1]}],
)
def test_a_document_must_name_a_sheet(officer, project, document):
    with pytest.raises(ValidationError, match="names an unknown sheet"):
        workflow.create_calculation(officer, project, document)


def test_a_draft_is_kept_as_typed_but_cannot_change_its_sheet(officer, draft):
    typed = {"methodology": "wind", "stage": "completion", "inputs": {"generation": "１，８00,"}}
    workflow.save_draft(officer, draft, typed, lock=0)
    draft.refresh_from_db()
    assert draft.draft["inputs"] == {"generation": "１，８00,"}
    assert (draft.draft["methodology"], draft.draft["stage"]) == (SHEET, "appraisal")


def test_the_second_of_two_tabs_is_refused(officer, draft):
    workflow.save_draft(officer, draft, power_plant(generation=1), lock=0)
    with pytest.raises(StaleError):
        workflow.save_draft(officer, draft, power_plant(generation=2), lock=0)
    draft.refresh_from_db()
    assert draft.draft["inputs"]["generation"]["value"] == 1


def test_saving_no_change_leaves_other_tabs_valid(officer, draft):
    assert workflow.save_draft(officer, draft, draft.draft, lock=0).lock == 0


def test_one_edit_session_is_one_entry_on_the_timeline(officer, project, draft):
    for lock in range(3):
        workflow.save_draft(officer, draft, power_plant(generation=lock), lock=lock)
    assert events(project) == [Event.PROJECT_CREATED, Event.STARTED, Event.EDITED]


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("a\x00b", "invisible character"),
        ({"\ud800": 1}, "invisible character"),
        (float("nan"), "not a finite number"),
        ("x" * 2_000_001, "too large"),
        ([[[[[[[[[[[[[1]]]]]]]]]]]]], "too deeply"),
    ],
    ids=["nul", "surrogate", "nan", "large", "deep"],
)
def test_what_cannot_be_stored_is_refused_with_its_cause(officer, draft, value, cause):
    with pytest.raises(ValidationError, match=cause):
        workflow.save_draft(officer, draft, {"inputs": {"generation": value}}, lock=0)


def test_a_deleted_draft_stays_on_the_timeline(officer, project, draft):
    workflow.delete_draft(officer, draft)
    entry = project.timeline.first()
    assert (entry.event, entry.subject) == (Event.DELETED, "Combined cycle")
    with pytest.raises(ConflictError, match="has been deleted"):
        workflow.save_draft(officer, draft, power_plant(), lock=0)


def test_a_draft_that_was_once_submitted_cannot_be_deleted(officer, draft, revision):
    workflow.withdraw(officer, revision)
    with pytest.raises(ConflictError, match="kept for the record"):
        workflow.delete_draft(officer, draft)


def test_moving_to_a_newer_edition_is_on_the_timeline(officer, project, draft):
    newer = publish_change("grid_factors", "bd", name="National 2027", firm=500.0)
    workflow.repin(officer, draft, {**draft.pins, "grid_factors": newer.pk}, lock=0)
    [change] = project.timeline.first().changes
    assert change["after"]["en"] == "National 2027"


def test_discarding_goes_back_to_the_approved_revision(officer, draft, revision):
    approve(draft)
    reopened = workflow.reopen(officer, draft)
    workflow.save_draft(officer, draft, power_plant(generation=1), lock=reopened.lock, title="New")
    restored = workflow.discard_changes(officer, draft)
    assert (restored.state, restored.title) == (State.APPROVED, "Combined cycle")
    assert restored.draft == revision.draft


def counted(stage):
    return [round(each.approved_reduction) for each in Calculation.objects.counted(stage)]


def test_a_component_counts_once_by_its_current_approved_revision(officer, draft, revision):
    assert counted(Stage.APPRAISAL) == []
    approve(draft)
    lock = workflow.reopen(officer, draft).lock
    workflow.save_draft(officer, draft, power_plant(generation=900_000), lock=lock)
    submit(draft)
    assert counted(Stage.APPRAISAL) == [REDUCTION]
    approve(draft)
    assert counted(Stage.APPRAISAL) == [267_451]


def test_an_alternative_counts_only_once_adopted(officer, project):
    first = make_approved(project, power_plant())
    second = make_draft(project, power_plant(generation=900_000), alternative_to=first)
    third = make_approved(project, power_plant(generation=1000), alternative_to=second)
    with pytest.raises(ConflictError, match="must be approved"):
        workflow.adopt_alternative(officer, second)
    submit(second)
    approve(second)
    assert counted(Stage.APPRAISAL) == [REDUCTION]
    workflow.adopt_alternative(officer, second)
    assert counted(Stage.APPRAISAL) == [267_451]
    assert set(second.alternatives.all()) == {first, third}


def test_the_stages_are_never_added_together(project):
    appraisal = make_approved(project, power_plant()).approved_revision
    make_approved(project, power_plant(generation=900_000), evaluates=appraisal)
    totals = totals_of(project.calculations.all())
    assert [(total.stage, round(total.reduction)) for total in totals] == [
        (Stage.APPRAISAL, REDUCTION),
        (Stage.COMPLETION, 267_451),
    ]
    with pytest.raises(ConflictError, match="already has"):
        make_draft(project, power_plant(), evaluates=appraisal)


def test_only_an_approved_appraisal_is_evaluated(project, revision):
    with pytest.raises(ConflictError, match="Only an approved appraisal"):
        make_draft(project, power_plant(), evaluates=revision)
