"""What a graph's things are called: in answers, and in the index of names."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from sed.rdf.index import Index
from sed.rdf.labels import LABELS, written_names
from sed.rdf.shipped import word_list
from sed.rdf.terms import SAID, Term, is_iri, is_literal, text_of
from sed.schema.terms import Kinds, Property
from sed.schema.values import ValueEntry


def labels_of(facts: Index, properties: Sequence[Property]) -> dict[Term, str]:
    """Return what to call each thing that has a label, or a first and a last name, or a name."""
    wholes: dict[Term, str] = {}
    parts: dict[Term, list[str]] = defaultdict(list)
    naming = {each.iri: each for each in properties if each.naming and each.iri not in LABELS}
    for name, each in naming.items():
        partial = any(words[0] in word_list("NameParts") for words in each.names)
        for thing, _, value in facts.matching(None, name, None):
            if partial and is_literal(value):
                parts[thing].append(text_of(value))
            elif is_literal(value):
                wholes.setdefault(thing, text_of(value))
    labelled = {thing for name in LABELS for thing in facts.pairs(name)}
    labels = {thing: names[0] for thing in labelled if (names := written_names(facts, thing))}
    return wholes | {thing: " ".join(own) for thing, own in parts.items()} | labels


def thing_entries(
    names: Iterable[tuple[str, Term]], facts: Index, kind_of: Mapping[Term, Kinds]
) -> Iterator[tuple[str, ValueEntry, bool]]:
    """Yield the text for each name of a thing and each label of some facts, in any language.

    With each goes its entry, and whether only the whole of it finds that.
    """
    labels = [*map(facts.pairs, LABELS)]
    for name, thing in names:
        if thing in kind_of and is_iri(thing) and not thing.startswith(SAID):
            written = next((text_of(each) for table in labels for each in table.get(thing, ())), "")
            serial = not written and name[-1].isdigit()  # lamp1 is no lamp in particular
            yield name, ValueEntry(thing, kind_of[thing], None, written), serial
    for thing, values in (pair for table in labels for pair in table.items()):
        for value in values if thing in kind_of and is_iri(thing) else ():
            if not value.endswith('"'):
                yield text_of(value), ValueEntry(thing, kind_of[thing], None, text_of(value)), False
