"""Passes that find counts, summaries and arithmetic."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from sed.logic.form import IS, LOOSE, MODIFIER, Category, flipped
from sed.logic.nodes import Node, Utterance
from sed.rdf.shipped import word_list

_FUNCTIONS = {
    "Totals": "sum",
    "Averages": "average",
    "Counts": "count",
    "Differences": "-",
    "Quotients": "/",
    "Shares": "percentage",
    "Fractions": "share",
}


def find_functions(utterance: Utterance) -> None:
    """*the average of the ages*, *the number of fans* → ``average``, ``count``."""
    for node in utterance.nodes():
        function = next((each for name, each in _FUNCTIONS.items() if node.is_in(name)), "")
        plural_of = any(each.role == "of" and each.plural for each in node.children)
        if node.is_in("Quantums") and plural_of:
            node.function = "count"
        elif not node.function and (function in ("sum", "average") or not node.is_verb):
            node.function = function
            if function in ("sum", "average") and _is_said_of_all(node):
                utterance.top.children[0].adopt(node, MODIFIER)


def _is_said_of_all(node: Node) -> bool:
    """Whether a word sums up what is asked for, wherever it is: *in total*, *on average*."""
    verb = node.parent
    adverb = (
        verb is not None and verb.is_verb and verb.predicate and node.role in (MODIFIER, "in", "on")
    )
    return not node.children and (adverb or (node.is_verb and node.role.endswith("^")))


def find_arithmetic(utterance: Utterance) -> None:
    """*the cost divided by the weight* → ``divided (/) (cost (of)) (weight (to))``."""
    signs = {verb: sign for sign, verb in map(str.split, word_list("Arithmetic"))}
    for node in utterance.nodes():
        first = node.parent
        if node.is_verb and node.lemma in signs and node.children and first and first.parent:
            node.function, node.category = signs[node.lemma], Category.NOUN
            node.children[0].role = "to"
            first.parent.adopt(node, first.role)
            node.asked, node.follows = first.asked, first.follows
            first.asked, first.follows = False, None
            node.adopt(first, "of")


def find_definitions(utterance: Utterance) -> None:
    """A definition is unusable: *where the cost is the sum of the price and the tax*."""
    for node in utterance.nodes():
        arithmetic = node.function in ("*", "/") or (node.is_noun and node.lemma == "sum")
        predicate = node.role in (IS, flipped("in"), LOOSE) or node.having(flipped(IS))
        if arithmetic and predicate and not node.asked:
            why = "a definition can't be used; put it in place of the name that it defines"
            utterance.unusable.append((node.word, why))


def share_operands(utterance: Utterance) -> None:
    """*the average, least and greatest age* → ``age (average) (least) (greatest)``."""
    nodes = utterance.nodes()
    for at, first in enumerate(nodes):
        run = _listed_functions(nodes[at:], utterance)
        noun = utterance.phrase_after(run[-1].word) if run else None
        if not noun or not first.parent or _is_settled(run, noun):
            continue
        highest = min([*run, noun], key=lambda each: (len([*each.ancestors()]), each.word))
        if highest is not noun and highest.parent:
            for each in highest.conjuncts():
                each.follows = noun if each.follows in run and each not in run else each.follows
            noun.follows, noun.asked = highest.follows, highest.asked
            highest.parent.adopt(noun, highest.role)
        for node in run:
            noun.adopt(node, MODIFIER)
            node.follows, node.asked = None, False
            for child in [each for each in node.children if each.role != MODIFIER]:
                noun.adopt(child)
        if all(each.extreme and not each.is_in("Degrees") for each in run):  # oldest and youngest
            for before, node in pairwise(run):
                node.follows, node.either, before.either = before, True, True


def _is_settled(run: Sequence[Node], noun: Node) -> bool:
    summaries = any(each.function or each.is_in("Degrees") for each in run)
    return summaries and all(each.parent is noun for each in run)


def _listed_functions(nodes: Sequence[Node], utterance: Utterance) -> list[Node]:
    """Return the summaries and superlatives that some nodes start with, if *and* joins them."""
    run: list[Node] = []
    joints: set[str] = set()
    for node in nodes:
        between = utterance.text(run[-1].word + 1, node.word).split() if run else []
        extreme = node.extreme and node.text.lower() not in ("first", "last")
        if not (extreme or node.function in ("sum", "average")) or set(between) - {
            ",",
            "and",
            "the",
        }:
            break
        run.append(node)
        joints.update(between)
    return run if "and" in joints else []
