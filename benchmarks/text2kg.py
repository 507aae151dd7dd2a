"""Extraction on Text2KGBench, in which a fact is three labels.

Each line has a ``text`` and its ``facts``, and names two files beside it: its ``ontology``, and a
``graph`` that also has the names of the things.

Precision and recall count every fact. F1 is the benchmark's own. It is taken for each sentence,
over only the properties that its labels use, and averaged within each ontology and then over them.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import rdflib

import sed
from benchmarks.measuring import Line, read_lines
from sed.files.text_files import read_text

Fact = tuple[str, ...]

# The labels give 1 January where only a year is known, so dates are compared by year.
DATES = (re.compile(r"\d{2} \w+ (\d{4})"), re.compile(r"(\d{4})(?:-\d{2}-\d{2})?"))


class Sentence(NamedTuple):
    """The facts that were found in a sentence, and those that it is labelled with."""

    found: set[Fact]
    gold: set[Fact]

    @property
    def f1(self) -> float:
        """Its F1, leaving out facts whose property is in none of its labels."""
        properties = {name for _, name, _ in self.gold}
        counted = sum(name in properties for _, name, _ in self.found)
        return 2 * len(self.found & self.gold) / max(counted + len(self.gold), 1)


def normalised(label: object) -> str:
    """Return a label as it is compared.

    >>> normalised("Ursa_Major"), normalised("01 January 1962"), normalised("1962-03-04")
    ('ursamajor', '1962', '1962')
    """
    text = str(label)
    for pattern in DATES:
        if date := pattern.fullmatch(text):
            return date[1]
    return "".join(text.replace("_", " ").lower().split())


def extracted(
    lines: Sequence[Line], graph: Path, model: str, *, new_things: bool
) -> Iterator[Sentence]:
    """Yield the outcome for each of the sentences that share a graph."""
    parser = sed.Parser(sed.KnowledgeBase(graph), model=model)
    known = dict(rdflib.Graph().parse(data=read_text(graph)).subject_objects(rdflib.RDFS.label))
    for line in lines:
        labels, triples = dict(known), []
        for fact in parser.extract(line["text"], new_things=new_things):
            if fact.predicate == rdflib.RDFS.label:
                labels[fact.subject] = fact.object
            elif fact.predicate != rdflib.RDF.type:
                triples.append((fact.subject, fact.predicate, fact.object))
        yield Sentence(
            {tuple(normalised(labels.get(term, term)) for term in each) for each in triples},
            {tuple(map(normalised, each)) for each in line["facts"]},
        )


def summary(ontologies: Sequence[Sequence[Sentence]]) -> str:
    """Return the figures for the sentences of some ontologies."""
    sentences = [each for own in ontologies for each in own]
    right = sum(len(each.found & each.gold) for each in sentences)
    precision = right / max(sum(len(each.found) for each in sentences), 1)
    recall = right / max(sum(len(each.gold) for each in sentences), 1)
    f1 = mean(mean(each.f1 for each in own) for own in ontologies)
    return f"precision {precision:.1%}, recall {recall:.1%}, F1 {f1:.1%}"


def score(path: Path, only: Sequence[str], model: str, *, new_things: bool) -> None:
    """Print the figures for each ontology, and for all. ``only`` has parts of their file names."""
    groups = defaultdict(list)
    for line in read_lines(path):
        if not only or any(part in line["ontology"] for part in only):
            groups[line["ontology"], line["ontology" if new_things else "graph"]].append(line)
    if not groups:
        raise SystemExit(f"{path} has no sentence of such an ontology")
    results: dict[str, list[Sentence]] = defaultdict(list)
    for (ontology, graph), lines in groups.items():
        results[ontology] += extracted(lines, path.parent / graph, model, new_things=new_things)
    for ontology, sentences in results.items():
        print(f"{ontology}: {summary([sentences])}")
    print(f"all: {summary([*results.values()])}")
