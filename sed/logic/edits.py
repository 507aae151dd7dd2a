"""The whole questions that a follow-up could stand for, as edits of the last logical form.

After *How many customers are in York?*, ``customers (count, York)``:

    Who are they?            customers (York)
    What about Bath?         customers (count, Bath)
    Only the new ones.       customers (count, York, new)
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, replace
from functools import partial
from typing import NamedTuple

from sed.logic.builder import STAND_IN, parts_of
from sed.logic.follow_up_signs import Cue, anaphor_in, bare_degree, says_what_leads
from sed.logic.form import (
    AGAIN,
    APPOSITIVE,
    IS,
    LOOSE,
    MODIFIER,
    ROOT,
    THAN,
    Category,
    LogicalForm,
    Part,
    flipped,
)
from sed.logic.nodes import Node, holder
from sed.rdf.shipped import word_list

_SHARED = {each.name for each in fields(Node)} & {each.name for each in fields(Part)}
_SHARED -= {"parent", "follows"}


class Edit(NamedTuple):
    """A whole question. Its words are the follow-up's, and then the earlier ones.

    Attributes:
        features: What was done, for the ranker.
        swap: The word of a part that was taken out, and of the one that took its place.
        topic: The word of the earlier things that it is about.
        anaphor: What points back to those.
    """

    form: LogicalForm
    features: tuple[str, ...]
    swap: tuple[int, int] | None = None
    topic: int = -1
    anaphor: Part | None = None


def edits(
    last: LogicalForm, topics: Sequence[int], new: LogicalForm, cue: Cue, *, fragment: bool
) -> Iterator[Edit]:
    """Yield each way to make a whole question of a follow-up.

    Args:
        topics: The words of the last question that stand for things.
        fragment: Whether the follow-up is a mere phrase, with no question or request of its own.
    """
    return _Editor(last, topics, new, cue).edits(fragment)


class _Editor:
    """Makes each edit on fresh copies of the two trees."""

    def __init__(
        self, last: LogicalForm, topics: Sequence[int], new: LogicalForm, cue: Cue
    ) -> None:
        self._last, self._new, self._cue, self._shift = last, new, cue, len(new.words)
        self._topics, self._anaphor = topics, anaphor_in(new)

    def edits(self, fragment: bool) -> Iterator[Edit]:
        head, anaphor, cue = self._new.parts[0], self._anaphor, self._cue
        parts, led_by, sorts = self._new.parts, self._new.words[0].lower(), self._new.is_sorted
        groups = any(each.quantifier == "each" for each in parts if each != anaphor)
        ranked = any(each.extreme and each.parent > 0 for each in self._last.parts)
        keyed = led_by == "by" and not (head.is_capitalised or ranked)
        if cue is Cue.ADDITION or (fragment and led_by == "with" and anaphor and anaphor != head):
            yield from self._made(self._add_columns, "a further column")
            yield from self._in_each_place(self._widen, "a further") if not anaphor else ()
        elif cue is Cue.ALTERNATIVE:
            yield from self._in_each_place(self._widen, "a further")
        elif fragment and says_what_leads(self._new):
            yield from self._made(self._lead, "an order")
        elif cue in (Cue.NARROWING, Cue.EXCLUSION):
            yield from self._for_each_topic(self._narrow, "a further condition")
        elif anaphor in (head, None) and fragment and (sorts or groups or keyed):
            yield from self._made(self._arrange, "an order" if sorts else "a grouping")
        elif fragment and anaphor in (head, None):
            yield from self._in_each_place(self._swap, "another")
            yield from self._for_each_topic(self._narrow, "a further condition", "unasked")
            if not anaphor:
                yield from self._for_each_topic(self._refer, "in place of what was asked")
        elif anaphor and anaphor.text == "that" and _comparison(anaphor):
            yield from self._made(self._compare, "the last answer as a standard")
        else:
            yield from self._for_each_topic(self._refer, "the same things")

    def _made(
        self,
        change: Callable[[Node, Node], Node | None],
        *features: str,
        swap: tuple[int, int] | None = None,
    ) -> Iterator[Edit]:
        """Yield what a change makes of the two roots, if it applies. It returns the new root."""
        last, new, rivals = self._last, self._new, dict[int, list[int]]()
        old, own = _tree(last, self._shift, rivals), _tree(new, 0, rivals)
        assert old.parent is not None
        tops = old.parent, own.parent
        if (root := change(old, own)) is None or root.parent is None:
            return
        _relink(root.parent)
        form = last if root.parent is tops[0] else new
        form = replace(
            form,
            parts=parts_of(root.parent, rivals),
            words=(*new.words, *last.words),
            order=new.order or form.order * (not any(each.order for each in new.parts)),
            by_date=new.by_date or form.by_date,
            asides=new.asides,
        )
        yield Edit(form, tuple(f"edit: {each}" for each in features), swap)

    # A new question about the same things

    def _for_each_topic(
        self, change: Callable[[int, Node, Node], Node | None], *features: str
    ) -> Iterator[Edit]:
        for topic in self._topics:
            for each in self._made(partial(change, topic + self._shift), *features):
                yield each._replace(topic=topic, anaphor=self._anaphor)

    def _refer(self, topic: int, old: Node, own: Node) -> Node:
        """Ask the new question of a topic's things."""
        things, hole = _find(old, topic), self._hole(own)
        extreme = things.parent is old and any(each.extreme for each in old.children)
        if extreme and self._anaphor and not self._anaphor.plural:  # the one that has that value
            things.raise_to(old)
            old.role, old.asked, old = "with", False, things
        phrase = _phrase(old, things, self._last.polar)
        if hole.role == flipped(IS) and hole.parent is own and own.lemma == phrase.lemma:
            hole.detach()  # which film was that
            hole = own
        assert hole.parent is not None
        counted = hole.role == flipped(IS) and bool(hole.parent.function)  # how many is that
        hole.parent.adopt(phrase, "of" if counted else hole.role)
        phrase.asked, phrase.predicate = hole.asked and not counted, hole.predicate
        phrase.negated, phrase.follows = hole.negated, hole.follows
        if hole.quantifier in ("each", "all"):
            phrase.quantifier = hole.quantifier
        for child in list(hole.children):
            phrase.adopt(child)
        hole.detach()
        return phrase if hole.role == ROOT else own

    def _compare(self, old: Node, own: Node) -> Node:
        """Compare with what the last question asked for: *Which cost more than that?*"""
        hole = self._hole(own)
        assert hole.parent is not None
        old.comparison, old.predicate = _comparison(hole), hole.predicate
        hole.parent.adopt(old, THAN)
        hole.detach()
        for each in old.walk():
            each.asked = False
        return own

    def _hole(self, own: Node) -> Node:
        """Return the node that stands for the things, making one if they went unsaid."""
        if self._anaphor:
            return _find(own, self._anaphor.word)
        if own.lemma == "which":
            return own
        hole = Node(own.word, own.span, "", STAND_IN, Category.NOUN, "of")
        if own.extreme and own.category is Category.ADJECTIVE and own.parent:  # which is the oldest
            own.parent.adopt(hole, ROOT)
            hole.asked, own.asked = True, False
            hole.adopt(own, MODIFIER)
        else:
            own.adopt(hole)
        return hole

    # The same question, changed

    def _said(self, own: Node) -> list[Node]:
        """Return what a follow-up says: its conjuncts, or what hangs from its anaphor."""
        bare = self._anaphor and self._anaphor.word == own.word
        return [*own.children] if bare else own.conjuncts()

    def _narrow(self, topic: int, old: Node, own: Node) -> Node | None:
        """Give a topic a further condition."""
        things, said = _find(old, topic), self._said(own)
        if len(said) == 1 and said[0].lemma == things.lemma:  # only the red products
            said = [*said[0].children]
        if (
            not self._anaphor
            and any(each.extreme for each in own.walk())
            and (number := _number(own))
        ):
            said = [number, *number.children] if number is own else [number, own]  # the top three
            number.role, own.role = MODIFIER, own.role if own.is_noun else MODIFIER
        shown = (
            each for each in (old.parent or old).walk() if each.asked or each.quantifier == "its"
        )
        columns = [each for each in shown if said and each.lemma == said[0].lemma]
        if self._cue is Cue.EXCLUSION and columns and not said[0].children:  # drop the price
            columns[0].dissolve()
            return None if columns[0] is old else old
        for each in said:
            each.asked = each.only = False
            each.negated ^= self._cue is Cue.EXCLUSION
            things.adopt(each, LOOSE if each.role == ROOT else each.role)
        return old if said else None

    def _add_columns(self, old: Node, own: Node) -> Node | None:
        if self._anaphor and self._anaphor.word != own.word:
            _find(own, self._anaphor.word).dissolve()
        for each in own.conjuncts():
            old.adopt(each, AGAIN)
        return None if self._last.polar else old

    def _arrange(self, old: Node, own: Node) -> Node:
        """Sort or group the rows, in place of any order or grouping that they had."""
        said, nodes = self._said(own), [*old.walk()][1:]
        summed = any(each.function for each in old.walk())
        summed |= any(each.extreme for each in nodes) and any(
            each.quantifier == "each" for each in nodes
        )
        order = next((each.order for each in nodes if each.order), 0)
        for each in said:
            if not (each.order or self._new.order):  # by price
                each.order = 0 if summed and not order else order or 1
                each.quantifier = "each" * (not each.order)
            for other in nodes:
                if other.order if each.order else summed and other.quantifier == "each":
                    other.detach()
            each.asked = False
            old.adopt(each, "by" if each.role == ROOT else each.role)
        return old

    def _lead(self, old: Node, own: Node) -> Node:
        """Sort the rows so that a superlative comes first: *cheapest*, or *lowest price*."""
        if sign := bare_degree(self._new):
            _sort_key(old).order = -sign
            return old
        degree = min((each for each in own.walk() if each.extreme), key=lambda each: each.word)
        own = degree if own.lemma == "first" else own
        if degree is own and own.is_in("Degrees") and not own.is_in("Earlier", "Later"):
            _sort_key(old).order = -own.extreme  # a mere "highest" goes by what is shown
            return old
        for other in [*old.walk()][1:] + [*own.walk()][1:]:
            if other.order if other.word >= self._shift else other.lemma == "first":
                other.detach()
        own.asked, own.order = False, 1 if degree is own else -degree.extreme
        if degree is not own:
            degree.dissolve()
        old.adopt(own, MODIFIER if degree is own else "by")
        return old

    def _in_each_place(
        self, change: Callable[[int, Node, Node], Node | None], name: str
    ) -> Iterator[Edit]:
        """Yield a change at each earlier part that is of the same kind as what was said."""
        said = self._said(_tree(self._new, 0, {}))
        for part in self._last.parts if said else ():
            above = self._last.parts[part.parent]
            in_a_name = (
                part.role in (MODIFIER, APPOSITIVE) and above.is_capitalised and not part.quantity
            )
            if not (in_a_name or part.light) and (kind := _kind(part)) == _kind(said[0]):
                swap = (part.word, said[0].word) if kind == "term" else None
                there = partial(change, part.word + self._shift)
                yield from self._made(there, f"{name} {kind}", swap=swap)

    def _widen(self, word: int, old: Node, own: Node) -> Node | None:
        """Let what was said do as well as one value or thing."""
        twin = _find(old, word)
        if twin.asked or twin.parent is None or twin.text.islower() != own.text.islower():
            return None
        twin.parent.adopt(own, twin.role)
        own.follows, own.asked = twin.conjuncts()[-1], False
        own.either = twin.either = True
        return old

    def _swap(self, word: int, old: Node, own: Node) -> Node:
        """Put what was said in the place of one node. It takes over all but that one's name."""
        going, (first, *others) = _find(old, word), self._said(own)
        assert going.parent is not None
        if _kind(going) == "operator" and going.is_nominal != first.is_nominal:
            first.category = going.category
        for each in (first, *others):
            going.parent.adopt(each, going.role)
            each.asked, each.predicate = going.asked, going.predicate
            each.plural = each.plural or (going.plural and each.category is not Category.NAME)
        first.follows, first.negated = going.follows, first.negated or going.negated
        first.comparison = first.comparison or going.comparison
        exact = word_list("Exactnesses") & {each.lower() for each in self._new.words}
        if first.quantity and going.quantity and first.quantity.operator == "=" and not exact:
            first.quantity = first.quantity._replace(operator=going.quantity.operator)
        first.quantifier, first.order = going.quantifier, first.order or going.order
        named = going.asked or not (going.text.islower() and first.text.islower())
        replaced = going.text.islower() and first.text.istitle() and not going.asked
        for child in [] if replaced else list(going.children):
            if not (named and child.role in (MODIFIER, APPOSITIVE)) or _kind(child) == "operator":
                first.adopt(child)
        for other in going.siblings():
            other.follows = first if other.follows is going else other.follows
        going.detach()
        return first if going is old else old


def _comparison(part: Part | Node) -> str:
    """Return how something is said to stand to a part, by its mark or by its preposition."""
    signs = {">": "Above", "<": "Below"}
    said = (sign for sign, name in signs.items() if part.role in word_list(name))
    return part.comparison or next(said, "")


def _sort_key(root: Node) -> Node:
    """Return what a question sorts by, or else sums up, or else shows last."""
    nodes = [*(root.parent or root).walk()]
    summed = (each for each in nodes if each.function)
    keys = [each for each in nodes if each.order]
    keys += [each.parent if each.parent and each.role == MODIFIER else each for each in summed]
    shown = [each for each in nodes if each.asked or each.role == "by" or each.quantifier == "its"]
    return keys[0] if keys else max(shown, key=lambda each: each.word, default=root)


def _number(root: Node) -> Node | None:
    """Return the plain number that a phrase is, or that stands before its head."""
    numbers = (each for each in (root, *root.children) if each.word <= root.word and each.quantity)
    return next((each for each in numbers if each.quantity and each.quantity.operator == "="), None)


def _kind(part: Part | Node) -> str:
    operator = part.extreme or (part.function and part.category is not Category.NOUN)
    lone = isinstance(part, Node) and part.function and not part.children
    return "quantity" if part.quantity else "operator" if operator or lone else "term"


def _phrase(root: Node, topic: Node, polar: bool) -> Node:
    """Return a topic as the phrase for its things, without what was asked about them."""
    asked = [each for each in root.walk() if each.asked or each is root]
    asked = [each for each in asked if each not in topic.walk()]
    for column in asked if topic.parent in asked else ():
        for each in list(column.children):
            apart = each is topic or each.asked or topic in each.walk()
            if not apart and each.role not in (MODIFIER, APPOSITIVE):
                topic.adopt(each)
    summed = any(
        each.function for each in root.walk() if each.asked or each.parent in (root, topic)
    )
    for each in list(topic.children):
        counts = each.function == "count" and not each.children
        doubted = polar and each.predicate and topic.text.istitle()  # it may not be so
        if counts or doubted or each.order or each.asked or (summed and each.quantifier == "each"):
            each.detach()
    for each in topic.walk():
        each.predicate = False
    topic.function, topic.follows = "", None
    topic.quantifier = "" if topic.quantifier == "each" else topic.quantifier
    return topic


def _relink(top: Node) -> None:
    """Have each conjunct follow the one before it by its word, as a logical form has them."""
    for first in [each for each in top.walk() if each.parent and each.follows is None]:
        before = None
        for each in sorted(first.conjuncts(), key=lambda each: each.word):
            each.follows, before = before, each


def _find(root: Node, word: int) -> Node:
    return next(each for each in (root.parent or root).walk() if each.word == word)


def _tree(form: LogicalForm, shift: int, rivals: dict[int, list[int]]) -> Node:
    """Return a form's first part as a node, with its words numbered from further on."""
    top, nodes = holder(), list[Node]()
    for part in form.parts:
        node = Node(**{name: getattr(part, name) for name in _SHARED})
        node.word, node.cues = part.word + shift, [each + shift for each in part.words]
        node.span = range(part.span.start + shift, part.span.stop + shift)
        if shift and not part.span.start and part.category is not Category.NAME:
            node.text = node.text.lower()
        node.follows = nodes[part.follows] if part.follows >= 0 else None
        (nodes[part.parent] if part.parent >= 0 else top).adopt(node)
        rivals[node.word] = [form.parts[each].word + shift for each in part.rivals]
        nodes.append(node)
    return nodes[0]
