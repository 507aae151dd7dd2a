"""The facts that learned cues find, where a sentence says a property in no one phrase.

Each thing or quantity is taken as a possible object. Its options are each possible subject with
each property, and being no object at all. An option's score is the sum of its cues' weights.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from sed.knowledge.descriptions import Description
from sed.knowledge.paths import Path
from sed.knowledge.terms import Term, written
from sed.knowledge.world import World
from sed.semantics.extraction.claims import Claim, Scene
from sed.semantics.extraction.literals import literal_for
from sed.semantics.extraction.participants import Participant
from sed.semantics.words import Word

# All are set by hand.
_MOST_SUBJECTS = 7  # in the sentence, nearest first
_EARLIER = 4  # things from the sentences before
_LONGEST_PATH = 6  # words

GOES_WITH = "Y goes with"  # opens the cues for the words that govern or describe an object

_MINOR = frozenset({"DET", "PUNCT", "CCONJ"})


class Pairing(NamedTuple):
    """A possible subject, the cues to which property joins it, and those to whether any does."""

    x: Participant
    cues: list[str]
    general: list[str]
    path: list[Word]


class Choice(NamedTuple):
    """A possible object, the cues around it, and its possible subjects."""

    y: Participant
    cues: list[str]
    pairings: list[Pairing]


def cued_claims(scene: Scene) -> Iterator[Claim]:
    """Yield the likeliest claim about each possible object of a sentence, with its probability."""
    world, learned = scene.world, scene.world.wordings.learned
    for y, cues, pairings in choices_of(scene):
        scores = np.array([learned.scores([*cues, *each.cues], each.general) for each in pairings])
        odds = np.exp(scores - max(scores.max(), 0))
        shares = odds / (odds.sum() + np.exp(-max(scores.max(), 0)))
        # One thing may be mentioned twice, and either mention will do.
        same = np.array([[one.x.term == other.x.term for other in pairings] for one in pairings])
        row, column = np.unravel_index((same @ shares + shares / 1000).argmax(), shares.shape)
        pairing, name = pairings[row], learned.properties[column]
        value = literal_for(world, name, y.quantity) if y.quantity else y.term
        if not value or not is_asserted(scene, y, pairing) or not _suits(world, pairing.x, name, y):
            continue
        governing = [cue for cue in cues if cue.startswith(GOES_WITH)]
        if governing and not learned.strongest(name, governing):
            continue  # these words were never seen to say it, however likely such a fact is
        best = " and ".join(
            f'"{cue}" (seen {seen:,} times)'
            for cue, seen in learned.strongest(name, [*cues, *pairing.cues])
        )
        reason = (
            f"The learned cues favour {written(name, world.dialect.prefixes)}, most of all {best}."
        )
        confidence = float((same @ shares)[row, column])
        words = tuple(word.index for word in pairing.path)
        for x in _with_conjuncts(scene, pairing.x, y):
            yield Claim((x.term, name, value), x, y, words, confidence, reason, None)


def choices_of(scene: Scene) -> Iterator[Choice]:
    """Yield the choice that each participant of a sentence poses, if it has a possible subject."""
    things = [each for each in scene.participants if each.term]
    entities = sorted(
        scene.reading.lazy_mentions.entities, key=lambda each: (not each.topic, -each.salience)
    )
    topics = {entity.things[0] for entity in entities if entity.topic}
    absent = [
        each.things[0]
        for each in entities
        if len(each.things) == 1 and all(each.things[0] != own.term for own in things)
    ]
    earlier = [Participant(-1, range(0), term) for term in absent[:_EARLIER]]
    for y in scene.participants:
        if y.quantity and len(y.quantity.values) > 1:
            continue
        near = sorted((x for x in things if x.term != y.term), key=lambda x: abs(x.word - y.word))
        near = [*near[:_MOST_SUBJECTS], *(x for x in near[_MOST_SUBJECTS:] if x.term in topics)]
        pairings = [
            _pairing(scene, x, y, x.term in topics, rank)
            for group in (near, earlier)
            for rank, x in enumerate(group)
        ]
        if pairings:
            yield Choice(y, _around(scene, y), pairings)


def _around(scene: Scene, y: Participant) -> list[str]:
    """Return the cues around a possible object, whatever its subject."""
    outline, word = scene.outline, scene.outline.words[y.word]
    while word.deprel == "conj" and word.head is not None and not outline.is_clause(word):
        word = outline.words[word.head]  # in a list, the first item has the context
    names = {word.index: "Y", y.word: "Y"}
    cues = ["Y", *(f"Y is {kind}" for kind in _kinds(scene, y))]
    chain = [word, *_above(scene, word)][:3]
    cues += [_phrase(scene, chain[:size], names) for size in range(1, len(chain) + 1)]
    below = [
        each
        for each in outline.dependents(word)
        if each.deprel in ("nsubj", "appos", "compound", "nmod:desc", "amod")
    ]
    for each in (*chain[1:2], *below, *scene.predications.same_as(word)):
        if each.index not in scene.named:
            modifiers = [
                other
                for other in outline.below(each, "amod", "compound")
                if other.index not in scene.named
            ]
            cues += [
                f"{GOES_WITH} {' '.join(part.lemma.lower() for part in (*ending, each))}"
                for ending in ([], modifiers)
            ]
    first = min([y.words.start, *(own.words.start for own in scene.at(word.index))])
    before, after = (
        _content(scene, outline.words[:first])[-4:],
        _content(scene, outline.words[y.words.stop :])[:2],
    )
    cues += [f"{' '.join(before[-size:])} Y" for size in range(1, len(before[-3:]) + 1)]
    cues += [f"Y {' '.join(after[:size])}" for size in range(1, len(after) + 1)]
    cues += [f"{each} ... Y" for each in before]
    cues += [
        f"... {each.lemma.lower()} ..."
        for each in outline.words
        if each.upos in ("NOUN", "VERB") and each.index not in scene.named
    ]
    return list(dict.fromkeys(cues))


def _pairing(scene: Scene, x: Participant, y: Participant, topic: bool, rank: int) -> Pairing:
    """Return the cues between two participants. ``rank`` says how near the first is, from 0."""
    words = scene.outline.words
    kinds = _kinds(scene, x)
    cues = [f"X is {kind}" for kind in kinds]
    cues += [f"X is {kind}, Y is {other}" for kind in kinds[:1] for other in _kinds(scene, y)[:1]]
    role = "the topic" if topic else "no topic"
    if x.word < 0:
        others = min(sum(bool(each.term) for each in scene.participants if each.word < y.word), 2)
        general = [
            f"X is {role}, and left out, at rank {rank}",
            f"X is left out, with {others} things before Y",
        ]
        return Pairing(
            x,
            [*cues, f"X is {role}"],
            [*general, f"X is left out, and Y is {words[y.word].deprel}"],
            [],
        )
    path = _path(scene, words[x.word], words[y.word])
    between = path[1:-1]
    names = {x.word: "X", y.word: "Y"}
    if len(path) <= _LONGEST_PATH:
        cues.append(_phrase(scene, path, names))
    cues += [
        f"X ... {each.lemma.lower()} ... Y" for each in between if each.index not in scene.named
    ]
    cues += [f"X is {role}", _phrase(scene, path[:2], {x.word: "X"})]
    order = "before" if x.word < y.word else "after"
    named = sum(each.index in scene.named and each.deprel != "conj" for each in between)
    shape = " ".join(
        f"{'<' if one.head == other.index else '>'}{(one if one.head == other.index else other).deprel}"
        for one, other in pairwise(path)
    )
    general = [
        f"X is {role}, {order} Y, at rank {min(rank, 4)}",
        f"X is {order} Y, by {min(len(path), 8)} words and {min(named, 2)} names",
        f"X is {words[x.word].deprel}, {order} Y, which is {words[y.word].deprel}",
        f"X {shape} Y",
    ]
    gap = (
        range(x.words.stop, y.words.start)
        if x.word < y.word
        else range(y.words.stop, x.words.start)
    )
    if len(gap) < 5:
        middle = " ".join(_shown(scene, words[at], {}) for at in gap)
        cues.append(f"X {middle} Y" if x.word < y.word else f"Y {middle} X")
        general.append(cues[-1])
    return Pairing(x, list(dict.fromkeys(cues)), general, between)


def _above(scene: Scene, word: Word) -> Iterator[Word]:
    """Yield a word's head, and that one's, up to the root."""
    while word.head is not None:
        word = scene.outline.words[word.head]
        yield word


def _path(scene: Scene, start: Word, end: Word) -> list[Word]:
    """Return the words on the way through the tree from one word to another, both included."""
    up, down = [start, *_above(scene, start)], [end, *_above(scene, end)]
    while len(up) > 1 and len(down) > 1 and up[-2] is down[-2]:
        up.pop()
        down.pop()
    return [*up, *down[-2::-1]]


def _phrase(scene: Scene, path: Sequence[Word], names: dict[int, str]) -> str:
    """Return some words with their prepositions and copulas, in the order of the sentence."""
    marks = (each for word in path for each in scene.outline.below(word, "case", "cop"))
    words = sorted({each.index: each for each in (*path, *marks)}.items())
    return " ".join(_shown(scene, word, names) for _, word in words)


def _shown(scene: Scene, word: Word, names: dict[int, str]) -> str:
    """Return a word as a cue has it. No cue has a name, since wording says nothing of any one thing."""
    if word.index in names:
        return names[word.index]
    return (
        "Z"
        if word.index in scene.named
        else (word.lemma if word.upos in ("NOUN", "AUX") else word.form).lower()
    )


def _content(scene: Scene, words: Sequence[Word]) -> list[str]:
    """Return some words as cues have them, less articles and marks, with one Z for a run of names."""
    shown = (_shown(scene, word, {}) for word in words if word.upos not in _MINOR)
    return [word for word, _ in groupby(shown)]


def _kinds(scene: Scene, one: Participant) -> list[str]:
    """Return what sort of thing a participant is, in a few words for each sort, the narrowest first."""
    if quantity := one.quantity:
        if isinstance(quantity.value, str):
            return ["a date"]
        whole = (
            "a year"
            if quantity.may_be_year
            else f"a number of {len(str(int(quantity.value)))} digits"
        )
        return [whole, f"in {quantity.unit}" if quantity.unit else "a number"]
    return [f"a kind of {name}" for name in scene.kinds(one.term)]


def is_asserted(scene: Scene, y: Participant, pairing: Pairing) -> bool:
    """Whether all the clauses between two participants, and the one that has the second, are so."""
    outline, word = scene.outline, scene.outline.words[y.word]
    nearest = next(filter(outline.is_clause, [word, *_above(scene, word)]), outline.downwards[0])
    clauses = [nearest, *filter(outline.is_clause, pairing.path)]
    return all(each.index in scene.predications.asserted for each in (word, *clauses))


def _suits(world: World, x: Participant, name: Term, y: Participant) -> bool:
    """Whether nothing in the graph is against two participants being joined by a property."""
    path, fit = Path((name,)), world.signatures.fit
    ends = [(x, path)] + [(y, path.reversed)] * bool(y.term)
    return all(fit(Description("", end.word, individuals=(end.term,)), way) for end, way in ends)


def _with_conjuncts(scene: Scene, x: Participant, y: Participant) -> list[Participant]:
    """Return a subject with those that are conjoined to it, unless the object is one of them."""
    outline = scene.outline
    if x.word < 0:
        return [x]
    word = outline.words[x.word]
    first = outline.words[word.head] if word.deprel == "conj" and word.head is not None else word
    found = [
        each
        for part in (first, *outline.below(first, "conj"))
        for each in scene.at(part.index)
        if each.term
    ]
    return found if first.deprel.startswith("nsubj") and x in found and y not in found else [x]
