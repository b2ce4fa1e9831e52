"""Measuring from a later year is not opening late."""

from copy import deepcopy

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from methodologies.calculation import calculate
from methodologies.engine.core.paths import InputPath
from methodologies.engine.declaration.shapes import BY_YEAR
from methodologies.engine.record import make_record
from methodologies.examples import example_document
from methodologies.sheets import all_sheets
from projects import workflow
from projects.queries.drafts import calculate_draft
from projects.queries.plans import against_plan, compare_with_plan, planned_inputs
from projects.workflow.copies import start_evaluation
from projects.workflow.retractions import revoke
from tests.support import pdfs
from tests.support.records import (
    approve,
    example,
    make_approved,
    power_plant,
    save,
    sourced,
    submit,
)

PER_MWH = 0.0036 * 56.1 * (1 / 0.31 - 1 / 0.57)
RISING = power_plant(generation=[1e6, 2e6, 3e6, 4e6, 5e6, 6e6]) | {"years": 6, "first_year": 2020}
QUICK = ("solar-pv", "afforestation", "landfill-gas", "rural-electrification")
SHEETS = [
    pytest.param(s, id=f"{s.key}-{s.version}", marks=() if s.key in QUICK else pytest.mark.sweep)
    for s in all_sheets()
]


def ten_year_plan(sheet, trend):
    """The example from 2020, with every amount that may vary falling by 2% a year."""
    document = example_document(sheet) | {"first_year": 2020}
    outcome, document["years"] = calculate(document), max(document.get("years", 1), 10)
    for entry in outcome.entries.values():
        if not entry.typed or BY_YEAR not in entry.number.shapes:
            continue
        figure = InputPath.parse(entry.path).get(document["inputs"])
        if entry.shape is BY_YEAR:
            figure["value"] = (entry.value + entry.value[-1:] * 10)[: document["years"]]
        elif trend and not entry.varies_by_year and entry.kind.endswith("/yr"):
            series = [entry.value * 0.98**year for year in range(document["years"])]
            figure |= {"growth": -2} if trend == "growth" else {"value": series}
    return document


def measured_as_planned(evaluation, plan):
    """Type the plan's figures of 2023 to 2025 into each blank."""
    document = deepcopy(evaluation.draft) | {"conditions": plan["calculation"]["conditions"]}
    blanks = 0
    for each in plan["inputs"]:
        path = InputPath.parse(each["path"])
        if each["origin"] == "default" or path.key not in document["inputs"]:
            continue
        figure = path.get(document["inputs"])
        if not isinstance(figure, dict) or "value" in figure or "row" in figure:
            continue
        original = path.get(plan["calculation"]["inputs"])
        varies = isinstance(each["value"], list) and each["kind"] == BY_YEAR.record_kind
        if "" in figure.get("milestones", {}).values():
            figure["milestones"] |= {str(2020 + n): each["value"][n] for n in (3, 4, 5)}
        elif "milestones" not in figure:
            figure |= {k: v for k, v in original.items() if k not in ("growth", "milestones")}
            figure["value"] = each["value"][3:6] if varies else each["value"]
        blanks += 1
    return document, blanks


@pytest.mark.parametrize("trend", ["", "growth", "series"])
@pytest.mark.parametrize("sheet", SHEETS)
def test_figures_on_plan_from_a_later_year_show_no_causes(officer, project, sheet, trend):
    appraisal = make_approved(project, ten_year_plan(sheet, trend))
    plan = appraisal.approved_revision.record
    evaluation = start_evaluation(officer, appraisal, 3, first_year=2023)
    document, blanks = measured_as_planned(evaluation, plan)
    assert blanks, "Nothing was left to be measured"
    save(evaluation, document)
    outcome = calculate_draft(evaluation)
    assert outcome.errors == []
    record = make_record(outcome)
    planned = plan["result"]["by_year"][3:6]
    assert [(y["calendar_year"], y["reduction"]) for y in record["result"]["by_year"]] == [
        (y["calendar_year"], pytest.approx(y["reduction"])) for y in planned
    ]
    assert compare_with_plan(evaluation, record)["contributions"] == []


def test_a_late_opening_and_a_shortfall_are_separate_causes(officer, project):
    appraisal = make_approved(project, RISING)
    evaluation = start_evaluation(officer, appraisal, 2, first_year=2023, opened_in=2021)
    # Its third and fourth years were planned at 3 and 4 TWh; 2023 and 2024 at 4 and 5.
    save(
        evaluation, evaluation.draft | {"inputs": power_plant(generation=[2.8e6, 3.8e6])["inputs"]}
    )
    causes = compare_with_plan(evaluation, make_record(calculate_draft(evaluation)))[
        "contributions"
    ]
    assert [each["change"] / PER_MWH for each in causes] == pytest.approx([-1e6, -2e5])
    assert [causes[0][key]["en"] for key in ("label", "before", "after")] == [
        "First year of operation",
        "2020",
        "2021",
    ]


def test_the_pages_ask_both_years_and_show_the_plan_of_those_measured(client, officer, project):
    appraisal = make_approved(project, RISING)
    client.force_login(officer)
    assertContains(client.get(appraisal.get_absolute_url()), 'name="opened_in" value="2020"')
    start = reverse("evaluation:start", args=[appraisal.pk])
    early = client.post(start, {"opened_in": "2020", "first_year": "2019"}, follow=True)
    assertContains(early, "not before the year of opening")
    sent = {"opened_in": "2020", "first_year": "２０２３", "years": "2"}
    form = client.post(start, sent, follow=True)
    for text in ("Opened in", "Measured from", "4,000,000 – 5,000,000"):
        assertContains(form, text)
    evaluation = appraisal.evaluation
    assert planned_inputs(evaluation)["generation"]["value"] == [4e6, 5e6]
    save(evaluation, evaluation.draft | {"inputs": power_plant(generation=[4e6, 5e6])["inputs"]})
    check = client.get(reverse("projects:check", args=[evaluation.pk]))
    for text in ("Plan and outcome", "No input made a difference", "opened in 2020"):
        assertContains(check, text)
    workflow.reopen(officer, appraisal)
    assertNotContains(client.get(reverse("editing:edit", args=[appraisal.pk])), "Opened in")


@pytest.mark.parametrize(("opened_in", "codes"), [(None, ["opening"]), (2020, []), (2023, [])])
def test_a_later_first_year_alone_is_asked_about(officer, project, opened_in, codes):
    evaluation = start_evaluation(officer, make_approved(project, RISING))
    save(evaluation, power_plant() | {"first_year": 2023, "opened_in": opened_in})
    assert [each.code for each in calculate_draft(evaluation).warnings] == codes


def test_earlier_waste_that_was_not_measured_needs_a_reason(officer, project):
    sheet = calculate(example("semi-aerobic-landfill")).sheet
    appraisal = make_approved(project, ten_year_plan(sheet, "growth"))
    evaluation = start_evaluation(officer, appraisal, 3, first_year=2023)
    document, _blanks = measured_as_planned(evaluation, appraisal.approved_revision.record)
    save(evaluation, document)
    assert "earlier_as_planned" in {each.code for each in calculate_draft(evaluation).warnings}
    document["inputs"]["waste"] = sourced([90_000, 91_000, 92_000])
    save(evaluation, document)
    assert "earlier_years" in {each.code for each in calculate_draft(evaluation).warnings}


@pytest.mark.parametrize(
    "settings",
    [{"first_year": 2023}, {"stage": "completion"}, {"stage": "completion", "first_year": 2019}],
)
def test_a_year_of_opening_that_contradicts_the_rest_is_refused(settings):
    outcome = calculate(power_plant() | {"opened_in": 2020} | settings)
    assert [each.input for each in outcome.errors] == ["opened_in"]


def test_a_revoked_plan_is_marked_and_gives_way_to_the_one_in_force(
    client, officer, reviewer, project
):
    appraisal = make_approved(project, power_plant(generation=2e6), title="North plant")
    plan = appraisal.approved_revision
    evaluation = make_approved(project, power_plant(generation=1.72e6), evaluates=plan)
    frozen = deepcopy(evaluation.approved_revision.comparison)
    revoke(reviewer, plan, "The generation was overstated.")
    client.force_login(officer)
    assertContains(client.get(project.get_absolute_url()), "This uses a revoked plan")

    save(appraisal, power_plant(generation=1.6e6))
    submit(appraisal)
    approve(appraisal)
    assert against_plan(project.calculations.all())["before"] == pytest.approx(1.6e6 * PER_MWH)
    assertContains(client.get(project.get_absolute_url()), "uses the plan now in force")
    pdf = client.get(reverse("documents:project_pdf", args=[project.pk, "completion"])).getvalue()
    assert "the plan now in force" in " ".join(pdfs.pages(pdf)[0].split())
    evaluation.approved_revision.refresh_from_db()
    assert evaluation.approved_revision.comparison == frozen
