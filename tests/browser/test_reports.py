from django.urls import reverse
from playwright.sync_api import expect

from tests.support import pdfs
from tests.support.browser import assert_accessible
from tests.support.pages import open_folds
from tests.support.records import example, make_approved, make_draft, owner_of, power_plant

TABLET = {"width": 768, "height": 1024}
DOWNLOAD = {"en": "Download the PDF", "ja": "PDFをダウンロード"}
IN_FORCE = {"en": "still in force", "ja": "現在も有効"}


def test_a_forest_has_its_charts_and_fits_a_tablet(open_page, language):
    draft = make_draft(document=example("afforestation"))
    page = open_page(owner_of(draft.project), language, viewport=TABLET)
    page.goto(draft.get_absolute_url())
    open_folds(page)
    charts = page.locator("#record-years").get_by_role("img")
    expect(charts).to_have_count(2)
    assert all(chart.bounding_box()["height"] > 120 for chart in charts.all())
    assert page.evaluate("document.documentElement.scrollWidth") <= TABLET["width"]
    assert_accessible(page)


def test_the_downloaded_pdf_leads_to_a_page_that_verifies_it(open_page, language):
    calculation = make_approved(document=power_plant())
    page = open_page(owner_of(calculation.project), language)
    page.goto(calculation.get_absolute_url())
    open_folds(page)
    over, under = page.locator(".fraction").first.locator("> span").all()
    assert over.bounding_box()["y"] < under.bounding_box()["y"]
    with page.expect_download() as download:
        page.get_by_role("link", name=DOWNLOAD[language]).click()
    assert download.value.suggested_filename.endswith(f"_r1_{language}.pdf")
    text = pdfs.text(download.value.path().read_bytes())
    assert "534,903" in text

    address = reverse("documents:verify", args=[calculation.approved_revision.public_id])
    assert address in text
    stranger = open_page(None, language)
    stranger.goto(address)
    expect(stranger.get_by_role("main")).to_contain_text(IN_FORCE[language])
    assert_accessible(stranger)
