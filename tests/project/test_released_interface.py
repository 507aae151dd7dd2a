"""All that docs/interface.md promised at 24a64e3. A later release may add to this, and no more."""

import inspect
import json
from dataclasses import replace
from importlib import import_module
from importlib.metadata import entry_points

import pytest
import rdflib
from rdflib.compare import isomorphic
from running import enquire
from samples import ROOT
from worlds import EX

import sed

STARGAZER = ROOT / "kb/examples/stargazer.ttl"
SENTENCE = "Ross saw the man with the telescope."

NAMES = """Candidate Comparison Decision Error Evidence Fault KnowledgeBase Parser Policy Reading
Remedy Rule Ruling Word compare explore parse"""

SIGNATURES = [
    (sed.parse, lambda sentence: 0),
    (sed.compare, lambda *unnamed, **named: 0),
    (sed.explore, lambda sentence=SENTENCE, world=None, *, kb=None, policy="graded": 0),
    (sed.KnowledgeBase, lambda *sources, encoding=None: 0),
    (sed.KnowledgeBase.query, lambda self, sparql: 0),
    (sed.KnowledgeBase.record, lambda self, *readings: 0),
    (sed.KnowledgeBase.export, lambda self, path, *parts: 0),
    (sed.KnowledgeBase.save, lambda self, path: 0),
    (sed.Parser, lambda kb=None, *, policy="graded": 0),
    (sed.Parser.parse, lambda self, sentence: 0),
    (sed.Parser.read, lambda self, text, *, lines=False, refused=None: 0),
    (sed.Parser.tell, lambda self, statement: 0),
    (
        sed.Parser.map,
        lambda self, function, text, *, lines=False, refused=None, jobs=1, scheduler=None: 0,
    ),
    (sed.Decision.explain, lambda self, *, queries=False: 0),
    (sed.Policy, lambda name, tables: 0),
    (sed.Rule, lambda name, test: 0),
    (sed.Ruling, lambda keep, reason: 0),
]

OPTIONS = {
    "parse": """--file --lines --kb --policy --format --explain --queries --discourse --strict
        --encoding --jobs --scheduler""",
    "categories": "--kb",
    "query": "--kb --text --policy --format --encoding",
    "export": "--kb --text --policy --format -o --output --encoding",
    "refine": "--kb -o --output --decisions --encoding",
    "check": "--encoding",
    "learn": "-o --output --encoding --jobs --scheduler",
    "evaluate": "--train --kb --policy --errors",
}
FORMATS = {
    "parse": "text conllu json turtle html tree trace",
    "query": "table csv json",
    "export": "turtle ntriples trig nquads rdfxml jsonld",
}


@pytest.fixture(scope="module")
def reading():
    return sed.Parser(sed.KnowledgeBase(STARGAZER)).parse(SENTENCE)


def output(form, text=SENTENCE):
    return enquire("parse", "--kb", STARGAZER, "--format", form, text).stdout


def test_names():
    assert set(NAMES.split()) <= set(sed.__all__) <= set(dir(sed))


@pytest.mark.parametrize(("function", "released"), SIGNATURES, ids=lambda f: f.__qualname__)
def test_arguments(function, released):
    now = inspect.signature(function).parameters
    for place, old in enumerate(inspect.signature(released).parameters.values()):
        assert (now[old.name].kind, now[old.name].default) == (old.kind, old.default)
        assert old.kind is old.KEYWORD_ONLY or list(now).index(old.name) == place
    added = now.keys() - inspect.signature(released).parameters.keys()
    assert all(now[name].default is not inspect.Parameter.empty for name in added)


def test_a_reading_and_its_words(reading):
    assert isinstance(reading, sed.Reading) and isinstance(reading.words[0], sed.Word)
    assert (reading.text, reading.faults, reading.notes) == (SENTENCE, (), ())
    man = reading.words[3]
    assert (man.index, man.form, man.lemma, man.upos, man.xpos) == (3, "man", "man", "NOUN", "NN")
    assert (man.feats, man.head, man.deprel, man.deps) == ("Number=Sing", 1, "obj", ((1, "obj"),))
    assert (man.senses, man.start, man.end) == ((EX.Man,), 13, 16)
    assert (reading.words[1].head, reading.words[1].deps) == (None, ((None, "root"),))


def test_a_decision_and_its_evidence(reading):
    (decision,) = reading.decisions
    assert isinstance(decision, sed.Decision)
    assert (decision.kind, decision.word, decision.rule) == ("pp", 6, "reference")
    assert (decision.confidence, decision.ambiguous, decision.ratings) == (1, False, ())
    assert decision.reason in decision.explain() and "SELECT" in decision.explain(queries=True)
    saw, man = decision.candidates
    assert isinstance(man, sed.Candidate) and decision.choice == man
    assert (man.word, man.text, man.flag, man.relation) == (3, "man", "with", "obj")
    evidence = decision.evidence[0]
    assert isinstance(evidence, sed.Evidence)
    assert (evidence.test, evidence.candidate, evidence.matches) == ("reference", man, 1)
    assert evidence.frail == "(the ?x (man ?x (holds=(the ?y (telescope ?y)))))"
    assert [row[0] for row in sed.KnowledgeBase(STARGAZER).query(evidence.query)] == [EX.stargazer]
    (remedy,) = decision.remedies()
    assert isinstance(remedy, sed.Remedy) and remedy.candidate == saw and remedy.reason
    assert len(remedy.graph) == len(rdflib.Graph().parse(data=remedy.turtle)) > 0


def test_a_rating():
    (decision,) = sed.parse("I ate pizza with a fork.").decisions
    names = {"position", "head", "object", "pairing", "frame", "exemplars", "context"}
    assert [rating.candidate for rating in decision.ratings] == list(decision.candidates)
    for rating in decision.ratings:
        assert names <= json.loads(json.dumps(rating.contributions)).keys()
        assert rating.total == pytest.approx(sum(rating.contributions.values()))


def test_faults_and_notes():
    (fault,) = sed.parse("Replace these valve.").faults
    assert isinstance(fault, sed.Fault)
    assert (fault.kind, fault.words) == ("agreement", (1, 2)) and "plural" in fault.message
    (note,) = sed.parse("The trash can hit the wall.").notes
    assert (note.kind, note.words) == ("potential-garden-path", (1, 2)) and note.message


def test_categories_and_trace(reading):
    _, oil, can, *_ = sed.parse("The oil can was empty.").categories
    assert (can.form, can.entry, can.category) == ("can", ("noun", "modal"), "noun")
    (removal,) = can.removals
    assert (removal.categories, removal.rule) == (("modal",), "verb-group agreement")
    assert removal.reason and oil.removals[-1].rule == "preference"
    step = reading.trace[0]
    assert (step.stack, step.buffer) == ((("Ross",),), ("saw", "the man", "with the telescope"))
    assert (step.move, step.arcs) == ("adopt", ((0, 1, "nsubj"),))


def test_a_comparison(reading):
    lookout = sed.Parser(sed.KnowledgeBase(STARGAZER.with_name("lookout.ttl"))).parse(SENTENCE)
    comparison = sed.compare(one=reading, other=lookout)
    assert isinstance(comparison, sed.Comparison)
    assert comparison.readings == {"one": reading, "other": lookout}
    assert comparison.differences == (6,)


def test_a_parser():
    kb = sed.KnowledgeBase(STARGAZER, rdflib.Graph(), sed.KnowledgeBase())
    parser = sed.Parser(kb, policy="hirst-7.1")
    assert parser.kb is kb and parser.policy.name == "hirst-7.1"
    assert len(list(parser.read("It rained. We left.\nWe ran", lines=True))) == 2
    assert list(parser.map(lambda reading: reading.text, "It rained.")) == ["It rained."]
    parser.tell("A dog barked.")
    parser.tell(parser.parse("A dog slept."))
    assert len(kb.query("SELECT * { ?x a sense:dog.n.01 }")) == 2


def test_a_policy_of_ones_own():
    seen = []

    def passes(hearing):
        seen.append((hearing.enquiry.text, [candidate.text for candidate in hearing.open]))

    def nearest(hearing):
        """Take the nearest head."""
        return sed.Ruling(hearing.open[-1:], "It is the nearest.")

    low = sed.Policy("low", {"pp": [sed.Rule("syntax", passes), sed.Rule("mine", nearest)]})
    reading = sed.Parser(policy=low).parse("I ate pizza with the fork that she bought.")
    pp, *others = sorted(reading.decisions, key=lambda decision: decision.kind != "pp")
    assert seen == [("with the fork", ["ate", "pizza"])]
    assert (pp.choice.text, pp.rule, pp.reason) == ("pizza", "mine", "It is the nearest.")
    assert {decision.kind for decision in others} == {"relative", "gap"}
    assert "Take the nearest head." in str(low)
    assert replace(low, name="other").tables["pp"][1].test is nearest


def test_entry_points():
    (command,) = entry_points(group="console_scripts", name="enquire")
    (factory,) = entry_points(group="spacy_factories", name="enquiry_desk")
    assert set(OPTIONS) <= set(command.load().commands)
    assert {"nlp", "name", "kb"} <= set(inspect.signature(factory.load()).parameters)


@pytest.mark.parametrize("command", OPTIONS)
def test_options(command):
    (script,) = entry_points(group="console_scripts", name="enquire")
    options = {name: each for each in script.load().commands[command].params for name in each.opts}
    assert set(OPTIONS[command].split()) <= options.keys()
    if command in FORMATS:
        assert set(FORMATS[command].split()) <= set(options["--format"].type.choices)
    assert enquire(command, "--help").exit_code == 0


def test_conllu(reading):
    rows = """
    1 Ross Ross PROPN NNP Number=Sing 2 nsubj 2:nsubj _
    2 saw see VERB VBD Mood=Ind|Tense=Past|VerbForm=Fin 0 root 0:root _
    3 the the DET DT Definite=Def|PronType=Art 4 det 4:det _
    4 man man NOUN NN Number=Sing 2 obj 2:obj _
    5 with with ADP IN _ 7 case 7:case _
    6 the the DET DT Definite=Def|PronType=Art 7 det 7:det _
    7 telescope telescope NOUN NN Number=Sing 4 nmod 4:nmod:with SpaceAfter=No
    8 . . PUNCT . _ 2 punct 2:punct _"""
    table = "\n".join("\t".join(row.split()) for row in rows.splitlines())
    assert (
        output("conllu") == reading.to_conllu() == f"# sent_id = 1\n# text = {SENTENCE}{table}\n\n"
    )


def test_json(reading):
    (line,) = output("json").splitlines()
    found = json.loads(line)
    assert found == reading.to_dict()
    assert (found["text"], found["faults"], found["notes"]) == (SENTENCE, [], [])
    man = {"index": 3, "form": "man", "lemma": "man", "upos": "NOUN", "xpos": "NN", "start": 13}
    man |= {"end": 16, "feats": "Number=Sing", "head": 1, "deprel": "obj", "deps": [[1, "obj"]]}
    assert found["words"][3].items() >= (man | {"senses": [str(EX.Man)]}).items()
    (decision,) = found["decisions"]
    assert decision == reading.decisions[0].to_dict()
    pp = {"kind": "pp", "text": "with the telescope", "word": 6, "rule": "reference", "choice": 1}
    pp |= {"confidence": 1, "ambiguous": False, "reason": reading.decisions[0].reason}
    assert decision.items() >= pp.items()
    candidate = {"word": 3, "text": "man", "flag": "with", "relation": "obj", "rating": {}}
    assert decision["candidates"][1].items() >= candidate.items()
    query = reading.decisions[0].evidence[0].query
    evidence = {"test": "reference", "candidate": 1, "matches": 1, "query": query}
    assert decision["evidence"][0].items() >= evidence.items()
    (fault,) = json.loads(output("json", "Replace these valve."))["faults"]
    assert (fault["kind"], fault["words"]) == ("agreement", [1, 2]) and fault["message"]


def test_turtle(reading):
    frames = rdflib.Graph().parse(data=output("turtle"), format="turtle")
    assert isomorphic(frames, reading.to_rdf())
    assert frames.query(f"""ASK {{
        [] a sed:Sentence ; sed:text "{SENTENCE}" ; sed:word ?man .
        [] a [] ; sed:agent [] ; sed:patient <{EX.stargazer}> .
        <{EX.stargazer}> sed:mention ?man .
        ?man sed:form "man" ; sed:position 3 ; sed:sense <{EX.Man}> }}""").askAnswer


def test_tree(reading):
    man = "(NP (DT the) (NN man) (PP (IN with) (NP (DT the) (NN telescope))))"
    assert reading.tree == f"(ROOT (S (NP (NNP Ross)) (VP (VBD saw) {man}) (. .)))"
    assert output("tree") == reading.tree + "\n"


def test_the_formats_for_people():
    assert output("text").startswith("Ross saw [the man [with the telescope]].\n")
    assert "[Ross] | [saw] [the man] [with the telescope] | adopt nsubj" in output("trace")
    page = output("html", f"{SENTENCE} It said <b>pizza</b>.")
    assert (page.count("<!DOCTYPE"), page.count("<svg"), page.count("<b>pizza")) == (1, 2, 0)


def test_recorded_readings(reading):
    kb = sed.KnowledgeBase(STARGAZER)
    kb.record(reading, sed.parse("I ate pizza with a fork."))
    assert kb.query(f"""ASK {{ GRAPH sed:readings {{
        [] a sed:Reading ; sed:text "{SENTENCE}" ; sed:word ?man ; sed:decision ?decision .
        ?man sed:position 3 ; sed:form "man" ; sed:lemma "man" ; sed:upos "NOUN" ; sed:xpos "NN" ;
            sed:relation "obj" ; sed:governor/sed:form "saw" ; sed:sense :Man .
        ?decision a sed:Decision ; sed:kind "pp" ; sed:text "with the telescope" ; sed:at [] ;
            sed:rule "reference" ; sed:reason [] ; sed:confidence [] ;
            sed:choice ?choice ; sed:candidate ?choice .
        ?choice sed:text "man" ; sed:at ?man ; sed:lexeme word:man.n ; sed:marker "with" ;
            sed:evidence [ sed:test "reference" ; sed:matches 1 ; sed:query [] ; sed:text [] ] .
        [] sed:rating [] ; sed:contribution [ rdfs:label "context" ; rdf:value [] ]
    }} }}""").askAnswer


@pytest.mark.parametrize(
    "path",
    """desk.decision.Decision desk.decision.Evidence desk.enquiry.Candidate desk.policy.Policy
    desk.remedies.Remedy desk.rules.Ruling display.comparison.compare display.explorer.explore
    errors.Error faults.Fault knowledge.base.KnowledgeBase notebook.comparison.compare
    notebook.explorer.explore parser.Parser reading.Reading results.answer.Answer
    results.comparison.Comparison results.decision.Decision results.fact.Fact
    results.reading.Reading semantics.mentions.Mention semantics.words.Word syntax.faults.Fault
    word.Word""".split(),  # noqa: SIM905
)
def test_a_public_name_is_still_in_the_module_that_it_was_released_in(path):
    module, _, name = path.rpartition(".")
    assert getattr(import_module(f"sed.{module}"), name) is getattr(sed, name)
