"""An outcome is compared with the same years of its plan."""

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains

from projects.queries.drafts import calculate_draft
from projects.workflow.copies import start_evaluation
from tests.support import pdfs
from tests.support.records import approve, example, make_approved, power_plant, save, submit

PER_MWH = 0.0036 * 56.1 * (1 / 0.31 - 1 / 0.57)
RISING = power_plant(generation=[1e6, 2e6, 3e6, 4e6]) | {"years": 4}


def evaluated(project, plan, actual):
    appraisal = make_approved(project, plan)
    return make_approved(project, actual, evaluates=appraisal.approved_revision).approved_revision


def test_a_forest_on_plan_for_3_years_of_20_is_on_plan(client, officer, project):
    plan = example("afforestation") | {"years": 20}
    revision = evaluated(project, plan, plan | {"years": 3})
    comparison = revision.comparison
    assert comparison["planned"] == pytest.approx(comparison["achieved"])
    assert comparison["same_years"]["whole_plan"] != pytest.approx(comparison["achieved"])
    assert (comparison["contributions"], revision.reasons) == ([], [])
    assert [each["code"] for each in evaluated(project, plan, plan).reasons] == ["whole_period"]
    client.force_login(officer)
    assertContains(client.get(revision.get_absolute_url()), "measured: Years 1–3.")
    assertContains(client.get(project.get_absolute_url()), "t CO₂e/yr (0%).")
    pdf = client.get(reverse("documents:project_pdf", args=[project.pk, "completion"])).getvalue()
    assert "(0%)" in pdfs.pages(pdf)[0]


@pytest.mark.parametrize(
    ("plan_start", "actual_start", "planned", "outside", "name"),
    [
        (None, 2022, 1.5e6, 0, "Years 1–2"),
        (2020, 2020, 1.5e6, 0, "2020–2021"),
        (2020, 2022, 3.5e6, 0, "2022–2023"),
        (2020, 2023, 4e6, 1, "2023–2024"),
        (2020, 2019, 1e6, 1, "2019–2020"),
    ],
)
def test_dated_years_are_matched_by_the_calendar(
    project, plan_start, actual_start, planned, outside, name
):
    actual = power_plant(generation=[1e6, 2e6]) | {"years": 2, "first_year": actual_start}
    comparison = evaluated(project, RISING | {"first_year": plan_start}, actual).comparison
    assert comparison["planned"] == pytest.approx(planned * PER_MWH)
    same = comparison["same_years"]
    assert (same["name"]["en"], same["outside_plan"]) == (name, outside)
    causes = {each["label"]["en"]: each["change"] for each in comparison["contributions"]}
    shift = {"First year of operation": pytest.approx((1.5e6 - planned) * PER_MWH)}
    assert causes == ({} if planned == 1.5e6 else shift)


def test_an_evaluation_starts_with_the_years_measured(client, officer, project):
    first, second = (make_approved(project, RISING) for _ in range(2))
    assert start_evaluation(officer, first).draft["years"] == 1
    client.force_login(officer)
    address = reverse("evaluation:start", args=[second.pk])
    assertContains(client.post(address, {"years": "0"}, follow=True), "whole number of years")
    client.post(address, {"years": "３"})
    assert second.evaluation.draft["years"] == 3


@pytest.mark.parametrize(
    ("document", "codes"),
    [
        (power_plant(), []),
        (power_plant() | {"years": 20}, ["one_figure"]),
        (RISING, []),
        (RISING | {"first_year": 2090}, ["future_years"]),
    ],
)
def test_years_that_were_not_measured_need_a_reason(officer, project, document, codes):
    evaluation = start_evaluation(officer, make_approved(project, power_plant() | {"years": 20}))
    save(evaluation, document)
    assert [each.code for each in calculate_draft(evaluation).warnings] == codes
    submit(evaluation)
    assert [each["code"] for each in approve(evaluation).reasons] == codes
