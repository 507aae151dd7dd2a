"""A change to a world, and whether its indexes can follow that without being built again."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sed.knowledge.facts import Facts
from sed.knowledge.inference import standard_for
from sed.knowledge.labels import DIRECT_CLAIM, LABELS, STANDARD
from sed.knowledge.terms import OWL, RDFS, SED, TYPE, Term, Triple, is_blank, is_literal

_OF_THINGS = (TYPE, RDFS + "comment", RDFS + "seeAlso", *LABELS)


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


@dataclass(slots=True, eq=False, repr=False)
class Moment:
    """A point in a world's history, which leads on to the later ones.

    A world holds only its last, so history is kept for no longer than a snapshot needs it.
    """

    change: Change | None = None
    next: Moment | None = None

    def changes(self) -> Iterator[Change]:
        """Yield each change since, in order."""
        moment = self
        while moment.next and moment.change:
            yield moment.change
            moment = moment.next


def is_of_schema(triple: Triple, facts: Facts, terms: Collection[Term]) -> bool:
    """Whether a triple says what a term means, or uses a term that is new.

    Args:
        terms: The classes and the properties.
    """
    subject, name, value = triple
    if subject in terms or name not in facts.predicates() or name == DIRECT_CLAIM:
        return True
    if name.startswith((SED, *STANDARD)) and name not in _OF_THINGS:
        return True
    if name in LABELS:
        return is_blank(subject)  # which a query finds by a handle
    declares = value.startswith(STANDARD) and value != OWL + "NamedIndividual"
    typing = name == TYPE or standard_for(facts, name)
    return bool(typing) and (declares or not facts.subjects(TYPE, value))
