"""Translation for the code that runs once for each input of each row.

Django's `gettext` finds the active language and searches every catalogue on each call, which is a
fifth of the time that a long list takes.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

from django.utils import translation

_translate: ContextVar[Callable[[str], str]] = ContextVar("translate", default=translation.gettext)


def gettext(message: str) -> str:
    return _translate.get()(message)


@contextmanager
def translating_once() -> Iterator[None]:
    """Cache translations within the block. The active language must not change inside it."""
    token = _translate.set(cache(translation.gettext))
    try:
        yield
    finally:
        _translate.reset(token)
