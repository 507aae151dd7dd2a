"""Weighing a PP's heads by what each leaves for the PPs that follow it.

The parser's buffer shows two more at most, so each PP of a run costs the same however long that is.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from heapq import nlargest
from typing import NamedTuple

from sed.desk.enquiry import Candidate, Enquiry
from sed.rdf.shipped import word_list
from sed.rdf.terms import Term

# Both are set by hand.
CROWDING = 2.5  # the log odds against a head taking a PP that has another in its way
_OPTIONS = 3  # the most heads that are tried for a later PP, besides the nearest


class Attachment(NamedTuple):
    """One PP of a run, on one of its heads."""

    enquiry: Enquiry
    candidate: Candidate
    rating: float
    slots: frozenset[Term]  # those of the head that it would most likely fill
    awaited: bool  # it would fill a case that the head expects

    def is_crowded_by(self, earlier: Attachment) -> bool:
        """Whether an earlier PP has this one's slot, or is a place ahead of an expected case."""
        if earlier.candidate.word != self.candidate.word:
            return False
        parted = self.awaited and earlier.candidate.flag in word_list("Locatives")
        return parted or not self.slots.isdisjoint(earlier.slots)


class Combination(NamedTuple):
    """A head for each PP of a run, and what the later ones are rated there."""

    rating: float
    options: tuple[Attachment, ...]

    @property
    def crowded(self) -> list[Attachment]:
        """The PPs that have an earlier one in their way."""
        options = self.options
        return [own for at, own in enumerate(options) if any(map(own.is_crowded_by, options[:at]))]


def best_combination(first: Attachment, later: Sequence[Sequence[Attachment]]) -> Combination:
    """Return the best way to attach the later PPs of a run, given where its first one goes.

    Args:
        first: That one, on one of its heads.
        later: For each of the others, all of its options in the order of the sentence.
    """
    likeliest = [
        [*nlargest(_OPTIONS, options[:-1], key=lambda option: option.rating), options[-1]]
        for options in later
    ]
    return max(_combinations(Combination(0, (first,)), likeliest), key=lambda each: each.rating)


def _combinations(
    start: Combination, later: Sequence[Sequence[Attachment]]
) -> Iterator[Combination]:
    """Yield each way to go on from some attachments in which no two arcs cross."""
    if not later:
        yield start
        return
    for option in later[0]:
        head = option.candidate.word
        if any(each.candidate.word < head < each.enquiry.phrase.word for each in start.options):
            continue
        penalty = CROWDING * any(map(option.is_crowded_by, start.options))
        longer = Combination(start.rating + option.rating - penalty, (*start.options, option))
        yield from _combinations(longer, later[1:])
