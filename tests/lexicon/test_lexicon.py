import pytest

from sed.lexicon.entries import look_up
from sed.lexicon.morphology import inflection
from sed.text.sentences import lines, sentences
from sed.text.tokens import find_tokens


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("I can't, and she won’t.", "I ca n't , and she wo n’t ."),
        ("You cannot; we shouldn't've.", "You can not ; we should n't 've ."),
        ("Mr. O'Neil's dogs' bowls", "Mr. O'Neil 's dogs ' bowls"),
        ("a well-known anti-war e-mail", "a well - known anti-war e-mail"),
        ("$3,000.50 (12%) at 10:30pm on 1/2/2020", "$ 3,000.50 ( 12 % ) at 10:30 pm on 1/2/2020"),
        ("the 3rd of the 1990s", "the 3rd of the 1990s"),
        (
            "See https://example.org/a?b=1, or me@example.org.",
            "See https://example.org/a?b=1 , or me@example.org .",
        ),
        ("Wait... what?! -- no :)", "Wait ... what ?! -- no :)"),
        ("the U.S. and the U.K.", "the U.S. and the U.K ."),
        ("cafe\u0301 👍🏽", "cafe\u0301 👍🏽"),
    ],
)
def test_tokens(text, expected):
    assert [token.form for token in find_tokens(text)] == expected.split()


@pytest.mark.parametrize(
    "expected",
    [
        ["It rained.", " We stayed in!", " Did you?"],
        ["Dr. Lee met J. R. Smith at 3.5 km.", " They talked."],
        ["He joined the U.S. Army.", " She left the U.S.", " They wrote."],
        ['"Why?" she asked.', ' "Because."', " Silence."],
        ["A line that is\nwrapped goes on.", "\r\n\r\nA heading", "\n\nText."],
        ["Bring:", "\n- a map", "\n2. Some rope."],
        ["See Fig. 3 for more.", " No.", " Never."],
        ["it rained.", " we stayed in."],
    ],
)
def test_sentences(expected):
    text = "".join(expected)
    assert [text[start:end] for start, end in sentences(text)] == [
        piece.strip() for piece in expected
    ]


def test_lines():
    assert list(lines("One. Two.\r\n\r\n three\rfour")) == [(0, 9), (14, 19), (20, 24)]


@pytest.mark.parametrize(
    ("form", "upos", "xpos", "lemma"),
    [
        ("mice", "NOUN", "NNS", "mouse"),
        ("quarries", "NOUN", "NNS", "quarry"),
        ("crutches", "NOUN", "NNS", "crutch"),
        ("strove", "VERB", "VBD", "strive"),
        ("hopped", "VERB", "VBD", "hop"),
        ("moping", "VERB", "VBG", "mope"),
        ("grimier", "ADJ", "JJR", "grimy"),
        ("glorbing", "VERB", "VBG", "glorb"),
        ("blatches", "NOUN", "NNS", "blatch"),
    ],
)
def test_lemmas(form, upos, xpos, lemma):
    assert inflection(form, upos, xpos)[0] == lemma


def test_one_entry_holds_every_category():
    assert {"NNS", "VBZ"} <= {tag.xpos for tag in look_up("blocks").tags} <= {"NNS", "NNPS", "VBZ"}
    assert {"MD", "NN"} <= {tag.xpos for tag in look_up("might").tags}


def test_unknown_words_are_guessed_from_their_shape():
    assert not look_up("glorbs").known
    assert {"NOUN", "VERB"} <= {tag.upos for tag in look_up("glorbs").tags}
    assert "VERB" not in {tag.upos for tag in look_up("4,096").tags}
    assert {tag.upos for tag in look_up("₹").tags} == {"SYM"}
