"""The last question and its follow-up as trees that can be changed, and the way back to a form."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import fields, replace
from typing import NamedTuple

from sed.logic.builder import parts_of
from sed.logic.edits.signs import Cue, anaphor_in
from sed.logic.form import Category, LogicalForm, Part
from sed.logic.nodes import Node, holder

_SHARED = {each.name for each in fields(Node)} & {each.name for each in fields(Part)}
_SHARED -= {"parent", "follows"}


class Earlier(NamedTuple):
    """The last question, with what its grounding found.

    Attributes:
        topics: The words that a follow-up may be about, the most salient first.
        things: Those of them that stand for things, and not for values.
        runs: For each word that had a term, all the words that spelt that.
    """

    form: LogicalForm
    topics: Sequence[int]
    things: Collection[int]
    runs: Mapping[int, Collection[int]]


class Trees:
    """Both questions. The words of the last are numbered on from those of the follow-up.

    Attributes:
        old: The root of the last question.
        own: The root of the follow-up.
        earlier: The last question's nodes, by its own numbers for their words.
        anaphor: The follow-up's node that points back.
    """

    def __init__(self, last: Earlier, new: LogicalForm, cue: Cue) -> None:
        self.last, self.new, self.cue, self._shift = last, new, cue, len(new.words)
        self._rivals: dict[int, list[int]] = {}
        self.earlier, later = self._nodes(last.form, self._shift), self._nodes(new, 0)
        self.old, self.own = self.earlier[last.form.parts[0].word], later[new.parts[0].word]
        self.anaphor = later[anaphor.word] if (anaphor := anaphor_in(new)) else None
        self._old_top = self.old.parent

    def said(self) -> list[Node]:
        """Return what the follow-up says: its conjuncts, or what hangs from its anaphor."""
        return [*self.own.children] if self.anaphor is self.own else self.own.conjuncts()

    def run_of(self, node: Node) -> list[Node]:
        """Return the earlier nodes that spelt one term with one of them."""
        return [self.earlier[each] for each in self.last.runs.get(node.word - self._shift, ())]

    def form(self, root: Node) -> LogicalForm:
        """Return the whole question that a root heads."""
        assert root.parent is not None
        new = self.new
        _relink(root.parent)
        form = self.last.form if root.parent is self._old_top else new
        keyed = any(each.order for each in root.parent.walk())
        ordering = new if new.is_sorted else form
        return replace(
            form,
            parts=parts_of(root.parent, self._rivals),
            words=(*new.words, *self.last.form.words),
            order=ordering.order * (not keyed),
            by_date=ordering.by_date,
            by_size=ordering.by_size,
            asides=new.asides,
        )

    def _nodes(self, form: LogicalForm, shift: int) -> dict[int, Node]:
        top, nodes = holder(), list[Node]()
        for part in form.parts:
            node = Node(**{name: getattr(part, name) for name in _SHARED})
            node.word, node.cues = part.word + shift, [each + shift for each in part.words]
            node.span = range(part.span.start + shift, part.span.stop + shift)
            if shift and not part.span.start and part.category is not Category.NAME:
                node.text = node.text.lower()
            node.follows = nodes[part.follows] if part.follows >= 0 else None
            (nodes[part.parent] if part.parent >= 0 else top).adopt(node)
            self._rivals[node.word] = [form.parts[each].word + shift for each in part.rivals]
            nodes.append(node)
        return {each.word - shift: each for each in nodes}


def superlatives(root: Node) -> list[Node]:
    """Return those under a node that pick out some things, and do not sort them."""
    return [each for each in root.walk() if each.extreme and not each.order]


def _relink(top: Node) -> None:
    """Have each conjunct follow the one before it by its word, as a logical form has them."""
    for first in [each for each in top.walk() if each.parent and each.follows is None]:
        before = None
        for each in sorted(first.conjuncts(), key=lambda each: each.word):
            each.follows, before = before, each
