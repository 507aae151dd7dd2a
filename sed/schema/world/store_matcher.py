"""Answering the desk's enquiries from a store, where the world has only an excerpt."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from sed import limits
from sed.query import algebra
from sed.query.description_writer import Dialect, PatternWriter
from sed.query.descriptions import Description, Link
from sed.query.fragments import select_query
from sed.query.printer import path_text
from sed.rdf.paths import Path
from sed.rdf.terms import Term, Triple, is_iri
from sed.schema.premises import Premises
from sed.schema.world import World
from sed.schema.world.indexes import Some
from sed.schema.world.matcher import Things
from sed.stores.protocol import SearchableStore


class StoreMatcher:
    """Puts each description to a store as one query, unless the excerpt settles it.

    Args:
        counts: How many members the whole graph gives each class.
        answers: Those to the queries so far, which its owner clears when they may be stale.
    """

    def __init__(
        self,
        world: World,
        store: SearchableStore,
        counts: Mapping[Term, int],
        answers: dict[str, Things],
    ) -> None:
        self._world, self._store, self._counts, self._answers = world, store, counts, answers

    def referents(self, description: Description) -> Things:
        """Return the things that answer to a description, or ``Some`` if they are too many."""
        taxonomy = self._world.taxonomy
        if not description.bounded:
            return {}
        if not description.conditions:
            types = (each for kind in description.kinds for each in taxonomy.inhabited(kind))
            sizes = [self._counts.get(each, 0) for each in types]
            members = (each for kind in description.kinds for each in taxonomy.members(kind))
            if not sizes or max(sizes) > limits.REFERENTS:
                found = dict.fromkeys([*description.individuals, *members])
                return Some(found) if sizes else found
        writer = _Writer(self._world)
        lines = writer.referents(description, thing := writer.variable("thing"))
        query = select_query(f"SELECT DISTINCT {thing}", lines)
        if query not in self._answers:
            rows, whole = self._store.sample(query, limits.REFERENTS + 1)
            found = dict.fromkeys(sorted(each for (each,) in rows if each))
            self._answers[query] = found if whole else Some(found)
        return self._answers[query]

    def witnesses(
        self, description: Description, referents: Collection[Term]
    ) -> Iterator[tuple[Description, Collection[Term]]]:
        """Yield each part of a description, with the things it stands for in some referents."""
        yield description, referents
        these = Description("", -1, individuals=tuple(filter(is_iri, referents)))
        for link in description.links:
            other, back = link.other, tuple(path.reversed for path in link.paths)
            named = len(other.individuals) == 1 and not other.kinds
            narrowed = other.narrowed(Link("", back, these, link.repeated))
            yield from self.witnesses(
                other, other.individuals if named else self.referents(narrowed)
            )

    def note_changes(self, fresh: Iterable[Triple]) -> None:
        """Do nothing, since what the excerpt gains was in the store already."""


class _Writer(PatternWriter):
    """Writes patterns that carry their own inference, as a question's query does."""

    def __init__(self, world: World) -> None:
        super().__init__(Dialect())
        self._taxonomy, self._sources = world.taxonomy, world.derived(Premises)

    def _instances(self, thing: str, kinds: Iterable[Term]) -> Iterator[list[str]]:
        sources, taxonomy = self._sources, self._taxonomy
        for kind in kinds:
            types = [*taxonomy.inhabited(kind)]
            for each in filter(sources.is_stated, filter(is_iri, types)):
                yield [f"{thing} {path_text(sources.typing)} <{each}> ."]
            for path in sources.implying(types, len({*taxonomy.members(kind)})):
                yield [f"{thing} {path_text(path)} {self.variable('any')} ."]

    def _triple(self, start: str, paths: Sequence[Path], end: str, repeated: bool = False) -> str:
        ways = [self._path(each) for each in paths] or ["urn:sed:nothing"]
        either = ways[0] if len(ways) == 1 else algebra.Alternative(tuple(ways))
        return f"{start} {path_text(algebra.Repeated(either, '+') if repeated else either)} {end} ."

    def _path(self, path: Path) -> algebra.Path:
        steps = tuple(self._sources.path(name, 0) for name in path.properties)
        forwards = steps[0] if len(steps) == 1 else algebra.Chain(steps)
        return algebra.Inverse(forwards) if path.inverse else forwards
