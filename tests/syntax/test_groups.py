import lark
from hypothesis import given, settings
from hypothesis import strategies as st
from lark.parsers.lalr_analysis import LALR_Analyzer

from sed.syntax import grammar
from sed.syntax.chunking import find_groups

TERMINALS = sorted(
    {s.name for rule in grammar._parser().rules for s in rule.expansion if s.is_term}
)


def shape(terminals):
    return [(group.category, group.first, group.last) for group in find_groups(terminals.split())]


def test_the_grammar_has_no_conflicts():
    analyser = LALR_Analyzer(
        lark.common.ParserConf(grammar._parser().rules, {}, ["start"]), strict=True
    )
    analyser.compute_lalr()
    assert analyser.parse_table.states


def test_groups_leave_attachment_open():
    assert shape("NOUN AUXILIARY VERB DETERMINER NOUN PREPOSITION DETERMINER NOUN PUNCTUATION") == [
        ("noun_group", 0, 0),
        ("verb_group", 1, 2),
        ("noun_group", 3, 4),
        ("pp", 5, 7),
    ]


def test_aliases_name_the_relations():
    (group,) = find_groups(
        ["PREPOSITION", "DETERMINER", "NOUN", "CLITIC", "INNER_ADVERB", "ATTRIBUTE", "NOUN"]
    )
    assert sorted(group.arcs) == [
        (0, 6, "case"),
        (1, 2, "det"),
        (2, 6, "nmod:poss"),
        (3, 2, "case"),
        (4, 5, "advmod"),
        (5, 6, "amod"),
    ]


def test_doubt_about_a_word_loosens_those_that_would_depend_on_it():
    assert [category for category, *_ in shape("PREPOSITION DETERMINER LOOSE NOUN")] == [
        *["loose"] * 3,
        "noun_group",
    ]


@settings(max_examples=1000)
@given(st.lists(st.sampled_from([*TERMINALS, *["NOUN", "CLITIC", "PREPOSITION"] * 4]), max_size=12))
def test_any_sequence_of_categories_has_groups(terminals):
    covered = [at for group in find_groups(terminals) for at in range(group.first, group.last + 1)]
    assert covered == list(range(len(terminals)))


def test_neighbouring_pairs_alone_decide_what_is_a_group():
    """Every chain of up to five terminals that the pairs allow is one that the grammar accepts."""
    openers, closers, pairs = grammar.neighbours()
    chains = [(terminal,) for terminal in openers]
    for chain in chains:
        if len(chain) < 5:
            chains += [(*chain, right) for left, right in pairs if left == chain[-1]]
        if chain[-1] in closers:
            assert len(find_groups(chain)) == 1, chain
    assert len(chains) > 10_000
