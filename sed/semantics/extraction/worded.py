"""The facts that a graph's wording finds: stated, learned, named or implied."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from itertools import product

from sed.desk.describing.clauses import roles_of
from sed.knowledge.labels import normalised
from sed.knowledge.shipped import falls_under, hypernym_chain, senses, word_list
from sed.knowledge.terms import literal, sense_name
from sed.knowledge.values import Scale
from sed.knowledge.wording.phrasings import (
    LESS,
    MORE,
    NOUN,
    OBJ,
    PREPOSITION,
    SELF,
    SUBJ,
    VERB,
    Basis,
)
from sed.knowledge.wording.wordings import Option
from sed.knowledge.world import World
from sed.semantics.extraction.choice import CONFIDENCE, choose
from sed.semantics.extraction.claims import Claim, Scene
from sed.semantics.extraction.participants import Participant
from sed.semantics.extraction.predications import Predication


def worded_claims(scene: Scene, settled: Container[Participant | None]) -> Iterator[Claim]:
    """Yield the claims that a sentence's predications make, by the wording of its world.

    Where Y is ``settled`` as some fact's object already, only a stated wording is tried.
    """
    done = set()  # a noun's longest name speaks for it, and a verb before its bare preposition
    for said in scene.predications:
        key = said.x.index, said.y.index, said.cue.index
        if key in done or _is_office(scene, said):
            continue
        if not scene.standing_for(said.x):
            continue
        options = _options(scene.world, said)
        if any(each in settled for each in scene.at(said.y.index)):
            options = [each for each in options if each.wording.basis is Basis.STATED]
        if options:
            claims = [*_relations(scene, said, options), *_texts(scene, said, options)]
            if claims:
                done.add(key)
            yield from claims


def pairs_of(scene: Scene, said: Predication) -> list[tuple[Participant, Participant]]:
    """Return the pairs of participants that a predication is about."""
    named = scene.at(said.cue.index)
    if named and not named[0].described and said.cue not in (said.x, said.y):
        return []  # its word is only part of a name
    xs = scene.standing_for(said.x)
    ys = scene.at(said.y.index) if said.phrasing.y == SELF else scene.standing_for(said.y)
    return [(x, y) for x, y in product(xs, ys) if x.term and x.term != y.term]


def _is_office(scene: Scene, said: Predication) -> bool:
    """Whether a noun's preposition says whose a person is, and not where: *a minister in Peru*."""
    if said.phrasing.part != PREPOSITION or scene.outline.below(said.y, "cop"):
        return False
    noun = said.x.lemma.lower()
    return scene.world.wordings.exactly_has(noun, NOUN) and falls_under(noun, "PersonNouns")


def _options(world: World, said: Predication) -> list[Option]:
    """Return the properties that a predication could say, each from its X to its Y."""
    word, part, x, y = said.phrasing
    own, other = [x], [y]
    if part == VERB:
        own, other = (roles_of(role, None, (), not said.intransitive) for role in (x, y))
    elif y == MORE:
        other = [MORE, LESS]
    options = world.wordings.options(word, part, own, other)
    if part == NOUN and not options:
        wider = (world.wordings.exactly(name, NOUN, x, y) for name in _wider_nouns(word))
        options = next(filter(None, wider), [])
    if part == VERB and word in word_list("LocatingVerbs") and not y.isupper():
        options += world.wordings.options(y, PREPOSITION, [SUBJ], [OBJ])
    firm = (each for each in options if each.wording.basis <= Basis.IMPLIED)
    return [each for each in firm if len(each.path.properties) == 1]


def _wider_nouns(noun: str) -> list[str]:
    """Return what else a relative is, nearest first: a daughter is a child."""
    if not falls_under(noun, "Relatives"):
        return []
    names = map(sense_name, hypernym_chain(senses(noun, NOUN)[0])[1:])
    return [name for name in names if falls_under(name, "Relatives", senses=2)]


def _relations(scene: Scene, said: Predication, options: Sequence[Option]) -> Iterator[Claim]:
    """Yield a predication's claim for each pair of its participants that some option suits."""
    for x, y in pairs_of(scene, said):
        if choice := choose(scene, said.phrasing, options, x, y):
            path, wording = choice.option
            subject, value = (y, x) if path.inverse else (x, y)
            confidence = choice.confidence * x.certainty * y.certainty
            reason, cues = _reason(scene, choice.option), (said.cue.index,)
            yield Claim(choice.triple, subject, value, cues, confidence, reason, wording.basis)


def _texts(scene: Scene, said: Predication, options: Sequence[Option]) -> Iterator[Claim]:
    """Yield the claims that a property whose values are text has a word or a name as its value."""
    world = scene.world
    textual = [each for each in options if world.signatures.scale(each.path) is Scale.TEXT]
    if not textual:
        return
    parts = sorted(
        each.index for each in (said.y, *scene.outline.below(said.y, "flat", "compound"))
    )
    text = " ".join(scene.outline.words[at].form for at in parts)
    known = world.names.values(normalised(text))
    if not known and not _could_be_new_text(scene, said):
        return
    for x in scene.standing_for(said.x):
        relation = world.wordings.choose(textual, x.description) if x.term else None
        if not relation or not relation.suits or len(relation.paths) > 1:
            continue
        option = relation.options[0]
        (name,), basis = option.path.properties, option.wording.basis
        used = [value for value in known if world.facts.subjects(name, value)]
        if used or basis <= Basis.WIDENED:
            triple = x.term, name, used[0] if used else literal(text)
            sure = CONFIDENCE[max(basis, Basis.NAMED)]
            confidence = (sure.typed if used else sure.untyped) * x.certainty
            cues = said.cue.index, *parts
            yield Claim(triple, x, None, cues, confidence, _reason(scene, option), basis)


def _could_be_new_text(scene: Scene, said: Predication) -> bool:
    """Whether a predication's Y is a name, or a bare word that a noun is said to be."""
    bare = said.y.upos in ("ADJ", "NOUN") and not scene.outline.below(said.y, "det", "nmod")
    return said.y.upos == "PROPN" or (bare and said.phrasing.part == NOUN)


def _reason(scene: Scene, option: Option) -> str:
    return f"{scene.written(option.path.properties[0])} is said as {option.wording}."
