"""The tree of content words that a logical form is made from, while it can still be changed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from sed.logic.form import LOOSE, Category, flipped
from sed.text.quantities import Quantity


@dataclass(eq=False, repr=False)
class Node:
    """What will be a ``Part``, whose attributes these are. Conjuncts are siblings."""

    word: int
    span: range
    text: str
    lemma: str
    category: Category
    role: str = LOOSE
    cues: list[int] = field(default_factory=list)  # the words of its operators
    parent: Node | None = None
    children: list[Node] = field(default_factory=list)
    follows: Node | None = None
    either: bool = False
    asked: bool = False
    plural: bool = False
    negated: bool = False
    distinct: bool = False
    only: bool = False
    same: bool = False
    function: str = ""
    extreme: int = 0
    degree: int = 0  # the direction of a comparative
    comparison: str = ""
    order: int = 0
    match: str = ""
    quantifier: str = ""
    predicate: bool = False
    questioned: bool = False  # it is a wh-word, or has one as its determiner
    relative: bool = False  # it stands for the antecedent of its clause
    quantity: Quantity | None = None

    def __repr__(self) -> str:
        return f"<Node {self.text} {self.role}>"

    @property
    def is_nominal(self) -> bool:
        """Whether it is neither a verb nor an adjective."""
        return self.category not in (Category.VERB, Category.ADJECTIVE)

    def adopt(self, child: Node, role: str | None = None) -> None:
        """Move a node under this one, with a new role if one is given."""
        child.detach()
        child.parent, child.role = self, role or child.role
        self.children.append(child)

    def detach(self) -> None:
        """Take it, and all under it, from its parent."""
        if self.parent:
            self.parent.children.remove(self)
        self.parent = None

    def dissolve(self) -> None:
        """Give its children to its parent, and go."""
        parent = self.parent
        assert parent is not None
        for child in list(self.children):
            parent.adopt(child)
        for other in parent.children:
            if other.follows is self:
                other.follows = self.follows
        self.detach()

    def walk(self) -> Iterator[Node]:
        """Yield it and all under it."""
        yield self
        for child in list(self.children):
            yield from child.walk()

    def ancestors(self) -> Iterator[Node]:
        """Yield the nodes above it, nearest first."""
        node = self.parent
        while node:
            yield node
            node = node.parent

    def conjuncts(self) -> list[Node]:
        """Return it and the siblings that are conjoined after it."""
        found = [self]
        for other in self.parent.children if self.parent else ():
            if other.follows in found:
                found.append(other)
        return found

    def raise_to(self, top: Node) -> None:
        """Turn a tree over, so that this node takes the place of one above it.

        *Ann owns which kiln* becomes *the kiln that Ann owns*. Conjuncts move with it.
        """
        if self is top or self.parent is None:
            return
        later, parent, role = self.conjuncts()[1:], self.parent, self.role
        parent.raise_to(top)
        above, own = parent.parent, parent.role
        assert above is not None
        others = parent.conjuncts()[1:]
        for node in (self, *later):
            above.adopt(node, own)
        self.follows, parent.follows = parent.follows, None
        self.adopt(parent, flipped(role))
        for other in others:
            self.adopt(other, other.role if other.role != own else flipped(role))
