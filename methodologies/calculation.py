"""The entry point: evaluates a calculation file and returns its outcome."""

from __future__ import annotations

from django.utils.translation import gettext_lazy as _

from methodologies.engine.calculating.evaluator import evaluate
from methodologies.engine.core.messages import Message
from methodologies.engine.core.tables import Editions
from methodologies.engine.core.text import (
    Label,
    excerpt,
    is_blank,
    join_labels,
    lazy_format,
    unknown_key_message,
)
from methodologies.engine.outcome import Outcome
from methodologies.factors.shipped import shipped_editions
from methodologies.sheets import all_sheets, find_sheet, versions_of


def calculate(document: object, editions: Editions | None = None) -> Outcome:
    """Evaluate a calculation file, by default with the shipped factor tables.

    Bad input never raises: it is reported in the outcome's errors.
    """
    if not isinstance(document, dict):
        return _refused("", _("A calculation is an object with “methodology” and “inputs”."))
    key, version = document.get("methodology"), document.get("version")
    if is_blank(key):
        return _refused("methodology", _("Name the methodology, such as “power-efficiency”."))
    versions = [sheet.version for sheet in versions_of(str(key))]
    if not versions:
        return _refused(
            "methodology", unknown_key_message(key, [sheet.key for sheet in all_sheets()])
        )
    if not is_blank(version) and str(version) not in versions:
        message = _("There is no version “%(text)s”. Use one of: %(known)s.")
        return _refused(
            "version", lazy_format(message, text=excerpt(version), known=join_labels(versions))
        )
    sheet = find_sheet(str(key), None if is_blank(version) else str(version))
    return evaluate(sheet, document, shipped_editions() if editions is None else editions)


def _refused(key: str, detail: Label) -> Outcome:
    return Outcome(errors=[Message(key, detail, "invalid")])
