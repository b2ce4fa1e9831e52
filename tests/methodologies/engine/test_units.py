import pytest
from django.utils import translation

from methodologies.engine.core import units
from methodologies.engine.declaration.expressions import SheetError
from methodologies.engine.vocabulary import Amount, Constant, Factor, Rows, Step, total


@pytest.mark.parametrize(
    ("written", "target", "factor"),
    [
        ("kt/yr", "t/yr", 1000),
        ("GWh/yr", "MWh/yr", 1000),
        ("MWh/yr", "TJ/yr", 0.0036),
        ("TJ/Gg", "GJ/t", 1),
        ("MJ/m3", "GJ/kL", 0.001),
        ("g CO2/kWh", "t CO2/MWh", 0.001),
        ("t CO2/GJ", "t CO2/TJ", 1000),
        ("t-CO₂/TJ", "kg CO2/TJ", 1000),
        ("kg/TJ", "kg CH4/TJ", 1),
        ("km2", "ha", 100),
        ("fraction", "%", 100),
        ("%", "", 0.01),
        ("GJ/1000 Nm3", "MJ/Nm3", 1),
    ],
)
def test_converts(written, target, factor):
    assert units.factor(written, target) == factor


@pytest.mark.parametrize(
    ("written", "target"),
    [
        ("t C/TJ", "t CO2/TJ"),
        ("t CH4/yr", "t CO2/yr"),
        ("Nm3/yr", "m3/yr"),
        ("MWh", "MWh/yr"),
        ("ton/yr", "t/yr"),
        ("mt/yr", "t/yr"),
        ("mW", "MW"),
    ],
)
def test_keeps_other_kinds_and_ambiguous_words_out(written, target):
    assert units.factor(written, target) is None


def test_each_offered_unit_converts():
    for unit in ("t/yr", "TJ/yr", "m3/yr", "GJ/kL", "t CO2/TJ", "%", "ha", "persons/yr"):
        assert all(units.factor(other, unit) for other in units.offered(unit))


def test_is_written_for_the_reader():
    assert units.pretty("t CO2e/yr") == "t CO₂e/yr"
    with translation.override("ja"):
        assert units.pretty("m3/day") == "m³/日"


def amount(key="a", unit="t/yr"):
    return Amount(key, key, unit, key, typical=(1, 10))


def test_a_step_whose_units_do_not_balance_fails_to_load():
    carbon = Factor("c", "c", "t C/t", "carbon", typical=(0, 1))
    with pytest.raises(units.UnitError, match="Step E"):
        Step("E", "t CO2/yr", "emissions", amount() * carbon)


def test_unlike_figures_cannot_be_added_or_compared():
    with pytest.raises(units.UnitError):
        amount() + amount("b", "MWh/yr")
    with pytest.raises(units.UnitError):
        _ = amount() > Constant(5, "ha")


def test_columns_of_two_lists_cannot_be_mixed():
    first, second = amount(), amount("b")
    Rows("x", "x", [first])
    Rows("y", "y", [second])
    with pytest.raises(SheetError):
        _ = total(first + second).operands[0].scope
