import pytest

from methodologies.tabular.cells import Percentage
from methodologies.tabular.numbers import decimal_mark, read_figure


@pytest.mark.parametrize(
    ("text", "mark", "value"),
    [
        ("0,85", None, 0.85),
        ("0,850", None, 0.85),
        ("1.234,5", None, 1234.5),
        ("1,234.5", None, 1234.5),
        ("1 234,5", None, 1234.5),
        ("1’234.5", None, 1234.5),
        ("１，２３４．５", None, 1234.5),
        ("−3", None, -3),
        ("1.2E+06", None, 1_200_000),
        ("1,203", ".", 1203),
        ("1,203", ",", 1.203),
        ("1.203", ",", 1203),
    ],
)
def test_a_figure_is_read(text, mark, value):
    assert read_figure(text, mark, percent=None) == value


@pytest.mark.parametrize("text", ["10³", "NaN", "inf", "1e999", "1,2,3", "12 t", "1_000", "."])
def test_what_is_not_a_number_is_refused(text):
    with pytest.raises(ValueError, match="is not a number"):
        read_figure(text, ".", percent=None)


def test_an_ambiguous_figure_is_refused_with_both_readings():
    with pytest.raises(ValueError, match=r"could mean 1\.203 or 1203"):
        read_figure("1,203", None, percent=None)


@pytest.mark.parametrize("cell", ["57%", "５７％", Percentage(0.57)])
def test_a_percentage_takes_the_scale_of_its_column(cell):
    assert read_figure(cell, ".", percent=100) == 57
    assert read_figure(cell, ".", percent=1) == 0.57
    with pytest.raises(ValueError, match="does not take a percentage"):
        read_figure(cell, ".", percent=None)


@pytest.mark.parametrize(
    ("samples", "delimiter", "mark"),
    [
        ([("42,3", None), ("1,203", None)], ";", ","),
        ([("1,203", 1203)], ";", "."),
        ([("1.203", None)], ",", "."),
        ([("1.203", None)], ";", None),
        ([("1,203", None)], ",", None),
        ([("42,3", None), ("42.3", None)], "\t", None),
    ],
)
def test_the_decimal_mark_is_taken_only_from_evidence(samples, delimiter, mark):
    assert decimal_mark(samples, delimiter) == mark
