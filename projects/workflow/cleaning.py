"""Validates text and documents before they are stored. Raises ValidationError."""

import json
from collections.abc import Iterable
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from methodologies.engine.core.messages import Message
from methodologies.engine.core.storable import find_unstorable, is_storable_text
from methodologies.engine.schema import Document
from projects.models.project import DETAIL_FIELDS

MAX_TITLE = 200
MAX_COMMENT = 4000
MAX_DRAFT_BYTES = 2_000_000
MAX_DRAFT_DEPTH = 12


def normalize_text(text: str) -> str:
    """The text as it is stored: LF line breaks, and no surrounding white space."""
    return text.replace("\r\n", "\n").strip()


def clean_text(field: str, text: str, limit: int = MAX_COMMENT, *, if_blank: str = "") -> str:
    """`if_blank` is the message that refuses an empty text; without it, empty is allowed."""
    text = normalize_text(text)
    if if_blank and not text:
        raise ValidationError({field: if_blank})
    if not is_storable_text(text):
        raise ValidationError({field: _unstorable()})
    if len(text) > limit:
        message = _("Use at most %(limit)s characters. This has %(length)s.")
        raise ValidationError({field: message % {"limit": limit, "length": len(text)}})
    return text


def clean_title(title: str) -> str:
    one_line = " ".join(title.splitlines())
    return clean_text("title", one_line, MAX_TITLE, if_blank=_("Enter a name for the component."))


def clean_details(details: dict[str, Any]) -> dict[str, Any]:
    """A project's detail fields, with their text cleaned."""
    if unknown := details.keys() - {*DETAIL_FIELDS, "replaces"}:
        raise TypeError(f"Not among a project's particulars: {sorted(unknown)}")
    return {
        name: clean_text(name, value) if isinstance(value, str) else value
        for name, value in details.items()
    }


def refuse_any(messages: Iterable[Message]) -> None:
    faults: dict[str, list[str]] = {}
    for each in messages:
        faults.setdefault(each.input, []).append(str(each.message))
    if faults:
        raise ValidationError(faults)


def check_storable(document: Document) -> None:
    if found := find_unstorable(document, MAX_DRAFT_DEPTH):
        causes = {
            "depth": _("This calculation is nested too deeply to save."),
            "number": _("A figure is not a finite number."),
            "text": _unstorable(),
        }
        raise ValidationError({"document": causes[found.cause]})
    if len(json.dumps(document, ensure_ascii=False).encode()) > MAX_DRAFT_BYTES:
        message = _("This calculation is too large to save. The limit is %(limit)s MB.")
        raise ValidationError({"document": message % {"limit": MAX_DRAFT_BYTES // 1_000_000}})


def _unstorable() -> str:
    return _("The text holds an invisible character that cannot be saved. Retype it.")
