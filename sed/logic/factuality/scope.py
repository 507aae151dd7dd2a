"""Which events and entities are not facts, and why: how far each reason reaches in a tree.

Where the words leave doubt, this errs towards "no fact".
"""

from __future__ import annotations

from typing import NamedTuple

from sed.logic.factuality import reasons
from sed.logic.factuality.constructions import (
    clause_above,
    conditionals,
    first_conjunct,
    first_verb,
    has_subject,
    is_finite,
    is_predicate,
    is_set_off,
    markers,
    modals,
)
from sed.logic.factuality.reasons import COMMANDED, HYPOTHETICAL, NEGATED, QUESTIONED, REPORTED
from sed.rdf.shipped import word_list
from sed.syntax.words import Outline, Word

__all__ = [
    "COMMANDED",
    "FACT",
    "HYPOTHETICAL",
    "NEGATED",
    "QUESTIONED",
    "REPORTED",
    "Status",
    "is_presupposed",
    "statuses",
]

Status = frozenset[str]
FACT: Status = frozenset()

_FUNCTIONAL = frozenset({"case", "cc", "det", "mark", "punct"})


class _Scope(NamedTuple):
    """The reasons that a word passes down.

    Attributes:
        narrow: All of them. They reach its arguments and its complements.
        wide: Those that also reach what is asserted beside it. A question, a report and a condition
            do. The word's own negation, modal or command does not.
    """

    narrow: Status = FACT
    wide: Status = FACT


def statuses(outline: Outline) -> dict[int, Status]:
    """Return, for each word, the reasons why what it speaks of is no fact.

    A copular predicate has its clause's. A name or a definite noun phrase has none, unless it is a
    predicate or is said to take no part: *for Lumo, not Acme*.
    """
    found: dict[int, Status] = {}
    scopes: dict[int | None, _Scope] = {None: _Scope()}
    conditional = conditionals(outline)
    for word in outline.downwards:
        if word.deprel in _FUNCTIONAL and not outline.dependents(word):  # which speaks of nothing
            found[word.index] = scopes[word.head].narrow
            continue
        own: set[str] = set()  # not passed down
        predicate = is_predicate(outline, word)
        if outline.is_clause(word):
            scope = _of_clause(outline, word, scopes, conditional=word.index in conditional)
        elif word.head is not None and not predicate and is_presupposed(outline, word):
            scope = _Scope()
            if reasons.is_excluded(outline, word):
                own.add(NEGATED)
        else:
            scope = _of_phrase(outline, word, scopes[word.head])
        if predicate or first_conjunct(outline, word).deprel == "appos":
            own.update(reasons.of_adjectives(outline, word))
        scopes[word.index], found[word.index] = scope, scope.narrow | own
    return found


def is_presupposed(outline: Outline, word: Word) -> bool:
    """Whether a word heads a name or a definite noun phrase, which exists whatever is said."""
    if word.upos == "PROPN" or word.xpos in ("PRP", "PRP$") or outline.below(word, "nmod:poss"):
        return True
    determiners = outline.below(word, "det")
    return any(each.lemma in word_list("DefiniteDeterminers") for each in determiners)


def _of_phrase(outline: Outline, word: Word, above: _Scope) -> _Scope:
    """Return the scope of a word that is no clause, given its head's."""
    inherited = above.narrow
    if "but" in markers(outline, word, "cc", "case") and is_predicate(outline, word):
        inherited = inherited - {NEGATED} | above.wide  # not a poet but a cook
    own = frozenset(reasons.of_phrase(outline, word))
    return _Scope(inherited | own, above.wide | own)


def _of_clause(
    outline: Outline, clause: Word, scopes: dict[int | None, _Scope], *, conditional: bool
) -> _Scope:
    """Return the scope of a clause, given those of the words above it."""
    inherited = _inherited(outline, clause, scopes)
    wide = inherited if is_finite(outline, clause) else inherited & scopes[clause.head].wide
    wide = wide.union(reasons.of_whole_clause(outline, clause))
    if conditional:
        wide |= {HYPOTHETICAL}
    return _Scope(inherited.union(wide, reasons.of_predicate(outline, clause)), wide)


def _inherited(outline: Outline, clause: Word, scopes: dict[int | None, _Scope]) -> Status:
    """Return what a clause keeps of the reasons above it."""
    if clause.head is None:
        return FACT
    head, above = outline.words[clause.head], scopes[clause.head]
    if clause.deprel in ("conj", "parataxis"):
        # A clause is conjoined to a clause, even if the tree has it on that one's last noun.
        if clause.deprel == "conj" and not outline.is_clause(head):
            head = clause_above(outline, head) or head
        return _of_conjunct(outline, clause, head, scopes[head.index])
    if clause.deprel == "advcl":
        return _of_adverbial(outline, clause, head, above)
    if clause.deprel.startswith("acl") and _is_non_restrictive(outline, clause):
        return above.wide
    return above.narrow


def _of_conjunct(outline: Outline, clause: Word, head: Word, above: _Scope) -> Status:
    """Return what a conjoined or juxtaposed clause keeps: *she may stay, but he left*."""
    joint = markers(outline, clause, "cc")
    if not is_finite(outline, clause):
        return above.narrow
    kept = set(above.wide)
    if "but" not in joint:
        kept.update(reasons.of_adverbs(outline, head))
    if "and" in joint and COMMANDED in above.narrow:  # join us and you get a car
        kept.add(HYPOTHETICAL)
    if not has_subject(outline, clause):
        if "or" in markers(outline, head, "cc"):
            kept.add(HYPOTHETICAL)
        subjects = outline.below(head, "nsubj")
        if any(reasons.is_denied(outline, subject, "det", "cc") for subject in subjects):
            kept.add(NEGATED)
        if _may_be_within_report(outline, clause, head):
            kept.add(REPORTED)
    return frozenset(kept)


def _may_be_within_report(outline: Outline, clause: Word, head: Word) -> bool:
    """Whether a conjoined verb could as well go with its head's complement, which it follows."""
    reports = [
        each for each in outline.below(head, "ccomp") if head.index < each.index < clause.index
    ]
    tenses = {first_verb(outline, each).xpos for each in reports}
    return first_verb(outline, clause).xpos in tenses and not is_set_off(outline, clause)


def _of_adverbial(outline: Outline, clause: Word, head: Word, above: _Scope) -> Status:
    """Return what an adverbial clause keeps."""
    if _is_background(outline, clause, head, above):
        # What opens a sentence is outside even its condition: *born here, she may stay if ...*
        opens = head.head is None and not any(
            each.index < clause.index for each in outline.below(head, "advcl", "mark", "obl")
        )
        return above.wide - {HYPOTHETICAL} if opens and clause.index < head.index else above.wide
    anterior = markers(outline, clause, "mark") & word_list("AnteriorMarkers")
    if anterior or is_finite(outline, clause):
        return above.narrow - {NEGATED} | above.wide
    return above.narrow


def _is_background(outline: Outline, clause: Word, head: Word, above: _Scope) -> bool:
    """Whether an adverbial clause is taken for granted, though its head may not come about."""
    opening, verb = markers(outline, clause, "mark"), first_verb(outline, clause)
    apart = clause.index < head.index or is_set_off(outline, clause)
    if opening & word_list("SimultaneousMarkers"):
        if not is_finite(outline, clause) and verb.xpos != "VBN":
            return False
        pending = COMMANDED in above.narrow or modals(outline, head) & word_list("FutureModals")
        return apart or not pending
    if opening & word_list("BackgroundMarkers"):
        return True
    if modals(outline, head) & word_list("RemoteModals") and not _is_perfect(verb):
        return False
    if is_finite(outline, clause):
        return verb.xpos == "VBD" or (apart and opening == {"as"})
    if _is_perfect(verb):
        return not opening or not modals(outline, head)
    participle = verb.xpos in ("VBN", "VBG") and not opening
    return participle and clause.index < head.index and COMMANDED not in above.narrow


def _is_perfect(verb: Word) -> bool:
    """Whether a clause's first verb is the auxiliary *having*."""
    return verb.xpos == "VBG" and verb.deprel == "aux"


def _is_non_restrictive(outline: Outline, clause: Word) -> bool:
    """Whether a relative clause or a participle is an aside about its noun."""
    said = is_finite(outline, clause) or clause.xpos == "VBN"
    return said and is_set_off(outline, clause)
