"""Compare the catalogues with the source, and with each other."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import django
from django.apps import apps

from config.translations import catalogue
from config.translations.extraction import Message, messages_under

ROOT = Path(__file__).parents[2]
SOURCES = [ROOT / name for name in ("config", "methodologies", "projects", "templates")]

_PLACEHOLDER = re.compile(r"%%|%\(\w+\)[-#0+.\d]*[a-z]|%[sdr](?![a-z])|\{\w*(?:[:!][^{}]*)?\}")


@dataclass(frozen=True)
class CatalogueFault:
    kind: str
    message: Message
    files: tuple[Path, ...]
    detail: str = ""

    def __str__(self) -> str:
        return f"{self.kind}: {self.message} {self.detail}".rstrip()


def find_problems(
    sources: Iterable[Path] = SOURCES, folder: Path = catalogue.FOLDER
) -> Iterator[CatalogueFault]:
    used: dict[Message, list[Path]] = defaultdict(list)
    for source in sources:
        for message, file in messages_under(source):
            used[message].append(file)
    translated: dict[Message, list[tuple[str, Path]]] = defaultdict(list)
    for file in catalogue.sources(folder):
        for message, japanese in _read(file):
            if japanese:
                translated[message].append((japanese, file))

    plurals = {message: message.plural for message in translated}
    for message, files in used.items():
        if message not in translated:
            yield CatalogueFault("missing", message, tuple(files))
        elif message.plural and not plurals[message]:
            yield CatalogueFault(
                "missing", message, tuple(files), "needs msgid_plural and msgstr[0]"
            )

    reworded = _library_messages()
    for message, versions in translated.items():
        places = (*(file for _, file in versions), *used.get(message, ()))
        if message not in used and message not in reworded:
            yield CatalogueFault("obsolete", message, places)
        if len({japanese for japanese, _ in versions}) > 1:
            detail = ", ".join(f"{japanese} in {file.name}" for japanese, file in versions)
            yield CatalogueFault("conflicting", message, places, f"is {detail}")
        for japanese, _ in versions:
            if _placeholders(japanese) != _placeholders(message.plural or message.text):
                yield CatalogueFault("placeholders differ", message, places, f"is {japanese}")


def _placeholders(text: str) -> list[str]:
    """A text's placeholders for comparison: positional ones in order, then named ones sorted."""
    found = [name for name in _PLACEHOLDER.findall(text) if name != "%%"]
    unnamed = [name for name in found if len(name) == 2]
    return unnamed + sorted(set(found) - set(unnamed))


def _read(file: Path) -> Iterator[tuple[Message, str]]:
    for entry in catalogue.entries(file):
        japanese = entry.msgstr_plural.get(0, entry.msgstr) if entry.translated() else ""
        yield Message(entry.msgctxt, entry.msgid, entry.msgid_plural), japanese


def _library_messages() -> set[Message]:
    """Messages of Django and the installed libraries, whose Japanese we may improve on."""
    roots = [Path(django.__path__[0], "conf"), *(Path(app.path) for app in apps.get_app_configs())]
    files = (root / "locale/ja/LC_MESSAGES/django.po" for root in roots)
    return {message for file in files if file.exists() for message, _ in _read(file)}
