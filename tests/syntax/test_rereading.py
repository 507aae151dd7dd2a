"""A garden path is read again, once, and a note says so."""

from dataclasses import replace

import numpy as np
import pytest
from worlds import head, word

import sed
from sed.model.prompting import Prompted
from sed.model.scores import ArcScores, Scores, TagScores
from sed.model.small import small_model


class Misled:
    """The network, led down a path: at first it is shown one more word before the last verb."""

    def __init__(self, form):
        self.form = form

    def score(self, sentences):
        return [self.rescore(tokens, {}) for tokens in sentences]

    def rescore(self, tokens, given):
        if any(token.stand_in for token in tokens):
            return small_model().rescore(tokens, given)
        at = len(tokens) - 2
        more = [*tokens[:at], replace(tokens[at], form=self.form), *tokens[at:]]
        ((tags, arcs),) = small_model().score([more])
        rows = [np.delete(each, at, 0) for each in (tags.by_supertag, tags.by_tag)]
        heads, *roles = (
            np.delete(each, at + 1, 0) for each in (arcs.heads, arcs.as_dependent, arcs.as_head)
        )
        best = tags.best[:at] + tags.best[at + 1 :]
        return Scores(
            TagScores(tags.tagset, *rows, best), ArcScores(np.delete(heads, at + 1, 1), *roles)
        )


PATHS = [
    ("The cart rolled down the hill broke.", "rolled", "cart", "broke", Misled("and")),
    ("The cattle walked along the road died.", "walked", "cattle", "died", Misled("and")),
    ("While Anna dressed the baby cried.", "dressed", "baby", "cried", Misled("she")),
    ("After the boy washed the dog barked.", "washed", "dog", "barked", Misled("he")),
    (
        "Beth Reed graduated from Oxford University.",
        *("graduated", "Beth", "graduated"),
        Prompted(small_model(), {2: "based"}),
    ),
    ("Water plants every day.", "Water", "plants", "Water", small_model()),
]


def again(reading):
    return [reading.words[note.words[0]].form for note in reading.notes if note.kind == "reread"]


@pytest.mark.parametrize(
    ("text", "noun", "verb"),
    [
        *[(text, noun, verb) for text, _, noun, verb, _ in PATHS],
        ("Mail letters to the office.", "letters", "Mail"),
        ("The ball rolled down the lane stopped.", "ball", "stopped"),
        ("The soldiers marched across the bridge sang.", "soldiers", "sang"),
        ("Because the crew painted the hull looked new.", "hull", "looked"),
        ("While the cook stirred the soup boiled over.", "soup", "boiled"),
    ],
)
def test_a_garden_path_comes_out_right(text, noun, verb):
    reading = sed.parse(text)
    assert (head(reading, noun), reading.faults) == (verb, ())


@pytest.mark.parametrize(("text", "misleading", "noun", "verb", "model"), PATHS)
def test_the_word_that_misled_is_taken_another_way(
    text, misleading, noun, verb, model, monkeypatch
):
    monkeypatch.setattr(sed.Parser, "_model", model)
    reading = sed.parse(text)
    assert (head(reading, noun), again(reading), reading.faults) == (verb, [misleading], ())
    assert next(sed.Parser().read(text)) == reading


@pytest.mark.parametrize("policy", ["hirst", "hirst-7.1"])
def test_the_chapter_still_goes_down_the_path(policy, monkeypatch):
    monkeypatch.setattr(sed.Parser, "_model", Misled("and"))
    reading = sed.Parser(policy=policy).parse(PATHS[0][0])
    assert (head(reading, "cart"), again(reading)) == ("rolled", [])


@pytest.mark.parametrize(
    "text",
    [
        "The ball rolled down the lane.",
        "Image: Ivo Marsh.",
        "A fine day.",
        "Come, said he.",
        "The dogs had are old.",
    ],
)
def test_what_is_whole_or_past_mending_is_read_once(text):
    assert again(sed.parse(text)) == []


@pytest.mark.parametrize(
    ("text", "verb", "first"),
    [
        ("The vet agrees that the cows are thin and suggests a change.", "suggests", "agrees"),
        ("He admits that the doors are weak and promises a repair.", "promises", "admits"),
    ],
)
def test_conjoined_verbs_agree(text, verb, first):
    assert head(sed.parse(text), verb) == first


@pytest.mark.parametrize(
    ("text", "form", "lemma"),
    [
        ("He's broken the cup.", "'s", "have"),
        ("It's been cold.", "'s", "have"),
        ("It's made of tin.", "'s", "be"),
        ("She's running.", "'s", "be"),
        ("We cleaned the lenses.", "lenses", "lens"),
        ("The bases were wide.", "bases", "base"),
        ("The crises passed.", "crises", "crisis"),
    ],
)
def test_lemmas_that_the_form_alone_leaves_open(text, form, lemma):
    assert word(sed.parse(text), form).lemma == lemma


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("See Tab. 3 and Para. 2 of it. They agree.", 2),
        ("We met in Reno, Tenn. last year.", 1),
        ("The tank was dry.It had a leak.", 2),
        ("Open the report.Doc files fail.", 1),
        ("Call system.Console now.", 1),
    ],
)
def test_sentence_ends(text, count):
    assert len(list(sed.Parser().read(text))) == count
