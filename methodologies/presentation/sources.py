"""Where a recorded figure comes from, and the marks that a reader should see beside it."""

from collections.abc import Iterable
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext, pgettext_lazy

from methodologies.engine.core.text import Label, localized
from methodologies.engine.declaration.sources import ASSUMED
from methodologies.engine.schema import Citation, Doubt, EditionRecord, InputRecord
from methodologies.factors.tables import GRID_FACTORS
from methodologies.presentation.formulas import as_text
from methodologies.presentation.results import after_figure


class Mark(NamedTuple):
    label: Label
    meaning: Label = ""
    tone: str = "caution"  # of its tag; blank for a plain one


DOUBTS: dict[Doubt, Mark] = {
    "assumed": Mark(
        pgettext_lazy("report", "Assumed"), gettext_lazy("The author’s own assumption."), "bad"
    ),
    "foreign": Mark(
        pgettext_lazy("report", "Foreign figure"),
        gettext_lazy("This figure was published for another country or region."),
        "bad",
    ),
    "unverified": Mark(
        gettext_lazy("Unverified"),
        gettext_lazy("This figure has not been checked against its publication."),
    ),
    "last_resort": Mark(
        pgettext_lazy("report", "Last resort"),
        gettext_lazy("The method ranks other sources above this one."),
    ),
    "second_hand": Mark(
        pgettext_lazy("verification", "Second-hand"),
        gettext_lazy("Read only as a third party quotes it, not in the publication itself."),
        "",
    ),
}


class Source(NamedTuple):
    """An input's source in words. Equal sources of a list's cells share one footnote."""

    kind: str  # the ranked source, or how else the figure got there
    caution: str
    note: str  # the user's own text
    details: tuple[str, ...]


def is_assumed(entered: InputRecord) -> bool:
    return entered["source"] is not None and entered["source"]["key"] == ASSUMED.key


def doubts(entered: InputRecord) -> list[Doubt]:
    """An input's doubts, most serious first. An old record's are inferred from its sources."""
    found = {*entered.get("doubts", ()), *_cited_doubts(entered["citations"])}
    is_grid_default = any(each.get("table") == GRID_FACTORS.key for each in entered["citations"])
    if is_assumed(entered):
        found.add("assumed")
    elif entered["source"]["last_resort"] if entered["source"] else is_grid_default:
        found.add("last_resort")
    return [doubt for doubt in DOUBTS if doubt in found]


def marks(entered: InputRecord) -> list[Mark]:
    """The badges to show beside a value. "Last resort" is shown with the source instead."""
    return [DOUBTS[doubt] for doubt in doubts(entered) if doubt != "last_resort"]


def replaced_default(entered: InputRecord) -> str:
    """Which published default the figure was typed over; blank if none."""
    if not (replaced := entered["replaced_default"]):
        return ""
    text = _("Replaces the default of %(figure)s%(unit)s")
    return text % {"figure": replaced["shown"], "unit": after_figure(replaced["unit"])}


def citation_marks(citations: list[Citation]) -> list[Mark]:
    return [DOUBTS[doubt] for doubt in _cited_doubts(citations)]


def _cited_doubts(citations: list[Citation]) -> list[Doubt]:
    keys: tuple[Doubt, ...] = ("unverified", "second_hand")
    return [key for key in keys if any(citation.get(key) for citation in citations)]


class Sources:
    """Describes sources. A table is cited by its number in the report's list of editions."""

    def __init__(self, editions: list[EditionRecord]) -> None:
        self._editions = {each["table"]: (number, each) for number, each in enumerate(editions, 1)}

    def of(self, entered: InputRecord, row_name: str = "") -> Source:
        details = [as_text(entered["derivation"])] if "derivation" in entered else []
        details += self.cite(entered["citations"], row_name)
        if replaced := entered["replaced_default"]:
            text = replaced_default(entered)
            labels = [str(mark.label) for mark in citation_marks(replaced["citations"])]
            details += [text, *self.cite(replaced["citations"], row_name), *labels]
        return Source(_kind(entered), _caution(entered), entered["note"], tuple(details))

    def cite(self, citations: Iterable[Citation], row_name: str = "") -> list[str]:
        """Short, distinct citations. A table's row is omitted if its name equals `row_name`."""
        return list(dict.fromkeys(self._short(citation, row_name) for citation in citations))

    def _short(self, citation: Citation, row_name: str) -> str:
        text = localized(citation["text"])
        if citation.get("table") not in self._editions:
            return text
        number, edition = self._editions[citation["table"]]
        if not (row := cited_row(text, edition)):
            return text
        reference = f"{edition['edition']}\N{NO-BREAK SPACE}[{number}]"
        if row.casefold() == row_name.casefold():
            return reference
        return _("%(name)s: %(detail)s") % {"name": reference, "detail": row}


def cited_row(text: str, edition: EditionRecord) -> str:
    """Extract the row's name from a full citation; blank if the stored wording does not match."""
    before, after = (
        _("%(publisher)s, %(publication)s: %(row)s (edition: %(edition)s)")
        % {
            "publisher": localized(edition["publisher"]),
            "publication": localized(edition["publication"]),
            "row": "\0",
            "edition": edition["edition"],
        }
    ).split("\0", 1)
    fits = text.startswith(before) and text.endswith(after)
    return text.removeprefix(before).removesuffix(after) if fits else ""


def _kind(entered: InputRecord) -> str:
    if is_assumed(entered):
        return pgettext("report", "Own assumption (not ranked)")
    if source := entered["source"]:
        if source["rank"] is None:
            return _("Other source (not ranked)")
        text = _("Rank %(rank)s: %(source)s")
        return text % {"rank": source["rank"], "source": localized(source["label"])}
    if entered["origin"] == "default":
        return pgettext("answers", "Default")
    is_picked = entered["origin"] == "picked" and entered["symbol"]
    return pgettext("report", "Picked from a table") if is_picked else ""


def _caution(entered: InputRecord) -> str:
    if source := entered["source"]:
        is_last = source["last_resort"] and not is_assumed(entered)
        return pgettext("report", "Last resort") if is_last else ""
    is_typed = entered["origin"] == "typed" and entered["symbol"]
    return pgettext("report", "No source given") if is_typed else ""
