"""Edits that put one word in the place of another."""

from __future__ import annotations

from sed.logic.edits.trees import Trees, superlatives
from sed.logic.form import APPOSITIVE, MODIFIER, ROOT, Category
from sed.logic.nodes import Node
from sed.rdf.shipped import word_list


def kind_of(node: Node) -> str:
    """Return which others a node could take the place of."""
    function = node.function and not (node.is_noun and node.children)
    return "quantity" if node.quantity else "operator" if node.extreme or function else "term"


def places_for(node: Node, trees: Trees) -> list[int]:
    """Return the earlier words whose place a node could take, or just those that it repeats."""
    found, kind = [], kind_of(node)
    for word, each in trees.earlier.items():
        run = trees.run_of(each)
        light = each.is_in("LightNouns" if each.is_noun else "LightVerbs") and each.text.islower()
        alike = kind_of(each) == kind or (kind == "term" and len(run) > 1)
        alike |= kind == "operator" and bool(each.function) and not run
        highest = min(run, key=lambda other: len([*other.ancestors()]), default=each)
        found += [word] * (alike and not light and each is highest)
    repeated = [each for each in found if trees.earlier[each].lemma == node.lemma]
    return repeated if repeated and node.children and node.text.islower() else found


def swap(word: int, trees: Trees) -> Node:
    """Put what was said in the place of one node: *What about Bath?*

    It takes over all that was said of that one, but for its name and what it says afresh.
    """
    old, going, (first, *others) = trees.old, trees.earlier[word], trees.said()
    assert going.parent is not None
    if kind_of(going) == "operator" and going.is_nominal != first.is_nominal:
        first.category = going.category
    for each in (first, *others):
        going.parent.adopt(each, going.role)
        each.asked, each.predicate = going.asked, going.predicate
        each.plural = each.plural or (going.plural and each.category is not Category.NAME)
    first.follows, first.negated = going.follows, first.negated or going.negated
    first.comparison = first.comparison or going.comparison
    exact = word_list("Exactnesses") & {each.lower() for each in trees.new.words}
    if first.quantity and going.quantity and first.quantity.operator == "=" and not exact:
        first.quantity = first.quantity._replace(operator=going.quantity.operator)
    first.quantifier, first.order = going.quantifier, first.order or going.order
    _take_over(first, going, trees)
    for other in going.siblings():
        other.follows = first if other.follows is going else other.follows
    going.detach()
    if going is old:
        return first
    if first.quantity and (ranks := superlatives(first)):  # the three with the least
        for each in [each for each in superlatives(old) if each not in ranks][:1]:
            _replace(each, ranks[0])
    return _summary(first, old) if first.function and going.extreme else old


def invert(trees: Trees) -> Node | None:
    """Put a superlative that has no noun in the place of the last one: *Who has the fewest?*"""
    if len(earlier := superlatives(trees.old)) != 1 or earlier[0] is trees.old:
        return None
    _replace(earlier[0], superlatives(trees.own)[0])
    return trees.old


def _take_over(first: Node, going: Node, trees: Trees) -> None:
    """Move to a node what was said of another, unless it has the like itself."""
    for each in trees.run_of(going):
        if each is not going:
            each.dissolve()
    if going.text.islower() and first.text.istitle() and not going.asked:
        return  # a name needs no description
    own = {kind_of(each) for each in first.walk() if each is not first}
    repeats = first.lemma == going.lemma
    described = (repeats or going.category is Category.WH) and any(
        kind_of(each) == "term" for each in first.children
    )
    for child in list(going.children):
        kind = kind_of(child)
        if kind != "term" and kind in own:
            continue
        shapes = child.asked or child.order or child.function or child.quantifier == "each"
        names = kind == "term" and child.role in (MODIFIER, APPOSITIVE) and not repeats
        if (
            shapes
            or (going.asked and child.role == "of")
            or not (described or (names and going.asked))
        ):
            first.adopt(child)


def _replace(going: Node, node: Node) -> None:
    assert going.parent is not None
    going.parent.adopt(node, going.role)
    for child in list(going.children):
        node.adopt(child)
    going.detach()


def _summary(function: Node, root: Node) -> Node:
    """Ask for a measure's summary itself, where its superlative had picked out some things."""
    measure = function.parent
    assert measure is not None and root.parent is not None
    things = next((each for each in measure.ancestors() if each.is_nominal), None)
    if measure.asked or things is None or things.parent is None:
        return root
    branch = next(each for each in (measure, *measure.ancestors()) if each.parent is things)
    top = root.parent
    for each in (branch, *top.children):
        each.detach()
    top.adopt(measure, ROOT)
    measure.asked, measure.predicate, things.asked, things.follows = True, False, False, None
    if things.category is not Category.WH:
        measure.adopt(things, "of")
    for child in list(things.children) if things.category is Category.WH else ():
        measure.adopt(child)
    return measure
