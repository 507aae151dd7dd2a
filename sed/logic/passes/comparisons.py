"""Passes that find what is compared with what."""

from __future__ import annotations

from sed.logic.form import APPOSITIVE, LOOSE, MODIFIER, OBJ, THAN, Category
from sed.logic.nodes import Node, Utterance
from sed.rdf.shipped import is_word, word_list

_COMPARISONS = {"Above": ">", "Below": "<", "AtLeast": ">=", "AtMost": "<="}


def find_bounds(utterance: Utterance) -> None:
    """*above the average* → ``average (THAN, >)``; *after the year 1990* → ``year (1990 (>))``."""
    for node in utterance.nodes():
        signs = (sign for name, sign in _COMPARISONS.items() if node.role in word_list(name))
        ends = node.conjuncts()
        if sign := next(signs, ""):
            _bound(node, sign, utterance)
        elif node.role == "between" and len(ends) == 2 and all(each.quantity for each in ends):
            ends[0].comparison, ends[1].comparison = ">=", "<="
        dated = node.quantity and node.quantity.may_be_year and _is_bare_number(node)
        if dated and utterance.spelling(node.span.start - 1) == "by":
            node.role, node.comparison = LOOSE, "<="
        for each in node.children if node.degree else ():  # older 40
            if _is_bare_number(each) and each.span.start == node.word + 1:
                each.role, each.comparison = THAN, ">" if node.degree > 0 else "<"
        equal = utterance.spelling(node.word - 1) == "as" == utterance.spelling(node.word + 1)
        if equal and node.category is Category.ADJECTIVE and (standard := node.having("as")):
            standard.role, standard.comparison = THAN, "="  # as old as
        if node.lemma == "exceed" and (standard := node.having(OBJ)):
            standard.role, standard.comparison, node.lemma = THAN, ">", "be"


def _bound(node: Node, sign: str, utterance: Utterance) -> None:
    """Give the sign of a phrase's preposition to its number, or to it if it is a measure."""
    after = node.span.stop + (utterance.spelling(node.span.stop) == "of")
    near = (each for each in utterance.nodes() if each.span.start == after or each.parent is node)
    numbers = (each for each in near if _is_bare_number(each) and each not in node.ancestors())
    measure = any(each.function or each.extreme for each in (node, *node.children))
    repeated = node.parent and node.parent.lemma == node.lemma
    phrasal = node.parent and is_word(f"{node.parent.lemma} {node.role}", "v")  # look after
    if node.quantity:
        node.role, node.comparison = LOOSE, sign
    elif number := next(numbers, None):
        node.role, number.comparison = "with", sign
        node.adopt(number)
    elif measure or repeated or (node.role in word_list("TimeBounds") and not phrasal):
        node.role, node.comparison = THAN, sign


def _is_bare_number(node: Node) -> bool:
    return node.quantity is not None and node.quantity.operator == "="


def find_standards(utterance: Utterance) -> None:
    """*a higher price than the desk* → ``price (higher (desk (THAN, >)))``."""
    taken = {at for node in utterance.nodes() for at in node.span}
    for at in range(len(utterance.words)):
        if utterance.spelling(at) != "than" or at in taken or utterance.spelling(at - 1) == "other":
            continue
        degrees = [each for each in utterance.nodes() if each.degree and each.word < at]
        if not degrees or (standard := utterance.phrase_after(at)) is None:
            utterance.unusable.append((at, "it compares nothing that could be found"))
            continue
        numbers = (each for each in standard.children if each.quantity and each.role == MODIFIER)
        _compare(degrees[-1], next(numbers, standard) if standard.is_noun else standard)


def _compare(degree: Node, standard: Node) -> None:
    """Put a standard under its comparative, with its like conjuncts. A number takes its unit."""
    if standard in degree.ancestors():
        degree.raise_to(standard)
    unit = standard.parent if standard.quantity and standard.role == MODIFIER else None
    for each in standard.conjuncts():
        plain = _is_bare_number(each) if standard.quantity else not each.quantity
        if each is standard or (plain and each.category is standard.category and not each.degree):
            degree.adopt(each, THAN)
            each.comparison = ">" if degree.degree > 0 else "<"
    standard.follows = None
    if unit and unit.word > standard.word and unit not in (degree, *degree.ancestors()):
        standard.adopt(unit, APPOSITIVE)
