"""Splits a pasted heading into words, and maps unit spellings to the engine's units."""

from __future__ import annotations

import re
import unicodedata
from enum import Enum, auto
from typing import NamedTuple

from methodologies.engine.core.numerals import KANJI, WORDS
from methodologies.engine.core.units import DAY, MONTH, YEAR
from methodologies.pasting.cells import MAX_HEADING


class Role(Enum):
    UNIT = auto()
    NOUN = auto()  # part of a unit beside one, as in "passenger-km"; an ordinary word otherwise
    MULTIPLIER = auto()
    PER = auto()
    PERIOD = auto()  # "daily", which may stand anywhere in a heading
    FOREIGN = auto()  # a unit that is ambiguous, or that the engine does not convert
    OTHER = auto()


class Word(NamedTuple):
    role: Role
    meaning: str
    """The word as a calculation file spells it. For a multiplier, its digits."""
    written: str


def _spellings(role: Role, table: str) -> dict[str, tuple[Role, str]]:
    """Map spellings to meanings, from entries such as "t: tonne tonnes"."""
    entries = (entry.partition(":") for entry in re.split(r"[;\n]", table) if entry.strip())
    return {
        spelling.casefold(): (role, meaning.strip())
        for meaning, _colon, others in entries
        for spelling in (meaning.strip(), *others.split())
    }


_UNITS = """
    kWh: キロワット時; MWh: メガワット時; GWh: ギガワット時 mu mus; TWh: bu
    kJ; MJ; GJ; TJ; PJ; g; kg: kgs kilogram kilograms; kt: kilotonnes kilotons; Gg
    kW: kwp キロワット; MW: mwp メガワット; GW: gwp
    t: ton tons tonne tonnes トン; L: litre litres liter liters ltr リットル
    kL: kilolitres kiloliters キロリットル; m3: cum cbm 立方メートル; Nm3; m2: sqm; km2: sqkm
    km: kms kilometre kilometres kilometer kilometers キロ キロメートル
    ha: hectare hectares ヘクタール; %: percent pct パーセント; fraction
"""
_NOUNS = f"""
    persons: person people passenger passengers pax riders trips 人; vehicle: vehicles veh 台
    CO2; CO2e: co2eq; CH4; N2O; dm; dry; wet; yen: 円; h: hr hrs hour hours 時間
    {YEAR}: a y year years annum 年; {MONTH}: mo months 月; {DAY}: d days 日
"""
_PERIODS = f"{YEAR}: annual annually yearly pa 年間; {MONTH}: monthly 月間 月量 月平均"
_PERIODS += f"; {DAY}: daily aadt adt 日量 日平均 一日 毎日"
_FOREIGN = """
    m k mm mt mts mmt mtpa mmtpa ml mg mgd gpd gal gallon gallons bbl barrel barrels toe ktoe
    mtoe tce btu mmbtu therm therms kcal gcal scf mmscf mmscfd mmcfd scm cft cusec cumec lb lbs
    pounds mile miles acre acres rai feddan wh kva mva kvah teu tph pphpd pcu short hundred hundreds
    trillion quintal quintals week weekly weekday hourly quarter quarterly cumulative 週 毎時 累計
"""
_MULTIPLIERS = {**WORDS, **{f"{word}s": size for word, size in WORDS.items()}, **KANJI}
_MULTIPLIERS |= {"mn": 10**6, "mil": 10**6, "mio": 10**6, "mln": 10**6, "bn": 10**9, "十": 10}
_MULTIPLIERS |= {"lac": 10**5, "lacs": 10**5, "cr": 10**7}

_KNOWN = (
    {word: (Role.FOREIGN, word) for word in _FOREIGN.split()}
    | _spellings(Role.PERIOD, _PERIODS)
    | _spellings(Role.NOUN, _NOUNS)
    | _spellings(Role.UNIT, _UNITS)
    | _spellings(Role.PER, "/: per")
    | {word: (Role.MULTIPLIER, str(size)) for word, size in _MULTIPLIERS.items()}
)
_BY_CASE = {"Mt": "Mt", "mg": "mg"}  # MT may be metric tons, and Mg is a tonne

_ABBREVIATIONS = {
    r"1?([日月年])[あ当]た?り": r" /\1 ",
    r"\b(k?t|Mt)p([day])\b": r"\1/\2",
    r"(?i)\b(k?t)p([day])\b": r"\1/\2",
    r"(?i)\b(?:(k)ilo|(m)ega|(g)iga|(t)era)[ -]?watt[ -]?(?:(h)ours?|s?)\b": r"\1\2\3\4W\5",
    r"^日(?!本)(?=\w*[量数員力])|(?i:^day\b)": "daily ",
    r"^月(?=\w*[量数員力])": "monthly ",
    r"(?i)\bmld\b": "thousand m3/day",
    r"(?i)\bkld\b": "m3/day",
    r"(?i)\bmcm\b": "million m3",
    r"(?i)\b(cu\.? ?m|cubic met(?:re|er)s?)\b": "m3",
    r"(?i)\bsq\.? ?(k?m)\b": r"\g<1>2",
    r"(?i)\bmetric (?=ton)": "",
    r"(?i)\bp\.a\b\.?": "pa",
    r"(?i)\b(?:a|each) (day|month|year)\b": r"/\1",
    r"(?i)\bpkm\b": "passenger km",
    r"(?i)\btkm\b": "t km",
    r"(?i)\b(vkm|vkt)\b": "vehicle km",
    r"(?i)\b(k?t|k?g)(co2e?|ch4)": r"\1 \2",
    r"(?i)\b(k?t|k?g)-?C\b": r"\1 C",
    r"(?<![0-9])1日": "一日",
    r"(?<![0-9,])['’]?(0{3}(?:[,']?000)*)['’]?s?\b": r" 1\1",
    r"(?<=[0-9])[,'’](?=000)": "",
    r"(?i)(?<![a-z])[x×*] ?(?=10)": " ",
}
_LIKE_A_UNIT = re.compile(
    r"(?i:\w{1,3}(wh|m3|tpd|tpa)|(kilo|mega|giga|tera)\w+)|[a-z]{1,2}[A-Z]\w*"
)
_POWER_OF_TEN = re.compile(r"(?<![0-9])10 ?\^ ?([0-9])(?![0-9])")
_SUPERSCRIPT_POWER = re.compile("(?<=10)(?=[²³⁴-⁹])")
_JAPANESE = sorted((word for word in _KNOWN if not word.isascii()), key=len, reverse=True)
_WORD = re.compile(rf"{'|'.join(_JAPANESE)}|[A-Za-z][A-Za-z0-9]*|[0-9]+(?:\.[0-9]+)?|[/%]|\w")


def normalized(heading: str) -> str:
    """Normalise a heading to half-width, and expand abbreviations such as tpd and '000."""
    text = unicodedata.normalize("NFKC", _SUPERSCRIPT_POWER.sub("^", heading))
    text = _POWER_OF_TEN.sub(lambda found: "1" + "0" * int(found[1]), text)
    for pattern, replacement in _ABBREVIATIONS.items():
        text = re.sub(pattern, replacement, text)
    return text


def words_of(text: str) -> list[Word]:
    """Tokenise normalized text. In Japanese, each character outside a known word is a token."""
    return [Word(*_look_up(written), written) for written in _WORD.findall(text)]


def mentions_unit(heading: str) -> bool:
    roles = {word.role for word in words_of(normalized(heading[:MAX_HEADING]))}
    return bool(roles - {Role.OTHER, Role.NOUN, Role.PER})


def _look_up(written: str) -> tuple[Role, str]:
    if written in _BY_CASE:
        return Role.UNIT, _BY_CASE[written]
    if written in ("C", "N"):
        return Role.NOUN, written
    if re.fullmatch("10{2,12}", written):
        return Role.MULTIPLIER, written
    if written.casefold() in _KNOWN:
        return _KNOWN[written.casefold()]
    return Role.FOREIGN if _LIKE_A_UNIT.fullmatch(written) else Role.OTHER, written
