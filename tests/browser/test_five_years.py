"""Five fiscal years of an office, after which the first closed report is the same bytes.

Each year plays something that once moved a published total unseen. Figures are entered and
approved through the workflow; all that happens to them afterwards happens in the browser.
"""

import json

from django.urls import reverse
from playwright.sync_api import expect

from projects import workflow
from projects.accounts.models import Role
from projects.models import Calculation
from tests.support import pdfs
from tests.support.factors import publish_change
from tests.support.pages import follow, inspect, press
from tests.support.plants import gas_plant
from tests.support.records import approve, make_approved, make_project, power_plant, submit
from tests.support.users import PASSWORD, make_user

FILES = ("PDF 日本語", "PDF English", "xlsx 日本語", "xlsx English")
FIRST_TOTAL = "559,138"  # 534,902.5 + 20,196 + 4,039.2


class Office:
    """A person in each role, each with a browser, and the steps that they repeat."""

    def __init__(self, open_page, outbox, pictures):
        roles = {role.value: role for role in Role} | {"leaver": Role.OFFICER}
        self.users = {name: make_user(role, full_name=name.title()) for name, role in roles.items()}
        window = {"width": 1366, "height": 768}
        self.pages = {name: open_page(user, viewport=window) for name, user in self.users.items()}
        self.outbox, self.pictures = outbox, pictures

    def visit(self, who, name, *arguments):
        page = self.pages[who]
        page.goto(reverse(name, args=arguments))
        return page

    def approved(self, name, year, document, member="officer", **details):
        reviewer = self.users["reviewer"]
        details = {"reference": "", "country": document["country"]} | details
        project = make_project(
            self.users[member], name=name, fiscal_year=year, reviewers=[reviewer], **details
        )
        return make_approved(project, document, title=f"{name} plant", reviewer=reviewer)

    def give_reason(self, page, reason, button):
        """Send the form, and give those who were mailed."""
        self.outbox.clear()
        page.locator("textarea[name=reason]").fill(reason)
        press(page, button)
        expect(page.locator(".alert-success")).to_be_visible()
        told = {address for mail in self.outbox for address in mail.to}
        return {name for name, user in self.users.items() if user.email in told}

    def open_year(self, year):
        page = self.visit("office", "reports:list")
        page.locator(f"a[href='{reverse('reports:year', args=[year])}']").click()
        return page

    def close(self, year, total, button="Close this year"):
        page = self.open_year(year)
        expect(headline(page)).to_contain_text(total)
        if page.locator("#exposure").count():
            page.get_by_label("All staff").check()
        press(page, button)
        expect(page.locator(".alert-success")).to_contain_text("The report is closed.")
        expect(headline(page)).to_contain_text(total)
        return page

    def look_at(self, page, name):
        inspect(page, self.pictures / name)


def headline(page):
    return page.locator(".stat-main .stat-value")


def download(page, name):
    with page.expect_download() as started:
        follow(page, name)
    return started.value.path().read_bytes()


def first_year(office):
    """Two identical projects are found before closing, and a confidential one counts unnamed."""
    meghna = office.approved("Meghna", 2021, power_plant())
    hanoi, twin = (office.approved("Hanoi", 2021, gas_plant(50_000)) for _ in range(2))
    secret = office.approved("Hidden Valley", 2021, gas_plant(10_000), "leaver", confidential=True)
    page = office.open_year(2021)
    expect(headline(page)).to_contain_text("579,334")
    page.get_by_text("Likely duplicates").click()
    expect(page.locator("#concerns details[open]")).to_contain_text("similar name, same inputs")
    office.look_at(page, "before-closing")

    page = office.visit("officer", "projects:cancel", twin.project_id)
    assert "office" in office.give_reason(page, "Entered twice.", "Cancel the project")
    page = office.close(2021, FIRST_TOTAL)
    expect(page.locator("#lines")).to_contain_text("Confidential projects4,039")
    assert "Hidden Valley" not in page.content()
    office.look_at(page, "first-report")
    return meghna, hanoi, secret


def second_year(office, meghna):
    """An officer moves an approved project to another year."""
    page = office.visit("officer", "projects:edit", meghna.project_id)
    page.get_by_label("Fiscal year").fill("2022")
    press(page, "Save the project")
    expect(page.locator(".error-summary")).to_be_visible()
    told = office.give_reason(page, "The loan was signed in April.", "Save the project")
    assert told == {"office", "reviewer"}
    combined = page.request.get(
        reverse("documents:project_pdf", args=[meghna.project_id, "appraisal"])
    )
    assert "The loan was signed in April." in pdfs.text(combined.body())

    page = office.open_year(2021)
    for text in ("Officer", "The loan was signed in April.", "2021 → 2022", "−534,903"):
        expect(page.locator("#changes")).to_contain_text(text)
    office.look_at(page, "changes-since")
    page = office.close(2021, "24,235", "Restate this year")
    expect(page.locator("#bridge .number")).to_contain_text([FIRST_TOTAL, "−534,903", "24,235"])
    office.look_at(page, "restatement")
    office.close(2022, "534,903")


def third_year(office, meghna):
    """A mistaken approval is taken out, and an evaluation that arrives twice counts once."""
    office.approved("Khulna", 2023, gas_plant(75_000))
    slip = office.approved("Sylhet", 2023, gas_plant(1_000_000))
    page = office.visit("reviewer", "projects:revision", slip.approved_revision_id)
    follow(page, "Revoke the approval")
    assert "office" in office.give_reason(page, "Ten times too large.", "Revoke the approval")
    office.close(2023, "30,294")

    measured = json.dumps(power_plant(generation=900_000) | {"stage": "completion"}).encode()
    for _ in range(2):
        page = office.visit("officer", "exchange:upload", meghna.project_id)
        file = {"name": "measured.json", "mimeType": "application/json", "buffer": measured}
        page.locator("input[type=file]").set_input_files(file)
        press(page, "See the preview")
        page.locator("[name=title]").fill(f"Evaluation {Calculation.objects.count()}")
        press(page, "Make the draft")
        expect(page.locator(".alert-success")).to_be_visible()
        evaluation = Calculation.objects.latest("pk")
        submit(evaluation)
        approve(evaluation, by=office.users["reviewer"])
    assert meghna.project.calculations.filter(stage="completion", state="approved").count() == 2
    page = office.visit("auditor", "portfolio:overview")
    follow(page, "After completion")
    expect(headline(page)).to_contain_text("267,451")


def fourth_year(office, secret):
    """The only member of the confidential project leaves, and a table edition proves wrong."""
    page = office.visit("administrator", "accounts:deactivate", office.users["leaver"].pk)
    expect(page.get_by_role("main")).to_contain_text("nobody could carry on")
    assert "Hidden Valley" not in page.content()
    page.get_by_label("Successor").select_option(str(office.users["officer"].pk))
    press(page, "Deactivate this user")
    if page.locator("[name=password]").count():
        page.locator("[name=password]").fill(PASSWORD)
        page.keyboard.press("Enter")
    expect(page.locator(".alert-success")).to_be_visible()
    page = office.visit("officer", "projects:detail", secret.project_id)
    expect(page.get_by_role("heading", level=1)).to_contain_text("Hidden Valley")

    wrong = publish_change("fuels", "natural_gas", co2_factor=61_710.0)  # 10% too high
    office.approved("Barisal", 2024, gas_plant(100_000))
    publish_change("fuels", "natural_gas", name="Corrected", co2_factor=56_100.0)
    page = office.visit("administrator", "editions:mark_wrong", "fuels", wrong.number)
    assert office.give_reason(page, "Gas is too high.", "Mark as wrong") == {"officer", "reviewer"}
    expect(office.open_year(2024).locator("#concerns")).to_contain_text("1 Table editions marked")
    office.close(2024, "44,431")


def fifth_year(office, hanoi, secret):
    """A later loan replaces a phase of the first year, and the confidential one is cancelled."""
    later = office.approved("Hanoi II", 2025, gas_plant(80_000), jica_share=50)
    officer = office.users["officer"]
    workflow.update_project(officer, later.project, replaces=hanoi.project, reason="Same plant.")
    page = office.visit("officer", "projects:cancel", secret.project_id)
    office.give_reason(page, "The sponsor withdrew.", "Cancel the project")
    expect(office.close(2025, "32,314").locator(".stats")).to_contain_text("16,157")

    page = office.open_year(2021)
    expect(page.locator("#changes tbody .number")).to_have_text(
        ["24,235", "−20,196", "−4,039", "0"]
    )
    assert not any(text in page.content() for text in ("Hidden Valley", "The sponsor withdrew."))


def test_five_years(open_page, mailoutbox, tmp_path):
    office = Office(open_page, mailoutbox, tmp_path)
    meghna, hanoi, secret = first_year(office)
    published = {name: download(office.pages["office"], name) for name in FILES}
    assert FIRST_TOTAL in pdfs.text(published["PDF English"])

    second_year(office, meghna)
    third_year(office, meghna)
    fourth_year(office, secret)
    fifth_year(office, hanoi, secret)

    page = office.visit("auditor", "reports:list")
    office.look_at(page, "years")
    page.get_by_role("link", name="Fiscal year 2021", exact=True).click()
    expect(headline(page)).to_contain_text(FIRST_TOTAL)
    expect(page.get_by_role("main")).to_contain_text("This report has been restated.")
    expect(page.locator(".alert-danger")).to_have_count(0)
    assert {name: download(page, name) for name in FILES} == published
