"""Merge the catalogues without gettext. The wheel's build runs this too, so it needs no Django."""

import os
from pathlib import Path

import polib

FOLDER = Path(__file__).parents[1] / "locale" / "ja"
COMPILED = Path("LC_MESSAGES", "django.mo")


def sources(folder: Path = FOLDER) -> list[Path]:
    return sorted(folder.glob("*.po"))


def entries(source: Path) -> list[polib.POEntry]:
    catalogue = polib.pofile(str(source), encoding="utf-8")
    return [entry for entry in catalogue if not entry.obsolete]


def compile_to(target: Path, folder: Path = FOLDER) -> None:
    merged = polib.POFile(encoding="utf-8")
    merged.metadata = {
        "Content-Type": "text/plain; charset=UTF-8",
        "Language": "ja",
        "Plural-Forms": "nplurals=1; plural=0;",
    }
    translated = (
        entry for source in sources(folder) for entry in entries(source) if entry.translated()
    )
    merged.extend({entry.msgid_with_context: entry for entry in translated}.values())
    target.parent.mkdir(exist_ok=True)
    draft = target.with_name(f"{os.getpid()}.mo")
    merged.save_as_mofile(str(draft))
    draft.replace(target)


def compile_if_stale(folder: Path = FOLDER) -> None:
    """Recompile if a .po file has changed. An installed wheel has none, so nothing is done."""
    found, target = sources(folder), folder / COMPILED
    if not found:
        return
    changed = max(path.stat().st_mtime_ns for path in [folder, *found])
    if not target.exists() or target.stat().st_mtime_ns < changed:
        compile_to(target, folder)
