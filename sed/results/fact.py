"""One fact that a text asserts, as users hold it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from rdflib.term import Identifier

from sed.extraction.fact import FactData
from sed.output import facts
from sed.output.html.markup import STYLE
from sed.rdf.graphs import to_rdflib
from sed.results.reading import Reading
from sed.schema.world import World


@dataclass(frozen=True, slots=True, repr=False)
class Fact:
    """A triple that a text asserts, in your own vocabulary. In a notebook it marks its words.

    Attributes:
        subject: An rdflib term, as the next two are.
        predicate: A property of your graph's, ``rdf:type``, or for a new thing ``rdfs:label``.
        object: A thing, or a literal of the property's datatype.
        status: ``new``; ``known`` if the graph has or implies it; or ``conflict`` if it breaks a
            functional property, a disjointness or a range.
        confidence: How likely it is that the text says so.
        reason: The wording that it was read by, and for a conflict what it breaks.
        reading: Its sentence.
        words: The indices of the words that say it.

    Example:
        >>> import sed
        >>> parser = sed.Parser(sed.KnowledgeBase("kb/examples/studio.ttl"))
        >>> list(parser.extract("Jonas Vik was born in Bergen."))
        [<Fact :jonas :birthPlace :bergen (new)>]
    """

    subject: Identifier
    predicate: Identifier
    object: Identifier
    status: str
    confidence: float
    reason: str
    reading: Reading
    words: tuple[int, ...]
    _data: FactData = field(compare=False)
    _prefixes: Mapping[str, str] = field(compare=False)

    def _repr_html_(self) -> str:
        return STYLE + facts.as_html(self.reading, [self._data], self._prefixes)

    def __str__(self) -> str:
        return facts.triple_text(self._data.triple, self._prefixes)

    def __repr__(self) -> str:
        return f"<Fact {self} ({self.status})>"


def as_facts(
    reading: Reading, world: World, *, new_things: bool, threshold: float
) -> Iterator[Fact]:
    """Yield the facts that a reading asserts."""
    from sed.extraction.extractor import facts_of  # imported late, to keep start-up quick
    from sed.extraction.statement import Statement

    with world.lock:
        found = facts_of(Statement(reading, world, new_things=new_things), threshold)
    for data in found:
        subject, predicate, value = map(to_rdflib, data.triple)
        said = data.status, data.confidence, data.reason
        yield Fact(
            subject, predicate, value, *said, reading, data.words, data, world.dialect.prefixes
        )
