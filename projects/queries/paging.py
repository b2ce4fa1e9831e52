"""Pagination without a COUNT query."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from django.db.models import Model, QuerySet

PAGE_SIZE = 25
LAST_PAGE = 100_000

M = TypeVar("M", bound=Model)


@dataclass(frozen=True)
class ListPage(Generic[M]):
    rows: list[M]
    number: int
    has_next: bool


def page_of(rows: QuerySet[M], asked: str | None = None, size: int = PAGE_SIZE) -> ListPage[M]:
    """Fetch one page. `asked` is the query string's page number; an invalid one means 1."""
    try:
        number = min(max(int(asked or 1), 1), LAST_PAGE)
    except ValueError:
        number = 1
    start = (number - 1) * size
    found = list(rows[start : start + size + 1])
    return ListPage(found[:size], number, has_next=len(found) > size)
