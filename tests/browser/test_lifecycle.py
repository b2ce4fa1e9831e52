"""What happens to a project after approval, and to its people."""

from django.conf import settings
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from playwright.sync_api import expect

from projects.accounts.models import Role
from tests.support.pages import follow, press
from tests.support.records import (
    example,
    make_approved,
    make_project,
    make_submitted,
    power_plant,
    save,
    submit,
)
from tests.support.sign_in import sign_in
from tests.support.users import make_user

LAPTOP = {"width": 1366, "height": 768}


def test_amend_revoke_and_cancel(open_page, people, language, inspect):
    officer, reviewer = people
    project = make_project(officer)
    revision = make_approved(project, power_plant(), reviewer=reviewer).approved_revision
    twin = make_submitted(make_project(officer, name=f"{project.name} (II)"), power_plant())
    page = open_page(officer, language, viewport=LAPTOP)
    reason = page.get_by_label(pgettext("amendment", "Reason"), exact=True)

    page.goto(reverse("projects:edit", args=[project.pk]))
    page.get_by_label(_("Fiscal year"), exact=True).fill("2026")
    page.get_by_label(_("JICA's share of the cost (%)")).fill("60")
    press(page, _("Save the project"))
    inspect(page, "needs-reason")
    reason.fill("Signed in April.")
    press(page, _("Save the project"))
    expect(page.locator("#amendments")).to_contain_text("2025 → 2026")
    inspect(page, "amended")

    review = open_page(reviewer, language, viewport=LAPTOP)
    review.goto(twin.latest_revision.get_absolute_url())
    expect(review.locator(".duplicates")).to_contain_text(project.name)
    inspect(review, "duplicate")
    review.goto(revision.get_absolute_url())
    follow(review, _("Revoke the approval"))
    review.get_by_label(pgettext("amendment", "Reason")).fill("The wrong plant.")
    inspect(review, "revoking")
    press(review, _("Revoke the approval"))
    expect(review.locator(".standing")).to_contain_text("The wrong plant.")
    inspect(review, "revoked")

    page.goto(twin.project.get_absolute_url())
    follow(page, _("Cancel this project as a duplicate"))
    reason.fill("Entered twice.")
    press(page, _("Cancel the project"))
    expect(page.get_by_role("heading", level=1)).to_contain_text(_("Cancelled"))


def test_a_phase_is_replaced_with_consent(open_page, people, language, inspect):
    officer, owner = people
    earlier = make_approved(make_project(owner), power_plant()).project
    later = make_project(officer, name="Padma Extension", reference="BD-P200", confidential=True)
    make_approved(later, power_plant(generation=900_000))
    page = open_page(officer, language, viewport=LAPTOP)
    page.goto(reverse("projects:earlier_phase", args=[later.pk]))
    page.get_by_label(_("Earlier phase that it replaces")).select_option(str(earlier.pk))
    press(page, _("Compare the figures"))
    expect(page.locator("#phases")).to_contain_text("534,903")
    page.get_by_label(pgettext("amendment", "Reason")).fill("The same plant.")
    inspect(page, "asking")
    press(page, _("Ask for consent"))
    inspect(page, "asked")

    page = open_page(owner, language, viewport=LAPTOP)
    page.goto("/")
    inspect(page, "request")
    follow(page, _("See the figures and accept"))
    inspect(page, "accepting")
    press(page, _("Accept"))
    expect(page.get_by_role("main")).to_contain_text(_("A later phase has replaced the project."))
    inspect(page, "replaced")

    page = open_page(make_user(Role.OFFICE, language=language), language, viewport=LAPTOP)
    page.goto(reverse("reports:year", args=[2025]))
    page.get_by_label(_("Only the climate office and auditors")).check()
    inspect(page, "exposure")
    press(page, _("Close this year"))
    kept = _("This report is kept to the climate office and auditors.")
    expect(page.get_by_role("main")).to_contain_text(kept)


def test_three_years_of_a_forest(open_page, people, language, inspect):
    plan = example("afforestation") | {"years": 20, "first_year": 2020}
    appraisal = make_approved(make_project(people[0]), plan)
    page = open_page(people[0], language, viewport=LAPTOP)
    page.goto(appraisal.get_absolute_url())
    page.get_by_label(_("Years measured")).fill("3")
    inspect(page, "years-measured")
    press(page, _("Evaluate after completion"))
    page.wait_for_url("**/edit/")
    evaluation = appraisal.evaluation
    assert evaluation.draft["years"] == 3
    save(evaluation, plan | {"years": 3})
    page.goto(submit(evaluation).get_absolute_url())
    expect(page.locator(".comparison")).to_contain_text("2022")
    inspect(page, "same-years")


def test_a_leaver_hands_over(open_page, client, people, language, inspect):
    officer, heir = people
    make_submitted(make_project(officer))
    secret = make_project(officer, name="Hidden Valley", confidential=True)
    with translation.override(language):  # a request leaves its own language active
        sign_in(client, make_user(Role.ADMINISTRATOR, language=language))
    page = open_page(None, language, viewport=LAPTOP)
    cookie = {"name": settings.SESSION_COOKIE_NAME, "value": client.session.session_key}
    page.context.add_cookies([cookie | {"url": settings.SITE_URL}])
    page.goto(reverse("accounts:user", args=[officer.pk]))
    inspect(page, "holdings")
    follow(page, _("Deactivate this user"))
    page.get_by_label(_("Successor"), exact=True).select_option(str(heir.pk))
    inspect(page, "deactivating")
    press(page, _("Deactivate this user"))
    expect(page.get_by_role("main")).to_contain_text(_("The account has been changed."))
    assert list(secret.members.all()) == [heir]
