"""The fonts of a PDF, the characters that none of them has, and the pages' fallback font.

Latin, Greek, Cyrillic, Japanese, Chinese and Korean come from Python packages. Other scripts come
from the system's Noto fonts, which print.css names.
"""

import subprocess
import unicodedata
from functools import cache
from importlib.resources import files
from typing import NamedTuple

import uharfbuzz as hb


class Face(NamedTuple):
    family: str
    weight: int
    package: str
    file: str

    def load(self) -> hb.Face:
        return hb.Face(hb.Blob.from_file_path(str(files(self.package) / self.file)))


_LATIN = ("fontpkg_noto_sans", "files/NotoSans[wdth,wght].ttf")
_CJK = ("noto_cjk_sans_jp_regular", "NotoSansCJKjp-Regular.otf")
_CJK_BOLD = ("noto_cjk_sans_jp_bold", "NotoSansCJKjp-Bold.otf")
EVERYDAY_FACES = {
    "font:regular": Face("climatefit Latin", 400, *_LATIN),
    "font:bold": Face("climatefit Latin", 700, *_LATIN),
    "font:japanese": Face("climatefit Japanese", 400, *_CJK),
    "font:japanese-bold": Face("climatefit Japanese", 700, *_CJK_BOLD),
}
"""Cut down to everyday characters, as WeasyPrint is slow with a font of 65,000 glyphs."""
WHOLE_FACES = {
    "font:cjk": Face("climatefit CJK", 400, *_CJK),
    "font:cjk-bold": Face("climatefit CJK", 700, *_CJK_BOLD),
}
"""Loaded only for a text that needs them."""

# No substitutions: one glyph for "ffi", or two for "ị", would defeat a reader's search.
_FEATURES = {int.from_bytes(tag) for tag in (b"kern", b"mark", b"mkmk")}
_SHAPED = (range(0x0900, 0x0E00), range(0x1CD0, 0x1D00), range(0xA830, 0xA900))
"""Indic scripts need substitutions, so they are left to the system's whole fonts."""
_SYMBOLS_AND_KANA = (range(0x2000, 0x2700), range(0x3000, 0x3100), range(0xFF00, 0xFFA0))
_FIRST_LEVEL_KANJI = range(0xB0, 0xD0)
"""The first bytes, in EUC-JP, of level 1 of JIS X 0208: the 2,965 kanji of everyday Japanese."""
_JIS_ENCODINGS = ("euc_jis_2004", "cp932")


def rules(*, whole: bool) -> str:
    faces = EVERYDAY_FACES | WHOLE_FACES if whole else EVERYDAY_FACES
    return "".join(
        f'@font-face {{ font-family: "{f.family}"; font-weight: {f.weight}; src: url({url}) }}'
        for url, f in faces.items()
    )


def needs_whole(text: str) -> bool:
    """Whether a text has rare kanji, Chinese or Korean."""
    rest = {ord(character) for character in set(text)} - _everyday(_LATIN) - _everyday(_CJK)
    return not rest.isdisjoint(_characters(_CJK))


def content(url: str) -> bytes:
    """The font file for one of the faces' URLs. Raises KeyError for any other URL."""
    if face := WHOLE_FACES.get(url):
        return (files(face.package) / face.file).read_bytes()
    face = EVERYDAY_FACES[url]
    whole, wanted = face.load(), hb.SubsetInput()
    wanted.unicode_set.update(set(_everyday((face.package, face.file))))
    wanted.layout_feature_tag_set.clear()
    wanted.layout_feature_tag_set.update(_FEATURES)
    wanted.flags |= hb.SubsetFlags.NO_HINTING | hb.SubsetFlags.NOTDEF_OUTLINE
    wanted.flags |= hb.SubsetFlags.DESUBROUTINIZE  # once here, and not for each PDF
    if whole.axis_infos:
        wanted.pin_all_axes_to_default(whole)
        wanted.pin_axis_location(whole, "wght", face.weight)
    return bytes(hb.subset(whole, wanted).blob.data)


@cache
def web_font() -> bytes:
    """The regular CJK font cut to Latin, symbols and the JIS kanji: a quarter of its 16 MB."""
    wanted = hb.SubsetInput()
    for code in _characters(_CJK):
        if code < 0x3400 or any(chr(code).encode(jis, "ignore") for jis in _JIS_ENCODINGS):
            wanted.unicode_set.add(code)
    wanted.layout_feature_tag_set.clear()
    wanted.layout_feature_tag_set.update(_FEATURES)
    return bytes(hb.subset(EVERYDAY_FACES["font:japanese"].load(), wanted).blob.data)


def unprintable(text: str) -> list[str]:
    """The characters that a PDF would show as boxes, each once."""
    return [
        character
        for character in dict.fromkeys(text)
        if not character.isascii() and _is_drawn(character) and not _has_font(ord(character))
    ]


def _is_drawn(character: str) -> bool:
    is_selector = "VARIATION SELECTOR" in unicodedata.name(character, "")
    return not (is_selector or character.isspace() or unicodedata.category(character) == "Cf")


def _has_font(code: int) -> bool:
    return code in _everyday(_LATIN) or code in _characters(_CJK) or code in _system_characters()


@cache
def _characters(font: tuple[str, str]) -> hb.Set:
    return Face("", 0, *font).load().unicodes


@cache
def _everyday(font: tuple[str, str]) -> frozenset[int]:
    if font == _LATIN:
        return frozenset(_characters(font)).difference(*_SHAPED)
    pairs = (bytes([first, second]) for first in _FIRST_LEVEL_KANJI for second in range(0xA1, 0xFF))
    kanji = {ord(text) for pair in pairs if len(text := pair.decode("euc_jp", "ignore")) == 1}
    wanted = kanji.union(*_SYMBOLS_AND_KANA, [ord(" ")])
    return frozenset(code for code in wanted if code in _characters(font))


@cache
def _system_characters() -> hb.Set:
    """Asked of Fontconfig, which comes with Pango."""
    found = hb.Set()
    try:
        command = ["fc-list", "--format", "%{charset} "]
        listed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return found
    for run in set(listed.split()):
        first, _dash, last = run.partition("-")
        found.add_range(int(first, 16), int(last or first, 16))
    return found
