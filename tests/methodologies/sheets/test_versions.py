from dataclasses import replace

import pytest

from methodologies.sheets import find_sheet, in_catalogue_order


@pytest.mark.parametrize(
    "newest_first",
    [
        ["1.10", "1.9", "1.1"],
        ["1.1", "1.0.10", "1.0.2", "1.0.1", "1.0"],
        ["10.0", "4", "02.0", "01.0"],
    ],
)
def test_versions_are_ordered_number_by_number(newest_first):
    sheets = [replace(find_sheet("wind"), version=version) for version in reversed(newest_first)]
    assert [sheet.version for sheet in in_catalogue_order(sheets)] == newest_first


def test_the_subsector_comes_before_the_version():
    wind, hydropower = replace(find_sheet("wind"), version="9.0.1"), find_sheet("hydropower")
    assert in_catalogue_order([wind, hydropower]) == [hydropower, wind]
