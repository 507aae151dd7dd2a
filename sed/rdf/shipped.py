"""The knowledge in ``kb/``, as look-up tables. Each part loads on first use, once per process."""

from __future__ import annotations

import gzip
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from sys import intern
from typing import NamedTuple

import pyoxigraph as ox

from sed.files import resources
from sed.memos import memoised
from sed.rdf.cache import Statement, Tables, compiled
from sed.rdf.index import Index, reachable
from sed.rdf.terms import RDF, SED, SENSE, SUBCLASS, WORD, Term, from_node, word_key


class Usage(NamedTuple):
    """One way in which the treebank uses a word form."""

    upos: str
    xpos: str
    lemma: str
    features: str
    frequency: int


def turtle_paths() -> list[Path]:
    """Return every Turtle file that ships, but for the example worlds."""
    return sorted([*resources.KB.glob("*.ttl"), *resources.GENERATED.glob("*.ttl.gz")])


def turtle(path: Path) -> bytes:
    """Return the content of one of those."""
    content = path.read_bytes()
    return gzip.decompress(content) if path.suffix == ".gz" else content


@cache
def graph() -> Index:
    """Return the triples of ``kb/*.ttl``: the vocabulary, slots, frames and spelling."""
    return Index(
        (from_node(quad.subject), quad.predicate.value, from_node(quad.object))
        for path in sorted(resources.KB.glob("*.ttl"))
        for quad in ox.parse(path=path, rename_blank_nodes=True)
    )


@cache
def word_list(name: str) -> frozenset[str]:
    """Return the members of a list in ``kb/words.ttl``."""
    return frozenset(graph().texts(SED + name, SED + "member"))


@memoised(100_000)
def senses(lemma: str, part: str) -> tuple[Term, ...]:
    """Return a lower-case lemma's senses, commonest first."""
    return word_senses(word_key(lemma, part))


@memoised(50_000)
def word_senses(key: str) -> tuple[Term, ...]:
    """Return the senses of a word key such as ``eat.v``, commonest first."""
    return tuple([intern(SENSE + name) for name in _wordnet()["senses"].get(key, "").split()])


def is_word(lemma: str, part: str) -> bool:
    """Whether WordNet has a lower-case lemma in a part of speech."""
    return word_key(lemma, part) in _wordnet()["senses"]


def is_proper(sense: Term) -> bool:
    """Whether the sense is one individual, as *Stephen Crane* is."""
    return sense.removeprefix(SENSE) in _wordnet()["proper"]


def proper_names(sense: Term) -> list[str]:
    """Return the names, in lower case, of a sense that is one individual."""
    keys: str = _wordnet()["proper"].get(sense.removeprefix(SENSE), "")
    return [key.replace("_", " ") for key in keys.split()]


def parents(term: Term) -> list[Term]:
    """Return the classes directly above a term, in WordNet and among the frames."""
    return [*_hypernyms(term), *graph().objects(term, SUBCLASS)]


@memoised(50_000)
def lineage(term: Term) -> tuple[Term, ...]:
    """Return a term and all that is above it, nearest first."""
    above = parents(term)
    if len(above) == 1 and ".n." in term:  # verbs have a cycle, between restrain and inhibit
        return (term, *lineage(above[0]))
    return reachable(term, parents)


@memoised(50_000)
def hypernym_chain(sense: Term) -> tuple[Term, ...]:
    """Return a sense and all that is above it in WordNet alone, nearest first.

    What is learned rests on this, so that editing a frame does not unsettle it.
    """
    above = _hypernyms(sense)
    if len(above) == 1 and ".n." in sense:
        return (sense, *hypernym_chain(above[0]))
    return reachable(sense, _hypernyms)


@memoised(50_000)
def _hypernyms(term: Term) -> tuple[Term, ...]:
    """Return the classes directly above a term in WordNet."""
    above = _wordnet()["parents"].get(term.removeprefix(SENSE), "").split()
    return tuple([name if name.startswith(SED) else intern(SENSE + name) for name in above])


def falls_under(lemma: str, name: str, senses: int = 1) -> bool:
    """Whether a noun is a member of a list in ``kb/words.ttl``, or under one of its fillers.

    ``senses`` is how many of its senses to go by, commonest first.
    """
    return _falls_under(lemma, name, senses)


@memoised(20_000)
def _falls_under(lemma: str, name: str, most: int) -> bool:
    common = [sense for sense in senses(lemma, "n") if not is_proper(sense)][:most]
    kinds = graph().objects(SED + name, SED + "filler")
    above = (kind for sense in common for kind in hypernym_chain(sense))
    return lemma in word_list(name) or any(kind in kinds for kind in above)


def is_unit(lemma: str) -> bool:
    """Whether a noun is a unit of measurement, or the symbol of one."""
    return lemma in word_list("UnitSymbols") or falls_under(lemma, "Units", senses=2)


def irregular_bases(form: str) -> list[str]:
    """Return the words, such as ``eat.v``, of which this is an irregular form."""
    keys: str = _wordnet()["irregular"].get(form, "")
    return keys.split()


def irregular_forms(key: str) -> list[str]:
    """Return the irregular forms of a word such as ``eat.v``."""
    return _irregular_forms().get(key, [])


def related(link: str, lemma: str, part: str) -> list[str]:
    """Return the lemmas that WordNet links to a word, in either direction.

    ``link`` is ``derivation`` (noun and verb), ``attribute`` or ``pertainym`` (adjective and noun),
    or ``antonym`` (two adjectives).
    """
    keys: str = _related()[link].get(word_key(lemma, part), "")
    return [key[:-2].replace("_", " ") for key in keys.split()]


def usages(form: str) -> list[Usage]:
    """Return the ways in which the treebank uses a lower-case form, commonest first."""
    rows = (line.split("\t") for line in _lexicon().get(form, "").splitlines())
    return [
        Usage(upos, xpos, lemma, features, int(count))
        for upos, xpos, lemma, features, count in rows
    ]


@memoised(50_000)
def complements(key: str) -> frozenset[str]:
    """Return what a word subcategorises for: ``Object``, ``ThatClause`` and so on.

    ``key`` is a word key, or the local name of a verb's sense.
    """
    names: str = _subcategorisation().get(key, "")
    stated = graph().objects(WORD + key, SED + "takes")
    return frozenset([*names.split(), *(name.removeprefix(SED) for name in stated)])


@cache
def exemplars() -> Tables:
    """Return ``counts["eat.v with"]``, and ``occurrences["eat.v"]`` to set them against."""
    return compiled(resources.GENERATED / "exemplars.ttl.gz", _pack_exemplars)


@cache
def _wordnet() -> Tables:
    return compiled(resources.GENERATED / "wordnet.ttl.gz", _compile_wordnet)


@cache
def _irregular_forms() -> dict[str, list[str]]:
    forms = defaultdict(list)
    for form, keys in _wordnet()["irregular"].items():
        for key in keys.split():
            forms[key].append(form)
    return forms


@cache
def _related() -> Tables:
    return compiled(resources.GENERATED / "related.ttl.gz", _compile_related)


@cache
def _lexicon() -> dict[str, str]:
    return compiled(resources.GENERATED / "lexicon.ttl.gz", _compile_lexicon)["forms"]


@cache
def _subcategorisation() -> dict[str, str]:
    source = resources.GENERATED / "subcategorisation.ttl.gz"
    return compiled(source, _compile_subcategorisation)["takes"]


def _compile_wordnet(statements: Iterable[Statement]) -> Tables:
    """Return the tables of senses, hypernyms, irregular forms and proper senses."""
    tables: dict[str, dict[str, list[str]]] = {
        name: defaultdict(list) for name in ("senses", "parents", "irregular", "proper")
    }
    for subject, predicate, value in statements:
        if predicate.startswith(RDF + "_"):  # the file lists a word's senses in rank order
            tables["senses"][subject.removeprefix(WORD)].append(value.removeprefix(SENSE))
        elif predicate == SUBCLASS:
            tables["parents"][subject.removeprefix(SENSE)].append(value.removeprefix(SENSE))
        elif predicate == SED + "irregularForm":
            tables["irregular"][value].append(subject.removeprefix(WORD))
        elif predicate == SED + "proper":
            tables["proper"][subject.removeprefix(SENSE)] = []
    for key, names in tables["senses"].items():
        for name in filter(tables["proper"].__contains__, names):
            tables["proper"][name].append(key.removesuffix(".n"))
    return {name: _space_separated(table) for name, table in tables.items()}


def _compile_related(statements: Iterable[Statement]) -> Tables:
    """Return, for each kind of link, the words at its other end."""
    tables: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for subject, link, value in statements:
        table = tables[link.removeprefix(SED)]
        word, other = subject.removeprefix(WORD), value.removeprefix(WORD)
        table[word].append(other)
        table[other].append(word)
    return {link: _space_separated(table) for link, table in tables.items()}


def _compile_lexicon(statements: Iterable[Statement]) -> Tables:
    """Return each form's usages as lines of tab-separated fields, commonest first."""
    nodes: dict[str, dict[str, str]] = defaultdict(dict)
    for subject, predicate, value in statements:
        nodes[subject][predicate.removeprefix(SED)] = value
    by_form = defaultdict(list)
    for node in nodes.values():
        features = node.get("features", "")
        usage = Usage(node["upos"], node["xpos"], node["lemma"], features, int(node["count"]))
        by_form[node["form"]].append(usage)
    forms = {}
    for form, found in by_form.items():
        found.sort(key=lambda usage: -usage.frequency)
        forms[form] = "\n".join("\t".join(map(str, usage)) for usage in found)
    return {"forms": forms}


def _compile_subcategorisation(statements: Iterable[Statement]) -> Tables:
    """Return the complements that each word or sense takes."""
    takes = defaultdict(list)
    for word, _, complement in statements:
        takes[word.removeprefix(WORD).removeprefix(SENSE)].append(complement.removeprefix(SED))
    return {"takes": _space_separated(takes)}


def _space_separated(table: dict[str, list[str]]) -> dict[str, str]:
    return {key: " ".join(items) for key, items in table.items()}


def _pack_exemplars(statements: Iterable[Statement]) -> Tables:
    """Return the exemplars' tables, with objects and their counts by turns in one string.

    Strings load far sooner than dictionaries, and the garbage collector skips them.
    """
    tables = compile_exemplars(statements)
    packed = {
        key: " ".join(f"{word} {count}" for word, count in objects.items())
        for key, objects in tables["counts"].items()
    }
    return tables | {"counts": packed}


def compile_exemplars(statements: Iterable[Statement]) -> Tables:
    """Return the tables ``counts`` and ``occurrences``, with repeated exemplars summed.

    Raises:
        KeyError: If an exemplar lacks one of its properties.
        ValueError: If a count is not a positive whole number.
    """
    counts: dict[str, dict[str, int]] = defaultdict(dict)
    occurrences: dict[str, int] = {}
    nodes: dict[str, dict[str, str]] = defaultdict(dict)
    for subject, predicate, value in statements:
        if predicate == SED + "occurrences":
            head = subject.removeprefix(WORD)
            occurrences[head] = occurrences.get(head, 0) + _positive(value)
        else:
            nodes[subject][predicate.removeprefix(SED)] = value.removeprefix(WORD)
    for node in nodes.values():
        objects = counts[f"{node['head']} {node['preposition']}"]
        objects[node["object"]] = objects.get(node["object"], 0) + _positive(node["count"])
    return {"counts": dict(counts), "occurrences": occurrences}


def _positive(numeral: str) -> int:
    if (number := int(numeral)) < 1:
        raise ValueError(numeral)
    return number
