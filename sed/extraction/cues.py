"""The cues of a sentence: short texts about each possible object, and each subject it may have.

X stands for the subject and Y for the object. Z is any other name, since wording says nothing of
any one thing.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from sed.extraction.participants import Participant, earlier_things
from sed.extraction.statement import Statement
from sed.logic.factuality.constructions import first_conjunct
from sed.syntax.words import Word

# All are set by hand.
_MOST_SUBJECTS = 7  # in the sentence, nearest first
_EARLIER = 4  # things from the sentences before
_LONGEST_PATH = 6  # words through the tree
_LONGEST_GAP = 4  # words along the sentence

GOES_WITH = "Y goes with"  # opens the cues for the words that govern or describe an object

_MINOR = frozenset({"DET", "PUNCT", "CCONJ"})
_DESCRIBING = "nsubj", "appos", "compound", "nmod:desc", "amod"


class Pairing(NamedTuple):
    """A possible subject, the cues to which property joins it, and those to whether any does."""

    x: Participant
    cues: list[str]
    general: list[str]
    path: list[Word]  # the words between the two, through the tree


class CuedObject(NamedTuple):
    """A possible object, the cues around it, and its possible subjects."""

    y: Participant
    cues: list[str]
    pairings: list[Pairing]


def candidates_of(statement: Statement) -> Iterator[CuedObject]:
    """Yield each participant of a sentence that has a possible subject, with its cues."""
    things = [each for each in statement.participants if each.term]
    entities = statement.reading.lazy_mentions.entities
    topics = {entity.things[0] for entity in entities if entity.topic}
    earlier = earlier_things(statement.reading, things)
    for y in statement.participants:
        if y.quantity and len(y.quantity.values) > 1:
            continue
        near = sorted((x for x in things if x.term != y.term), key=lambda x: abs(x.word - y.word))
        near = [x for rank, x in enumerate(near) if rank < _MOST_SUBJECTS or x.term in topics]
        pairings = [
            pair(statement, x, y, "the topic" if x.term in topics else "no topic", rank)
            for pair, subjects in ((_in_sentence, near), (_left_out, earlier[:_EARLIER]))
            for rank, x in enumerate(subjects)
        ]
        if pairings:
            yield CuedObject(y, _around(statement, y), pairings)


def is_asserted(statement: Statement, y: Participant, pairing: Pairing) -> bool:
    """Whether all the clauses between two participants, and the one that has the second, are so."""
    outline, word = statement.outline, statement.outline.words[y.word]
    nearest = next(
        filter(outline.is_clause, [word, *_above(statement, word)]), outline.downwards[0]
    )
    clauses = [nearest, *filter(outline.is_clause, pairing.path)]
    return all(each.index in statement.asserted for each in (word, *clauses))


# Around an object


def _around(statement: Statement, y: Participant) -> list[str]:
    """Return the cues around a possible object, whatever its subject."""
    outline = statement.outline
    word = first_conjunct(outline, outline.words[y.word])  # in a list, it has the context
    chain, names = [word, *_above(statement, word)][:3], {word.index: "Y", y.word: "Y"}
    content = (each for each in _unnamed(statement, outline.words) if each.upos in ("NOUN", "VERB"))
    cues = [
        "Y",
        *(f"Y is {kind}" for kind in _kinds(statement, y)),
        *(_phrase(statement, chain[:size], names) for size in range(1, len(chain) + 1)),
        *_companions(statement, word, chain[1:2]),
        *_neighbours(statement, y, word),
        *(f"... {each.lemma.lower()} ..." for each in content),
    ]
    return list(dict.fromkeys(cues))


def _companions(statement: Statement, word: Word, head: list[Word]) -> Iterator[str]:
    """Yield a cue for each word that governs or describes one, with its modifiers and without."""
    outline = statement.outline
    below = [each for each in outline.dependents(word) if each.deprel in _DESCRIBING]
    for each in _unnamed(statement, [*head, *below, *statement.same_as(word)]):
        modifiers = _unnamed(statement, outline.below(each, "amod", "compound"))
        for parts in ([each], [*modifiers, each]):
            yield " ".join([GOES_WITH, *(part.lemma.lower() for part in parts)])


def _neighbours(statement: Statement, y: Participant, first: Word) -> Iterator[str]:
    """Yield cues for the words on either side of an object, or the list that ``first`` opens."""
    start = min([y.words.start, *(each.words.start for each in statement.at(first.index))])
    before = _content(statement, statement.outline.words[:start])[-4:]
    after = _content(statement, statement.outline.words[y.words.stop :])[:2]
    yield from (" ".join([*before[-size:], "Y"]) for size in range(1, len(before[-3:]) + 1))
    yield from (" ".join(["Y", *after[:size]]) for size in range(1, len(after) + 1))
    yield from (f"{each} ... Y" for each in before)


# Between a subject and an object. The rank says how near the subject is, from 0.


def _in_sentence(
    statement: Statement, x: Participant, y: Participant, role: str, rank: int
) -> Pairing:
    """Return the cues for a subject that the sentence mentions."""
    first, second = statement.outline.words[x.word], statement.outline.words[y.word]
    path = _path(statement, first, second)
    between, surface = path[1:-1], _surface(statement, x, y)
    whole = (
        [_phrase(statement, path, {x.word: "X", y.word: "Y"})] if len(path) <= _LONGEST_PATH else []
    )
    cues = [
        *_of_kinds(statement, x, y),
        *whole,
        *(f"X ... {each.lemma.lower()} ... Y" for each in _unnamed(statement, between)),
        f"X is {role}",
        _phrase(statement, path[:2], {x.word: "X"}),
        *surface,
    ]
    order = "before" if x.word < y.word else "after"
    names = sum(each.index in statement.named and each.deprel != "conj" for each in between)
    arcs = (
        f"<{one.deprel}" if one.head == other.index else f">{other.deprel}"
        for one, other in pairwise(path)
    )
    general = [
        f"X is {role}, {order} Y, at rank {min(rank, 4)}",
        f"X is {order} Y, by {min(len(path), 8)} words and {min(names, 2)} names",
        f"X is {first.deprel}, {order} Y, which is {second.deprel}",
        f"X {' '.join(arcs)} Y",
        *surface,
    ]
    return Pairing(x, list(dict.fromkeys(cues)), general, between)


def _left_out(
    statement: Statement, x: Participant, y: Participant, role: str, rank: int
) -> Pairing:
    """Return the cues for a subject that only an earlier sentence mentions."""
    others = sum(bool(each.term) for each in statement.participants if each.word < y.word)
    general = [
        f"X is {role}, and left out, at rank {rank}",
        f"X is left out, with {min(others, 2)} things before Y",
        f"X is left out, and Y is {statement.outline.words[y.word].deprel}",
    ]
    return Pairing(x, [*_of_kinds(statement, x, y), f"X is {role}"], general, [])


def _of_kinds(statement: Statement, x: Participant, y: Participant) -> list[str]:
    own, other = _kinds(statement, x), _kinds(statement, y)
    both = [f"X is {own[0]}, Y is {other[0]}"] if own and other else []
    return [*(f"X is {kind}" for kind in own), *both]


def _surface(statement: Statement, x: Participant, y: Participant) -> list[str]:
    """Return the words from one participant to another as a cue, if they are few."""
    left, right = (x, y) if x.word < y.word else (y, x)
    gap = statement.outline.words[left.words.stop : right.words.start]
    if len(gap) > _LONGEST_GAP:
        return []
    middle = " ".join(_shown(statement, word) for word in gap)
    return [f"X {middle} Y" if left is x else f"Y {middle} X"]


# The words of a cue


def _above(statement: Statement, word: Word) -> Iterator[Word]:
    """Yield a word's head, and that one's, up to the root."""
    while word.head is not None:
        word = statement.outline.words[word.head]
        yield word


def _path(statement: Statement, start: Word, end: Word) -> list[Word]:
    """Return the words on the way through the tree from one word to another, both included."""
    up, down = [start, *_above(statement, start)], [end, *_above(statement, end)]
    while len(up) > 1 and len(down) > 1 and up[-2] is down[-2]:
        up.pop()
        down.pop()
    return [*up, *down[-2::-1]]


def _unnamed(statement: Statement, words: Sequence[Word]) -> list[Word]:
    return [word for word in words if word.index not in statement.named]


def _phrase(statement: Statement, path: Sequence[Word], names: dict[int, str]) -> str:
    """Return some words with their prepositions and copulas, in the order of the sentence."""
    marks = (each for word in path for each in statement.outline.below(word, "case", "cop"))
    words = sorted({each.index: each for each in (*path, *marks)}.items())
    return " ".join(names.get(at) or _shown(statement, word) for at, word in words)


def _shown(statement: Statement, word: Word) -> str:
    if word.index in statement.named:
        return "Z"
    return (word.lemma if word.upos in ("NOUN", "AUX") else word.form).lower()


def _content(statement: Statement, words: Sequence[Word]) -> list[str]:
    """Return some words less their articles and marks, with one Z for a run of names."""
    shown = (_shown(statement, word) for word in words if word.upos not in _MINOR)
    return [word for word, _ in groupby(shown)]


def _kinds(statement: Statement, one: Participant) -> list[str]:
    """Return what sorts of thing a participant is, the narrowest first."""
    quantity = one.quantity
    if quantity is None:
        return [f"a kind of {name}" for name in statement.kinds(one.term)]
    if isinstance(quantity.value, str):
        return ["a date"]
    digits = f"a number of {len(str(int(quantity.value)))} digits"
    unit = f"in {quantity.unit}" if quantity.unit else "a number"
    return ["a year" if quantity.may_be_year else digits, unit]
