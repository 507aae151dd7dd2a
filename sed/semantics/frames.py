"""A sentence's entities and events as RDF.

Something that is no fact has ``sed:status``, and ``sed:sense`` where a fact has ``rdf:type``. No
search for a thing of some class will find it, by the desk or by a user's query.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence
from itertools import product

from sed.desk.decision import DecisionData
from sed.desk.enquiry import ADJUNCT, SENTENCE
from sed.knowledge import shipped
from sed.knowledge.terms import (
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
from sed.semantics.reading import ReadingData
from sed.semantics.status import is_presupposed, statuses
from sed.semantics.words import Outline, Word, senses_of

MENTION = SED + "mention"

_BE = SENSE + "be.v.01"
_PERIOD = SENSE + "time_period.n.01"
# The slot that each relation fills, unless the user's frames give it another.
_SLOTS = {
    "nsubj": "agent",
    "obl:agent": "agent",
    "nsubj:pass": "patient",
    "obj": "patient",
    "iobj": "destination",
    "nmod:poss": "owner",
    "obl:unmarked": "circumstance",
    "advcl": "circumstance",
    "ccomp": "content",
    "xcomp": "content",
    "csubj": "agent",
}
# A nominal with one of these relations is no entity of its own.
_INSIDE_PHRASES = ("compound", "flat", "fixed", "nummod", "expl", "det", "det:predet", "nmod:desc")


def frames_of(reading: ReadingData) -> list[Triple]:
    """Return a sentence's entities and events, with their slots, senses and words."""
    return _Framing(reading).triples()


class _Framing:
    """Makes the frames of one reading: first a node for each event and entity, then their slots."""

    def __init__(self, reading: ReadingData) -> None:
        text, words, grounding = reading.text, reading.words, reading.grounding
        self._text = text
        self._outline = Outline(words)
        self._decisions = reading.decisions
        self._grounding = grounding
        self._status = statuses(self._outline)
        identity = f"{grounding.size} {words[0].start} {text}".encode(errors="replace")
        self._sentence = SAID + "s" + hashlib.sha256(identity).hexdigest()[:10]
        # Each word's nodes. A copular predicate has an event, and may have an entity as well.
        self._events: dict[int, tuple[Term, ...]] = {}
        self._entities: dict[int, tuple[Term, ...]] = {}
        self._kinds: dict[int, Term | None] = {}

    def triples(self) -> list[Triple]:
        """Return all the triples, each once."""
        outline = self._outline
        found: list[Triple] = [
            (self._sentence, TYPE, SED + "Sentence"),
            (self._sentence, SED + "text", literal(self._text)),
        ]
        in_prepositions = self._nouns_in_prepositions()
        copular = [word for word in outline.words if outline.below(word, "cop")]
        for word in outline.words:
            if outline.is_clause(word):
                found += self._event(word)
        # Predicates come last, since one may be the same entity as its subject.
        for word in sorted(outline.words, key=lambda word: word in copular):
            if _is_entity(word) and word.index not in in_prepositions:
                found += self._entity(word)
        for word in copular:
            found += self._predication(word)
        for word in outline.words:
            found += self._arguments(word)
            found += self._possession(word)
            found += self._participle(word)
        for decision in self._decisions:
            if decision.kind != "pp" or decision.choice.word not in in_prepositions:
                found += self._decided(decision)
        return list(dict.fromkeys(found))

    # Nodes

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
        copular = bool(self._outline.below(word, "cop"))
        known = None if copular else self._grounding.referents.get(word.index)
        nodes = known or (self._new(word, "be" if copular else word.lemma),)
        self._events[word.index] = nodes
        if not known:
            kind = _BE if copular else self._kind(word)
            yield from self._typed(nodes[0], word, kind, EVENT)
        yield from self._mentioned(nodes, word)

    def _entity(self, word: Word) -> Iterator[Triple]:
        """Yield the triples of a nominal's entity, and keep its nodes.

        Of a thing that the world already has, only the mention is new.
        """
        known = self._grounding.referents.get(word.index)
        name = self._name(word)
        nodes = known or self._subjects_if_same(word)
        if not nodes:
            nodes = (SAID + slug(name) if name else self._new(word, word.lemma),)
        self._entities[word.index] = nodes
        yield from self._mentioned(nodes, word)
        if not known:
            for node in nodes:
                yield from self._described(node, word, name)

    def _described(self, node: Term, word: Word, name: str) -> Iterator[Triple]:
        """Yield an entity's name, or else its class and qualities, and then its quantity."""
        outline = self._outline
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
        exists = top == THING and is_presupposed(self._outline, word)
        if exists or not self._status[word.index]:
            yield node, TYPE, kind
        else:
            yield node, SED + "sense", kind
            yield from self._statuses(node, word)

    def _statuses(self, node: Term, word: Word) -> Iterator[Triple]:
        """Yield each reason why what a word speaks of is no fact."""
        for why in sorted(self._status[word.index]):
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
        parts = [word, *self._outline.below(word, "flat", "compound")]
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

    def _subjects_if_same(self, word: Word) -> tuple[Term, ...]:
        """Return the subjects that a predicate noun is, as a fact, the same as.

        In *she is a doctor* there is one person, not two.
        """
        equated = self._outline.below(word, "cop") and not self._outline.below(word, "case")
        return self._subjects(word) if equated and not self._status[word.index] else ()

    def _subjects(self, clause: Word) -> tuple[Term, ...]:
        """Return the entities of a clause's subjects, the understood ones too."""
        nodes: list[Term] = []
        for word in self._outline.words:
            for head, relation in word.deps:
                if head == clause.index and relation.startswith("nsubj"):
                    nodes += self._entities.get(word.index, ())
        return tuple(nodes)

    # Slots

    def _predication(self, word: Word) -> Iterator[Triple]:
        """Yield what a copula says: of its event, and of the subject itself if it is a fact."""
        events = self._events[word.index]
        holders = events if self._status[word.index] else events + self._subjects(word)
        if word.index in self._grounding.predicates:
            slot, filler = self._grounding.predicates[word.index]
            yield from self._filled(holders, slot, filler)
        elif word.index in self._entities:
            yield from self._filled(events[:1], SED + "role", word.index)
        else:
            for holder in holders:
                yield holder, SED + "quality", literal(word.form.lower())

    def _arguments(self, word: Word) -> Iterator[Triple]:
        """Yield the slots that a word fills by its enhanced dependencies."""
        for head, relation in word.deps:
            name = relation.removesuffix(":xsubj")
            slot = _SLOTS.get(name) or _SLOTS.get(name.partition(":")[0])
            if head is not None and slot:
                chosen = self._grounding.slots.get((head, word.index), SED + slot)
                entity, clause = slot == "owner", slot in ("content", "circumstance")
                yield from self._links(head, chosen, word.index, entity=entity, clause=clause)

    def _possession(self, word: Word) -> Iterator[Triple]:
        """Yield the object of a verb of having as an attribute of its subject, if it is a fact."""
        verb = self._outline.words[word.head or 0]
        had = word.deprel == "obj" and verb.lemma in shipped.word_list("HavingVerbs")
        if had and not self._status[verb.index]:
            yield from self._filled(self._subjects(verb), SED + "attr", word.index)

    def _participle(self, word: Word) -> Iterator[Triple]:
        """Yield the slot that a noun fills in its reduced relative: *the letter sent today*."""
        if word.deprel == "acl" and word.head is not None and word.xpos in ("VBN", "VBG"):
            slot = "patient" if word.xpos == "VBN" else "agent"
            yield from self._links(word.index, SED + slot, word.head)

    def _decided(self, decision: DecisionData) -> Iterator[Triple]:
        """Yield the slots that a decision fills: by an adverb, a preposition or an adjunct gap."""
        choice = decision.choice
        if decision.kind == "adverb":
            slot = "comment" if choice.relation == SENTENCE else "manner"
            for node in self._events.get(choice.word, ()):
                yield node, SED + slot, literal(decision.enquiry.text.lower())
        elif self._outline.words[decision.word].deprel == "obl:agent":
            return  # it has its slot as an argument
        elif decision.kind == "pp" or (decision.kind == "gap" and not choice.flag.isupper()):
            yield from self._prepositional(decision)
        elif decision.kind == "gap" and choice.flag == ADJUNCT:
            yield from self._links(choice.word, SED + "circumstance", decision.word)

    def _prepositional(self, decision: DecisionData) -> Iterator[Triple]:
        """Yield a preposition's slot, for its object and each of the object's conjuncts.

        In *there is a book on the table*, the slot is the book's as well as the event's.
        """
        outline = self._outline
        head, noun = outline.words[decision.choice.word], outline.words[decision.word]
        slot = decision.slot or SED + "circumstance"
        on_noun = decision.choice.head.nominal and noun.deprel != "obl"
        existential = outline.below(head, "expl") and not self._status[head.index]
        for filler in (noun, *outline.below(noun, "conj")):
            yield from self._links(head.index, slot, filler.index, entity=on_noun)
            if existential:
                yield from self._filled(self._subjects(head), slot, filler.index)

    def _filled(self, holders: Sequence[Term], slot: Term, filler: int) -> Iterator[Triple]:
        """Yield a slot of some nodes, filled by each entity of a word."""
        for holder, node in product(holders, self._entities.get(filler, ())):
            yield holder, slot, node

    def _links(
        self, head: int, slot: Term, filler: int, *, entity: bool = False, clause: bool = False
    ) -> Iterator[Triple]:
        """Yield a slot between the nodes of two words, unless both refer to things in the world.

        A word may have both an event and an entity. By default the head's event is meant, and the
        filler's entity.

        Args:
            entity: Use only the head's entity.
            clause: Prefer the filler's event.
        """
        events, entities, referents = self._events, self._entities, self._grounding.referents
        if head in referents and filler in referents:
            return
        heads = entities.get(head) if entity else events.get(head) or entities.get(head)
        if clause:
            fillers = events.get(filler) or entities.get(filler)
        else:
            fillers = entities.get(filler) or events.get(filler)
        for node, other in product(heads or (), fillers or ()):
            yield node, slot, other


def _is_entity(word: Word) -> bool:
    """Whether a word heads a noun phrase of its own, other than a relative pronoun."""
    nominal = word.upos in ("NOUN", "PROPN", "PRON", "NUM") or word.xpos == "$"
    if not nominal or word.deprel in _INSIDE_PHRASES:
        return False
    return all(relation != "ref" for _, relation in word.deps)
