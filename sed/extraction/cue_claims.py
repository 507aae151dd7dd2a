"""The facts that learned cues find, where a sentence says a property in no one phrase.

Each thing or quantity is taken as a possible object. Its options are each possible subject with
each property, and being no object at all. An option's score is the sum of its cues' weights.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from sed.extraction.cues import GOES_WITH, CuedObject, Pairing, candidates_of, is_asserted
from sed.extraction.participants import Participant
from sed.extraction.statement import Claim, Statement
from sed.grounding.literals import literal_for
from sed.rdf.paths import Path
from sed.rdf.terms import Term
from sed.schema.wording.learned import Learned
from sed.schema.world import World


def cued_claims(statement: Statement) -> Iterator[Claim]:
    """Yield the likeliest claim about each possible object of a sentence, with its probability."""
    world, learned = statement.world, statement.world.wordings.learned
    for candidate in candidates_of(statement):
        y, cues, _ = candidate
        pairing, name, probability = _likeliest(learned, candidate)
        value = literal_for(world, name, y.quantity) if y.quantity else y.term
        if (
            not value
            or not is_asserted(statement, y, pairing)
            or not _suits(world, pairing.x, name, y)
        ):
            continue
        governing = [cue for cue in cues if cue.startswith(GOES_WITH)]
        if governing and not learned.strongest(name, governing):
            continue  # these words were never seen to say it, however likely such a fact is
        strongest = learned.strongest(name, [*cues, *pairing.cues])
        best = " and ".join(f'"{cue}" (seen {seen:,} times)' for cue, seen in strongest)
        reason = f"The learned cues favour {statement.written(name)}, most of all {best}."
        words = tuple(word.index for word in pairing.path)
        for x in _with_conjuncts(statement, pairing.x, y):
            yield Claim((x.term, name, value), x, y, words, probability, reason, None)


def _likeliest(learned: Learned, candidate: CuedObject) -> tuple[Pairing, Term, float]:
    """Return an object's likeliest subject and property, and their probability."""
    _, cues, pairings = candidate
    scores = np.array([learned.scores([*cues, *each.cues], each.general) for each in pairings])
    top = max(scores.max(), 0)  # being no object scores 0
    odds = np.exp(scores - top)
    shares = odds / (odds.sum() + np.exp(-top))
    # One thing may be mentioned twice, and either mention will do. Its best one is returned.
    same = np.array([[one.x.term == other.x.term for other in pairings] for one in pairings])
    pooled = same @ shares
    first, column = np.unravel_index(pooled.argmax(), pooled.shape)
    row = (shares[:, column] * same[first]).argmax()
    return pairings[row], learned.properties[column], float(pooled[row, column])


def _suits(world: World, x: Participant, name: Term, y: Participant) -> bool:
    """Whether nothing in the graph is against two participants being joined by a property."""
    path, fit = Path((name,)), world.signatures.fit
    return bool(fit(x.description, path) and (not y.term or fit(y.description, path.reversed)))


def _with_conjuncts(statement: Statement, x: Participant, y: Participant) -> list[Participant]:
    """Return a subject with those that are conjoined to it, unless the object is one of them."""
    if x.word < 0:
        return [x]
    first = statement.outline.conjoined_to(statement.outline.words[x.word])
    conjuncts = first, *statement.outline.below(first, "conj")
    found = [each for word in conjuncts for each in statement.at(word.index) if each.term]
    return found if first.deprel.startswith("nsubj") and x in found and y not in found else [x]
