"""Passes that find negations, *only*, and matches of text."""

from __future__ import annotations

from sed.logic.form import EXCEPT, IS, MODIFIER, OBJ, POSSESSOR, SUBJ, Category
from sed.logic.nodes import Node, Utterance
from sed.rdf.shipped import word_list

_MATCHES = {"Openers": "starts", "Closers": "ends", "Containers": "contains", "Strings": "contains"}


def find_absences(utterance: Utterance) -> None:
    """*whose price is missing* → ``price (negated)``, and *out of stock* is not in it."""
    for node in utterance.nodes():
        if node.role == "out of" and node.is_noun and not (node.plural or node.quantifier):
            node.role, node.negated = "in", not node.negated
        owner, bare = node.parent, node.role in (IS, MODIFIER) and not node.children
        if node.is_in("Absences") and bare and owner and owner.is_noun:
            owner.negated ^= not node.negated
            owner.cues.append(node.word)
            node.dissolve()


def lift_negations(utterance: Utterance) -> None:
    """*owns no kiln* → ``owns (negated) (kiln)``, and an exception is a negation."""
    for node in utterance.nodes():
        verb, conjuncts = node.parent, node.conjuncts()
        if node.role == EXCEPT:
            node.negated = True
        elif verb and verb.word >= 0 and verb.is_verb and not node.follows:
            several = len(conjuncts) > 1
            if all(each.negated and not each.either for each in conjuncts) and (
                several or not verb.is_in("LightVerbs")
            ):
                verb.negated = not verb.negated
                for each in conjuncts:
                    each.negated, each.either = False, several


def lower_onlies(utterance: Utterance) -> None:
    """*only owns drills* → ``owns (drills (only))``. *Only two* is two, and *the only* is *the*."""
    for node in utterance.nodes():
        unique = any(utterance.text(at - 1, at + 1) == "the only" for at in node.cues)
        if (unique and not (node.predicate or node.role == IS)) or any(
            each.quantity for each in (node, *node.children)
        ):
            node.only = False
        elif node.only and node.is_verb and node.children:
            node.only, node.children[-1].only = False, True


def find_matches(utterance: Utterance) -> None:
    """*starts with the letter A* → ``A (starts)``."""
    for node in filter(_may_be_spelling, utterance.nodes()):
        near = [*[*node.ancestors()][:2], *node.children]
        near += [each for each in node.siblings() if each.role == "as"]
        near = [each for each in near if not each.is_noun or _says_text(each, node)]
        within = node.category is Category.TEXT and node.role == OBJ and node.parent
        if within and within.lemma == "have" and within.having("in"):  # "oak" in the name
            node.match = _MATCHES["Containers"]
        for name, match in _MATCHES.items():
            if node.role in word_list(name) or any(each.is_in(name) for each in near):
                node.match = match
                for verb in (each for each in near if each.is_verb and each.is_in(name)):
                    verb.lemma = "be"  # the match is all that it says
                break


def _says_text(noun: Node, node: Node) -> bool:
    """Whether a noun says that a node is text: *the letter A*, but not *characters in Dune*."""
    apposed = noun.span.stop == node.span.start or noun.role == "as"
    return noun.is_in("Strings") and (apposed or node.category is Category.TEXT)


def _may_be_spelling(node: Node) -> bool:
    """Whether a node could be some of the text of a value."""
    date = node.quantity and isinstance(node.quantity.value, str)
    modifier, quoted = node.role == MODIFIER, node.category is Category.TEXT
    owner = (node.parent if modifier and node.parent else node).role in (POSSESSOR, SUBJ)
    ending = quoted and node.parent and node.parent.is_in("Closers")
    placed = node.role in ("in", "of", "from") and not ending
    if date or node.comparison or placed or (owner and not quoted):
        return False
    if node.category in (Category.NAME, Category.TEXT):
        return node.category is Category.TEXT or not modifier
    spelt = node.parent and node.is_nominal and _says_text(node.parent, node) and not modifier
    return bool(spelt or node.text.isupper() or (node.quantity and node.role == "with"))


def find_numbers(utterance: Utterance) -> None:
    """*the two fans* → ``fans``, with that number. Beside a superlative, it is a limit."""
    if any(each.extreme for each in utterance.nodes()):
        return
    for head in (each for each in utterance.top.children if each.plural):
        first = min([head, *head.children], key=lambda each: each.word)
        after = [each.spelling for each in utterance.words[head.word :]]
        quantity = first.quantity if first.word < head.word and first.role == MODIFIER else None
        plain = quantity and quantity.operator == "=" and not (quantity.unit or quantity.ordinal)
        if plain and quantity and not quantity.may_be_year and not first.children:
            utterance.number = int(quantity.value)
            first.dissolve()
        elif utterance.spelling(first.span.start - 1) == "both" and "and" not in after:
            utterance.number = 2
