"""Tables of default factors as the engine sees them: a fixed shape, and editions of rows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

from django.utils.functional import lazy
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.countries import WORLD, country_name
from methodologies.engine.core.regions import BY_COUNTRY, EVERYWHERE, Regions
from methodologies.engine.core.text import Label, bilingual_label, lazy_format

UNVERIFIED = "unverified"
SECOND_HAND = "second_hand"
PUBLICATION = "publication"
"""The text column that credits each row, in a table compiled from several publications."""

Row: TypeAlias = Mapping[str, str | float | None]
"""Always has `key`, `name_en`, `name_ja` and `checked`; a blank figure is None."""


@dataclass(frozen=True)
class FigureColumn:
    """A column of figures, with the columns that hold its published limits."""

    name: str
    label: Label
    unit: str
    lower: str | None = None
    upper: str | None = None
    required: bool = True
    maximum: float | None = None


def ranged(
    name: str, label: Label, unit: str, *, required: bool = True, maximum: float | None = None
) -> FigureColumn:
    """A numeric column whose published limits are in NAME_lower and NAME_upper."""
    return FigureColumn(name, label, unit, f"{name}_lower", f"{name}_upper", required, maximum)


@dataclass(frozen=True)
class TextColumn:
    """A column that classifies rows, such as a fuel's category."""

    name: str
    label: Label
    options: Mapping[str, Label] = field(default_factory=dict)
    required: bool = True


@dataclass(frozen=True, eq=False)
class Table:
    """The columns of a table, which all its editions share.

    A form offers the rows of the project's own `regions` first, and under the headings of the text
    column `grouped_by`. `everyday_names` gives further names of rows, by key, with | between them.
    """

    key: str
    title: Label
    figures: tuple[FigureColumn, ...]
    texts: tuple[TextColumn, ...] = ()
    description: Label = ""
    regions: Regions = EVERYWHERE
    grouped_by: str = ""
    everyday_names: Mapping[str, str] = field(default_factory=dict)

    def row_name(self, row: Row) -> Label:
        code = str(row["key"]).upper()
        return country_name(code) if self.regions is BY_COUNTRY and code in WORLD else row_name(row)

    def publication_of(self, row: Row) -> Label:
        """The row's own publication; blank if the edition's credit applies."""
        credits = (column.options for column in self.texts if column.name == PUBLICATION)
        return next(credits, {}).get(str(row.get(PUBLICATION)), "")

    def other_names(self, key: str) -> list[str]:
        return self.everyday_names[key].split("|") if key in self.everyday_names else []

    def figure(self, name: str) -> FigureColumn:
        for column in self.figures:
            if column.name == name:
                return column
        raise LookupError(f"Table {self.key} has no column of figures named {name}")


@dataclass(frozen=True, eq=False)
class Edition:
    """The rows of a table as published once. Never changes."""

    table: Table
    name: str
    publisher: Label
    publication: Label
    rows: tuple[Row, ...]

    @cached_property
    def by_key(self) -> Mapping[str, Row]:
        return {str(row["key"]): row for row in self.rows}

    @cached_property
    def citations(self) -> dict[object, str]:
        """A cache of citations by row and language, as a long list cites a few rows many times."""
        return {}

    def matching(self, wanted: Mapping[str, str]) -> list[Row]:
        if wanted.keys() == {"key"}:
            return [row] if (row := self.by_key.get(wanted["key"])) else []
        return [row for row in self.rows if all(row[name] == wanted[name] for name in wanted)]

    def among(self, only: Mapping[str, Sequence[str]]) -> list[Row]:
        return [row for row in self.rows if is_among(row, only)]


Editions: TypeAlias = Mapping[str, Edition]
"""The edition in use of each table, by the table's key."""


def is_among(row: Row, only: Mapping[str, Sequence[str]]) -> bool:
    """Whether the row has one of the given values in each of the given columns."""
    return all(row[name] in values for name, values in only.items())


def row_name(row: Row) -> Label:
    return bilingual_label(row["name_en"], row["name_ja"])


@dataclass(frozen=True)
class TableFigure:
    """One figure of an edition, with its limits. `name` is its column, or that of a limit."""

    edition: Edition
    row: Row
    column: FigureColumn
    name: str

    def _figure(self, name: str | None) -> float | None:
        figure = self.row[name] if name else None
        return None if figure is None else float(figure)

    @property
    def value(self) -> float | None:
        return self._figure(self.name)

    @property
    def limits(self) -> tuple[float, float] | None:
        lower, upper = self._figure(self.column.lower), self._figure(self.column.upper)
        return None if lower is None or upper is None or lower >= upper else (lower, upper)

    @property
    def is_limit(self) -> bool:
        return self.name != self.column.name

    @property
    def address(self) -> str:
        """The reference to this row in a calculation file."""
        return f"{self.edition.table.key}/{self.row['key']}"

    @property
    def unverified(self) -> bool:
        return self.row["checked"] == UNVERIFIED

    @property
    def second_hand(self) -> bool:
        return self.row["checked"] == SECOND_HAND

    @property
    def row_name(self) -> Label:
        return self.edition.table.row_name(self.row)

    def is_foreign(self, country: str) -> bool:
        """Whether the row was published only for countries other than the given one."""
        return self.edition.table.regions.is_foreign(self.row, country)

    @property
    def citation(self) -> Label:
        # Assembled only when read: the live form looks up citations on every keystroke.
        return _lazy_citation(self)

    def _citation(self) -> Label:
        if publication := self.edition.table.publication_of(self.row):
            return lazy_format(
                _("%(publication)s: %(row)s (edition: %(edition)s)"),
                publication=publication,
                row=self.row_name,
                edition=self.edition.name,
            )
        return lazy_format(
            _("%(publisher)s, %(publication)s: %(row)s (edition: %(edition)s)"),
            publisher=self.edition.publisher,
            publication=self.edition.publication,
            row=self.row_name,
            edition=self.edition.name,
        )


def _citation_text(figure: TableFigure) -> str:
    known, key = figure.edition.citations, (figure.row["key"], get_language())
    if key not in known:
        known[key] = str(figure._citation())
    return known[key]


_lazy_citation = lazy(_citation_text, str)
