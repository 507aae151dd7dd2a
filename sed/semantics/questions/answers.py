"""An answer as plain data."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from sed.knowledge.descriptions import Note
from sed.knowledge.glosses import english
from sed.knowledge.goals import Goal, Whether
from sed.knowledge.terms import XSD, Term, is_literal, local_name, text_of
from sed.knowledge.values import datatype_of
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
    """Return what to call a value or a thing. An endless mean is cut, and so is a midnight."""
    if not is_literal(term):
        return next(iter(world.names.written(term)), None) or local_name(term)
    text = text_of(term)
    if datatype_of(term) == XSD + "dateTime":
        return (
            text.removesuffix("Z").removesuffix("T00:00:00") if "T00:00:00" in text[-10:] else text
        )
    endless = datatype_of(term) == XSD + "decimal" and re.fullmatch(r"-?\d+\.\d{17,}", text)
    return f"{float(text):.10g}" if endless else text


def unmatched(goal: Goal, world: World) -> str:
    """Return in words the least part of a question that nothing answers to, if nothing does.

    That the whole does not is only what *no* says.
    """
    thing, referents = goal.thing, world.matcher.referents
    if referents(thing):
        return ""
    starts = (
        part.before(size) for part in thing.walk() for size in range(len(part.conditions) + 1)
    )
    least = next((start for start in starts if start.bounded and not referents(start)), thing)
    return "" if isinstance(goal, Whether) and least == thing else english(least)
