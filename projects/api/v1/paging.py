"""Pagination of the API's lists."""

from typing import Any, Generic, TypeVar

from django.db.models import QuerySet
from ninja import Field

from projects.api.v1.schemas import Schema
from projects.queries.paging import LAST_PAGE, page_of

Item = TypeVar("Item")


class Paging(Schema):
    page: int = Field(1, ge=1, le=LAST_PAGE)
    page_size: int = Field(50, ge=1, le=200)

    def of(self, rows: QuerySet[Any]) -> dict[str, Any]:
        page = page_of(rows, str(self.page), self.page_size)
        return {"items": page.rows, "next_page": self.page + 1 if page.has_next else None}


class Page(Schema, Generic[Item]):
    items: list[Item]
    next_page: int | None
