"""The pass that finds what is to come first: *cheapest first*, *from high to low*.

Trees for these loose phrases vary, so they are found by their words.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from sed.logic.form import MODIFIER, ROOT, Category
from sed.logic.nodes import Node, Utterance
from sed.rdf.shipped import word_list
from sed.text.lemmas import analyses

_NOUNS = 3  # the most words that a lead's measure may have; set by hand
_PAUSES = ("", ",", ".", "?", "!", ";", ")", "and", "by", "please", "with")


class _Degree(NamedTuple):
    """An adjective with any *the* and *most*. Its sign is 1 if it is for the greatest."""

    words: range
    sign: int
    lemma: str
    superlative: bool

    @property
    def is_vague(self) -> bool:
        """Whether it says that a number is great or small, but not which number."""
        timed = self.lemma in word_list("Earlier") | word_list("Later")
        return self.lemma in word_list("Degrees") and not timed


class _Lead(NamedTuple):
    """All the words of a phrase, the degree that comes first, and any nouns after that."""

    words: range
    degree: _Degree
    nouns: range


def find_leads(utterance: Utterance) -> None:
    """*by price, highest first* → ``price (descending)``, and *oldest first* is a key itself."""
    starts = range(len(utterance.words))
    lead = next((each for at in starts for each in _leads(at, utterance)), None)
    if lead is None:
        return
    degree, nodes = lead.degree, {each.word: each for each in utterance.nodes()}
    others = [each for at, each in nodes.items() if at not in lead.words]
    keys = [nodes[at] for at in lead.nouns[-1:] if at in nodes]
    keys += [each for each in others if each.order or _is_a_key(each, utterance)]
    for node in (each for each in nodes.values() if each not in others):
        node.remove()
        node.children, node.follows, node.asked = [], None, False
    utterance.order, utterance.directed = 0, True
    if keys:
        _sort_by(keys[0], degree)
        if keys[0] not in others:
            _hang(keys[0], "by", utterance)
            for node in (nodes[at] for at in lead.nouns[:-1] if at in nodes):
                keys[0].adopt(node, MODIFIER)
    elif any(_is_ranked(each, utterance) for each in others):
        pass  # which has put them in order
    elif degree.is_vague:
        utterance.order, utterance.by_size = -degree.sign, True
    elif adjective := nodes.get(degree.words[-1]):
        adjective.category, adjective.extreme, adjective.order = Category.ADJECTIVE, degree.sign, 1
        _hang(adjective, MODIFIER, utterance)


def _sort_by(key: Node, degree: _Degree) -> None:
    """Give a key its direction. The oldest has the greatest age, but the earliest date."""
    dated = degree.lemma in word_list("Ages") and not key.is_in("AgeNouns")
    key.order, key.quantifier = degree.sign if dated else -degree.sign, ""


def _hang(node: Node, role: str, utterance: Utterance) -> None:
    """Put a node under what is asked for, or in its place if the lead is all that was said."""
    asked = utterance.top.children[:1]
    (asked or [utterance.top])[0].adopt(node, role if asked else ROOT)
    node.asked = not asked


def _is_a_key(node: Node, utterance: Utterance) -> bool:
    """Whether a common noun has *by* just before its phrase, and a lead to say that it is a key."""
    start = min(
        each.word for each in (node, *node.children) if each is node or each.role == MODIFIER
    )
    bare = node.is_noun and node.role != MODIFIER and node.text.islower()
    return bare and utterance.spelling(start - 1) == "by"


def _is_ranked(node: Node, utterance: Utterance) -> bool:
    superlative = utterance.words[node.word].xpos in ("JJS", "RBS") or node.lemma == "top"
    return superlative and any(each.quantity for each in (*node.siblings(), *node.children))


def _leads(start: int, utterance: Utterance) -> Iterator[_Lead]:
    """Yield the leads that start at a word, and end at a pause."""
    openers = (each for each in word_list("Leads") if _stands_at(start, each, utterance))
    opener = max(openers, key=len, default="")
    if (degree := _degree(start + len(opener.split()), utterance)) is None:
        return
    after = degree.words.stop
    for end in range(after, after + _NOUNS + 1):
        word, stop = utterance.spelling(end), 0
        if word == "first" and degree.superlative:
            stop = end + 1
        elif word == "to" and (last := _degree(end + 1, utterance)) and _are_ends(degree, last):
            stop = last.words.stop
        elif opener not in ("", "from") and degree.superlative:
            stop = end
        if stop and utterance.spelling(stop) in _PAUSES:
            yield _Lead(range(start, stop), degree, range(after, end))
        if not word or utterance.words[end].upos not in ("NOUN", "ADJ"):
            return


def _are_ends(first: _Degree, last: _Degree) -> bool:
    """Whether two degrees are the ends of a scale: *high* and *low*, *oldest* and *newest*."""
    timed = {first.lemma, last.lemma} <= word_list("Earlier") | word_list("Later")
    return first.sign != last.sign or timed or (first.superlative and last.superlative)


def _stands_at(start: int, phrase: str, utterance: Utterance) -> bool:
    return utterance.text(start, start + len(phrase.split())) == phrase


def _degree(start: int, utterance: Utterance) -> _Degree | None:
    """Return the superlative, or the plain adjective, that starts at a word."""
    at = start + (utterance.spelling(start) == "the")
    word, after = utterance.spelling(at), utterance.spelling(at + 1)
    graded = word in ("most", "least") and after not in ("", "first", "to")
    if graded and utterance.words[at + 1].upos in ("ADJ", "ADV"):
        lemma = utterance.words[at + 1].lemma.lower()
        sign = (1 if word == "most" else -1) * (-1 if lemma in word_list("Lesser") else 1)
        return _Degree(range(start, at + 2), sign, lemma, superlative=True)
    if not word or word in ("first", "last"):
        return None
    lemmas = [each.lemma for each in analyses(word) if each.xpos == "JJS"]
    extreme = word in word_list("Maxima") | word_list("Minima")
    lemma = word if extreme or not lemmas else lemmas[0]
    plain = utterance.words[at].token.form == word or not at
    if not (lemmas or extreme or (plain and any(each.xpos == "JJ" for each in analyses(word)))):
        return None
    sign = -1 if lemma in word_list("Lesser") | word_list("Minima") else 1
    return _Degree(range(start, at + 1), sign, lemma, bool(lemmas) or extreme)
