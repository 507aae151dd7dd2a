"""Passes for a follow-up, which keep a noun for the things of the question before."""

from __future__ import annotations

from collections.abc import Iterator

from sed.logic.form import MODIFIER, POSSESSOR, ROOT, STAND_IN, SUBJ, THAN, Category
from sed.logic.nodes import Node, Utterance
from sed.rdf.shipped import word_list


def find_anaphors(utterance: Utterance) -> None:
    """*their names* → ``names (ones (of))``. A later *their* goes back to the first."""
    for node in utterance.nodes():
        before = utterance.text(node.word - 2, node.word)
        known = before == "of the" or before.endswith(("these", "those"))
        if known and node.parent and node.role == MODIFIER and _is_a_number(node, utterance):
            node.parent.quantifier = "those"  # which of the two shops
            node.dissolve()
    for place, node in enumerate(_anaphors(utterance)):
        if place and node.role == POSSESSOR:
            continue
        each = node.is_in("Eaches")
        node.quantifier = "each" if each else node.quantifier
        node.plural = each or bool(node.quantity) or node.text.lower().startswith(("the", "tho"))
        node.text = "that" if node.text.lower() == "that" else STAND_IN + "s" * node.plural
        node.lemma, node.category, node.quantity = STAND_IN, Category.NOUN, None
        node.role, node.questioned = "of" if node.role == POSSESSOR else node.role, False


def _anaphors(utterance: Utterance) -> Iterator[Node]:
    """Yield each pronoun, a bare *each*, and a number with no noun: *the two*."""
    for node in utterance.nodes():
        pronoun = node.is_in("Anaphors", "Demonstratives") and not node.relative
        bare = (node.role == SUBJ or node.role.islower()) and not node.children
        before = utterance.spelling(node.word - 1)
        definite = before == "the" or before in word_list("Demonstratives")
        number = definite and node.role != MODIFIER and _is_a_number(node, utterance)
        if (pronoun and node.text not in ("US", "IT")) or (bare and node.is_in("Eaches")) or number:
            yield node


def _is_a_number(node: Node, utterance: Utterance) -> bool:
    """Whether a word says how many things there are, and not how many of the best are wanted."""
    if node.quantity is None or node.quantity.ordinal or node.quantity.value == 1:
        return False
    phrase = (node.parent if node.role == MODIFIER and node.parent else node).walk()
    ranked = any(
        utterance.words[each.word].xpos in ("JJS", "RBS") or each.is_in("Ends") for each in phrase
    )
    return node.text.isalpha() and not ranked


def rank_by_comparatives(utterance: Utterance) -> None:
    """*which one is cheaper* → ``cheaper (least)``, if one thing is wanted, with no *than*."""
    nodes = utterance.nodes()
    if any(each.role == THAN or each.quantity for each in nodes):
        return
    anaphors = [each for each in nodes if each.lemma == STAND_IN or each.quantifier == "those"]
    one = any(not each.plural for each in anaphors)
    verbs = {each.xpos for each in utterance.words}
    among = bool(anaphors) and utterance.spelling(1) == "of" and "VBP" not in verbs
    if one or among or (utterance.spelling(0) == "which" and "VBZ" in verbs):
        for node in (each for each in nodes if each.degree):
            node.extreme, node.degree = node.degree, 0


def supply_subject(utterance: Utterance) -> None:
    """*show me* → ``ones``, and *alphabetically* gives those with that order."""
    request = utterance.spelling(0) in word_list("Requests")
    if (utterance.order or request) and not utterance.top.children:
        things = Node(0, range(1), STAND_IN + "s", STAND_IN, Category.NOUN, asked=True, plural=True)
        utterance.top.adopt(things, ROOT)
