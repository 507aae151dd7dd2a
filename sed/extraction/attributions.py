"""The facts that say what one thing is: *an engineer*, *red*, *a pilot*."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from sed.extraction.currency import ending_of
from sed.extraction.participants import Participant
from sed.extraction.statement import Claim, Statement
from sed.logic.form import IS, OBJ, flipped
from sed.rdf.labels import normalised
from sed.rdf.terms import TYPE, Term, is_blank
from sed.schema.wording.phrasings import ADJECTIVE, SUBJ, TRUE, Basis
from sed.syntax.words import Word

_CONFIDENCE = 0.9  # set by hand


class PredicatedValue(NamedTuple):
    """A property and its value, and why a predicate gives them."""

    name: Term
    value: Term
    why: str


def predicated_claims(statement: Statement) -> Iterator[Claim]:
    """Yield what a copula or an apposition says that each thing is."""
    for x in statement.participants:
        for word in _predicates(statement, x) if x.term else ():
            if found := _value(statement, x, word):
                triple, cues = (x.term, found.name, found.value), (word.index,)
                confidence = _CONFIDENCE * x.certainty
                reason = f'"{word.form}" is predicated, and {found.why}.'
                yield Claim(triple, x, None, cues, confidence, reason, Basis.NAMED)


def _predicates(statement: Statement, x: Participant) -> Iterator[Word]:
    """Yield the words that are asserted of a thing: nouns, adjectives and bare participles."""
    if (at := statement.place(x)) < 0:
        return
    parts, relations = statement.form.parts, statement.relations
    links = relations.links
    done = [other for role, other in links[at] if role == flipped(OBJ) and not links[other][1:]]
    said = [other for role, other in links[at] if role == IS]
    for other in dict.fromkeys([*relations.same_as(at), *said, *done]):
        word = parts[other].word
        if word > x.word and word in statement.asserted and not ending_of(statement, other):
            yield statement.reading.words[word]


def _value(statement: Statement, x: Participant, word: Word) -> PredicatedValue | None:
    own = statement.at(word.index)
    things = (each.term for each in own if not each.described)
    if word.upos != "ADJ" and any(map(statement.world.taxonomy.is_individual, things)):
        return None
    return _class(statement, word) or _truth(statement, x, word) or _quality(statement, x, word)


def _class(statement: Statement, word: Word) -> PredicatedValue | None:
    """Return the one class of the graph's that a noun names."""
    world, senses = statement.world, statement.reading.derivation.tree.meanings[word.index].senses
    kinds = [each for each in senses if each in world.taxonomy.classes and each in world.names]
    if word.upos != "NOUN" or len(kinds) != 1 or is_blank(kinds[0]):
        return None
    return PredicatedValue(TYPE, kinds[0], f"names the class {statement.written(kinds[0])}")


def _truth(statement: Statement, x: Participant, word: Word) -> PredicatedValue | None:
    """Return the one property, true or false of a thing, that a word names: ``:isOrganic``."""
    wordings = statement.world.wordings
    options = wordings.exactly(word.form.lower(), ADJECTIVE, SUBJ, TRUE)
    relation = wordings.choose(options, x.description)
    if not relation or not relation.suits or len(relation.paths) > 1:
        return None
    name = relation.paths[0].properties[0]
    return PredicatedValue(
        name,
        statement.world.signatures.truth(relation.paths[0], True),
        f"names {statement.written(name)}",
    )


def _quality(statement: Statement, x: Participant, word: Word) -> PredicatedValue | None:
    """Return the one property of which a word is a value, and that a thing could have."""
    world = statement.world
    spelling = normalised(word.lemma if word.upos == "NOUN" else word.form)
    things = world.names.individuals(spelling) if word.upos != "NOUN" else []
    values = [*world.names.values(spelling), *things]
    direct = (path for path in world.wordings.paths_to(values) if len(path.properties) == 1)
    names = [path.properties[0] for path in direct if world.signatures.fit(x.description, path)]
    if len(names) != 1:
        return None
    value = next(value for value in values if world.facts.subjects(names[0], value))
    return PredicatedValue(names[0], value, f"is a value of {statement.written(names[0])} alone")
