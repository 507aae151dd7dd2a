"""Asking the desk where a prepositional phrase goes (Hirst §7.2)."""

from __future__ import annotations

from collections.abc import Sequence

from sed.clauses.phrases import Phrases
from sed.desk.enquiry import Candidate, Enquiry

# A function word on the frontier is no candidate.
_CLOSED = frozenset(
    {"aux", "aux:pass", "case", "cc", "compound:prt", "cop", "det", "fixed", "flat", "stranded", "expl"}
)
_LOOK_AHEAD = 40  # words


def pp_enquiry(phrases: Phrases, word: int, last: int, frontier: Sequence[int]) -> Enquiry:
    """``word`` heads the PP, ``last`` ends it so far, and ``frontier`` holds the words that are open to it."""
    tree, words = phrases.tree, phrases.tree.words
    flag, filler = phrases.long_flag(word) or (phrases.preposition(word), word)
    first = min(tree.descendants(word))
    last = max(last, filler)
    depth = 3 if phrases.world else 0  # only a world has any use for the detail
    candidates = tuple(
        Candidate(
            head=phrases.phrase(head, depth),
            flag=flag,
            relation=tree.relations[head],
            parent=_parent(phrases, head),
            distance=abs(first - head),
            punctuation="".join(mark.spelling[0] for mark in words[head:first] if mark.upos == "PUNCT"),
            filled=phrases.filled(head),
        )
        for head in _open(phrases, word, frontier)
    )
    marker = next(iter(tree.dependents(word, "case")), first)
    text = tree.text(marker, last)
    return Enquiry("pp", text, phrases.phrase(filler, depth), candidates, marker, _later(phrases, last))


def _open(phrases: Phrases, word: int, frontier: Sequence[int]) -> Sequence[int]:
    if (lead := phrases.long_flag(frontier[-1])) and lead[1] >= word:
        return frontier[-1:]
    heads = [head for head in frontier if phrases.tree.relations[head] not in _CLOSED and not phrases.long_flag(head)]
    return heads or frontier[:1]


def _parent(phrases: Phrases, word: int) -> int:
    head = phrases.tree.heads[word]
    return phrases.tree.heads[head] if phrases.long_flag(head) else head


def _later(phrases: Phrases, last: int) -> tuple[str, ...]:
    """The flags to come before the clause could end. It is a look at the words alone, not at their structure."""
    words = phrases.tree.words
    flags = []
    bare = True  # whether a noun phrase that starts here would have no preposition
    for at in range(last + 1, min(last + _LOOK_AHEAD, len(words))):
        word = words[at]
        if word.upos == "VERB" and words[at - 1].upos in ("CCONJ", "ADV", "PUNCT") and word.xpos not in ("VBN", "VBG"):
            break
        if word.upos == "ADP":
            spelt = [other.spelling for other in words[at - 1 : at + 4]]
            flags += [" ".join(spelt[start:end]) for start in (0, 1) for end in range(2, len(spelt) + 1)]
            bare = False
        elif word.upos in ("VERB", "AUX", "SCONJ", "PART", "CCONJ"):
            bare = False
        elif word.upos in ("NOUN", "PROPN", "PRON") and bare:
            flags.append("OBJ")
    return tuple(flag for flag in flags if flag in phrases.world.frames.flags)
