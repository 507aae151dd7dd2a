"""What an action says of the kinds of thing that it is for, by the graph's own words."""

from __future__ import annotations

from collections.abc import Iterable

from sed.grounding.likeness import likeness
from sed.grounding.vocabulary import Vocabulary
from sed.rdf import shipped
from sed.rdf.shipped import word_list
from sed.schema.schema import union
from sed.schema.terms import Class, Kinds, Property
from sed.text.lemmas import participle


def kinds_for(verb: str, particle: str, vocabulary: Vocabulary) -> Kinds:
    """Return the kinds that an action is for.

    It may name their class, as *lock* does; a state of theirs, as *close* does; or an attribute, as
    *brighten* does.
    """
    if not verb or verb in word_list("Switchings") | word_list("Settings") | word_list(
        "LightVerbs"
    ):
        return _with_state(["on", "off"], vocabulary) if particle in ("on", "off") else 0
    words = [verb, verb.removeprefix("un")]
    states = [form for word in words for form in (word, participle(word))]
    opposites = [each for state in states for each in shipped.related("antonym", state, "a")]
    return (
        named_by(words, vocabulary, Class)
        or _with_state([*states, *opposites], vocabulary)
        or named_by([*words, *opposites], vocabulary, Property)
        or named_by(words, vocabulary, Class, synonyms=True)
    )


def players(vocabulary: Vocabulary) -> Kinds:
    """Return the kinds that play things, by their classes, their states or their attributes."""
    words = sorted(word_list("Playings"))
    return named_by(words, vocabulary) | _with_state(words, vocabulary)


def switchable(vocabulary: Vocabulary) -> Kinds:
    """Return the kinds that have an attribute of which *on* or *off* is a value."""
    entries = (each for word in ("on", "off") for each in vocabulary.schema.values.exactly(word))
    return union(each.attribute.subjects for each in entries if each.attribute)


def named_by(
    words: Iterable[str], vocabulary: Vocabulary, sort: type = object, *, synonyms: bool = False
) -> Kinds:
    """Return the kinds of the classes, and those with the attributes, that some words are like."""
    ways = ("same", "inflected", "derived", *["synonym"] * synonyms)
    return union(
        term.kinds if isinstance(term, Class) else term.subjects if term.format else 0
        for word in words
        for term in vocabulary.terms_like(word)
        if isinstance(term, sort)
        and any(likeness(word, name[-1]).way in ways for name in term.names)
    )


def _with_state(states: Iterable[str], vocabulary: Vocabulary) -> Kinds:
    entries = (entry for each in states for entry in vocabulary.schema.values.exactly(each))
    return union(each.kinds for each in entries if each.attribute and not each.attribute.naming)
