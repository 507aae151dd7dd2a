"""A decision's stated cause is the real one: without it, the decision or its reason changes."""

import re
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import pytest
from host_trees import TAGS, UD_NOUN, UD_VERB, WORDS
from samples import CHAPTER, DRAGON, GIVEN, PARK, PROSE, SEEN, TELESCOPE, TWO_SCOPES, VERSION_1
from worlds import graph, knowledge, last

import sed
from sed import pipeline
from sed.desk.desk import Desk
from sed.desk.policies import POLICIES
from sed.desk.policies.questions import ASKING
from sed.desk.rating import features, rater
from sed.desk.rating.weights import Weights, shipped_weights
from sed.desk.state import EnquiryState
from sed.hosts.policy import REFINING
from sed.hosts.refinement import refine, refining_desk
from sed.lexicon.entries import Tag
from sed.model.small import small_model
from sed.text.sentences import Sentence
from sed.text.tokens import find_tokens
from sed.treebanks.schemes import HostWord

# The rows of the tables


class Cause(NamedTuple):
    """A sentence that one row decides, and what the same looks like without the stated cause."""

    row: str
    kind: str
    says: str
    text: str
    world: str = ""
    text_without: str | None = None
    world_without: str | None = None


HOLDS = ':holds sed:flag "with" . '
STORED = ":d a :Drill ; :storedIn :s . :s a :Shed . "
WIPED = "She wiped a shelf with a cloth."
WIPE = ":Wipe rdfs:subClassOf sed:Event ; sed:case [ sed:slot sed:instrument {} ] ."
COMPULSORY, PREFERRED = "; sed:expectation sed:Compulsory", "; sed:expectation sed:Preferred"
PUT = ":Put rdfs:subClassOf sed:Event ; sed:case [ sed:slot sed:destination ; sed:flag 'on' ] ."
RUN_UP = ':Assemble rdfs:subClassOf sed:Event ; rdfs:label "run up" .'
RUN = ":Run rdfs:subClassOf sed:Event ; sed:case [ sed:slot sed:path ; sed:flag '{}' ] ."
BEACH = "Ross gave a book on the beach."
ROSS_GAVE = GIVEN.format(":ross", "Boy", "Dragon")
NADIA_GAVE = GIVEN.format(":nadia", "Dragon", "Boy")

ON_BEACH = "[] a :Book ; :upon [ a :Beach ] . "
GAVE_ON = "[] a :Give ; sed:location [ a :Beach ] . "
BOTH_HAVE = "[] a :Man ; :has [ a :Telescope ] ; :within [ a :Park ; :has [ a :Telescope ] ] ."
SCOPES = TWO_SCOPES + "[] a :See ; sed:instrument [ a :Spyglass ] . [] a :Man ; :has [ a :Range ] ."

# fmt: off
GRADED = [
    Cause("not_between_objects", "pp", "between its two objects",
          "She gave the man with the hat a book.", text_without="She gave the man with the hat."),
    Cause("not_on_pronouns", "pp", "personal pronoun",
          "She met him at the station.", text_without="She met Omar at the station."),
    Cause("leaves_antecedent", "pp", 'plural clause after it needs "dogs"',
          "We fed the dogs in the yard that were barking.",
          text_without="We fed the dogs in the yards that were barking."),
    Cause("leaves_person", "pp", 'who-clause after it needs "nurse"',
          "I met the nurse at the gate who had called.",
          text_without="I met the nurse at the gate that had opened."),
    Cause("stated_restrictions", "pp", 'No case of "wiped"',
          WIPED, WIPE.format("; sed:filler :Sponge"), world_without=WIPE.format("")),
    Cause("case_is_free", "pp", 'of "Put" is filled already',
          "Put a mug on a tray on a shelf.", f"{PUT} :s a :Shelf .", world_without=":s a :Shelf ."),
    Cause("last_chance", "pp", "must have its instrument",
          WIPED, WIPE.format(COMPULSORY), world_without=WIPE.format("")),
    Cause("referential_success", "pp", 'exactly one "man with telescope"',
          TELESCOPE, HOLDS + ":m a :Man ; :holds :t . :t a :Telescope .",
          world_without=HOLDS + ":m a :Man . :t a :Telescope ."),
    Cause("worded_verb", "pp", '"X is born in Y"',
          "She was born on a farm in Lund.", ':a :birthPlace :b . :b rdfs:label "Lund" .',
          world_without=':a :deathPlace :b . :b rdfs:label "Lund" .'),
    Cause("joins_kinds", "pp", 'joins "shed" to "drill", and none to "owns"',
          "She owns a drill in a shed.", STORED + ":d :owner :a .", world_without=STORED),
    Cause("says_which", "pp", 'says which "drill" is meant',
          "Oil the drill in the cellar.", STORED + ":c a :Cellar .",
          text_without="She oiled the drill in the cellar."),
    Cause("no_failed_reference", "pp", 'no "man with telescope"',
          TELESCOPE, HOLDS + ":m a :Man . :t a :Telescope .",
          world_without=HOLDS + ":m a :Man ; :holds :t . :t a :Telescope ."),
    Cause("own_exemplars", "pp", 'an exemplar of "shelf with cloth"',
          WIPED, HOLDS + ":s a :Shelf ; :holds :c . :c a :Cloth .",
          world_without=HOLDS + ":s a :Shelf . :c a :Cloth ."),
    Cause("stated_expectation", "pp", "expects its instrument",
          WIPED, WIPE.format(PREFERRED), world_without=WIPE.format("")),
    Cause("stranded_needs_object", "gap", '"for" would otherwise have no object',
          "I know the man that she worked for.", text_without="I know the man that she hired."),
    Cause("agrees", "relative", "verb is plural",
          "Ross saw the lions in the field that were sleeping.",
          text_without="Ross saw the lions in the field that had slept."),
    Cause("suits_wh_word", "relative", '"who" can\'t stand for "bus"',
          "We thanked the driver of the bus who waited.",
          text_without="We thanked the driver of the bus that waited."),
    Cause("prefers_person", "relative", '"nurse" is a person',
          "We thanked the nurse of the clinic who waited.",
          text_without="We thanked the nurse of the clinic that waited."),
    Cause("stated_case", "particle", "flags the path",
          "She ran up the bill.", RUN.format("up"), world_without=RUN.format("along")),
    Cause("stated_phrasal_verb", "particle", 'has a verb "run up"',
          "She ran up the stairs.", RUN_UP, world_without=""),
    Cause("good_direction", "particle", '"stairs" makes a good path',
          "She ran up the stairs.", text_without="She ran up the bill."),
    Cause("split_phrasal_verb", "particle", '"look up" is a verb',
          "Ross looked the number up.", text_without="Ross sliced the melon off."),
    Cause("marked_in_lexicon", "adverb", '"fortunately" only ever',
          "The guards fortunately fled.", text_without="The guards noisily fled."),
    Cause("set_off", "adverb", "Commas set it off",
          "He gave his opinion, frankly.", text_without="He gave his opinion frankly."),
    Cause("within_clause", "adverb", "Nothing sets it off",
          "He gave his opinion frankly.", text_without="He gave his opinion, frankly."),
]
HIRST = [
    Cause("not_on_names", "pp", 'such as "Nadia"',
          "Ross saw Nadia with the telescope.", text_without=TELESCOPE),
    Cause("slot_restrictions", "pp", 'No case of "knew"', "Ross knew the man with the microscope.",
          world_without=":Know sed:case [ sed:slot sed:instrument ] ."),
    Cause("only_plausible", "pp", 'exemplar of "see with telescope"',
          TELESCOPE, SEEN, world_without=""),
    Cause("verb_expects", "pp", "expects its beneficiary",
          "Ross bought the book for Nadia.", text_without="Ross included the book for Nadia."),
    Cause("final_argument", "pp", "No more cases are expected", "Ross included a book for Nadia.",
          world_without=f":Include sed:case [ sed:slot sed:source {COMPULSORY} ] ."),
    Cause("avoid_failure", "pp", "does not fail", BEACH,
          text_without="Ross gave the book on the beach."),
    Cause("prefer_verb", "pp", "is ambiguous", "Ross gave the book on the beach.",
          world_without="[] a :Book ; :upon [ a :Beach ] ."),
    Cause("first_clause", "gap", "top level",
          "I saw the boy whom the girl wanted to visit.",
          text_without="I saw the boy whom the girl visited."),
    Cause("early_gap_refers", "gap", "exactly one",
          DRAGON, ROSS_GAVE + 2 * NADIA_GAVE, world_without=2 * NADIA_GAVE),
    Cause("most_exemplars", "gap", "an exemplar", DRAGON, NADIA_GAVE, world_without=""),
    Cause("earliest_gap", "gap", "first gap that the verb admits",
          "I saw the house that they moved to California for.",
          text_without="I saw the house that they moved the piano for."),
    Cause("stranded_preposition", "gap", "No earlier gap is known to be plausible",
          "The girl that Ross gave the book to was happy.",
          world_without=GIVEN.format(":nadia", "Book", "Girl")),
    Cause("most_recent", "relative", "most recent",
          "I saw the lion in the field that she likes.",
          text_without="I saw the lion in the field by the river that she likes."),
]
HIRST_7_1 = [
    Cause("one_noun_phrase", "pp", "Only the nearest",
          "The man in the park with the telescope left.",
          text_without="The man left the park with the telescope."),
    Cause("not_implausible", "pp", 'exemplar of "see with telescope"',
          TELESCOPE, SEEN, world_without=""),
    Cause("last_case_open", "pp", "last expected case", "Ross included a book for Nadia.",
          world_without=f":Include sed:case [ sed:slot sed:source {COMPULSORY} ] ."),
    Cause("failed_reference", "pp", "would refer to nothing",
          "Ross gave the book on the beach.", text_without=BEACH),
]
TRAINED = ":a a :Joiner ; :trains :b ; :owns :d . :b a :Joiner ; :owns :d . :d a :Drill . "
IN_QUESTIONS = [
    Cause("completes_noun", "pp", "incomplete", "Who trains the owner of a drill?", TRAINED,
          text_without="Who trains the owner with a drill?"),
    Cause("nearest_joined", "pp", "the nearest", "Which joiner trains a joiner with a drill?",
          TRAINED, world_without=TRAINED.replace(":owns :d", ":age 3")),
]
# fmt: on
CAUSES = [
    pytest.param(policy, cause, id=cause.row)
    for policy, causes in {"graded": GRADED, "hirst": HIRST, "hirst-7.1": HIRST_7_1}.items()
    for cause in causes
] + [pytest.param(ASKING, cause, id=cause.row) for cause in IN_QUESTIONS]
TESTED_BELOW = {"best_rated", "likeliest_category"}
TESTED_BELOW |= {"stated_compulsion", "confidently_rated", "host_stands"}


def row_of(decision, policy):
    """The name of the test that made a decision."""
    if not decision.steps:
        return None
    return policy.tables[decision.kind][decision.steps[-1].row].test.__name__


def test_every_row_of_every_table_is_tested():
    policies = *POLICIES.values(), REFINING, ASKING
    tables = [table for each in policies for table in each.tables.values()]
    rows = {rule.test.__name__ for table in tables for rule in table}
    assert rows == {case.id for case in CAUSES} | TESTED_BELOW


@pytest.mark.parametrize(("policy", "cause"), CAUSES)
def test_a_row_names_its_cause(policy, cause):
    def decide(text, world):
        own = policy in ("graded", ASKING)
        kb = knowledge(world) if own else sed.KnowledgeBase(CHAPTER, graph(world))
        parser = sed.Parser(kb, policy=policy)
        decision = last(parser.parse(text), cause.kind)
        return decision, (row_of(decision, parser.policy), decision.describe(decision.choice))

    decision, outcome = decide(cause.text, cause.world)
    assert outcome[0] == cause.row and cause.says in decision.reason
    world = cause.world if cause.world_without is None else cause.world_without
    assert decide(cause.text_without or cause.text, world)[1] != outcome


@pytest.mark.parametrize(
    ("policy", "text", "world", "says"),
    [
        ("hirst-7.1", "Ross gave the book on the beach.", 2 * ON_BEACH + GAVE_ON, "more than one"),
        ("hirst", PARK, BOTH_HAVE, 'so "man" was not tried'),
        ("hirst", "Ross saw the man with the scope.", SCOPES, "but by a weaker rule"),
    ],
)
def test_a_reason_owns_up_to_what_else_had_a_part(policy, text, world, says):
    kb = sed.KnowledgeBase(CHAPTER, graph(world))
    assert says in last(sed.Parser(kb, policy=policy).parse(text)).reason


# Behind a host


def refined(arcs, world="", words=WORDS):
    columns = zip(find_tokens(words), TAGS.split(), arcs.split(), strict=True)
    given = [HostWord(token, tag, int(arc[0]) - 1, arc[2:]) for token, tag, arc in columns]
    (decision,) = refine(given, refining_desk(knowledge(world))).decisions
    return row_of(decision, REFINING), decision.choice.text


def test_a_compulsory_case_is_what_overrules_a_host():
    see = ":See rdfs:subClassOf sed:Event ; sed:case [ sed:slot sed:instrument {} ] ."
    assert refined(UD_NOUN, see.format(COMPULSORY)) == ("stated_compulsion", "saw")
    assert refined(UD_NOUN, see.format(""))[0] != "stated_compulsion"


def test_the_host_stands_only_while_no_rating_is_far_ahead(monkeypatch):
    def outcomes(times_as_likely):
        monkeypatch.setattr("sed.hosts.policy._CONFIDENT", times_as_likely)
        return {refined(arcs) for arcs in (UD_VERB, UD_NOUN)}

    assert {choice for _, choice in outcomes(1e6)} == {"saw", "man"}
    assert {row for row, _ in outcomes(1e6)} == {"confidently_rated", "host_stands"}
    assert [row for row, _ in outcomes(1)] == ["confidently_rated"]


# The network


class Steered:
    """The small model, made sure of some words' heads, or of one word's tag."""

    def __init__(self, heads=(), tag=None):
        self.heads, self.tag = dict(heads), tag

    def score(self, sentences):
        return [self.rescore(tokens, {}) for tokens in sentences]

    def rescore(self, tokens, given):
        scores, forms = small_model().rescore(tokens, given), [token.form for token in tokens]
        for dependent, head in self.heads.items():
            row = scores.arcs.heads[forms.index(dependent) + 1]
            row[:] = 0
            row[forms.index(head) + 1 if head else 0] = 1
        if self.tag:
            form, tag = self.tag
            scores.tags.by_tag[forms.index(form)] += 9 * scores.tags.tagset.mask(frozenset([tag]))
        return scores


def steered(text, kind, **steering):
    return last(pipeline.parse(Sentence(text), Desk(), Steered(**steering)), kind)


def without_figures(outcome):
    return re.sub(r"(over |under )?\d+%", "", str(outcome))


@pytest.mark.parametrize(
    ("text", "kind", "says", "heads"),
    [
        (
            "On Monday, he said, the shop would close.",
            "pp",
            'The network chose "said"',
            {"Monday": "close", "said": "close", "close": None},
        ),
        (
            "She woke in the night and left.",
            "pp",
            "the network chose not to wait for a later head",
            {"night": "left", "and": "left"},
        ),
        (
            "I ate pizza with a fork.",
            "pp",
            "the network's arc scores",
            {"fork": "pizza"},
        ),
        (
            "The dog that barked slept in a tent.",
            "pp",
            'on the network\'s scores leave only "slept"',
            {"dog": None, "slept": "dog", "tent": "dog"},
        ),
        (
            "She said that men who lie fail.",
            "relative",
            'on the network\'s scores leave no noun but "men"',
            {"men": "fail", "lie": "fail"},
        ),
        (
            "I met the man who owns dogs.",
            "gap",
            "the network's arcs",
            {"who": "man", "owns": "met"},
        ),
    ],
)
def test_where_the_network_is_named_other_arcs_change_the_outcome(text, kind, says, heads):
    def outcome(**steering):
        reading = pipeline.parse(Sentence(text), Desk(), Steered(**steering))
        return [(each.choice.text, each.reason) for each in reading.decisions if each.kind == kind]

    assert says.lower() in outcome()[-1][1].lower()
    assert without_figures(outcome(heads=heads)) != without_figures(outcome())


@pytest.mark.parametrize("opening", ["On Monday,", "After lunch", "In the end,"])
def test_the_grammar_is_not_blamed_for_a_phrase_that_comes_before_its_head(opening):
    (decision,) = sed.parse(f"{opening} he told us that the shop would close.").decisions
    assert decision.reason.startswith('The network chose "told"')


def test_where_word_order_is_named_no_arc_changes_the_outcome():
    text = "The man with the hat left."
    assert "network" not in steered(text, "pp").reason
    assert steered(text, "pp", heads={"hat": "left"}).choice.text == "man"
    assert (
        steered("The man, with the hat, left.", "pp", heads={"hat": "left"}).choice.text == "left"
    )


def test_where_tag_scores_are_named_other_scores_change_the_outcome():
    decision = steered("Prices went up.", "particle")
    assert row_of(decision, POLICIES["graded"]) == "likeliest_category"
    assert "The network's tag scores" in decision.reason
    other = Tag("ADV", "RB") if decision.choice.relation == "particle" else Tag("ADP", "RP")
    assert steered("Prices went up.", "particle", tag=("up", other)).choice != decision.choice


def test_no_reason_is_empty():
    for policy in POLICIES:
        for reading in sed.Parser(policy=policy).read(f"{PROSE} {MORE_PROSE}"):
            assert all(decision.reason.endswith(".") for decision in reading.decisions)


# The terms of a rating

MORE_PROSE = """
She ordered pasta with prawns. We ate a salad with walnuts. They served a cake with cherries.
He sliced the melon with a cleaver. She painted the shed on Tuesday. We blocked the road to town.
They raised the stake in the firm to a third. He added salt to the soup in the pot on the stove.
I saw the horse that she gave the child. That is the reason he refused. I know the way she cooks.
We found the keys of the car that she sold. I read a book about a war that lasted for years.
She took the train from Leeds to York. They sold shares in the bank to investors for cash.
He wrote a letter to the editor of the paper about the plan. We heard the story he told the judge.
"""
LEARNED = {
    "learned weights for position": {features.place},
    "learned weights for the head's tag and role": {features.standing},
    "learned weights for what the head already has": {features.holding},
    "learned weights for the phrases passed over": {features.passing},
    "learned weights for the head": {features.any_head, features.head},
    "learned weights for the object": {features.filler},
    "learned weights for pairs of words": {features.pairing},
    "learned weights for the noun": {features.antecedent},
    "learned weights for a gap's place": {features.gap_place},
    "learned weights for the verb": {features.gap_head},
    "learned weights for the filler": {features.gap_filler},
    "the case frames": {features.frame},
    "counted exemplars": {features.share, features.likeness, features.tendency},
    "learned weights for each kind of candidate": {
        *(features.share, features.likeness, features.tendency)
    },
}
OF_RUNS = {"the PPs that follow", "the cases already filled"}  # test_runs.py takes these away
NETWORK = "the network's arc scores"


def sources(reason):
    first, second = re.fullmatch(r"(.*?) favour .*?(?: So do (.*?): .*)?", reason).groups()
    return [first[0].lower() + first[1:], *filter(None, [second])]


def lead(ratings, decision):
    """How far a decision's choice is ahead of its runner-up, under other ratings of the same."""
    totals = [rating.total for rating in decision.ratings]
    best, second, *_ = sorted(range(len(totals)), key=lambda at: -totals[at])
    return ratings[best].total - ratings[second].total


@cache
def rater_without(source):
    class Lacking(Weights):
        def weigh(self, feature, *facts):
            return 0.0 if feature in LEARNED[source] else super().weigh(feature, *facts)

    weights = shipped_weights()
    return rater.Rater(Lacking(weights.tables, weights.directions), rater._BLENDS["small"])


def rated_without(source, decision):
    state = EnquiryState(decision.enquiry, Desk().context)
    state.open = [rating.candidate for rating in decision.ratings]
    if source == NETWORK:
        state.open = [candidate._replace(score=0) for candidate in state.open]
    return (rater.shipped_rater("small") if source == NETWORK else rater_without(source)).rank(
        state
    )


def test_what_a_rating_names_is_what_put_the_winner_ahead():
    named = set()
    for reading in sed.Parser().read(f"{PROSE} {MORE_PROSE}"):
        for decision in filter(lambda each: each.ratings, reading.decisions):
            for source in set(sources(decision.reason)) - OF_RUNS:
                again = rated_without(source, decision)
                assert lead(again.ratings, decision) < lead(decision.ratings, decision), source
                assert again.reason != decision.reason
                named.add(source)
    assert {NETWORK, "counted exemplars", "the case frames"} < named and len(named) > 8


@pytest.mark.slow
def test_the_counts_that_a_reason_quotes_are_in_the_knowledge_base():
    kb, checked = sed.KnowledgeBase(), 0
    for reading in sed.Parser(kb).read(f"{PROSE} {MORE_PROSE}"):
        for decision in reading.decisions:
            for head, flag, count in re.findall(r'"(\w+) (\w+)" in ([\d,]+) of', decision.reason):
                asked = f"counted: {head} {flag} anything"
                item = next(each for each in decision.evidence if str(each).startswith(asked))
                assert f"{sum(row[1].toPython() for row in kb.query(item.query)):,}" == count
                checked += 1
    assert checked > 5


@pytest.mark.parametrize(
    ("source", "text", "says"),
    [
        (VERSION_1 / "exemplars.ttl", "They checked the spigot with the gauge.", "your own text"),
        (graph(HOLDS + ":m a :Man ."), TELESCOPE, 'no term for some word of "man with the'),
        (graph(":a a :Man . :b a :Man ."), TELESCOPE, 'there is more than one "man"'),
    ],
)
def test_what_a_rating_owes_to_the_user_goes_with_their_graph(source, text, says):
    decision = last(sed.Parser(sed.KnowledgeBase(source)).parse(text))
    assert says in decision.reason
    assert lead(last(sed.parse(text)).ratings, decision) < lead(decision.ratings, decision)


def test_a_rating_says_so_when_a_closed_world_lacks_a_preposition():
    policy, world = replace(sed.Parser().policy, literal=True), "[] a :Box ; :on [ a :Table ] ."
    reading = sed.Parser(knowledge(world), policy=policy).parse("She moved the boxes on the table.")
    assert 'the flag "on"' in last(reading).reason


# Categories


def removal(reading, form, category):
    trace = next(each for each in reading.categories if each.form == form)
    return next(each for each in trace.removals if category in each.categories)


def test_a_category_that_the_users_graph_set_aside_is_not_put_down_to_the_network():
    text = "move blue block on top of red block"
    assert sed.parse(text).words[1].upos == "ADJ"
    assert removal(sed.Parser(knowledge("[] a :Blue .")).parse(text), "blue", "adjective").rule == (
        "your graph"
    )


def test_the_desk_removes_only_the_categories_that_it_weighed():
    reading = sed.parse("Ross looked up the number.")
    assert removal(reading, "up", "preposition").rule == "the desk"
    assert removal(reading, "up", "adjective").rule == "preference"
