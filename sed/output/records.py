"""A reading's words and decisions as RDF. They say how the sentence was parsed, and nothing of the world."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator

from sed.desk.decision import DecisionData
from sed.knowledge.terms import LABEL, RDF, SAID, SED, TYPE, WORD, Term, Triple, literal, number
from sed.output import conllu
from sed.semantics.reading import ReadingData
from sed.semantics.words import senses_of


def records(reading: ReadingData) -> Iterator[Triple]:
    outcome = (
        reading.words[0].start,
        conllu.render(reading),
        [decision.summary() for decision in reading.decisions],
    )
    node = SAID + "r" + hashlib.sha256(ascii(outcome).encode()).hexdigest()[:12]
    yield node, TYPE, SED + "Reading"
    yield from _said(node, text=literal(reading.text))
    for word in reading.words:
        token = f"{node}-{word.index}"
        yield node, SED + "word", token
        texts = {
            "form": word.form,
            "lemma": word.lemma,
            "upos": word.upos,
            "xpos": word.xpos,
            "relation": word.deprel,
        }
        yield from _said(
            token,
            position=number(word.index),
            **{name: literal(text) for name, text in texts.items()},
        )
        yield from ((token, SED + "sense", sense) for sense in senses_of(word)[:1])
        if word.head is not None:
            yield from _said(token, governor=f"{node}-{word.head}")
    for at, decision in enumerate(reading.decisions):
        yield node, SED + "decision", f"{node}-d{at}"
        yield from _decision(decision, f"{node}-d{at}", node)


def _decision(decision: DecisionData, node: Term, reading: Term) -> Iterator[Triple]:
    yield node, TYPE, SED + "DecisionData"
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
        for rating in (rating for rating in decision.ratings if rating.candidate == candidate):
            yield from _said(own, rating=number(rating.total))
            for name, value in rating.contributions.items():
                part = f"{own}-{name}"
                yield from (
                    (own, SED + "contribution", part),
                    (part, LABEL, literal(name)),
                    (part, RDF + "value", number(value)),
                )
    for at, item in enumerate(decision.evidence):
        yield (
            f"{node}c{decision.candidates.index(item.candidate)}",
            SED + "evidence",
            f"{node}e{at}",
        )
        texts = {"test": item.test, "text": item.pattern.english(), "query": item.query}
        yield from _said(
            f"{node}e{at}",
            matches=number(item.matches),
            **{k: literal(v) for k, v in texts.items()},
        )


def _said(subject: Term, **values: Term) -> Iterator[Triple]:
    return ((subject, SED + name, value) for name, value in values.items())
