"""Finds a country by its code, or by its short, official or former name in either language."""

from __future__ import annotations

import re
import unicodedata
from functools import cache

from django.utils import translation

from methodologies.engine.core.countries import country_names

_OTHER_NAMES = {
    "AE": "UAE",
    "BA": "Bosnia",
    "BN": "Brunei Darussalam|ブルネイ・ダルサラーム国",
    "CD": "Democratic Republic of the Congo|Congo, Democratic Republic of the|DR Congo|DRC|"
    "Congo, Dem. Rep.|コンゴ民主共和国",
    "CG": "Republic of the Congo|Congo, Republic of the|Congo, Rep.|コンゴ共和国",
    "CI": "Ivory Coast|象牙海岸",
    "CN": "People's Republic of China|PRC|中華人民共和国",
    "CV": "Cabo Verde|Cape Verde|カーボヴェルデ",
    "CZ": "Czech",
    "FM": "FSM|ミクロネシア",
    "GB": "UK|Great Britain|Britain|英国",
    "GE": "グルジア",
    "JO": "ヨルダン・ハシェミット王国",
    "KG": "Kyrgyz|キルギスタン",
    "KP": "Democratic People's Republic of Korea|DPRK|朝鮮民主主義人民共和国",
    "KR": "Republic of Korea|Korea, Republic of|Korea, Rep.|大韓民国",
    "LA": "Lao|Lao PDR",
    "MM": "Burma|ビルマ",
    "MK": "Macedonia",
    "MX": "United Mexican States",
    "PG": "PNG",
    "PS": "West Bank and Gaza|Palestinian Territories",
    "RU": "Russian",
    "SK": "Slovak",
    "SY": "Syrian",
    "SZ": "Swaziland|スワジランド",
    "TL": "East Timor|東チモール",
    "TR": "Turkey|Türkiye",
    "US": "USA|United States of America|米国|アメリカ",
    "VC": "Saint Vincent and the Grenadines",
    "VN": "ヴェトナム|ヴィエトナム",
    "AR": "Argentine",
    "GA": "Gabonese",
    "LB": "Lebanese",
    "TG": "Togolese",
}
_TITLES = re.compile(
    r"\b(the|of|republic|rep|kingdom|states?|union|united|federal|federated|federative|federation|"
    r"democratic|socialist|peoples|islamic|arab|plurinational|bolivarian|oriental|hashemite|"
    r"independent|commonwealth|sultanate|cooperative)\b"
    r"|(社会主義|民主|人民|連邦|連合|イスラム|アラブ|多民族|独立|ボリバル|東方)*(共和国|王国|合衆国|連邦|国)$"
)
_SHARED = ("china", "congo", "korea")
"""Names that two states have, which only their titles tell apart."""


def find_country(name: str) -> str | None:
    """The code of the country, or None."""
    words = _words(name[:100])
    if code := _codes().get(words.replace(" ", "")):
        return code
    short = _TITLES.sub("", words).replace(" ", "")
    return (
        _codes().get(short)
        if len(short) > 1 and short not in _SHARED and not _is_code(short)
        else None
    )


def _is_code(text: str) -> bool:
    return text.isascii() and len(text) == 2


def _words(name: str) -> str:
    """Lower case, without accents or punctuation."""
    text = re.sub("[\u0300-\u036f'’.-]", "", unicodedata.normalize("NFKD", name.casefold()))
    text = unicodedata.normalize("NFC", text).replace("&", " and ")
    return re.sub(r"\bst\b", "saint", " ".join(re.findall(r"\w+", text))) if len(text) > 2 else text


@cache
def _codes() -> dict[str, str]:
    names = [(code, name) for code, own in _OTHER_NAMES.items() for name in own.split("|")]
    for language in ("en", "ja"):
        with translation.override(language):
            names += country_names().items()
    names += [(code, code) for code in country_names()]
    return {_words(name).replace(" ", ""): code for code, name in names}
