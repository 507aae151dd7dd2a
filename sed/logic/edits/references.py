"""Edits that ask a new question about the things of the last."""

from __future__ import annotations

from dataclasses import replace

from sed.logic.edits.signs import sign_of
from sed.logic.edits.trees import Trees
from sed.logic.form import (
    APPOSITIVE,
    IS,
    MODIFIER,
    OBJ,
    ROOT,
    STAND_IN,
    THAN,
    Category,
    Part,
    flipped,
)
from sed.logic.nodes import Node


def refer(topic: int, trees: Trees) -> Node | None:
    """Put a topic's things in the place of the anaphor: *What are their prices?*"""
    own, hole = trees.own, _hole(trees)
    ends = [each for each in hole.children if each.extreme and each.is_in("Ends")]
    if trees.anaphor and ends and not _pick_end(ends[0], trees.earlier[topic], trees):
        return None
    phrase = _things(trees.earlier[topic], hole, trees)
    repeated = hole.parent is own and own.lemma == phrase.lemma and not own.function
    if repeated and (hole.role == flipped(IS) or hole is not trees.anaphor):
        hole.detach()  # which film was that
        hole = own
    assert hole.parent is not None
    counted = hole.role == flipped(IS) and bool(hole.parent.function)  # how many is that
    hole.parent.adopt(phrase, "of" if counted else hole.role)
    phrase.asked, phrase.predicate = hole.asked and not counted, hole.predicate
    phrase.negated, phrase.follows = hole.negated, hole.follows
    if hole.quantifier in ("each", "all"):
        phrase.quantifier = hole.quantifier
        phrase.asked |= hole.quantifier == "each" and not any(each.function for each in own.walk())
    for child in list(hole.children):
        phrase.adopt(child)
        if hole.asked and (child.role, child.quantifier, child.children) == ("with", "the", []):
            child.quantifier = "its"  # list them with the cost
    hole.detach()
    return phrase if hole.role == ROOT else own


def bridge(trees: Trees) -> Node | None:
    """Keep the anaphor's noun, for what goes with the last things: *When was that election?*"""
    things = [trees.earlier[each] for each in trees.last.topics if each in trees.last.things]
    noun = trees.anaphor
    if not (noun and things) or noun is trees.own or things[0].lemma == noun.lemma:
        return None
    noun.adopt(_phrase(things[0], trees), "of")
    return trees.own


def is_a_standard(anaphor: Part) -> bool:
    """Whether something is compared with an anaphor for the last answer."""
    return anaphor.text == "that" and bool(_comparison(anaphor))


def compare(trees: Trees) -> Node:
    """Compare with what the last question asked for: *Which cost more than that?*"""
    old, hole = trees.old, _hole(trees)
    above = hole.parent
    assert above is not None
    old.comparison, old.predicate = _comparison(hole), hole.predicate
    if hole.role != THAN and old.is_noun:  # which are above that: say in what
        measure = replace(old, word=hole.word, parent=None, children=[], cues=[], asked=False)
        measure.comparison, measure.quantifier, old.predicate = "", "", False
        above.adopt(measure, OBJ)
        above = measure
    above.adopt(old, THAN)
    hole.detach()
    for each in old.walk():
        each.asked = False
    return trees.own


def _comparison(part: Part | Node) -> str:
    """Return how something is said to stand to a part, by its mark or by its preposition."""
    return part.comparison or sign_of(part.role)


def _hole(trees: Trees) -> Node:
    """Return the node that stands for the things, making one if they went unsaid."""
    own = trees.own
    if trees.anaphor or own.lemma == "which":
        return trees.anaphor or own
    hole = Node(-1, own.span, "", STAND_IN, Category.NOUN, "of")
    if own.extreme and own.category is Category.ADJECTIVE and own.parent:  # which is the oldest
        own.parent.adopt(hole, ROOT)
        hole.asked, own.asked = True, False
        hole.adopt(own, MODIFIER)
    else:
        own.adopt(hole)
    return hole


def _pick_end(end: Node, things: Node, trees: Trees) -> bool:
    """Make a superlative of the last order, for *the first one*. Say whether the things had one."""
    keys = [each for each in trees.old.walk() if each.order]
    if not keys or things in keys[0].walk():
        return False
    key, way = keys[0], -1 if end.lemma == "last" else 1
    if degree := next((each for each in key.walk() if each.extreme), None):
        degree.extreme, degree.order = degree.extreme * way, 0
        end.detach()
        if (
            degree is key
            and key.parent
            and key.parent.role == "by"
            and things not in key.parent.walk()
        ):  # lowest price first
            key = key.parent
    else:
        end.extreme, end.lemma = -key.order * way, "top"  # and so not the first in time
        key.adopt(end)
    things.adopt(key, MODIFIER if key.extreme else "with")
    key.order, key.asked = 0, False
    return True


def _things(topic: Node, hole: Node, trees: Trees) -> Node:
    """Return a phrase for a topic's things, with all that the last question said of them."""
    old, anaphor = trees.old, trees.anaphor
    nouns = [trees.earlier[each] for each in trees.last.things]
    owner = next((each for each in topic.ancestors() if each in nouns and topic in nouns), None)
    counter = owner or (old if old.is_noun and not old.function and topic is not old else None)
    if counter and topic.is_noun and topic in nouns and hole.word >= 0 and _is_counted(topic):
        copy = replace(topic, word=hole.word, parent=None, children=[], cues=[], quantifier="")
        copy.adopt(_phrase(counter, trees), "of")  # the orders of the shop with the most orders
        return copy
    if topic.parent is old and _is_ranked(old) and anaphor and not anaphor.plural:
        topic.raise_to(old)  # the one that has that value
        old.role, old.asked = "with", False
        trees.old = topic
    elif owner and topic.is_noun and _restricts(owner, topic):
        topic.raise_to(_phrase(owner, trees))
        trees.old = topic
    return _phrase(topic, trees)


def _is_ranked(node: Node) -> bool:
    return any(each.extreme for each in node.children)


def _is_counted(node: Node) -> bool:
    """Whether a noun's things are counted to pick out others: *the most orders*."""
    above = node.parent is not None and node.parent.function == "count" and not node.parent.asked
    below = (each for each in node.children if each.role == MODIFIER)
    return above or any(
        each.quantity or (each.extreme and each.is_in("Multitudes")) for each in below
    )


def _restricts(owner: Node, topic: Node) -> bool:
    """Whether more is said of a noun than leads to a topic under it, and that is not denied."""
    way = [topic, *topic.ancestors()]
    beside = (each for each in owner.walk() if each not in way and each not in topic.walk())
    telling = any(each.extreme or each.quantity or not each.text.islower() for each in beside)
    shown = any(each.asked or each.order for each in way[: way.index(owner)])
    return telling and not (shown or any(each.negated or each.quantifier == "each" for each in way))


def _phrase(topic: Node, trees: Trees) -> Node:
    """Return a topic as the phrase for its things, without what was asked about them."""
    root = trees.old
    asked = [each for each in root.walk() if each.asked or each is root]
    asked = [each for each in asked if each not in topic.walk()]
    for column in asked if topic.parent in asked else ():
        for each in list(column.children):
            apart = each is topic or each.asked or topic in each.walk()
            if not apart and each.role not in (MODIFIER, APPOSITIVE):
                topic.adopt(each)
    summed = any(
        each.function for each in root.walk() if each.asked or each.parent in (root, topic)
    )
    for each in list(topic.children):
        counts = each.function == "count" and not each.children
        doubted = trees.last.form.polar and each.predicate and topic.text.istitle()  # may not be so
        shown = each.asked or (
            each.quantifier == "its" and each.role == "with" and not each.children
        )
        if counts or doubted or each.order or shown or (summed and each.quantifier == "each"):
            each.detach()
    for each in topic.walk():
        each.predicate = False
    topic.function, topic.follows, topic.asked, topic.settled = "", None, False, True
    topic.quantifier = "" if topic.quantifier == "each" else topic.quantifier
    return topic
