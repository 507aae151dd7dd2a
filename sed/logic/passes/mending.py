"""Passes that drop what adds nothing, and move what the network is apt to misplace."""

from __future__ import annotations

from itertools import pairwise

from sed.logic.form import APPOSITIVE, IS, LOOSE, MODIFIER, OBJ, POSSESSOR, SUBJ, Category
from sed.logic.nodes import Node, Utterance
from sed.rdf.shipped import word_list


def drop_pronouns(utterance: Utterance) -> None:
    """*their names* → ``names``. A pronoun with nothing to stand for is unusable."""
    for node in utterance.nodes():
        if not (node.is_noun and node.is_in("Interlocutors", "Anaphors")) or node.text == "US":
            continue
        if node.text == "us" and utterance.spelling(node.word - 1) == "the":
            node.category = Category.NAME
            continue
        anaphor, owner = node.is_in("Anaphors"), node.parent
        others = (each.category for each in utterance.nodes() if each is not node)
        if anaphor and {Category.NOUN, Category.NAME}.isdisjoint(others):
            utterance.unusable.append((node.word, "it stands for nothing in the question"))
        if owner and not owner.quantifier and node.quantifier == "each":
            owner.quantifier = "each"
        elif owner and not owner.quantifier and node.role == POSSESSOR:
            owner.quantifier = "its" if anaphor else "our"
        if owner and not anaphor and node.role == SUBJ and owner.is_in("Keepings"):
            owner.lemma = "have"
        node.remove()


def drop_empty_words(utterance: Utterance) -> None:
    """*all 50 corresponding states* → ``states``."""
    for node in utterance.nodes():
        noun, number = node.parent, node.quantity and not node.quantity.may_be_year
        counts = number and noun and noun.plural and noun.word == node.span.stop
        everything = counts and utterance.spelling(node.span.start - 1) == "all"
        different = node.is_in("Distinctions") and node.children
        if node.lemma == "all" and (whole := node.having("of")):
            whole.quantifier = "all"
        if node.relative or node.is_in("Idlers") or different or everything:
            node.remove()


def open_pronouns(utterance: Utterance) -> None:
    """*anyone in the shop* → ``who (shop)``, and *how much money* is *how much*."""
    for node in utterance.top.children:
        much = next((each for each in node.children if each.lemma == "much"), None)
        if much and node.is_in("Moneys") and any(each.is_verb for each in node.children):
            node.category, node.lemma = Category.WH, much.lemma
            much.dissolve()
        every = node.lemma.startswith("every") and not node.asked
        if (node.asked or every) and node.is_in("Anybodies", "Anythings") and not node.having("of"):
            node.quantifier = "all" * every
            node.category, node.lemma = Category.WH, "who" if node.is_in("Anybodies") else "what"


def mend_quantities(utterance: Utterance) -> None:
    """Give a quantity to the noun after it, or conjoin it to the one before.

    The network often misreads *with at least two fans* and *before 1990 or after 2000*.
    """
    for before, node in pairwise(utterance.nodes()):
        if before.category is not Category.QUANTITY or not before.parent:
            continue
        between, above = utterance.text(before.span.stop, node.span.start), [*before.ancestors()]
        if node.quantity and between in ("or", "and") and not node.follows and node not in above:
            before.parent.adopt(node, before.role)
            node.follows = before
            node.either = before.either = between == "or"
        elif not between and node.is_noun and before.role != MODIFIER:
            noun = utterance.phrase_after(before.span.stop - 1)
            if noun and noun not in above and noun.role in (IS, LOOSE, APPOSITIVE, OBJ):
                before.parent.adopt(noun, before.role)
                noun.adopt(before, MODIFIER)


def mend_conjuncts(utterance: Utterance) -> None:
    """Conjoin a noun to the same noun just before it: *on the red line and the blue line*."""
    nouns = [each for each in utterance.nodes() if each.is_noun and each.role != MODIFIER]
    for before, node in pairwise(nouns):
        twin, alike = node.follows, before.lemma == node.lemma
        if (
            alike
            and before.parent
            and twin
            and twin in before.ancestors()
            and twin.lemma != node.lemma
        ):
            for other in node.conjuncts()[1:2]:
                other.follows = twin
            before.parent.adopt(node, before.role)
            node.follows, node.asked, before.either = before, False, node.either


def mend_complements(utterance: Utterance) -> None:
    """Give a prepositional phrase to a bare verb or a negated phrase just before it.

    In *members who do not take part in a round*, the round is within the negation.
    """
    for node in utterance.nodes():
        parent, flagged = node.parent, node.role.islower() and not node.role.endswith("^")
        grouping = node.quantifier == "each" or node.role in word_list("Respects")
        if parent is None or parent.word < 0 or not flagged or grouping or node.follows:
            continue
        earlier = (each for each in parent.children if parent.word < each.word < node.word)
        if before := max(earlier, key=lambda each: each.word, default=None):
            bare = before.is_verb and not before.children
            for each in node.conjuncts() if bare or (before.negated and node.role == "of") else ():
                before.adopt(each)


def mend_predicates(utterance: Utterance) -> None:
    """*are all the staff in Sales over 30*: what is said of them all is the number."""
    for subject in (each for each in utterance.top.children if each.quantifier == "all"):
        for place in [each for each in subject.children if each.predicate and each.is_nominal]:
            last = max(place.children, key=lambda each: each.word, default=place)
            if last.quantity and last.role == LOOSE and last.word > place.word:
                subject.adopt(last)
                place.predicate, last.predicate = False, True


def distribute_heads(utterance: Utterance) -> None:
    """*first and last names* → ``names (first)`` and ``names (last)``."""
    for node in utterance.nodes():
        head = node.parent
        if (
            head
            and head.parent
            and head.is_noun
            and head.asked
            and _is_a_later_modifier(node, utterance)
        ):
            copy = Node(head.word, head.span, head.text, head.lemma, head.category)
            copy.plural, copy.asked = head.plural, True
            last = next(each for each in head.conjuncts()[::-1] if each.word == head.word)
            for other in head.parent.children:
                other.follows = copy if other.follows is last else other.follows
            head.parent.adopt(copy, head.role)
            copy.follows, node.follows = last, None
            copy.adopt(node)


def _is_a_later_modifier(node: Node, utterance: Utterance) -> bool:
    """Whether a modifier is conjoined to an earlier one, and is no operator."""
    joint = utterance.spelling(node.span.start - 1)
    earlier = any(each.role == MODIFIER and each.word < node.word for each in node.siblings())
    joined = joint in ("and", "or", ",") if node.follows else joint in ("and", "or") and earlier
    operator = (
        node.function
        or node.either
        or (node.extreme and node.text.lower() not in ("first", "last"))
    )
    plain = node.category in (Category.ADJECTIVE, Category.NOUN) and not operator
    return node.role == MODIFIER and joined and plain


def drop_settings(utterance: Utterance) -> None:
    """*every single lamp in the whole house* → ``lamp (all)``."""
    (head,) = utterance.top.children
    for node in utterance.nodes():
        if node.quantifier in ("each", "both"):
            node.quantifier = "all"
        if (
            node.is_in("Wholes", "Universals", "Whichevers")
            and node.role == MODIFIER
            and node.parent
        ):
            node.parent.quantifier = "all"
            node.dissolve()
        elif node.is_in("Everywheres") and node is not head:
            head.quantifier = "all"
            node.dissolve()
