import pytest

from methodologies.workbook.pages import inputs


@pytest.fixture(scope="module")
def little_room():
    """Fewer spare rows and years, which are most of a workbook's size."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(inputs, "SPARE_ROWS", 1)
        patch.setattr(inputs, "MIN_YEAR_COLUMNS", 2)
        yield
