"""What a reading keeps of the world that it was read against."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import NamedTuple

from sed.knowledge.terms import Term


class Grounding(NamedTuple):
    individuals: Collection[Term]  # those of the words' senses that are no class
    predicates: Mapping[int, tuple[Term, int]]  # for a PP after a copula, its slot and its object
    slots: Mapping[tuple[int, int], Term]  # by verb and argument, where the user's frames had a say
    referents: Mapping[int, tuple[Term, ...]]
    world: int  # its serial number
    size: int  # of the world. It keeps apart the things of one sentence that is told twice
