"""Passes that find superlatives and comparatives, and what a superlative goes by."""

from __future__ import annotations

from sed.logic.form import MODIFIER, Category
from sed.logic.nodes import Node, Utterance
from sed.rdf.shipped import word_list


def find_degrees(utterance: Utterance) -> None:
    """*most expensive* → ``expensive (greatest)``, and *older* is marked for its *than*."""
    for node in utterance.nodes():
        if node.category in (Category.TEXT, Category.QUANTITY, Category.WH) or not node.parent:
            continue
        if (
            node.extreme
            or node.word in utterance.nouns
            or (node.category is Category.NAME and utterance.is_in_a_name(node))
        ):
            continue
        tag, word = utterance.words[node.word].xpos, node.text.lower()
        way = -1 if node.is_in("Lesser", "Minima") or word == "first" else 1
        ordinal = word in ("first", "last") and node.role == MODIFIER
        ordinal &= not node.parent.is_in("NameNouns")
        if ordinal or tag in ("JJS", "RBS") or node.is_in("Maxima", "Minima"):
            node.extreme = way
        elif tag in ("JJR", "RBR"):
            node.degree = way
        else:
            continue
        node.category = Category.ADJECTIVE
        if word in ("most", "least", "more", "less"):
            _pass_to_adjective(node, utterance)
        elif utterance.spelling(node.word + 1) == "of" and not node.is_in("Maxima", "Minima"):
            _raise_group(node)


def _pass_to_adjective(node: Node, utterance: Utterance) -> None:
    """Give the degree of *most* or *less* to an adjective or a participle after it."""
    after = next((each for each in utterance.nodes() if each.word == node.word + 1), None)
    if after is None or after.is_in("Totals", "Distinctions"):
        return
    participle = node.parent is after and after.is_verb and after.role == MODIFIER
    near = after.parent in (node, node.parent) or node.parent is after
    if participle or (near and after.category is Category.ADJECTIVE):
        sign = -1 if after.is_in("Lesser") else 1
        after.extreme, after.degree = node.extreme * sign, node.degree * sign
        after.category = Category.ADJECTIVE
        after.cues += [node.word, *node.cues]
        after.role = node.role if after.parent is node else after.role
        node.remove()


def _raise_group(node: Node) -> None:
    """*the largest of the rooms* → ``rooms (largest)``."""
    group = node.having("of")
    if node.extreme and node.asked and group and group.is_noun:
        group.raise_to(node)
        group.asked, node.asked, node.role = True, False, MODIFIER


def find_respects(utterance: Utterance) -> None:
    """*the top 3 products by price* → ``products (3) (price (top))``."""
    for node in utterance.nodes():
        if node.role not in word_list("Respects") or not node.is_noun or node.quantifier == "each":
            continue
        above = (each for head in node.ancestors() for each in (head, *head.children))
        earlier = (each for each in above if each.role == MODIFIER and each.word < node.word)
        degree = next((each for each in earlier if each.extreme and each.is_in("Degrees")), None)
        bare = node.function or all(each.role == MODIFIER for each in node.children)
        ranked = any(each.extreme for each in node.children)
        if degree and (noun := degree.parent) and noun is not node and bare and not ranked:
            counted = any(each.quantity for each in (*noun.children, *degree.children))
            own = node.order or degree.is_in("Extrema") or degree.text.lower() in ("first", "last")
            if counted or not own:
                _rank_by(node, degree, noun, utterance)


def _rank_by(measure: Node, degree: Node, noun: Node, utterance: Utterance) -> None:
    if measure.order and utterance.directed and degree.lemma in ("first", "top"):
        degree.extreme = -measure.order
    for child in list(degree.children):
        noun.adopt(child)
    noun.adopt(measure, "with")
    measure.adopt(degree)
    measure.order = 0


def drop_tops(utterance: Utterance) -> None:
    """*the top 3 districts with the largest area* → ``districts (3) (area (largest))``.

    A bare *in order* goes too, since the superlative gives one.
    """
    if not utterance.directed and any(each.extreme for each in utterance.nodes()):
        utterance.order = 0
    for node in utterance.nodes():
        others = (each for each in (node.parent.walk() if node.parent else ()) if each is not node)
        if node.extreme and node.lemma in ("top", "first") and any(each.extreme for each in others):
            node.remove()
