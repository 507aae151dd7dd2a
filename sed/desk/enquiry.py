"""What the desk is asked. Words are named by their index in the sentence."""

from __future__ import annotations

from typing import NamedTuple

from sed.rdf.terms import Term
from sed.text.quantities import Quantity

NOMINALS = frozenset({"noun", "name", "pronoun", "number"})
ADJUNCT = "ADJUNCT"  # the flag of a gap that no word marks: the day we met
NO_GAP = "NONE"  # the flag of a clause that looked like a relative and turns out to be whole
PREDICATE = "PREDICATE"  # the flag of what a copula says of its subject

_ROLES = {"nsubj": "subject", "obj": "object", "iobj": "indirect object"}
# The candidates for a particle or an adverb share one verb, and are told apart by these relations.
PARTICLE, PREPOSITION, ADVERB = "particle", "preposition", "adverb"
SENTENCE, VERB_PHRASE = "sentence", "verb phrase"


class Phrase(NamedTuple):
    """A phrase as the desk sees it. A copular clause is a phrase of the verb *be*."""

    word: int  # its head
    text: str  # the head, as written
    key: str  # the head's lemma and part of speech, as counted exemplars name it
    kind: str  # noun, name, pronoun, number, verb, adjective, adverb or other
    tag: str
    senses: tuple[Term, ...]
    determiner: str = "none"  # or definite, or indefinite
    lemma: str = ""
    modifiers: tuple[Phrase, ...] = ()  # the words before its head, but for determiners
    negated: bool = False
    cases: tuple[tuple[str, Phrase], ...] = ()  # what it already holds, each under its flag
    dependents: tuple[tuple[str, Phrase], ...] = ()  # all else that it holds, by relation
    marks: tuple[str, ...] = ()  # the lemmas of its determiners and its conjunction
    quantity: Quantity | None = None  # the number or the date that its head is part of
    preposition: str = ""  # its own, if it is a conjunct: red and in the kitchen

    @property
    def nominal(self) -> bool:
        """Whether its head is a noun, a name, a pronoun or a number."""
        return self.kind in NOMINALS

    @property
    def plural(self) -> bool:
        """Whether its head is a plural noun or name."""
        return self.tag in ("NNS", "NNPS")

    @property
    def parts(self) -> list[Phrase]:
        """The phrases of its cases and its other dependents."""
        return [other for _, other in (*self.cases, *self.dependents)]

    def flagged(self, *flags: str) -> list[Phrase]:
        """Return the phrases that it holds under some flags."""
        return [other for flag, other in self.cases if flag in flags]

    def below(self, *relations: str) -> list[Phrase]:
        """Return its dependents by some relations."""
        return [other for relation, other in self.dependents if relation in relations]

    def without(self, *parts: Phrase) -> Phrase:
        """Return it with some of its modifiers, cases or dependents left out."""
        gone = {part.word for part in parts}
        return self._replace(
            modifiers=tuple(each for each in self.modifiers if each.word not in gone),
            cases=tuple(each for each in self.cases if each[1].word not in gone),
            dependents=tuple(each for each in self.dependents if each[1].word not in gone),
        )

    def replacing(self, part: Phrase) -> Phrase:
        """Return it with a phrase in place of whichever has the same head, at any depth."""
        if self.word == part.word:
            return part
        return self._replace(
            cases=tuple((flag, other.replacing(part)) for flag, other in self.cases),
            dependents=tuple((name, other.replacing(part)) for name, other in self.dependents),
        )

    def holding(self, flag: str, other: Phrase) -> Phrase:
        """Return it with one more case, in place of any that the same word fills."""
        kept = (case for case in self.cases if case[1].word != other.word)
        return self._replace(cases=(*kept, (flag, other)))


class Candidate(NamedTuple):
    """One way to settle an enquiry: a head to attach to, or the place of a gap.

    Attributes:
        word: The index of the head.
        text: The head, as written.
        flag: The preposition or pseudo-preposition that would join the two.
        relation: For a PP, the head's own relation. For a gap, the one that the gap would have.
    """

    head: Phrase
    flag: str
    relation: str = ""
    parent: int = -1  # the word that the head depends on
    distance: int = 0  # in words to a PP; in clauses down to a gap
    punctuation: str = ""  # the marks in between
    filled: tuple[str, ...] = ()  # the flags and relations that the head already has
    preposition: int = -1  # for a gap, the preposition that would have it as its object
    score: float = 0.0  # the network's score for it, as a log probability
    gaps: tuple[
        Candidate, ...
    ] = ()  # where an antecedent could stand in its clause, the best first

    @property
    def word(self) -> int:
        """The index of the head."""
        return self.head.word

    @property
    def text(self) -> str:
        """The head, as written."""
        return self.head.text

    @property
    def is_bare_preposition(self) -> bool:
        """Whether the head is itself the stranded preposition: *the room that we were in*."""
        return self.preposition == self.word

    @property
    def commands(self) -> bool:
        """Whether the head is a bare verb that has no subject but *you*, as in a request."""
        subjects = [other.lemma for flag, other in self.head.cases if flag == "SUBJ"]
        if self.head.tag == "VBP":
            return self.relation == "root" and not subjects
        return self.head.tag == "VB" and subjects in ([], ["you"], ["we"])

    def __repr__(self) -> str:
        return f"<Candidate {self.text!r} ({self.word}) {self.flag}>"


class Enquiry(NamedTuple):
    """One question for the desk, with all that it needs to know of the sentence."""

    kind: str  # pp, gap, relative, particle or adverb
    text: str  # the words in question
    phrase: Phrase  # a preposition's object, a gap's filler, a relative clause's head, or an adverb
    candidates: tuple[Candidate, ...]  # in the order of the sentence
    marker: int = -1  # the preposition or the wh-word
    later: tuple[str, ...] = ()  # the flags that the rest of the clause could still supply
    clause: int = -1  # the head of a relative clause or a question
    # The clause's wh-word, or the tag of a reduced relative's participle. For a PP, a who after it.
    opener: str = ""
    restrictive: bool = False  # whether a relative clause picks out its antecedent
    # The number that a relative clause, this one or one right after the PP, asks of its antecedent.
    number: str = ""
    incumbent: int = -1  # the head that a host parser chose
    why_alone: str = ""  # if there is only one candidate, what left it so
    # The PPs that come straight after this one, each as if those before it had closed no head.
    following: tuple[Enquiry, ...] = ()

    def roles(self, candidate: Candidate) -> tuple[Phrase, Phrase]:
        """Return the phrase that has the candidate's slot, and the one that fills it."""
        if self.kind == "relative" and not self.phrase.nominal:
            return (candidate.gaps[0].head if candidate.gaps else self.phrase), candidate.head
        return candidate.head, self.phrase

    def agrees(self, candidate: Candidate) -> bool | None:
        """Whether a noun has the number that the relative clause demands of its antecedent.

        None if either side shows no number. A conjunct may be meant alone or with the others.
        """
        conjoined = candidate.relation == "conj" or "conj" in candidate.filled
        if not self.number or candidate.head.kind != "noun" or conjoined:
            return None
        return candidate.head.plural == (self.number == "plural")

    def describe(self, candidate: Candidate) -> str:
        """Return a candidate in a few words: *pizza*, or *object of gave*."""
        if self.kind in ("particle", "adverb"):
            joint = "after" if candidate.relation in (PREPOSITION, ADVERB) else "of"
            return f"{candidate.relation} {joint} {candidate.text}"
        return describe_gap(candidate) if self.kind == "gap" else candidate.text


def describe_gap(place: Candidate) -> str:
    """Return the place of a gap in a few words: *object of gave*."""
    if place.flag == NO_GAP:
        return "no gap"
    if place.is_bare_preposition:
        return f"be {place.flag} _"
    role = _ROLES.get(place.relation.partition(":")[0])
    if role or place.flag == ADJUNCT:
        predicate = "the predicate " if "cop" in place.filled else ""
        return f"{role or 'adjunct'} of {predicate}{place.text}"
    return f"{place.text} {place.flag} _"
