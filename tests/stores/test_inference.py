"""What follows from a graph is what owlrl finds, whatever the graph's size."""

import random

import owlrl
import pytest
import rdflib
from running import enquire
from worlds import EX, PREFIXES, graph, knowledge, mention, names

import sed
from sed import limits
from sed.knowledge_base import dataset_of, world_of
from sed.knowledge_base.needs import needs_of
from sed.knowledge_base.querying import DatasetStore
from sed.stores.inference import owl

COMMON = [
    "{p} rdfs:subPropertyOf {q} .",
    "{p} owl:inverseOf {q} .",
    "{p} owl:equivalentProperty {q} .",
    "{p} a owl:TransitiveProperty .",
    "{p} a owl:TransitiveProperty .",
    "{p} a owl:SymmetricProperty .",
    "{p} rdfs:domain {A} .",
    "{p} rdfs:range {A} .",
    "{A} rdfs:subClassOf {B} .",
    "{A} owl:equivalentClass {B} .",
]
RICH = [
    "{x} owl:sameAs {y} .",
    "{p} a owl:FunctionalProperty .",
    "{p} a owl:InverseFunctionalProperty .",
    "{p} owl:propertyChainAxiom ( {q} {q} ) .",
    "{A} owl:equivalentClass [ owl:onProperty {p} ; owl:someValuesFrom {B} ] .",
    "{A} owl:equivalentClass [ owl:onProperty {p} ; owl:hasValue {x} ] .",
    "{A} rdfs:subClassOf [ owl:onProperty {p} ; owl:allValuesFrom {B} ] .",
    ":Both owl:intersectionOf ( {A} {B} ) .",
    "{A} owl:disjointWith :Other .",
]
CHAIN = ":feeds a owl:TransitiveProperty . " + "".join(
    f":n{n} a :Pipe ; :feeds :n{n + 1} . " for n in range(1500)
)


def random_world(seed, axioms):
    chance = random.Random(seed)

    def filled(template):
        pools = {"pq": ":p1 :p2 :p3", "AB": ":K1 :K2 :K3", "xy": ":t1 :t2 :t3 :t4 :t5 :t6"}
        terms = {}
        for slots, pool in pools.items():
            terms |= zip(slots, chance.sample(pool.split(), 2), strict=True)
        return template.format(**terms)

    templates = chance.sample(COMMON, 4) + chance.sample(axioms, 2)
    return "\n".join(map(filled, templates + ["{x} {p} {y} ."] * 7 + ["{x} a {A} ."] * 2))


def own(triples):
    """Those that speak of the user's terms alone, less a term's being itself."""
    return {
        (subject, predicate, value)
        for subject, predicate, value in triples
        if subject in EX and value in EX and (subject != value or predicate in EX)
    }


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("axioms", [COMMON, RICH], ids=["common", "rich"])
def test_sparql_sees_what_owlrl_would_infer(seed, axioms):
    turtle = random_world(seed, axioms)
    expected = graph(turtle)
    owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(expected)
    query = (
        "SELECT * { { GRAPH sed:stated { ?s ?p ?o } } UNION { GRAPH sed:inferred { ?s ?p ?o } } }"
    )
    found = [(row.s, row.p, row.o) for row in knowledge(turtle).query(query)]
    assert own(found) == own(expected)


@pytest.mark.parametrize("padding", [0, 3_000, 12_000])
def test_what_is_inferred_does_not_depend_on_size(padding):
    turtle = """:A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :p rdfs:subPropertyOf :q .
        :q rdfs:subPropertyOf :r ; rdfs:domain :A . :x owl:sameAs :y ; :p :z ."""
    others = "".join(f":C{n} rdfs:subClassOf :D{n} ." for n in range(padding))
    asked = ":A rdfs:subClassOf :C . :p rdfs:subPropertyOf :r ; rdfs:domain :C . :y :r :z ; a :C"
    assert knowledge(turtle + others).query(f"ASK {{ {asked} }}").askAnswer


def test_a_chain_is_not_stored_and_yet_is_seen(monkeypatch):
    monkeypatch.delattr(owl, "_expand")  # no axiom here needs owlrl
    kb = knowledge(
        CHAIN + ":Pipe owl:disjointWith :Tank . :n1500 a :Tank . :size a owl:FunctionalProperty ."
    )
    assert len(world_of(kb).facts) < 2 * len(world_of(kb).stated)
    assert len(kb.query("SELECT ?x { :n0 :feeds ?x }")) == 1500
    assert len(kb.query("SELECT ?x { ?x :feeds :n9 }")) == 9
    assert len(sed.Parser(kb).ask("Which pipes feed the tank?").values) == 1500


def test_spelling_out_too_long_a_chain_is_refused(monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "INFERRED", 1_000)
    kb = knowledge(CHAIN)
    with pytest.raises(sed.Error, match=r"limit of 1,000 triples follow from chains of .*feeds"):
        kb.query("SELECT * { ?x :feeds ?y }")
    with pytest.raises(sed.Error, match="limit"):
        kb.export(tmp_path / "a.ttl", "inferred")
    assert kb.query("ASK { :n1499 :feeds :n1500 }").askAnswer


def test_a_link_that_is_added_joins_two_chains():
    kb = knowledge(
        ':in a owl:TransitiveProperty ; sed:flag "in" . :key a :Key ; :in :box . :k2 a :Key .'
        ":room :in :house . :house a :House ."
    )
    parser, text = sed.Parser(kb), "Fetch the key in the house."
    assert mention(parser.parse(text), "key").status == "none"
    world_of(kb).add([(f"{EX}box", f"{EX}in", f"{EX}room")])
    assert names(mention(parser.parse(text), "key").referents) == "key"


def test_inference_that_is_left_out_is_named(monkeypatch):
    monkeypatch.setattr(limits, "RICH_TRIPLES", 1)
    with pytest.warns(UserWarning, match="nothing is inferred from owl:sameAs.*limit of 1 "):
        knowledge(":a owl:sameAs :b . :a a :Cat .")


@pytest.mark.parametrize(
    "turtle",
    [
        ":A owl:disjointWith :B . :C rdfs:subClassOf :A . :p rdfs:range :B . :x a :C . :y :p :x .",
        "[] a owl:AllDisjointClasses ; owl:members ( :A :B ) . :x a :A, :B .",
        ":p a owl:IrreflexiveProperty, owl:TransitiveProperty . :x :p :y . :y :p :x .",
        ":p a owl:FunctionalProperty . :x :p :y, :z . :y owl:differentFrom :z .",
        ":p owl:propertyDisjointWith :q . :x :p :y ; :q :y .",
    ],
)
def test_checking_finds_a_contradiction(tmp_path, turtle):
    (tmp_path / "a.ttl").write_text(PREFIXES + turtle)
    assert "OWL inconsistency" in enquire("check", tmp_path / "a.ttl").stdout


@pytest.mark.parametrize(
    ("pattern", "loaded"),
    [
        ("?x a :Pump ; :feeds+ ?y . :a ?p ?o", []),
        ("GRAPH sed:stated { ?s ?p ?o }", []),
        ("?x :feeds ?y . ?y :feeds* ?z", []),
        ("?x a :Pump FILTER NOT EXISTS { ?x :feeds/sed:irregularForm [] }", ["irregularForm"]),
        ("?x a :Pump OPTIONAL { { SELECT ?x { ?x ^sed:antonym [] } } }", ["antonym"]),
    ],
)
def test_a_query_loads_only_what_it_could_match(pattern, loaded):
    dataset, store = dataset_of(knowledge(":a a :Pump ; :feeds :b .")), DatasetStore()
    before = set(store._loaded)
    store.holding(dataset, needs_of(f"SELECT * {{ {pattern} }}", dataset.prefixes))
    assert [name.removeprefix("urn:sed:") for _, name in store._loaded - before] == loaded


@pytest.mark.parametrize(
    "query",
    ["SELECT * { ?s ?p ?o }", "ASK { ?s !:p ?o }", "ASK { ?s :p* ?o }", "DESCRIBE :a", "ASK {{{"],
)
def test_a_query_that_could_match_anything_needs_everything(query):
    assert (None,) * 4 in needs_of(query, {"": str(EX), "rdf": str(rdflib.RDF)})
