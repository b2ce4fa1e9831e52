"""Keyword search over the sheets, in English and Japanese whatever the active language.

An idea is one of a sheet's keywords, or a part of its title. It counts only if the query holds all
of it, so "solar plant" does not find "tree planting", nor "water supply" "heat supply".
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from methodologies.engine.core.text import to_bilingual
from methodologies.engine.sheet import Sheet
from methodologies.factors.display import searchable
from methodologies.sheets import all_sheets

IN_TITLE = FIRST_KEYWORD = 0.5
"""Bonuses that are added to an idea's base weight of 1."""
WEAKEST = 0.3
"""The minimum score of a listed sheet, as a fraction of the best score."""
_SEPARATORS = re.compile(r"[,、:()・\n]")
_FILLERS = re.compile(r"(?a)\b(?:a|an|and|at|by|for|in|new|of|on|the|to|with|project)\b|事業|計画")


def search(query: str) -> list[Sheet]:
    """The matching sheets, best first. Ties keep the catalogue's order."""
    if not query.strip():
        return list(all_sheets())
    if number := re.fullmatch(r"(?:no\.? ?)?(e?[\d.]+)", searchable(query).strip()):
        return [sheet for sheet in all_sheets() if number[1] in _numbers(sheet)]
    text = _normalize(query)
    if text in _ideas():
        scores = _score_parts([text])
    else:
        words = [word for word in _FILLERS.sub(" ", text).split() if not word.isdecimal()]
        scores = _score_ideas(text) or _score_parts(words)
    least = WEAKEST * max(scores.values(), default=0)
    found = [sheet for sheet in all_sheets() if sheet in scores and scores[sheet] >= least]
    return sorted(found, key=lambda sheet: -scores[sheet])


def _score_ideas(text: str) -> dict[Sheet, float]:
    """Score sheets by the ideas that the query contains.

    Long or rare ideas weigh more. One that only occurs inside a longer match weighs less.
    """
    spans = {idea: list(_spans(idea, text)) for idea in _ideas() if idea in text}
    every = [span for each in spans.values() for span in each]
    scores: dict[Sheet, float] = defaultdict(float)
    for idea, places in spans.items():
        alone = any(not any(_is_inside(place, other) for other in every) for place in places)
        for sheet, weight in _ideas()[idea].items() if places else ():
            rarity = len(_ideas()[idea]) ** -0.5
            scores[sheet] += weight * rarity * len(idea.encode()) ** 0.5 * (1 if alone else 0.25)
    return scores


def _score_parts(parts: list[str]) -> dict[Sheet, float]:
    """Score sheets by the ideas that contain the query's parts.

    Every part must match; the last may be a prefix.
    """
    scores: dict[Sheet, list[float]] = defaultdict(lambda: [0.0] * len(parts))
    for place, part in enumerate(parts):
        unfinished = place == len(parts) - 1 and (len(part) > 3 or part not in _ideas())
        for idea, sheets in _ideas().items():
            if part in idea and any(_spans(part, idea, unfinished=unfinished)):
                for sheet, weight in sheets.items():
                    scores[sheet][place] = max(scores[sheet][place], weight + (part == idea) / 2)
    return {sheet: sum(weights) for sheet, weights in scores.items() if all(weights)}


def _spans(part: str, text: str, *, unfinished: bool = False) -> Iterator[tuple[int, int]]:
    """The spans of `part` in `text`: whole words in Latin script, any substring in Japanese."""
    before = "(?<![a-z])" if part[0].isascii() else ""
    after = "(?![a-z])" if part[-1].isascii() and not unfinished else ""
    return (match.span() for match in re.finditer(before + re.escape(part) + after, text))


def _is_inside(span: tuple[int, int], other: tuple[int, int]) -> bool:
    return span != other and other[0] <= span[0] and span[1] <= other[1]


def _normalize(text: str) -> str:
    """Strip case, punctuation, a plural s, and the optional final ー of Japanese words."""
    words = re.findall(r"\w+", re.sub("ー(?![ァ-ヶ])", "", searchable(text)))
    return " ".join(re.sub(r"(?<=[a-z]{2}[a-rtv-z])s$|(?<=bus)es$", "", word) for word in words)


def _split(text: str) -> list[str]:
    return list(filter(None, map(_normalize, _SEPARATORS.split(searchable(text)))))


def _numbers(sheet: Sheet) -> set[str]:
    return {sheet.subsector.casefold(), sheet.subsector.partition(".")[0]}


@cache
def _ideas() -> dict[str, dict[Sheet, float]]:
    """The search index: each keyword or title phrase, with its weight by sheet."""
    ideas: dict[str, dict[Sheet, float]] = defaultdict(dict)
    for sheet in all_sheets():
        titles, keywords = to_bilingual(sheet.title), to_bilingual(sheet.about.keywords)
        for language in ("en", "ja"):
            title, listed = titles[language], _split(keywords[language])
            for idea in (*_split(title), *listed, _normalize(sheet.key)):
                in_title = any(_spans(idea, _normalize(title)))
                weight = 1 + IN_TITLE * in_title + FIRST_KEYWORD * (idea == listed[0])
                ideas[idea][sheet] = max(weight, ideas[idea].get(sheet, 0))
    return dict(ideas)
