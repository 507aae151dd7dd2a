"""An answer as plain data."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from sed.knowledge.descriptions import Description, Note
from sed.knowledge.glosses import english
from sed.knowledge.terms import Term, is_literal, local_name, text_of
from sed.knowledge.world import World
from sed.semantics.reading import ReadingData


class Rival(NamedTuple):
    """Another way to take a question, which has another answer."""

    text: str  # the words in question
    taken: str
    passed: str


@dataclass(frozen=True, slots=True, repr=False)
class AnswerData:
    """The answer to a question. A ``sed.Answer`` is this, with ways to show it."""

    query: str
    ignored: tuple[int, ...]
    reading: ReadingData
    _terms: tuple[Term, ...]
    _labels: tuple[str, ...] = field(compare=False)  # one for each of the terms
    _notes: tuple[Note, ...] = field(compare=False)
    _rivals: tuple[Rival, ...] = field(compare=False)
    _unmatched: str = field(compare=False)  # the least part that nothing answers to, if any
    _prefixes: Mapping[str, str] = field(compare=False)


def label_of(term: Term, world: World) -> str:
    """Return what to call a value or a thing."""
    if is_literal(term):
        return text_of(term)
    return next(iter(world.names.written(term)), None) or local_name(term)


def unmatched(thing: Description, world: World) -> str:
    """Return in words the least part of a description that nothing answers to, if nothing does."""
    referents = world.matcher.referents
    if referents(thing):
        return ""
    for part in thing.walk():
        for size in range(len(part.conditions) + 1):
            start = part.before(size)
            if start.bounded and not referents(start):
                return english(start)
    return english(thing)
