"""Reads a PDF's pages in a child process, and refuses a file that cannot be read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path

from django.utils.translation import gettext as _

from methodologies.child_process import ChildStoppedError, Limits, run_limited
from methodologies.studies.pages import DamagedError, LockedError, Page
from methodologies.tabular.cells import UnreadableFileError

MAX_MEGABYTES = 100
MAX_PAGES = 2000
MAX_STOPS = 20
"""Pages that may hang or kill the reader before the whole file is given up."""
LIMITS = Limits(seconds=5, megabytes=768)
_READER = "methodologies.studies.pdfium:count_then_read"


def read_pages(path: Path, numbers: Sequence[int] | None = None) -> Iterator[Page]:
    """Yield every page, or those of `numbers` that the file has, one at a time.

    Raises UnreadableFileError with the cause, and OSError if the file cannot be opened.
    """
    _check_file(path)
    waiting = list(range(1, MAX_PAGES + 1) if numbers is None else numbers)
    for _stop in range(MAX_STOPS + 1):
        opened = False
        try:
            with closing(run_limited(LIMITS, _READER, str(path), waiting)) as items:
                for item in items:
                    if isinstance(item, Page):
                        del waiting[0]
                        yield item
                    else:
                        _check_count(item)
                        opened, waiting = True, [each for each in waiting if 1 <= each <= item]
            return
        except LockedError:
            message = _("This PDF needs a password. Save a copy without one, and use that.")
            raise UnreadableFileError(message) from None
        except DamagedError:
            break
        except ChildStoppedError:
            if not opened:
                break
            if waiting:
                yield Page(waiting.pop(0), failed=True)
            if not waiting:
                return
    raise UnreadableFileError(
        _("This PDF is damaged, and cannot be read. Download or save it again.")
    )


def _check_file(path: Path) -> None:
    if path.stat().st_size > MAX_MEGABYTES << 20:
        message = _("This file is larger than %(limit)s MB. Split it, or save a smaller copy.")
        raise UnreadableFileError(message % {"limit": MAX_MEGABYTES})
    with path.open("rb") as file:
        if b"%PDF-" not in file.read(1029):  # readers allow 1,024 bytes before the header
            raise UnreadableFileError(_("This file is not a PDF. Save it as PDF, and use that."))


def _check_count(count: int) -> None:
    if count > MAX_PAGES:
        message = _("This PDF has %(count)s pages, and the limit is %(limit)s. Split it.")
        raise UnreadableFileError(message % {"count": f"{count:,}", "limit": f"{MAX_PAGES:,}"})
