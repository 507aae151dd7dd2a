"""Which events and entities are not facts, and why. Where the words leave doubt, this errs towards "no fact"."""

from __future__ import annotations

from collections.abc import Iterator

from sed.knowledge.shipped import complements, word_list
from sed.knowledge.terms import word_key
from sed.lexicon.morphology import FINITE_TAGS
from sed.semantics.words import Outline, Word

NEGATED = "Negated"
QUESTIONED = "Questioned"
COMMANDED = "Commanded"
REPORTED = "Reported"
HYPOTHETICAL = "Hypothetical"

Status = frozenset[str]
FACT: Status = frozenset()


def statuses(outline: Outline) -> dict[int, Status]:
    """For each word, the reasons why what it speaks of is no fact. A copular predicate has its clause's."""
    found: dict[int, Status] = {}
    for word in outline.downwards:
        above = FACT if word.head is None else found[word.head]
        if outline.is_clause(word):
            found[word.index] = _inherited(outline, word, above).union(_own(outline, word))
        elif word.head is None:
            found[word.index] = frozenset(
                [QUESTIONED] * _asks(outline, word) + [NEGATED] * _is_denied(outline, word)
            )
        elif is_presupposed(outline, word):
            found[word.index] = FACT
        else:
            found[word.index] = above.union(
                [NEGATED] * _is_denied(outline, word),
                [HYPOTHETICAL] * _is_alternative(outline, word),
            )
    return found


def is_presupposed(outline: Outline, word: Word) -> bool:
    """A name or a definite noun phrase exists whatever is said of it."""
    definite = any(d.lemma in word_list("DefiniteDeterminers") for d in outline.below(word, "det"))
    return (
        definite
        or word.upos == "PROPN"
        or word.xpos in ("PRP", "PRP$")
        or bool(outline.below(word, "nmod:poss"))
    )


def _inherited(outline: Outline, clause: Word, above: Status) -> Status:
    """A negation does not reach a finite clause beside or under it: *she did not stay, and he left*."""
    verbs = [clause, *outline.below(clause, "aux", "cop")]
    if clause.deprel in ("conj", "advcl", "parataxis") and any(
        verb.xpos in FINITE_TAGS for verb in verbs
    ):
        return above - {NEGATED, COMMANDED}
    return above


def _own(outline: Outline, clause: Word) -> Iterator[str]:
    markers = {word.lemma.lower() for word in outline.below(clause, "mark", "advmod", "cc")}
    core = (clause, *outline.below(clause, "nsubj", "obj", "iobj", "advmod"))
    if markers & word_list("Negators") or any(
        _is_denied(outline, word, by=("det", "cc", "advmod")) for word in core
    ):
        yield NEGATED
    if clause.deprel in ("root", "parataxis"):
        if _asks(outline, clause):
            yield QUESTIONED
        elif _commands(outline, clause) and "to" not in markers:
            yield COMMANDED
    if _is_reported(outline, clause) or markers & word_list("HearsayMarkers"):
        yield REPORTED
    if _is_supposed(outline, clause) or "to" in markers or markers & word_list("Suppositions"):
        yield HYPOTHETICAL


def _commands(outline: Outline, clause: Word) -> bool:
    first = min([clause, *outline.below(clause, "aux", "cop")], key=lambda word: word.index)
    return first.xpos in ("VB", "VBP") and not outline.below(clause, "nsubj", "csubj", "expl")


def _is_reported(outline: Outline, clause: Word) -> bool:
    """A complement of a verb or a noun, or a clause with *according to* or *she said* beside it."""
    if clause.deprel in ("ccomp", "csubj", "csubj:pass") or (
        clause.deprel == "acl" and outline.below(clause, "nsubj")
    ):
        return True
    prepositions = {
        case.form.lower()
        for word in outline.below(clause, "obl")
        for case in outline.below(word, "case")
    }
    return bool(prepositions & word_list("HearsayMarkers")) or any(
        "ThatClause" in complements(word_key(aside.lemma, "v"))
        and not outline.below(aside, "obj", "ccomp")
        for aside in outline.below(clause, "parataxis")
    )


def _is_supposed(outline: Outline, clause: Word) -> bool:
    """An open complement, or a clause with a modal, a condition or an *or*."""
    marks = (
        mark for other in outline.below(clause, "advcl") for mark in outline.below(other, "mark")
    )
    return (
        clause.deprel == "xcomp"
        or any(verb.xpos == "MD" for verb in (clause, *outline.below(clause, "aux")))
        or any(mark.lemma.lower() in word_list("Suppositions") for mark in marks)
        or any(
            _is_alternative(outline, word)
            for word in (clause, *outline.below(clause, "nsubj", "obj", "obl"))
        )
    )


def _asks(outline: Outline, word: Word) -> bool:
    """By a question mark, or by an auxiliary or a wh-word that opens the sentence."""
    ending = next(
        (other.form for other in reversed(outline.words) if other.xpos not in ("''", "-RRB-")), ""
    )
    first = outline.words[0]
    inverted = (
        first.upos == "AUX"
        and bool(outline.below(word, "nsubj", "expl"))
        and first.head == word.index
    )
    return "?" in ending or (
        not ending.startswith((".", "!")) and (inverted or first.xpos.startswith("W"))
    )


def _is_denied(
    outline: Outline, word: Word, by: tuple[str, ...] = ("det", "case", "advmod", "cc")
) -> bool:
    return any(
        other.lemma.lower() in word_list("Negators") for other in (word, *outline.below(word, *by))
    )


def _is_alternative(outline: Outline, word: Word) -> bool:
    conjuncts = [word, *outline.below(word, "conj")]
    return any(cc.lemma == "or" for conjunct in conjuncts for cc in outline.below(conjunct, "cc"))
