"""The user's graph decides."""

import pytest
import rdflib
from worlds import EX, head, last, parse, word

HOLDS = ':holds sed:flag "with" . '
WIPED = "She wiped the shelf with the cloth."


@pytest.mark.parametrize(
    "world",
    [
        HOLDS + ":s a :Shelf ; :holds [ a :Cloth ] .",
        HOLDS
        + (
            ':K1 rdfs:label "SHELF"@en-GB . :K2 skos:altLabel "cloth" . '
            ":s a :K1 ; :holds [ a :K2 ] ."
        ),
        ":s a sense:shelf.n.01 ; sed:attr [ a sense:fabric.n.01 ] .",
        HOLDS + ":s a :Bookshelf ; :holds [ a :Cloth ] .",
        HOLDS + ":s a :Bookshelf ; :holds [ a :Cloth ] . :other a :Shelf .",
        HOLDS + ":Z4 rdfs:subClassOf :Shelf . :s a :Z4 ; :holds [ a :Cloth ] .",
        HOLDS + ":Z4 owl:equivalentClass :Shelf . :s a :Z4 ; :holds [ a :Cloth ] .",
        HOLDS + ":bears rdfs:subPropertyOf :holds . :s a :Shelf ; :bears [ a :Cloth ] .",
        HOLDS + ":liesOn owl:inverseOf :holds . [] a :Cloth ; :liesOn [ a :Shelf ] .",
        HOLDS + ":holds a owl:SymmetricProperty . [] a :Cloth ; :holds [ a :Shelf ] .",
        HOLDS + ":holds a owl:TransitiveProperty . :s a :Shelf ; :holds [ :holds [ a :Cloth ] ] .",
        HOLDS + ":holds rdfs:domain :Shelf ; rdfs:range :Cloth . :s :holds :c .",
        HOLDS
        + (
            ":holds owl:propertyChainAxiom ( :has :hides ) . "
            ":s a :Shelf ; :has [ :hides [ a :Cloth ] ] ."
        ),
        HOLDS + ":s a :Shelf ; :holds :c . :c owl:sameAs :d . :d a :Cloth .",
        ':holds sed:flag "With"@en . :s a :Shelf ; :holds [ a :Cloth ] .',
    ],
)
def test_reference_succeeds(world):
    reading = parse(WIPED, world)
    assert (head(reading, "cloth"), last(reading).rule) == ("shelf", "reference")


@pytest.mark.parametrize(
    "world",
    [
        HOLDS + ":s a :Shelf . :c a :Cloth .",
        HOLDS + ":s a :Shelf ; :near [ a :Cloth ] .",
        HOLDS + ':K1 rdfs:label "shelf"@de . :s a :K1 ; :holds [ a :Cloth ] .',
    ],
)
def test_reference_does_not_succeed(world):
    assert head(parse(WIPED, world), "cloth") == "wiped"


def test_a_singular_needs_one_referent_and_a_plural_any():
    two = HOLDS + ":a a :Shelf ; :holds [ a :Cloth ] . :b a :Shelf ; :holds [ a :Cloth ] ."
    assert last(parse(WIPED, two)).rule != "reference"
    assert last(parse("She wiped the shelves with the cloth.", two)).rule == "reference"


@pytest.mark.parametrize(
    "colours",
    [
        ':a :hue "green" . :b :hue "pale blue" .',
        ':a :hue :g . :b :hue :p . :g rdfs:label "green" . :p rdfs:label "pale blue" .',
        ":a a :Green . :b a :PaleBlue .",
    ],
)
@pytest.mark.parametrize(
    ("modifier", "expected"), [("green", "jar"), ("pale blue", "opened"), ("sticky", "jar")]
)
def test_modifiers(colours, modifier, expected):
    world = HOLDS + ":a a :Jar ; :holds [ a :Spoon ] . :b a :Jar . " + colours
    assert head(parse(f"He opened the {modifier} jar with the spoon.", world), "spoon") == expected


def test_a_name_of_several_words_is_not_its_parts():
    world = HOLDS + ":b a :ToolChest ; :holds [ a :Crowbar ] . :t a :Tool ."
    reading = parse("He opened the tool chest with the crowbar.", world)
    assert (head(reading, "crowbar"), word(reading, "chest").senses) == ("chest", (EX.ToolChest,))


@pytest.mark.parametrize("flag", ["next to", "on top of", "to the left of", "in front of"])
@pytest.mark.parametrize(("fact", "expected"), [(":m :by :k .", "mug"), ("", "Put")])
def test_flags_of_several_words(flag, fact, expected):
    world = f':by sed:flag "{flag}" . :m a :Mug . :k a :Kettle . {fact}'
    decision = parse(f"Put the mug {flag} the kettle on the tray.", world).decisions[0]
    assert (decision.choice.flag, decision.choice.text) == (flag, expected)


@pytest.mark.parametrize(
    ("facts", "bag", "van"),
    [(":p :in :b . :v a :Van .", "parcel", "Put"), (":b :in :v .", "Put", "bag")],
)
def test_nested_phrases(facts, bag, van):
    reading = parse(
        "Put the parcel in the bag in the van.",
        ':in sed:flag "in" . :p a :Parcel . :b a :Bag . :v a :Van . ' + facts,
    )
    assert (head(reading, "bag"), head(reading, "van")) == (bag, van)


def test_reference_gives_way_to_a_compulsory_case():
    reading = parse(
        "Put the parcel in the bag.", ':in sed:flag "in" . :p a :Parcel ; :in [ a :Bag ] .'
    )
    assert (head(reading, "bag"), last(reading).rule) == ("Put", "expectation")


@pytest.mark.parametrize(
    ("exemplar", "expected"),
    [
        ("[] a :Zorch ; sed:instrument [ a :Quibbet ] .", "zorched"),
        ("[] a :Dax ; :holds [ a :Quibbet ] .", "daxes"),
    ],
)
def test_new_words_and_their_exemplars(exemplar, expected):
    reading = parse(
        "We zorched some daxes with a quibbet.",
        HOLDS + ":Zorch rdfs:subClassOf sed:Event . " + exemplar,
    )
    assert (head(reading, "quibbet"), last(reading).rule) == (expected, "plausibility")
    assert word(reading, "zorched").lemma == "zorch"


def test_a_stated_filler_is_binding():
    world = (
        ":Wipe rdfs:subClassOf sed:Event ; sed:case [ sed:slot sed:instrument ; "
        "sed:filler :Sponge ] ."
    )
    assert (last(parse(WIPED, world)).rule, head(parse(WIPED, world), "cloth")) == (
        "restriction",
        "shelf",
    )
    assert head(parse("She wiped the shelf with the sponge.", world), "sponge") == "wiped"


def test_a_graph_that_knows_nothing_of_the_noun_gives_no_evidence():
    text = "We heard a talk about the book on the radio."
    unrelated = parse(text, HOLDS + ':on sed:flag "on" . :p a :Pump ; :on [ a :Plinth ] .')
    assert unrelated.to_conllu() == parse(text).to_conllu()
    assert not [
        item for d in unrelated.decisions for item in d.evidence if item.test == "reference"
    ]


@pytest.mark.parametrize("holder", ["Bird", "Hoist"])
def test_an_attachment_settles_a_sense(holder):
    world = HOLDS + (
        f':Bird rdfs:label "crane" . :Hoist rdfs:label "crane" . '
        f"[] a :{holder} ; :holds [ a :Hook ] ."
    )
    assert word(parse("We saw the crane with the hook.", world), "crane").senses == (EX[holder],)


NURSES = HOLDS + ":a a :Nurse ; :holds [ a :Torch ] . :b a :Nurse . "
NURSES += "[] a :Resign ; sed:agent :a . :Resign rdfs:subClassOf sed:Event ."


@pytest.mark.parametrize(
    "text", ["I found the nurse with no torch.", "I found the nurse who did not resign."]
)
def test_a_negated_description_does_not_pick_out_what_it_denies(text):
    assert EX.a not in set(parse(text, NURSES).to_rdf().all_nodes())


def test_aliases_are_one_referent():
    assert (
        last(parse("I found the nurse with the torch.", NURSES + ":a owl:sameAs :q1 .")).rule
        == "reference"
    )


def test_a_copular_relative_refers_as_its_pp_would():
    world = ':on sed:flag "on" . :c a :Cup ; :on [ a :Table ] . :d a :Cup ; :on [ a :Shelf ] .'
    reading = parse("Put the cup that is on the shelf on the table.", world)
    assert head(reading, "table") == "Put"
    assert (None, rdflib.URIRef("urn:sed:patient"), EX.d) in reading.to_rdf()


@pytest.mark.parametrize(
    ("label", "text"),
    [("on switch", "on switch"), ("O-ring", "O-ring"), ("check valve", "check valves")],
)
def test_a_name_of_several_words_stays_in_one_group(label, text):
    reading = parse(f"Inspect the {text} in the box.", f':Part rdfs:label "{label}" . :p a :Part .')
    assert [decision.enquiry.text for decision in reading.decisions] == ["in the box"]


def test_the_desk_chooses_the_head_of_a_stranded_preposition():
    world = (
        ":Ship rdfs:subClassOf sed:Event ; sed:case [ sed:slot sed:destination ; "
        "sed:expectation sed:Compulsory ] ."
    )
    assert head(parse("Which depot did she ship the parcel to?", world), "depot") == "ship"
