"""Which noun phrases a sentence says are one thing: *she is a painter and sculptor*."""

from __future__ import annotations

from sed.logic.factuality.constructions import conjuncts, first_conjunct, markers
from sed.rdf.shipped import falls_under, word_list
from sed.syntax.words import Outline, Word


def equated(outline: Outline, noun: Word) -> list[Word]:
    """Return the words whose things a noun only describes again, if what is said of it holds."""
    first = first_conjunct(outline, noun)
    if noun is not first and outline.below(noun, "case"):
        return []
    if is_equative(outline, first):
        return _predicated_of(outline, noun, first)
    if names := _names_beside(outline, noun, first):
        return names
    return [first] if noun is not first and _shares_article(outline, noun, first) else []


def is_equative(outline: Outline, word: Word) -> bool:
    """Whether a word is the predicate of *be* or *become*, with no preposition."""
    if outline.below(word, "case"):
        return False
    if outline.below(word, "cop"):
        return True
    becomes = outline.words[word.head or 0].lemma in word_list("BecomingVerbs")
    return becomes and word.deprel == "xcomp" and not outline.is_clause(word)


def subjects_of(outline: Outline, clause: Word) -> list[Word]:
    """Return a clause's subjects, the understood ones too."""
    return [
        word
        for word in outline.words
        if any(head == clause.index and name.startswith("nsubj") for head, name in word.deps)
    ]


def _predicated_of(outline: Outline, noun: Word, first: Word) -> list[Word]:
    """Return the subjects of one predicate noun. Two lists of singulars pair off in order."""
    subjects, nouns = subjects_of(outline, first), conjuncts(outline, first)
    if len(subjects) > 1 and len(nouns) > 1 and all(each.xpos == "NN" for each in nouns):
        return [subjects[nouns.index(noun)]] if len(subjects) == len(nouns) else []
    return subjects


def _names_beside(outline: Outline, noun: Word, first: Word) -> list[Word]:
    """Return the name that a singular common noun is in apposition to, before it or after."""
    if noun.xpos != "NN":
        return []
    if first.deprel == "appos" and not outline.below(first, "case"):
        if any(outline.below(each, "det") for each in conjuncts(outline, first)[1:]):
            return []  # it may be a list: I met Ada, a cook and a poet
        beside = [outline.words[first.head or 0]]
    else:
        beside = outline.below(noun, "appos")
    return [word for word in beside if word.upos == "PROPN"][:1]


def _shares_article(outline: Outline, noun: Word, first: Word) -> bool:
    """Whether two nouns for people are one: *as a poet and cook*, *the poet and cook is here*."""
    if outline.below(noun, "det", "nmod:poss") or "and" not in _joints(outline, first):
        return False
    if not all(each.xpos == "NN" and _is_person(each) for each in (first, noun)):
        return False
    head = outline.words[first.head or 0]
    verbs = head, *outline.below(head, "aux", "cop")
    singular = any("Number=Sing" in verb.feats for verb in verbs if _shows_number(verb))
    return "as" in markers(outline, first, "case") or (singular and first.deprel[:5] == "nsubj")


def _joints(outline: Outline, first: Word) -> set[str]:
    return {joint for each in conjuncts(outline, first) for joint in markers(outline, each, "cc")}


def _is_person(noun: Word) -> bool:
    return falls_under(noun.lemma.lower(), "PersonNouns")


def _shows_number(verb: Word) -> bool:
    return verb.xpos == "VBZ" or (verb.xpos == "VBD" and verb.lemma == "be")
