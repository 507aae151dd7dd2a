"""From what a user names to a world: whole, or an excerpt of a store on disk or a server."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias, TypeGuard

from sed import limits
from sed.errors import GraphError
from sed.rdf.graphs import GraphSource, read_graphs
from sed.rdf.terms import SED, TYPE, Triple, is_blank, is_iri
from sed.schema.exemplars import COUNTING
from sed.schema.wording.learned import LEARNING
from sed.schema.world import World
from sed.schema.world.excerpts import Excerpt
from sed.stores import disk_cache
from sed.stores.disk import DiskStore
from sed.stores.endpoint import Endpoint
from sed.stores.inference.facts import Facts
from sed.stores.inference.owl import may_be_rich
from sed.stores.protocol import SearchableStore
from sed.stores.remote import RemoteStore
from sed.stores.sampling import Sample, sample_of
from sed.stores.tables import is_tabular, read_tables
from sed.stores.tables.mapping import TableMapping

Source: TypeAlias = GraphSource | Mapping[Any, Any] | Endpoint

_READ_WHOLE = {*COUNTING, *LEARNING, SED + "mention", SED + "status"}  # no sample will do for them

# All are set by hand.
_REFRESHED = 1_000  # things of an update whose other triples are fetched
_LONG_TEXT = 64  # sentences
_DAY = 24 * 3600  # seconds for which a large server's schema is kept
_PACKED = 6  # about how many times smaller a gzip file or a workbook is than what it holds


def world_from(sources: Sequence[Source], prefixes: dict[str, str], encoding: str | None) -> World:
    """Return the world of some sources, and add their prefixes to ``prefixes``."""
    servers = [each for each in sources if isinstance(each, Endpoint)]
    others = [each for each in sources if not isinstance(each, Endpoint)]
    if servers[1:]:
        raise GraphError("a knowledge base can have only one endpoint")
    if servers:
        return _of_server(servers[0], read(others, prefixes, encoding), prefixes)
    if not (large := _large(others)):
        return World(read(others, prefixes, encoding), prefixes=prefixes)
    found = _stored(large, prefixes, encoding)
    small = [each for each in others if not (_is_path(each) and Path(each) in large)]
    own = [_apart(each) for each in read(small, prefixes, encoding)]
    if isinstance(found, list):
        return World([*found, *own], prefixes=prefixes)
    if (found.is_rich and own) or may_be_rich(own):
        return World([*read(large, prefixes, encoding), *own], prefixes=prefixes)
    excerpt = FileExcerpt(found, large, encoding, own)
    return World([*found.sample.triples, *own], (), prefixes, backing=excerpt)


def read(sources: Sequence[Any], prefixes: dict[str, str], encoding: str | None) -> list[Triple]:
    """Return all the triples of some graphs and tables."""
    graphs = [each for each in sources if not is_tabular(each)]
    triples = [*read_graphs(graphs, prefixes, encoding)]
    if mapping := mapping_of(sources, encoding):
        prefixes.update(mapping.prefixes | prefixes)
        triples += mapping.triples()
    return triples


def mapping_of(sources: Iterable[object], encoding: str | None) -> TableMapping | None:
    """Return the mapping of all the tables among some sources, which are linked to one another."""
    tables = [
        table for each in filter(is_tabular, sources) for table in read_tables(each, encoding)
    ]
    return TableMapping(tables) if tables else None


def _of_server(endpoint: Endpoint, own: list[Triple], prefixes: dict[str, str]) -> World:
    """Return a server's world. The schema of a large one is kept, while it opens as it did."""
    store, sample = RemoteStore(endpoint), None
    if store.is_costly:
        opening, _ = store.sample("SELECT ?s ?p WHERE { ?s ?p ?o FILTER(isIRI(?s)) }", 99)
        user = endpoint.auth[0] if endpoint.auth else endpoint.token
        key = endpoint.url, endpoint.default_graph, user, opening
        if not (sample := disk_cache.kept_sample(key, _DAY)):
            disk_cache.keep_sample(key, sample := sample_of(store))
    sample = sample or sample_of(store)
    if not sample.triples:
        where = f"in the graph <{endpoint.default_graph}>" if endpoint.default_graph else "to read"
        raise store.client.error(f"has no triples {where}; is its default graph the right one?")
    return world_over(store, own, prefixes, sample)


def world_over(
    store: SearchableStore,
    own: list[Triple],
    prefixes: dict[str, str],
    sample: Sample | None = None,
) -> World:
    """Return the world of a graph that stays in its store, with some triples from elsewhere."""
    sample = sample or sample_of(store)
    return World([*sample.triples, *own], (), prefixes, backing=Excerpt(store, sample, own))


def _is_path(source: object) -> TypeGuard[str | os.PathLike[str]]:
    return isinstance(source, str | os.PathLike)


def _large(sources: Sequence[object]) -> list[Path]:
    """Return the files that may be worth a store. Tables go together, since they are linked."""

    def is_large(source: object) -> bool:
        if not (_is_path(source) and os.path.isfile(source)):  # noqa: PTH113 (which never raises)
            return False
        packed = str(source).lower().endswith((".gz", ".xlsx", ".xlsm"))
        return Path(source).stat().st_size * (_PACKED if packed else 1) >= limits.STORED_BYTES

    large = [*filter(is_large, sources)] if disk_cache.room() else []
    tables = [*filter(is_tabular, sources)] if any(map(is_tabular, large)) else []
    if not all(map(_is_path, tables)):
        return []
    return [
        Path(each)
        for each in sources
        if _is_path(each) and any(each is one for one in (*large, *tables))
    ]


def _stored(
    paths: list[Path], prefixes: dict[str, str], encoding: str | None
) -> disk_cache.Stored | list[Triple]:
    """Return the store of some files, or their triples if they are better kept in memory."""
    folder, own = disk_cache.folder_for(paths, encoding), dict[str, str]()
    if found := disk_cache.opened(folder):
        remarks, own = found.remarks, dict(found.prefixes)
    else:
        with warnings.catch_warnings(record=True) as warned:
            warnings.simplefilter("always")
            triples = read(paths, own, encoding)
            names = {name for _, name, _ in triples}
            suited = len(triples) >= limits.STORED_TRIPLES and names.isdisjoint(_READ_WHOLE)
            inferred = Facts(triples).closure if suited and may_be_rich(triples) else None
        remarks = [str(each.message) for each in warned]
        if suited and folder == disk_cache.folder_for(paths, encoding):
            found = disk_cache.keep(folder, triples, inferred, own, remarks)
    for remark in remarks:
        warnings.warn(remark, stacklevel=4)
    prefixes.update(own | prefixes)
    return found or triples


def _apart(triple: Triple) -> Triple:
    """Return a small file's triple, with its blank nodes kept apart from a large file's."""
    subject, name, value = (f"{each}s" if is_blank(each) else each for each in triple)
    return subject, name, value


class FileExcerpt(Excerpt):
    """An excerpt of some large files, whose store can be changed, and which can be read whole."""

    store: DiskStore

    def __init__(
        self,
        stored: disk_cache.Stored,
        paths: Sequence[Path],
        encoding: str | None,
        own: Sequence[Triple],
    ) -> None:
        super().__init__(stored.store, stored.sample, own)
        self.is_rich = stored.is_rich
        self._paths, self._encoding = [each.resolve() for each in paths], encoding
        self._folder, self._small = disk_cache.folder_for(paths, encoding), own
        self._is_changed = False
        if facts := [each for each in own if not each[1].startswith(SED)]:
            self.store.change((), facts)

    def whole(self, purpose: str) -> Iterable[Triple]:
        """Return all the triples: as the files spell them, unless they or the store has changed."""
        same = all(map(Path.exists, self._paths)) and self._folder == disk_cache.folder_for(
            self._paths, self._encoding
        )
        if same and not self._is_changed:
            with warnings.catch_warnings(action="ignore"):  # they have been given already
                return [*read(self._paths, {}, self._encoding), *self._small]
        words = (each for each in self._small if each[1].startswith(SED))
        return [*self.store.matching(None, None, None), *words]

    def look_up(self, world: World, texts: Sequence[str]) -> None:
        """Bring in what some sentences name. For a long text it is quicker to read the whole."""
        if len(texts) >= _LONG_TEXT:
            world.load_whole("read a long text")
        else:
            super().look_up(world, texts)

    def change(self, world: World, removed: Sequence[Triple], added: Sequence[Triple]) -> None:
        """Make a change in the world, and then in the store. What it adds is always kept."""
        ends = (
            end
            for subject, name, value in added
            for end in (subject, value)
            if name != TYPE or end == subject
        )
        self.refresh(world, [*dict.fromkeys(filter(is_iri, ends))][:_REFRESHED])
        world.change(removed, added)
        try:
            self.store.change(removed, added)
        except BaseException:
            world.change(added, removed)
            raise
        self.keep(added)
        self._is_changed = True
