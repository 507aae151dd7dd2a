"""Edits that change which things the last question was about."""

from __future__ import annotations

from sed.logic.edits.signs import Cue, bare_bound
from sed.logic.edits.trees import Trees, superlatives
from sed.logic.form import LOOSE, MODIFIER, ROOT
from sed.logic.nodes import Node


def narrow(topic: int, trees: Trees) -> Node | None:
    """Give a topic a further condition: *Only the red ones.* Or take a column away."""
    old, things, said = trees.old, trees.earlier[topic], trees.said()
    if len(said) == 1 and (
        said[0].lemma == things.lemma or said[0].is_in("Anybodies", "Anythings")
    ):
        said = [*said[0].children]  # only the red products
    said = _limit(trees) or said
    shown = (each for each in (old.parent or old).walk() if each.asked or each.quantifier == "its")
    columns = [each for each in shown if said and each.lemma == said[0].lemma]
    if trees.cue is Cue.EXCLUSION and columns and not said[0].children:  # drop the price
        columns[0].dissolve()
        return None if columns[0] is old else old
    for each in said:
        each.asked = each.only = False
        each.negated ^= trees.cue is Cue.EXCLUSION
        things.adopt(each, LOOSE if each.role == ROOT else each.role)
    return old if said else None


def _limit(trees: Trees) -> list[Node]:
    """Return the nodes of *the top three*, as modifiers. An earlier superlative says by what."""
    own = trees.own
    if trees.anaphor or not superlatives(own) or not (number := _number(own)):
        return []
    said = [number, *number.children] if number is own else [number, own]
    number.role, own.role = MODIFIER, own.role if own.is_noun else MODIFIER
    tops = [each for each in said if each.lemma == "top" and superlatives(trees.old)]
    for each in tops:
        each.detach()
    return [each for each in said if each not in tops]


def _number(root: Node) -> Node | None:
    """Return the plain number that a phrase is, or that stands before its head."""
    numbers = (each for each in (root, *root.children) if each.word <= root.word and each.quantity)
    return next((each for each in numbers if each.quantity and each.quantity.operator == "="), None)


def deny(topic: int, trees: Trees) -> Node | None:
    """Ask for the things that lack a topic's one condition: *And which are not?*"""
    things = trees.earlier[topic]
    run = trees.run_of(things)
    said = [each for each in things.children if not (each.asked or each.function or each in run)]
    if topic != trees.last.topics[0] or len(said) != 1 or superlatives(things) or said[0].order:
        return None
    if any(each.negated or each.quantifier == "each" for each in said[0].walk()):
        return None
    said[0].negated = True
    return None if trees.last.form.polar else trees.old


def turn_bound(trees: Trees) -> Node | None:
    """Ask for the other side of the one number: *And under?*"""
    numbers = [each for each in trees.old.walk() if each.quantity]
    if len(numbers) != 1 or not (quantity := numbers[0].quantity) or quantity.upper:
        return None
    sign, number = bare_bound(trees.new), numbers[0]
    number.quantity = quantity if number.comparison else quantity._replace(operator=sign)
    number.comparison = number.comparison and sign
    return trees.old


def widen(word: int, trees: Trees) -> Node | None:
    """Let what was said do as well as one value or thing: *Or Bath?*"""
    twin, own = trees.earlier[word], trees.said()[0]
    if twin.asked or twin.parent is None or twin.text.islower() != own.text.islower():
        return None
    if own.text.islower() and trees.cue is Cue.ADDITION and trees.anaphor is not trees.own:
        return None  # it is a column
    twin.parent.adopt(own, twin.role)
    own.follows, own.asked = twin.conjuncts()[-1], False
    own.either = twin.either = True
    return trees.old
