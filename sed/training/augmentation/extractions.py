"""A treebank's clauses with one noun phrase taken out, from which clauses with gaps are made."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from sed.training.augmentation.splicing import (
    OUTSIDE,
    partial_phrase,
    phrase,
    respelt,
    uncapitalised,
)
from sed.training.treebank import Gold, GoldWord, dependents

LONGEST_CLAUSE = 12  # words; set by hand
DONOR = 1000  # added to the indices of a donor's words, to keep them apart from the host's
NEW = 2 * DONOR  # the indices of words that neither sentence had

_STRANDABLE = {"about", "at", "for", "from", "into", "of", "on", "to", "with"}


class Extraction(NamedTuple):
    """A clause with a gap, and the noun that was taken out of it."""

    clause: list[GoldWord]  # without the noun phrase
    verb: GoldWord  # the clause's head
    noun: GoldWord
    preposition: GoldWord | None  # the noun's, which stays in the clause
    role: str = "acl:relcl"  # the clause's relation to a noun that it is grafted on


def moved(
    words: list[GoldWord], extraction: Extraction, host: int, role: str, filler: int | None
) -> list[GoldWord]:
    """Return a donor's clause as a dependent of a word in another sentence.

    Args:
        words: The words of the clause to keep.
        extraction: Where they come from.
        host: The index of the clause's new head.
        role: Its relation to that head.
        filler: The index of the word that fills the gap, on which a stranded preposition depends.
            With no filler, the preposition stands in for its object.
    """
    clause = []
    for word in words:
        if word is extraction.verb:
            head, relation = host, role
        elif word is not extraction.preposition:
            head, relation = word.head + DONOR, word.relation
        elif filler is None:
            head, relation = extraction.noun.head + DONOR, "obl"
        else:
            head, relation = filler, "case"
        index = word.index + DONOR
        clause.append(replace(word, index=index, head=head, relation=relation, enhanced=()))
    return [respelt(clause[0], uncapitalised(clause[0])), *clause[1:]]


def objects(sentence: Gold) -> Iterator[Extraction]:
    """Yield clauses less the object of a verb, or of a preposition that is left stranded."""
    below = dependents(sentence)
    for verb, _, clause in _clauses(sentence, below):
        if verb.upos != "VERB":
            continue
        for noun in _extractable(verb, below):
            cases = _dependents_by(noun, below, "case")
            gone = [word for word in phrase(noun, below) if word not in cases]
            rest = [word for word in clause if word not in gone]
            expected_cases = 1 if noun.relation == "obl" else 0
            if noun in clause and len(cases) == expected_cases and len(rest) <= LONGEST_CLAUSE:
                yield Extraction(rest, verb, noun, cases[0] if cases else None)


def subjects(sentence: Gold) -> Iterator[Extraction]:
    """Yield short clauses less their singular subject: from *a noise woke us*, *woke us*."""
    below = dependents(sentence)
    for verb, subject, clause in _clauses(sentence, below):
        if subject.xpos != "NN" or verb.upos not in ("VERB", "ADJ"):
            continue
        rest = [word for word in clause if word not in phrase(subject, below)]
        first = rest[0]
        agrees = first.xpos in ("VBD", "VBZ", "MD") and first.form != "were"
        if agrees and not first.token.joined and len(rest) <= LONGEST_CLAUSE // 2:
            yield Extraction(rest, verb, subject, None)


def predicates(sentence: Gold) -> Iterator[Extraction]:
    """Yield short copular clauses less the object of their preposition.

    From *the key is in a box* comes *the key is in*, whose head is the preposition.
    """
    below = dependents(sentence)
    for noun, _, clause in _clauses(sentence, below):
        cases = _dependents_by(noun, below, "case")
        if noun.upos != "NOUN" or len(cases) != 1:
            continue
        (head,) = cases
        if head.lemma not in {*_STRANDABLE, "in", "like"}:
            continue
        rest = [
            replace(word, head=head.index) if word.head == noun.index else word
            for word in clause
            if word.index < head.index
        ]
        whole = all(word.head <= head.index for word in rest)  # an arc may cross the preposition
        if rest and whole and rest[-1].relation == "cop" and len(rest) <= LONGEST_CLAUSE // 2:
            extracted = replace(noun, head=head.index, relation="obl")
            yield Extraction([*rest, head], head, extracted, None)


def participles(sentence: Gold) -> Iterator[Extraction]:
    """Yield each participle with what follows it, and the noun that it is said of."""
    below = dependents(sentence)
    for verb in sentence:
        subject = {"VBN": "nsubj:pass", "VBG": "nsubj"}.get(verb.xpos)
        if not subject:
            continue
        nouns = [noun for noun in _dependents_by(verb, below, subject) if noun.upos == "NOUN"]
        if verb.relation == "acl":
            nouns.append(sentence[verb.head])
        after = [child for child in below[verb.index] if child.index > verb.index]
        kept = [child for child in after if child.relation not in OUTSIDE]
        clause = partial_phrase(verb, kept, below)
        punctuated = any(word.upos == "PUNCT" for word in clause)
        if nouns and 2 < len(clause) <= LONGEST_CLAUSE and not punctuated:
            yield Extraction(clause, verb, nouns[0], None, "acl")


def _clauses(sentence: Gold, below: list[Gold]) -> Iterator[tuple[GoldWord, GoldWord, Gold]]:
    """Yield the head, the subject and the words of each plain statement."""
    for head in sentence:
        own_subjects = _dependents_by(head, below, "nsubj", "nsubj:pass")
        if not own_subjects:
            continue
        subject = own_subjects[0]
        start = phrase(subject, below)[0].index
        inside = [child for child in below[head.index] if child.relation not in OUTSIDE]
        words = partial_phrase(head, [child for child in inside if child.index >= start], below)
        plain = not any(word.xpos[0] == "W" or word.upos == "PUNCT" for word in words)
        if plain and not _is_inverted(head, start, below):
            yield head, subject, words


def _is_inverted(verb: GoldWord, start: int, below: list[Gold]) -> bool:
    """Whether a verb or one of its auxiliaries comes before ``start``, where the subject begins."""
    auxiliaries = [child for child in below[verb.index] if child.relation.startswith("aux")]
    return any(word.index < start for word in (verb, *auxiliaries))


def _extractable(verb: GoldWord, below: list[Gold]) -> Iterator[GoldWord]:
    """Yield the nouns after a verb that could leave a gap, in its clause or in a complement."""
    for child in below[verb.index]:
        if child.index > verb.index and child.upos == "NOUN" and child.relation in ("obj", "obl"):
            if all(case.lemma in _STRANDABLE for case in _dependents_by(child, below, "case")):
                yield child
        elif child.relation in ("xcomp", "ccomp"):
            has_that = any(word.lemma == "that" for word in below[child.index])
            if not has_that:
                yield from _extractable(child, below)


def _dependents_by(head: GoldWord, below: list[Gold], *relations: str) -> list[GoldWord]:
    """Return a word's dependents by any of some relations."""
    return [child for child in below[head.index] if child.relation in relations]
