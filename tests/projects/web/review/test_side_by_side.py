"""The side-by-side, and what the review page leads with."""

from django.urls import reverse
from pytest_django.asserts import assertContains

from methodologies.factors.editions import current_pins
from projects import workflow
from projects.queries.attention import attention_to
from projects.workflow.copies import make_alternative
from tests.support.factors import publish_change
from tests.support.records import (
    REASON,
    approve,
    example,
    fuel_switch,
    make_draft,
    power_plant,
    save,
    send_back,
    sourced,
    submit,
)


def compare(client, user, calculation, **query):
    client.force_login(user)
    return client.get(reverse("review:compare", args=[calculation.pk]), query)


def resubmit(calculation, document):
    send_back(calculation)
    save(calculation, document)
    return submit(calculation)


def test_any_two_revisions_show_inputs_sources_editions_and_results(
    client, officer, draft, revision
):
    resubmit(draft, power_plant(project_efficiency=50))
    send_back(draft)
    publish_change("fuels", "natural_gas", co2_factor=57_000.0)
    workflow.repin(officer, draft, current_pins(), lock=draft.lock)
    document = power_plant(generation=900_000)
    document["inputs"]["baseline_efficiency"]["source"] = "design"
    document["conditions"]["grid_connected"] = False
    save(draft, document)
    third = submit(draft)

    answer = compare(client, officer, draft, before=revision.pk, after=third.pk)
    sides = answer.context["sides"]
    assert {p.after["path"]: (p.value_changed, p.source_changed) for p in sides.changed} == {
        "generation": (True, False),
        "co2_factor": (True, True),
        "baseline_efficiency": (False, True),
    }
    assert [change["after"]["en"] for change in sides.others] == ["Not met", "National 2027"]
    # 900,000 MWh x 0.0036 x 57 x (1/0.31 - 1/0.57) = 271,742
    for text in ("534,903", "271,742", "−263,161", "−49.2%"):
        assertContains(answer, text)
    assert compare(client, officer, draft).context["before"].revision.number == 2


def test_removing_a_row_does_not_make_the_rows_below_it_differ(client, officer, project):
    draft = make_draft(project, fuel_switch(("lignite", 1000), ("gas_diesel_oil", 270_000)))
    submit(draft)
    resubmit(draft, fuel_switch(("gas_diesel_oil", 270_000)))
    changed = compare(client, officer, draft).context["sides"].changed
    assert {(pair.before["row"]["en"], pair.after) for pair in changed} == {("1. Lignite", None)}


def test_a_change_within_the_range_of_yearly_values_is_shown(client, officer, project):
    draft = make_draft(project, power_plant(generation=[1e6, 2e6, 3e6]) | {"years": 3})
    submit(draft)
    resubmit(draft, power_plant(generation=[1e6, 2.5e6, 3e6]) | {"years": 3})
    answer = compare(client, officer, draft)
    [pair] = answer.context["sides"].changed
    assert pair.changed_places == [(2, 2e6, 2.5e6)]
    assertContains(answer, "2,500,000")


def test_an_alternative_stands_beside_its_original(client, officer, draft, revision):
    approve(draft)
    alternative = make_alternative(officer, draft, "Larger")
    assertContains(compare(client, officer, alternative), "No input, source, edition")
    save(alternative, power_plant(generation=3_600_000))
    assertContains(compare(client, officer, alternative, before="original"), "+534,902")
    save(alternative, power_plant(generation=""))
    assertContains(compare(client, officer, alternative), "once it has a result")


def test_a_revision_of_another_project_cannot_be_named(client, officer, draft, revision):
    other = submit(make_draft(None, power_plant(generation=777_777)))
    answer = compare(client, officer, draft, before=other.pk)
    assertContains(answer, "Choose two different versions")


def test_the_review_page_leads_with_what_deserves_attention(client, reviewer, project):
    document = power_plant(co2_factor=54.3)
    document["inputs"]["baseline_efficiency"] = sourced(31, "design")
    document["conditions"]["no_cogeneration"] = False
    revision = submit(make_draft(project, document))
    attention = attention_to(revision)
    assert [each["path"] for each in attention.typed_over] == ["co2_factor"]
    assert [each["path"] for each in attention.last_resorts] == ["baseline_efficiency"]
    client.force_login(reviewer)
    page = client.get(revision.get_absolute_url()).text
    assert page.index("A condition of the methodology is not met") < page.index(REASON)
    assert page.index(REASON) < page.index('<details class="fold')
    assert page.index("(default: 56.1") < page.index('id="record-inputs"')


def test_a_revision_on_the_projects_own_data_needs_no_attention(project):
    document = power_plant(co2_factor=54.3)
    del document["inputs"]["fuel"]
    assert attention_to(submit(make_draft(project, document))).counts == []


def test_unverified_figures_and_the_country_grid_factor(project):
    attention = attention_to(submit(make_draft(project, example("wastewater"))))
    assert attention.unverified
    assert "grid_factor" in [each["path"] for each in attention.last_resorts]


def test_assumed_and_foreign_figures_are_listed_whether_or_not_they_drive_the_result(project):
    document = example("mrt")
    document["inputs"]["regeneration"] = sourced(5, "assumed")
    attention = attention_to(submit(make_draft(project, document)))
    assert [each["path"] for each in attention.assumed] == ["regeneration"]
    assert [each["path"] for each in attention.foreign] == ["modes.0.diesel_economy"]


def test_values_are_compared_as_typed_and_rows_by_name(client, officer, project):
    def with_riders(**riders):
        document = example("mrt") | {"years": 3, "first_year": 2030}
        document["inputs"]["modes"][0]["passengers"] = {"source": "project", **riders}
        return document

    draft = make_draft(project, with_riders(value=240_000, unit="persons/day"))
    submit(draft)
    send_back(draft)
    save(draft, with_riders(milestones={"2030": 8e7, "2040": 9e7}))
    answer = compare(client, officer, draft)
    for text in ("240,000 persons/day", "2030: 80,000,000", "2040: 90,000,000", ", Bus)"):
        assertContains(answer, text)
    assert "81,000,000" not in answer.text
    save(draft, with_riders(value=[87_600_000, 90_000_000, 91_000_000]))
    assertContains(compare(client, officer, draft), '<th scope="row">2031</th>')
