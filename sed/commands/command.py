"""One clause of a command, as users hold it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from rdflib.term import Identifier

from sed.rdf.graphs import to_rdflib
from sed.rdf.terms import Term


@dataclass(frozen=True, slots=True, repr=False)
class Command:
    """Something to do. It is safe to act on if it is ``resolved``, with nothing ``ignored``.

    Attributes:
        action: The verb's lemma with its particle: ``dim``, ``turn off``. It ends in ``by`` if the
            value is how far to go.
        status: ``resolved``; ``ambiguous`` if it may mean any of its targets; ``none`` if nothing
            fits; or ``unknown`` if the graph can't test its object, a place or an exception.
        ignored: The indices of the words that could not be used.
        reason: Why it is not safe to act on. It is empty if it is.

    Example:
        >>> import sed
        >>> parser = sed.Parser(sed.KnowledgeBase("kb/examples/studio.ttl"))
        >>> (command,) = parser.parse("Turn the fans off in the shop.").commands
        >>> command.action, command.status, [str(thing) for thing in command.targets]
        ('turn off', 'resolved', ['http://example.org/fan2'])
    """

    action: str
    status: str
    ignored: tuple[int, ...]
    reason: str
    _targets: tuple[Term, ...]
    _attribute: Term | None
    _value: Term | None
    _prefixes: Mapping[str, str] = field(compare=False)

    @property
    def targets(self) -> tuple[Identifier, ...]:
        """The things that it acts on, as rdflib terms, after its places and its exceptions."""
        return tuple(map(to_rdflib, self._targets))

    @property
    def attribute(self) -> Identifier | None:
        """The property that it changes, if it names one or its value implies one."""
        return to_rdflib(self._attribute) if self._attribute else None

    @property
    def value(self) -> Identifier | None:
        """What it sets that to: a thing, or a literal in the property's own datatype and unit."""
        return to_rdflib(self._value) if self._value else None

    def __repr__(self) -> str:
        return f"<Command {self.action!r}: {self.status}>"
