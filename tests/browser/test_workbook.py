import pytest
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from playwright.sync_api import expect

from projects.queries.drafts import calculate_draft
from tests.support.records import make_project, owner_of
from tests.support.workbooks import Book


@pytest.fixture(autouse=True)
def _in_the_pages_language(language):
    with translation.override(language):
        yield


def test_a_blank_workbook_is_filled_in_and_becomes_a_draft(open_page, language, tmp_path, inspect):
    project = make_project()
    page = open_page(owner_of(project), language)
    page.goto(reverse("catalogue:sheet", args=["power-efficiency"]))
    with page.expect_download() as download:
        page.get_by_role("link", name=_("Blank workbook (xlsx)")).click()
    book = Book(download.value.path().read_bytes())
    book.type("generation", "=SUM(900000,900000)").type("fuel", "natural_gas")
    book.type("baseline_efficiency", 0.31, number_format="0%").type("project_efficiency", "５７")

    def upload():
        (file := tmp_path / "filled.xlsx").write_bytes(book.saved())
        page.get_by_label(_("Workbook or calculation file")).set_input_files(file)
        page.get_by_role("button", name=_("See the preview")).click()

    page.goto(reverse("exchange:upload", args=[project.pk]))
    upload()
    cell = f"{book.inputs.title}!D{book.line('generation')}"
    expect(page.locator(".error-summary")).to_contain_text(cell)
    inspect(page, "upload")

    book.type("generation", "1,800,000")
    upload()
    expect(page.locator(".stat-main")).to_contain_text("534,903")
    expect(page.get_by_role("row").filter(has_text=cell)).to_contain_text("1,800,000")
    inspect(page, "preview")

    page.get_by_label(_("Name of the component")).fill("Unit 3")
    page.get_by_role("button", name=_("Make the draft")).click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Unit 3")
    assert round(calculate_draft(project.calculations.get()).result.reduction) == 534_903
