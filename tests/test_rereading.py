"""A garden path is read again, once, and a note says so."""

import pytest
from worlds import head, word

import sed


def missed(*path, why):
    return pytest.param(*path, marks=pytest.mark.xfail(strict=True, reason=why))


PATHS = [
    ("The cart rolled down the hill broke.", "rolled", "cart", "broke"),
    ("The cattle walked along the road died.", "walked", "cattle", "died"),
    ("While Anna dressed the baby cried.", "dressed", "baby", "cried"),
    ("After the boy washed the dog barked.", "washed", "dog", "barked"),
    ("Beth Reed graduated from Oxford University.", "graduated", "Beth", "graduated"),
    ("Mail letters to the office.", "Mail", "letters", "Mail"),
    missed(
        "The ball rolled down the lane stopped.",
        "rolled",
        "ball",
        "stopped",
        why="'stopped' is taken for a participle, so no fault shows",
    ),
    missed(
        "The soldiers marched across the bridge sang.",
        "marched",
        "soldiers",
        "sang",
        why="'sang' is taken for a noun, so no fault shows",
    ),
    missed(
        "Because the crew painted the hull looked new.",
        "painted",
        "hull",
        "looked",
        why="the second reading takes 'painted' for a participle",
    ),
]


def again(reading):
    return [reading.words[note.words[0]].form for note in reading.notes if note.kind == "reread"]


@pytest.mark.parametrize(("text", "misleading", "noun", "verb"), PATHS)
def test_the_word_that_misled_is_taken_another_way(text, misleading, noun, verb):
    reading = sed.parse(text)
    assert (head(reading, noun), again(reading), reading.faults) == (verb, [misleading], ())
    assert next(sed.Parser().read(text)) == reading


@pytest.mark.parametrize("policy", ["hirst", "hirst-7.1"])
def test_the_chapter_still_goes_down_the_path(policy):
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


@pytest.mark.xfail(strict=True, reason="the first reading takes the last verb for a participle")
def test_a_path_that_leaves_only_a_subordinate_clause():
    assert head(sed.parse("While the cook stirred the soup boiled over."), "soup") == "boiled"
