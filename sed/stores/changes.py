"""A change to some triples, which a store or an index may follow."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from sed.rdf.terms import TYPE, Term, Triple, is_literal


class Change(NamedTuple):
    """The stated triples that went and came, and the facts that did, inferred ones among them."""

    removed: Sequence[Triple]
    added: Sequence[Triple]
    lost: Sequence[Triple] = ()
    gained: Sequence[Triple] = ()

    @property
    def things(self) -> dict[Term, None]:
        """Those that the facts speak of."""
        ends = (triple[:1] if triple[1] == TYPE else triple[::2] for triple in self.facts)
        return {end: None for own in ends for end in own if not is_literal(end)}

    @property
    def facts(self) -> Sequence[Triple]:
        """Those that went, and then those that came."""
        return *self.lost, *self.gained
