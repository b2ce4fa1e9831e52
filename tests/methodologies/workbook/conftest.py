import pytest

from methodologies.workbook.pages import inputs


@pytest.fixture(scope="module")
def little_room():
    """Fewer spare rows and years, which are most of a workbook's size."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(inputs, "SPARE_ROWS", 1)
        patch.setattr(inputs, "MIN_YEAR_COLUMNS", 2)
        yield


@pytest.fixture(scope="module", autouse=True)
def _one_row_of_other_emissions():
    """These rows are most of a small sheet's workbook. Their own tests use the full number."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(inputs, "SPARE_EXTRA_ROWS", 1)
        yield
