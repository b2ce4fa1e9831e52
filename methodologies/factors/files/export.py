"""An edition as the rows of a file that can be edited and uploaded again."""

from django.utils.translation import gettext as _

from methodologies.engine.core.tables import Edition, Row, Table
from methodologies.factors.file_columns import column_labels, figure_columns
from methodologies.tabular.writing import Rows, Value, to_xlsx


def header(table: Table) -> list[Value]:
    units = {name: f" ({c.unit})" for name, c in figure_columns(table).items() if c.unit}
    return [name + units.get(name, "") for name in column_labels(table)]


def file_rows(table: Table, rows: tuple[Row, ...]) -> Rows:
    names = list(column_labels(table))
    return [header(table), *([row.get(name) for name in names] for row in rows)]


def workbook(edition: Edition) -> bytes:
    """The table, and a second worksheet with its credit and the meaning of its columns."""
    table = edition.table
    about: Rows = [
        [_("Factor table"), table.title],
        [_("Edition"), edition.name],
        [_("Publisher"), edition.publisher],
        [_("Publication"), edition.publication],
        [],
        *([name, label] for name, label in column_labels(table).items()),
    ]
    return to_xlsx({table.key: file_rows(table, edition.rows), _("About this table"): about})
