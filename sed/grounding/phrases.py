"""Gathering each placed part with the operators that bear on it."""

from __future__ import annotations

from dataclasses import dataclass, field

from sed.grounding.candidates import Sort
from sed.grounding.search import Grounding, Placement
from sed.logic.form import MODIFIER, THAN, Category, LogicalForm, Part


@dataclass(eq=False)
class Phrase:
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
    above: Phrase | None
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

    def has(self, function: str) -> bool:
        """Whether a function bears on it."""
        return any(part.function == function for part in self.functions)

    def ancestors(self) -> list[Phrase]:
        """Return the phrases above it, nearest first."""
        return [self.above, *self.above.ancestors()] if self.above else []


def phrases_in(form: LogicalForm, grounding: Grounding) -> list[Phrase]:
    """Return, for each part, the phrase that it belongs to."""
    found: list[Phrase] = []
    for at, part in enumerate(form.parts):
        placement = grounding.placements[at]
        assert placement is not None
        above = found[part.parent] if part.parent >= 0 else None
        sort = placement.candidate.sort
        wordless = placement.own < 0
        degree = part.category is Category.ADJECTIVE and any(form.parts[each].role == THAN for each in form.children(at))
        operates = (part.function or part.extreme or degree) and (part.role == MODIFIER or part.category is Category.ADJECTIVE) and part.operand < 0 and not part.asked and part.role != THAN
        if placement.part != at:
            phrase = found[placement.part]
            phrase.parts.append(part)
            found.append(phrase)
            if part.extreme and sort is not Sort.ATTRIBUTE and not phrase.head.plural:
                phrase.named_extreme = part
            continue
        if above and grounding.lead(form, at) != at:
            phrase = above
            phrase.parts.append(part)
        elif above and wordless and (operates or sort is not Sort.NOTHING):
            phrase = above
        else:
            phrase = Phrase(at, [part], None, above)
        found.append(phrase)
        if not wordless:
            phrase.placement = placement
        if sort is Sort.COUNT:
            phrase.counts.append(part)
        elif sort is Sort.LIMIT:
            phrase.limits.append(part)
        elif part.function and wordless:
            phrase.functions.append(part)
        elif part.extreme and (wordless or (sort is Sort.ATTRIBUTE and len(placement.candidate.parts) == 1)):
            phrase.extremes.append(part)
    return found
