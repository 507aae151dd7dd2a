"""Choosing the one property that some words say of two participants, and how surely."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

from sed.knowledge.paths import Path
from sed.knowledge.shipped import word_list
from sed.knowledge.terms import Triple
from sed.knowledge.values import Scale
from sed.knowledge.wording.phrases import is_preposition, singular
from sed.knowledge.wording.phrasings import PREPOSITION, VERB, Basis, Phrasing, Wording
from sed.knowledge.wording.units import unit_of, unit_of_property
from sed.knowledge.wording.wordings import Option, Relation
from sed.knowledge.world import World
from sed.semantics.extraction.claims import Scene
from sed.semantics.extraction.literals import literal_for
from sed.semantics.extraction.novelty import breaks_range
from sed.semantics.extraction.participants import Participant


class Confidence(NamedTuple):
    """How often a fact is right, where the graph knows both things' kinds and where it does not."""

    typed: float
    untyped: float


# All are set by hand, the untyped ones near how often they are right on WebNLG's development set.
CONFIDENCE = {
    Basis.STATED: Confidence(0.95, 0.9),
    Basis.NAMED: Confidence(0.9, 0.75),
    Basis.WIDENED: Confidence(0.85, 0.65),
    Basis.IMPLIED: Confidence(0.75, 0.4),
}

_FAR_MORE = 4  # times as many subjects; set by hand


class Choice(NamedTuple):
    """The option that some words are taken in, its triple, and how sure that is."""

    option: Option
    triple: Triple
    confidence: float


def choose(
    scene: Scene, said: Phrasing, options: Sequence[Option], x: Participant, y: Participant
) -> Choice | None:
    """Return the one option that suits two participants best, if one does."""
    world = scene.world
    triples = _triples(world, options, x, y)
    by_kind = _named_for_kind(scene, triples, y)
    if by_kind and any(each.wording.basis < Basis.IMPLIED for each in triples):
        return None  # "in Peru" could as well give a :location as a :country
    other = y.description if y.term else None
    relation = world.wordings.choose(by_kind or triples, x.description, other)
    option = relation and foremost(world, relation.options, inverse=y.word < x.word)
    if not relation or not option:
        return None
    unusual = not relation.suits and _is_only_unusual(world, said, option, triples)
    if not (
        relation.suits or unusual or _is_conflict(world, said, relation, option, triples[option])
    ):
        return None
    if by_kind or unusual:
        return Choice(option, triples[option], CONFIDENCE[Basis.WIDENED].untyped)
    typed = all(world.taxonomy.own_types(each.term) for each in (x, y) if each.term)
    rivalled = len({each.path for each in triples}) > 1
    confidence = _confidence(world, said, option.wording, typed=typed, rivalled=rivalled)
    return Choice(option, triples[option], confidence)


def foremost(world: World, options: Sequence[Option], *, inverse: bool = False) -> Option | None:
    """Return the one of some equally good options that a graph would use, if that can be told.

    It is the one that runs as the sentence does, or else one that the graph uses far more, or else
    the most general: ``language``, and not ``officialLanguage``. Of two that mean the same, as
    ``birthPlace`` and ``placeOfBirth`` do, it has the shorter name.
    """
    forward = [each for each in options if each.path.inverse == inverse] or options
    by_path = {each.path: each for each in forward}
    uses = {path: len(world.facts.pairs(path.properties[0])) for path in by_path}
    names = {path: world.wordings.name(path) for path in by_path}
    first, *rest = sorted(by_path, key=lambda path: (-uses[path], len(names[path])))
    beaten = all(
        uses[first] > _FAR_MORE * uses[path] or _covers(names[first], names[path]) for path in rest
    )
    return by_path[first] if beaten else None


def _covers(name: str, other: str) -> bool:
    """Whether another name of a property only reorders this one, or narrows it."""
    own, others = (
        {singular([word]) for word in each.split() if not is_preposition(word)}
        for each in (name, other)
    )
    return own <= others and word_list("EmptyHeads").isdisjoint(others - own)


def _triples(
    world: World, options: Sequence[Option], x: Participant, y: Participant
) -> dict[Option, Triple]:
    """Return each option that can hold ``y``, with its triple. Those in its own unit come first."""
    found = {each: triple for each in options if (triple := _triple(world, each.path, x, y))}
    unit = y.quantity and unit_of(y.quantity.unit)
    if not unit:
        return found
    same = {
        each: found[each] for each in found if unit_of_property(world.facts, found[each][1]) == unit
    }
    return same or found


def _triple(world: World, path: Path, x: Participant, y: Participant) -> Triple | None:
    (name,) = path.properties
    if y.quantity:
        value = None if path.inverse else literal_for(world, name, y.quantity)
        return (x.term, name, value) if value else None
    if world.signatures.scale(Path((name,))) is not Scale.THING:
        return None
    return (y.term, name, x.term) if path.inverse else (x.term, name, y.term)


def _named_for_kind(scene: Scene, options: Collection[Option], y: Participant) -> list[Option]:
    """Return the options that are named for what an untyped thing is: Peru is a ``:country``.

    The sentence may say what it is, as in *the region of Umbria*. Otherwise WordNet does. There
    are none if the words name a property outright.
    """
    world = scene.world
    named = (each.wording for each in options if each.wording.basis < Basis.IMPLIED)
    if not y.term or world.taxonomy.own_types(y.term) or not all(map(_merely_places, named)):
        return []
    names = {each: world.wordings.name(each.path) for each in options if not each.path.inverse}
    said = [word.lemma.lower() for word in scene.predications.same_as(scene.outline.words[y.word])]
    kind = next((each for each in (*said, *scene.kinds(y.term)[:2]) if each in names.values()), "")
    return [each for each in names if names[each] == kind]


def _merely_places(wording: Wording) -> bool:
    """Whether a wording that no user gave says only where a thing is."""
    word, part, _, _ = wording.phrasing
    placing = part == PREPOSITION or word in word_list("LocatingVerbs")
    return placing and wording.basis is Basis.WIDENED


def _is_only_unusual(
    world: World, said: Phrasing, option: Option, rivals: Collection[Option]
) -> bool:
    """Whether a verb says just one property, whose schema does not forbid what its data lack."""
    outright = option.wording.basis <= Basis.WIDENED and said.part == VERB and said.y.isupper()
    alone = all(each.path == option.path for each in rivals)
    return outright and alone and not world.signatures.is_declared(option.path)


def _is_conflict(
    world: World, said: Phrasing, relation: Relation, option: Option, triple: Triple
) -> bool:
    """Whether words name a property outright, of a fit subject, with a value outside its range."""
    outright = option.wording.basis <= Basis.WIDENED and said.part != PREPOSITION
    subject_fits = relation.other_fit if option.path.inverse else relation.fit
    return outright and bool(subject_fits) and bool(breaks_range(world, *triple[1:]))


def _confidence(
    world: World, said: Phrasing, wording: Wording, *, typed: bool, rivalled: bool
) -> float:
    """Return how sure a wording is. With no types to go by, a mere *in* with rivals says little."""
    if wording.basis is Basis.LEARNED:
        return world.wordings.learned.reliability(wording)
    if typed:
        return CONFIDENCE[wording.basis].typed
    vague = said.part == PREPOSITION or said.word in word_list("HoldingVerbs")
    if vague and wording.basis is not Basis.STATED:
        return CONFIDENCE[Basis.IMPLIED if rivalled else Basis.WIDENED].untyped
    return CONFIDENCE[wording.basis].untyped
