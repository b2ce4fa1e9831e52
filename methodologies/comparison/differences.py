"""Lists the differences between two records: results, inputs, sources and editions."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import zip_longest

from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.comparison.row_matching import Pairing, recorded_values
from methodologies.comparison.schema import Change, ResultLine
from methodologies.engine.binding.attributes import ATTRIBUTES, Affects, Attribute
from methodologies.engine.core.header import EDITABLE_SETTINGS
from methodologies.engine.core.labels import full_label, recorded_label
from methodologies.engine.core.results import TOTAL_UNIT
from methodologies.engine.core.study import STUDY_LABEL, STUDY_RESULT
from methodologies.engine.core.text import Bilingual, Label, localized, quantity, to_bilingual
from methodologies.engine.schema import InputRecord, Record, headline_key, parts_shown
from methodologies.engine.sheet import RESULT_UNIT
from methodologies.presentation.brief.study import stated_in_words
from methodologies.presentation.inputs import row_names_by_path

NOTHING: Bilingual = {"en": "", "ja": ""}
_AFFECT_FIGURES = (Affects.RESULT, Affects.INTERVAL)
_ANSWERS = {
    True: pgettext_lazy("answers", "Met"),
    False: pgettext_lazy("answers", "Not met"),
    None: pgettext_lazy("answers", "Not answered"),
}

ChangedPlace = tuple[int, object, object]
"""A place in a series, counted from 1, with its two values. None is past the end of one."""


@dataclass(frozen=True)
class InputPair:
    """One input in two records. One side is None where a row or a branch came or went."""

    before: InputRecord | None
    after: InputRecord | None
    row_name: str = ""
    """The row's name, in the language that was active when the pair was made."""

    @property
    def name(self) -> Label:
        """`label`, with its row by name alone."""
        either = self.after or self.before
        assert either
        rows = localized(either["rows"]) if either["rows"] else None
        return full_label(localized(either["label"]), rows, self.row_name or None)

    @property
    def label(self) -> Bilingual:
        either = self.after or self.before
        assert either
        return recorded_label(either)

    @property
    def value_changed(self) -> bool:
        return self._differs(("value", "as_typed"), *_AFFECT_FIGURES)

    @property
    def source_changed(self) -> bool:
        return self._differs(("origin", "citations"), Affects.NOTHING)

    @property
    def changed(self) -> bool:
        return self.value_changed or self.source_changed

    @property
    def changed_places(self) -> list[ChangedPlace]:
        """The years or curve points whose values differ, which a displayed range would hide."""
        if self.before is None or self.after is None:
            return []
        old, new = self.before["value"], self.after["value"]
        if old is None or new is None or not any(map(_is_typed_list, (self.before, self.after))):
            return []
        length = max(len(side) for side in (old, new) if isinstance(side, list))
        return _differing(*(s if isinstance(s, list) else [s] * length for s in (old, new)))

    @property
    def only_places_differ(self) -> bool:
        """Whether the two read alike, as when a year in the middle of a range has changed."""
        same = shown(self.before) == shown(self.after)
        return same and bool(self.changed_places) and not self._differs((), *_AFFECT_FIGURES)

    def _differs(self, keys: tuple[str, ...], *affects: Affects) -> bool:
        """Whether these keys of the records differ, or an attribute with one of these effects."""
        if self.before is None or self.after is None:
            return True
        attributes = [each for each in ATTRIBUTES.values() if each.affects in affects]
        old, new = (
            [*map(side.get, keys), *(_recorded(side, each) for each in attributes)]
            for side in (self.before, self.after)
        )
        return old != new


def _differing(old: Iterable[object], new: Iterable[object]) -> list[ChangedPlace]:
    places = enumerate(zip_longest(old, new), 1)
    return [(place, one, other) for place, (one, other) in places if one != other]


def _recorded(input_: InputRecord, attribute: Attribute) -> object:
    """Without its wording, which a later release may change."""
    if carried := input_.get("attributes", {}).get(attribute.key):
        return carried["value"]
    held = input_.get(attribute.record_key)
    return held["key"] if isinstance(held, dict) else held


def _is_typed_list(input_: InputRecord) -> bool:
    """Whether the value was typed as a list, and not derived from milestones or growth."""
    return isinstance(input_["value"], list) and "trend" not in input_


def shown(input_: InputRecord | None) -> Bilingual:
    """An input's value with its unit."""
    if input_ is None:
        return NOTHING
    if "as_typed" in input_:
        return input_["as_typed"]
    return to_bilingual(quantity(lazy(localized, str)(input_["shown"]), input_["unit"]))


def input_pairs(before: Record, after: Record) -> list[InputPair]:
    """The inputs of both records, paired: in the later one's order, then those that it lacks."""
    pairing = Pairing(recorded_values(before), recorded_values(after))
    followed = [(pairing.follow(each["path"]), each) for each in before["inputs"]]
    earlier, paths = dict(followed), {each["path"] for each in after["inputs"]}
    old_rows, new_rows = row_names_by_path(before), row_names_by_path(after)
    pairs = [
        InputPair(earlier.get(each["path"]), each, new_rows.get(each["path"], ""))
        for each in after["inputs"]
    ]
    gone = [each for path, each in followed if path not in paths]
    return pairs + [InputPair(each, None, old_rows.get(each["path"], "")) for each in gone]


def result_lines(before: Record, after: Record) -> list[ResultLine]:
    sheet = after["sheet"]
    lines = []
    for part in parts_shown(sheet):
        key, sign = part.key, part.sign(removals=sheet["removals"])
        old, new = (sign * record["result"][key] + 0.0 for record in (before, after))
        label = sheet["terms"][key]
        lines.append(ResultLine(key=key, label=label, unit=RESULT_UNIT, before=old, after=new))
    if sheet.get("claims_no_reduction"):
        lines[-1]["is_headline"] = True
    elif max(before["years"], after["years"]) > 1:
        total = "total_reduction"
        old, new = (record["result"]["total_reduction"] for record in (before, after))
        label = to_bilingual(_("Total reduction over the period"))
        lines.append(ResultLine(key=total, label=label, unit=TOTAL_UNIT, before=old, after=new))
    return lines


def reduction_line(before: Record, after: Record) -> ResultLine:
    key = headline_key(after["sheet"])
    return next(line for line in result_lines(before, after) if line["key"] == key)


def changed_years(before: Record, after: Record) -> list[ChangedPlace]:
    """The years whose reductions differ by a kilogram or more. Empty if both cover one year."""
    old, new = (
        [round(year[headline_key(record["sheet"])], 3) for year in record["result"]["by_year"]]
        for record in (before, after)
    )
    return _differing(old, new) if max(len(old), len(new)) > 1 else []


def setting_changes(before: Record, after: Record) -> dict[str, Change]:
    """The settings and the study's own result, by their keys in a calculation file."""
    old, new = _settings(before), _settings(after)
    labels = {key: each.label_at(after["stage"]) for key, each in EDITABLE_SETTINGS.items()}
    return {
        key: Change(label=to_bilingual(label), before=old[key], after=new[key])
        for key, label in (labels | {STUDY_RESULT: STUDY_LABEL}).items()
        if old[key] != new[key]
    }


def edition_changes(before: Record, after: Record) -> dict[str, Change]:
    """Changed editions, by table. A table that only one record reads is left out."""
    old = {each["table"]: each["edition"] for each in before["editions"]}
    return {
        new["table"]: Change(
            label=new["title"], before=to_bilingual(name), after=to_bilingual(new["edition"])
        )
        for new in after["editions"]
        if (name := old.get(new["table"], new["edition"])) != new["edition"]
    }


def condition_changes(before: Record, after: Record) -> Iterator[Change]:
    old, new = ({each["key"]: each for each in side["conditions"]} for side in (before, after))
    for key, condition in (old | new).items():
        was, now = (_ANSWERS[side[key]["met"]] if key in side else "" for side in (old, new))
        if was != now:
            yield Change(label=condition["text"], before=to_bilingual(was), after=to_bilingual(now))


def _settings(record: Record) -> dict[str, Bilingual]:
    shown = {key: each.display(record.get(key)) for key, each in EDITABLE_SETTINGS.items()}
    shown[STUDY_RESULT] = lazy(stated_in_words, str)(record)
    return {key: to_bilingual(text) for key, text in shown.items()}
