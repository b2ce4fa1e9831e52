"""The optional `id` of a list's row. It stays with the row when others are added or removed."""

import json
from hashlib import sha256
from secrets import token_hex
from typing import Any

ROW_ID = "id"
MAX_ID = 40


def new_id() -> str:
    return token_hex(4)


def written_id(row: object) -> str:
    """The id that a file gives the row; blank if it has none, or an invalid one."""
    written = row.get(ROW_ID) if isinstance(row, dict) else None
    text = written.strip() if isinstance(written, str) else ""
    return text if len(text) <= MAX_ID and text.isprintable() else ""


def own_ids(rows: object) -> list[str]:
    """Each row's id; blank where it has none, or repeats an earlier row's."""
    ids: list[str] = []
    seen = set()
    for each in map(written_id, rows if isinstance(rows, list) else ()):
        ids.append("" if each in seen else each)
        seen.add(each)
    return ids


def all_ids(rows: object) -> list[str]:
    """An id for every row. A missing one is derived from the list's content and the row's place,
    so that all readers of a stored draft agree on it without writing to the draft.
    """
    ids = own_ids(rows)
    if all(ids):
        return ids
    digest = sha256(json.dumps(rows, sort_keys=True, default=str).encode()).hexdigest()[:6]
    return [each or f"{digest}-{place}" for place, each in enumerate(ids, 1)]


def id_part(row_id: str) -> dict[str, Any]:
    """The start of a row's object in a file."""
    return {ROW_ID: row_id} if row_id else {}
