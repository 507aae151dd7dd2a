"""A description for people to read: in English, and in Hirst's Frail."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, count

from sed.query.descriptions import (
    Among,
    Compared,
    Condition,
    Description,
    Either,
    Extreme,
    Link,
    Not,
    Quality,
)


def english(description: Description) -> str:
    """Return a description in words, with no determiners."""
    qualities = [quality.name for quality in description.qualities]
    others = [each for each in description.conditions if not isinstance(each, Quality)]
    return " ".join(
        filter(None, [*qualities, description.name, *map(condition_in_english, others)])
    )


def condition_in_english(condition: Condition) -> str:
    """Return one condition in words."""
    match condition:
        case Quality(name):
            return name
        case Link(other=other, inverse=True):
            return f"as {condition.slot} of {english(other)}"
        case Link(flag, other=other):  # a pseudo-preposition has no word, so its slot is named
            said = f"with {condition.slot}" if flag.isupper() else flag
            return f"{said} {english(other)}"
        case Among(other):
            return f"that is {english(other)}"
        case Not(conditions):
            return f"not {_all(conditions)}"
        case Either(alternatives):
            return " or ".join(map(_all, alternatives))
        case Compared(measure, operator, standard):
            than = english(standard) if isinstance(standard, Description) else standard
            return f"with {measure.name} {operator} {str(than).removesuffix('.0')}"
        case Extreme(measure, greatest):
            return f"with {'greatest' if greatest else 'least'} {measure.name}"


def _all(conditions: Iterable[Condition]) -> str:
    return " ".join(map(condition_in_english, conditions))


def frail(description: Description) -> str:
    """Return a description in the notation of Hirst's (7-23) and (7-41).

    That has qualities and links. Any other condition is put in English, as a quality.
    """
    numbered = (f"?x{number}" for number in count(2))
    return _frail(description, chain(("?x", "?y", "?z", "?w"), numbered))


def _frail(description: Description, variables: Iterator[str], held: str = "") -> str:
    """Return the frame statement. ``held`` is a further slot, which an inverse link fills."""
    if description.individuals and not (description.kinds or description.links):
        return description.name
    thing = next(variables)
    slots = []
    for condition in description.conditions:
        if not isinstance(condition, Link):
            said = condition_in_english(condition)  # or nothing, if the noun itself says it
            slots += [f"(quality={said})"] * bool(said)
        elif condition.paths[0].inverse if condition.paths else condition.inverse:
            slots.append(_frail(condition.other, variables, f"({condition.slot}={thing})"))
        else:
            slots.append(f"({condition.slot}={_frail(condition.other, variables)})")
    statement = " ".join([description.name.replace(" ", "-"), thing, *slots, held]).rstrip()
    determiner = "the" if description.definite else "a"
    return f"({determiner} {thing} ({statement}))"
