"""The facts that say what one thing is: *an engineer*, *red*, *a pilot*."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from sed.knowledge.labels import normalised
from sed.knowledge.shipped import falls_under, word_list
from sed.knowledge.terms import TYPE, Term, is_blank
from sed.knowledge.wording.phrasings import ADJECTIVE, NOUN, OF, SELF, SUBJ, TRUE, Basis
from sed.semantics.extraction.choice import CONFIDENCE, foremost
from sed.semantics.extraction.claims import Claim, Scene
from sed.semantics.extraction.participants import Participant
from sed.semantics.words import Word


class Value(NamedTuple):
    """A property and its value, and why a predicate gives them."""

    name: Term
    value: Term
    why: str


def predicated_claims(scene: Scene) -> Iterator[Claim]:
    """Yield what a copula or an apposition says that each thing is."""
    for x in scene.participants:
        for word in _predicates(scene, x) if x.term else ():
            if found := _value(scene, x, word):
                triple, cues = (x.term, found.name, found.value), (word.index,)
                confidence = CONFIDENCE[Basis.NAMED].typed * x.certainty
                reason = f'"{word.form}" is predicated, and {found.why}.'
                yield Claim(triple, x, None, cues, confidence, reason, Basis.NAMED)


def _predicates(scene: Scene, x: Participant) -> Iterator[Word]:
    """Yield the words that are asserted of a thing: nouns, adjectives and bare participles."""
    predications, word = scene.predications, scene.outline.words[x.word]
    for other in (*predications.same_as(word), *predications.done_to(word)):
        if other.index > x.word and other.index in predications.asserted:
            yield other


def _value(scene: Scene, x: Participant, word: Word) -> Value | None:
    own = scene.at(word.index)
    if own and not own[0].described and word.upos != "ADJ":
        return _classifier(scene, x, word, own[0].term)
    return _class(scene, word) or _truth(scene, x, word) or _quality(scene, x, word)


def _class(scene: Scene, word: Word) -> Value | None:
    """Return the one class of the graph's that a noun names."""
    world, senses = scene.world, scene.reading.derivation.tree.meanings[word.index].senses
    kinds = [each for each in senses if each in world.taxonomy.classes and each in world.names]
    if word.upos != "NOUN" or len(kinds) != 1 or is_blank(kinds[0]):
        return None
    return Value(TYPE, kinds[0], f"names the class {scene.written(kinds[0])}")


def _truth(scene: Scene, x: Participant, word: Word) -> Value | None:
    """Return the one property, true or false of a thing, that a word names: ``:isOrganic``."""
    wordings = scene.world.wordings
    options = wordings.exactly(word.form.lower(), ADJECTIVE, SUBJ, TRUE)
    relation = wordings.choose(options, x.description)
    if not relation or not relation.suits or len(relation.paths) > 1:
        return None
    name = relation.paths[0].properties[0]
    return Value(
        name, scene.world.signatures.truth(relation.paths[0], True), f"names {scene.written(name)}"
    )


def _quality(scene: Scene, x: Participant, word: Word) -> Value | None:
    """Return the one property of which a word is a value, and that a thing could have."""
    world = scene.world
    spelling = normalised(word.lemma if word.upos == "NOUN" else word.form)
    things = world.names.individuals(spelling) if word.upos != "NOUN" else []
    values = [*world.names.values(spelling), *things]
    direct = (path for path in world.wordings.paths_to(values) if len(path.properties) == 1)
    names = [path.properties[0] for path in direct if world.signatures.fit(x.description, path)]
    if len(names) != 1:
        return None
    value = next(value for value in values if world.facts.subjects(names[0], value))
    return Value(names[0], value, f"is a value of {scene.written(names[0])} alone")


def _classifier(scene: Scene, x: Participant, word: Word, kind: Term) -> Value | None:
    """Return the property by which a thing is of a kind that the graph has as a thing."""
    world = scene.world
    if not kind or not any(each.lemma == "a" for each in scene.outline.below(word, "det")):
        return None
    occupations = word_list("Occupations")
    personal = word.upos == "NOUN" and falls_under(word.lemma.lower(), "PersonNouns")
    options = [
        option
        for name in sorted(occupations if personal else word_list("Classifiers") - occupations)
        for option in world.wordings.exactly(name, NOUN, OF, SELF)
        if option.wording.basis <= Basis.NAMED
    ]
    used = [each for each in options if each.path.reversed.ends(world.facts, kind)]
    relation = world.wordings.choose(used or options, x.description)
    option = foremost(world, relation.options) if relation and relation.suits else None
    if option is None:
        return None
    name = option.path.properties[0]
    return Value(name, kind, f"{scene.written(name)} says what a thing is")
