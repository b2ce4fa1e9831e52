"""Reads and writes calculation files, and builds the JSON result: see docs/calculation-file.md."""

import codecs
import json
from dataclasses import asdict
from typing import Any, NoReturn, cast

from django.utils.translation import gettext as _

from methodologies.engine.core.messages import Message
from methodologies.engine.core.storable import Unstorable, find_unstorable
from methodologies.engine.core.text import Bilingual, excerpt, localized
from methodologies.engine.outcome import Outcome
from methodologies.engine.record import make_record
from methodologies.engine.schema import Document, Record, StepRecord
from methodologies.presentation.formulas import as_text
from methodologies.presentation.overview import SUPPLEMENTARY
from methodologies.tabular.cells import UnreadableFileError
from methodologies.tabular.decoding import decode

MAX_MEGABYTES = 5
MAX_BYTES = MAX_MEGABYTES * 1024 * 1024
MAX_DEPTH = 20
_LOOKALIKES = "“”‘’'＂，：｛｝［］\u3000\xa0"


def read_json(data: bytes) -> object:
    """Parse a JSON file in any supported encoding. Raises UnreadableFileError."""
    if len(data) > MAX_BYTES:
        _refuse(_("A calculation file may be at most %(size)s MB."), size=MAX_MEGABYTES)
    try:
        text = decode(data).text
    except UnreadableFileError:
        if data.lstrip(codecs.BOM_UTF8 + b" \t\r\n").startswith((b"{", b"[")):
            _refuse(_("Some of the file's characters cannot be read. Save it as UTF-8."))
        _refuse(_("This is neither a JSON calculation file nor an xlsx workbook."))
    if not text.strip():
        _refuse(_("The file is empty."))
    try:
        content = json.loads(text, object_pairs_hook=_object, parse_int=_integer)
    except json.JSONDecodeError as error:
        raise UnreadableFileError(_explain(error)) from None
    except RecursionError:
        _too_deep()
    _check_storable(content)
    return content


def encoding_notice(data: bytes) -> str:
    """A notice if the file's encoding had to be guessed; otherwise blank."""
    guess = decode(data).guessed_encoding
    message = _("The file was read as %(encoding)s. If any text looks wrong, save it as UTF-8.")
    return message % {"encoding": guess} if guess else ""


def write_json(document: Document) -> bytes:
    return (json.dumps(document, ensure_ascii=False, indent=2, allow_nan=False) + "\n").encode()


def answer(outcome: Outcome, *, uncertainty: bool = False) -> dict[str, Any]:
    """The JSON result of an outcome, or its errors, in the active language."""
    if outcome.result is None:
        return {"errors": _messages(outcome.errors)}
    record = make_record(outcome, uncertainty=uncertainty)
    answered = {
        **asdict(outcome.result),
        "warnings": _messages(outcome.warnings),
        "notes": _messages(outcome.notes),
        "methodology": _methodology(record),
        "steps": [_step(step) for step in record["steps"]],
        "drivers": _in_words(record["drivers"]),
        "breakdown": _in_words(record["breakdown"]),
        "ratios": _in_words(record["ratios"]),
    }
    if inventory := record.get("inventory"):
        answered["claims_no_reduction"] = True
        answered["inventory"] = _in_words(inventory)
    if outcome.target:
        answered["target"] = outcome.target
    if "study_result" in record:
        answered["study_result"] = record["study_result"]["figures"]
    if found := record["uncertainty"]:
        low, high = found["low"], found["high"]
        answered["uncertainty"] = {"low": low, "high": high, "coverage": found["coverage"]}
    return answered


def refusal(*causes: object) -> dict[str, Any]:
    """The JSON result for a file that cannot be read at all."""
    return {"errors": [{"input": "", "message": str(cause)} for cause in causes]}


def _in_words(part: Any) -> Any:
    """A part of a record, with each of its bilingual texts in the active language."""
    if isinstance(part, list):
        return [_in_words(each) for each in part]
    if isinstance(part, dict) and part.keys() != {"en", "ja"}:
        return {key: _in_words(value) for key, value in part.items()}
    return localized(cast("Bilingual", part)) if isinstance(part, dict) else part


def _messages(messages: list[Message]) -> list[dict[str, str]]:
    return [{"input": each.input, "message": str(each.message)} for each in messages]


def _methodology(record: Record) -> dict[str, str]:
    sheet = record["sheet"]
    named = {"key": sheet["key"], "version": sheet["version"], "standing": sheet["standing"]}
    if sheet["standing"] == "supplementary":
        named["notice"] = SUPPLEMENTARY % {"origin": localized(sheet["origin"])}
    return named


def _step(step: StepRecord) -> dict[str, Any]:
    return {
        "symbol": step["symbol"],
        "label": localized(step["label"]),
        "row": localized(step["row"]) if step["row"] else None,
        "formula": as_text(step["formula"]),
        "value": step["value"],
        "unit": step["unit"],
        "by_year": step["by_year"],
    }


def _refuse(message: str, **values: object) -> NoReturn:
    raise UnreadableFileError(message % values) from None


def _too_deep() -> NoReturn:
    _refuse(_("Lists and objects are nested more than %(depth)s deep."), depth=MAX_DEPTH)


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    found: dict[str, object] = {}
    for key, value in pairs:
        if key in found:
            _refuse(_("The key “%(key)s” appears twice in one object. Keep one."), key=excerpt(key))
        found[key] = value
    return found


def _integer(digits: str) -> float:
    """Parse a JSON integer, as a float from 20 digits on: `int()` raises on thousands of them."""
    return int(digits) if len(digits) < 20 else float(digits)


def _check_storable(content: object) -> None:
    match find_unstorable(content, MAX_DEPTH):
        case Unstorable("depth"):
            _too_deep()
        case Unstorable("number", path):
            _refuse(_("“%(key)s” is too large, or is not a number."), key=_dotted(path))
        case Unstorable("text", path):
            _refuse(_("“%(key)s” contains an invalid character."), key=_dotted(path))


def _dotted(path: tuple[object, ...]) -> str:
    return excerpt(".".join(map(str, path)), 120)


def _explain(error: json.JSONDecodeError) -> str:
    before, rest = error.doc[: error.pos].rstrip(), error.doc[error.pos :].strip()
    if not rest:
        cause = _("The file ends before its brackets are closed.")
    elif error.doc[error.pos] in _LOOKALIKES:
        cause = _('Use plain half-width quotes ("), commas, colons, brackets and spaces.')
    elif (before.endswith(",") and rest[0] in "}]") or "trailing comma" in error.msg:
        cause = _("Remove the comma before the closing bracket.")
    elif rest.startswith(("//", "/*", "#")):
        cause = _("JSON has no comments. Put a remark in a value's “note”.")
    elif error.msg == "Extra data":
        cause = _("To give several calculations, put them in one list: [{…}, {…}].")
    else:
        cause = _("Check the quotes, commas and brackets near “%(text)s”.") % {
            "text": excerpt(rest.splitlines()[0], 30)
        }
    message = _("This is not valid JSON at line %(line)s, column %(column)s. %(cause)s")
    return message % {"line": error.lineno, "column": error.colno, "cause": cause}
