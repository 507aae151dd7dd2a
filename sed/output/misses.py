"""Saying why a sentence gave no fact: what was found in it, and what was lacking."""

from __future__ import annotations

from collections.abc import Iterator

from sed.extraction.extractor import claims_of
from sed.extraction.participants import Participant
from sed.extraction.statement import Statement
from sed.logic.form import Category
from sed.output.facts import triple_text
from sed.rdf.terms import Term
from sed.schema.wording.phrasings import ADJECTIVE, HAVE, NOUN, VERB, Basis

# Both are set by hand.
_SHOWN = 3  # claims, or properties of one word
_FAINT = 0.1  # the confidence below which a claim is not worth showing

_PARTS = {Category.VERB: VERB, Category.NOUN: NOUN, Category.ADJECTIVE: ADJECTIVE}


def miss_of(statement: Statement, threshold: float) -> Iterator[str]:
    """Yield the lines that explain a sentence with no fact. The world's lock must be held."""
    tree = statement.reading.derivation.tree
    found = [_shown(statement, each) for each in statement.participants]
    unknown = [
        tree.text(each[0], each[-1]) for each in statement.names if not any(map(statement.at, each))
    ]
    relations = [*_relations(statement)]
    yield f"Names and values: {'; '.join(found) or 'none'}."
    if unknown:
        yield f"Not in the graph: {'; '.join(unknown)}."
    yield f"Relations: {'; '.join(relations) or 'none'}."
    claims = [each for each in claims_of(statement) if each.confidence >= _FAINT]
    for claim in claims[:_SHOWN]:
        triple = triple_text(claim.triple, statement.world.dialect.prefixes)
        doubt = f"its confidence is {claim.confidence:.0%}, and the threshold is {threshold:.0%}."
        if claim.confidence >= threshold:
            doubt = "its date could be read in two ways."
        yield f"Not {triple}: {claim.obstacle or doubt}"
    if not claims:
        yield f"Lacking: {_lack(statement, bool(unknown), bool(relations))}."


def _shown(statement: Statement, one: Participant) -> str:
    text = statement.reading.derivation.tree.text(one.words[0], one.words[-1])
    return f"{text} ({statement.written(one.term)})" if one.term else text


def _relations(statement: Statement) -> Iterator[str]:
    """Yield each content word that is in some wording, with its properties."""
    wordings = statement.world.wordings
    for part in sorted(statement.form.parts, key=lambda each: each.word):
        if part.category in _PARTS and part.lemma != HAVE.word:
            own = wordings.of(part.lemma, _PARTS[part.category])
            firm = (
                each
                for each in sorted(own, key=lambda each: each.basis)
                if each.basis <= Basis.IMPLIED
            )
            names: list[Term] = [*dict.fromkeys(each.path.properties[0] for each in firm)]
            if names:
                yield f"{part.text} ({', '.join(map(statement.written, names[:_SHOWN]))})"


def _lack(statement: Statement, unknown: bool, related: bool) -> str:
    things = sum(bool(each.term) for each in statement.participants)
    if not things or len(statement.participants) < 2:
        remedy = "; --new-things lets a new name be one" if unknown else ""
        return f"a {'second thing or a value' if things else 'thing of the graph'}{remedy}"
    if not related:
        return "a word for a property; sed:phrase gives a property one"
    return "a subject and a value that those words join, and that suit their property"
