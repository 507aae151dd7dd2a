"""A node for each of a sentence's events and entities, with its class and its words."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence
from itertools import product

from sed.logic.factuality.constructions import main_verb
from sed.logic.factuality.scope import is_presupposed, statuses
from sed.output.data import ReadingData
from sed.output.frames.identity import equated, subjects_of
from sed.rdf import shipped
from sed.rdf.terms import (
    EVENT,
    LABEL,
    SAID,
    SED,
    SENSE,
    SUBCLASS,
    THING,
    TYPE,
    WORD,
    Term,
    Triple,
    literal,
    number,
    slug,
    word_key,
)
from sed.syntax.words import Outline, Word, senses_of

MENTION = SED + "mention"

_BE = SENSE + "be.v.01"
_PERIOD = SENSE + "time_period.n.01"
# A nominal with one of these relations is no entity of its own.
_INSIDE_PHRASES = ("compound", "flat", "fixed", "nummod", "expl", "det", "det:predet", "nmod:desc")


class Nodes:
    """The nodes of one reading. ``triples`` makes them, and they can then be looked up by word."""

    def __init__(self, reading: ReadingData) -> None:
        text, words, grounding = reading.text, reading.words, reading.grounding
        self._text = text
        self.outline = Outline(words)
        self._decisions = reading.decisions
        self._grounding = grounding
        self.status = statuses(self.outline)
        identity = f"{grounding.size} {words[0].start} {text}".encode(errors="replace")
        self._sentence = SAID + "s" + hashlib.sha256(identity).hexdigest()[:10]
        # Each word's nodes. A copular predicate has an event, and may have an entity as well.
        self.events: dict[int, tuple[Term, ...]] = {}
        self.entities: dict[int, tuple[Term, ...]] = {}
        self._kinds: dict[int, Term | None] = {}
        # By each semi-auxiliary, such as *be going to*, the verb whose event it shares.
        self.main_verbs = {
            word.index: verb for word in words if (verb := main_verb(self.outline, word))
        }
        self.in_prepositions = self._nouns_in_prepositions()

    def triples(self) -> list[Triple]:
        """Make the nodes, and return what is said of each but for its slots."""
        outline = self.outline
        found: list[Triple] = [
            (self._sentence, TYPE, SED + "Sentence"),
            (self._sentence, SED + "text", literal(self._text)),
        ]
        for word in outline.words:
            if outline.is_clause(word) and word.index not in self.main_verbs:
                found += self._event(word)
        for auxiliary, verb in reversed(self.main_verbs.items()):
            self.events[auxiliary] = self.events[verb.index]
        nouns = {
            word.index: word
            for word in outline.words
            if _is_entity(word) and word.index not in self.in_prepositions
        }
        while nouns:
            found += self._entities_from(next(iter(nouns)), nouns)
        return found

    def _nouns_in_prepositions(self) -> set[int]:
        """Return the nouns that are part of a complex preposition, and so are no entities.

        In *on top of the box* two decisions share an object, and the later one's head is *top*.
        """
        pps = [decision for decision in self._decisions if decision.kind == "pp"]
        nouns = set()
        for inner, outer in product(pps, repeat=2):
            if outer.word == inner.word and outer.choice.word < inner.choice.word:
                nouns.add(inner.choice.word)
        for word, (_, filler) in self._grounding.predicates.items():
            if filler != word:
                nouns.add(word)
        return nouns

    def _event(self, word: Word) -> Iterator[Triple]:
        """Yield the triples of a clause's event, and keep its nodes."""
        copular = bool(self.outline.below(word, "cop"))
        known = None if copular else self._grounding.referents.get(word.index)
        nodes = known or (self._new(word, "be" if copular else word.lemma),)
        self.events[word.index] = nodes
        if not known:
            kind = _BE if copular else self._kind(word)
            yield from self._typed(nodes[0], word, kind, EVENT)
        yield from self._mentioned(nodes, word)

    def _entities_from(self, index: int, waiting: dict[int, Word]) -> Iterator[Triple]:
        """Yield a nominal's entity, after those that it is the same as. They leave ``waiting``."""
        word = waiting.pop(index)
        same = [] if self.status[index] else equated(self.outline, word)
        for other in same:
            if other.index in waiting:
                yield from self._entities_from(other.index, waiting)
        yield from self._entity(word, self._nodes(same))

    def _entity(self, word: Word, same: tuple[Term, ...]) -> Iterator[Triple]:
        """Yield the triples of a nominal's entity, and keep its nodes.

        Of a thing that the world already has, only the mention is new. ``same`` are the entities
        that the sentence equates it with: in *she is a doctor* there is one person, not two.
        """
        known = self._grounding.referents.get(word.index)
        name = self._name(word)
        nodes = known or same
        if not nodes:
            nodes = (SAID + slug(name) if name else self._new(word, word.lemma),)
        self.entities[word.index] = nodes
        yield from self._mentioned(nodes, word)
        if not known:
            for node in nodes:
                yield from self._described(node, word, name)

    def _described(self, node: Term, word: Word, name: str) -> Iterator[Triple]:
        """Yield an entity's name, or else its class and qualities, and then its quantity."""
        outline = self.outline
        if name:
            yield node, LABEL, literal(name)
        else:
            if word.upos in ("NOUN", "PROPN"):
                yield from self._typed(node, word, self._kind(word), THING)
            elif not is_presupposed(outline, word):
                yield from self._statuses(node, word)
            for modifier in outline.below(word, "amod", "compound"):
                yield node, SED + "quality", literal(modifier.form.lower())
        numerals = [each for each in (word, *outline.below(word, "nummod")) if each.upos == "NUM"]
        for numeral in numerals:
            yield node, SED + "quantity", literal(numeral.form)
        if not numerals and word.xpos == "NNS":
            yield node, SED + "quantity", literal("plural")

    def _typed(self, node: Term, word: Word, kind: Term | None, top: Term) -> Iterator[Triple]:
        """Yield a node's class: as its type if it is a fact, or else as its sense, with why not.

        A word of no ``kind`` gets a new class under ``top``, so that it can be spoken of again.
        """
        if kind is None:
            kind = WORD + word_key(slug(word.lemma), "v" if top == EVENT else "n")
            yield kind, SUBCLASS, top
            yield kind, LABEL, literal(word.lemma.lower())
        exists = top == THING and is_presupposed(self.outline, word)
        if exists or not self.status[word.index]:
            yield node, TYPE, kind
        else:
            yield node, SED + "sense", kind
            yield from self._statuses(node, word)

    def _statuses(self, node: Term, word: Word) -> Iterator[Triple]:
        """Yield each reason why what a word speaks of is no fact."""
        for why in sorted(self.status[word.index]):
            yield node, SED + "status", SED + why

    def _mentioned(self, nodes: Sequence[Term], word: Word) -> Iterator[Triple]:
        """Yield the triples of a word's token, and tie it to the nodes that it mentions."""
        token = f"{self._sentence}-{word.index}"
        for node in nodes:
            yield node, MENTION, token
        yield self._sentence, SED + "word", token
        yield token, SED + "form", literal(word.form)
        yield token, SED + "position", number(word.index)
        if (kind := self._kind(word)) and not self._name(word):
            yield token, SED + "sense", kind

    def _new(self, word: Word, lemma: str) -> Term:
        """Return the IRI of a thing that this word is the first to speak of."""
        return f"{self._sentence}-{slug(lemma)}{word.index}"

    def _name(self, word: Word) -> str:
        """Return a proper name whole, or nothing. *Monday* has a capital but is a class."""
        kind = self._kind(word)
        parts = [word, *self.outline.below(word, "flat", "compound")]
        common = kind and len(parts) == 1 and _PERIOD in shipped.lineage(kind)
        if word.upos != "PROPN" or common:
            return ""
        return " ".join(part.form for part in sorted(parts, key=lambda part: part.index))

    def _kind(self, word: Word) -> Term | None:
        """Return the word's best sense that is a class."""
        if word.index not in self._kinds:
            individuals = self._grounding.individuals
            classes = (sense for sense in senses_of(word) if sense not in individuals)
            self._kinds[word.index] = next(classes, None)
        return self._kinds[word.index]

    def subjects(self, clause: Word) -> tuple[Term, ...]:
        """Return the entities of a clause's subjects, the understood ones too."""
        return self._nodes(subjects_of(self.outline, clause))

    def _nodes(self, words: Sequence[Word]) -> tuple[Term, ...]:
        """Return the entities of some words."""
        return tuple(node for word in words for node in self.entities.get(word.index, ()))


def _is_entity(word: Word) -> bool:
    """Whether a word heads a noun phrase of its own, other than a relative pronoun."""
    nominal = word.upos in ("NOUN", "PROPN", "PRON", "NUM") or word.xpos == "$"
    if not nominal or word.deprel in _INSIDE_PHRASES:
        return False
    return all(relation != "ref" for _, relation in word.deps)
