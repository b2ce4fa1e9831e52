"""Completes the tags that WeasyPrint writes, for screen readers, search and copying."""

import re
from typing import Any

import pydyf
from weasyprint import draw
from weasyprint.draw.text import draw_text

_REORDERED = re.compile("[\u0900-\u109f\u1780-\u17ff]")
"""The scripts from Devanagari to Myanmar, and Khmer."""
_ARABIC = re.compile("[\u0600-\u06ff]+(?: [\u0600-\u06ff]+)*")
_TEXT_NODE = re.compile(r"(?<=>)[^<]+(?=<)")


def set_arabic_apart(html: str) -> str:
    """Wrap Arabic runs in spans, as PDF readers reverse Arabic inside an ActualText."""
    head, body, rest = html.partition("<body")
    if not (_ARABIC.search(rest) and _REORDERED.search(rest)):
        return html
    return head + body + _TEXT_NODE.sub(lambda t: _ARABIC.sub(r"<span>\g<0></span>", t[0]), rest)


def install() -> None:
    """Patch WeasyPrint's `draw_text`, for which it has no hook."""
    draw.draw_text = _draw_with_actual_text


def _draw_with_actual_text(stream: pydyf.Stream, box: Any, *arguments: object) -> None:
    """Draw a line, adding ActualText if shaping merges or reorders its glyphs."""
    if not _REORDERED.search(box.text):
        draw_text(stream, box, *arguments)
        return
    stream.begin_marked_content("Span", pydyf.Dictionary({"ActualText": pydyf.String(box.text)}))
    draw_text(stream, box, *arguments)
    stream.end_marked_content()


def skip_decorations(_document: object, pdf: pydyf.PDF) -> None:
    """Untag figures without alt text, such as decorative bars, so screen readers skip them."""
    for each in pdf.objects:
        if isinstance(each, dict) and each.get("S") == "/Figure" and "Alt" not in each:
            each["S"] = "/NonStruct"
            del each["A"]
