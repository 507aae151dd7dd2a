"""The small model as it ships, and the word pieces that it shares with phrase vectors."""

from itertools import islice

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import PROSE

import sed
from sed.lexicon.pieces import UNKNOWN, phrase_vector, pieces_of
from sed.model.inputs import WINDOW
from sed.model.small import small_model
from sed.text.sentences import stream
from sed.text.tokens import find_tokens


def test_a_sentence_scores_alike_alone_and_among_others():
    texts = [each.text for each in islice(stream([PROSE]), 20)]
    sentences = [find_tokens(text) for text in (*texts, *texts[::-1], "We ran and " * 99 + "sat.")]
    for tokens, scores in zip(sentences, small_model().score(sentences), strict=True):
        (alone,) = small_model().score([tokens])
        assert np.allclose(scores.arcs.heads, alone.arcs.heads, atol=1e-4)
        assert scores.tags.best == alone.tags.best


@pytest.mark.parametrize("words", [WINDOW - 1, WINDOW, WINDOW + 1, 2 * WINDOW + 1, 999])
def test_every_word_of_a_long_sentence_is_read(words):
    tokens = find_tokens(" ".join(("the cat , and " * words).split()[:words]))
    (scores,) = small_model().score([tokens])
    assert scores.arcs.heads.shape == (words + 1, words + 1)
    tags = {
        (token.form, tag.upos) for token, tag in zip(tokens[:-1], scores.tags.best, strict=False)
    }
    assert tags == {("the", "DET"), ("cat", "NOUN"), (",", "PUNCT"), ("and", "CCONJ")}


@pytest.mark.parametrize("sign", [">", "<", "=", ">=", "<=", "!="])
def test_a_comparison_is_one_word(sign):
    assert [word.form for word in sed.parse(f"price {sign} 40").words] == ["price", sign, "40"]


@pytest.mark.parametrize(
    ("phrase", "term"),
    [("wage", "salary"), ("nation", "country"), ("vocalists", "singer"), ("Born on", "birth_date")],
)
def test_a_phrase_is_likest_to_the_term_that_means_the_same(phrase, term):
    terms = ["salary", "country", "singer", "birth_date", "title", "weight", "colour"]
    assert max(terms, key=lambda each: phrase_vector(each) @ phrase_vector(phrase)) == term


def test_case_and_accents_make_no_difference_to_the_pieces():
    assert pieces_of("CAFÉ Zoë’s") == pieces_of("cafe zoe's") != [UNKNOWN]


@given(st.text())
def test_any_text_has_a_unit_vector(text):
    assert np.isclose(np.linalg.norm(phrase_vector(text)), 1, atol=1e-4)
