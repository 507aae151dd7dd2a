"""What users hold is data: frozen, picklable, and unchanged by what the parser is told later."""

import copy
import gc
import pickle
import weakref
from dataclasses import FrozenInstanceError, asdict, astuple, replace

import pytest
from samples import PROSE
from worlds import knowledge, last

import sed
from sed.knowledge_base import world_of

WORLD = ":holds sed:flag 'with' . :m a :Man . :t a :Telescope ."
SENTENCE = "Ross saw the man with the telescope."
TEXT = f"{SENTENCE} I ate pizza with a fork. Replace these valve. {PROSE}"


def as_data(reading):
    shown = [decision.explain(queries=True) for decision in reading.decisions]
    outputs = reading.to_dict(), reading.to_conllu(), reading.tree, set(reading.to_rdf())
    return shown, outputs, reading.faults, reading.notes, reading.categories, reading.trace


def with_remedies(reading):
    remedies = [decision.remedies() for decision in reading.decisions]
    views = [each._repr_html_() for each in (reading, *reading.decisions)]
    return as_data(reading), remedies, views


def test_a_later_tell_changes_nothing():
    parser = sed.Parser(knowledge(WORLD))
    parser.tell("A man with a hat arrived.")
    asked, unasked = parser.parse(SENTENCE), parser.parse(SENTENCE)
    before = with_remedies(asked)
    parser.tell("A man with a telescope arrived. A man with a telescope left. Ross is a dog.")
    assert last(parser.parse(SENTENCE)).rule != last(asked).rule
    assert with_remedies(asked) == with_remedies(unasked) == before


@pytest.mark.parametrize("duplicate", [lambda x: pickle.loads(pickle.dumps(x)), copy.deepcopy])
def test_results_survive_copying(duplicate):
    readings = list(sed.Parser(knowledge(WORLD)).read(TEXT))
    for reading in readings:
        again = duplicate(reading)
        assert (again, hash(again), as_data(again)) == (reading, hash(reading), as_data(reading))
    decision = last(readings[0])
    parts = decision, decision.evidence, decision.remedies(), readings[0].words[3]
    for part in (*parts, sed.compare(SENTENCE, "graded", "hirst")):
        assert duplicate(part) == part
    assert "tried from the top" in duplicate(decision)._repr_html_()


def test_a_reading_pickles_whatever_its_policy_and_without_its_world():
    nearest = sed.Rule("default", lambda state: sed.Ruling(state.open[-1:], "It is the nearest."))
    kb = knowledge(WORLD + "".join(f":unseen{number} a :Zebra ." for number in range(9)))
    reading = sed.Parser(kb, policy=sed.Policy("low", {"pp": [nearest]})).parse(SENTENCE)
    assert b"unseen" not in pickle.dumps(reading)


def test_results_are_frozen():
    reading = sed.parse("I ate pizza with a fork.")
    (decision,) = reading.decisions
    comparison = sed.compare(reading, reading)
    attributes = [(reading, "words"), (reading.words[0], "head"), (decision, "choice")]
    attributes += [(decision.choice, "flag"), (decision.evidence[0], "matches")]
    for result, name in [*attributes, (comparison, "readings")]:
        with pytest.raises((FrozenInstanceError, AttributeError)):
            setattr(result, name, None)
    for mapping in (decision.ratings[0].contributions, decision.senses, comparison.readings):
        for change in (mapping.clear, mapping.popitem, lambda each=mapping: each.update(a=1)):
            with pytest.raises(TypeError, match="can't be changed"):
                change()


def test_a_reading_keeps_no_world_alive_once_it_has_its_mentions():
    parser = sed.Parser(knowledge(WORLD))
    reading, world = parser.parse(SENTENCE), weakref.ref(world_of(parser.kb))
    del parser
    gc.collect()
    assert len(reading.mentions) == 3
    gc.collect()
    assert world() is None
    assert last(reading).remedies()[0].graph


def test_results_convert_as_dataclasses_do():
    reading = sed.Parser(knowledge(WORLD)).parse(SENTENCE)
    assert asdict(reading)["decisions"][0]["rule"] == "avoid-failure"
    assert "avoid-failure" in astuple(last(reading))
    assert asdict(sed.compare(one=reading, other=reading))["readings"]["one"]["text"] == SENTENCE


def test_readings_are_equal_whatever_their_policy_is_called():
    renamed = replace(sed.Parser().policy, name="other")
    assert sed.Parser(policy=renamed).parse(SENTENCE) == sed.parse(SENTENCE)


def test_a_decision_keeps_its_table_as_it_was_tried():
    rows = [sed.Rule("first", lambda state: sed.Ruling(state.open[:1], "It is the first."))]
    parser = sed.Parser(policy=sed.Policy("growing", {"pp": rows}))
    before = last(parser.parse(SENTENCE))
    rows.insert(0, sed.Rule("added", lambda state: sed.Ruling(state.open[-1:], "It is the last.")))
    assert "added" in last(parser.parse(SENTENCE))._repr_html_()
    assert "added" not in before._repr_html_()
