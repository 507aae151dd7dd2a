"""Keeping a function's results in bounded memory, and sparing the garbage collector."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, wraps
from itertools import count
from typing import Any, TypeVar, cast
from weakref import WeakSet

Function = TypeVar("Function", bound=Callable[..., Any])

_MANY = 100_000  # new objects; set by hand
_MEMOS: WeakSet[Any] = WeakSet()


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

        _MEMOS.add(kept)
        return cast(Function, kept)

    return decorate


def forget() -> None:
    """Empty every memo, as a process that meets new words for ever should now and then."""
    for each in list(_MEMOS):
        each.cache_clear()


@contextmanager
def no_collection() -> Iterator[None]:
    """Pause the garbage collector.

    Indexing makes millions of objects and no garbage, and it would scan them again and again. They
    then join the oldest generation unscanned, or the next collection would go over them all.
    """
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if gc.get_count()[0] > _MANY and not gc.get_freeze_count():
            gc.freeze()
            gc.unfreeze()
        if enabled:
            gc.enable()
