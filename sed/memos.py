"""Keeping a function's results, in bounded memory."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, wraps
from itertools import count
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


def memoised(size: int) -> Callable[[Function], Function]:
    """Return a decorator that keeps up to ``size`` results, and forgets them all when it is full.

    ``lru_cache`` reorders itself at each hit, which is slow in a large cache.
    """

    def decorate(function: Function) -> Function:
        misses = count(1)

        @cache
        @wraps(function)
        def kept(*arguments: Any) -> Any:
            if not next(misses) % size:
                kept.cache_clear()
            return function(*arguments)

        return cast(Function, kept)

    return decorate
