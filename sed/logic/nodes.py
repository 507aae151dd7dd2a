"""The tree of content words that a logical form is made from, while it can still be changed."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field, replace

from sed.logic.form import AGAIN, LOOSE, MODIFIER, POSSESSOR, ROOT, Category, flipped
from sed.rdf.shipped import word_list
from sed.tagging.tagger import TaggedWord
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
    settled: bool = False
    questioned: bool = False  # it is a wh-word, or has one as its determiner
    relative: bool = False  # it stands for the antecedent of its clause
    quantity: Quantity | None = None

    def __repr__(self) -> str:
        return f"<Node {self.text} {self.role}>"

    @property
    def is_nominal(self) -> bool:
        """Whether it is neither a verb nor an adjective."""
        return self.category not in (Category.VERB, Category.ADJECTIVE)

    @property
    def is_noun(self) -> bool:
        """Whether it is a common noun or a pronoun."""
        return self.category is Category.NOUN

    @property
    def is_verb(self) -> bool:
        """Whether it is a verb, or holds some nodes and has no word."""
        return self.category is Category.VERB

    def is_in(self, *lists: str) -> bool:
        """Whether its word or its lemma is in any of some lists of ``kb/``. No quotation is."""
        free, own = (
            self.category not in (Category.TEXT, Category.QUANTITY),
            (self.lemma, self.text.lower()),
        )
        return free and not all(word_list(name).isdisjoint(own) for name in lists)

    def having(self, *roles: str) -> Node | None:
        """Return its first child that has one of some roles."""
        return next((each for each in self.children if each.role in roles), None)

    def siblings(self) -> list[Node]:
        """Return its parent's children, itself among them."""
        return self.parent.children if self.parent else []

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

    def remove(self) -> None:
        """Dissolve it. If it was asked for, its first child is."""
        if self.role in (ROOT, AGAIN) and self.children:
            heir, *rest = sorted(self.children, key=lambda each: (each.role == MODIFIER, each.word))
            heir.role, heir.asked, heir.follows = self.role, self.asked, self.follows
            for other in rest:
                heir.adopt(other)
        self.dissolve()

    def copy(self) -> Node:
        """Return a copy of it and all under it, with no parent."""
        top = replace(self, parent=None, follows=None, children=[], cues=[*self.cues])
        copies = {child: child.copy() for child in self.children}
        for child, copy in copies.items():
            top.adopt(copy)
            copy.follows = copies.get(child.follows) if child.follows else None
        return top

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
        for other in self.siblings():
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


def holder(*children: Node) -> Node:
    """Return a node with no word, that holds some others."""
    found = Node(-1, range(0), "", "", Category.VERB)
    for each in children:
        found.adopt(each)
    return found


@dataclass
class Utterance:
    """A content tree, and what the passes find that belongs to no node."""

    top: Node
    words: Sequence[TaggedWord]
    own: Container[int]  # the words that are its own, if it is only part of a sentence
    nouns: Container[int] = ()  # those that a graph has in its names
    number: int = 0
    order: int = 0
    directed: bool = False  # whether it says which way to sort
    by_date: bool = False
    by_size: bool = False
    asides: list[int] = field(default_factory=list)
    unusable: list[tuple[int, str]] = field(default_factory=list)

    def nodes(self) -> list[Node]:
        """Return the nodes, in the order of the sentence."""
        return sorted([*self.top.walk()][1:], key=lambda node: node.word)

    def spelling(self, at: int) -> str:
        """Return a word in lower case, or nothing if it is not one of its own."""
        return self.words[at].spelling if at in self.own else ""

    def is_in_a_name(self, node: Node) -> bool:
        """Whether a node has a capital, as a word beside it has: *Granite Peak*."""
        forms = [each.token.form for each in self.words[max(node.word - 1, 1) : node.word + 2]]
        return node.word > 0 and node.text.istitle() and sum(map(str.istitle, forms)) > 1

    def text(self, start: int, stop: int) -> str:
        """Return some words so, with spaces between them."""
        return " ".join(map(self.spelling, range(start, stop)))

    def phrase_after(self, at: int) -> Node | None:
        """Return the head of the phrase that starts after a word."""
        node = next((each for each in self.nodes() if each.span.start > at), None)
        while (
            node
            and node.role in (MODIFIER, POSSESSOR)
            and node.parent
            and node.parent.word > node.word
        ):
            node = node.parent
        return node
