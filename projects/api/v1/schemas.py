"""Base classes of the request and response schemas, and of paged lists."""

from typing import Annotated, Any, Generic, TypeVar

import ninja
from django.db.models import QuerySet
from ninja import Field
from pydantic import ConfigDict, StringConstraints

from projects.queries.paging import LAST_PAGE, page_of

Words = Annotated[str, StringConstraints(max_length=200, pattern=r"^[^\x00]*$")]
"""A search string. PostgreSQL rejects NUL characters."""


class Schema(ninja.Schema):
    model_config = ConfigDict(use_attribute_docstrings=True)


class Request(Schema):
    """A misspelt key is refused, never ignored."""

    model_config = ConfigDict(extra="forbid")


class Reason(Request):
    reason: str
    """It is kept in the project's timeline, and mailed to the approver and the climate office."""


Item = TypeVar("Item")


class Paging(Schema):
    page: int = Field(1, ge=1, le=LAST_PAGE)
    page_size: int = Field(50, ge=1, le=200)

    def of(self, rows: QuerySet[Any]) -> dict[str, Any]:
        page = page_of(rows, str(self.page), self.page_size)
        return {"items": page.rows, "next_page": self.page + 1 if page.has_next else None}


class Page(Schema, Generic[Item]):
    # Pydantic would search every loaded module for the source of each `Page[...]`, at each start.
    model_config = ConfigDict(use_attribute_docstrings=False)

    items: list[Item]
    next_page: int | None
