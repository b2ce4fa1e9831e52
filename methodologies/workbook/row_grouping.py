"""Sorts the lines of an uploaded input sheet into inputs, and into the rows of lists."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from django.utils.translation import gettext as _

from methodologies.engine.sheet import Sheet
from methodologies.tabular.cells import FileRow
from methodologies.workbook.file_format import Holds, InputColumn, Tag, tag_name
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
            lists[tag.name].append({})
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
