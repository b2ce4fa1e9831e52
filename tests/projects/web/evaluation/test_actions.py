import pypdfium2
import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from pytest_django.asserts import assertContains

from methodologies.engine.calculating.provenance import chosen_source
from methodologies.examples import example_document
from methodologies.factors.editions import current_pins
from methodologies.sheets import all_sheets
from projects import workflow
from projects.errors import ConflictError, NotAllowedError
from projects.models import Revision
from projects.queries.attention import attention_to
from projects.queries.drafts import calculate_draft
from projects.queries.plans import planned_inputs
from projects.queries.totals import totals_of
from projects.workflow.copies import copy, make_alternative, start_evaluation
from tests.support.factors import publish_change
from tests.support.records import (
    approve,
    example,
    fuel_switch,
    make_approved,
    make_project,
    power_plant,
    save,
    sourced,
    submit,
)


@pytest.fixture
def appraisal(project):
    return make_approved(project, power_plant(), title="Combined cycle")


def test_what_was_planned_is_blank_and_the_rest_is_kept(officer, appraisal):
    evaluation = start_evaluation(officer, appraisal)
    outcome = calculate_draft(evaluation)
    assert (evaluation.stage, evaluation.evaluates) == ("completion", appraisal.approved_revision)
    assert [error.input for error in outcome.errors] == ["generation", "project_efficiency"]
    assert outcome.entries["baseline_efficiency"].value == 31
    assert {each.code for each in outcome.unfinished} == {"unanswered"}
    assert planned_inputs(evaluation)["generation"]["value"] == 1_800_000


def test_whoever_wrote_the_appraisal_wrote_what_the_evaluation_keeps(officer, reviewer, appraisal):
    appraisal.project.members.add(reviewer)
    assert set(start_evaluation(reviewer, appraisal).authors.all()) == {officer, reviewer}


def test_on_every_sheet_a_figure_that_is_kept_keeps_the_source_that_it_had(officer, project):
    def sources(outcome):
        typed = [entry for entry in outcome.entries.values() if entry.typed]
        return {e.path: chosen_source(e, outcome.ranked_sources(e.number)) for e in typed}

    for sheet in all_sheets():
        appraisal = make_approved(project, example_document(sheet))
        outcome = calculate_draft(start_evaluation(officer, appraisal))
        assert sources(outcome).items() <= sources(calculate_draft(appraisal)).items(), sheet.key
        assert {error.code for error in outcome.errors} <= {"missing"}, sheet.key


def test_a_planned_amount_left_to_its_default_needs_a_reason(officer, project):
    evaluation = start_evaluation(officer, make_approved(project, example("solar-pv")))
    document = example("solar-pv")
    del document["inputs"]["project_electricity"]
    save(evaluation, document)
    with pytest.raises(ValidationError, match="The plan had 350 MWh/yr here"):
        workflow.submit(officer, evaluation, lock=evaluation.lock)


def test_the_planned_figure_follows_its_row(officer, project):
    plan = fuel_switch(("lignite", 50_000), ("gas_diesel_oil", 270_000))
    evaluation = start_evaluation(officer, make_approved(project, plan))
    save(evaluation, fuel_switch(("gas_diesel_oil", "")))
    assert planned_inputs(evaluation)["baseline_fuels.0.amount"]["value"] == 270_000


def test_only_an_approved_appraisal_is_evaluated_and_only_once(officer, reviewer, draft, appraisal):
    with pytest.raises(NotAllowedError):
        start_evaluation(reviewer, appraisal)
    with pytest.raises(ConflictError, match="Only an approved appraisal"):
        start_evaluation(officer, draft)
    start_evaluation(officer, appraisal)
    with pytest.raises(ConflictError, match="already has"):
        start_evaluation(officer, appraisal)


def test_the_comparison_is_frozen_and_is_on_the_page_and_in_the_pdf(
    client, officer, project, appraisal
):
    evaluation = start_evaluation(officer, appraisal)
    save(evaluation, power_plant(generation=1_500_000))
    submit(evaluation)
    revision = Revision.objects.get(pk=approve(evaluation).pk)
    assert [each["path"] for each in attention_to(revision).as_planned] == ["project_efficiency"]

    workflow.reopen(officer, appraisal)
    save(appraisal, power_plant(generation=900_000))
    submit(appraisal)
    approve(appraisal)
    client.force_login(officer)
    page = client.get(revision.get_absolute_url())
    download = client.get(reverse("documents:revision_pdf", args=[revision.pk]))
    assert "_completion_r1_" in download["Content-Disposition"]
    pdf = download.getvalue()
    printed = "".join(each.get_textpage().get_text_range() for each in pypdfium2.PdfDocument(pdf))
    for text in ("Plan and outcome", "534,903", "445,752", "−89,151"):  # five sixths of the plan
        assertContains(page, text)
        assert text in printed
    assertContains(page, "has since been approved")
    assert [round(total.reduction) for total in totals_of(project.calculations.all())] == [
        267_451,
        445_752,
    ]
    assert revision.compute_fingerprint() == revision.fingerprint
    revision.comparison["contributions"][0]["change"] += 1
    assert revision.compute_fingerprint() != revision.fingerprint


def test_an_alternative_keeps_the_editions_and_a_copy_takes_todays(officer, reviewer, appraisal):
    publish_change("fuels", "natural_gas", co2_factor=57_000.0)
    alternative = make_alternative(officer, appraisal, "Larger")
    assert (alternative.pins, alternative.alternative_to) == (appraisal.pins, appraisal)
    made = copy(reviewer, appraisal, make_project(reviewer, country="VN"), "Phu My")
    assert (made.pins, made.draft["country"]) == (current_pins(), "VN")
    assert made.draft["inputs"]["generation"]["value"] == 1_800_000
    assert set(made.authors.all()) == {officer, reviewer}
    assert made.timeline.get().about["en"] == "Copied from “Combined cycle”"


@pytest.mark.parametrize("confidential", [False, True])
def test_quotes_leave_a_project_only_if_it_is_not_confidential(officer, confidential):
    cited = [{"document": "ab" * 32, "page": 51, "quote": "123,456 MWh"}]
    document = power_plant()
    document["inputs"]["generation"] = sourced(123_456) | {"citations": cited}
    own, other = (make_project(officer, confidential=confidential) for _ in range(2))
    original = make_approved(own, document)
    within, outside = (
        copy(officer, original, each, "Copy").draft["inputs"]["generation"] for each in (own, other)
    )
    assert within["citations"] == cited
    assert outside["value"] == 123_456
    assert outside.get("citations") == (None if confidential else cited)


def test_a_confidential_calculation_is_not_copied_into_the_open(client, officer, project):
    document = power_plant()
    document["inputs"]["generation"] = sourced(123_456)
    secret = make_approved(make_project(officer, confidential=True), document)
    with pytest.raises(ValidationError, match="confidential"):
        copy(officer, secret, project, "Leak")
    client.force_login(officer)
    sent = {"title": "Leak", "purpose": "component", "project": project.pk}
    answer = client.post(reverse("evaluation:copy", args=[secret.pk]), sent)
    assert list(answer.context["form"].errors) == ["project"]
    assert not project.calculations.exists()
