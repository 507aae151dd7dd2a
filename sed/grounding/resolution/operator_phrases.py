"""Gathering each placed part with the operators that bear on it."""

from __future__ import annotations

from dataclasses import dataclass, field

from sed.grounding.candidates import Sort
from sed.grounding.placements import Grounding, Placement
from sed.logic.form import MODIFIER, THAN, Category, LogicalForm, Part


@dataclass(eq=False)
class OperatorPhrase:
    """A part, with any operand that stands in for it: *the largest number of fans*.

    Attributes:
        top: The highest of its parts.
        parts: That, its operands, and all else that their candidates take in.
        functions: The parts that sum it up, or count it.
        extremes: Its superlatives.
        counts: The quantities that say how many there are.
        limits: Those that say how many are wanted.
        named_extreme: A superlative within the name of its link or its class: *highest point*.
    """

    top: int
    parts: list[Part]
    placement: Placement | None
    above: OperatorPhrase | None
    functions: list[Part] = field(default_factory=list)
    extremes: list[Part] = field(default_factory=list)
    counts: list[Part] = field(default_factory=list)
    limits: list[Part] = field(default_factory=list)
    named_extreme: Part | None = None

    @property
    def head(self) -> Part:
        """The highest part, which has its role."""
        return self.parts[0]

    @property
    def variable(self) -> int:
        """What it stands for, or -1."""
        return self.placement.own if self.placement else -1

    @property
    def sort(self) -> Sort:
        """What was made of it."""
        return self.placement.candidate.sort if self.placement else Sort.NOTHING

    @property
    def each(self) -> bool:
        """Whether it has *each* or *per*."""
        return any(part.quantifier == "each" for part in self.parts)

    @property
    def distinct(self) -> bool:
        """Whether it has *different*."""
        return any(part.distinct for part in self.parts)

    @property
    def is_free(self) -> bool:
        """Whether it is outside every negation, alternative, standard and sort key."""
        bound = any(
            part.negated or part.comparison or ((part.either or part.order) and not part.asked)
            for part in self.parts
        )
        return not bound and (self.above is None or self.above.is_free)

    @property
    def is_predicated(self) -> bool:
        """Whether it is within what a question says of its subject."""
        return any(each.head.predicate for each in (self, *self.ancestors()))

    @property
    def is_given(self) -> bool:
        """Whether it says just which thing or value its variable is."""
        if self.placement is None or self.sort not in (Sort.VALUE, Sort.THING):
            return False
        candidate = self.placement.candidate
        return (candidate.exact or len(candidate.terms) == 1) and self.is_free

    @property
    def names_one(self) -> bool:
        """Whether it names a thing, or a value that only one thing has."""
        step = self.placement.candidate.step if self.placement else None
        unique = self.sort is Sort.VALUE and step is not None and not step.along.shared
        return unique or self.sort is Sort.THING

    def has(self, function: str) -> bool:
        """Whether a function bears on it."""
        return any(part.function == function for part in self.functions)

    def ancestors(self) -> list[OperatorPhrase]:
        """Return the phrases above it, nearest first."""
        return [self.above, *self.above.ancestors()] if self.above else []


def phrases_in(form: LogicalForm, grounding: Grounding) -> list[OperatorPhrase]:
    """Return, for each part, the phrase that it belongs to."""
    found: list[OperatorPhrase] = []
    for at, part in enumerate(form.parts):
        placement = grounding.placements[at]
        assert placement is not None
        above = found[part.parent] if part.parent >= 0 else None
        sort = placement.candidate.sort
        if placement.part != at:
            found.append(phrase := found[placement.part])
            phrase.parts.append(part)
            if part.extreme and sort is not Sort.ATTRIBUTE and not phrase.head.plural:
                phrase.named_extreme = part
            continue
        if above and grounding.lead(form, at) != at:
            above.parts.append(part)
            found.append(above)
        elif above and placement.own < 0 and (sort is not Sort.NOTHING or _operates(form, at)):
            found.append(above)
        else:
            found.append(OperatorPhrase(at, [part], None, above))
        _take_in(found[-1], part, placement)
    return found


def _operates(form: LogicalForm, at: int) -> bool:
    """Whether a part is an operator on the part above it."""
    part = form.parts[at]
    adjective = part.category is Category.ADJECTIVE
    compares = adjective and any(form.parts[each].role == THAN for each in form.children(at))
    if part.asked or part.operand >= 0 or part.role == THAN:
        return False
    return bool(part.function or part.extreme or compares) and (adjective or part.role == MODIFIER)


def _take_in(phrase: OperatorPhrase, part: Part, placement: Placement) -> None:
    candidate, wordless = placement.candidate, placement.own < 0
    measures = candidate.sort is Sort.ATTRIBUTE and len(candidate.parts) == 1
    if not wordless:
        phrase.placement = placement
    if candidate.sort is Sort.COUNT:
        phrase.counts.append(part)
    elif candidate.sort is Sort.LIMIT:
        phrase.limits.append(part)
    elif part.function and wordless:
        phrase.functions.append(part)
    elif part.extreme and (wordless or measures):
        phrase.extremes.append(part)
