"""Factor editions and methodology rows for tests that use the database."""

from dataclasses import replace

from methodologies.factors.editions import current_pins, load_editions
from methodologies.factors.publishing import add_edition, load_shipped


def load_reference_data():
    """Publish the shipped tables in a database that has none. The test database has them."""
    if not current_pins():
        load_shipped()


def publish_change(table_key, row_key, name="National 2027", **figures):
    """Publish the current edition of a table again, with one row changed."""
    edition = load_editions(current_pins())[table_key]
    rows = tuple({**row, **figures} if row["key"] == row_key else row for row in edition.rows)
    return add_edition(replace(edition, name=name, rows=rows))
