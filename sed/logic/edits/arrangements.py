"""Edits that keep the last rows, and change their columns, their order or their groups."""

from __future__ import annotations

from dataclasses import replace

from sed.logic.edits.signs import Cue
from sed.logic.edits.trees import Trees, superlatives
from sed.logic.form import AGAIN, MODIFIER, ROOT, Category
from sed.logic.nodes import Node
from sed.rdf.shipped import word_list


def add_columns(trees: Trees) -> Node | None:
    """Show more of each row: *Also their prices.*"""
    old, own, anaphor = trees.old, trees.own, trees.anaphor
    if anaphor is own or trees.last.form.polar:
        return None
    if anaphor:
        anaphor.dissolve()
    for each in _keys(old) if trees.new.is_sorted else ():
        _unsort(each)
    for each in own.conjuncts():
        old.adopt(each, AGAIN)
    for word in trees.last.things:
        trees.earlier[word].settled = True
    return old


def sort(trees: Trees) -> Node | None:
    """Sort the rows, in place of any order that they had. A mere direction turns that order."""
    old, own, new = trees.old, trees.own, trees.new
    if trees.last.form.polar:
        return None
    if new.order and not (new.by_date or _says("Alphabets", trees)):
        return _turned(trees)
    for each in _keys(old):
        _unsort(each)
    if own is trees.anaphor and own.order:  # by that, which is the latest column
        columns = [old, *(each for each in old.walk() if each.asked)]
        max(columns, key=lambda each: (each.role == AGAIN, each.word)).order = own.order
    nouns = {trees.earlier[each].lemma for each in trees.last.things}
    for each in trees.said():
        if not (each.asked and new.order):
            each.asked, role = each.role == AGAIN, "by" if each.is_nominal else MODIFIER
            old.adopt(each, role if each.role == ROOT else each.role)
        if not each.order and each.lemma in nouns:
            each.dissolve()  # cheapest books first
    return old


def _turned(trees: Trees) -> Node | None:
    """Give the last order a direction, or reverse it. *Cheapest first* can only be reversed."""
    keys, last = _keys(trees.old), trees.last.form
    degrees = [each for each in keys if each.extreme]
    if not _says("Reversals", trees):
        for key in keys[-1:]:
            key.order = trees.new.order
        return None if degrees else trees.old
    for key in keys:
        key.order, key.extreme = -key.order, -key.extreme
    if last.order:
        trees.new = replace(last, words=trees.new.words, order=-last.order, asides=())
    return trees.old


def group(trees: Trees) -> Node:
    """Group the rows, in place of any grouping that they had: *Per team?*"""
    old = trees.old
    if _is_summed(old) or superlatives(old):
        for each in [each for each in old.walk() if each.quantifier == "each" and each is not old]:
            each.detach()
    for each in trees.said():
        each.asked, each.quantifier = False, "each"
        old.adopt(each, "by" if each.role == ROOT else each.role)
    return old


def pick_group(trees: Trees) -> Node | None:
    """Ask for the group whose figure is the greatest or the least: *Which has the most?*"""
    old, ranks = trees.old, superlatives(trees.own)
    if not ranks or superlatives(old) or _has_several_figures(old):
        return None  # no form says the least of some maxima, or which figure is meant
    for each in _keys(old):
        _unsort(each)
    key = next((each for each in old.walk() if each.quantifier == "each"), None)
    if key is None:
        return None
    linked = key.parent is not old
    key.raise_to(old)
    key.quantifier, key.asked, old.asked = "", True, False
    old.role = old.role if linked else "with"
    for each in [each for each in old.children if each.is_in("Amounts")]:  # as the most is a count
        each.dissolve()
        ranks[0].lemma = each.lemma
    ranks[0].category, ranks[0].predicate, ranks[0].asked = Category.ADJECTIVE, False, False
    old.adopt(ranks[0], MODIFIER)
    return key


def arrange(trees: Trees) -> Node | None:
    """Take *by price* for a sort key, unless the rows were summed and unsorted."""
    old, keys = trees.old, _keys(trees.old)
    if trees.cue is Cue.REPLACEMENT and superlatives(old) and not (keys or _is_summed(old)):
        return None  # it is what a superlative goes by
    if not keys and (_is_summed(old) or superlatives(old)):
        return group(trees)
    for each in trees.said():
        each.order, each.quantifier = keys[0].order if keys else 1, ""
    return sort(trees)


def _says(name: str, trees: Trees) -> bool:
    """Whether the follow-up has a word of some list."""
    return any(each.lower() in word_list(name) for each in trees.new.words)


def _is_summed(root: Node) -> bool:
    return any(each.function for each in root.walk())


def _has_several_figures(root: Node) -> bool:
    nodes = [each for each in (root.parent or root).walk() if each.quantifier != "each"]
    summaries = sum(each.function in ("sum", "average") for each in nodes)
    return max(summaries, sum(each.asked for each in nodes)) > 1


def _keys(root: Node) -> list[Node]:
    return [each for each in root.walk() if each.order]


def _unsort(key: Node) -> None:
    key.order = 0
    if not key.asked:
        key.detach()
