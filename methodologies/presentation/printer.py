"""HTML to PDF. Importing this module loads WeasyPrint, which needs the system's Pango."""

import gc
import os
import re
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from pathlib import Path
from unicodedata import normalize

from django.contrib.staticfiles import finders
from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from methodologies.presentation import fonts, tagging

STYLESHEETS = ("css/results.css", "css/brief.css", "css/print.css")
_DAY = 24 * 3600
# WeasyPrint makes a box of each, only to throw it away.
_INDENTS = re.compile(r"(?<=>)\s+(?=</?(?:div|h\d|p|section|table|tbody|t[dhr]|thead)\b)")
# Of use only on a page, and slow to parse. Users' text cannot match, as its quotes are escaped.
_PAGE_ATTRIBUTES = re.compile(r' (?:(?:aria-\w+|role|title)="|id="input-|href="#)[^"]*"')
# Some keyboards type accents apart. Only these are composed: NFC would also alter kanji in names.
_DECOMPOSED = re.compile(r"\w[\u0300-\u036f\u3099\u309a]+")

# Pango's font maps are not thread-safe, and one layout at a time also bounds a worker's memory.
_layout_lock = threading.Lock()

tagging.install()


class OwnFonts(URLFetcher):  # type: ignore[misc]
    """A URL fetcher that serves only the packaged fonts, never a file or a network address."""

    def __init__(self) -> None:
        super().__init__(allowed_protocols=())

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        return URLFetcherResponse(url, fonts.content(url))


def print_html(html: str) -> bytes:
    html = _PAGE_ATTRIBUTES.sub("", _INDENTS.sub("", html))
    html = _DECOMPOSED.sub(lambda match: normalize("NFC", match[0]), html)
    with _layout_lock, _gc_paused():
        return _print(tagging.set_arabic_apart(html))


def remove_temporary_fonts() -> None:
    """For a process that ends with `os._exit`, which runs no finalizer."""
    _fonts.cache_clear()
    gc.collect()


def _print(html: str) -> bytes:
    configuration = _fonts(fonts.needs_whole(html), os.getpid(), int(time.time() // _DAY))
    document = HTML(string=html, url_fetcher=OwnFonts())
    options = {"stylesheets": [_styles()], "pdf_tags": True, "finisher": tagging.skip_decorations}
    return bytes(document.write_pdf(font_config=configuration, **options))


@lru_cache(maxsize=2)
def _fonts(whole: bool, _process: int, _day: int) -> FontConfiguration:
    """The font configuration, cached because Fontconfig leaks 200 kB with each new one.

    Its fonts are in a temporary folder. The process and the day are in the cache key, so that a
    forked process makes its own and the system's cleanup never removes one in use.
    """
    configuration = FontConfiguration()
    CSS(string=fonts.rules(whole=whole), font_config=configuration, url_fetcher=OwnFonts())
    return configuration


@cache
def _styles() -> CSS:
    texts = [Path(str(finders.find(name))).read_text("utf-8") for name in STYLESHEETS]
    return CSS(string="".join(texts), url_fetcher=OwnFonts())


@contextmanager
def _gc_paused() -> Iterator[None]:
    """Pause garbage collection: a layout's many objects all live until it ends."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
        gc.collect(0)
