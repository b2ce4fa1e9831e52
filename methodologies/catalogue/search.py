"""Keyword search of the sheets, in English and Japanese whatever the active language."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache

from methodologies.engine.core.text import Label, to_bilingual
from methodologies.engine.sheet import Sector, Sheet
from methodologies.factors.display import searchable
from methodologies.sheets import all_sheets, find_sheet, versions_of

TITLE, KEYWORD, MENTION = 3, 2, 1


@dataclass(frozen=True)
class CatalogueEntry:
    sheet: Sheet

    @property
    def neighbours(self) -> list[tuple[Sheet, Label]]:
        return [(find_sheet(key), when) for key, when in self.sheet.about.neighbours.items()]

    @property
    def other_versions(self) -> list[Sheet]:
        return [other for other in versions_of(self.sheet.key) if other is not self.sheet]


def search(query: str) -> list[Sheet]:
    """Sheets that match all the words, or else any of them, best match first."""
    words = re.findall(r"[\w.-]+", searchable(query))
    if not words:
        return list(all_sheets())
    scores = {sheet: [_score(sheet, word) for word in words] for sheet in all_sheets()}
    found = [sheet for sheet in scores if all(scores[sheet])]
    found = found or [sheet for sheet in scores if max(scores[sheet]) > MENTION]
    return sorted(found, key=lambda sheet: -sum(scores[sheet]))


def by_sector(sheets: list[Sheet]) -> list[tuple[Sector, list[CatalogueEntry]]]:
    groups: dict[str, tuple[Sector, list[CatalogueEntry]]] = {}
    for sheet in sheets:
        groups.setdefault(sheet.sector.key, (sheet.sector, []))[1].append(CatalogueEntry(sheet))
    return list(groups.values())


def _score(sheet: Sheet, word: str) -> int:
    if re.fullmatch(r"[\d.]+", word) and sheet.standing != "scheme":
        return TITLE * (word in (sheet.subsector, sheet.subsector.partition(".")[0]))
    texts = _texts(sheet)
    if word.isascii():
        # From the start of a word, so that "bus" does not find "combustion". A plural
        # finds its singular.
        pattern = r"(?<![a-z])" + re.escape(word.removesuffix("s") if len(word) > 4 else word)
        return next((score for score, text in texts.items() if re.search(pattern, text)), 0)
    if score := next((score for score, text in texts.items() if word in text), 0):
        return score
    # Japanese has no spaces: 地下鉄建設事業 is found by the title or keyword that it holds.
    if any(title in word for title in texts[TITLE].splitlines()):
        return TITLE
    keywords = re.split(r"\s*[,、\n]\s*", texts[KEYWORD])
    return KEYWORD * any(len(keyword) > 1 and keyword in word for keyword in keywords)


@cache
def _texts(sheet: Sheet) -> dict[int, str]:
    about = sheet.about
    labels: dict[int, list[Label]] = {
        TITLE: [sheet.title, sheet.key],
        KEYWORD: [about.keywords],
        MENTION: [about.typical_project, sheet.sector.label, sheet.subsector, *about.related],
    }
    return {
        score: searchable(
            "\n".join(f"{text['en']}\n{text['ja']}" for text in map(to_bilingual, group))
        )
        for score, group in labels.items()
    }
