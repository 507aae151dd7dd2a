"""The pass that finds what is to come first: *cheapest first*, *from high to low*.

Trees for these loose phrases vary, so they are found by their words.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sed.logic.form import MODIFIER, ROOT, Category
from sed.logic.nodes import Node, Utterance
from sed.rdf.shipped import word_list
from sed.text.lemmas import analyses

_NOUNS = 3  # the most words that a lead's measure may have; set by hand
_GRADED = ("JJS", "RBS", "JJR")  # WordNet does not say which degree "worst" is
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
    if (lead := next((each for at in starts for each in _leads(at, utterance)), None)) is None:
        return
    others = [each for each in utterance.nodes() if each.word not in lead.words]
    said = {each.lemma for each in others}
    nouns = [each for each in utterance.nodes() if each.word in lead.nouns]
    nouns = [] if nouns and nouns[-1].lemma in said else nouns  # the fans, heaviest fans first
    for node in (each for each in utterance.nodes() if each not in others):
        node.remove()
        node.children, node.follows, node.asked = [], None, False
    keys = [each for each in others if each.order or _is_a_key(each, utterance)]
    degree, utterance.order, utterance.directed = lead.degree, 0, True
    if ranking := _ranking(others, utterance):
        if ranking.sign != degree.sign:
            utterance.unusable.append((degree.words[-1], "the best few come in their own order"))
        for key in (each for each in keys if each.order):
            key.order = -degree.sign
    elif nouns:
        _hang(nouns[-1], "by", utterance)
        for node in (*nouns[:-1], _adjective(degree, utterance)):
            nouns[-1].adopt(node, MODIFIER)
    elif keys:
        keys[-1].order = -degree.sign if degree.is_vague else 1
        if not degree.is_vague:  # it may be a second key
            keys[-1].adopt(_adjective(degree, utterance), MODIFIER)
    elif degree.is_vague:
        utterance.order, utterance.by_size = -degree.sign, True
    else:
        _hang(_adjective(degree, utterance), MODIFIER, utterance)


def _adjective(degree: _Degree, utterance: Utterance) -> Node:
    """Return a degree as a superlative that rows are sorted by."""
    at = degree.words[-1]
    node = Node(at, range(at, at + 1), utterance.spelling(at), degree.lemma, Category.ADJECTIVE)
    node.extreme, node.order = degree.sign, 1
    return node


def _hang(node: Node, role: str, utterance: Utterance) -> None:
    """Put a node under what is asked for, or in its place if the lead is all that was said."""
    asked = utterance.top.children[:1]
    (asked or [utterance.top])[0].adopt(node, role if asked else ROOT)
    node.asked = not asked


def _is_a_key(node: Node, utterance: Utterance) -> bool:
    """Whether a common noun has *by* before its phrase, and there is no summary for it to group."""
    start = min(
        each.word for each in (node, *node.children) if each is node or each.role == MODIFIER
    )
    if not (node.is_noun and node.text.islower()) or node.role == MODIFIER:
        return False
    outside = (each for each in utterance.nodes() if each not in node.walk())
    summed = any(each.function or each.is_in("Totals", "Averages", "Counts") for each in outside)
    return utterance.spelling(start - 1) == "by" and not summed


def _ranking(nodes: Sequence[Node], utterance: Utterance) -> _Degree | None:
    """Return any superlative that has a number beside it: *the top 3*, *the two heaviest*."""
    ends = (at for each in nodes if each.quantity for at in (each.span.start - 1, each.span.stop))
    degrees = (_degree(at, utterance) for at in ends if utterance.spelling(at) != "the")
    return next((each for each in degrees if each and each.superlative), None)


def _leads(start: int, utterance: Utterance) -> Iterator[_Lead]:
    """Yield the leads that start at a word, and end at a pause."""
    openers = (each for each in word_list("Leads") if _stands_at(start, each, utterance))
    opener = max(openers, key=len, default="")
    if (degree := _degree(start + len(opener.split()), utterance)) is None:
        return
    after, before = degree.words.stop, utterance.spelling(start - 1)
    set_off = bool(opener) or before in _PAUSES or before in word_list("Requests")
    for end in range(after, after + _NOUNS * set_off + 1):  # or else the noun is a verb's object
        word, stop = utterance.spelling(end), 0
        if word == "first" and degree.superlative:
            stop = end + 1
        elif word == "to" and (last := _degree(end + 1, utterance)) and _are_ends(degree, last):
            stop = last.words.stop  # and any word for the measure: to lowest paid
            stop += utterance.spelling(stop) not in _PAUSES and last.superlative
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
    lemmas = [each.lemma for each in analyses(word) if each.xpos in _GRADED and word.endswith("st")]
    extreme = word in word_list("Maxima") | word_list("Minima")
    lemma = word if extreme or not lemmas else lemmas[0]
    plain = utterance.words[at].token.form == word or not at or word in word_list("Degrees")
    if not (lemmas or extreme or (plain and any(each.xpos == "JJ" for each in analyses(word)))):
        return None
    sign = -1 if lemma in word_list("Lesser") | word_list("Minima") else 1
    return _Degree(range(start, at + 1), sign, lemma, bool(lemmas) or extreme)
