"""A sentence's entities and events as RDF.

Something that is no fact has ``sed:status``, and ``sed:sense`` where a fact has ``rdf:type``. No search for a
thing of some class will find it, by the desk or by a user's query.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence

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
_INSIDE_PHRASES = ("compound", "flat", "fixed", "nummod", "expl", "det", "det:predet", "nmod:desc")


def frames_of(reading: ReadingData) -> list[Triple]:
    """Return a sentence's entities and events, with their slots, senses and words."""
    return _Framing(reading).triples()


class _Framing:
    """Makes the frames of one reading."""

    def __init__(self, reading: ReadingData) -> None:
        text, words, grounding = reading.text, reading.words, reading.grounding
        self._text = text
        self._outline = Outline(words)
        self._decisions = reading.decisions
        self._grounding = grounding
        self._status = statuses(self._outline)
        digest = hashlib.sha256(
            f"{grounding.size} {words[0].start} {text}".encode(errors="replace")
        ).hexdigest()
        self._sentence = SAID + "s" + digest[:10]
        # Each word's nodes. A copular predicate has an event, and may have an entity as well.
        self._events: dict[int, tuple[Term, ...]] = {}
        self._entities: dict[int, tuple[Term, ...]] = {}
        self._kinds: dict[int, Term | None] = {}

    def triples(self) -> list[Triple]:
        outline = self._outline
        found: list[Triple] = [
            (self._sentence, TYPE, SED + "Sentence"),
            (self._sentence, SED + "text", literal(self._text)),
        ]
        pps = [decision for decision in self._decisions if decision.kind == "pp"]
        # In "on top of the box" two decisions share an object, and the top is no entity.
        leads = {
            d.choice.word
            for d in pps
            for other in pps
            if other.word == d.word and other.choice.word < d.choice.word
        }
        leads |= {
            word for word, (_, filler) in self._grounding.predicates.items() if filler != word
        }
        copular = [word for word in outline.words if outline.below(word, "cop")]
        for word in outline.words:
            if outline.is_clause(word):
                found += self._event(word)
        for word in sorted(outline.words, key=lambda word: word in copular):
            if self._is_entity(word) and word.index not in leads:
                found += self._entity(word)
        found += (triple for word in copular for triple in self._predication(word))
        found += (triple for word in outline.words for triple in self._arguments(word))
        found += (
            triple
            for d in self._decisions
            if d.kind != "pp" or d.choice.word not in leads
            for triple in self._decided(d)
        )
        return list(dict.fromkeys(found))

    def _is_entity(self, word: Word) -> bool:
        nominal = word.upos in ("NOUN", "PROPN", "PRON", "NUM") or word.xpos == "$"
        return (
            nominal
            and word.deprel not in _INSIDE_PHRASES
            and all(relation != "ref" for _, relation in word.deps)
        )

    def _event(self, word: Word) -> Iterator[Triple]:
        copular = bool(self._outline.below(word, "cop"))
        known = None if copular else self._grounding.referents.get(word.index)
        self._events[word.index] = known or (self._new(word, "be" if copular else word.lemma),)
        if not known:
            yield from self._typed(
                self._events[word.index][0], word, _BE if copular else self._kind(word), EVENT
            )
        yield from self._mentioned(self._events[word.index], word)

    def _entity(self, word: Word) -> Iterator[Triple]:
        outline, known = self._outline, self._grounding.referents.get(word.index)
        name = self._name(word)
        nodes = (
            known
            or self._subjects_if_same(word)
            or (SAID + slug(name) if name else self._new(word, word.lemma),)
        )
        self._entities[word.index] = nodes
        yield from self._mentioned(nodes, word)
        for node in () if known else nodes:
            if name:
                yield node, LABEL, literal(name)
            elif word.upos in ("NOUN", "PROPN"):
                yield from self._typed(node, word, self._kind(word), THING)
            elif not is_presupposed(outline, word):
                yield from (
                    (node, SED + "status", SED + why) for why in sorted(self._status[word.index])
                )
            for modifier in () if name else outline.below(word, "amod", "compound"):
                yield node, SED + "quality", literal(modifier.form.lower())
            counts = [
                each.form for each in (word, *outline.below(word, "nummod")) if each.upos == "NUM"
            ]
            for count in counts or ["plural"] * (word.xpos == "NNS"):
                yield node, SED + "quantity", literal(count)

    def _name(self, word: Word) -> str:
        """A proper name, whole. *Monday* has a capital and is a class all the same."""
        kind = self._kind(word)
        parts = [word, *self._outline.below(word, "flat", "compound")]
        common = kind and len(parts) == 1 and _PERIOD in shipped.lineage(kind)
        if word.upos != "PROPN" or common:
            return ""
        return " ".join(part.form for part in sorted(parts, key=lambda part: part.index))

    def _subjects_if_same(self, word: Word) -> tuple[Term, ...]:
        """In *she is a doctor* there is one person, not two."""
        if (
            not self._outline.below(word, "cop")
            or self._outline.below(word, "case")
            or self._status[word.index]
        ):
            return ()
        return self._subjects(word)

    def _subjects(self, clause: Word) -> tuple[Term, ...]:
        words = (
            w
            for w in self._outline.words
            for head, name in w.deps
            if head == clause.index and name[:5] == "nsubj"
        )
        return tuple(node for word in words for node in self._entities.get(word.index, ()))

    def _kind(self, word: Word) -> Term | None:
        """The word's best sense that is a class."""
        if word.index not in self._kinds:
            classes = (
                sense for sense in senses_of(word) if sense not in self._grounding.individuals
            )
            self._kinds[word.index] = next(classes, None)
        return self._kinds[word.index]

    def _typed(self, node: Term, word: Word, kind: Term | None, top: Term) -> Iterator[Triple]:
        if kind is None:  # a new word gets a class, so that it can be spoken of again
            kind = WORD + word_key(slug(word.lemma), "v" if top == EVENT else "n")
            yield from ((kind, SUBCLASS, top), (kind, LABEL, literal(word.lemma.lower())))
        exists = top == THING and is_presupposed(self._outline, word)
        status = () if exists else sorted(self._status[word.index])
        yield node, SED + "sense" if status else TYPE, kind
        yield from ((node, SED + "status", SED + why) for why in status)

    def _mentioned(self, nodes: Sequence[Term], word: Word) -> Iterator[Triple]:
        token = f"{self._sentence}-{word.index}"
        yield from ((node, MENTION, token) for node in nodes)
        yield self._sentence, SED + "word", token
        yield token, SED + "form", literal(word.form)
        yield token, SED + "position", number(word.index)
        if (kind := self._kind(word)) and not self._name(word):
            yield token, SED + "sense", kind

    def _predication(self, word: Word) -> Iterator[Triple]:
        """What a copula says goes on its event, and on the subject itself if it is a fact."""
        holders = [
            *self._events[word.index],
            *(() if self._status[word.index] else self._subjects(word)),
        ]
        if word.index in self._grounding.predicates:
            slot, filler = self._grounding.predicates[word.index]
            yield from (
                (holder, slot, node)
                for holder in holders
                for node in self._entities.get(filler, ())
            )
        elif word.index in self._entities:
            yield from (
                (self._events[word.index][0], SED + "role", node)
                for node in self._entities[word.index]
            )
        else:
            yield from ((holder, SED + "quality", literal(word.form.lower())) for holder in holders)

    def _arguments(self, word: Word) -> Iterator[Triple]:
        for head, relation in word.deps:
            name = relation.removesuffix(":xsubj")
            slot = _SLOTS.get(name) or _SLOTS.get(name.partition(":")[0])
            if head is not None and slot:
                chosen = self._grounding.slots.get((head, word.index), SED + slot)
                yield from self._links(
                    head,
                    chosen,
                    word.index,
                    entity=slot == "owner",
                    clause=slot in ("content", "circumstance"),
                )
        verb = self._outline.words[word.head or 0]
        if (
            word.deprel == "obj"
            and verb.lemma in shipped.word_list("HavingVerbs")
            and not self._status[verb.index]
        ):
            yield from (
                (holder, SED + "attr", node)
                for holder in self._subjects(verb)
                for node in self._entities.get(word.index, ())
            )
        if (
            word.deprel == "acl" and word.head is not None and word.xpos in ("VBN", "VBG")
        ):  # the letter sent today
            yield from self._links(
                word.index, SED + ("patient" if word.xpos == "VBN" else "agent"), word.head
            )

    def _decided(self, decision: DecisionData) -> Iterator[Triple]:
        words, head = self._outline.words, decision.choice.word
        if decision.kind == "adverb":
            slot = "comment" if decision.choice.relation == SENTENCE else "manner"
            yield from (
                (node, SED + slot, literal(decision.enquiry.text.lower()))
                for node in self._events.get(head, ())
            )
        elif words[decision.word].deprel == "obl:agent":
            return
        elif decision.kind == "pp" or (
            decision.kind == "gap" and not decision.choice.flag.isupper()
        ):
            slot = decision.slot or SED + "circumstance"
            on_noun = decision.choice.head.nominal and words[decision.word].deprel != "obl"
            existential = self._outline.below(words[head], "expl") and not self._status[head]
            for filler in (
                words[decision.word],
                *self._outline.below(words[decision.word], "conj"),
            ):
                yield from self._links(head, slot, filler.index, entity=on_noun)
                for subject in self._subjects(words[head]) if existential else ():
                    yield from (
                        (subject, slot, node) for node in self._entities.get(filler.index, ())
                    )
        elif decision.kind == "gap" and decision.choice.flag == ADJUNCT:
            yield from self._links(head, SED + "circumstance", decision.word)

    def _links(
        self, head: int, slot: Term, filler: int, *, entity: bool = False, clause: bool = False
    ) -> Iterator[Triple]:
        """``entity`` and ``clause`` say which node is meant, for a head or a filler that has both."""
        heads = (
            self._entities.get(head)
            if entity
            else self._events.get(head) or self._entities.get(head)
        )
        fillers = (
            (clause and self._events.get(filler))
            or self._entities.get(filler)
            or self._events.get(filler)
        )
        if (
            heads
            and fillers
            and not (head in self._grounding.referents and filler in self._grounding.referents)
        ):
            yield from ((node, slot, other) for node in heads for other in fillers)

    def _new(self, word: Word, lemma: str) -> Term:
        return f"{self._sentence}-{slug(lemma)}{word.index}"
