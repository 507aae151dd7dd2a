"""The logical forms of a noun phrase that picks out things, with its conjuncts and its exceptions.

Each conjunct gets forms of its own, since the tree seldom shows what they share. Only the graph can
tell that a noun is left out of *the hall and porch lights*, and none of *the fan and porch lights*.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from sed.logic.builder import Content
from sed.logic.clauses import opening
from sed.logic.form import (
    APPOSITIVE,
    IS,
    LOOSE,
    MODIFIER,
    OBJ,
    POSSESSOR,
    SUBJ,
    Category,
    LogicalForm,
    flipped,
)
from sed.logic.nodes import Node
from sed.rdf.shipped import word_list

_WITHIN_A_GROUP = (MODIFIER, POSSESSOR, APPOSITIVE, LOOSE)


Conjunct: TypeAlias = tuple[LogicalForm, ...]  # the ways to take it; the first usable is meant


class Selection(NamedTuple):
    """What some conjuncts name, less what some others do.

    Attributes:
        either: Whether only one of them is meant.
        hailed: Whether the last is a name after a mere comma, which may say who is spoken to.
    """

    conjuncts: tuple[Conjunct, ...]
    exceptions: tuple[Conjunct, ...] = ()
    either: bool = False
    hailed: bool = False


def selection_of(
    content: Content, words: Sequence[int], setting: Sequence[int] = (), above: Sequence[int] = ()
) -> Selection:
    """Return the forms of the noun phrase that some words make.

    Args:
        setting: Those of a phrase elsewhere that is said of it.
        above: Those of a noun elsewhere that is an attribute of it.
    """
    own, excepted = _parted(content, words)
    trees = [*filter(None, (_tree(content, each) for each in _pieces(content, own)))]
    shared = [*filter(None, (_tree(content, each) for each in _pieces(content, setting)))]
    attribute = _tree(content, above)
    if not trees:
        trees, shared = shared, []
    conjuncts = []
    for at in range(len(trees)):
        for place in [*shared, *[None] * (not shared)]:
            readings = [_placed(each, place, attribute) for each in _readings(trees, at)]
            conjuncts.append(tuple(map(content.phrase_form, readings)))
    if attribute and not trees:
        conjuncts.append((content.phrase_form(attribute),))
    left_out = [*filter(None, (_tree(content, each) for each in _pieces(content, excepted)))]
    exceptions = [
        tuple(map(content.phrase_form, _exceptions(whole, left_out, at)))
        for whole in [each for each in trees[:-1] if each.plural] + trees[-1:]
        for at in range(len(left_out))
    ]
    either = "or" in (content.spellings[at] for at in own) and not all(map(_is_flagged, trees[1:]))
    joints = [content.plain[at] for at in own if content.plain[at] in word_list("Joints")]
    hailed = joints == [","] and trees[-1].category is Category.NAME
    return Selection(tuple(conjuncts), tuple(exceptions), either, hailed)


def _parted(content: Content, words: Sequence[int]) -> tuple[Sequence[int], Sequence[int]]:
    """Return the words before any *except* or *but*, and those after it."""
    text = [content.plain[at] for at in words]
    for place in range(1, len(words)):
        size = opening(text[place:], "Exclusions", "Exceptions")
        size = size or min(opening(text[place:], "WeakExclusions"), 1)
        denied = text[place] == "," and text[place + 1 : place + 2] == ["not"]
        if (size or denied) and not _is_within_a_clause(content, words[place + 1 :]):
            rest = words[place + (size or 1) :]
            return words[:place], rest[1:] if rest and content.plain[rest[0]] == "not" else rest
    return words, ()


def _pieces(content: Content, words: Sequence[int]) -> Iterator[Sequence[int]]:
    """Yield the words of each conjunct."""
    start = 0
    for place, at in enumerate(words):
        joins = content.plain[at] in word_list("Joints")
        if joins and not _is_within_a_clause(content, words[place + 1 :]):
            yield words[start:place]
            start = place + 1
    yield words[start:]


def _is_within_a_clause(content: Content, words: Sequence[int]) -> bool:
    """Whether a joint before some words is within a noun's clause: *that are red and new*."""
    node = next((each for each in content.nodes if each.word in words), None)
    while node and node.parent and _is_before_its_head(node):
        node = node.parent
    if node is None or node.follows is None:
        return False
    above = (each for each in (node, *node.ancestors()) if each.parent and each.parent.is_nominal)
    return any(each.role in (IS, "with") or each.role.endswith("^") for each in above)


def _is_before_its_head(node: Node) -> bool:
    before = node.parent is not None and node.word < node.parent.word
    return before and node.role in (MODIFIER, POSSESSOR) and not node.follows


def _tree(content: Content, words: Collection[int]) -> Node | None:
    """Return a copy of the nodes of some words, as one tree under the head of their noun group."""
    nodes = content.pruned(words)
    if not nodes:
        return None
    groups = _groups(content, nodes, words)
    heads = [_headed(content, group) for group in groups]
    head = next((each for each in heads if not _is_flagged(each)), heads[0])
    for node in nodes:
        if head in node.children:
            head.detach()
    for node in nodes:
        if node.parent is None and node is not head:
            head.adopt(node, _role_of_stray(node))
    return head


def _role_of_stray(node: Node) -> str:
    if node.is_verb and not node.role.endswith("^"):
        passive = node.text.lower() != node.lemma and not node.text.endswith("ing")
        return flipped(OBJ if passive else SUBJ)
    return node.role if _is_flagged(node) or node.role.endswith("^") else MODIFIER


def _groups(content: Content, nodes: list[Node], words: Collection[int]) -> list[list[Node]]:
    """Return each run of nodes that no preposition, article or verb breaks."""
    groups = [[nodes[0]]]
    for before, node in pairwise(nodes):
        between = (content.plain[at] for at in range(before.span.stop, node.span.start))
        joined = all(each in ("'s", "'", "-", "#") for each in between)
        compared = node.quantity and node.quantity.operator != "="
        verbal = any(
            each.is_verb and each.word not in content.nouns and each.role != MODIFIER
            for each in (before, node)
        )
        if joined and not (verbal or compared or node.category is Category.WH):
            groups[-1].append(node)
        else:
            groups.append([node])
    return groups


def _headed(content: Content, group: list[Node]) -> Node:
    """Return the head of a noun group, which is its last noun. The tree is put right if need be."""
    for node in group:
        if node.is_verb and node.word in content.nouns:
            node.category = Category.NOUN
            node.plural = node.text.lower() != node.lemma and node.text.endswith("s")
    nouns = [each for each in group if each.is_nominal and not each.quantity]
    tops = [each for each in group if each.parent not in group]
    head = nouns[-1] if nouns else tops[0]
    placed = head.category is Category.NAME and tops[0].plural and tops[0] in nouns
    if tops == [head] or (placed and not tops[1:]):  # the lights Upstairs
        return tops[0]
    outer = min(tops, key=lambda each: (not _is_flagged(each), len([*each.ancestors()])))
    parent, role = outer.parent, outer.role
    for node in group:
        node.detach()
    head.role = role
    if parent and not any(each in group for each in (parent, *parent.ancestors())):
        parent.adopt(head)
    for before, node in pairwise([head, *group]):
        if node is not head:
            numbers = node.quantity and before.is_nominal and before.word < node.word
            role = POSSESSOR if node.role == POSSESSOR else MODIFIER
            (before if numbers else head).adopt(node, APPOSITIVE if numbers else role)
            head.quantifier, node.quantifier = head.quantifier or node.quantifier, ""
            for child in [each for each in node.children if each.word > group[-1].word]:
                head.adopt(child)
    return head


def _is_flagged(node: Node) -> bool:
    return node.role.islower() and not node.role.endswith("^")


def _readings(trees: Sequence[Node], at: int) -> Iterator[Node]:
    """Yield the ways to take one of some conjuncts, those that share most with the others first."""
    tree, earlier = trees[at], trees[:at][::-1]
    whole = next(filter(_has_a_tail, earlier), None)
    if whole and not _has_a_tail(tree):  # the lights in the hall and the porch
        yield _substituted(whole, _tail(whole)[-1], tree)
    if tree.quantity and (numbered := next(filter(_numbers, earlier), None)):  # doors 1 and 3
        yield _substituted(numbered, _numbers(numbered)[0], tree)
    elif tree.quantity and (stem := next(filter(None, map(_stem, earlier)), "")):
        name = f"{stem} {tree.quantity.value}"
        yield replace(tree, text=name, category=Category.NAME, quantity=None)
    last = next((each for each in trees[at + 1 :] if _modifiers(each) or _tail(each)), None)
    if last and not _tail(tree) and not _is_flagged(tree):
        yield from _sharing(tree, last, trees[-1])
    before = trees[at - 1]
    if at and _modifiers(before) and not (tree.quantifier or tree.children or tree.quantity):
        yield _with(tree, _modifiers(before))  # the hall lamp and fan
    if not (whole and _is_flagged(tree)):
        yield tree.copy()


def _sharing(tree: Node, next_one: Node, last: Node) -> Iterator[Node]:
    """Yield a conjunct with the head of a later one, and then with that one's tail."""
    for other in dict.fromkeys([next_one, last]):
        if not tree.plural and _modifiers(other) and tree.lemma != other.lemma:
            yield _substituted(other, _modifiers(other)[0], tree, whole_group=True)
    if _tail(next_one) and not _modifiers(tree) and tree.category is Category.NOUN:
        yield _with(tree, _tail(next_one))


def _with(tree: Node, others: Iterable[Node]) -> Node:
    """Return a copy of a tree, with copies of some others under its top."""
    found = tree.copy()
    for each in others:
        found.adopt(each.copy())
    return found


def _substituted(whole: Node, old: Node, new: Node, *, whole_group: bool = False) -> Node:
    """Return a copy of a tree, with a copy of another in place of one of its top's children."""
    found, own = whole.copy(), new.copy()
    for child in list(found.children):
        if child.word == old.word or (whole_group and child.word < found.word):
            child.detach()
    found.adopt(own, own.role if _is_flagged(own) else old.role)
    own.quantifier = "" if whole_group else own.quantifier
    return found


def _exceptions(whole: Node, trees: Sequence[Node], at: int) -> Iterator[Node]:
    """Yield an exception as some things, and as what is said of those that it is made among."""
    for tree in _readings(trees, at):
        head = replace(whole, children=[], parent=None, plural=True, quantifier="")
        if tree.is_in("ProForms") or tree.lemma == "ones":  # the green one
            head.plural = tree.lemma != "one" or tree.plural
            for child in list(tree.children):
                head.adopt(child)
        else:
            if not _is_flagged(tree):
                yield tree.copy()
            role = APPOSITIVE if tree.quantity else MODIFIER
            head.adopt(tree, tree.role if _is_flagged(tree) else role)
        yield head


def _placed(tree: Node, place: Node | None, attribute: Node | None) -> Node:
    """Return a tree with a phrase that is said of it, and under the noun for its attribute."""
    if place:
        tree.adopt(place.copy(), place.role if _is_flagged(place) else MODIFIER)
    if attribute:
        top = attribute.copy()
        top.adopt(tree, "of")
        return top
    return tree


def _tail(tree: Node) -> list[Node]:
    """Return the phrases and clauses after a head."""
    after = (each for each in tree.children if each.word > tree.word)
    tail = (each for each in after if each.role not in _WITHIN_A_GROUP or each.comparison)
    return sorted(tail, key=lambda each: each.word)


def _has_a_tail(tree: Node) -> bool:
    return bool(_tail(tree)) and not _is_flagged(tree)


def _modifiers(tree: Node) -> list[Node]:
    before = (each for each in tree.children if each.word < tree.word)
    return [each for each in before if not each.is_in("Interlocutors")]


def _numbers(tree: Node) -> list[Node]:
    return [each for each in tree.children if each.quantity and each.word > tree.word]


def _stem(name: Node) -> str:
    """Return a name without the number that it ends with, if it ends with one."""
    found = re.fullmatch(r"(.*\D)\d+", name.text) if name.category is Category.NAME else None
    return found[1].strip() if found else ""
