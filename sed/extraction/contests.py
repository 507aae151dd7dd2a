"""Ranking the candidates for each value against one another, and against its being in no fact."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from sed.extraction.candidates import CandidateFact, Candidates
from sed.extraction.currency import obstacle_to
from sed.extraction.participants import Participant
from sed.extraction.properties import properties_of
from sed.extraction.statement import Claim, Statement
from sed.extraction.triggers import UNSAID, Kind
from sed.extraction.weights import score
from sed.logic.form import APPOSITIVE, IS, ROOT, Category
from sed.rdf.datatypes import Scale
from sed.rdf.labels import normalised
from sed.rdf.terms import Triple

_FLOOR = -3.0  # the log odds below which no subject could save a route; set by hand
_OWN = (Kind.VERB, Kind.NOUN_FOR, Kind.NOUN_HAD)  # the triggers that may each give a fact


def ranked_claims(statement: Statement) -> Iterator[Claim]:
    """Yield the likeliest claim of each contest, with the chance that the sentence makes it."""
    for y, candidates in contests(statement, _FLOOR):
        odds = [math.exp(score(each.features)) for each in candidates]
        pooled: dict[Triple, float] = defaultdict(float)
        for each, own in zip(candidates, odds, strict=True):
            pooled[each.triple] += own
        ranks = [(pooled[each.triple], own) for each, own in zip(candidates, odds, strict=True)]
        best = candidates[ranks.index(max(ranks))]
        yield from _claims(statement, y, best, pooled[best.triple] / (1 + sum(odds)))


def contests(
    statement: Statement, floor: float = -math.inf
) -> Iterator[tuple[Participant, list[CandidateFact]]]:
    """Yield each possible value with some candidates, of which at most one is taken to be meant.

    A value with two verbs has a contest for each: *written and directed by Ann Lee*. Where some
    candidates are plainly said, the rest are left out.
    """
    candidates = Candidates(statement, floor)
    for y in (*statement.arguments, *_texts(statement)):
        own: dict[int, list[CandidateFact]] = defaultdict(list)
        shared = []
        for each in candidates.of(y):
            trigger = each.route.trigger
            if trigger and trigger.kind in _OWN and not (trigger.beyond or trigger.rival):
                own[trigger.at].append(each)
            else:
                shared.append(each)
        for group in [*own.values()] or [[]] * bool(shared):
            plain = [each for each in group or shared if each.is_plain]
            yield y, plain or [*group, *shared]


def _texts(statement: Statement) -> Iterator[Participant]:
    """Yield the words that could be a value which the graph keeps as text: *its colour is red*."""
    world = statement.world
    for part in statement.form.parts if properties_of(world).on_scale[Scale.TEXT] else ():
        common = part.category in (Category.ADJECTIVE, Category.NOUN) and not part.quantifier
        bare = part.category is Category.NAME or (
            common and part.role in (ROOT, IS, APPOSITIVE, "of")
        )
        if not statement.at(part.word) and (bare or world.names.values(normalised(part.text))):
            yield Participant(part.word, part.span, text=part.text)


def _claims(
    statement: Statement, y: Participant, best: CandidateFact, confidence: float
) -> Iterator[Claim]:
    """Yield a candidate's claim, for its subject and for each that is conjoined to that."""
    trigger, wording = best.route.trigger, best.route.wording
    cues = (statement.form.parts[trigger.at].word,) if trigger else ()
    subject, name, value = best.triple
    reason, obstacle = _reason(statement, best), obstacle_to(statement, y, best)
    for x in _with_conjuncts(statement, best.x, y):
        triple = (x.term, name, value) if subject == best.x.term else (subject, name, x.term)
        sure = confidence * x.certainty * y.certainty
        yield Claim(triple, x, y, cues, sure, reason, wording.basis if wording else None, obstacle)


def _with_conjuncts(statement: Statement, x: Participant, y: Participant) -> Sequence[Participant]:
    """Return a subject with all that its words, and those in a list with them, stand for."""
    if x.word < 0:
        return [x]
    parts, run = statement.form.parts, [statement.place(x)]
    for at, part in enumerate(parts):
        if part.follows in run and part.role == parts[run[0]].role:
            run.append(at)
    own = (each for at in run for each in statement.at(parts[at].word))
    found = [each for each in own if each.term and each.concept == x.concept]
    return [x] if y in found or x not in found else found


def _reason(statement: Statement, candidate: CandidateFact) -> str:
    profile, trigger, wording, *_ = candidate.route
    name = statement.written(profile.iri)
    if trigger is None:
        return f"No word says {name}, but it takes just such a value."
    if wording is None:
        return f'"{statement.form.parts[trigger.at].text}" is like a word in the name of {name}.'
    standing = f", for which {trigger.kind} stands" if trigger.kind in UNSAID else ""
    if trigger.rival:
        standing = ", though the tree has the phrase on a noun below that verb"
    return f"{name} is said as {wording}{standing}."
