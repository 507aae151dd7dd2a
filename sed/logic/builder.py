"""The logical form of a question, from its tree and its gaps."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from datetime import date

from sed.knowledge.shipped import word_list
from sed.logic.content import content_tree
from sed.logic.focus import raise_foci
from sed.logic.form import AGAIN, APPOSITIVE, MODIFIER, Category, LogicalForm, Part
from sed.logic.nodes import Node
from sed.logic.operators import PASSES, Question
from sed.syntax.derivation import Derivation
from sed.syntax.enhanced import enhanced_edges


def logical_form(derivation: Derivation, today: date) -> LogicalForm:
    """Return what a question says. *Last year* is counted from ``today``.

    >>> import sed
    >>> print(logical_form(sed.parse("Which rooms have no red lamp?").derivation, date.today()))
    rooms (ROOT, asked)
      have (SUBJ^)
        lamp (OBJ, negated)
          red (MODIFIER)
    """
    tree = derivation.tree
    top = content_tree(tree, enhanced_edges(tree, derivation.gaps), today)
    polar = raise_foci(top, tree.words)
    question = Question(top, tree.words)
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
        return next((each for each in node.children if node.asked and each.role == "IS^"), None)
    flags = (
        ("of", "about", "between", "for", "on", "in")
        if node.function or node.lemma in word_list("Listings")
        else ("of",)
    )
    nominal = [
        each
        for each in node.children
        if (each.is_nominal and not each.follows and not each.quantity)
        or each.category is Category.TEXT
    ]
    compounds = [each for each in nominal if each.role == MODIFIER and not each.function]
    found = [each for each in nominal if each.role == flags[0]]
    found += sorted(compounds, key=lambda each: -each.word) if node.function else []
    found += [each for each in nominal if each.role == APPOSITIVE]
    found += sorted(compounds, key=lambda each: -each.word)
    found += [each for each in nominal if each.role in flags and each.quantifier != "each"]
    found += [
        each
        for each in node.children
        if node.asked
        and each.role == MODIFIER
        and not (each.function or each.extreme or each.quantity or node.function)
    ]
    return found[0] if found else None


def _part(node: Node, places: Mapping[Node, int], rivals: list[int]) -> Part:
    at, operand = places[node], _operand(node)
    parent, follows = (places.get(each, -1) if each else -1 for each in (node.parent, node.follows))
    lists = (
        ("LightVerbs",) if node.category is Category.VERB else ("LightNouns", "Strings", "Sortings")
    )
    light = any(
        node.lemma in word_list(name) or node.text.lower() in word_list(name) for name in lists
    )
    light |= node.text.lower() == "times"
    return Part(
        node.word,
        tuple(sorted({*node.span, *node.cues})),
        node.span,
        node.text,
        node.lemma,
        node.category,
        node.role,
        parent,
        tuple(place for other, place in places.items() if other.word in rivals and place < at),
        follows if follows < at and node.follows and node.follows.parent is node.parent else -1,
        node.either,
        node.asked,
        light
        and node.category is not Category.TEXT
        and (
            node.lemma not in word_list("Sortings")
            or (node.role == MODIFIER and node.category is Category.VERB)
        ),
        node.plural,
        node.negated,
        node.distinct,
        node.only,
        node.same,
        node.function,
        places[operand] if operand else -1,
        node.extreme,
        node.comparison,
        node.order,
        node.match,
        node.quantifier,
        node.predicate,
        node.quantity,
    )
