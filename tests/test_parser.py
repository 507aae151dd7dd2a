import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import PROSE
from worlds import POLICIES, assert_tree, edges, head, parse, word

import sed


@pytest.mark.parametrize(
    ("text", "form", "relation", "governor"),
    [
        ("The cook tasted the soup.", "cook", "nsubj", "tasted"),
        ("The window was broken by a ball.", "window", "nsubj:pass", "broken"),
        ("The window was broken by a ball.", "ball", "obl:agent", "broken"),
        ("My aunt is a pilot.", "is", "cop", "pilot"),
        ("Did the train leave?", "train", "nsubj", "leave"),
        ("Which song did they play?", "song", "obj", "play"),
        ("Close the gate.", "gate", "obj", "Close"),
        ("We bought apples and pears.", "pears", "conj", "apples"),
        ("She sang and he danced.", "danced", "conj", "sang"),
        ("He said that the road was closed.", "closed", "ccomp", "said"),
        ("They left because it rained.", "rained", "advcl", "left"),
        ("We decided to wait.", "wait", "xcomp", "decided"),
        ("I know the woman who called.", "called", "acl:relcl", "woman"),
        ("We read the letters written by her uncle.", "written", "acl", "letters"),
        ("She gave him a ticket.", "him", "iobj", "gave"),
        ("A lovely view of the sea", "sea", "nmod", "view"),
        ("The teacher's daughter's bike broke.", "teacher", "nmod:poss", "daughter"),
        ("The snarfles have glimbed a trobe.", "trobe", "obj", "glimbed"),
    ],
)
def test_constructions(text, form, relation, governor):
    reading = sed.parse(text)
    assert (word(reading, form).deprel, head(reading, form)) == (relation, governor)


@pytest.mark.parametrize(
    ("text", "form", "edge"),
    [
        ("We thanked the nurse who helped us.", "nurse", ("helped", "nsubj")),
        ("We thanked the nurse who helped us.", "who", ("nurse", "ref")),
        ("I lost the key that you gave me.", "key", ("gave", "obj")),
        ("I liked the cake she baked.", "cake", ("baked", "obj")),
        ("This is the house in which he lived.", "house", ("lived", "obl")),
        ("I met the people that you talked about.", "people", ("talked", "obl")),
        ("Which drawer did you put the keys in?", "drawer", ("put", "obl")),
        ("I lost the box that I keep my tools in.", "box", ("keep", "obl")),
        ("She asked what the man you spoke to was waiting for.", "man", ("spoke", "obl")),
        ("I sold the book that I bought and read.", "book", ("read", "obj")),
        ("She likes the cake that we baked and ate.", "cake", ("ate", "obj")),
        ("This is the cake that we baked and ate.", "cake", ("ate", "obj")),
        ("I remember the day we met.", "day", ("met", "obl")),
        ("That was the day that the ship sank.", "day", ("sank", "obl")),
        ("We liked the way that she talked.", "way", ("talked", "obl")),
        ("They knew the situation we were in.", "situation", ("in", "obl")),
        ("It is the worst school that I have been to.", "school", ("to", "obl")),
        ("I saw the table the book was on.", "table", ("on", "obl")),
        ("I saw the room that we wanted to be in.", "room", ("in", "obl")),
        ("I saw the box which it was in.", "box", ("in", "obl")),
        ("Who was the letter from?", "Who", ("from", "obl")),
        ("What irritates me is the noise.", "What", ("irritates", "nsubj")),
        ("What happened next surprised us.", "What", ("happened", "nsubj")),
        ("Which room is it in?", "room", ("in", "obl")),
        ("We flew to Sudan, where the war began.", "Sudan", ("began", "obl")),
        ("This is what gives me hope.", "what", ("gives", "nsubj")),
        ("She tried to leave.", "She", ("leave", "nsubj")),
        ("She wanted him to leave.", "him", ("leave", "nsubj")),
        ("She promised him to leave.", "She", ("leave", "nsubj")),
        ("He washed and shaved.", "He", ("shaved", "nsubj")),
    ],
)
def test_gaps_and_understood_subjects(text, form, edge):
    assert edge in edges(sed.parse(text), form)


@pytest.mark.parametrize(
    "text",
    [
        "I told the man that the heating was on.",
        "She told the driver the engine was on.",
        "There is no sign that the power is on.",
        "We heard a rumour that the match is on.",
        "The reason the light is off is simple.",
        "I remember the time the radio was on.",
    ],
)
def test_a_particle_that_is_a_whole_predicate_has_no_object(text):
    assert not [
        decision for decision in sed.parse(text).decisions if decision.choice.is_bare_preposition
    ]


@pytest.mark.parametrize("policy", POLICIES)
def test_running_text_gives_trees_with_offsets(policy):
    readings = list(sed.Parser(policy=policy).read(PROSE))
    assert len(readings) == 16
    for reading in readings:
        assert_tree(reading)
        assert all(PROSE[word.start : word.end] == word.form for word in reading.words)


@settings(max_examples=150)
@given(
    st.text(max_size=60) | st.lists(st.sampled_from(PROSE.split()), max_size=25).map(" ".join),
    st.sampled_from(POLICIES),
)
def test_any_text_gets_trees_that_cover_it(text, policy):
    readings = list(sed.Parser(policy=policy).read(text))
    for reading in readings:
        assert_tree(reading)
    assert "".join(word.form for reading in readings for word in reading.words) == "".join(
        text.split()
    )


@pytest.mark.parametrize("noun", ["slipway", "dragon", "table", "boy"])
@pytest.mark.parametrize("frame", ["0:{} THE", "A {} the", "cat {} the.", "1: {} a"])
def test_an_article_after_its_noun_still_gets_a_tree(frame, noun):
    assert_tree(sed.parse(frame.format(noun.upper() if frame.isupper() else noun)))


@pytest.mark.parametrize(
    "noun",
    [
        "dragon",
        "unicorn",
        "hug",
        "shock",
        "fright",
    ],
)
def test_an_indirect_object_alone_leaves_a_gap(noun):
    assert ("gave", "obj") in edges(sed.parse(f"I saw a {noun} that she gave a boy."), noun)


def test_a_passive_has_no_object_to_lose():
    reading = sed.parse("We had the conviction that the vote was required by the oath.")
    assert [(w.upos, w.deprel) for w in reading.words if w.form in ("that", "required")] == [
        ("SCONJ", "mark"),
        ("VERB", "acl"),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "We left because the of",
        "I think that if the man and",
        "She gave me the.",
    ],
)
def test_what_will_not_join_up_is_reported(text):
    assert "fragment" in [fault.kind for fault in sed.parse(text).faults]
    assert not sed.parse("We left because the rain began.").faults


@pytest.mark.parametrize(
    "text", ["The claim that he lied is false.", "The report that the pump failed was false."]
)
def test_a_nouns_complement_has_no_gap(text):
    assert len(sed.parse(text).words[1].deps) == 1


def test_a_reading_is_the_same_alone_and_in_a_batch():
    for reading in sed.Parser().read(PROSE):
        assert (
            reading.to_conllu().splitlines()[1:]
            == sed.parse(reading.text).to_conllu().splitlines()[1:]
        )


def test_the_candidates_stay_few_however_deep_the_phrases_go():
    reading = sed.parse("I saw a man " + "of the box " * 40)
    assert_tree(reading)
    assert max(len(decision.candidates) for decision in reading.decisions) == 16


def test_read_is_lazy():
    readings = sed.Parser().read("One thing happened. " * 100_000)
    assert next(readings).text == "One thing happened."


def test_lemmas_features_and_senses():
    reading = parse("The geese were flying.")
    assert [word.lemma for word in reading.words] == ["the", "goose", "be", "fly", "."]
    assert word(reading, "geese").feats == "Number=Plur"
    assert str(word(reading, "geese").senses[0]) == "urn:sed:sense:goose.n.01"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sed.parse(" \n"), "empty"),
        (lambda: sed.parse(b"bytes"), "must be a str"),
        (
            lambda: sed.Parser(policy="hurst"),
            "unknown policy 'hurst'; choose graded, hirst or hirst-7.1",
        ),
        (lambda: sed.Parser("world.ttl"), "must be a KnowledgeBase"),
        (lambda: sed.KnowledgeBase(3), "a path, an rdflib.Graph"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(sed.Error, match=message):
        call()
