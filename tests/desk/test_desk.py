"""The desk makes every attachment and gap, and shows true evidence."""

from dataclasses import replace

import pytest
from samples import HARBOUR, PROSE
from worlds import POLICIES, edges, head, knowledge, parse, word

import sed
from sed.desk.polaroid import PolaroidWord


@pytest.mark.parametrize("policy", POLICIES)
def test_every_pp_and_gap_has_its_decision(policy):
    pps = gaps = 0
    for reading in sed.Parser(policy=policy).read(PROSE):
        words = reading.words
        decided = {(d.kind, d.choice.word, d.enquiry.marker) for d in reading.decisions}
        for each in words:
            cases = [
                w.index
                for w in words
                if w.head == each.index and w.deprel == "case" and w.index < each.index
            ]
            if cases and each.deprel in ("nmod", "obl", "obl:agent"):
                assert ("pp", each.head, cases[0]) in decided, (reading.text, each)
                pps += 1
            if each.deprel == "acl:relcl":
                assert [
                    d.choice.word
                    for d in reading.decisions
                    if d.kind == "relative" and d.enquiry.clause == each.index
                ] == [each.head]
                found = [
                    d
                    for d in reading.decisions
                    if d.kind == "gap" and d.enquiry.clause == each.index
                ]
                assert len(found) == 1, (reading.text, each)
                assert found[0].choice.word in {at for at, _ in words[found[0].word].deps}
                gaps += 1
    assert pps > 25
    assert gaps > 6


def choosing(position):
    """A policy that always takes the candidate at one position."""
    rule = sed.Rule("default", lambda state: sed.Ruling([state.open[position]], "It was told to."))
    graded = sed.Parser().policy
    return replace(graded, tables={**graded.tables, "pp": [rule], "gap": [rule]})


@pytest.mark.parametrize(("position", "expected"), [(0, "saw"), (1, "man"), (-1, "park")])
def test_the_tree_follows_the_desk_on_attachment(position, expected):
    def answer(state):
        return sed.Ruling(
            [state.open[-1 if "park" in state.enquiry.text else position]], "It was told to."
        )

    policy = sed.Policy("told", {"pp": [sed.Rule("default", answer)]})
    reading = sed.Parser(policy=policy).parse("She saw a man in a park with a telescope.")
    assert head(reading, "telescope") == expected
    assert word(reading, "telescope").deprel == ("obl" if expected == "saw" else "nmod")


@pytest.mark.parametrize(("position", "gap", "other"), [(0, "obj", "iobj"), (-1, "iobj", "obj")])
def test_the_tree_follows_the_desk_on_gaps(position, gap, other):
    reading = sed.Parser(policy=choosing(position)).parse(
        "I saw the horse that she gave the child."
    )
    assert ("gave", gap) in edges(reading, "horse")
    assert (word(reading, "that").deprel, word(reading, "child").deprel) == (gap, other)


@pytest.mark.slow
@pytest.mark.parametrize("policy", POLICIES)
def test_each_query_returns_the_rows_that_it_claims(policy):
    kb = knowledge(HARBOUR)
    readings = sed.Parser(kb, policy=policy).read(PROSE + "\nShe hit the visitor with the crate.")
    evidence = [
        item for reading in readings for decision in reading.decisions for item in decision.evidence
    ]
    for item in evidence:
        assert len(kb.query(item.query)) == item.matches, item.query
    outcomes = {(item.test, item.matches > 0) for item in evidence}
    assert {("reference", True), ("reference", False), ("exemplar", False)} <= outcomes
    assert (("counted", True) in outcomes) == (policy == "graded")


def test_a_rating_is_the_sum_that_decided():
    decision = parse("He opened the tin with a knife.").decisions[0]
    best = max(decision.ratings, key=lambda rating: sum(rating.contributions.values()))
    assert decision.choice == best.candidate
    assert 0.5 < decision.confidence <= 1
    assert all(name in decision.explain() for name in best.contributions)


def test_a_lone_candidate_is_decided_by_syntax():
    (decision,) = parse("The lid of the jar broke.").decisions
    assert (decision.rule, decision.choice.text, len(decision.candidates)) == ("syntax", "lid", 1)
    assert decision.confidence == sed.Parser().policy.coverage


def test_a_policy_prints_its_rows_in_order():
    lines = str(sed.Parser(policy="hirst").policy).splitlines()
    names = list(dict.fromkeys(line.split()[0] for line in lines[1 : lines.index("hirst: gap")]))
    assert " ".join(names) == (
        "syntax restriction reference plausibility expectation final-argument avoid-failure default"
    )


def test_a_table_that_reaches_no_decision_is_an_error():
    with pytest.raises(sed.Error, match="no pp rule of 'mute' decides 'with a fork'"):
        sed.Parser(
            policy=sed.Policy("mute", {"pp": [sed.Rule("syntax", lambda state: None)]})
        ).parse("I ate pizza with a fork.")


def test_polaroid_words_only_narrow():
    crane = PolaroidWord(("bird", "hoist", "poet"))
    crane = crane.narrowed(["bird", "river", "poet"], "It flies or writes.")
    assert crane.senses == ("bird", "poet")
    crane = crane.narrowed(["hoist"], "It lifts.")
    assert crane.senses == ("bird", "poet")
    assert crane.struck == ((("hoist",), "It flies or writes."),)


def test_ones_own_rules_see_each_sentence_once_and_in_its_turn():
    seen = []

    def nearest(state):
        seen.append(state.enquiry.text)
        if len(seen) == 41:
            raise ZeroDivisionError
        return sed.Ruling(state.open[-1:], "It is the nearest.")

    parser = sed.Parser(policy=sed.Policy("low", {"pp": [sed.Rule("default", nearest)]}))
    readings = parser.read(" ".join(f"I ate pizza with {n} friends." for n in range(2, 100)))
    for n in range(2, 42):
        next(readings)
        assert (len(seen), seen[-1]) == (n - 1, f"with {n} friends")
    with pytest.raises(ZeroDivisionError):
        next(readings)


def test_a_noun_that_is_a_value_leaves_no_empty_slot_in_frail():
    world = ':a a :Tool ; :kind "drill" ; :room "shed" . :b a :Tool ; :kind "saw" ; :room "loft" .'
    (decision,) = parse("Clean the drill in the shed.", world).decisions
    assert decision.evidence[0].frail == "(the ?x (drill ?x (room=shed)))"
