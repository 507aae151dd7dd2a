"""The reasons that a word gives of its own why what it speaks of is no fact."""

from __future__ import annotations

from collections.abc import Iterator

from sed.logic.factuality.constructions import (
    first_verb,
    has_subject,
    is_finite,
    main_verb,
    markers,
    modals,
)
from sed.rdf.shipped import complements, word_list
from sed.rdf.terms import word_key
from sed.syntax.words import Outline, Word

NEGATED = "Negated"
QUESTIONED = "Questioned"
COMMANDED = "Commanded"
REPORTED = "Reported"
HYPOTHETICAL = "Hypothetical"

_CLOSERS = ("''", "-RRB-")  # the tags of a closing quote and a closing bracket
_UNSURE_VERBS = {"xcomp": "OpinionVerbs", "obj": "SeemingVerbs"}  # by their complement's relation
_ADJECTIVES = {
    "LapsedAdjectives": NEGATED,
    "HearsayAdjectives": REPORTED,
    "ProspectiveAdjectives": HYPOTHETICAL,
}


def of_phrase(outline: Outline, word: Word) -> Iterator[str]:
    """Yield the reasons of a phrase, or of a sentence with no verb."""
    if is_excluded(outline, word):
        yield NEGATED
    if word.head is None:
        if _asks(outline, word):
            yield QUESTIONED
        return
    if _is_alternative(outline, word):
        yield HYPOTHETICAL
    verbs = _UNSURE_VERBS.get(word.deprel)
    if verbs and outline.words[word.head].lemma in word_list(verbs):
        yield REPORTED


def of_adjectives(outline: Outline, noun: Word) -> Iterator[str]:
    """Yield the reasons why a noun does not hold of what it is said of: *the alleged founder*."""
    adjectives = markers(outline, noun, "amod")
    return (reason for name, reason in _ADJECTIVES.items() if adjectives & word_list(name))


def of_adverbs(outline: Outline, clause: Word) -> Iterator[str]:
    """Yield the reasons that a clause has from adverbs such as *perhaps* and *allegedly*."""
    adverbs = markers(outline, clause, "advmod")
    if adverbs & word_list("HearsayMarkers"):
        yield REPORTED
    if adverbs & word_list("Suppositions"):
        yield HYPOTHETICAL


def of_predicate(outline: Outline, clause: Word) -> Iterator[str]:
    """Yield the reasons that bear on a clause's own event: a negation, a command or a modal."""
    if _is_negated(outline, clause):
        yield NEGATED
    if clause.deprel in ("root", "parataxis") and _commands(outline, clause):
        yield COMMANDED
    core = clause, *outline.below(clause, "nsubj", "obj", "obl")
    if (
        _is_modal(outline, clause)
        or _is_unrealised(outline, clause)
        or any(_is_alternative(outline, word) for word in core)
    ):
        yield HYPOTHETICAL
    yield from of_adverbs(outline, clause)


def of_whole_clause(outline: Outline, clause: Word) -> Iterator[str]:
    """Yield the reasons that bear on all of a clause, with what is joined to it."""
    if clause.deprel in ("root", "parataxis") and _asks(outline, clause):
        yield QUESTIONED
    if _is_reported(outline, clause):
        yield REPORTED
    if is_finite(outline, clause) and _is_unrealised(outline, clause):
        yield HYPOTHETICAL
    for subject in outline.below(clause, "nsubj"):
        if {subject.form.lower(), *markers(outline, subject, "det")} & word_list("FreeChoices"):
            yield HYPOTHETICAL


def is_excluded(outline: Outline, word: Word) -> bool:
    """Whether a phrase is said to take no part: *no dog*, *not Acme*, *instead of Acme*."""
    substituted = markers(outline, word, "case", "cc", "mark") & word_list("Substitutions")
    return bool(substituted) or is_denied(outline, word, "det", "case", "advmod", "cc")


def is_denied(outline: Outline, word: Word, *relations: str) -> bool:
    """Whether a word, or a dependent of it or its number by one of some relations, is a negator."""
    if outline.lemmas.isdisjoint(word_list("Negators")):
        return False
    heads = word, *outline.below(word, "nummod")  # not one engineer
    below = (each for head in heads for each in outline.below(head, *relations))
    return any(_denies(outline, each) for each in (word, *below))


def _denies(outline: Outline, word: Word) -> bool:
    """Whether a word is a negator, other than as in *not only*."""
    if word.lemma.lower() not in word_list("Negators"):
        return False
    pair = " ".join(each.lemma.lower() for each in outline.words[word.index : word.index + 2])
    written = " ".join(each.form.lower() for each in outline.words[word.index : word.index + 2])
    return word_list("NonDenials").isdisjoint((pair, written))


def _is_negated(outline: Outline, clause: Word) -> bool:
    """Whether a clause has a negator: of its own, or in one of its arguments."""
    if is_denied(outline, clause, "mark"):
        return True
    if markers(outline, clause, "mark", "cc") & word_list("Substitutions"):
        return True
    core = clause, *outline.below(clause, "nsubj", "obj", "iobj", "advmod")
    if any(is_denied(outline, word, "det", "cc", "advmod") for word in core):
        return True
    return any(
        is_denied(outline, word, "det", "cc")
        and not markers(outline, word, "case") & word_list("Accompaniments")
        for word in outline.below(clause, "obl", "nmod")
    )


def _commands(outline: Outline, clause: Word) -> bool:
    """Whether a clause opens with a bare verb, has no subject and asks nothing."""
    bare = first_verb(outline, clause).xpos in ("VB", "VBP")
    if not bare or has_subject(outline, clause) or "to" in markers(outline, clause, "mark"):
        return False
    return not _asks(outline, clause)


def _is_modal(outline: Outline, clause: Word) -> bool:
    """Whether a clause has a modal or is a semi-auxiliary. *Can be found* only says where."""
    found = modals(outline, clause)
    if found == {"can"} and outline.below(clause, "aux:pass"):
        return clause.lemma not in word_list("AttestingVerbs")
    return bool(found) or main_verb(outline, clause) is not None


def _is_unrealised(outline: Outline, clause: Word) -> bool:
    """Whether a clause's form or its marker leaves open that it comes about."""
    opening = markers(outline, clause, "mark")
    if opening & word_list("UnrealisedMarkers"):
        return True
    if any(mark.lemma in word_list("Suppositions") for mark in outline.below(clause, "mark")):
        return True
    head = outline.words[clause.head or 0]
    infinitive = any(mark.lemma == "to" for mark in outline.below(clause, "mark"))
    if clause.deprel == "xcomp" or infinitive:
        return not _is_implied(outline, clause, head)
    opening |= markers(outline, clause, "case")
    if opening and first_verb(outline, clause).xpos == "VBG" and clause.deprel != "conj":
        opening |= {f"{head.lemma} {marker}" for marker in opening}
        return not opening & word_list("RealisedGerundMarkers")
    return False


def _is_implied(outline: Outline, clause: Word, head: Word) -> bool:
    """Whether an open complement comes about if its head does: *she managed to leave*."""
    if outline.below(head, "obj", "aux:pass") or clause.index < head.index:
        return False
    if head.lemma in word_list("ImplicativeVerbs"):
        return clause.deprel == "xcomp"
    start = min(each.index for each in (clause, *outline.below(clause, "mark")))
    between = (each.form.lower() for each in outline.words[head.index + 1 : start])
    return " ".join([head.lemma, *between]) in word_list("ImplicativeVerbs")


def _is_reported(outline: Outline, clause: Word) -> bool:
    """Whether a clause is someone's report.

    It is if it is the complement of a verb or a noun, or has *according to* or *she said* beside
    it.
    """
    if clause.deprel in ("ccomp", "csubj", "csubj:pass"):
        return True
    if clause.deprel == "advcl" and markers(outline, clause, "mark") == {"that"}:
        return True  # rumour has it that
    if clause.deprel == "acl" and outline.below(clause, "nsubj"):
        return True
    if clause.deprel == "acl:relcl" and _may_be_content(outline, clause):
        return True
    for oblique in outline.below(clause, "obl"):
        for preposition in outline.below(oblique, "case"):
            if preposition.form.lower() in word_list("HearsayMarkers"):
                return True
    for aside in outline.below(clause, "advcl"):
        if aside.lemma in word_list("HearsayVerbs") and markers(outline, aside, "mark") == {"as"}:
            return True
    for aside in outline.below(clause, "parataxis"):
        takes_clause = "ThatClause" in complements(word_key(aside.lemma, "v"))
        if takes_clause and not outline.below(aside, "obj", "ccomp"):
            return True
    return False


def _may_be_content(outline: Outline, clause: Word) -> bool:
    """Whether a relative clause could as well say what its noun consists in: *the rumour that*."""
    noun = outline.words[clause.head or 0].lemma
    if noun not in word_list("ContentNouns") and noun not in word_list("ReportNouns"):
        return False
    return any(not subject.xpos.startswith("W") for subject in outline.below(clause, "nsubj"))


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


def _is_alternative(outline: Outline, word: Word) -> bool:
    """Whether a word is in a list that is joined by *or*."""
    first = outline.words[word.head or 0] if word.deprel == "conj" else word
    listed = word, *outline.below(word, "conj"), *outline.below(first, "conj")
    return any(cc.lemma == "or" for conjunct in listed for cc in outline.below(conjunct, "cc"))
