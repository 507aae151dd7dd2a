"""Building small worlds, and reading the results of a parse by word."""

import rdflib

import sed

PREFIXES = """
@prefix : <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix wdt: <http://www.wikidata.org/prop/direct/> .
@prefix wikibase: <http://wikiba.se/ontology#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix sed: <urn:sed:> .
@prefix sense: <urn:sed:sense:> .
"""
EX = rdflib.Namespace("http://example.org/")
POLICIES = ["graded", "hirst", "hirst-7.1"]


def graph(turtle):
    return rdflib.Graph().parse(data=PREFIXES + turtle, format="turtle")


def knowledge(turtle):
    return sed.KnowledgeBase(graph(turtle))


def parse(text, world="", policy="graded"):
    return sed.Parser(knowledge(world), policy=policy).parse(text)


def word(reading, form):
    return next(word for word in reading.words if word.form == form)


def head(reading, form):
    return reading.words[word(reading, form).head].form


def edges(reading, form):
    """A word's enhanced dependencies, as (head, relation without its subtype)."""
    deps = word(reading, form).deps
    return {
        (reading.words[at].form, relation.split(":")[0]) for at, relation in deps if at is not None
    }


def mention(reading, form):
    """The mention that a word heads, or else the shortest that holds it."""
    index = word(reading, form).index
    holding = [each for each in reading.mentions if index in each.words]
    return min(holding, key=lambda each: (each.word != index, len(each.words)))


def names(terms):
    return " ".join(sorted(str(term).removeprefix(EX) for term in terms))


def last(reading, kind="pp"):
    return [decision for decision in reading.decisions if decision.kind == kind][-1]


def assert_tree(reading):
    assert [word.deprel for word in reading.words if word.head is None] == ["root"]
    for word in reading.words:
        seen = set()
        while word.head is not None:
            assert word.index not in seen
            assert word.deprel not in ("root", "filler", "stranded")
            seen.add(word.index)
            word = reading.words[word.head]


BOUND = {"sed": rdflib.Namespace("urn:sed:"), "sense": rdflib.Namespace("urn:sed:sense:"), "ex": EX}


def holds(frames, pattern):
    return frames.query(f"ASK {{ {pattern} }}", initNs=BOUND).askAnswer


def told(*statements, world=""):
    parser = sed.Parser(knowledge(world))
    for statement in statements:
        parser.tell(statement)
    return parser
