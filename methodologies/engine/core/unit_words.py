"""The words in which people write units, in English and Japanese, and a tokeniser for them."""

from __future__ import annotations

import re
import unicodedata
from enum import Enum, auto
from typing import NamedTuple

from methodologies.engine.core.numerals import KANJI, WORDS
from methodologies.engine.core.units import DAY, MONTH, OWN_UNIT, YEAR


class Role(Enum):
    UNIT = auto()
    NOUN = auto()  # part of a unit beside one, as in "passenger-km"; an ordinary word otherwise
    MULTIPLIER = auto()
    PER = auto()
    PERIOD = auto()  # "daily", which may stand anywhere in a heading
    DOUBTFUL = auto()  # changes what a figure means, but is ambiguous or cannot be converted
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
    Wh; kWh: kwhe キロワット時; MWh: mwhe メガワット時; GWh: gwhe ギガワット時 mu mus; TWh: bu
    kJ; MJ; GJ; TJ; PJ; kcal; Gcal; toe; ktoe; Mtoe; Btu; MMBtu
    g: gram grams グラム; kg: kgs kilogram kilograms キログラム; kt: kilotonnes kilotons; Gg
    W; kW: kwp kwe キロワット; MW: mwp mwe メガワット; GW: gwp gwe
    t: ton tons tonne tonnes トン; lb: lbs; short_ton; long_ton
    L: litre litres liter liters ltr リットル; kL: kilolitre kilolitres kiloliters キロリットル
    m3: cum cbm 立方メートル 立米; Nm3; m2: sqm 平方メートル; km2: sqkm 平方キロメートル
    km: kms kilometre kilometres kilometer kilometers キロ キロメートル; mile: miles マイル
    ha: hectare hectares ヘクタール; acre: acres エーカー; %: percent pct パーセント; fraction
"""
_NOUNS = f"""
    persons: person people passenger passengers pax riders trips 人; vehicle: vehicles veh 台
    CO2; CO2e: co2eq; CH4; N2O; BOD; dm; dry; wet; yen: jpy 円; {OWN_UNIT}: units
    h: hr hrs hour hours 時間; {YEAR}: a y yrs year years annum 年
    {MONTH}: mo months 月; {DAY}: d days 日
"""
_PERIODS = f"""
    {YEAR}: annual annually yearly pa 年間 年量 毎年; {MONTH}: monthly 月間 月量 月平均 毎月
    {DAY}: daily aadt adt 日量 日平均 日最大 一日 毎日
"""
_DOUBTFUL = """
    m k mm mt mts mmt mtpa mmtpa ml mg mgd gpd gal gallon gallons bbl barrel barrels tce mbtu
    therm therms scf mmscf mmscfd mmcfd scm cft cusec cumec pounds rai feddan feddans kva mva kvah
    teu tph pphpd pcu short imperial hundred hundreds trillion quintal quintals equivalent week
    weekly weekday hourly quarter quarterly cumulative lifetime 週 毎時 累計 換算
"""
MULTIPLIERS = {**WORDS, **{f"{word}s": size for word, size in WORDS.items()}, **KANJI}
MULTIPLIERS |= {"mn": 10**6, "mil": 10**6, "mio": 10**6, "mln": 10**6, "bn": 10**9, "十": 10}
MULTIPLIERS |= {"lac": 10**5, "lacs": 10**5, "cr": 10**7}

_KNOWN = (
    {word: (Role.DOUBTFUL, word) for word in _DOUBTFUL.split()}
    | _spellings(Role.PERIOD, _PERIODS)
    | _spellings(Role.NOUN, _NOUNS)
    | _spellings(Role.UNIT, _UNITS)
    | _spellings(Role.PER, "/: per")
    | {word: (Role.MULTIPLIER, str(size)) for word, size in MULTIPLIERS.items()}
    | {word: (Role.OTHER, word) for word in ("日本", "日射", "日照", "日数", "年度", "人口")}
)
_BY_CASE = {word: (Role.UNIT, word) for word in ("Mt", "mg", "ML")}  # MT may be metric tons
_BY_CASE |= {word: (Role.NOUN, word) for word in ("C", "N", "K")}

_ABBREVIATIONS = {
    r"1?([日月年])[あ当]た?り": r" /\1 ",
    r"\b(k?t|Mt)p([day])\b": r"\1/\2",
    r"(?i)\b(k?t)p([day])\b": r"\1/\2",
    r"(?i)\b(?:(k)ilo|(m)ega|(g)iga|(t)era)[ -]?watt[ -]?(?:(h)ours?|s?)\b": r"\1\2\3\4W\5",
    r"(?<![/\d一毎])日(?![本射照数量])(?=[一-鿿]*[量数員力])|(?i:^day\b|\b24[ -]?h(our|r)?\b)": (
        " daily "
    ),
    r"(?<![/\d毎ヶか])月(?![数量])(?=[一-鿿]*[量数員力])": " monthly ",
    r"(?<![/\d毎])年(?![度数量間])(?=[一-鿿]*[量数員力])": " yearly ",
    r"(?i)\bmegalit(re|er)s?\b|メガリットル": " ML ",
    r"(?i)\bmegatonnes?\b": "Mt",
    r"(?i)\bmld\b": "ML/day",
    r"(?i)\bkld\b": "m3/day",
    r"(?i)\bmcm\b": "million m3",
    r"(?i)\b(cu\.? ?m|cubic met(?:re|er)s?)\b": "m3",
    r"(?i)\b(?:sq\.?|square) ?(?:(k)(?:ilo)?)?m(?:et(?:re|er)s?)?\b": r"\1m2",
    r"(?i)\bmetric ton(?:ne)?s?\b": "tonnes",
    r"(?i)\b(?:short|U\.?S\.?)[ -]tons?\b": "short_ton",
    r"(?i)\b(?:long|imperial)[ -]tons?\b": "long_ton",
    r"(?i)\bper cent\b": "%",
    r"(?i)\bp\.a\b\.?": "pa",
    r"(?i)\b(?:a|each|every) (day|month|year)\b": r"/\1",
    r"(?i)\bpkm\b": "passenger km",
    r"(?i)\btkm\b": "t km",
    r"(?i)\b(vkm|vkt)\b": "vehicle km",
    r"(?i)\b([kM]?t|k?g)(co2e?|ch4|n2o)": r"\1 \2",
    r"(?i)(?<![a-z])(?:of )?CO2[ -]?(?:equivalents?|eq?\b\.?|換算)": "CO2e",
    r"/ ?(年|yr|year) ?(CO2e?)(?![A-Za-z/])": r" \2/\1 ",  # トン/年CO2換算
    r"\bof (?=CO2|CH4|N2O)": "",
    r"(?i)\b(k?t|k?g)-?C\b": r"\1 C",
    r"(?<![0-9])1日": "一日",
    r"(?<![0-9,.])['’]?(0{3}(?:[,']?000)*)['’]?s?\b": r" 1\1",
    r"(?<=[0-9])[,'’](?=000)": "",
    r"(?i)(?<![a-z])[x×*] ?(?=10)": " ",
}
_LIKE_A_UNIT = re.compile(
    r"(?i:\w{1,3}(wh|m3|tpd|tpa)|[kmg]wh?(t|th)|(kilo|mega|giga|tera)\w+)|[a-z]{1,2}[A-Z]\w*"
)
_POWER_OF_TEN = re.compile(r"(?<![0-9])10 ?\^ ?([0-9])(?![0-9])")
_SUPERSCRIPT_POWER = re.compile("(?<=10)(?=[²³⁴-⁹])")
_NEGATIVE_POWER = re.compile(r"[ ·.]([A-Za-z]+) ?\^?[-−]1\b")
_JAPANESE = "|".join(sorted((w for w in _KNOWN if not w.isascii()), key=len, reverse=True))
_WORD = re.compile(
    rf"{_JAPANESE}|(?:short|long)_ton|[A-Za-z][A-Za-z0-9À-ɏ]*|[0-9]+(?:\.[0-9]+)?"
    rf"|[ァ-ヺー]+|(?:(?!{_JAPANESE})[^\W\x00-\x7fァ-ー])+|[^\s\-‐–·・.,;:、。'’\"_()\[\]]"
)
"""Any other sign, such as $ or ‰, is a word too, so that it is never passed over."""


def normalized(text: str) -> str:
    """Normalise text to half-width, and expand abbreviations such as tpd and '000."""
    text = unicodedata.normalize("NFKC", _SUPERSCRIPT_POWER.sub("^", text))
    text = _POWER_OF_TEN.sub(lambda found: "1" + "0" * int(found[1]), text)
    text = _NEGATIVE_POWER.sub(r"/\1", text)
    for pattern, replacement in _ABBREVIATIONS.items():
        text = re.sub(pattern, replacement, text)
    return text


def words_of(text: str) -> list[Word]:
    """Tokenise normalized text. In Japanese, what stands between two known words is one word."""
    return [Word(*_look_up(written), written) for written in _WORD.findall(text)]


def _look_up(written: str) -> tuple[Role, str]:
    if known := _BY_CASE.get(written) or _KNOWN.get(written.casefold()):
        return known
    if re.fullmatch("10{2,12}", written):
        return Role.MULTIPLIER, written
    return Role.DOUBTFUL if _LIKE_A_UNIT.fullmatch(written) else Role.OTHER, written
