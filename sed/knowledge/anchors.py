"""Joining the user's classes to the shipped taxonomy, by their names."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping

from sed.knowledge import shipped
from sed.knowledge.index import Index
from sed.knowledge.lemmas import analyses
from sed.knowledge.terms import EVENT, SENSE, SUBCLASS, THING, Term, Triple


def anchors(facts: Index, names: Mapping[Term, list[str]]) -> Iterator[Triple]:
    """Put each named class under the commonest sense of its name, of those nearest its stated superclasses.

    A noun that alone has a sense for its full name is the user's term for that sense, so the link runs both
    ways: a secretary is then a ``:Person``. A verb's is not, or its cases would pass to all its troponyms.
    """
    chosen: dict[Term, tuple[Term, bool]] = {}
    above = {term: _superclasses(facts, term) for term in names}
    for term in sorted(names, key=lambda term: len(above[term])):
        stated = [kind for kind in (term, *above[term]) if kind.startswith(SENSE)]
        if term in stated or any(kind in stated for kind in facts.objects(term, SUBCLASS)):
            continue
        verb = EVENT in above[term] or any(EVENT in shipped.lineage(kind) for kind in stated)
        # A user's verb classes say what cases are shared, and seldom what a verb is a kind of.
        bounds = {
            *stated,
            *(chosen[kind][0] for kind in above[term] if kind in chosen and not verb),
        }
        wanted = {kind for bound in bounds for kind in shipped.lineage(bound)}
        if senses := list(_senses(names[term], "v" if verb else "n")):
            sense, exact = max(
                senses, key=lambda found: len(wanted.intersection(shipped.lineage(found[0])))
            )
            chosen[term] = sense, exact and not verb
    claims = Counter(sense for sense, exact in chosen.values() if exact)
    for term, (sense, exact) in chosen.items():
        yield term, SUBCLASS, sense
        if exact and claims[sense] == 1 and THING in shipped.lineage(sense):
            yield sense, SUBCLASS, term


def _superclasses(facts: Index, term: Term) -> list[Term]:
    found = {term: None}
    queue = [term]
    for known in queue:
        fresh = [parent for parent in facts.objects(known, SUBCLASS) if parent not in found]
        found.update(dict.fromkeys(fresh))
        queue += fresh
    return queue[1:]


def _senses(names: list[str], part: str) -> Iterator[tuple[Term, bool]]:
    """The senses of the names, and then those of their head words: a *fuse box* is at least a box."""
    heads = [name.split()[0 if part == "v" else -1] for name in names if " " in name]
    for exact, group in ((True, names), (False, heads)):
        for name in group:
            for lemma in (name, *(found.lemma for found in analyses(name) if found.part == part)):
                yield from (
                    (sense, exact)
                    for sense in shipped.senses(lemma, part)
                    if not shipped.is_proper(sense)
                )
