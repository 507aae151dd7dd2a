"""Asking the desk about the scope of adverbials (Hirst §7.4.3). The tree is the same either way; the frames differ."""

from __future__ import annotations

from collections.abc import Iterator

from sed.desk.enquiry import SENTENCE, VERB_PHRASE, Candidate, Enquiry
from sed.knowledge.terms import SED
from sed.syntax.phrases import Phrases

_AUTHORITY = (
    SED + "authority"
)  # "in accordance with" and the like: the small class of PPs that have a scope


def adverb_enquiries(phrases: Phrases) -> Iterator[Enquiry]:
    tree = phrases.tree
    for word, relation in enumerate(tree.relations):
        if relation not in ("advmod", "obl") or not _is_adverbial(phrases, word):
            continue
        head = tree.heads[word]
        if tree.words[head].upos != "VERB" and not _precedes_copula(phrases, word, head):
            continue
        span = sorted(at for at in tree.descendants(word) if tree.relations[at] != "punct")
        before, after = (
            tree.words[max(span[0] - 1, 0) : span[0]],
            tree.words[span[-1] + 1 : span[-1] + 2],
        )
        opening = min(
            [
                head,
                *(
                    at
                    for at in tree.descendants(head)
                    if tree.relations[at] not in ("punct", "cc", "mark")
                ),
            ]
        )
        bounded = (
            span[0] <= opening or before[0].upos == "PUNCT",
            not after or after[0].upos == "PUNCT",
        )
        commas = (
            "".join(mark.spelling for mark in (*before, *after) if mark.spelling == ",")
            if all(bounded)
            else ""
        )
        verb = phrases.phrase(head, 0)
        candidates = tuple(
            Candidate(verb, "", scope, distance=max(span[0] - opening, 0), punctuation=commas)
            for scope in (SENTENCE, VERB_PHRASE)
        )
        text = (
            tree.words[word].token.form
            if tree.words[word].upos == "ADV"
            else tree.text(span[0], span[-1])
        )
        yield Enquiry("adverb", text, phrases.phrase(word, 0), candidates)


def _is_adverbial(phrases: Phrases, word: int) -> bool:
    """Only an adverb made from an adjective can tell how."""
    adverb = phrases.tree.words[word]
    if adverb.upos == "ADV":
        return adverb.spelling.endswith("ly") and len(adverb.spelling) > 5
    return _AUTHORITY in phrases.world.frames.properties.get(phrases.flag(word), ())


def _precedes_copula(phrases: Phrases, word: int, head: int) -> bool:
    """After the copula, an adverb is taken to grade the predicate."""
    return any(word < copula for copula in phrases.tree.dependents(head, "cop"))
