"""Results that can't be changed: a dictionary, and a quick way to make a frozen dataclass."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import fields, make_dataclass
from typing import Any, NoReturn, ParamSpec, TypeVar, cast

Key = TypeVar("Key")
Value = TypeVar("Value")
Fields = ParamSpec("Fields")


class FrozenDict(dict[Key, Value]):
    """A read-only ``dict``. Unlike ``MappingProxyType``, it can be hashed, pickled and dumped."""

    __slots__ = ()

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("a result can't be changed; copy it with dict() first")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenDict, (dict(self),)


def maker(frozen: Callable[Fields, Value]) -> Callable[Fields, Value]:
    """Return a quicker constructor for a frozen dataclass with slots. It takes every field.

    Such a class sets each field by a slow call, to get past its own guard. This fills in a subclass
    that has no guard, and then changes the object's class.
    """
    kind = cast(Any, frozen)
    plain = make_dataclass("Plain", [field.name for field in fields(kind)])
    unguarded = {name: getattr(plain, name) for name in ("__init__", "__setattr__", "__delattr__")}
    draft = type("Draft", (kind,), {"__slots__": (), **unguarded})

    def make(*values: Fields.args, **named: Fields.kwargs) -> Value:
        made: Value = draft(*values, **named)
        made.__class__ = kind
        return made

    return make
