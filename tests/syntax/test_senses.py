"""The order of a word's shipped senses follows its use."""

import pytest
from worlds import word

import sed


@pytest.mark.parametrize(
    ("text", "form", "sense"),
    [
        ("He runs a company.", "runs", "operate.v.01"),
        ("He runs in the park.", "runs", "run.v.01"),
        ("The soup looks cold.", "looks", "look.v.02"),
        ("She looked at the sea.", "looked", "look.v.01"),
        ("We looked for a room.", "looked", "search.v.01"),
        ("The wedding took place in June.", "took", "happen.v.01"),
        ("I fed a dog that barked.", "dog", "dog.n.01"),
        ("A doctor read a book in a car.", "book", "book.n.01"),
    ],
)
def test_the_best_sense(text, form, sense):
    assert str(word(sed.parse(text), form).senses[0]) == f"urn:sed:sense:{sense}"


@pytest.mark.parametrize(
    ("form", "lemma"), [("leaned", "lean"), ("wandered", "wander"), ("excepted", "except")]
)
def test_a_word_is_not_taken_for_what_someone_once_mistyped_it_for(form, lemma):
    assert word(sed.parse(f"They {form} on Monday."), form).lemma == lemma
