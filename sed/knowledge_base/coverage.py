"""How much of a graph words can reach, and how each of its properties was understood."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sed.rdf import shipped
from sed.rdf.labels import LABELS, is_english, labels
from sed.rdf.terms import EVENT, SED, TYPE, Term, is_blank, written
from sed.schema.wording.phrasings import Basis, Wording
from sed.schema.world import World
from sed.text.lemmas import analyses

# Both are set by hand.
_SHOWN = 10  # terms in a list
_PHRASES = 4  # for a property, beyond those that it states or spells out


def coverage(world: World) -> Iterator[str]:
    """Yield the lines of a report on how much of the user's graphs words can reach."""
    if world.learned:
        exemplars = sum(predicate == SED + "count" for _, predicate, _ in world.stated)
        yield f"Counted exemplars: {exemplars:,}."
        if not world:
            return
    yield from _classes(world)
    yield from _individuals(world)
    yield from _properties(world)


def _classes(world: World) -> Iterator[str]:
    """Report which classes have a name, and a place in WordNet."""
    taxonomy = world.taxonomy
    classes = [term for term in taxonomy.classes if not term.startswith(SED) and not is_blank(term)]
    named = [term for term in classes if term in world.names]
    verbs = sum(EVENT in taxonomy.lineage(term) for term in named)
    yield f"{len(named)} of {len(classes)} classes have a name, {verbs} of them as verbs."
    if not any(kind in taxonomy.classes for kind in world.facts.inverse_pairs(TYPE)):
        yield '  Nothing has a type, so a noun such as "room" finds nothing. Add rdf:type.'

    foreign = [term for term in classes if _has_only_foreign_labels(world, term)]
    yield from _listed("Classes with no English label, named by their IRI", foreign, world)

    unplaced = [term for term in named if taxonomy.anchor(term) is None]
    heading = "Classes that answer to their own name alone, with no place in WordNet"
    yield from _listed(heading, unplaced, world)


def _individuals(world: World) -> Iterator[str]:
    """Report which individuals have a name, and where they have it from."""
    facts = world.facts
    named = list(filter(world.taxonomy.is_individual, world.names))
    yield f"Individuals with a name: {len(named)}."
    if not any(map(facts.pairs, LABELS)):
        yield "  Nothing has a label, so things are named by their IRIs. Add rdfs:label."
        return
    bare = [term for term in named if not labels(facts, term)]
    foreign = [term for term in bare if _has_only_foreign_labels(world, term)]
    yield from _listed("With no English label, named in another language", foreign, world)
    none = [term for term in bare if not _has_only_foreign_labels(world, term)]
    yield from _listed("With no label, named by their IRI", none, world)


def _properties(world: World) -> Iterator[str]:
    """Report how each property is said, and what to add for any that is not understood."""
    prefixes, said = world.dialect.prefixes, world.wordings.by_property
    understood = {
        name: wordings for name, wordings in said.items() if any(map(_is_english, wordings))
    }
    share = f"{len(understood)} of {len(said)}"
    yield f"{share} properties are understood. X is the subject, and Y the object."
    for name, wordings in understood.items():
        yield f"  {written(name, prefixes)}"
        yield from (f"    {line}" for line in _phrases(wordings))
    for name in said:
        if name not in understood:
            term = written(name, prefixes)
            yield f'  {term} is not understood. Add: {term} sed:phrase "X ... Y" .'


def _phrases(wordings: Sequence[Wording]) -> Iterator[str]:
    """Yield a line of phrases for each basis that some wordings have."""
    by_basis: dict[str, dict[str, None]] = {}
    for _, phrasing, basis, _ in wordings:
        if not any(str(phrasing) in phrases for phrases in by_basis.values()):
            by_basis.setdefault(str(basis), {})[str(phrasing)] = None
    for name, phrases in by_basis.items():
        most = len(phrases) if name in map(str, (Basis.STATED, Basis.NAMED)) else _PHRASES
        more = f"; and {len(phrases) - most} more" if len(phrases) > most else ""
        yield f"{name}: {'; '.join([*phrases][:most])}{more}"


def _is_english(wording: Wording) -> bool:
    """Whether a wording is the user's own, or is a name whose head is an English word."""
    words = wording.phrasing.word.split()
    head = words[0] if wording.phrasing.part == "v" else words[-1]
    known = len(head) > 1 and bool(analyses(head) or shipped.usages(head))
    return wording.basis < Basis.NAMED or (wording.basis is Basis.NAMED and known)


def _has_only_foreign_labels(world: World, term: Term) -> bool:
    given = [label for predicate in LABELS for label in world.facts.objects(term, predicate)]
    return bool(given) and not any(map(is_english, given))


def _listed(heading: str, terms: Sequence[Term], world: World) -> Iterator[str]:
    """Yield one line with the first few of some terms, if there are any."""
    if terms:
        shown = ", ".join(written(term, world.dialect.prefixes) for term in terms[:_SHOWN])
        more = f" and {len(terms) - _SHOWN} more" if len(terms) > _SHOWN else ""
        yield f"  {heading}: {shown}{more}"
