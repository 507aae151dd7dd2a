"""The knowledge in ``kb/``, as look-up tables. Each part loads on first use, once per process."""

from __future__ import annotations

import gzip
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from sys import intern
from typing import NamedTuple

import pyoxigraph as ox

from sed.files import resources
from sed.knowledge.cache import Statement, Tables, compiled
from sed.knowledge.index import Index, reachable
from sed.knowledge.terms import RDF, SED, SENSE, SUBCLASS, WORD, Term, from_node, word_key
from sed.memos import memoised


class Usage(NamedTuple):
    """One way in which the treebank uses a word form."""

    upos: str
    xpos: str
    lemma: str
    features: str
    frequency: int


def turtle_files() -> Iterator[bytes]:
    """Yield the content of every RDF file that ships, but for the example worlds."""
    for path in sorted([*resources.KB.glob("*.ttl"), *resources.GENERATED.glob("*.ttl.gz")]):
        content = path.read_bytes()
        yield gzip.decompress(content) if path.suffix == ".gz" else content


@cache
def written() -> Index:
    """The vocabulary, slots, frames and spelling."""
    return Index(
        (from_node(quad.subject), quad.predicate.value, from_node(quad.object))
        for path in sorted(resources.KB.glob("*.ttl"))
        for quad in ox.parse(path=path, rename_blank_nodes=True)
    )


@cache
def word_list(name: str) -> frozenset[str]:
    """The members of a list in ``kb/words.ttl``."""
    return frozenset(written().texts(SED + name, SED + "member"))


@memoised(100_000)
def senses(lemma: str, part: str) -> tuple[Term, ...]:
    """A lower-case lemma's senses, commonest first."""
    return word_senses(word_key(lemma, part))


@memoised(50_000)
def word_senses(key: str) -> tuple[Term, ...]:
    return tuple([intern(SENSE + name) for name in _wordnet()["senses"].get(key, "").split()])


def is_word(lemma: str, part: str) -> bool:
    return word_key(lemma, part) in _wordnet()["senses"]


def is_proper(sense: Term) -> bool:
    """Whether the sense is one individual, as *Stephen Crane* is."""
    return sense.removeprefix(SENSE) in _wordnet()["proper"]


def parents(term: Term) -> list[Term]:
    """In WordNet, and among the frames."""
    return [*_hypernyms(term), *written().objects(term, SUBCLASS)]


@memoised(50_000)
def lineage(term: Term) -> tuple[Term, ...]:
    """The term and all that is above it, nearest first."""
    above = parents(term)
    if len(above) == 1 and ".n." in term:  # verbs have a cycle, between restrain and inhibit
        return (term, *lineage(above[0]))
    return reachable(term, parents)


@memoised(50_000)
def taxonomy(sense: Term) -> tuple[Term, ...]:
    """The same in WordNet alone. What is learned rests on this, so that editing a frame does not unsettle it."""
    above = _hypernyms(sense)
    if len(above) == 1 and ".n." in sense:
        return (sense, *taxonomy(above[0]))
    return reachable(sense, _hypernyms)


@memoised(50_000)
def _hypernyms(term: Term) -> tuple[Term, ...]:
    above = _wordnet()["parents"].get(term.removeprefix(SENSE), "").split()
    return tuple([name if name.startswith(SED) else intern(SENSE + name) for name in above])


def irregular_bases(form: str) -> list[str]:
    """The words, such as ``eat.v``, of which this is an irregular form."""
    keys: str = _wordnet()["irregular"].get(form, "")
    return keys.split()


def usages(form: str) -> list[Usage]:
    """How the treebank uses a lower-case form, commonest first."""
    rows = (line.split("\t") for line in _lexicon().get(form, "").splitlines())
    return [
        Usage(upos, xpos, lemma, features, int(count))
        for upos, xpos, lemma, features, count in rows
    ]


@memoised(50_000)
def complements(key: str) -> frozenset[str]:
    """What a word, or a verb's sense by its local name, subcategorises for: ``Object``, ``ThatClause`` and so on."""
    names: str = _subcategorisation().get(key, "")
    stated = written().objects(WORD + key, SED + "takes")
    return frozenset([*names.split(), *(name.removeprefix(SED) for name in stated)])


@cache
def exemplars() -> Tables:
    """``counts["eat.v with"]``, and ``occurrences["eat.v"]`` to set them against."""
    return compiled(resources.GENERATED / "exemplars.ttl.gz", _pack_exemplars)


@cache
def _wordnet() -> Tables:
    return compiled(resources.GENERATED / "wordnet.ttl.gz", _compile_wordnet)


@cache
def _lexicon() -> dict[str, str]:
    return compiled(resources.GENERATED / "lexicon.ttl.gz", _compile_lexicon)["forms"]


@cache
def _subcategorisation() -> dict[str, str]:
    return compiled(resources.GENERATED / "subcategorisation.ttl.gz", _compile_subcategorisation)[
        "takes"
    ]


def _compile_wordnet(statements: Iterable[Statement]) -> Tables:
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
    return {
        name: {key: " ".join(items) for key, items in table.items()}
        for name, table in tables.items()
    }


def _compile_lexicon(statements: Iterable[Statement]) -> Tables:
    forms = defaultdict(list)
    nodes: dict[str, dict[str, str]] = defaultdict(dict)
    for subject, predicate, value in statements:
        nodes[subject][predicate.removeprefix(SED)] = value
    for node in nodes.values():
        usage = (
            node["upos"],
            node["xpos"],
            node["lemma"],
            node.get("features", ""),
            int(node["count"]),
        )
        forms[node["form"]].append(usage)
    ranked = ((form, sorted(found, key=lambda usage: -usage[-1])) for form, found in forms.items())
    return {
        "forms": {
            form: "\n".join("\t".join(map(str, usage)) for usage in found) for form, found in ranked
        }
    }


def _compile_subcategorisation(statements: Iterable[Statement]) -> Tables:
    takes = defaultdict(list)
    for word, _, complement in statements:
        takes[word.removeprefix(WORD).removeprefix(SENSE)].append(complement.removeprefix(SED))
    return {"takes": {key: " ".join(names) for key, names in takes.items()}}


def _pack_exemplars(statements: Iterable[Statement]) -> Tables:
    """Objects and their counts by turns. Strings load far sooner than dictionaries, and the collector skips them."""
    tables = compile_exemplars(statements)
    packed = {
        key: " ".join(f"{word} {n}" for word, n in objects.items())
        for key, objects in tables["counts"].items()
    }
    return tables | {"counts": packed}


def compile_exemplars(statements: Iterable[Statement]) -> Tables:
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
