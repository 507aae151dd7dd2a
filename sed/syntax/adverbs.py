"""Asking the desk about the scope of adverbials (Hirst §7.4.3).

The tree is the same either way. It is the frames that differ.
"""

from __future__ import annotations

from collections.abc import Iterator

from sed.desk.enquiry import SENTENCE, VERB_PHRASE, Candidate, Enquiry
from sed.rdf import shipped
from sed.rdf.terms import SED
from sed.syntax.phrases import Phrases
from sed.syntax.tree import Tree

# "In accordance with" and the like: the small class of PPs that have a scope.
_AUTHORITY = SED + "authority"
_SHORTEST_STEM = 3  # letters


def adverb_enquiries(phrases: Phrases) -> Iterator[Enquiry]:
    """Yield an enquiry for each adverbial that could modify its sentence or its verb phrase."""
    tree = phrases.tree
    for word, relation in enumerate(tree.relations):
        if relation not in ("advmod", "obl") or not _is_adverbial(phrases, word):
            continue
        head = tree.heads[word]
        if tree.words[head].upos == "VERB" or _precedes_copula(tree, word, head):
            yield _enquiry(phrases, word, head)


def _enquiry(phrases: Phrases, word: int, head: int) -> Enquiry:
    """Return the question of an adverbial's scope in the clause of ``head``."""
    tree = phrases.tree
    span = sorted(at for at in tree.descendants(word) if tree.relations[at] != "punct")
    first, last = span[0], span[-1]
    opening = _opening(tree, head)
    distance = max(first - opening, 0)
    commas = _commas_around(tree, first, last, opening)
    verb = phrases.phrase(head, 0)
    candidates = tuple(
        Candidate(verb, "", scope, distance=distance, punctuation=commas)
        for scope in (SENTENCE, VERB_PHRASE)
    )
    adverb = tree.words[word]
    text = adverb.token.form if adverb.upos == "ADV" else tree.text(first, last)
    return Enquiry("adverb", text, phrases.phrase(word, 0), candidates)


def _opening(tree: Tree, clause: int) -> int:
    """Return a clause's first word, not counting punctuation, conjunctions and markers."""
    skipped = ("punct", "cc", "mark")
    words = [at for at in tree.descendants(clause) if tree.relations[at] not in skipped]
    return min([clause, *words])


def _commas_around(tree: Tree, first: int, last: int, opening: int) -> str:
    """Return the commas beside a span, if it is set off on both sides.

    The opening of its clause and the end of the sentence set it off as punctuation does.
    """
    before = tree.words[max(first - 1, 0) : first]
    after = tree.words[last + 1 : last + 2]
    if first > opening and before[0].upos != "PUNCT":
        return ""
    if after and after[0].upos != "PUNCT":
        return ""
    return "".join(mark.spelling for mark in (*before, *after) if mark.spelling == ",")


def _is_adverbial(phrases: Phrases, word: int) -> bool:
    """Whether a word heads an adverbial whose scope is in question.

    Among adverbs, only one made from an adjective can tell how.
    """
    adverb = phrases.tree.words[word]
    if adverb.upos == "ADV":
        return _is_from_adjective(adverb.spelling)
    return _AUTHORITY in phrases.world.frames.properties.get(phrases.flag(word), ())


def _is_from_adjective(adverb: str) -> bool:
    """Whether an adverb is an adjective with *-ly*.

    A short one may only look so, as *only* and *early* do, and its stem is looked up.
    """
    stem = adverb.removesuffix("ly")
    if stem == adverb:
        return False
    if len(stem) < _SHORTEST_STEM:
        return shipped.is_word(stem + "le", "a")  # ably, idly
    spellings = stem, stem + "e", stem + "l", stem[:-1] + "y" if stem.endswith("i") else stem
    return len(stem) > _SHORTEST_STEM or any(shipped.is_word(each, "a") for each in spellings)


def _precedes_copula(tree: Tree, word: int, head: int) -> bool:
    """Whether a word comes before its head's copula. After it, an adverb grades the predicate."""
    return any(word < copula for copula in tree.dependents(head, "cop"))
