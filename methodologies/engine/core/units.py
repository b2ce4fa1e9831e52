"""Units, written as the calculation file writes them: `t CO2/MWh`, `g CO2/t km`, `1000 Nm3/yr`.

pint does the algebra, on a registry that holds only the words below. Its own would read `kt` as
knots and `Nm` as a yarn count. A substance is a dimension, which keeps t C, t CO2 and t CH4 apart.
"""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import Any, Literal, TypeAlias

import pint
from django.utils.translation import pgettext_lazy
from pint.facets.plain import PlainQuantity

Measure: TypeAlias = "PlainQuantity[Any]"
"""A quantity of 1 in some unit: its magnitude and dimension."""

Moisture: TypeAlias = Literal["wet", "dry", ""]

PERCENT = "%"
YEAR, MONTH, DAY = "yr", "month", "day"
DAYS_A_YEAR = 365
OWN_UNIT = "unit"
"""A placeholder for a unit that the user names, or that comes from the chosen fuel."""

_DEFINITIONS = """
g = [mass]; mg = g / 1000; kg = 1000 g; t = 1000 kg; kt = 1000 t; Gg = kt; Mt = 1000 kt
m = [length]; km = 1000 m; m2 = m ** 2; ha = 10000 m2; km2 = km ** 2
m3 = m ** 3; kL = m3; L = m3 / 1000; Nm3 = [normal_volume]
h = [hour]; day = [day]; yr = [year]; K = [temperature]
kJ = [energy]; MJ = 1000 kJ; GJ = 1000 MJ; TJ = 1000 GJ; PJ = 1000 TJ
kWh = 3600 kJ; MWh = 1000 kWh; GWh = 1000 MWh; TWh = 1000 GWh
kW = kWh / h; W = kW / 1000; MW = 1000 kW; GW = 1000 MW
CO2 = [co2]; CO2e = CO2; C = [carbon]; CH4 = [methane]; N2O = [nitrous_oxide]; dm = [dry_matter]
persons = [persons]; passenger = persons; N = [nitrogen]; BOD = [oxygen_demand]
yen = [money]; unit = [own_unit]
Wh = kWh / 1000; ML = 1000 m3; acre = 4046.8564224 m2; mile = 1609.344 m
lb = 453.59237 g; short_ton = 2000 lb; long_ton = 2240 lb
kcal = 4.1868 kJ; Gcal = 1000000 kcal; toe = 10 Gcal; ktoe = 1000 toe; Mtoe = 1000 ktoe
Btu = 1.05505585262 kJ; MMBtu = 1000000 Btu
"""
"""The calorie and the Btu are the International Table ones; the acre and mile, international."""
_SUBSTANCES = {"CO2", "CO2e", "C", "CH4", "N2O", "N", "BOD", "dm"}
_PLAIN = {"fraction": 1.0, "%": 0.01, "1": 1.0, "1000": 1e3, "million": 1e6, "dry": 1.0, "wet": 1.0}
_PLAIN |= {"vehicle": 1.0, "vehicles": 1.0, "100": 1e2, "billion": 1e9}
_SPELLINGS = {"y": "yr", "year": "yr", "years": "yr", "days": "day", "person": "persons"}
_SPELLINGS |= {"kl": "kL", "l": "L", "train-km": "km", "bus-km": "km", "MWp": "MW", "kWp": "kW"}
_SPELLINGS |= {"months": "month", "passengers": "persons", "N2O-N": "N"}

_registry: pint.UnitRegistry[Any] = pint.UnitRegistry(None)
_WORDS: dict[str, Measure] = {word: _registry.Quantity(size) for word, size in _PLAIN.items()}
for _definition in re.split(r"[;\n]\s*", _DEFINITIONS.strip()):
    _registry.define(re.sub(r"(\d) (?=[A-Za-z])", r"\1 * ", _definition))
    _word = _definition.split()[0]
    _WORDS[_word] = _registry.Quantity(1.0, _word).to_root_units()

_FAMILIES = (
    ("%", "fraction"),
    ("t/yr", "kt/yr", "kg/yr"),
    ("kL/yr", "L/yr", "m3/yr"),
    ("m3/yr", "1000 m3/yr", "million m3/yr"),
    ("m3/day", "L/day"),
    ("Nm3/yr", "1000 Nm3/yr"),
    ("MWh/yr", "kWh/yr", "GWh/yr"),
    ("TJ/yr", "GJ/yr", "MWh/yr"),
    ("GJ/t", "MJ/kg", "TJ/Gg"),
    ("GJ/kL", "MJ/L", "MJ/m3"),
    ("MJ/Nm3", "GJ/1000 Nm3", "GJ/Nm3"),
    ("t CO2/TJ", "kg CO2/TJ", "t CO2/GJ"),
    ("t CO2/MWh", "kg CO2/kWh", "g CO2/kWh"),
    ("t CO2/yr", "kt CO2/yr"),
    ("g CO2/L", "kg CO2/L"),
    ("g CO2/km", "kg CO2/km"),
    ("t C/kWh", "kg C/kWh"),
    ("kg/m3", "kg/L"),
    ("mg/L", "kg/m3"),
    ("MW", "kW"),
    ("MWh", "kWh", "GWh"),
    ("ha", "km2"),
    ("ha/yr", "km2/yr"),
    ("km/yr", "1000 km/yr"),
    ("persons/yr", "1000 persons/yr", "million persons/yr"),
    ("passenger km/yr", "million passenger km/yr"),
    ("vehicle km/yr", "million vehicle km/yr"),
    ("t km/yr", "million t km/yr"),
)

_FOR_READING = {
    "CO2": "CO₂",
    "CO2e": "CO₂e",
    "CH4": "CH₄",
    "N2O": "N₂O",
    "m2": "m²",
    "km2": "km²",
    "m3": "m³",
    "Nm3": "Nm³",
    "short_ton": "short ton",
    "long_ton": "long ton",
    "yr": pgettext_lazy("unit", "yr"),
    "day": pgettext_lazy("unit", "day"),
    "month": pgettext_lazy("unit", "month"),
    "passenger": pgettext_lazy("unit", "passenger"),
    "vehicle": pgettext_lazy("unit", "vehicle"),
    "vehicles": pgettext_lazy("unit", "vehicles"),
    "person": pgettext_lazy("unit", "person"),
    "persons": pgettext_lazy("unit", "persons"),
    "yen": pgettext_lazy("unit", "yen"),
    "unit": pgettext_lazy("unit", "unit"),
    "million": pgettext_lazy("unit", "million"),
    "fraction": pgettext_lazy("unit", "fraction"),
    "dry": pgettext_lazy("unit", "dry"),
    "wet": pgettext_lazy("unit", "wet"),
}


class UnitError(ValueError):
    """A unit is unknown, or of another kind than the one needed."""


def _parts(unit: str) -> list[list[str]]:
    """Split a unit at each slash, and each part into words."""
    text = unicodedata.normalize("NFKC", unit)
    text = re.sub(r"\b(k?t|k?g)[- ]?(CO2e?|CH4|N2O|C|dm)\b", r"\1 \2", text)
    return [[_SPELLINGS.get(word, word) for word in part.split()] for part in text.split("/")]


def _multiply_out(parts: list[list[str]]) -> Measure:
    result = _WORDS["1"]
    for position, words in enumerate(parts):
        for word in words:
            if word not in _WORDS:
                raise UnitError(f"Unknown unit: {word}")
            result = result / _WORDS[word] if position else result * _WORDS[word]
    return result


@lru_cache(maxsize=1024)
def measure(unit: str) -> Measure:
    return _multiply_out(_parts(unit))


def working_measure(unit: str) -> Measure:
    """The unit that equations work in: a percentage is used as a fraction."""
    return measure("" if unit == PERCENT else unit)


def working_scale(unit: str) -> float:
    return 0.01 if unit == PERCENT else 1.0


def ratio(source: Measure, target: Measure) -> float:
    """The conversion factor between two units. Raises UnitError if their dimensions differ."""
    if source.dimensionality != target.dimensionality:
        raise UnitError(f"Units do not balance: {source.units} against {target.units}")
    # The definitions are exact in decimal; this drops the binary noise of combining them.
    return float(f"{source.magnitude / target.magnitude:.15g}")


def moisture(unit: str) -> Moisture:
    """Whether the unit says that its mass is wet or dry."""
    words = {word for part in _parts(unit) for word in part}
    return "wet" if "wet" in words else "dry" if words & {"dry", "dm"} else ""


@lru_cache(maxsize=4096)
def factor(written: str, target: str) -> float | None:
    """The conversion factor, or None. A substance may be omitted: kg/TJ for kg CH4/TJ."""
    try:
        if len(written) > 40 or {moisture(written), moisture(target)} == {"wet", "dry"}:
            return None
        given, wanted = _parts(written), _parts(target)
        if len(given) == len(wanted):
            wanted = [
                words if _SUBSTANCES & set(said) else [w for w in words if w not in _SUBSTANCES]
                for said, words in zip(given, wanted, strict=True)
            ]
        return ratio(_multiply_out(given), _multiply_out(wanted))
    except UnitError:
        return None


@lru_cache(maxsize=1024)
def period_of(unit: str) -> str:
    """The period that a unit ends in: `day` for t/day. Blank if it is no rate."""
    parts = _parts(unit)
    last = parts[-1] if len(parts) > 1 else []
    return last[0] if len(last) == 1 and last[0] in (YEAR, MONTH, DAY) else ""


def is_yearly_amount(unit: str) -> bool:
    """Whether the unit is an amount per year, which may also be typed per day or per month.

    1/yr and day/yr are not.
    """
    return period_of(unit) == YEAR and unit not in ("1/yr", "day/yr")


def per(unit: str, period: str) -> str:
    """Change the period of a rate's unit, such as t/yr to t/day."""
    return f"{unicodedata.normalize('NFKC', unit).rpartition('/')[0]}/{period}"


def conversion(written: str, target: str, days: float | None = None) -> float | None:
    """`factor`, but a yearly amount may be written per month, or per day for `days` days a year."""
    period = period_of(written[:80])
    if period not in (MONTH, DAY) or not is_yearly_amount(target):
        return factor(written, target)
    each = factor(per(written, YEAR), target)
    return each and each * (12 if period == MONTH else days or DAYS_A_YEAR)


def with_periods(offered_units: tuple[str, ...]) -> tuple[str, ...]:
    """The units, followed by each yearly amount among them per day and per month."""
    yearly = [unit for unit in offered_units if is_yearly_amount(unit)]
    return (*offered_units, *(per(unit, period) for period in (DAY, MONTH) for unit in yearly))


def offered(unit: str) -> tuple[str, ...]:
    """The closed list of units in which a figure may be typed, its own first."""
    leading = [family for family in _FAMILIES if family[0] == unit]
    family = next(iter(leading or [family for family in _FAMILIES if unit in family]), ())
    return (unit, *(other for other in family if other != unit))


@lru_cache(maxsize=512)
def offered_for(kinds: tuple[str, ...], own_unit: str = "") -> tuple[str, ...]:
    """`offered` for an input with several kinds of unit, such as a mass or a volume."""
    families = (offered(with_own_unit(kind, own_unit)) for kind in kinds)
    return tuple(dict.fromkeys(unit for family in families for unit in family))


def with_own_unit(unit: str, own: str) -> str:
    return re.sub(rf"\b{OWN_UNIT}\b", lambda _match: own, unit) if own else unit


def pretty(unit: str) -> str:
    """A unit for people to read, in their language: t CO₂/yr, t CO₂/年."""
    return re.sub(r"\w+", lambda match: str(_FOR_READING.get(match[0], match[0])), unit)
