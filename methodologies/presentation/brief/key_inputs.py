"""The key inputs and their sources as plain text, for a table in an appraisal document."""

from typing import NamedTuple

from django.utils.translation import pgettext

from methodologies.engine.core.labels import recorded_label
from methodologies.engine.core.text import localized
from methodologies.engine.schema import InputRecord, Record
from methodologies.presentation.brief.drivers import drivers_of, typed_source
from methodologies.presentation.inputs import InputTables, Shown
from methodologies.presentation.results import after_figure
from methodologies.presentation.sources import marks, replaced_default

MOST_KEY_INPUTS = 12


class KeyInput(NamedTuple):
    name: str
    value: str
    source: str


def key_inputs(record: Record) -> list[KeyInput]:
    """The drivers and the next most influential figures, in the order of the sheet."""
    stated = {each["path"] for each in record["inputs"] if _is_stated(each)}
    ranking = record["uncertainty"]["sensitivity"] if record["uncertainty"] else []
    paths = [driver.input.record["path"] for driver in drivers_of(record)]
    paths += [each["path"] for each in ranking if each["path"] in stated]
    chosen = list(dict.fromkeys(paths))[:MOST_KEY_INPUTS]
    inputs = [each for each in record["inputs"] if each["path"] in chosen]
    return [
        KeyInput(localized(recorded_label(each.record)), _value(each), _source(each.record))
        for each in InputTables({**record, "inputs": inputs}).all
    ]


def _is_stated(entered: InputRecord) -> bool:
    """Whether it was entered or is a published default, other than a constant of the method."""
    is_cited = bool(entered["citations"]) and not entered.get("method_constant")
    return entered["origin"] != "default" or is_cited


def _value(shown: Shown) -> str:
    return " ".join([shown.value + after_figure(shown.unit), *shown.remarks])


def _source(entered: InputRecord) -> str:
    """The source in full, as the table is read away from the record's list of editions."""
    cited = " · ".join(dict.fromkeys(localized(each["text"]) for each in entered["citations"]))
    if entered["origin"] == "typed":
        default = entered["replaced_default"]
        differs = default and default["shown"] != localized(entered["shown"])
        parts = [typed_source(entered), replaced_default(entered) if differs else ""]
    else:
        parts = [cited, entered["note"]]
    if entered["origin"] == "default":
        parts.insert(0, pgettext("answers", "Default"))
    return " · ".join(
        dict.fromkeys(filter(None, [*(str(m.label) for m in marks(entered)), *parts]))
    )
