"""Base classes of the request and response schemas."""

from typing import Annotated

import ninja
from pydantic import ConfigDict, StringConstraints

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
