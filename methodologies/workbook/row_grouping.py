"""Sorts the lines of an uploaded input sheet into inputs, and into the rows of lists."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from django.utils.translation import gettext as _

from methodologies.engine.core.row_ids import ROW_ID, written_id
from methodologies.engine.sheet import Sheet
from methodologies.tabular.cells import FileRow
from methodologies.workbook.file_format import Holds, InputColumn, RowMark, Tag, tag_name
from methodologies.workbook.uploaded_cells import UploadedCells, as_text


class TaggedLine(NamedTuple):
    tag: Tag
    line: FileRow


LineGroup: TypeAlias = dict[tuple[str, str], TaggedLine]
"""The lines outside any list, or those of one list row, keyed by (Holds, input name)."""


def group_lines(
    sheet: Sheet, lines: Sequence[FileRow], cells: UploadedCells
) -> tuple[LineGroup, dict[str, list[LineGroup]]]:
    top: LineGroup = {}
    lists: dict[str, list[LineGroup]] = defaultdict(list)
    keys = {rows.key: [tag_name(c) for c in rows.columns] for rows in sheet.lists}
    for tag, line in _tagged(lines, cells):
        if tag.holds == Holds.ROW:
            lists[tag.name].append({(tag.holds, tag.name): TaggedLine(tag, line)})
            continue
        # An input may have any number of milestone lines.
        name = f"{tag.name} {line.number}" if tag.holds == Holds.MILESTONE else tag.name
        group, slot = top, (tag.holds, name)
        if (rows := tag.rows) in keys:
            groups = lists[rows]
            # A copy of a row's lines without their heading is a row too.
            whole = groups and all((Holds.INPUT, key) in groups[-1] for key in keys[rows])
            if not groups or (whole and slot == (Holds.INPUT, keys[rows][0])):
                groups.append({})
            group = groups[-1]
        if slot not in group:
            group[slot] = TaggedLine(tag, line)
        elif cells.is_filled(line):
            message = _(
                "This input is already in row %(row)s. To add a row to a list, copy all the "
                "lines of one with their heading."
            )
            cells.add_error(line, InputColumn.VALUE, message % {"row": group[slot].line.number})
    return top, lists


def pop_mark(group: LineGroup, rows: str) -> RowMark:
    heading = group.pop((Holds.ROW, rows), None)
    return RowMark.of(heading.tag) if heading else RowMark("", "")


def assign_ids(marks: Sequence[RowMark], names: dict[int, str]) -> dict[int, str]:
    """The id of each filled row, given every row's mark and the filled rows' name digests.

    Headings stay behind when only the yellow cells are moved, and are repeated when a row is
    copied. So an id goes to its own row if that kept its name, else to a row that now has the name,
    else to its own row renamed. No id is given twice.
    """
    own = [(row, marks[row]) for row in names]
    unchanged = [(row, mark) for row, mark in own if mark.name_digest == names[row]]
    by_name = {mark.name_digest: mark for mark in marks}
    moved = [(row, by_name[name]) for row, name in names.items() if name in by_name]
    ids: dict[int, str] = {}
    for row, mark in unchanged + moved + own:
        if row not in ids and written_id({ROW_ID: mark.id}) and mark.id not in ids.values():
            ids[row] = mark.id
    return ids


def pop_milestones(group: LineGroup, name: str) -> list[FileRow]:
    slots = [slot for slot, (tag, _line) in group.items() if tag[:2] == (Holds.MILESTONE, name)]
    return [group.pop(slot).line for slot in slots]


def _tagged(lines: Sequence[FileRow], cells: UploadedCells) -> Iterator[TaggedLine]:
    """The lines with their tags. A line copied without its hidden tag is matched by its label:
    an input within its list, and a pick or the ages under their input."""
    known_tags: dict[tuple[str, str], Tag] = {}
    last = nothing = Tag(Holds.NOTHING)
    for line in lines:
        label = as_text(cells.raw(line, InputColumn.LABEL)).partition("\n")[0].strip().casefold()
        if written := as_text(line.cells[0]):
            tag = Tag.parse(written)
            bare = tag._replace(carried="")  # a label does not say which row was copied
            known_tags[tag.rows if tag.holds == Holds.INPUT else tag.name, label] = bare
        else:
            tag = (
                known_tags.get((last.rows, label)) or known_tags.get((last.name, label)) or nothing
            )
        if tag.holds in (Holds.NOTHING, Holds.ROW) and cells.is_filled(line):
            message = _(
                "This line is not one of the workbook's inputs, so it cannot be read. Use a spare "
                "row, or copy all the lines of a row with their heading."
            )
            cells.add_error(line, InputColumn.VALUE, message)
        if tag.holds not in (Holds.NOTHING, Holds.GENERATED):
            last = tag
            yield TaggedLine(tag, line)
