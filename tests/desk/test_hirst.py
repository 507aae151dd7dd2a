"""Chapter 7 of Hirst (1987), by its own example numbers, and what it leaves open."""

import pytest
from samples import CHAPTER, DRAGON, GIVEN, PARK, SEEN, TELESCOPE, TWO_SCOPES
from worlds import EX, edges, graph, head, last, word

import sed
from sed.desk import combinations

BEACH = "The women discussed the dogs on the beach."


def parse(text, world="", policy="hirst"):
    return sed.Parser(sed.KnowledgeBase(CHAPTER, graph(world)), policy=policy).parse(text)


@pytest.mark.parametrize(
    ("text", "world", "choice", "rule"),
    [
        (
            "The gyroscope for Nadia's secretary gave him great pleasure.",
            "",
            "gyroscope",
            "syntax",
        ),  # 7-3
        (
            "Nadia gave the secretary on the second floor a gyroscope.",
            "",
            "secretary",
            "syntax",
        ),  # 7-4
        ("Ross saw Nadia with the telescope.", ":nadia :has [ a :Telescope ] .", "saw", "syntax"),
        ("Ross knew the man with the microscope.", "", "man", "restriction"),  # after 7-13
        ("We hit the man despite the fog.", "", "hit", "restriction"),
        ("Ross loves the girl with brown eyes.", "", "girl", "restriction"),  # 7-16
        (TELESCOPE, SEEN + ":m a :Man ; :has [ a :Telescope ] .", "man", "reference"),  # 7-20
        (TELESCOPE, SEEN, "saw", "plausibility"),
        (BEACH, "[] a :Dog ; :upon :b . [] a :Dog ; :upon :b . :b a :Beach .", "dogs", "reference"),
        (BEACH, "[] a :Discuss ; sed:location [ a :Beach ] .", "discussed", "plausibility"),
        ("Ross bought the book for Nadia.", "[] a :Book ; :meantFor :nadia .", "book", "reference"),
        ("Ross bought the book for Nadia.", "", "bought", "expectation"),
        ("Ross included the book for Nadia.", "", "book", "final-argument"),
        (
            PARK,
            "[] a :Man ; :has [ a :Telescope ] ; :within [ a :Park ; :has [ a :Telescope ] ] .",
            "park",
            "reference",
        ),
        (PARK, "[] a :Man ; :has [ a :Telescope ] ; :within [ a :Park ] .", "man", "reference"),
        # Note 20: another park has the telescope, so the matrix phrase does not refer.
        (
            PARK,
            "[] a :Man ; :within [ a :Park ] . [] a :Park ; :has [ a :Telescope ] .",
            "park",
            "plausibility",
        ),
        # The inner loop: both are plausible, but the noun phrase does not refer.
        (
            TELESCOPE,
            SEEN + "[] a :Man ; :has [ a :Telescope ] . [] a :Man ; :has [ a :Telescope ] .",
            "saw",
            "final-argument",
        ),
        ("Ross gave a book on the beach.", "", "book", "avoid-failure"),
        ("Ross gave the book on the beach.", "", "gave", "default"),
    ],
)
def test_table_7_2(text, world, choice, rule):
    decision = last(parse(text, world))
    assert (decision.choice.text, decision.rule, decision.ambiguous) == (
        choice,
        rule,
        rule == "default",
    )


@pytest.mark.parametrize(
    ("text", "world", "choice", "rule"),
    [
        (TELESCOPE, ":m a :Man ; :has [ a :Telescope ] .", "man", "reference"),
        (TELESCOPE, SEEN, "saw", "plausibility"),
        ("Ross bought the book for Nadia.", "", "bought", "expectation"),
        (
            TELESCOPE,
            SEEN + "[] a :Man ; :has [ a :Telescope ] . [] a :Man ; :has [ a :Telescope ] .",
            "man",
            "final-argument",
        ),
        ("Ross gave the book on the beach.", "", "gave", "avoid-failure"),
        ("Ross gave a book on the beach.", "", "gave", "default"),
    ],
)
def test_table_7_1(text, world, choice, rule):
    decision = last(parse(text, world, "hirst-7.1"))
    assert (decision.choice.text, decision.rule) == (choice, rule)


CRANES = ':Bird rdfs:label "crane" . :Hoist rdfs:label "crane" . '
DRAWS = """:Sketch rdfs:subClassOf sed:Event ; rdfs:label "draw" ;
    sed:case [ sed:slot sed:agent ; sed:filler :Person ] , [ sed:slot sed:patient ;
    sed:filler :Bird ] .
:Haul rdfs:subClassOf sed:Event ; rdfs:label "draw" ;
    sed:case [ sed:slot sed:agent ; sed:filler :Horse ] , [ sed:slot :load ; sed:flag "OBJ" ;
    sed:filler :Hoist ] .
"""


@pytest.mark.parametrize("policy", ["hirst", "graded"])
@pytest.mark.parametrize(
    ("subject", "verb", "crane"), [("girl", EX.Sketch, EX.Bird), ("horse", EX.Haul, EX.Hoist)]
)
def test_pseudo_prepositions_narrow_in_both_directions(policy, subject, verb, crane):
    reading = parse(f"The {subject} drew the crane.", CRANES + DRAWS, policy)
    assert (word(reading, "drew").senses, word(reading, "crane").senses) == ((verb,), (crane,))


def test_an_object_narrows_the_subject_through_the_verb():
    world = (
        CRANES
        + DRAWS
        + ':Girl rdfs:label "filly" . :Horse rdfs:label "filly" . :Hoist rdfs:label "derrick" .'
    )
    assert word(parse("The filly drew the derrick.", world), "filly").senses == (EX.Horse,)


def test_a_preposition_is_a_polaroid_word_too():
    assert word(parse(TELESCOPE, ":m a :Man ; :has [ a :Telescope ] ."), "with").senses == (EX.has,)
    assert [str(sense) for sense in word(parse(TELESCOPE, SEEN), "with").senses] == [
        "urn:sed:instrument"
    ]


def test_the_best_combination_settles_attachment_and_senses():
    world = (
        TWO_SCOPES + "[] a :See ; sed:instrument [ a :Spyglass ] . [] a :Man ; :has [ a :Range ] ."
    )
    reading = parse("Ross saw the man with the scope.", world)
    assert (head(reading, "scope"), word(reading, "scope").senses, last(reading).ambiguous) == (
        "man",
        (EX.Range,),
        False,
    )


def test_a_tie_between_combinations_is_real_ambiguity():
    world = (
        TWO_SCOPES + "[] a :See ; sed:instrument [ a :Spyglass ] . [] a :Man ; :has [ a :Range ] ."
    )
    reading = parse("Ross saw a man with a scope.", world)
    assert (last(reading).ambiguous, last(reading).confidence) == (True, 0.5)
    assert set(word(reading, "scope").senses) == {EX.Spyglass, EX.Range}
    assert "ambiguous" in str(reading)


def test_with_too_many_combinations_the_verb_must_choose(monkeypatch):
    world = TWO_SCOPES + (
        ':Visit rdfs:subClassOf sed:Event ; rdfs:label "see" ; '
        "sed:case [ sed:slot sed:companion ] ."
    )
    assert len(word(parse("We saw a man with a scope.", world), "saw").senses) == 2
    monkeypatch.setattr(combinations, "MOST_COMBINATIONS", 2)
    reading = parse("We saw a man with a scope.", world)
    assert (len(word(reading, "saw").senses), len(word(reading, "scope").senses)) == (1, 2)


@pytest.mark.parametrize(
    ("text", "world", "noun", "edge", "rule"),
    [
        ("The cat that sat on the mat was black.", "", "cat", ("sat", "nsubj"), "syntax"),  # 7-33
        (
            "The book that Ross sold the girl was red.",
            "",
            "book",
            ("sold", "obj"),
            "restriction",
        ),  # 7-35
        (
            "The girl that Ross sold the book was happy.",
            "",
            "girl",
            ("sold", "iobj"),
            "restriction",
        ),
        (
            DRAGON,
            GIVEN.format(":ross", "Boy", "Dragon") + 2 * GIVEN.format(":nadia", "Dragon", "Boy"),
            "dragon",
            ("gave", "iobj"),
            "reference",
        ),
        (
            DRAGON,
            GIVEN.format(":nadia", "Dragon", "Boy"),
            "dragon",
            ("gave", "obj"),
            "plausibility",
        ),  # 7-43
        (
            DRAGON,
            GIVEN.format(":nadia", "Dragon", "Boy")
            + 2 * GIVEN.format("[ a :Man ]", "Boy", "Dragon"),
            "dragon",
            ("gave", "iobj"),
            "plausibility",
        ),
        ("The girl that Ross gave the book to was happy.", "", "girl", ("gave", "obl"), "default"),
        # No reference test in a non-restrictive clause, so exemplars outvote the referent.
        (
            "The dragon, which Ross gave the boy, was green.",
            GIVEN.format(":ross", "Boy", "Dragon") + 2 * GIVEN.format(":nadia", "Dragon", "Boy"),
            "dragon",
            ("gave", "obj"),
            "plausibility",
        ),
    ],
)
def test_gaps(text, world, noun, edge, rule):
    reading = parse(text, world)
    assert edge in edges(reading, noun)
    assert last(reading, "gap").rule == rule


def test_a_gap_does_not_refer_if_a_participant_is_unknown():
    reading = parse(
        "I saw the book that Ross gave the zebra.", GIVEN.format(":ross", "Book", "Girl")
    )
    assert last(reading, "gap").rule != "reference"


def test_a_tie_in_exemplars_is_ambiguity():
    world = GIVEN.format(":ross", "Dragon", "Boy") + GIVEN.format(":ross", "Boy", "Dragon")
    assert last(parse("I saw a dragon that she gave a boy.", world), "gap").ambiguous


def test_a_late_gap_is_a_garden_path_for_hirst_alone():
    text = "The mansion that the Hearsts moved to California for was monstrous."  # 7-27
    literal, graded = parse(text), parse(text, policy="graded")
    assert ("moved", "obj") in edges(literal, "mansion")
    assert [fault.kind for fault in literal.faults] == ["garden-path"]
    assert (("moved", "obl") in edges(graded, "mansion"), graded.faults) == (True, ())


def test_frail_notation():
    pp = last(parse(TELESCOPE, ":m a :Man ; sed:attr [ a :Telescope ] ."))
    assert pp.evidence[0].frail == "(the ?x (man ?x (attr=(the ?y (telescope ?y)))))"  # 7-23
    assert pp.evidence[0].frail in pp.explain(queries=True) and "SELECT" in pp.explain(queries=True)
    gap = last(
        parse("The book that Ross gave the girl was red.", GIVEN.format(":ross", "Book", "Girl")),
        "gap",
    )
    assert gap.evidence[0].frail == (  # 7-41
        "(the ?x (book ?x (a ?y (give ?y (agent=Ross) (destination=(the ?z (girl ?z))) "
        "(patient=?x)))))"
    )


@pytest.mark.parametrize(
    ("text", "noun", "governor"),
    [
        ("Ross put the book Nadia had been reading in the study.", "study", "put"),  # 7-24
        ("Ross put the book Nadia had been reading behind the couch.", "couch", "put"),  # 7-25
        ("Ross liked the book Nadia had been reading in the study.", "study", "reading"),
    ],
)
def test_competing_verbs(text, noun, governor):
    assert head(sed.parse(text), noun) == governor


@pytest.mark.parametrize(
    ("text", "noun", "edge"),
    [
        ("The boy whom the girl wanted to die was sad.", "boy", ("wanted", "obj")),  # 7-31
        ("The boy whom the girl wanted to die for was sad.", "boy", ("die", "obl")),  # 7-32
        ("The boy whom the girl wanted to die for was sad.", "girl", ("die", "nsubj")),
        ("I read the letter that she said he had sent.", "letter", ("sent", "obj")),
        ("I met the man who she thinks stole the car.", "man", ("stole", "nsubj")),
    ],
)
def test_embedded_gaps(text, noun, edge):
    assert edge in edges(sed.parse(text), noun)


@pytest.mark.parametrize(
    ("text", "world", "relation"),
    [
        ("Ross looked up the number.", "", "compound:prt"),  # 7-47
        ("Ross looked the number up.", "", "compound:prt"),  # 7-48
        ("Ross looked up the elevator shaft.", "", "case"),  # 7-49
        ("She ran up the stairs.", "", "case"),
        ("She ran up the bill.", "", "compound:prt"),
        (
            "She ran up the stairs.",
            ':Assemble rdfs:subClassOf sed:Event ; rdfs:label "run up" .',
            "compound:prt",
        ),
    ],
)
def test_particles(text, world, relation):
    reading = parse(text, world, "graded")
    assert word(reading, "up").deprel == relation
    assert last(reading, "particle").evidence


FIELD = ":f a :Field . :l a :Lion ; :within :f . :Like rdfs:subClassOf sed:Event . "


@pytest.mark.parametrize(
    ("text", "world", "antecedent", "rule"),
    [
        (
            "Ross saw the lions in the field that Nadia likes.",
            FIELD + "[] a :Like ; sed:agent :nadia ; sed:patient :l .",
            "lions",
            "reference",
        ),
        (
            "Ross saw the lions in the field that Nadia likes.",
            FIELD + "[] a :Like ; sed:agent :nadia ; sed:patient :f .",
            "field",
            "reference",
        ),
        ("Ross saw the lions in the field that were sleeping.", "", "lions", "syntax"),
        ("We found the keys of the car that was stolen.", "", "car", "syntax"),
        ("We thanked the driver of the bus who waited.", "", "driver", "restriction"),
    ],
)
def test_relative_clause_attachment(text, world, antecedent, rule):
    decision = last(parse(text, world, "graded"), "relative")
    assert (decision.choice.text, decision.rule) == (antecedent, rule)


@pytest.mark.parametrize(
    ("text", "scope", "ambiguous"),
    [
        ("Fortunately, the bad guys couldn't get across the river.", "sentence", False),  # 7-51
        ("The bad guys fortunately fled.", "sentence", False),
        ("Slowly, the door opened.", "verb phrase", False),
        ("In accordance with the law, Ross ate his breakfast.", "sentence", False),  # 7-53
        ("Ross ate his breakfast in accordance with the law.", "verb phrase", False),  # 7-54
        ("Ross ate his breakfast, in accordance with the law.", "sentence", False),  # 7-56
        ("Happily, Nadia frolicked in the meadow.", "sentence", True),  # 7-58
        ("I don't like him, frankly.", "sentence", False),  # note 40
        ("He gave his opinion frankly.", "verb phrase", False),
    ],
)
def test_adverb_scope(text, scope, ambiguous):
    decision = last(sed.parse(text), "adverb")
    assert (decision.choice.relation, decision.ambiguous) == (scope, ambiguous)
