"""Passes that find how rows are to be sorted and grouped."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sed.logic.form import APPOSITIVE, MODIFIER, ROOT, SUBJ
from sed.logic.nodes import Node, Utterance
from sed.rdf.shipped import word_list

_DIRECTIONS = ("Risings", "Fallings", "Alphabets", "Chronologies")
_NEAR = 4  # words from a "by" to a direction after it; set by hand


def find_orders(utterance: Utterance) -> None:
    """*sorted by age, descending* and *in descending order of age* → ``age (descending)``."""
    cues = [node for node in utterance.nodes() if _is_a_cue(node, utterance)]
    if not cues:
        return
    direction = -1 if any(each.is_in("Fallings") for each in cues) else 1
    utterance.by_date = any(each.is_in("Chronologies") for each in cues)
    utterance.directed = any(not each.is_in("Sortings") for each in cues)
    for node in cues:
        for child in node.children:
            child.role = "by" if child.role == SUBJ and child.word > node.word else child.role
    if len(cues) == 1 and _has_an_agent(cues[0], utterance):
        return
    for node in cues:
        node.remove()
    key = _key(utterance, cues)
    utterance.order = 0 if key else direction
    directions = _own_directions(utterance, cues)
    keys = [*(key.conjuncts() if key else ()), *_later_keys(utterance)]
    if len(directions) > 1 or len({*keys}) > 1:
        keys, direction = [*keys, *directions], 1 if directions else direction
    for each in (keys := sorted({*keys}, key=lambda each: each.word)):
        each.order = directions.get(each, direction)
        if each.role != ROOT:
            each.role, each.asked = "by", False
        if keys[0] in each.ancestors() and keys[0].parent:
            keys[0].parent.adopt(each)


def _own_directions(utterance: Utterance, cues: Sequence[Node]) -> dict[Node, int]:
    """Return each noun that has a direction straight after it, with that."""
    directed = {each.word - 1: each for each in cues if each.is_in("Risings", "Fallings")}
    nouns = (each for each in utterance.nodes() if each.is_noun and each.word in directed)
    return {each: -1 if directed[each.word].is_in("Fallings") else 1 for each in nouns}


def _later_keys(utterance: Utterance) -> Iterator[Node]:
    """Yield each phrase after *then by*, and the one after a *by* before that."""
    bys = [at for at in range(len(utterance.words)) if utterance.spelling(at) == "by"]
    if any(utterance.spelling(at - 1) == "then" for at in bys):
        yield from filter(None, map(utterance.phrase_after, bys[-2:]))


def _key(utterance: Utterance, cues: Sequence[Node]) -> Node | None:
    """Return the phrase that some cues sort by."""
    first, last, respects = cues[0].word, cues[-1], word_list("Respects")
    for at in range(first + 1, len(utterance.words)):
        close = any(each.word in (at - 1, at - 2) for each in cues)
        flags = {utterance.text(at - length, at + 1) for length in range(3)}
        if flags & respects or (close and flags & {"of", "on"}):
            return utterance.phrase_after(at)
    for at in range(first, max(first - _NEAR - 1, 0), -1):
        if utterance.spelling(at) == "by":
            return utterance.phrase_after(at)
    bare = utterance.spelling(last.word - 1) == "in" and last.is_in("Risings", "Fallings")
    return utterance.phrase_after(last.word) if bare else None  # in descending age


def _is_a_cue(node: Node, utterance: Utterance) -> bool:
    if node.is_in(*_DIRECTIONS):
        return True
    if not node.is_in("Sortings") or node.plural:
        return False
    before, after = utterance.spelling(node.word - 1), utterance.spelling(node.word + 1)
    directed = any(word_list(name) & {before, after} for name in _DIRECTIONS)
    directed |= before == "the" and utterance.spelling(node.word - 2) in word_list("Reversals")
    if node.lemma == "sort":
        return not node.is_noun or after == "by"
    if not node.is_verb:
        placed = before == "in" or utterance.text(node.word - 2, node.word) == "in the"
        keyed = (after == "by" and before != "each") or (placed and after in ("of", "from"))
        return directed or (keyed and node.text.lower() == "order")
    commanded = node.text.lower() == node.lemma and before in ("", "and", ",", ".", "?")
    keyed = after in ("by", "in", "from", "according", "based")
    return commanded or directed or (keyed and not _is_passive(node, utterance))


def _is_passive(node: Node, utterance: Utterance) -> bool:
    """Whether *ordered* has an auxiliary or an indefinite agent, and so is said of goods."""
    before, agent = utterance.spelling(node.word - 1), utterance.spelling(node.word + 2)
    auxiliary = before in word_list("BeAuxiliaries") or before in ("been", "not", "never")
    indefinite = agent in ("a", "any", "each", "at", "more") or agent[:1].isdigit()
    return node.lemma == "order" and (auxiliary or indefinite)


def _has_an_agent(node: Node, utterance: Utterance) -> bool:
    """Whether *ordered by* has a name after it."""
    agent = utterance.phrase_after(node.word + 1) if node.text.lower() == "ordered" else None
    return bool(agent and (not agent.is_noun or agent.having(APPOSITIVE)))


def find_groups(utterance: Utterance) -> None:
    """*grouped by city* → ``city (each)``."""
    for node in utterance.nodes():
        later = range(node.word + 1, len(utterance.words) if node.is_verb else node.word + 2)
        by = next((at for at in later if utterance.spelling(at) == "by"), 0)
        if node.is_in("Groupings") and by and not node.plural:
            key = utterance.phrase_after(by)
            node.remove()
            for each in key.conjuncts() if key else ():
                each.quantifier, each.role = "each", each.role if each.role == ROOT else "by"
        elif node.text.lower() in word_list("Eaches") and node.parent:
            for each in node.children or [node.parent]:
                each.quantifier = "each"
            node.remove()


def find_breakdowns(utterance: Utterance) -> None:
    """*how many orders by status* → ``status (each)``. A bare singular after *by* is no agent."""
    if any(each.extreme for each in utterance.nodes()):
        return
    for node in utterance.nodes():
        listed = node.parent and node.parent.asked and node.parent.plural and not node.order
        if listed and node.role == "by" and node.function and node.having("of"):
            node.order = -1  # the teams by number of players
        bare = (
            node.is_noun
            and node.role != MODIFIER
            and not (node.plural or node.quantifier or node.order)
        )
        plain = all(each.role == MODIFIER and each.is_noun for each in node.children)
        if (
            bare
            and plain
            and utterance.spelling(min(each.word for each in node.walk()) - 1) == "by"
        ):
            for each in node.conjuncts():
                each.quantifier, each.role = "each", each.role if each.asked else "by"
