"""The constructions that a clause's status and its frame turn on, as read off a finished tree."""

from __future__ import annotations

from collections.abc import Iterator

from sed.lexicon.morphology import FINITE_TAGS
from sed.rdf.shipped import word_list
from sed.syntax.words import Outline, Word

_LONGEST_CONDITION = 3  # words


def markers(outline: Outline, word: Word, *relations: str) -> set[str]:
    """Return a word's dependents by some relations, in lower case.

    Each comes with its fixed parts (*instead of*), and neighbours also come as a pair (*as if*).
    """
    found: set[str] = set()
    last, end = "", -1
    for marker in outline.below(word, *relations):
        parts = marker, *outline.below(marker, "fixed")
        text = " ".join(part.form.lower() for part in parts)
        found.add(text)
        if marker.index == end:
            found.add(f"{last} {text}")
        last, end = text, parts[-1].index + 1
    return found


def first_verb(outline: Outline, clause: Word) -> Word:
    """Return the verb that has a clause's tense, if any does."""
    return next(iter(outline.below(clause, "aux", "cop")), clause)


def has_subject(outline: Outline, clause: Word) -> bool:
    """Whether a clause has a subject of its own."""
    return bool(outline.below(clause, "nsubj", "csubj", "expl"))


def is_finite(outline: Outline, clause: Word) -> bool:
    """Whether a clause has a tense of its own.

    A conjunct that could share its head's auxiliaries is taken to, whatever its tag: *she may
    have left and moved*.
    """
    verb = first_verb(outline, clause)
    if verb.xpos not in FINITE_TAGS:
        return False
    head = clause_above(outline, clause)
    if clause.deprel not in ("conj", "parataxis") or head is None or has_subject(outline, clause):
        return True
    if head.xpos == "VBN" and verb is clause:
        return verb.xpos != "VBD" or "but" in markers(outline, clause, "cc")
    return head.xpos != "VB" or verb.xpos == "MD" or verb.form.lower() != verb.lemma


def modals(outline: Outline, clause: Word) -> set[str]:
    """Return the lemmas of a clause's modal verbs."""
    verbs = clause, *outline.below(clause, "aux")
    return {verb.lemma.lower() for verb in verbs if verb.xpos == "MD"}


def is_set_off(outline: Outline, word: Word) -> bool:
    """Whether a comma, a dash or a bracket comes before a word's phrase."""
    first = word
    while before := [each for each in outline.dependents(first) if each.index < first.index]:
        first = before[0]
    opening = outline.words[max(first.index - 1, 0) : first.index + 1]
    return any(each.xpos in (",", ":", "-LRB-") for each in opening)


def is_predicate(outline: Outline, word: Word) -> bool:
    """Whether a word is said of a subject: by a copula, as an open complement or as a conjunct."""
    first = first_conjunct(outline, word)
    return first.deprel == "xcomp" or bool(outline.below(first, "cop"))


def first_conjunct(outline: Outline, word: Word) -> Word:
    """Return the phrase that a word is conjoined to, or else the word. A clause stands alone."""
    while word.deprel == "conj" and word.head is not None and not outline.is_clause(word):
        word = outline.words[word.head]
    return word


def conjuncts(outline: Outline, word: Word) -> list[Word]:
    """Return a word and the phrases, other than clauses, that are conjoined to it."""
    found = [word]
    for each in found:
        found += [other for other in outline.below(each, "conj") if not outline.is_clause(other)]
    return found


def main_verb(outline: Outline, word: Word) -> Word | None:
    """Return the infinitive of a semi-auxiliary such as *be going to*, if the word is one."""
    following = outline.words[word.index + 1 : word.index + 2]
    if not following or following[0].lemma != "to" or following[0].head is None:
        return None
    infinitive = outline.words[following[0].head]
    if infinitive not in outline.below(word, "xcomp", "advcl") or not outline.is_clause(infinitive):
        return None
    if not outline.is_clause(word) or first_verb(outline, infinitive).xpos == "VBG":
        return None
    if any((word.index, "obj") in other.deps for other in outline.words):
        return None  # the knife that she used to cut it
    if any(verb.lemma == "be" for verb in outline.below(word, "aux", "cop")):
        listed = word.form.lower() in word_list("SemiAuxiliariesAfterBe")
    else:
        listed = word.form.lower() in word_list("SemiAuxiliaries") and word.deprel != "acl"
    return infinitive if listed else None


def conditionals(outline: Outline) -> set[int]:
    """Return the clauses that are a condition, and those that hold only on one."""
    found = set()
    for condition in _conditions(outline):
        found.add(condition.index)
        if consequence := clause_above(outline, condition):
            found.add(consequence.index)
            if consequence.form.lower() in word_list("Conditions"):  # *assuming* as a verb
                found.add(consequence.head or 0)
    return found


def clause_above(outline: Outline, word: Word) -> Word | None:
    """Return the nearest clause that a word is within."""
    while word.head is not None:
        word = outline.words[word.head]
        if outline.is_clause(word):
            return word
    return None


def _conditions(outline: Outline) -> Iterator[Word]:
    """Yield the head of each condition."""
    for word in outline.words:
        fronted = word.deprel == "ccomp" and word.index < (word.head or 0)  # taken for a report
        if (fronted or word.deprel in ("advcl", "obl")) and _is_condition(outline, word):
            yield word
        elif _is_participial_marker(outline, word):
            yield from _clause_from(outline, word.index)
    # The trees of *as long as* and the like vary too much to go by.
    forms = [word.form.lower() for word in outline.words]
    for start in range(len(forms) - 1):
        for end in range(start + 2, start + _LONGEST_CONDITION + 1):
            if " ".join(forms[start:end]) in word_list("Conditions"):
                yield from _clause_from(outline, end)


def _is_participial_marker(outline: Outline, word: Word) -> bool:
    """Whether a word such as *provided* comes straight before a clause."""
    if word.xpos not in ("VBD", "VBN", "VBG") or word.form.lower() not in word_list("Conditions"):
        return False
    following = outline.words[word.index + 1 : word.index + 2]
    opens = any(each.lemma == "that" or each.deprel.startswith("nsubj") for each in following)
    return opens and not has_subject(outline, word)


def _clause_from(outline: Outline, start: int) -> Iterator[Word]:
    """Yield the first clause whose subject comes at or after a place, if there is one."""
    for word in outline.words[start:]:
        if word.deprel.startswith(("nsubj", "expl")) and word.head is not None:
            yield outline.words[word.head]
            return


def _is_condition(outline: Outline, clause: Word) -> bool:
    """Whether an adverbial clause is a condition: by its marker, by inversion or as *provided*."""
    opening = markers(outline, clause, "mark", "advmod")
    if opening & word_list("Conditions"):
        return not opening & word_list("NonConditions")
    verb, subjects = first_verb(outline, clause), outline.below(clause, "nsubj", "expl")
    if verb.form.lower() in word_list("InvertedConditions"):
        return any(verb.index < subject.index for subject in subjects)
    if clause.form.lower() not in word_list("Conditions") or subjects or opening:
        return False
    literal = outline.below(clause, "obl") or (
        clause.xpos == "VBG" and outline.below(clause, "obj")
    )
    return not literal or bool(outline.below(clause, "ccomp"))
