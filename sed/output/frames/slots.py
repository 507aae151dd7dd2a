"""A sentence's entities and events as RDF.

Something that is no fact has ``sed:status``, and ``sed:sense`` where a fact has ``rdf:type``. No
search for a thing of some class will find it, by the desk or by a user's query.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product

from sed.desk.decision import DecisionData
from sed.desk.enquiry import ADJUNCT, SENTENCE
from sed.logic.factuality.constructions import conjuncts, first_conjunct, has_subject, markers
from sed.logic.factuality.scope import is_presupposed
from sed.output.data import ReadingData
from sed.output.frames.identity import is_equative, subjects_of
from sed.output.frames.nodes import MENTION, Nodes
from sed.output.frames.times import range_end, time_slot
from sed.rdf import shipped
from sed.rdf.terms import (
    SED,
    Term,
    Triple,
    literal,
)
from sed.syntax.words import Word

__all__ = ["MENTION", "frames_of"]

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


def frames_of(reading: ReadingData) -> list[Triple]:
    """Return a sentence's entities and events, with their slots, senses and words."""
    nodes = Nodes(reading)
    described = nodes.triples()
    return list(dict.fromkeys([*described, *_Slots(reading, nodes).triples()]))


class _Slots:
    """Fills the slots between the nodes of one reading."""

    def __init__(self, reading: ReadingData, nodes: Nodes) -> None:
        self._decisions, self._grounding = reading.decisions, reading.grounding
        self._nodes = nodes
        self._outline, self._status = nodes.outline, nodes.status
        self._events, self._entities = nodes.events, nodes.entities

    def triples(self) -> Iterator[Triple]:
        """Yield every slot, some more than once."""
        outline, nodes = self._outline, self._nodes
        for word in outline.words:
            if outline.below(word, "cop") and word.index not in nodes.main_verbs:
                yield from self._predication(word)
        for word in outline.words:
            yield from self._manner(word)
            yield from self._arguments(word)
            yield from self._possession(word)
            yield from self._participle(word)
        for decision in self._decisions:
            if decision.kind != "pp" or decision.choice.word not in nodes.in_prepositions:
                yield from self._decided(decision)

    def _predication(self, word: Word) -> Iterator[Triple]:
        """Yield what a copula says: of its event, and of the subject itself if it is a fact."""
        outline, events = self._outline, self._events[word.index]
        for each in conjuncts(outline, word):
            status = self._status[each.index]
            if status and not self._status[word.index]:
                continue  # the event is a fact, and this is no part of it
            own = events if bool(status) == bool(self._status[word.index]) else ()
            holders = own if status else own + self._nodes.subjects(word)
            if placed := self._placed(word, each):
                slot, filler = placed
                yield from self._filled(holders, self._timed(slot, filler), filler)
            elif each.index in self._entities:
                yield from self._filled(own[:1], SED + "role", each.index)
            else:
                for holder in holders:
                    yield holder, SED + "quality", literal(each.form.lower())

    def _placed(self, first: Word, conjunct: Word) -> tuple[Term, int] | None:
        """Return the slot and the object of a copula's predicate, if it is a PP."""
        placed = self._grounding.predicates.get(first.index)
        if conjunct is first:
            return placed
        if conjunct.index not in self._entities:
            return None
        flags = markers(self._outline, conjunct, "case")
        if placed and flags <= markers(self._outline, first, "case"):
            return placed[0], conjunct.index
        return (SED + "circumstance", conjunct.index) if flags else None

    def _arguments(self, word: Word) -> Iterator[Triple]:
        """Yield the slots that a word fills by its enhanced dependencies."""
        for head, relation in word.deps:
            name = relation.removesuffix(":xsubj")
            slot = _SLOTS.get(name) or _SLOTS.get(name.partition(":")[0])
            if head is not None and slot and not self._is_no_argument(word, head, name):
                if slot == "content" and self._is_become(word):
                    slot = "role"
                chosen = self._grounding.slots.get((head, word.index), SED + slot)
                if name == "obl:agent":
                    chosen = self._timed(chosen, word.index)
                entity, clause = slot == "owner", slot in ("content", "circumstance")
                yield from self._links(head, chosen, word.index, entity=entity, clause=clause)

    def _is_no_argument(self, word: Word, head: int, relation: str) -> bool:
        """Whether a dependency fills no slot, since it holds within one event or one entity."""
        if relation.startswith("nsubj"):
            return head in self._nodes.main_verbs or self._is_become(self._outline.words[head])
        verb = self._nodes.main_verbs.get(head)
        return verb is not None and verb.index in (word.index, word.head)

    def _is_become(self, word: Word) -> bool:
        """Whether a word is a noun that its subject is said to become."""
        first = first_conjunct(self._outline, word)
        nominal = word.index in self._entities and first.index not in self._events
        return nominal and is_equative(self._outline, first)

    def _manner(self, word: Word) -> Iterator[Triple]:
        """Yield the manner that an adverb with no *-ly* gives. Its scope is never in question."""
        if word.deprel != "advmod" or word.head is None:
            return
        if markers(self._outline, word, "advmod") == {"as"} and not self._outline.below(
            word, "obl", "advcl"
        ):
            return  # she sings as well
        head = self._outline.words[word.head]
        if (
            head.upos == "VERB"
            and head.index < word.index
            and word.form.lower() in shipped.word_list("FlatAdverbs")
        ):
            yield from self._adverbs(head.index, "manner", word, word.form)

    def _adverbs(self, head: int, slot: str, adverb: Word, text: str) -> Iterator[Triple]:
        """Yield a slot of an event, filled by an adverbial's text and by each conjoined adverb."""
        others = conjuncts(self._outline, adverb)[1:] if adverb.upos == "ADV" else []
        status = self._status[head]
        texts = [
            text,
            *(
                each.form
                for each in others
                if each.upos == "ADV" and self._status[each.index] <= status
            ),
        ]
        for node, each in product(self._events.get(head, ()), texts):
            yield node, SED + slot, literal(each.lower())

    def _timed(self, slot: Term, filler: int) -> Term:
        """Return a slot of time in place of a shipped slot, if its filler is a year or a date."""
        timed = time_slot(self._outline, self._outline.words[filler])
        return timed if timed and slot.startswith(SED) else slot

    def _possession(self, word: Word) -> Iterator[Triple]:
        """Yield the object of a verb of having as an attribute of its subject, if it is a fact."""
        verb = self._outline.words[word.head or 0]
        had = word.deprel == "obj" and verb.lemma in shipped.word_list("HavingVerbs")
        if had and not self._status[verb.index]:
            yield from self._filled(self._nodes.subjects(verb), SED + "attr", word.index)

    def _participle(self, word: Word) -> Iterator[Triple]:
        """Yield the slot that a noun fills in a participle: *a note sent*; *born here, he left*."""
        if word.deprel == "acl" and word.head is not None and word.xpos in ("VBN", "VBG"):
            slot = "patient" if word.xpos == "VBN" else "agent"
            yield from self._links(word.index, SED + slot, word.head)
        elif word.deprel == "advcl" and word.xpos == "VBN" and word.head is not None:
            outline = self._outline
            if not has_subject(outline, word) and not outline.below(word, "aux", "obj"):
                for subject in subjects_of(outline, outline.words[word.head]):
                    yield from self._links(word.index, SED + "patient", subject.index)

    def _decided(self, decision: DecisionData) -> Iterator[Triple]:
        """Yield the slots that a decision fills: by an adverb, a preposition or an adjunct gap."""
        choice = decision.choice
        if decision.kind == "adverb":
            slot = "comment" if choice.relation == SENTENCE else "manner"
            adverb = self._outline.words[decision.word]
            yield from self._adverbs(choice.word, slot, adverb, decision.enquiry.text)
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
        for filler in (noun, *outline.below(noun, "conj"), *range_end(outline, noun)):
            excluded = is_presupposed(outline, filler) and self._status[filler.index]
            if excluded and filler is not noun and not self._status[head.index]:
                continue  # for Lumo and not for Acme
            chosen = self._timed(slot, filler.index)
            yield from self._links(head.index, chosen, filler.index, entity=on_noun)
            if existential:
                yield from self._filled(self._nodes.subjects(head), chosen, filler.index)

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
