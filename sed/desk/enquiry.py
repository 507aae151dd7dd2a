"""What the desk is asked. Words are named by their index in the sentence."""

from __future__ import annotations

from typing import NamedTuple

from sed.knowledge.terms import Term

NOMINALS = frozenset({"noun", "name", "pronoun", "number"})
ADJUNCT = "ADJUNCT"  # the flag of a gap that no word marks: the day we met


class Phrase(NamedTuple):
    word: int  # its head
    text: str  # the head, as written
    key: str  # the head's lemma and part of speech, as counted exemplars name it
    kind: str  # noun, name, pronoun, number, verb, adjective, adverb or other
    tag: str
    senses: tuple[Term, ...]
    determiner: str = "none"  # or definite, or indefinite
    modifiers: tuple[str, ...] = ()
    cases: tuple[tuple[str, Phrase], ...] = ()  # what it already holds, each under its flag

    @property
    def nominal(self) -> bool:
        return self.kind in NOMINALS

    @property
    def plural(self) -> bool:
        return self.tag in ("NNS", "NNPS")


class Candidate(NamedTuple):
    """One way to settle an enquiry: a head to attach to, or the place of a gap."""

    head: Phrase
    flag: str  # the preposition or pseudo-preposition that would join the two
    relation: str = ""  # for a PP, the head's own relation; for a gap, the one that it would have
    parent: int = -1  # the word that the head depends on
    distance: int = 0  # in words to a PP; in clauses down to a gap
    punctuation: str = ""  # the marks in between
    filled: tuple[str, ...] = ()  # the flags and relations that the head already has

    @property
    def word(self) -> int:
        return self.head.word

    @property
    def text(self) -> str:
        return self.head.text

    def __repr__(self) -> str:
        return f"<Candidate {self.text!r} ({self.word}) {self.flag}>"


class Enquiry(NamedTuple):
    kind: str  # pp or gap
    text: str  # the words in question
    phrase: Phrase  # the object of the preposition, or what fills the gap
    candidates: tuple[Candidate, ...]  # in the order of the sentence
    marker: int = -1  # the preposition or the wh-word
    later: tuple[str, ...] = ()  # the flags that the rest of the clause could still supply
    clause: int = -1  # the head of a gap's clause
    opener: str = ""  # the wh-word of a gap's clause, if it has one
    restrictive: bool = False  # whether a gap's clause picks out its antecedent
