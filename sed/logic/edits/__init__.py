"""The whole questions that a follow-up could stand for, as edits of the last logical form.

After *How many customers are in York?*, ``customers (count, York)``:

    Who are they?            customers (York)
    What about Bath?         customers (count, Bath)
    Only the new ones.       customers (count, York, new)
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple, TypeAlias

from sed.logic.edits import arrangements, conditions, references, swaps
from sed.logic.edits.signs import (
    Cue,
    anaphor_in,
    bare_bound,
    is_bare_denial,
    is_bare_superlative,
    picks_a_group,
)
from sed.logic.edits.trees import Earlier, Trees
from sed.logic.form import AGAIN, STAND_IN, LogicalForm, Part
from sed.logic.nodes import Node

# Each changes its trees, and returns the root of the result if it applies.
_Change: TypeAlias = Callable[[Trees], Node | None]
_ChangeAt: TypeAlias = Callable[[int, Trees], Node | None]  # at a word of the last question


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


def edits(last: Earlier, new: LogicalForm, cue: Cue, *, fragment: bool) -> Iterator[Edit]:
    """Yield each way to make a whole question of a follow-up.

    Args:
        fragment: Whether the follow-up is a mere phrase, with no question or request of its own.
    """
    editor, head, anaphor = _Editor(last, new, cue), new.parts[0], anaphor_in(new)
    phrase = fragment and anaphor in (head, None)
    with_their = fragment and anaphor and not phrase and new.word_before(anaphor) == "with"
    if picks_a_group(new, last.form):
        yield from editor.made(arrangements.pick_group, "one of the groups")
    elif is_bare_denial(new):
        yield from editor.for_each_topic(conditions.deny, "the opposite condition")
    elif bare_bound(new):
        yield from editor.made(conditions.turn_bound, "the opposite condition")
    elif is_bare_superlative(new):
        yield from editor.made(swaps.invert, "another operator")
        yield from editor.for_each_topic(references.refer, "the same things", "unasked")
    elif cue is Cue.ADDITION or with_their:
        yield from editor.made(arrangements.add_columns, "a further column")
        yield from editor.in_each_place(conditions.widen, "a further")
    elif cue is Cue.ALTERNATIVE:
        yield from editor.in_each_place(conditions.widen, "a further")
    elif cue in (Cue.NARROWING, Cue.EXCLUSION):
        yield from editor.narrowed()
    elif (phrase or anaphor == head) and _only_sorts(new, anaphor):
        yield from editor.made(arrangements.sort, "an order")
    else:
        yield from _of_phrase(editor, anaphor) if phrase else _of_sentence(editor, anaphor)


def _of_phrase(editor: _Editor, anaphor: Part | None) -> Iterator[Edit]:
    """Yield the edits for a phrase with no cue that says what it does."""
    new, parts, led_by = editor.new, editor.new.parts, editor.new.words[0].lower()
    ends = any(map(_is_a_place_in_order, parts))
    if led_by == "by" and not parts[0].is_capitalised:
        yield from editor.made(arrangements.arrange, "a grouping")
        if any(each.extreme and each.parent > 0 for each in editor.last.form.parts):
            yield from editor.in_each_place(swaps.swap, "another")
    elif any(each.quantifier == "each" for each in parts if each != anaphor):
        yield from editor.made(arrangements.group, "a grouping")
    elif anaphor and ends:
        yield from editor.in_each_place(swaps.swap, "another")
        yield from editor.for_each_topic(references.refer, "the same things")
    else:
        # A phrase's superlative takes the place of the last one, and a bound is no column.
        most = max(map(_superlatives, (new, editor.last.form)))
        bound = any(map(_is_a_bound, parts)) and parts[0].quantifier != "the"
        found = [*editor.in_each_place(swaps.swap, "another")]
        if not (bound or (anaphor and parts[1:])):
            found += editor.for_each_topic(references.refer, "in place of what was asked")
        found += editor.narrowed(*["unasked"] * (not ends))
        yield from (each for each in found if anaphor or _superlatives(each.form) <= most)
        if led_by == "with" and not (anaphor or parts[1:]):
            yield from editor.made(arrangements.add_columns, "a further column")


def _of_sentence(editor: _Editor, anaphor: Part | None) -> Iterator[Edit]:
    """Yield the edits for a question or a request of its own."""
    if anaphor and references.is_a_standard(anaphor):
        yield from editor.made(references.compare, "the last answer as a standard")
        return
    yield from editor.for_each_topic(references.refer, "the same things")
    if anaphor and anaphor.lemma != STAND_IN:
        made = editor.made(references.bridge, "what goes with the same things")
        yield from (each._replace(anaphor=anaphor) for each in made)


def _only_sorts(form: LogicalForm, anaphor: Part | None) -> bool:
    said = form.dependents(0) if anaphor else form.parts[:1]
    return form.is_sorted and all(_is_a_key(each, form) or each.role == AGAIN for each in said)


def _superlatives(form: LogicalForm) -> int:
    return sum(bool(each.extreme) and not each.order for each in form.parts)


def _is_a_bound(part: Part) -> bool:
    return bool(part.comparison or (part.quantity and part.quantity.operator != "="))


def _is_a_key(part: Part, form: LogicalForm) -> bool:
    return any(each.order for each in (part, *form.dependents(form.parts.index(part))))


def _is_a_place_in_order(part: Part) -> bool:
    return part.is_in("Ends") or bool(part.quantity and part.quantity.ordinal)


class _Editor(NamedTuple):
    """Makes each change on fresh copies of the two trees."""

    last: Earlier
    new: LogicalForm
    cue: Cue

    def made(self, change: _Change, *features: str) -> Iterator[Edit]:
        trees = Trees(*self)
        if (root := change(trees)) and root.parent:
            yield Edit(trees.form(root), tuple(f"edit: {each}" for each in features))

    def for_each_topic(self, change: _ChangeAt, *features: str) -> Iterator[Edit]:
        for topic in self.last.topics:
            for each in self.made(partial(change, topic), *features):
                yield each._replace(topic=topic, anaphor=anaphor_in(self.new))

    def narrowed(self, *features: str) -> Iterator[Edit]:
        """Yield a further condition on each topic, or on what was asked for if there is none."""
        features = ("a further condition", *features)
        yield from self.for_each_topic(conditions.narrow, *features)
        if not self.last.topics:
            yield from self.made(
                partial(conditions.narrow, self.last.form.parts[0].word), *features
            )

    def in_each_place(self, change: _ChangeAt, name: str) -> Iterator[Edit]:
        """Yield a change at each earlier part that is of the same kind as what was said."""
        trees = Trees(*self)
        for first in trees.said()[:1]:
            kind = swaps.kind_of(first)
            for word in swaps.places_for(first, trees):
                swap = (word, first.word) if kind != "operator" else None
                made = self.made(partial(change, word), f"{name} {kind}")
                yield from (each._replace(swap=swap) for each in made)
