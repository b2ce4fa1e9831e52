"""Refuse, with the cause, what PostgreSQL could not keep or nobody could read."""

import json
import math
import re
from collections.abc import Iterable

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from methodologies.engine.core.messages import Message
from methodologies.engine.schema import Document

MAX_TITLE = 200
MAX_COMMENT = 4000
MAX_DRAFT_BYTES = 2_000_000
MAX_DRAFT_DEPTH = 12

_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def clean_text(field: str, text: str, limit: int = MAX_COMMENT, *, if_blank: str = "") -> str:
    """`if_blank` is the message that refuses an empty text; without it, empty is allowed."""
    text = text.replace("\r\n", "\n").strip()
    if if_blank and not text:
        raise ValidationError({field: if_blank})
    if _UNSTORABLE.search(text):
        raise ValidationError({field: _unstorable()})
    if len(text) > limit:
        message = _("Use at most %(limit)s characters. This has %(length)s.")
        raise ValidationError({field: message % {"limit": limit, "length": len(text)}})
    return text


def clean_title(title: str) -> str:
    one_line = " ".join(title.splitlines())
    return clean_text("title", one_line, MAX_TITLE, if_blank=_("Enter a name for the component."))


def refuse_any(messages: Iterable[Message]) -> None:
    faults: dict[str, list[str]] = {}
    for each in messages:
        faults.setdefault(each.input, []).append(str(each.message))
    if faults:
        raise ValidationError(faults)


def check_storable(document: Document) -> None:
    _check_value(document, MAX_DRAFT_DEPTH)
    if len(json.dumps(document, ensure_ascii=False).encode()) > MAX_DRAFT_BYTES:
        message = _("This calculation is too large to save. The limit is %(limit)s MB.")
        raise ValidationError({"document": message % {"limit": MAX_DRAFT_BYTES // 1_000_000}})


def _check_value(value: object, depth: int) -> None:
    if depth < 0:
        raise ValidationError({"document": _("This calculation is nested too deeply to save.")})
    if isinstance(value, str) and _UNSTORABLE.search(value):
        raise ValidationError({"document": _unstorable()})
    if isinstance(value, float) and not math.isfinite(value):
        raise ValidationError({"document": _("A figure is not a finite number.")})
    if isinstance(value, dict):
        value = [*value, *value.values()]
    if isinstance(value, list):
        for item in value:
            _check_value(item, depth - 1)


def _unstorable() -> str:
    return _("The text holds an invisible character that cannot be saved. Type it afresh.")
