"""A reading's words and decisions as RDF.

They say how the sentence was parsed, and nothing of the world.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterator

from sed.desk.decision import DecisionData, Evidence, Rating
from sed.output import conllu
from sed.output.data import ReadingData
from sed.rdf.terms import LABEL, RDF, SAID, SED, TYPE, WORD, Term, Triple, literal, number
from sed.syntax.words import Word, senses_of


def records(reading: ReadingData) -> Iterator[Triple]:
    """Yield the triples of a reading. Its IRI is a hash of its place, its tree and its reasons."""
    summaries = [decision.summary() for decision in reading.decisions]
    outcome = reading.words[0].start, conllu.render(reading), summaries
    node = SAID + "r" + hashlib.sha256(ascii(outcome).encode()).hexdigest()[:12]
    yield node, TYPE, SED + "Reading"
    yield node, SED + "text", literal(reading.text)
    for word in reading.words:
        yield from _word(word, node)
    for at, decision in enumerate(reading.decisions):
        yield node, SED + "decision", f"{node}-d{at}"
        yield from _decision(decision, f"{node}-d{at}", node)


def _word(word: Word, reading: Term) -> Iterator[Triple]:
    """Yield a word's columns, its best sense and its governor."""
    token = f"{reading}-{word.index}"
    yield reading, SED + "word", token
    yield from _said(
        token,
        position=number(word.index),
        form=literal(word.form),
        lemma=literal(word.lemma),
        upos=literal(word.upos),
        xpos=literal(word.xpos),
        relation=literal(word.deprel),
    )
    if senses := senses_of(word):
        yield token, SED + "sense", senses[0]
    if word.head is not None:
        yield token, SED + "governor", f"{reading}-{word.head}"


def _decision(decision: DecisionData, node: Term, reading: Term) -> Iterator[Triple]:
    """Yield a decision with its candidates, their ratings and their evidence."""
    yield node, TYPE, SED + "Decision"
    yield from _said(
        node,
        kind=literal(decision.kind),
        text=literal(decision.enquiry.text),
        at=f"{reading}-{decision.word}",
        rule=literal(decision.rule),
        reason=literal(decision.reason),
        confidence=number(decision.confidence),
        choice=f"{node}c{decision.candidates.index(decision.choice)}",
    )
    for at, candidate in enumerate(decision.candidates):
        own = f"{node}c{at}"
        yield node, SED + "candidate", own
        yield from _said(
            own,
            text=literal(decision.describe(candidate)),
            at=f"{reading}-{candidate.word}",
            lexeme=WORD + decision.enquiry.roles(candidate)[0].key,
            marker=literal(candidate.flag),
        )
        for rating in decision.ratings:
            if rating.candidate == candidate:
                yield from _rating(rating, own)
    for at, item in enumerate(decision.evidence):
        about = f"{node}c{decision.candidates.index(item.candidate)}"
        yield from _evidence(item, f"{node}e{at}", about)


def _rating(rating: Rating, candidate: Term) -> Iterator[Triple]:
    """Yield a candidate's total, and a node for each contribution."""
    yield candidate, SED + "rating", number(rating.total)
    for name, value in rating.contributions.items():
        part = f"{candidate}-{name}"
        yield candidate, SED + "contribution", part
        yield part, LABEL, literal(name)
        yield part, RDF + "value", number(value)


def _evidence(item: Evidence, node: Term, candidate: Term) -> Iterator[Triple]:
    """Yield one piece of evidence about a candidate."""
    yield candidate, SED + "evidence", node
    yield from _said(
        node,
        matches=number(item.matches),
        test=literal(item.test),
        text=literal(item.pattern.english()),
        query=literal(item.query),
    )


def _said(subject: Term, **values: Term) -> Iterator[Triple]:
    """Yield a triple for each keyword, which names a property in the ``sed:`` namespace."""
    return ((subject, SED + name, value) for name, value in values.items())
