"""The passes that find a question's operators. Each marks or moves nodes of its content tree."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from sed.knowledge.shipped import word_list
from sed.logic.form import (
    AGAIN,
    APPOSITIVE,
    EXCEPT,
    IS,
    LOOSE,
    MODIFIER,
    OBJ,
    POSSESSOR,
    ROOT,
    SUBJ,
    THAN,
    Category,
)
from sed.logic.nodes import Node
from sed.tagging.tagger import TaggedWord

_FUNCTIONS = {
    "Totals": "sum",
    "Averages": "average",
    "Counts": "count",
    "Differences": "-",
    "Quotients": "/",
    "Shares": "percentage",
    "Fractions": "share",
}
_COMPARISONS = {"Above": ">", "Below": "<", "AtLeast": ">=", "AtMost": "<="}


@dataclass
class Question:
    """A content tree, and what the passes find that belongs to no node."""

    top: Node
    words: Sequence[TaggedWord]
    order: int = 0
    by_date: bool = False
    unusable: list[tuple[int, str]] = field(default_factory=list)

    def nodes(self) -> list[Node]:
        """Return the nodes, in the order of the sentence."""
        return sorted([*self.top.walk()][1:], key=lambda node: node.word)

    def spelling(self, at: int) -> str:
        """Return a word in lower case, or nothing beyond the ends."""
        return self.words[at].spelling if 0 <= at < len(self.words) else ""

    def phrase_after(self, at: int) -> Node | None:
        """Return the head of the phrase that starts after a word."""
        node = next((each for each in self.nodes() if each.span.start > at), None)
        while (
            node
            and node.parent
            and node.parent.word > node.word
            and node.role in (MODIFIER, POSSESSOR)
        ):
            node = node.parent
        return node

    def remove(self, node: Node) -> None:
        """Dissolve a node. If it was asked for, its first child is."""
        if node.role in (ROOT, AGAIN) and node.children:
            heir, *rest = sorted(node.children, key=lambda each: (each.role == MODIFIER, each.word))
            heir.role, heir.asked, heir.follows = node.role, node.asked, node.follows
            for other in rest:
                heir.adopt(other)
        node.dissolve()


def _is(node: Node, *lists: str) -> bool:
    free = node.category not in (Category.TEXT, Category.QUANTITY)
    return free and any(
        node.lemma in word_list(name) or node.text.lower() in word_list(name) for name in lists
    )


def drop_pronouns(question: Question) -> None:
    """*their names* → ``names``. A pronoun with nothing to stand for is unusable."""
    for node in question.nodes():
        if (
            _is(node, "Interlocutors", "Anaphors")
            and node.category is Category.NOUN
            and node.text != "US"
        ):
            if node.text.lower() == "us" and question.spelling(node.word - 1) == "the":
                node.category = Category.NAME
                continue
            others = (each for each in question.nodes() if each is not node)
            if _is(node, "Anaphors") and not any(
                each.category in (Category.NOUN, Category.NAME) for each in others
            ):
                question.unusable.append((node.word, "it stands for nothing in the question"))
            if node.parent and not node.parent.quantifier and node.quantifier == "each":
                node.parent.quantifier = "each"
            elif node.parent and not node.parent.quantifier and node.role == POSSESSOR:
                node.parent.quantifier = "its" if _is(node, "Anaphors") else "our"
            question.remove(node)
        elif node.relative or _is(node, "Idlers") or (_is(node, "Distinctions") and node.children):
            question.remove(node)


def mend_quantities(question: Question) -> None:
    """Give a quantity to the noun after it, or conjoin it to the one before, whatever the tree says.

    The network often misreads *with at least two fans* and *before 1990 or after 2000*.
    """
    for node in question.nodes():
        if (
            node.quantity
            and node.role == MODIFIER
            and question.spelling(node.span.start - 1) == "all"
            and not node.quantity.may_be_year
            and node.parent
            and node.parent.plural
            and node.parent.word == node.span.stop
        ):
            question.remove(node)  # all 50 states are all the states
    for before, node in pairwise(question.nodes()):
        between = [*map(question.spelling, range(before.span.stop, node.span.start))]
        if not (before.quantity and before.category is Category.QUANTITY and before.parent):
            continue
        if (
            node.quantity
            and between in (["or"], ["and"])
            and not node.follows
            and node not in before.ancestors()
        ):
            before.parent.adopt(node, before.role)
            node.follows = before
            node.either = before.either = between == ["or"]
        elif not between and node.category is Category.NOUN and before.role != MODIFIER:
            noun = question.phrase_after(before.span.stop - 1)
            if (
                noun
                and noun not in before.ancestors()
                and noun.role in (IS, LOOSE, APPOSITIVE, OBJ)
            ):
                before.parent.adopt(noun, before.role)
                noun.adopt(before, MODIFIER)


def mend_conjuncts(question: Question) -> None:
    """Conjoin a noun to the same noun just before it: *on the red line and the blue line*."""
    nouns = [
        each
        for each in question.nodes()
        if each.category is Category.NOUN and each.role != MODIFIER
    ]
    for before, node in pairwise(nouns):
        if (
            node.follows
            and node.follows in before.ancestors()
            and before.parent
            and before.lemma == node.lemma != node.follows.lemma
        ):
            for other in node.conjuncts()[1:2]:
                other.follows = node.follows
            before.parent.adopt(node, before.role)
            node.follows, node.asked, before.either = before, False, node.either


def mend_complements(question: Question) -> None:
    """Give a prepositional phrase to a bare verb or a negated phrase just before it.

    In *members who do not take part in a round*, the round is within the negation.
    """
    for node in question.nodes():
        parent = node.parent
        if (
            not (
                parent and parent.word >= 0 and node.role.islower() and not node.role.endswith("^")
            )
            or node.follows
        ):
            continue
        earlier = [each for each in parent.children if parent.word < each.word < node.word]
        before = max(earlier, key=lambda each: each.word, default=None)
        if before and node.quantifier != "each" and node.role not in word_list("Respects"):
            bare = before.category is Category.VERB and not before.children
            if bare or (before.negated and node.role == "of"):
                for each in node.conjuncts():
                    before.adopt(each)


def find_arithmetic(question: Question) -> None:
    """*the cost divided by the weight* → ``divided (/) (cost (of)) (weight (to))``.

    A definition is unusable: *where the margin is the price minus the cost*.
    """
    signs = {word: sign for sign, word in map(str.split, word_list("Arithmetic"))}
    for node in question.nodes():
        first, second = node.parent, next(iter(node.children), None)
        if (
            node.lemma in signs
            and node.category is Category.VERB
            and first
            and first.parent
            and second
        ):
            node.function, node.category = signs[node.lemma], Category.NOUN
            first.parent.adopt(node, first.role)
            node.asked, node.follows, first.asked, first.follows = (
                first.asked,
                first.follows,
                False,
                None,
            )
            node.adopt(first, "of")
            second.role = "to"
    for node in question.nodes():
        listing = node.function in signs.values() or (
            node.function == "sum" and node.category is Category.NOUN and node.lemma == "sum"
        )
        if (
            listing
            and not node.asked
            and (
                node.role in (IS, "in^", LOOSE) or any(each.role == "IS^" for each in node.children)
            )
        ):
            question.unusable.append(
                (
                    node.word,
                    "a definition can't be used; put it in place of the name that it defines",
                )
            )


def find_orders(question: Question) -> None:
    """*sorted by age, descending* and *in descending order of age* → ``age (descending)``."""
    cues = [node for node in question.nodes() if _is_order_cue(node, question)]
    if not cues:
        return
    falling = any(_is(each, "Fallings") for each in cues)
    ends = [
        each for each in question.nodes() if each.word > cues[0].word and _is_an_end(each, question)
    ]
    if len(ends) > 1:  # from high to low
        falling, cues = not _is(ends[0], "Lesser", "Minima", "Earlier"), [*cues, *ends]
        question.by_date = _is(ends[0], "Earlier", "Later")
    verbs = [each for each in cues if each.category is Category.VERB or each.lemma == "order"]
    for node in cues:
        for child in node.children:
            child.role = "by" if child.role == SUBJ and child.word > node.word else child.role
    sure = len(cues) > 1 or cues[0].text.lower() != "ordered" or not verbs
    if not sure:  # as goods are, by customers
        key = question.phrase_after(cues[0].word + 1)
        if key and (
            key.category is not Category.NOUN
            or any(each.role == APPOSITIVE for each in key.children)
        ):
            return
    for node in cues:
        question.remove(node)
    question.by_date |= any(_is(each, "Chronologies") for each in cues)
    flags = (*word_list("Respects"), "of", "on")
    marks = (
        at
        for at in range(cues[0].word + 1, len(question.words))
        if any(
            " ".join(map(question.spelling, range(at - len(flag.split()) + 1, at + 1))) == flag
            for flag in flags
        )
        and (
            question.spelling(at) not in ("of", "on")
            or any(each.word in (at - 1, at - 2) for each in cues)
        )
    )
    earlier = (
        at
        for at in range(cues[0].word, 0, -1)
        if question.spelling(at) == "by" and cues[0].word - at < 5
    )
    mark = next(marks, None) or next(earlier, None)
    if (
        mark is None
        and question.spelling(cues[-1].word - 1) == "in"
        and _is(cues[-1], "Risings", "Fallings")
    ):
        mark = cues[-1].word  # in descending age
    key = question.phrase_after(mark) if mark is not None else None
    if key and key.parent:
        for each in key.conjuncts():
            each.order, each.asked = -1 if falling else 1, each.asked and each.role == ROOT
            each.role = each.role if each.role == ROOT else "by"
    else:
        question.order = -1 if falling else 1


def _is_order_cue(node: Node, question: Question) -> bool:
    if _is(node, "Risings", "Fallings", "Alphabets", "Chronologies"):
        return True
    if not _is(node, "Sortings") or node.plural:
        return False
    before, after = question.spelling(node.word - 1), question.spelling(node.word + 1)
    directions = ("Risings", "Fallings", "Alphabets", "Chronologies")
    directed = any(before in word_list(name) or after in word_list(name) for name in directions)
    if node.text.lower() == "order" and node.category is not Category.VERB:
        placed = before == "in" or (before == "the" and question.spelling(node.word - 2) == "in")
        return (
            directed or (after == "by" and before != "each") or (placed and after in ("of", "from"))
        )
    if node.lemma == "sort":
        return node.category is not Category.NOUN or after == "by"
    commanded = (
        node.text.lower() == node.lemma
        and node.category is Category.VERB
        and (before in ("", "and", ",", ".", "?"))
    )
    return (
        commanded
        or directed
        or (
            node.category is Category.VERB
            and after in ("by", "in", "from", "according", "based")
            and not _is_passive_of_goods(node, question)
        )
    )


def _is_passive_of_goods(node: Node, question: Question) -> bool:
    """Whether *ordered* has an auxiliary or an indefinite agent, and so is not about rows."""
    before, after = question.spelling(node.word - 1), question.spelling(node.word + 2)
    auxiliary = before in word_list("BeAuxiliaries") or before in ("been", "not", "never")
    return node.lemma == "order" and (
        auxiliary or after in ("a", "any", "each", "at", "more") or after[:1].isdigit()
    )


def _is_an_end(node: Node, question: Question) -> bool:
    before = question.spelling(node.word - 1 - (question.spelling(node.word - 1) == "the"))
    return _is(node, "Degrees", "Lesser", "Earlier", "Later") and before in ("from", "to")


def find_degrees(question: Question) -> None:
    """*most expensive* → ``expensive (greatest)``, and *older* is marked for its *than*."""
    for node in question.nodes():
        tag = question.words[node.word].xpos
        if node.category in (Category.TEXT, Category.QUANTITY, Category.WH) or not node.parent:
            continue
        lesser = -1 if _is(node, "Lesser", "Minima") else 1
        naming = _is(node.parent, "NameNouns") or node.parent.lemma == "surname"
        ordinal = node.text.lower() in ("first", "last") and node.role == MODIFIER and not naming
        if tag in ("JJS", "RBS") or _is(node, "Maxima", "Minima") or ordinal:
            node.extreme = -1 if node.text.lower() == "first" else lesser
        elif tag in ("JJR", "RBR"):
            node.degree = lesser
        else:
            continue
        node.category = Category.ADJECTIVE
        after = next((each for each in question.nodes() if each.word == node.word + 1), None)
        group = next(
            (
                each
                for each in node.children
                if each.role == "of" and each.category is Category.NOUN
            ),
            None,
        )
        if (
            node.extreme
            and node.asked
            and group
            and question.spelling(node.word + 1) == "of"
            and not _is(node, "Maxima", "Minima")
        ):
            group.raise_to(node)  # the largest of the states
            group.asked, node.asked, node.role = True, False, MODIFIER
        analytic = node.text.lower() in ("most", "least", "more", "less")
        if (
            analytic
            and after
            and (
                after.category is Category.ADJECTIVE
                or (
                    node.parent is after
                    and after.category is Category.VERB
                    and after.role == MODIFIER
                )
            )
        ):
            if after.parent is node or node.parent is after or after.parent is node.parent:
                if not (_is(after, "Totals", "Distinctions")):
                    sign = -1 if _is(after, "Lesser") else 1
                    after.extreme, after.degree = node.extreme * sign, node.degree * sign
                    after.category = Category.ADJECTIVE
                    after.cues += [node.word, *node.cues]
                    after.role = node.role if after.parent is node else after.role
                    question.remove(node)


def find_functions(question: Question) -> None:
    """*the average of the ages*, *the number of fans* → ``average``, ``count``."""
    for node in question.nodes():
        name = next((name for name in _FUNCTIONS if _is(node, name)), None)
        plural_of = any(each.role == "of" and each.plural for each in node.children)
        if _is(node, "Quantums") and plural_of:
            node.function = "count"
        elif (
            name
            and not node.function
            and (node.category is not Category.VERB or name in ("Totals", "Averages"))
        ):
            node.function = _FUNCTIONS[name]
            adverb = (
                node.parent
                and node.parent.category is Category.VERB
                and not node.children
                and node.role in (MODIFIER, "in")
            )
            if (adverb and name == "Totals" and node.parent and node.parent.predicate) or (
                name == "Totals"
                and node.category is Category.VERB
                and not node.children
                and node.role.endswith("^")
            ):  # in total
                question.top.children[0].adopt(node, MODIFIER)


def share_operands(question: Question) -> None:
    """*the average, least and greatest age* → ``age (average) (least) (greatest)``."""
    nodes = question.nodes()
    for at, first in enumerate(nodes):
        run = []
        for node in nodes[at:]:
            if not (node.extreme or node.function in ("sum", "average")) or node.text.lower() in (
                "first",
                "last",
            ):
                break
            if run and any(
                question.spelling(each) not in (",", "and", "the")
                for each in range(run[-1].word + 1, node.word)
            ):
                break
            run.append(node)
        listed = len(run) > 1 and "and" in map(
            question.spelling, range(run[0].word, run[-1].word + 1)
        )
        noun = question.phrase_after(run[-1].word) if listed else None
        if not noun or not first.parent or all(each.parent is noun for each in run):
            continue
        highest = min([*run, noun], key=lambda each: (len([*each.ancestors()]), each.word))
        if highest is not noun and highest.parent:
            later = [each for each in highest.conjuncts() if each not in run and each is not noun]
            noun.follows, noun.asked = highest.follows, highest.asked
            highest.parent.adopt(noun, highest.role)
            for each in later:
                each.follows = noun if each.follows in run else each.follows
        for node in run:
            noun.adopt(node, MODIFIER)
            node.follows, node.asked = None, False
            for child in [each for each in node.children if each.role != MODIFIER]:
                noun.adopt(child)


def distribute_heads(question: Question) -> None:
    """*first and last names* → ``names (first)`` and ``names (last)``."""
    for node in question.nodes():
        head = node.parent
        if (
            not head
            or node.role != MODIFIER
            or head.category is not Category.NOUN
            or not head.parent
        ):
            continue
        joined = question.spelling(node.span.start - 1) in ("and", "or") or (
            node.follows and question.spelling(node.span.start - 1) == ","
        )
        siblings = [
            each for each in head.children if each.role == MODIFIER and each.word < node.word
        ]
        before = node.follows or (max(siblings, key=lambda each: each.word) if siblings else None)
        operator = node.function or (node.extreme and node.text.lower() not in ("first", "last"))
        if (
            not (joined and before and head.asked)
            or operator
            or node.either
            or (node.category is not Category.ADJECTIVE and node.category is not Category.NOUN)
        ):
            continue
        copy = Node(
            head.word,
            head.span,
            head.text,
            head.lemma,
            head.category,
            plural=head.plural,
            asked=True,
        )
        last = next((each for each in head.conjuncts()[::-1] if each.word == head.word), head)
        for other in head.parent.children:
            other.follows = copy if other.follows is last else other.follows
        head.parent.adopt(copy, head.role)
        copy.follows, node.follows = last, None
        copy.adopt(node)


def find_standards(question: Question) -> None:
    """*a higher price than the desk* → ``price (higher (desk (THAN, >)))``."""
    for node in question.nodes():
        for name, operator in _COMPARISONS.items():
            measures = any(each.function or each.extreme for each in (node, *node.children))
            measures |= node.parent is not None and node.parent.lemma == node.lemma
            dated = node.role in ("before", "after", "since", "until")
            after = node.span.stop + (question.spelling(node.span.stop) == "of")
            numbers = (
                each for each in question.nodes() if each.span.start == after or each.parent is node
            )
            number = next(
                (
                    each
                    for each in numbers
                    if each.quantity
                    and each.quantity.operator == "="
                    and each not in node.ancestors()
                ),
                None,
            )
            if node.role in word_list(name) and number and not node.quantity:  # after the year 1990
                node.role, number.comparison = "with", operator
                node.adopt(number)
            elif node.role in word_list(name) and node.quantity:
                node.role, node.comparison = LOOSE, operator
            elif node.role in word_list(name) and (measures or dated):
                node.role, node.comparison = THAN, operator
        ends = node.conjuncts()
        if node.role == "between" and len(ends) == 2 and all(each.quantity for each in ends):
            ends[0].comparison, ends[1].comparison = ">=", "<="
        if node.degree and question.spelling(node.word + 1) != "than":  # older 40
            for each in node.children:
                if (
                    each.quantity
                    and each.span.start == node.word + 1
                    and each.quantity.operator == "="
                ):
                    each.role, each.comparison = THAN, ">" if node.degree > 0 else "<"
        if node.lemma == "exceed" and (
            standard := next((each for each in node.children if each.role == OBJ), None)
        ):
            standard.role, standard.comparison, node.lemma = THAN, ">", "be"
    taken = {at for node in question.nodes() for at in node.span}
    for at in range(len(question.words)):
        if question.spelling(at) != "than" or at in taken or question.spelling(at - 1) == "other":
            continue
        degree = next(
            (each for each in question.nodes()[::-1] if each.degree and each.word < at), None
        )
        standard = question.phrase_after(at)
        if standard and standard.quantity is None and standard.category is Category.NOUN:
            counted = (
                each for each in standard.children if each.quantity and each.role == MODIFIER
            )
            standard = next(counted, standard)
        if degree is None or standard is None:
            question.unusable.append((at, "it compares nothing that could be found"))
            continue
        if standard in degree.ancestors():
            degree.raise_to(standard)
        unit = (
            standard.parent
            if standard.quantity
            and standard.role == MODIFIER
            and standard.parent
            and standard.parent.word > standard.word
            else None
        )
        for each in standard.conjuncts():
            if each is standard or (
                (each.quantity is None) == (standard.quantity is None)
                and not each.degree
                and (not each.quantity or each.quantity.operator == "=")
                and each.category is standard.category
            ):
                degree.adopt(each, THAN)
                each.comparison = ">" if degree.degree > 0 else "<"
        standard.follows = None
        if unit and unit is not degree and unit not in degree.ancestors():
            standard.adopt(unit, APPOSITIVE)


def find_respects(question: Question) -> None:
    """*the top 3 products by price* → ``products (3) (price (top))``."""
    for node in question.nodes():
        respect = node.role in word_list("Respects") or (
            node.role == "in" and not node.quantifier and not node.plural
        )
        if not respect or node.category is not Category.NOUN or node.quantifier == "each":
            continue
        own = any(each.extreme for each in node.children)
        above = (each for head in node.ancestors() for each in (head, *head.children))
        degree = next(
            (
                each
                for each in above
                if each.extreme
                and each.word < node.word
                and each.role == MODIFIER
                and _is(each, "Degrees")
            ),
            None,
        )
        bare = all(each.role == MODIFIER or node.function for each in node.children)
        if (
            degree
            and not own
            and bare
            and degree.parent
            and degree.parent is not node
            and node.role != "in"
        ):
            counted = any(each.quantity for each in degree.parent.children + degree.children)
            if not counted and (
                node.order
                or degree.text.lower() in ("first", "last")
                or degree.lemma[:3] in ("max", "min")
            ):
                continue
            degree.extreme = (
                node.order if degree.lemma == "first" and node.order else degree.extreme
            )
            degree.extreme = (
                -node.order if node.order and degree.lemma in ("first", "top") else degree.extreme
            )
            for child in list(degree.children):
                degree.parent.adopt(child)
            degree.parent.adopt(node, "with")
            node.adopt(degree)
            node.order = 0


def find_breakdowns(question: Question) -> None:
    """*how many orders by status* → ``status (each)``. A bare singular after *by* is no agent."""
    if any(each.extreme for each in question.nodes()):
        return
    for node in question.nodes():
        bare = node.category is Category.NOUN and not (node.plural or node.quantifier or node.order)
        plain = all(
            each.role == MODIFIER and each.category is Category.NOUN for each in node.children
        )
        if bare and plain and question.spelling(min(each.word for each in node.walk()) - 1) == "by":
            for each in node.conjuncts():
                each.quantifier, each.role = "each", each.role if each.asked else "by"


def drop_tops(question: Question) -> None:
    """*the top 3 districts with the largest area* → ``districts (3) (area (largest))``."""
    for node in question.nodes():
        if node.lemma in ("top", "first") and node.extreme and node.parent:
            if any(each.extreme and each is not node for each in node.parent.walk()):
                question.remove(node)


def find_groups(question: Question) -> None:
    """*grouped by city* → ``city (each)``."""
    for node in question.nodes():
        if (
            _is(node, "Groupings")
            and question.spelling(node.word + 1) in ("by", "down")
            and not node.plural
        ):
            key = question.phrase_after(node.word + 1)
            question.remove(node)
            for each in key.conjuncts() if key else ():
                each.quantifier, each.role = "each", each.role if each.role == ROOT else "by"
        elif node.text.lower() in word_list("Eaches") and node.parent:
            node.parent.quantifier = node.parent.quantifier if node.children else "each"
            for child in node.children:
                child.quantifier = "each"
            question.remove(node)


def find_absences(question: Question) -> None:
    """*whose price is missing* → ``price (negated)``."""
    for node in question.nodes():
        owner = node.parent
        if (
            _is(node, "Absences")
            and owner
            and owner.category is Category.NOUN
            and not node.children
            and node.role in (IS, MODIFIER)
        ):
            owner.negated ^= not node.negated
            owner.cues.append(node.word)
            node.dissolve()


def lift_negations(question: Question) -> None:
    """*owns no kiln* → ``owns (negated) (kiln)``, and an exception is a negation."""
    for node in question.nodes():
        verb = node.parent
        node.negated |= node.role == EXCEPT
        conjuncts = node.conjuncts()
        if (
            verb
            and verb.word >= 0
            and verb.category is Category.VERB
            and node.role != EXCEPT
            and not node.follows
        ):
            if all(each.negated for each in conjuncts) and (
                len(conjuncts) > 1 or verb.lemma not in word_list("LightVerbs")
            ):
                verb.negated = not verb.negated
                for each in conjuncts:
                    each.negated, each.either = False, len(conjuncts) > 1
        if node.only and any(each.quantity for each in (node, *node.children)):
            node.only = False
        elif node.only and node.category is Category.VERB:
            for child in node.children[-1:]:
                node.only, child.only = False, True


def find_matches(question: Question) -> None:
    """*starts with the letter A* → ``A (starts)``."""
    modes = {
        "Openers": "starts",
        "Closers": "ends",
        "Containers": "contains",
        "Strings": "contains",
    }
    for node in question.nodes():
        spelt = node.parent and _is(node.parent, "Strings") and node.role != MODIFIER
        numeral = node.quantity is not None and node.role == "with"
        if node.category not in (Category.TEXT, Category.NAME) and not (
            spelt or numeral or node.text.isupper()
        ):
            continue
        if (
            node.role in ("in", "of", "from")
            or node.comparison
            or (node.quantity and isinstance(node.quantity.value, str))
        ):
            continue
        near = [*[*node.ancestors()][:2], *node.children]
        near += [
            each for each in (node.parent.children if node.parent else ()) if each.role == "as"
        ]
        found = (
            mode
            for name, mode in modes.items()
            if node.role in word_list(name) or any(_is(each, name) for each in near)
        )
        node.match = (
            "" if node.role == MODIFIER and node.category is Category.NAME else next(found, "")
        )


def find_hedges(question: Question) -> None:
    """*might* and *formerly* are unusable, and so is a *how* that asks for no measure."""
    spans = {
        at
        for node in question.nodes()
        if node.category in (Category.TEXT, Category.QUANTITY)
        for at in node.span
    }
    for at, word in enumerate(question.words):
        if (
            word.spelling in word_list("Hedges")
            and at not in spans
            and not (at and word.token.form.istitle())
        ):
            question.unusable.append((at, "a graph can't test it"))
        elif (
            word.spelling == "how"
            and at + 1 < len(question.words)
            and question.words[at + 1].upos == "AUX"
        ):
            question.unusable.append((at, "a graph does not say how or why"))


PASSES: Sequence[Callable[[Question], None]] = (
    drop_pronouns,
    mend_quantities,
    mend_conjuncts,
    mend_complements,
    find_orders,
    find_groups,
    find_degrees,
    find_functions,
    find_arithmetic,
    share_operands,
    distribute_heads,
    find_standards,
    find_respects,
    find_breakdowns,
    drop_tops,
    find_absences,
    lift_negations,
    find_matches,
    find_hedges,
)
