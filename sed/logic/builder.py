"""The logical form of a question, from its tree and its gaps."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from datetime import date

from sed.logic.content import content_tree
from sed.logic.focus import raise_foci
from sed.logic.form import AGAIN, APPOSITIVE, IS, MODIFIER, Category, LogicalForm, Part, flipped
from sed.logic.nodes import Node, Question
from sed.logic.outline import Outline
from sed.logic.passes import PASSES
from sed.logic.preambles import set_aside_preambles
from sed.syntax.derivation import Derivation
from sed.syntax.enhanced import enhanced_edges

_ABOUT = ("about", "between", "for", "on", "in")  # the other flags of a function's operand


def logical_form(derivation: Derivation, today: date) -> LogicalForm:
    """Return what a question says. *Last year* is counted from ``today``."""
    tree = derivation.tree
    top = content_tree(Outline(tree, enhanced_edges(tree, derivation.gaps), today))
    question = Question(top, tree.words)
    set_aside_preambles(question)
    polar = raise_foci(question)
    for each in PASSES:
        each(question)
    nodes = [*_in_order(top)][1:]
    places = {node: at for at, node in enumerate(nodes)}
    rivals = {
        decision.word: [each.word for each in decision.candidates if each != decision.choice]
        for decision in derivation.decisions
        if decision.kind in ("pp", "relative")
    }
    return LogicalForm(
        tuple(_part(node, places, rivals.get(node.word, [])) for node in nodes),
        tuple(word.token.form for word in tree.words),
        polar,
        question.order,
        question.by_date,
        tuple(sorted(question.asides)),
        tuple(question.unusable),
    )


def _in_order(node: Node) -> Iterator[Node]:
    """Yield a node, then its operand, its modifiers from the nearest, and the rest as they come."""
    operand = _operand(node)

    def rank(child: Node) -> tuple[int, int]:
        first = child
        while first.follows and first.follows.parent is node:
            first = first.follows
        if first is operand:
            return 0, child.word
        if first.role == MODIFIER and first is child and not child.conjuncts()[1:]:
            return 1 + bool(child.quantity or child.extreme), -child.word
        return 3 + (child.role == AGAIN), child.word

    yield node
    for child in sorted(node.children, key=rank):
        yield from _in_order(child)


def _operand(node: Node) -> Node | None:
    """Return what a noun phrase comes down to without its head: the fans, in *a list of fans*."""
    if node.word < 0 or not (node.is_nominal or node.function or node.extreme):
        return node.having(flipped(IS)) if node.asked else None
    nominal = [
        each
        for each in node.children
        if each.category is Category.TEXT
        or (each.is_nominal and not (each.follows or each.quantity))
    ]
    compounds = [each for each in nominal if each.role == MODIFIER and not each.function]
    compounds.sort(key=lambda each: -each.word)
    names = [each for each in nominal if each.role == APPOSITIVE]
    found = [each for each in nominal if each.role == "of"]
    found += [*compounds, *names] if node.function else [*names, *compounds]
    if node.function or node.is_in("Listings"):
        found += [each for each in nominal if each.role in _ABOUT and each.quantifier != "each"]
    if node.asked and not node.function:
        modifiers = (each for each in node.children if each.role == MODIFIER)
        found += [
            each for each in modifiers if not (each.function or each.extreme or each.quantity)
        ]
    return found[0] if found else None


def _is_light(node: Node) -> bool:
    if node.is_verb or node.category is Category.WH:
        return node.is_in("LightVerbs") or node.lemma == "that"
    spells = any(each.match for each in (node, *node.children, *node.siblings(), *node.ancestors()))
    return node.is_in("LightNouns") or (node.is_in("Strings") and spells)


def _part(node: Node, places: Mapping[Node, int], rivals: list[int]) -> Part:
    at, operand = places[node], _operand(node)
    twin = node.follows if node.follows and node.follows.parent is node.parent else None
    parent, follows = (places.get(each, -1) if each else -1 for each in (node.parent, twin))
    return Part(
        node.word,
        tuple(sorted({*node.span, *node.cues})),
        node.span,
        node.text,
        node.lemma,
        node.category,
        node.role,
        parent,
        rivals=tuple(
            place for other, place in places.items() if other.word in rivals and place < at
        ),
        follows=follows if follows < at else -1,
        either=node.either,
        asked=node.asked,
        light=_is_light(node),
        plural=node.plural,
        negated=node.negated,
        distinct=node.distinct,
        only=node.only,
        same=node.same,
        function=node.function,
        operand=places[operand] if operand else -1,
        extreme=node.extreme,
        comparison=node.comparison,
        order=node.order,
        match=node.match,
        quantifier=node.quantifier,
        predicate=node.predicate,
        quantity=node.quantity,
    )
