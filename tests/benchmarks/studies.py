"""Reading a long study's pages, against pdftotext: CPU time and peak memory."""

import random
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from methodologies.studies.reading import MAX_PAGES
from tests.benchmarks.large import cost_of
from tests.benchmarks.measuring import ratio
from tests.support.study_pdfs import lines, write_pdf
from tests.support.tools import require

PAGES = 500
AT_MOST, MOST_MEMORY = 5, 400  # times; MB
LINEAR = 5  # times, for four times the pages
WORDS = ("the", "line", "will", "carry", "of", "passengers", "station", "in", "demand", "forecast")
READ = """
import sys
from pathlib import Path
from methodologies.studies.reading import read_pages
assert all(page.text and page.to_bytes() for page in read_pages(Path(sys.argv[1])))
"""


def page(draw):
    """30 lines of prose and a table of 20 rows: about 3,300 characters."""
    prose = [" ".join(draw.choices(WORDS, k=15)) for _ in range(30)]
    table = ["\t".join(f"{draw.randrange(10**6):,}" for _ in range(4)) for _ in range(20)]
    return lines("\n".join(prose + table))


def measure(options):
    draw = random.Random(1)
    with TemporaryDirectory() as folder:
        study, longest = (
            write_pdf(Path(folder, f"{count}.pdf"), *(page(draw) for _ in range(count)))
            for count in (PAGES, MAX_PAGES)
        )
        commands = [
            [require("pdftotext"), study, "-"],
            [sys.executable, "-c", READ, study],
            [sys.executable, "-c", READ, longest],
        ]
        turns = [[cost_of(command) for command in commands] for _ in range(options.repeats)]
    poppler, ours, long = (min(costs) for costs in zip(*turns, strict=True))
    for what, (time, peak), against, at_most in (
        (f"Reading {PAGES} pages of a study, against pdftotext", ours, poppler[0], AT_MOST),
        (f"Reading {MAX_PAGES:,} pages, against {PAGES}", long, ours[0], LINEAR),
    ):
        finding = ratio(f"{what}, in CPU", time, against, at_most, f"{peak:.0f} MB at the peak")
        finding.target += f", under {MOST_MEMORY} MB"
        finding.holds = finding.holds and peak < MOST_MEMORY
        yield finding
