"""Reading the labelled questions and commands of ``tests/graphs``."""

import json

import pytest
import rdflib
from samples import ROOT

from sed.rdf.terms import local_name

GRAPH = ROOT / "tests/graphs" / "warehouse.ttl"
CASES = [*map(json.loads, GRAPH.with_suffix(".jsonl").read_text("utf-8").splitlines())]


def acted_on(reading):
    safe = all(each.status == "resolved" and not each.ignored for each in reading.commands)
    return {thing for each in reading.commands for thing in each.targets if safe}


FOLDER = ROOT / "tests/graphs"


def rows(name):
    lines = (FOLDER / f"{name}.tsv").read_text(encoding="utf-8").splitlines()
    table = [line.split("\t") for line in lines if not line.startswith("#")]
    return [pytest.param(*row, id=row[1]) for row in table]


def short(term):
    return str(term) if isinstance(term, rdflib.Literal) else local_name(str(term))


def local(terms):
    return " ".join(sorted(map(short, terms)))
