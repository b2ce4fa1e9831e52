"""Applies one source, chosen by the officer, to several figures at once."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache

from django.utils.translation import gettext as _

from methodologies.engine.binding.entries import Entry
from methodologies.engine.calculating.provenance import chosen_source
from methodologies.engine.core.text import InputError, Label, to_bilingual
from methodologies.engine.declaration.inputs import Input
from methodologies.engine.declaration.sources import ASSUMED, UNRANKED, Source
from methodologies.forms.state import COMMON_NOTE, COMMON_SOURCE, FormState
from methodologies.forms.values import Values


def column_name(column: Input) -> str:
    """A column's name in the controls that cover all its rows, such as `modes.share`."""
    assert column.scope
    return f"{column.scope.key}.{column.key}"


def ranked_options(ranked: tuple[Source, ...]) -> dict[str, Label]:
    """The options of one input's source."""
    ranks = {each.key: f"{rank}. {each.label}" for rank, each in enumerate(ranked, 1)}
    return {"": _("Choose…"), **ranks, **{each.key: each.label for each in UNRANKED}}


@cache
def _common_key(source: Source) -> str:
    """A source's option value. Ranked sources share keys such as `project`, so it is the label."""
    return source.key if source in UNRANKED else to_bilingual(source.label)["en"]


def common_options(state: FormState) -> dict[str, Label]:
    """Every source of the figures that are shown, the best ranks first."""
    numbers = dict.fromkeys(box.entry.number for box in state.boxes.values() if box.is_figure)
    ranks = [pair for each in numbers for pair in enumerate(state.outcome.ranked_sources(each))]
    sources = [source for _rank, source in sorted(ranks, key=lambda pair: pair[0])]
    return {"": _("Choose…")} | {_common_key(each): each.label for each in (*sources, *UNRANKED)}


def typed_entries(state: FormState) -> Iterator[Entry]:
    return (box.entry for box in state.boxes.values() if box.entry.typed)


def lacking_a_source(state: FormState, entries: Iterable[Entry]) -> list[Entry]:
    ranked = state.outcome.ranked_sources
    return [each for each in entries if not chosen_source(each, ranked(each.number))]


def cite_remaining(state: FormState, values: Values) -> str:
    """Give the chosen source to each figure that has none and lists it. Returns the notice."""
    wanted, note = _chosen(values, "")
    lacking = set(lacking_a_source(state, typed_entries(state)))
    count = left = 0
    for entry in typed_entries(state):
        sources = (*state.outcome.ranked_sources(entry.number), *UNRANKED)
        key = next((each.key for each in sources if _common_key(each) == wanted), None)
        if key is None:
            left += entry in lacking
        elif entry in lacking or (entry.source == key and note and not entry.note):
            values[f"{entry.path}:source"] = key
            values[f"{entry.path}:note"] = values.get(f"{entry.path}:note", "").strip() or note
            count += 1
    values[COMMON_SOURCE] = ""
    rest = _("Still without one, because that source is not among theirs: %(count)s")
    return _given(count) + (" / " + rest % {"count": left} if left else "")


def cite_column(state: FormState, values: Values, column: Input) -> str:
    """Give the chosen source to the typed figures of a column. Returns the notice.

    An assumption is left, and so is a figure with another source and its own reference. But if
    several rows all have the same source and reference, both are replaced.
    """
    source, note = _chosen(values, f":{column_name(column)}")
    entries = [entry for entry in typed_entries(state) if entry.input is column]
    is_uniform = len(entries) > 1 and len({(each.source, each.note) for each in entries}) == 1
    left = 0
    for entry in entries:
        has_another = bool(entry.source) and entry.source != source
        if has_another and not is_uniform and (entry.note or entry.source == ASSUMED.key):
            left += 1
            continue
        values[f"{entry.path}:source"] = source
        if note or has_another:
            values[f"{entry.path}:note"] = note
    rest = _("Left unchanged, as an assumption or with a reference of its own: %(count)s")
    return _given(len(entries) - left) + (" / " + rest % {"count": left} if left else "")


def _chosen(values: Values, suffix: str) -> tuple[str, str]:
    if not (source := values.get(COMMON_SOURCE + suffix)):
        raise InputError(_("Choose which source these figures come from."))
    return source, values.get(COMMON_NOTE + suffix, "").strip()


def _given(count: int) -> str:
    return _("Figures given a source: %(count)s") % {"count": count}
