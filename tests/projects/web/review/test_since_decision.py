"""The reviewer sees what changed since a reviewer last decided."""

import re
from html import unescape

import pytest
from django.urls import reverse
from django.utils.html import strip_tags

from projects import workflow
from tests.support.records import approve, make_draft, power_plant, save, send_back, submit

DOUBLED = "534,903 → 1,069,805 t CO₂e/yr (+100%)"
WHY = "The efficiency came from another plant."


@pytest.fixture
def read(client, reviewer):
    def read(address, user=reviewer):
        client.force_login(user)
        return " ".join(unescape(strip_tags(client.get(address).text)).split())

    return read


def double_withdraw_and_submit(officer, draft):
    save(draft, power_plant(generation=3_600_000))
    workflow.withdraw(officer, submit(draft))
    return submit(draft).get_absolute_url()


def test_a_withdrawal_does_not_hide_a_return(read, officer, draft, revision):
    send_back(draft, WHY)
    page = read(double_withdraw_and_submit(officer, draft))
    for text in "Changed since revision 1", WHY, DOUBLED, "Withdrawn since: Revision 2":
        assert text in page
    assert "1,800,000 MWh/yr → 3,600,000 MWh/yr" in page
    assert "No input" not in page
    assert "Approval would replace" not in page
    assert "+100%" in read(reverse("review:compare", args=[draft.pk]))


def test_a_withdrawal_does_not_hide_the_figure_in_force(read, officer, reviewer, draft, revision):
    workflow.approve(reviewer, revision, "Checked against the study.")
    workflow.reopen(officer, draft)
    page = read(double_withdraw_and_submit(officer, draft))
    assert "Checked against the study." in page
    assert page.count(f"Approval would replace Revision 1, which is in force: {DOUBLED}") == 2


def test_the_figure_in_force_is_shown_beside_a_later_return(read, officer, draft, revision):
    approve(draft)
    workflow.reopen(officer, draft)
    save(draft, power_plant(generation=3_600_000))
    submit(draft)
    send_back(draft, WHY)
    address = submit(draft).get_absolute_url()
    for text in "Changed since revision 2", WHY, f"Revision 1, which is in force: {DOUBLED}":
        assert text in read(address)
    approve(draft)
    assert "Approval would replace" not in read(address)


def test_what_no_reviewer_has_decided_on_is_not_compared(read, officer, draft, revision):
    workflow.withdraw(officer, revision)
    assert "Changed since" not in read(submit(draft).get_absolute_url())


def test_a_year_in_the_middle_of_a_series_is_named(read, project):
    period = {"years": 3, "first_year": 2030}
    draft = make_draft(project, power_plant(generation=[1e6, 1.2e6, 2e6]) | period)
    submit(draft)
    send_back(draft)
    save(draft, power_plant(generation=[1e6, 1.8e6, 2e6]) | period)
    page = read(submit(draft).get_absolute_url())
    assert "2031 1,200,000 → 1,800,000 MWh/yr" in page
    assert not re.search(r"2,000,000 \S+ → 1,000,000", page)
    assert "Years whose result differs: 1 2031 356,602 → 534,903 t CO₂e" in page  # 2/3 of it


def test_a_revocation_follows_the_calculation_until_it_is_approved_again(
    read, officer, reviewer, draft, revision
):
    workflow.revoke(reviewer, approve(draft), WHY)
    names = ("editing:edit", "projects:check", "projects:calculation")
    pages = [reverse(name, args=[draft.pk]) for name in names]
    for _round in range(2):
        assert [read(page, officer).count(WHY) for page in pages] == [1, 1, 1]
        later = submit(draft)
        assert "The approval of Revision 1 was revoked" in read(later.get_absolute_url())
        assert WHY in read(later.get_absolute_url())
        send_back(draft)
    submit(draft)
    approve(draft)
    workflow.reopen(officer, draft)
    assert not any(WHY in read(page, officer) for page in pages)
    assert WHY not in read(submit(draft).get_absolute_url())
