"""A noun phrase with the things that it names, as users hold it."""

from __future__ import annotations

from dataclasses import dataclass, field

from rdflib.term import Identifier

from sed.query.description_writer import Dialect, select
from sed.query.descriptions import Description
from sed.rdf.graphs import to_rdflib
from sed.rdf.terms import Term


@dataclass(frozen=True, slots=True, repr=False)
class Mention:
    """A noun phrase, and the things of your graph that it names.

    Attributes:
        word: The index of its head.
        words: The indices of all its words.
        text: Those words, as written.
        status: ``resolved``; ``ambiguous`` if several fit a singular; ``none`` if nothing fits; or
            ``unknown`` if the graph has no term for its head.
        ignored: The indices of the words that the graph could not test.

    Example:
        >>> import sed
        >>> parser = sed.Parser(sed.KnowledgeBase("kb/examples/studio.ttl"))
        >>> mention = parser.parse("Turn off the fan in the workshop.").mentions[0]
        >>> mention.text, mention.status, [str(thing) for thing in mention.referents]
        ('the fan in the workshop', 'resolved', ['http://example.org/fan1'])
    """

    word: int
    words: tuple[int, ...]
    text: str
    status: str
    ignored: tuple[int, ...]
    _things: tuple[Term, ...]
    _description: Description = field(compare=False)
    _dialect: Dialect = field(compare=False)
    _name: str = field(compare=False, default="")  # in full, if it is a name or stands for one
    _certainty: float = field(compare=False, default=1.0)  # of an antecedent

    @property
    def referents(self) -> tuple[Identifier, ...]:
        """All the things that fit, as rdflib terms."""
        return tuple(map(to_rdflib, self._things))

    @property
    def query(self) -> str:
        """A SPARQL query whose first column is the referents."""
        return select(self._description, self._dialect)

    def __repr__(self) -> str:
        return f"<Mention {self.text!r}: {self.status}>"
