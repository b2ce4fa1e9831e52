"""The portfolio, narrowed by a bar and by the form, then downloaded."""

from pathlib import Path

from django.urls import reverse
from django.utils.translation import activate
from django.utils.translation import gettext as _
from playwright.sync_api import expect

from projects.models import Stage
from tests.support.pages import TABLET, follow, inspect, press
from tests.support.plants import gas_plant, wastewater_plant
from tests.support.records import make_approved, make_project
from tests.support.users import make_user


def test_narrow_the_portfolio_and_download_it(open_page, language, tmp_path):
    activate(language)
    meghna = make_project()
    hanoi = make_project(name="Hanoi Utilities", country="VN", reference="VN-7", fiscal_year=2027)
    plan = make_approved(meghna, gas_plant(100_000), title="Unit 1")
    make_approved(meghna, gas_plant(75_000), evaluates=plan.approved_revision)
    make_approved(meghna, wastewater_plant("AR4"), title="Outfall")
    make_approved(hanoi, gas_plant(50_000), title="Turbine")
    make_approved(hanoi, wastewater_plant("AR5"), title="Lagoon")
    make_approved(make_project(name="Secret plant", confidential=True))
    page = open_page(make_user(language=language), language)
    total = page.locator(".stat-main .stat-value")

    page.goto(reverse("portfolio:overview"))
    expect(total).to_contain_text("61,060")  # 40,392 + 222.5 + 20,196 + 249.2
    expect(page.get_by_role("main")).to_contain_text(_("These totals mix GWP sets."))
    inspect(page, tmp_path / "portfolio")

    page.get_by_role("link", name="2027", exact=True).click()
    expect(total).to_contain_text("20,445")
    page.get_by_label(_("Sector")).select_option("energy")
    press(page, _("Search"))
    expect(total).to_contain_text("20,196")
    with page.expect_download() as download:
        follow(page, _("Download CSV"))
    header, turbine = Path(download.value.path()).read_text(encoding="utf-8-sig").splitlines()
    assert header.startswith(_("Project name"))
    assert turbine.startswith("Hanoi Utilities,VN-7,")

    page.set_viewport_size(TABLET)
    follow(page, str(Stage.COMPLETION.label))
    expect(page.get_by_role("main")).to_contain_text(_("No approved component matches."))
    follow(page, _("Clear the filters"))
    expect(total).to_contain_text("30,294")
    inspect(page, tmp_path / "completion")
