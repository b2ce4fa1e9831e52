"""Countries by ISO code: their names from Unicode's CLDR, their order, and their UN M49 regions."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from functools import cache

from django.utils.functional import lazy
from django.utils.translation import get_language

KOSOVO = "XK"
"""In common use, though not in ISO 3166."""

# M49 lists neither Kosovo nor Taiwan. They are placed as in CLDR.
_M49 = {
    "africa": {
        "northern_africa": "DZ EG EH LY MA SD TN",
        "eastern_africa": "BI DJ ER ET IO KE KM MG MU MW MZ RE RW SC SO SS TF TZ UG YT ZM ZW",
        "middle_africa": "AO CD CF CG CM GA GQ ST TD",
        "southern_africa": "BW LS NA SZ ZA",
        "western_africa": "BF BJ CI CV GH GM GN GW LR ML MR NE NG SH SL SN TG",
    },
    "americas": {
        "caribbean": "AG AI AW BB BL BQ BS CU CW DM DO GD GP HT JM KN KY LC MF MQ MS PR SX TC TT "
        "VC VG VI",
        "central_america": "BZ CR GT HN MX NI PA SV",
        "south_america": "AR BO BR BV CL CO EC FK GF GS GY PE PY SR UY VE",
        "northern_america": "BM CA GL PM US",
    },
    "asia": {
        "central_asia": "KG KZ TJ TM UZ",
        "eastern_asia": "CN HK JP KP KR MN MO TW",
        "south_eastern_asia": "BN ID KH LA MM MY PH SG TH TL VN",
        "southern_asia": "AF BD BT IN IR LK MV NP PK",
        "western_asia": "AE AM AZ BH CY GE IL IQ JO KW LB OM PS QA SA SY TR YE",
    },
    "europe": {
        "eastern_europe": "BG BY CZ HU MD PL RO RU SK UA",
        "northern_europe": "AX DK EE FI FO GB GG IE IM IS JE LT LV NO SE SJ",
        "southern_europe": "AD AL BA ES GI GR HR IT ME MK MT PT RS SI SM VA XK",
        "western_europe": "AT BE CH DE FR LI LU MC NL",
    },
    "oceania": {
        "australia_and_new_zealand": "AU CC CX HM NF NZ",
        "melanesia": "FJ NC PG SB VU",
        "micronesia": "FM GU KI MH MP NR PW UM",
        "polynesia": "AS CK NU PF PN TK TO TV WF WS",
    },
}
SUBREGIONS: Mapping[str, frozenset[str]] = {
    name: frozenset(codes.split()) for parts in _M49.values() for name, codes in parts.items()
}
_CONTINENTS = {name: frozenset(" ".join(parts.values()).split()) for name, parts in _M49.items()}
WORLD = frozenset({"AQ"}).union(*SUBREGIONS.values())
_PLACES = {**SUBREGIONS, **_CONTINENTS, **{code: frozenset({code}) for code in WORLD}}

# CLDR's short forms, which Babel leaves out.
_SHORT_NAMES = {
    "en": {"HK": "Hong Kong", "MM": "Myanmar", "MO": "Macao", "PS": "Palestine"},
    "ja": {"HK": "香港", "MM": "ミャンマー", "MO": "マカオ", "PS": "パレスチナ"},
}
# The kanji that decide a name's place in the list. CLDR has no readings.
_READINGS = {
    "英領": "エイリョウ",
    "合衆国": "ガッシュウコク",
    "韓国": "カンコク",
    "北朝鮮": "キタチョウセン",
    "北": "キタ",
    "赤道": "セキドウ",
    "台湾": "タイワン",
    "中央": "チュウオウ",
    "中国": "チュウゴク",
    "南極": "ナンキョク",
    "西": "ニシ",
    "日本": "ニホン",
    "東": "ヒガシ",
    "仏領": "フツリョウ",
    "米領": "ベイリョウ",
    "香港": "ホンコン",
    "南": "ミナミ",
    "共和国": "キョウワコク",
    "民主": "ミンシュ",
    "諸島": "ショトウ",
    "島": "トウ",
}
_FULL_SIZE = str.maketrans("ァィゥェォッャュョ", "アイウエオツヤユヨ")
_VOWELS = dict(zip("AIUEON", "アイウエオン", strict=True))


def countries_in(*places: str) -> frozenset[str]:
    """The codes in M49 regions (`africa`), subregions (`southern_asia`) and countries (`IN`)."""
    return frozenset().union(*(_PLACES[place] for place in places))


def _language() -> str:
    return "ja" if (get_language() or "").startswith("ja") else "en"


def country_names() -> Mapping[str, str]:
    """Every country's name in the active language, by code, in that language's order."""
    return _names(_language())


@cache
def _names(language: str) -> dict[str, str]:
    from babel import Locale  # the settings import this module

    names = {**Locale(language).territories, **_SHORT_NAMES[language]}
    return {code: names[code] for code in sorted(WORLD, key=lambda code: sort_key(names[code]))}


def _country_name(code: str) -> str:
    return country_names().get(code, code)


country_name = lazy(_country_name, str)


def country_choices() -> list[tuple[str, str]]:
    return list(country_names().items())


def sort_key(name: str) -> tuple[str, str]:
    """Dictionary order. Accents and voicing only break ties; Japanese goes by its reading."""
    reading = re.sub("|".join(_READINGS), lambda found: _READINGS[found[0]], name)
    letters = re.sub(r"[^\w ]", "", unicodedata.normalize("NFKD", reading)).translate(_FULL_SIZE)
    # A long-vowel mark counts as the vowel before it: ペルー is ペルウ.
    plain = re.sub("([ア-ヴ])ー", lambda kana: kana[1] + _vowel(kana[1]), letters)
    return plain.casefold(), reading


def _vowel(kana: str) -> str:
    return _VOWELS[unicodedata.name(kana)[-1]]
