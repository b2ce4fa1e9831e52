"""Filling in a workbook as a person would, and recalculating it in LibreOffice."""

import io
import re
import subprocess
import zipfile
from copy import copy

import openpyxl

from methodologies.workbook.file_format import Holds, InputColumn, Tag
from tests.support.tools import require

FIRST_YEAR = len(InputColumn) + 1
UNKNOWN = "–"
AT_ONCE = 200  # soffice silently ignores the files after about the 250th


class Book:
    """An input's name is its key, or `rows.column`; `row` counts the rows of a list from 0."""

    def __init__(self, data, *, values=False):
        self.book = openpyxl.load_workbook(io.BytesIO(data), data_only=values)
        self.inputs = self.book.worksheets[0]

    def line(self, name, row=0, holds=(Holds.INPUT, Holds.SETTING, Holds.CONDITION)):
        tags = [(Tag.parse(cell.value), cell.row) for cell in self.inputs["A"] if cell.value]
        return [number for tag, number in tags if tag.name == name and tag.holds in holds][row]

    def cell(self, name, column=InputColumn.VALUE, **where):
        return self.inputs.cell(self.line(name, **where), column + 1)

    def type(self, name, value, column=InputColumn.VALUE, *, number_format=None, **where):
        """A list goes into the columns of the years."""
        if isinstance(value, list):
            for year, each in enumerate(value):
                self.inputs.cell(self.line(name, **where), FIRST_YEAR + year).value = each
            return self
        cell = self.cell(name, column, **where)
        cell.value, cell.number_format = value, number_format or cell.number_format
        return self

    def insert_copy(self, first, last, *, before, tags=True):
        """Copy whole rows, or only their visible cells, and insert them lower down."""
        for merged in list(self.inputs.merged_cells.ranges):  # openpyxl would not move them
            self.inputs.unmerge_cells(str(merged))
        self.inputs.insert_rows(before, last - first + 1)
        for offset, cells in enumerate(list(self.inputs.iter_rows(first, last))):
            for cell in cells[0 if tags else 1 :]:
                self.inputs.cell(before + offset, cell.column, cell.value)._style = copy(
                    cell._style
                )
        return self

    def saved(self):
        """The file's bytes. Its formulas have no stored values."""
        out = io.BytesIO()
        self.book.save(out)
        return out.getvalue()


def rewritten(data, change):
    """`change(name, content)` returns the new content of each member of the archive."""
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(out, "w") as target:
        for name in source.namelist():
            target.writestr(name, change(name, source.read(name)), zipfile.ZIP_DEFLATED, 1)
    return out.getvalue()


def without_stored_values(data):
    stored = re.compile(rb'(?: t="\w+")?(><f[^>]*(?:/>|>[^<]*</f>))<v>[^<]*</v>')
    return rewritten(data, lambda _name, content: stored.sub(rb"\1", content))


def recomputed(books, folder, kind="xlsx"):
    """Each workbook as LibreOffice saves it. One run serves many, as starting it is slow."""
    paths = [folder / f"{number}.xlsx" for number in range(len(books))]
    for path, data in zip(paths, books.values(), strict=True):
        path.write_bytes(data)
    # Beside the tests' folders, so that it is made once for each process.
    profile = f"-env:UserInstallation={(folder.parent / 'libreoffice').as_uri()}"
    command = [require("soffice", "libreoffice"), profile, "--headless", "--convert-to", kind]
    command += ["--outdir", folder / "out"]
    for first in range(0, len(paths), AT_ONCE):
        subprocess.run([*command, *paths[first : first + AT_ONCE]], check=True, capture_output=True)
    saved = [(folder / "out" / f"{path.stem}.{kind}").read_bytes() for path in paths]
    return dict(zip(books, saved, strict=True))


def results(data):
    """The stored values of the result sheet's summary, and its headline result by year."""
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    found = {"baseline_by_year": []}
    yearly = []
    for tag, text, year, baseline, _, _, figure in book.worksheets[1].iter_rows(
        max_col=7, values_only=True
    ):
        if tag != "year":
            found[tag] = (text or "") if tag in ("verdict", "unverified") else figure
        elif year:
            found["baseline_by_year"].append(baseline)
            yearly.append(figure)
    return found | {"reduction_by_year" if "reduction" in found else "project_by_year": yearly}
