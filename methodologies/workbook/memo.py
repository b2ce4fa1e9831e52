"""Memoization, so that a line of workings is written once however many formulas read it."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

Method = TypeVar("Method", bound=Callable[..., Any])


def memoize(method: Method) -> Method:
    """Like functools.cache, but the cache is freed with the instance."""

    @wraps(method)
    def wrapper(self: object, *arguments: object) -> object:
        results = vars(self).setdefault("_memoized", {})
        if (key := (method, arguments)) not in results:
            results[key] = method(self, *arguments)
        return results[key]

    return cast("Method", wrapper)
