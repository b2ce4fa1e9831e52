"""Reads an uploaded table: either all its rows, or no rows and a list of problems."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from methodologies.engine.core.tables import UNVERIFIED, Edition, Row, Table
from methodologies.factors.file_columns import figure_columns
from methodologies.factors.files.headers import TableHeader, UploadProblem, find_header, fold
from methodologies.factors.files.keys import Keys
from methodologies.factors.files.notes import reading_notes
from methodologies.factors.files.rows import RowReader, cell_at, key_text
from methodologies.factors.tables import GWP, WASTE_DECAY_RATES, WASTEWATER_MCF
from methodologies.tabular.cells import FileRow, UnreadableFileError, Unusable
from methodologies.tabular.numbers import decimal_mark
from methodologies.tabular.reading import read_grids

MAX_ROWS = 5000
MAX_PROBLEMS = 50

# Sheets find a row of these tables by its text columns, so those must tell rows apart.
_FOUND_BY_TEXTS = (GWP, WASTE_DECAY_RATES, WASTEWATER_MCF)

KeyedLines = list[tuple[FileRow, str]]


@dataclass
class Upload:
    rows: tuple[Row, ...] = ()
    problems: list[UploadProblem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # what was guessed or passed over


def read_upload(current: Edition, data: bytes, mark_of_changes: str = UNVERIFIED) -> Upload:
    """Read a file of `current`'s table. `mark_of_changes` says how new figures were checked."""
    try:
        header = find_header(current.table, read_grids(data))
    except UnreadableFileError as error:
        return Upload(problems=[UploadProblem(str(error))])
    lines, remarks = _table_lines(header)
    if problems := header.problems or _malformed_rows(header, lines):
        return _refused(problems)
    keys = Keys(current)
    keyed = [(line, keys.of(key_text(header, line))) for line in lines]
    mark = _decimal_mark(current, header, keyed)
    readers = [RowReader(current, header, mark, mark_of_changes, *each) for each in keyed]
    rows = tuple(reader.read() for reader in readers)
    problems = [problem for reader in readers for problem in reader.problems]
    if problems := problems or _repeated_keys(header, keyed) or lookalikes(current.table, rows):
        return _refused(problems)
    return Upload(rows, notes=reading_notes(current, header, rows, remarks, keys.matched))


def lookalikes(table: Table, rows: Iterable[Row]) -> list[UploadProblem]:
    """Pairs of rows with the same lookup columns, which a sheet could not tell apart."""
    if table not in _FOUND_BY_TEXTS:
        return []
    message = _(
        "The rows “%(first)s” and “%(second)s” have the same %(columns)s. Keep one of them."
    )
    names = [column.name for column in table.texts]
    seen: dict[tuple[object, ...], object] = {}
    return [
        UploadProblem(message % {"first": first, "second": row["key"], "columns": ", ".join(names)})
        for row in rows
        if (first := seen.setdefault(tuple(row[name] for name in names), row["key"])) != row["key"]
    ]


def _refused(problems: list[UploadProblem]) -> Upload:
    if (more := len(problems) - MAX_PROBLEMS) > 0:
        rest = _("Further problems not listed: %(count)s.") % {"count": more}
        problems = [*problems[:MAX_PROBLEMS], UploadProblem(rest)]
    return Upload(problems=problems)


def _table_lines(header: TableHeader) -> tuple[list[FileRow], list[FileRow]]:
    """Split the lines into data rows and skipped lines (comments, repeated headers, footnotes)."""
    lines: list[FileRow] = []
    remarks: list[FileRow] = []
    for line in header.body:
        is_remark = line.cells == header.line.cells or str(line.cells[0]).startswith("#")
        (remarks if is_remark else lines).append(line)
    while lines and _is_footnote(lines[-1]):
        remarks.append(lines.pop())
    return lines, sorted(remarks, key=lambda line: line.number)


def _is_footnote(line: FileRow) -> bool:
    """Whether a line holds only prose. A lone key is instead a row with missing figures."""
    text, *others = (cell for cell in line.cells if cell != "")
    if others or not isinstance(text, str) or any(delimiter in text for delimiter in ";\t|"):
        return False
    return text.count(",") < 2 and (" " in text or not fold(text).isascii())


def _malformed_rows(header: TableHeader, lines: list[FileRow]) -> list[UploadProblem]:
    if not lines:
        return [UploadProblem(_("There are no rows under the header."))]
    if len(lines) > MAX_ROWS:
        return [UploadProblem(_("A table may have at most %(limit)s rows.") % {"limit": MAX_ROWS})]
    if header.grid.worksheet:
        return []
    unsplit = [
        UploadProblem(first.cause, line.number)
        for line in lines
        if isinstance(first := line.cells[0], Unusable)
    ]
    # In text, one delimiter too many would shift every later figure into the wrong column.
    width = max(index for index, cell in enumerate(header.line.cells, 1) if cell != "")
    cause = _(
        "The row has more cells than the header. Put quotation marks around any name or figure "
        "that contains a comma."
    )
    return unsplit or [
        UploadProblem(cause, line.number) for line in lines if any(line.cells[width:])
    ]


def _decimal_mark(current: Edition, header: TableHeader, lines: KeyedLines) -> str | None:
    names = list(figure_columns(current.table))
    formers = ((line, current.by_key.get(key, {})) for line, key in lines)
    samples = (
        (cell_at(header, line, name), former.get(name))
        for line, former in formers
        for name in names
    )
    return decimal_mark(samples, header.grid.delimiter)


def _repeated_keys(header: TableHeader, lines: KeyedLines) -> list[UploadProblem]:
    message = _("The key “%(key)s” is also in row %(first)s.")
    seen: dict[str, int] = {}
    return [
        UploadProblem(message % {"key": key, "first": seen[key]}, line.number, header.place("key"))
        for line, key in lines
        if seen.setdefault(key, line.number) != line.number
    ]
