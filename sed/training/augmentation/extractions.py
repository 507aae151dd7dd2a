"""A treebank's clauses with one noun phrase taken out, from which clauses with gaps are made."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from sed.training.augmentation.splicing import OUTSIDE, phrase, respelt, uncapitalised
from sed.training.treebank import Gold, GoldWord, dependents

LONGEST_CLAUSE = 12
DONOR = 1000  # added to the indices of a donor's words, to keep them apart from the host's
NEW = 2 * DONOR  # the indices of words that neither sentence had

_STRANDABLE = {"about", "at", "for", "from", "into", "of", "on", "to", "with"}


class Extraction(NamedTuple):
    clause: list[GoldWord]  # without the noun phrase
    verb: GoldWord
    noun: GoldWord
    preposition: GoldWord | None
    role: str = "acl:relcl"


def moved(
    words: list[GoldWord], extraction: Extraction, host: int, role: str, filler: int | None
) -> list[GoldWord]:
    """A donor's clause as a dependent of a host. Its preposition goes with the filler, or stands alone."""
    clause = []
    for word in words:
        head, relation = word.head + DONOR, word.relation
        if word is extraction.verb:
            head, relation = host, role
        elif word is extraction.preposition:
            head, relation = (
                (extraction.noun.head + DONOR, "obl") if filler is None else (filler, "case")
            )
        clause.append(
            replace(word, index=word.index + DONOR, head=head, relation=relation, enhanced=())
        )
    return [respelt(clause[0], uncapitalised(clause[0])), *clause[1:]]


def objects(sentence: Gold) -> Iterator[Extraction]:
    """Of a verb, or of a preposition that is left stranded."""
    below = dependents(sentence)
    for verb, _, clause in _clauses(sentence, below):
        for noun in _extractable(verb, below) if verb.upos == "VERB" else ():
            cases = [child for child in below[noun.index] if child.relation == "case"]
            gone = [word for word in phrase(noun, below) if word not in cases]
            rest = [word for word in clause if word not in gone]
            if (
                noun in clause
                and len(cases) == (noun.relation == "obl")
                and len(rest) <= LONGEST_CLAUSE
            ):
                yield Extraction(rest, verb, noun, cases[0] if cases else None)


def subjects(sentence: Gold) -> Iterator[Extraction]:
    below = dependents(sentence)
    for verb, subject, clause in _clauses(sentence, below):
        rest = [word for word in clause if word not in phrase(subject, below)]
        tensed = (
            rest[0].xpos in ("VBD", "VBZ", "MD")
            and rest[0].form != "were"
            and not rest[0].token.joined
        )
        if (
            subject.xpos == "NN"
            and verb.upos in ("VERB", "ADJ")
            and tensed
            and len(rest) <= LONGEST_CLAUSE // 2
        ):
            yield Extraction(rest, verb, subject, None)


def predicates(sentence: Gold) -> Iterator[Extraction]:
    """From *the key is in a box*: *the key is in*, whose head is the preposition."""
    below = dependents(sentence)
    for noun, _, clause in _clauses(sentence, below):
        cases = [child for child in below[noun.index] if child.relation == "case"]
        if (
            noun.upos == "NOUN"
            and len(cases) == 1
            and cases[0].lemma in {*_STRANDABLE, "in", "like"}
        ):
            (head,) = cases
            rest = [
                replace(w, head=head.index) if w.head == noun.index else w
                for w in clause
                if w.index < head.index
            ]
            if rest and rest[-1].relation == "cop" and len(rest) <= LONGEST_CLAUSE // 2:
                yield Extraction(
                    [*rest, head], head, replace(noun, head=head.index, relation="obl"), None
                )


def _clauses(
    sentence: Gold, below: list[Gold]
) -> Iterator[tuple[GoldWord, GoldWord, list[GoldWord]]]:
    """The head, the subject and the words of each plain statement."""
    for head in sentence:
        for subject in [
            child for child in below[head.index] if child.relation in ("nsubj", "nsubj:pass")
        ][:1]:
            start = phrase(subject, below)[0].index
            kept = [
                child
                for child in below[head.index]
                if child.relation not in OUTSIDE and child.index >= start
            ]
            words = sorted(
                [head, *(word for child in kept for word in phrase(child, below))],
                key=lambda w: w.index,
            )
            if not any(w.xpos[0] == "W" or w.upos == "PUNCT" for w in words) and not _is_inverted(
                head, start, below
            ):
                yield head, subject, words


def participles(sentence: Gold) -> Iterator[Extraction]:
    below = dependents(sentence)
    for verb in sentence:
        subject = {"VBN": "nsubj:pass", "VBG": "nsubj"}.get(verb.xpos)
        nouns = [
            child
            for child in below[verb.index]
            if child.relation == subject and child.upos == "NOUN"
        ]
        nouns += [sentence[verb.head]] * (verb.relation == "acl" and bool(subject))
        after = [
            child
            for child in below[verb.index]
            if child.index > verb.index and child.relation not in OUTSIDE
        ]
        clause = [verb, *(word for child in after for word in phrase(child, below))]
        if (
            nouns
            and 2 < len(clause) <= LONGEST_CLAUSE
            and all(word.upos != "PUNCT" for word in clause)
        ):
            yield Extraction(
                sorted(clause, key=lambda word: word.index), verb, nouns[0], None, "acl"
            )


def _is_inverted(verb: GoldWord, start: int, below: list[Gold]) -> bool:
    return verb.index < start or any(
        c.relation.startswith("aux") and c.index < start for c in below[verb.index]
    )


def _extractable(verb: GoldWord, below: list[Gold]) -> Iterator[GoldWord]:
    for child in below[verb.index]:
        if child.index > verb.index and child.upos == "NOUN" and child.relation in ("obj", "obl"):
            prepositions = [word.lemma for word in below[child.index] if word.relation == "case"]
            if set(prepositions) <= _STRANDABLE:
                yield child
        elif child.relation in ("xcomp", "ccomp") and all(
            word.lemma != "that" for word in below[child.index]
        ):
            yield from _extractable(child, below)
