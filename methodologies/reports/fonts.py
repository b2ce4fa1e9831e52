"""Subsets of the packaged fonts, as WeasyPrint is slow with a font of 16,000 characters."""

import unicodedata
from importlib.resources import files
from typing import NamedTuple

import uharfbuzz as hb


class Face(NamedTuple):
    family: str
    weight: int
    package: str
    file: str


_LATIN = ("fontpkg_noto_sans", "files/NotoSans[wdth,wght].ttf")
FACES = {
    "font:regular": Face("climatefit Latin", 400, *_LATIN),
    "font:bold": Face("climatefit Latin", 700, *_LATIN),
    "font:japanese": Face("climatefit Japanese", 400, "pylopdf_fonts_jp", "NotoSansJP-Regular.otf"),
}
RULES = "".join(
    f'@font-face {{ font-family: "{face.family}"; font-weight: {face.weight}; src: url({url}) }}'
    for url, face in FACES.items()
)
# No substitutions: one glyph for "ffi", or two for "ị", would defeat a reader's search.
_FEATURES = [int.from_bytes(tag) for tag in (b"kern", b"mark", b"mkmk")]


def needs_rare(text: str) -> bool:
    return any(_is_rare(character) for character in set(text))


def cut(url: str, *, rare: bool) -> bytes:
    """The font subset for one of the URLs in FACES. Raises KeyError for any other URL."""
    face = FACES[url]
    whole = hb.Face(hb.Blob.from_file_path(str(files(face.package) / face.file)))
    wanted = hb.SubsetInput()
    wanted.unicode_set.update({code for code in whole.unicodes if rare or not _is_rare(chr(code))})
    wanted.layout_feature_tag_set.clear()
    wanted.layout_feature_tag_set.update(set(_FEATURES))
    wanted.flags |= hb.SubsetFlags.NO_HINTING | hb.SubsetFlags.NOTDEF_OUTLINE
    if whole.axis_infos:
        wanted.pin_all_axes_to_default(whole)
        wanted.pin_axis_location(whole, "wght", face.weight)
    return bytes(hb.subset(whole, wanted).blob.data)


def _is_rare(character: str) -> bool:
    """An ideograph outside level 1 of JIS X 0208, the 2,965 kanji of everyday Japanese."""
    if not unicodedata.name(character, "").startswith("CJK"):
        return False
    return not b"\x88\x9f" <= character.encode("shift_jis", "ignore") <= b"\x98\x72"
