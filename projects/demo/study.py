"""A fictional feasibility study of a metro, as a PDF, to try and test citing.

Its text is in `templates/demo/study.*.txt`. There "# " opens a page, a line with | is a table's
row, the line above a table is its title, and any other line is a paragraph.
"""

import io
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

from django.template.loader import render_to_string
from numpy import interp
from PIL import Image, ImageDraw, ImageFont
from pypdf import PdfWriter

from methodologies.presentation.pdf import render_pdf

_YEARS = range(2030, 2060)
_RIDERS = {2030: 483_000, 2040: 920_000, 2050: 1_300_000}
_STATION_WEIGHTS = (9, 4, 3, 5, 4, 7, 12, 15, 8, 5, 4, 6, 3, 4, 3, 8)
"""Each station's share of the boardings, in %."""


def study_pdf(language: str) -> bytes:
    """The study in `en` or `ja`. Its last page is a scan, with no text."""
    cover, *pages = render_to_string(f"demo/study.{language}.txt", _long_tables()).split("\n# ")
    context = {
        "language": language,
        "cover": cover.strip().splitlines(),
        "pages": [_page(*text.strip().splitlines()) for text in pages],
    }
    writer = PdfWriter(io.BytesIO(render_pdf("demo/study.html", context)))
    writer.append(_scanned(render_to_string("demo/study_letter.txt")))
    writer.write(pdf := io.BytesIO())
    return pdf.getvalue()


def _page(heading: str, *lines: str) -> dict[str, Any]:
    blocks: list[dict[str, Any]] = []
    for is_table, group in groupby(filter(None, lines), lambda line: "|" in line):
        if is_table:
            blocks[-1]["head"], *blocks[-1]["rows"] = (line.split("|") for line in group)
        else:
            blocks += ({"text": line} for line in group)
    return {"heading": heading, "blocks": blocks}


def _long_tables() -> dict[str, str]:
    stations = list(enumerate(_STATION_WEIGHTS, start=1))
    return {
        "stations": _rows(
            (f"EW{n:02}", f"{(n - 1) * 1.42:.2f}", 180, 2 + weight // 4) for n, weight in stations
        ),
        "boardings": _rows(
            (f"EW{n:02}", *(riders * weight // 100 for riders in _RIDERS.values()))
            for n, weight in stations
        ),
        "counts": _rows(
            (f"C{n:02}", 610 * weight + 37 * n, 2270 * weight - 91 * n, 1490 * weight + 53 * n)
            for n, weight in stations
        ),
        "noise": _rows(
            (f"EW{n:02}", f"{64 + weight * 0.9:.1f}", f"{55 + weight * 0.7:.1f}", 70 + 6 * weight)
            for n, weight in stations
        ),
        "cash_flow": _rows(_cash_flow()),
    }


def _cash_flow() -> Iterator[tuple[object, ...]]:
    for year in _YEARS:
        revenue = round(interp(year, list(_RIDERS), list(_RIDERS.values())) * 365 * 45 / 1e6)
        cost = 4150 + 165 * (year - _YEARS[0])
        yield str(year), revenue, cost, revenue - cost


def _rows(rows: Iterable[Iterable[object]]) -> str:
    return "\n".join(
        "|".join(f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in row)
        for row in rows
    )


def _scanned(text: str) -> io.BytesIO:
    """A PDF of one A4 page that is only a picture, grey and a little askew."""
    paper = 238
    picture = Image.new("L", (992, 1403), paper)
    font = ImageFont.load_default(21)
    ImageDraw.Draw(picture).multiline_text((120, 150), text, fill=50, font=font, spacing=14)
    picture = picture.rotate(0.8, Image.Resampling.BILINEAR, fillcolor=paper)
    picture.save(pdf := io.BytesIO(), "PDF", resolution=120)
    return pdf
