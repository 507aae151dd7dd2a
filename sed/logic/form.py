"""The logical form of a question: a tree of parts, each with its role and its operators.

*Which rooms have no red lamp?* is::

    rooms (asked)
      have (SUBJ^, negated)
        lamp (OBJ)
          red (modifier)
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum

from sed.rdf.shipped import word_list
from sed.text.quantities import Quantity

# Roles. A preposition is one too. With a caret after it, a role is the parent's in the part.
SUBJ, OBJ = "SUBJ", "OBJ"
ROOT = "ROOT"
AGAIN = "AGAIN"  # what a later sentence or clause asks for
IS = "IS"  # a predicate, after a copula
MODIFIER = "MODIFIER"  # a word before a noun, or an adverb
APPOSITIVE = "APPOSITIVE"  # a name or a number after a noun
POSSESSOR = "POSSESSOR"
THAN = "THAN"  # a standard of comparison
EXCEPT = "EXCEPT"
LOOSE = "LOOSE"  # the tree does not say

STAND_IN = "one"  # the lemma of a noun that stands for the things of an earlier question


def flipped(role: str) -> str:
    """Return a role as it is seen from its other end."""
    return role[:-1] if role.endswith("^") else role + "^"


class Category(Enum):
    """What sort of word a part is."""

    NOUN = "noun"
    NAME = "name"
    ADJECTIVE = "adjective"
    VERB = "verb"
    TEXT = "quotation"
    QUANTITY = "quantity"
    WH = "wh-word"


@dataclass(frozen=True, slots=True)
class Part:
    """A content word, a quotation or a quantity. Parts name one another by their index.

    Attributes:
        word: The index of its head among the sentence's words.
        words: All its own words, with those of its operators.
        span: The words that could spell a term or a value.
        parent: The part that it is said of, or -1.
        rivals: Other parts that the desk might have chosen for that.
        follows: The conjunct before it, or -1.
        either: Whether it is one of some alternatives.
        asked: Whether it is what a sentence or a clause asks for, or is conjoined to that.
        light: Whether it needs no term, as *have* and *thing* do not.
        same: Whether several things are said to share it.
        function: What it does if it is no term: ``count``, ``sum``, ``average``, ``share``,
            ``percentage``, or the sign of an arithmetic operator.
        operand: The part that its phrase stands for if it is no term itself, or -1.
        extreme: For a superlative, 1 if the greatest is meant and -1 if the least.
        comparison: How something is said to stand to it: ``>``, ``<=`` and so on.
        order: If rows are sorted by it, 1 for upwards and -1 for downwards.
        match: If it is part of a value, ``contains``, ``starts`` or ``ends``.
        quantifier: ``each``, ``all``, ``any``, ``both``, ``a``, ``the``, ``its``, ``our`` or
            ``those``.
        predicate: Whether it opens what a yes-or-no question says of its subject.
        settled: Whether an earlier question had it for some things, which it must still pick out.
    """

    word: int
    words: tuple[int, ...]
    span: range
    text: str
    lemma: str
    category: Category
    role: str
    parent: int = -1
    rivals: tuple[int, ...] = ()
    follows: int = -1
    either: bool = False
    asked: bool = False
    light: bool = False
    plural: bool = False
    negated: bool = False
    distinct: bool = False
    only: bool = False
    same: bool = False
    function: str = ""
    operand: int = -1
    extreme: int = 0
    comparison: str = ""
    order: int = 0
    match: str = ""
    quantifier: str = ""
    predicate: bool = False
    settled: bool = False
    quantity: Quantity | None = None

    @property
    def is_capitalised(self) -> bool:
        """Whether it has a capital, and does not owe that to opening the question."""
        return self.span.start > 0 and self.text != self.text.lower()

    def is_in(self, *lists: str) -> bool:
        """Whether its lemma is in any of some lists of ``kb/``."""
        return any(self.lemma in word_list(name) for name in lists)


@dataclass(frozen=True, slots=True)
class LogicalForm:
    """What a question says. Each part comes before those under it.

    Attributes:
        words: The sentence's words, as they were written.
        polar: Whether it asks for yes or no.
        order: Which way it asks for rows to be sorted, if it does not say by what.
        by_date: Whether that order is one of time.
        by_size: Whether it is one of numbers.
        asides: The words of any sentence that only leads up to the question.
        unusable: Each word that no query could honour, with why.
        number: How many things a noun phrase says that it names, if it says.
    """

    parts: tuple[Part, ...]
    words: tuple[str, ...]
    polar: bool = False
    order: int = 0
    by_date: bool = False
    by_size: bool = False
    asides: tuple[int, ...] = ()
    unusable: tuple[tuple[int, str], ...] = ()
    number: int = 0

    @property
    def is_sorted(self) -> bool:
        """Whether it asks for its rows in some order."""
        return bool(self.order) or any(each.order for each in self.parts)

    def word_before(self, *parts: Part) -> str:
        """Return the word just before the first of some parts in lower case, if there is one."""
        start = min(each.span.start for each in parts)
        return self.words[start - 1].lower() if start else ""

    def children(self, at: int) -> list[int]:
        """Return the parts that are said of one."""
        return [other for other, part in enumerate(self.parts) if part.parent == at]

    def dependents(self, at: int) -> list[Part]:
        """Return those parts themselves."""
        return [part for part in self.parts if part.parent == at]

    def compares(self, at: int) -> bool:
        """Whether a part is an adjective with a standard of comparison."""
        adjective = self.parts[at].category is Category.ADJECTIVE
        return adjective and any(each.comparison for each in self.dependents(at))

    def asks_worth(self, part: Part) -> bool:
        """Whether a part opens *how much is it*, which asks for an amount and never for a count."""
        after = "".join(self.words[part.word + 1 : part.word + 2]).lower()
        return part.lemma == "much" and after in (*word_list("BeAuxiliaries"), "'s", "’s")

    def ancestors(self, at: int) -> Iterator[int]:
        """Yield the parts above one, nearest first."""
        while (at := self.parts[at].parent) >= 0:
            yield at

    def are_listed(self, one: Part, other: Part) -> bool:
        """Whether a comma or a conjunction stands between two parts."""
        first, last = sorted((one.word, other.word))
        return any(word in (",", "and", "or") for word in self.words[first:last])

    def __str__(self) -> str:
        return "\n".join(
            "  " * len([*self.ancestors(at)]) + f"{part.text} ({', '.join(_marks(part))})"
            for at, part in enumerate(self.parts)
        )


def _marks(part: Part) -> Iterator[str]:
    yield part.role
    if part.follows >= 0:
        yield "or" if part.either else "and"
    flags = ("asked", "negated", "distinct", "only", "same", "predicate")
    yield from (name for name in flags if getattr(part, name))
    yield from filter(None, (part.function, part.comparison, part.match))
    yield from ["each"] * (part.quantifier == "each")
    yield from {1: ["greatest"], -1: ["least"]}.get(part.extreme, [])
    yield from {1: ["ascending"], -1: ["descending"]}.get(part.order, [])
