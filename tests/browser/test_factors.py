"""A new grid edition, from the download to a draft that takes it."""

from dataclasses import replace
from pathlib import Path

from django.urls import reverse
from django.utils.translation import activate
from django.utils.translation import gettext as _
from playwright.sync_api import expect

from methodologies.factors.editions import current_editions, load_edition
from projects.accounts.models import Role
from projects.workflow.editions import Origin, propose
from tests.support.pages import TABLET, follow, inspect, press
from tests.support.plants import wastewater_plant
from tests.support.records import make_approved, make_draft, make_project
from tests.support.users import make_user


def send(page, table):
    """As Japanese Excel saves it."""
    saved = table.encode("cp932", "replace")
    file = {"name": "系統.csv", "mimeType": "text/csv", "buffer": saved}
    page.get_by_label(_("The edited table")).set_input_files(file)
    press(page, _("See the differences"))


def test_an_administrator_publishes_and_an_officer_takes_the_offer(open_page, language, tmp_path):
    activate(language)
    officer = make_user(language=language)
    project = make_project(officer, name="Khulna Sewerage")
    plant = wastewater_plant(project_electricity=100)  # 222.5 t, less 100 MWh at the grid factor
    approved, draft = make_approved(project, plant), make_draft(project, plant)
    page = open_page(make_user(Role.ADMINISTRATOR, language=language), language)
    main = page.get_by_role("main")

    page.goto(reverse("factors:list"))
    follow(page, _("Grid emission factors by country"))
    follow(page, _("Upload a new edition"))
    with page.expect_download() as download:
        follow(page, _("Download CSV"))
    table = Path(download.value.path()).read_text(encoding="utf-8-sig")
    page.get_by_label(_("Read in one copy of the publication")).check()
    page.get_by_label(_("Name of the edition")).fill("National 2027")
    page.get_by_label(_("Reason for the new edition")).fill("Published by the ministry.")

    send(page, table.replace("シュ,484,412,412,", "シュ,484,6OO,600,"))
    expect(page.locator(".error-summary")).to_contain_text("E (firm)")
    inspect(page, tmp_path / "refused")

    send(page, table.replace("シュ,484,412,412,", "シュ,484,６０２,602,"))
    expect(page.locator(".stat-value")).to_have_text(["1", "0", "0", "231"])
    expect(page.locator("#impact tbody td")).to_contain_text(["181", "162", "−19"])
    inspect(page, tmp_path / "preview")

    press(page, _("Publish this edition"))
    expect(main).to_contain_text("系統.csv")
    inspect(page, tmp_path / "history")
    follow(page, _("Effect on approved calculations"))
    inspect(page, tmp_path / "impact")

    page = open_page(officer, language, viewport=TABLET)
    page.goto(draft.get_absolute_url())
    follow(page, _("See how the result would change"))
    expect(page.locator(".stat-value")).to_have_text(["181", "162", "−19"])
    inspect(page, tmp_path / "offer")
    press(page, _("Use the newer editions"))
    expect(page.get_by_role("main")).to_contain_text("National 2027")

    page.goto(approved.get_absolute_url())
    expect(page.get_by_role("main")).to_contain_text("181")
    expect(page.locator(".edition-move")).to_contain_text("National 2027")
    expect(page.locator(".record")).not_to_contain_text("National 2027")


def test_a_full_table_has_a_short_preview_that_names_the_slip_first(open_page, language, inspect):
    activate(language)
    administrator = make_user(Role.ADMINISTRATOR, language=language)
    stored = current_editions().get(table_key="grid_factors")
    edition = load_edition(stored)
    rows = tuple(
        row
        | {
            c.name: row[c.name] * (10 if row["key"] == "vn" else 1.02)
            for c in edition.table.figures
        }
        for row in edition.rows
    )
    revised = replace(edition, name="Revised", rows=rows)
    proposal = propose(administrator, revised, based_on=stored, reason="New", origin=Origin())
    page = open_page(administrator, language, viewport={"width": 1366, "height": 768})

    page.goto(proposal.get_absolute_url())
    suspect = page.locator("#suspects tbody th")
    expect(suspect).to_have_text(f"{edition.table.row_name(edition.by_key['vn'])} vn")
    expect(suspect).to_be_in_viewport()
    assert page.evaluate("() => document.documentElement.scrollHeight") < 2 * 768
    inspect(page, "preview")

    press(page, _("Publish this edition"))
    follow(page, _("Mark as wrong"))
    page.get_by_label(_("What is wrong")).fill("Vietnam is ten times too high.")
    inspect(page, "mark")
    press(page, _("Mark as wrong"))
    expect(page.locator(".alert-danger")).to_contain_text("Vietnam is ten times too high.")
    inspect(page, "marked")


def test_an_officer_finds_a_factor(open_page, language, tmp_path):
    activate(language)
    page = open_page(make_user(language=language), language, viewport=TABLET)
    page.goto(reverse("factors:list"))
    inspect(page, tmp_path / "tables")
    page.get_by_role("searchbox").fill(_("Natural gas"))
    page.keyboard.press("Enter")
    expect(page.get_by_role("main")).to_contain_text("56,100")
    inspect(page, tmp_path / "search")
    follow(page, _("Upstream methane of fuels"))
    expect(page.get_by_role("main")).to_contain_text(_("Confirm it in the publication"))
    inspect(page, tmp_path / "table")
