import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from methodologies.engine.core.numbers import format_number, parse_number
from methodologies.engine.core.text import InputError


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("１，２３４．５", 1234.5),
        ("1,234.5", 1234.5),
        ("1 234.5", 1234.5),
        ("1\u00a0234\u202f567", 1234567),
        ("18,00,000", 1800000),
        ("1.2e6", 1200000),
        ("1.2E+06", 1200000),
        ("\u3000 57\t", 57),
        ("\u200b57", 57),
        ("−5", -5),
        ("－５", -5),
        (".5", 0.5),
        ("0", 0),
        (31, 31),
    ],
)
def test_reads_what_people_type(typed, value):
    assert parse_number(typed) == (value, False)


@pytest.mark.parametrize("typed", ["85%", "85 %", "８５％"])
def test_notes_a_percent_sign(typed):
    assert parse_number(typed) == (85, True)


@pytest.mark.parametrize("typed", ["0,85", "0,850", "1.234,5", "1 234,5", "12,34", "1,2345"])
def test_refuses_a_decimal_comma_and_says_why(typed):
    with pytest.raises(InputError) as refusal:
        parse_number(typed)
    assert "decimal mark" in str(refusal.value.message)


@pytest.mark.parametrize(
    "written",
    [
        *(
            "10³",
            "①",
            "½",
            "NaN",
            "inf",
            "1e999",
            "1_000",
            "1.2.3",
            "12 34",
            "5 t",
            "٥",
            "-",
        ),
        *(True, None, [1], float("nan"), float("inf"), 10**400),
    ],
    ids=lambda written: ascii(written)[:12],
)
def test_refuses_what_is_not_an_ordinary_number(written):
    with pytest.raises(InputError):
        parse_number(written)


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (1800000, "1,800,000"),
        (123456789.4, "123,456,789"),
        (534903.2258, "534,903.2"),
        (0.0000002, "0.0000002"),
        (0.1 + 0.2, "0.3"),
        (-1234.5, "−1,234.5"),
        (-0.0, "0"),
    ],
)
def test_shows_seven_digits(value, shown):
    assert format_number(value) == shown


@settings(derandomize=True, database=None)
@given(st.floats(-1e30, 1e30, allow_subnormal=False))
def test_what_is_shown_can_be_typed_back(value):
    assert parse_number(format_number(value)).value == pytest.approx(value, rel=1e-6, abs=0)


@pytest.mark.parametrize(("value", "shown"), [(222.5, "223"), (-222.5, "−223"), (2.675, "2.68")])
def test_a_half_rounds_as_in_a_spreadsheet(value, shown):
    assert format_number(value, digits=3) == shown
