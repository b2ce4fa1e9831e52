"""The editions that come with the application, read from its data files. Needs no database."""

import csv
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from methodologies.engine.core.tables import Edition, Editions, Row
from methodologies.engine.core.text import bilingual_label
from methodologies.factors.file_columns import figure_columns
from methodologies.factors.tables import TABLES_BY_KEY

DATA = Path(__file__).with_name("data")


def shipped_editions() -> Editions:
    """Every shipped edition by its table's key. A table is read when it is first asked for."""
    return _ShippedEditions()


class _ShippedEditions(Mapping[str, Edition]):
    def __getitem__(self, key: str) -> Edition:
        return _edition(key)

    def __iter__(self) -> Iterator[str]:
        return iter(TABLES_BY_KEY)

    def __len__(self) -> int:
        return len(TABLES_BY_KEY)


@cache
def _credits() -> dict[str, Any]:
    return tomllib.loads((DATA / "editions.toml").read_text(encoding="utf-8"))


@cache
def _edition(key: str) -> Edition:
    table, credit = TABLES_BY_KEY[key], _credits()[key]
    figures = list(figure_columns(table))
    with (DATA / f"{key}.csv").open(encoding="utf-8", newline="") as file:
        rows = tuple(_row(cells, figures) for cells in csv.DictReader(file))
    return Edition(
        table,
        credit["name"],
        publisher=bilingual_label(credit["publisher"]["en"], credit["publisher"]["ja"]),
        publication=bilingual_label(credit["publication"]["en"], credit["publication"]["ja"]),
        rows=rows,
    )


def _row(cells: dict[str, str], figures: list[str]) -> Row:
    return {**cells, **{name: float(cells[name]) if cells[name] else None for name in figures}}
