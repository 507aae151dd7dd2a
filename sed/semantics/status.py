"""Which events and entities are not facts, and why.

Where the words leave doubt, this errs towards "no fact".
"""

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

_CLOSERS = ("''", "-RRB-")  # the tags of a closing quote and a closing bracket


def statuses(outline: Outline) -> dict[int, Status]:
    """Return, for each word, the reasons why what it speaks of is no fact.

    A copular predicate has its clause's.
    """
    found: dict[int, Status] = {}
    for word in outline.downwards:
        above = FACT if word.head is None else found[word.head]
        if outline.is_clause(word):
            found[word.index] = _inherited(outline, word, above).union(_of_clause(outline, word))
        elif word.head is not None and is_presupposed(outline, word):
            found[word.index] = FACT
        else:
            found[word.index] = above.union(_of_phrase(outline, word))
    return found


def is_presupposed(outline: Outline, word: Word) -> bool:
    """Whether a word heads a name or a definite noun phrase, which exists whatever is said."""
    if word.upos == "PROPN" or word.xpos in ("PRP", "PRP$") or outline.below(word, "nmod:poss"):
        return True
    determiners = outline.below(word, "det")
    return any(each.lemma in word_list("DefiniteDeterminers") for each in determiners)


def _inherited(outline: Outline, clause: Word, above: Status) -> Status:
    """Return what a clause keeps of its head's status.

    Neither a negation nor a command reaches a finite clause that is conjoined, juxtaposed or
    adverbial: *she did not stay, and he left*.
    """
    verbs = [clause, *outline.below(clause, "aux", "cop")]
    finite = any(verb.xpos in FINITE_TAGS for verb in verbs)
    if finite and clause.deprel in ("conj", "advcl", "parataxis"):
        return above - {NEGATED, COMMANDED}
    return above


def _of_phrase(outline: Outline, word: Word) -> Iterator[str]:
    """Yield the reasons that a phrase, or a sentence with no verb, gives of its own."""
    if _is_denied(outline, word):
        yield NEGATED
    if word.head is None:
        if _asks(outline, word):
            yield QUESTIONED
    elif _is_alternative(outline, word):
        yield HYPOTHETICAL


def _of_clause(outline: Outline, clause: Word) -> Iterator[str]:
    """Yield the reasons that a clause gives of its own."""
    markers = {word.lemma.lower() for word in outline.below(clause, "mark", "advmod", "cc")}
    core = (clause, *outline.below(clause, "nsubj", "obj", "iobj", "advmod"))
    denials = (_is_denied(outline, word, by=("det", "cc", "advmod")) for word in core)
    if markers & word_list("Negators") or any(denials):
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
    """Whether a clause opens with a bare verb and has no subject."""
    first = min([clause, *outline.below(clause, "aux", "cop")], key=lambda word: word.index)
    return first.xpos in ("VB", "VBP") and not outline.below(clause, "nsubj", "csubj", "expl")


def _is_reported(outline: Outline, clause: Word) -> bool:
    """Whether a clause is someone's report.

    It is if it is the complement of a verb or a noun, or has *according to* or *she said* beside
    it.
    """
    if clause.deprel in ("ccomp", "csubj", "csubj:pass"):
        return True
    if clause.deprel == "acl" and outline.below(clause, "nsubj"):
        return True
    for oblique in outline.below(clause, "obl"):
        for preposition in outline.below(oblique, "case"):
            if preposition.form.lower() in word_list("HearsayMarkers"):
                return True
    for aside in outline.below(clause, "parataxis"):
        takes_clause = "ThatClause" in complements(word_key(aside.lemma, "v"))
        if takes_clause and not outline.below(aside, "obj", "ccomp"):
            return True
    return False


def _is_supposed(outline: Outline, clause: Word) -> bool:
    """Whether a clause is an open complement, or has a modal, a condition or an *or*."""
    if clause.deprel == "xcomp":
        return True
    if any(verb.xpos == "MD" for verb in (clause, *outline.below(clause, "aux"))):
        return True
    for adverbial in outline.below(clause, "advcl"):
        for mark in outline.below(adverbial, "mark"):
            if mark.lemma.lower() in word_list("Suppositions"):
                return True
    core = (clause, *outline.below(clause, "nsubj", "obj", "obl"))
    return any(_is_alternative(outline, word) for word in core)


def _asks(outline: Outline, word: Word) -> bool:
    """Whether the sentence is a question: by its last mark, or with none by how it opens."""
    unquoted = (other.form for other in reversed(outline.words) if other.xpos not in _CLOSERS)
    ending = next(unquoted, "")
    if "?" in ending:
        return True
    if ending.startswith((".", "!")):
        return False
    first = outline.words[0]
    opens_with_auxiliary = first.upos == "AUX" and first.head == word.index
    inverted = opens_with_auxiliary and bool(outline.below(word, "nsubj", "expl"))
    return inverted or first.xpos.startswith("W")


def _is_denied(
    outline: Outline, word: Word, by: tuple[str, ...] = ("det", "case", "advmod", "cc")
) -> bool:
    """Whether a word, or a dependent of it by one of some relations, is a negator."""
    words = word, *outline.below(word, *by)
    return any(each.lemma.lower() in word_list("Negators") for each in words)


def _is_alternative(outline: Outline, word: Word) -> bool:
    """Whether a word is joined to another by *or*."""
    conjuncts = [word, *outline.below(word, "conj")]
    return any(cc.lemma == "or" for conjunct in conjuncts for cc in outline.below(conjunct, "cc"))
