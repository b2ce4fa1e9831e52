"""Parses one number as people write it: 1,234.5, ４８.３万, 1億2,000万, 1.3 million, 4.83 lakh."""

from __future__ import annotations

import re
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import InputError, excerpt, lazy_format

# Listed one by one because NFKC would also turn 10³ into 103.
HALF_WIDTH = str.maketrans("０１２３４５６７８９．，＋％ｅＥ−－–", "0123456789.,+%eE---")
_PLAIN = HALF_WIDTH | str.maketrans("‐‑＝＊／（）×÷✕", "--=*/()*/*", "\u200b\u200e\u200f\ufeff")


class Notation:
    """The grammar of an unsigned number's digits, for one decimal mark.

    Any one of `separators` may group the thousands. `lakhs` also allows 18,00,000.
    """

    def __init__(
        self, mark: str, separators: str, *, exponent_digits: int, lakhs: bool = False
    ) -> None:
        whole = rf"\d+|[1-9]\d{{0,2}}(?P<gap>[{separators}])\d{{3}}(?:(?P=gap)\d{{3}})*"
        if lakhs:
            whole += r"|[1-9]\d?(?:,\d{2})+,\d{3}"
        exponent = rf"[eE][-+]?\d{{1,{exponent_digits}}}"
        self._pattern = re.compile(
            rf"(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:{exponent})?", re.ASCII
        )
        self._to_python = str.maketrans(mark, ".", separators)

    def parse(self, text: str) -> Decimal | None:
        return Decimal(text.translate(self._to_python)) if self._pattern.fullmatch(text) else None


_TYPED = Notation(".", ", ", exponent_digits=4, lakhs=True)
WORDS = {"thousand": 10**3, "lakh": 10**5, "million": 10**6, "crore": 10**7, "billion": 10**9}
_WITH_WORD = re.compile(rf"(.+?) ?({'|'.join(WORDS)})s?", re.IGNORECASE | re.ASCII)
KANJI = {"兆": 10**12, "億": 10**8, "万": 10**4, "千": 10**3, "百": 10**2}
_DECIMAL_COMMA = re.compile(rf"(?a)[-+]?[\d. ]*,\d+ ?(%|[{''.join(KANJI)}]+|{'|'.join(WORDS)})?")
_ABBREVIATED = re.compile(r"[-+]?[\d.,]+ ?(k|m|mn|mil|b|bn|cr)\.?", re.IGNORECASE | re.ASCII)


def normalize(written: str) -> str:
    """Half-width digits and signs, with single spaces."""
    return " ".join(written.translate(_PLAIN).split())


def parse_numeral(text: str) -> Decimal | None:
    """An unsigned number in normalized text, or None."""
    if worded := _WITH_WORD.fullmatch(text):
        digits = _TYPED.parse(worded[1])
        return None if digits is None else digits * WORDS[worded[2].lower()]
    return _parse_kanji(text, tuple(KANJI))


def not_a_number(written: str) -> InputError:
    """The error for text that `parse_numeral` refuses, with the likeliest cause."""
    text = normalize(written)
    if _DECIMAL_COMMA.fullmatch(text):
        message = _(
            "The comma in “%(text)s” could be a decimal mark. Write decimals with a point, "
            "and use commas only between thousands: 1,234.5."
        )
    elif _ABBREVIATED.fullmatch(text):
        message = _(
            "The letters in “%(text)s” could be a unit. Write the word in full, such as "
            "1.3 million, or leave the unit out."
        )
    else:
        message = _("“%(text)s” is not a number. Write it like 1,234.5 or 1.2e6.")
    return InputError(lazy_format(message, text=excerpt(written)))


def _parse_kanji(text: str, multipliers: tuple[str, ...]) -> Decimal | None:
    """Split at the largest multiplier. Both sides may use the smaller ones: 1億2千万."""
    for place, kanji in enumerate(multipliers):
        before, found, after = text.partition(kanji)
        if found:
            smaller, size = multipliers[place + 1 :], KANJI[kanji]
            count = _parse_kanji(before.strip(), smaller)
            if after.strip().replace(",", "").isdecimal() and (
                size > 10**4 or len(after.strip()) == 1
            ):
                return None  # in speech, 1億2000 is 1億2000万, and 1万5 is 1万5千
            rest = _parse_kanji(after.strip(), smaller) if after.strip() else Decimal(0)
            if (
                count is None
                or rest is None
                or rest >= size
                or (rest and count != count.to_integral())
            ):
                return None
            return count * size + rest
    return _TYPED.parse(text)
