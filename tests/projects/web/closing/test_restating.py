"""The changes since a report was closed, and the bridge to its restatement."""

import pytest

from projects import workflow
from projects.workflow.copies import make_alternative
from tests.support.plants import gas_plant
from tests.support.records import approve, make_approved, make_project, save, submit


@pytest.fixture
def report(year, office):
    return workflow.close_year(office, 2025)


def changes(api, report):
    return [
        (each["title"], each["kind"], round(each["change"], 6), causes(each))
        for each in api.get(f"reports/{report.pk}/changes").json()
    ]


def causes(movement):
    return [(cause["by"], cause["reason"]) for cause in movement["causes"]]


def test_a_move_out_of_the_year_leaves_the_report_and_is_bridged(api, report, year, officer):
    before = api.get(f"reports/{report.pk}").content
    workflow.update_project(officer, year.meghna.project, fiscal_year=2026, reason="Signed late.")
    assert changes(api, report) == [
        ("Unit 1", "removed", -40_392, [("Olive Officer", "Signed late.")])
    ]
    moved = api.get(f"reports/{report.pk}/changes").json()

    restated = api.post("reports", {"fiscal_year": 2025}).json()
    assert (restated["number"], restated["restates_id"]) == (2, report.pk)
    assert restated["bridge"] == moved
    assert restated["reduction"] == pytest.approx(report.reduction - 40_392)
    assert api.get(f"reports/{restated['id']}/changes").json() == []
    assert api.get(f"reports/{report.pk}").content == before


def test_a_revocation_a_revision_and_a_late_approval(api, report, year, officer, reviewer):
    workflow.revoke(reviewer, year.meghna.approved_revision, "Wrong plant.")
    workflow.reopen(officer, year.hanoi)
    save(year.hanoi, gas_plant(60_000))
    workflow.approve(reviewer, submit(year.hanoi), "Checked with the new study.")
    make_approved(year.hanoi.project, gas_plant(1_000), title="Late", reviewer=reviewer)
    assert changes(api, report) == [
        ("Unit 1", "removed", -40_392, [("Rei Reviewer", "Wrong plant.")]),
        ("Turbine", "revised", 4_039.2, [("Rei Reviewer", "Checked with the new study.")]),
        ("Late", "added", 403.92, [("Rei Reviewer", "")]),
    ]


def test_an_adopted_alternative_explains_both_lines(api, report, year, officer, reviewer):
    smaller = make_alternative(officer, year.meghna, "Smaller")
    save(smaller, gas_plant(75_000))
    submit(smaller)
    approve(smaller, by=reviewer)
    assert changes(api, report) == []
    workflow.adopt_alternative(officer, smaller, "Less gas.")
    why = ("Olive Officer", "Less gas.")
    assert changes(api, report) == [
        ("Unit 1", "removed", -40_392, [why]),
        ("Smaller", "added", 30_294, [("Rei Reviewer", ""), why]),
    ]


def test_a_later_phase_in_another_year_takes_the_earlier_one_out(api, report, year, officer):
    later = make_project(officer, name="Hanoi II", fiscal_year=2027)
    make_approved(later, gas_plant(80_000))
    workflow.update_project(officer, later, replaces=year.hanoi.project, reason="Same plant.")
    assert changes(api, report) == [
        ("Turbine", "removed", -20_196, [("Olive Officer", "Same plant.")])
    ]


def test_a_new_country_is_a_change_and_a_new_name_is_not(api, report, year, officer):
    workflow.update_project(officer, year.meghna.project, name="Meghna Renewal")
    assert changes(api, report) == []
    workflow.update_project(officer, year.hanoi.project, country="LA", reason="Over the border.")
    assert changes(api, report) == [
        ("Turbine", "reclassified", 0, [("Olive Officer", "Over the border.")])
    ]
