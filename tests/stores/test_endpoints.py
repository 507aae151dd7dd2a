"""A SPARQL server, queried in place. Set SED_TEST_SERVER=virtuoso to run these on Virtuoso."""

import json
import pickle
import time

import pytest
import servers
from labelled import CASES, acted_on, local, rows
from random_worlds import by_value
from running import enquire
from samples import ROOT
from worlds import EX, PREFIXES, mention, names

import sed
from sed import limits
from sed.knowledge_base import world_of
from sed.stores import remote

FOLDER = ROOT / "tests/graphs"
JSON = {"Content-Type": "application/sparql-results+json"}
TOOLS = PREFIXES + "".join(
    f':t{at} a :Tool ; rdfs:label "Item {at}" ; :weight {at % 700} ; :owner :p{at // 10} .'
    f':p{at // 10} a :Person ; rdfs:label "Smith {at // 10}"@en .'
    for at in range(12_000)
)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with servers.running(tmp_path_factory.mktemp("server")) as running:
        yield running


@pytest.fixture(scope="module")
def served(server):
    parsers = {}

    def parser(name):
        if name not in parsers:
            endpoint = server.endpoint((FOLDER / f"{name}.ttl").read_text("utf-8"))
            parsers[name] = sed.Parser(sed.KnowledgeBase(endpoint))
        return parsers[name]

    return parser


@pytest.fixture(scope="module")
def tools(server):
    return server.endpoint(TOOLS)


@pytest.fixture
def large(tools, monkeypatch, tmp_path):
    monkeypatch.setattr(remote, "_SCANNED", 1_000)
    monkeypatch.setattr("sed.stores.disk_cache.cache_folder", lambda: tmp_path)
    return tools


def requests(kb):
    return world_of(kb).backing.store.client.requests


@pytest.mark.slow
@pytest.mark.parametrize(("graph", "text", "values"), rows("questions"))
def test_a_question_is_answered_as_from_the_file(served, graph, text, values):
    if values.startswith("!"):
        with pytest.raises(sed.Error, match=values[1:]):
            served(graph).ask(text)
    else:
        here = sed.Parser(sed.KnowledgeBase(FOLDER / f"{graph}.ttl")).ask(text)
        assert by_value(served(graph).ask(text).values) == by_value(here.values)


@pytest.mark.parametrize(("graph", "text", "word", "things"), rows("commands"))
def test_a_mention_names_what_it_does_in_the_file(served, graph, text, word, things):
    assert local(mention(served(graph).parse(text), word).referents) == things


def test_commands_and_facts(served):
    parser = served("warehouse")
    for case in CASES:
        assert {*map(str, acted_on(parser.parse(case["text"])))} == {*case["things"]}, case["text"]
    facts = parser.extract("Omar Said operates FL-02. Ines Duarte operates FL-02.")
    assert [(each.object, each.status) for each in facts] == [(EX.omar, "known"), (EX.ines, "new")]


def test_a_large_graph_is_searched_in_few_requests_and_never_downloaded(large):
    parser = sed.Parser(sed.KnowledgeBase(large))
    for question, answer in [
        ("Who owns Item 11711?", "Smith 1171"),
        ("what is the weight of item 9001", "601"),
        ("How many tools does Smith 777 own?", "10"),
        ("How many tools does the owner of Item 7777 own?", "10"),
        ("How many tools are there?", "12000"),
    ]:
        before = requests(parser.kb)
        assert str(parser.ask(question)).splitlines()[0] == answer
        assert requests(parser.kb) - before <= 10
    assert len(world_of(parser.kb).stated) < 3_000
    assert requests(sed.KnowledgeBase(large)) <= 2  # its schema has been kept


def test_a_mention_of_more_than_can_be_fetched_is_not_safe(large):
    (found,) = sed.Parser(sed.KnowledgeBase(large)).parse("Oil the tools.").mentions
    assert found.word in found.ignored


def test_a_long_result_is_whole_or_is_an_error(large):
    parser = sed.Parser(sed.KnowledgeBase(large))
    if servers.KIND == "virtuoso":
        with pytest.raises(sed.Error, match="truncated its result to 10,000 rows of 12,000"):
            parser.ask("List all the tools.")
    else:
        lines = str(parser.ask("List all the tools.")).splitlines()
        assert len(lines) == 12_000 and all(each.startswith("Item ") for each in lines)


def test_a_change_on_the_server_is_seen(server):
    world = PREFIXES + ":a a :Fan ; :locatedIn :{} . :hall a :Room . :attic a :Room ."
    parser = sed.Parser(sed.KnowledgeBase(endpoint := server.endpoint(world.format("hall"))))
    assert names(parser.parse("Stop the fan in the hall.").mentions[0].referents) == "a"
    server.clear(endpoint)
    server.add(
        endpoint,
        world.format("attic") + ':b a :Fan ; rdfs:label "Old Breezy" ; :locatedIn :attic .',
    )
    assert parser.parse("Check the fan in the hall.").mentions[0].status == "none"
    assert names(parser.ask("Where is old breezy?").values) == "attic"


def test_wording_in_a_file_serves_an_endpoint(tools, tmp_path):
    (tmp_path / "wording.ttl").write_text(PREFIXES + ':owner sed:phrase "Y swears by X" .')
    kb = pickle.loads(
        pickle.dumps(sed.KnowledgeBase(sed.KnowledgeBase(tools), tmp_path / "wording.ttl"))
    )
    assert str(sed.Parser(kb).ask("Who swears by Item 5000?")) == "Smith 500"


def test_a_query_goes_to_the_server_and_nothing_else_does(tools, tmp_path):
    kb = sed.KnowledgeBase(tools)
    assert [str(row[0]) for row in kb.query(f"SELECT ?l {{ <{EX.t9}> rdfs:label ?l }}")] == [
        "Item 9"
    ]
    assert (
        kb.query("ASK { ?s ?p ?o }")
        and len(kb.query(f"CONSTRUCT WHERE {{ <{EX.t9}> ?p ?o }}")) == 4
    )
    for refused in (
        lambda: kb.update("CLEAR ALL"),
        lambda: kb.save(tmp_path / "all.ttl"),
        lambda: sed.Parser(kb).tell("A saw arrived."),
    ):
        with pytest.raises(sed.Error, match="only queried"):
            refused()


def test_the_command_line(tools):
    options = ["--endpoint", tools.url, "--default-graph", tools.default_graph]
    assert enquire("ask", *options, "Who owns Item 42?").stdout == "Smith 4\n"


def test_an_empty_graph_is_an_error(server):
    with pytest.raises(sed.Error, match="no triples"):
        sed.KnowledgeBase(server.endpoint())


# Servers that misbehave


def counted(number):
    cell = {
        "type": "typed-literal",
        "datatype": "http://www.w3.org/2001/XMLSchema#integer",
        "value": str(number),
    }
    return json.dumps(
        {"head": {"vars": ["rows"]}, "results": {"bindings": [{"rows": cell}]}}
    ).encode()


def dripping():
    for _ in range(100):
        time.sleep(0.05)
        yield b" "


@pytest.mark.parametrize(
    ("status", "headers", "body", "cause"),
    [
        (401, {}, b"", r"asks for a sign-in \(401\)"),
        (500, {}, b"Out of memory", "500.*Out of memory"),
        (200, {"Content-Type": "text/html"}, b"<html>", "HTML"),
        (200, JSON, counted(1)[:30], "cut short"),
        (200, JSON | {"Content-Length": "9999"}, counted(1), "cut its reply short"),
        (200, JSON | {"X-SQL-State": "S1TAT"}, counted(1), "partial"),
        (200, JSON, dripping(), "timeout of 0.5 seconds"),
        (429, {"Retry-After": str(limits.RETRY_WAIT + 1)}, b"", "busy"),
    ],
)
def test_a_bad_reply_is_an_error_that_names_its_cause(status, headers, body, cause):
    with (
        servers.mock(lambda _: (status, headers, body)) as (url, _),
        pytest.raises(sed.Error, match=cause),
    ):
        sed.KnowledgeBase(sed.Endpoint(url, timeout=0.5))


def test_a_server_that_is_down():
    with servers.mock(None) as (url, _):
        pass
    with pytest.raises(sed.Error, match="can't be reached"):
        sed.KnowledgeBase(sed.Endpoint(url))


def test_a_busy_server_is_waited_for(monkeypatch):
    waits, replies = [], [(429, {"Retry-After": "7"}, b""), (200, JSON, counted(3))]
    monkeypatch.setattr("sed.stores.endpoint.sleep", waits.append)
    with servers.mock(lambda _: replies.pop(0)) as (url, _):
        assert not remote.RemoteStore(sed.Endpoint(url)).is_costly
    assert waits == [7]


def test_a_result_that_is_cut_without_a_word_is_an_error():
    row = {"x": {"type": "uri", "value": "urn:x:a"}}
    hundred = json.dumps({"head": {"vars": ["x"]}, "results": {"bindings": [row] * 100}}).encode()
    with servers.mock(
        lambda request: (200, JSON, counted(250) if b"COUNT" in request.body else hundred)
    ) as (url, _):
        store = remote.RemoteStore(sed.Endpoint(url))
        with pytest.raises(sed.Error, match="100 rows of 250"):
            store.rows("SELECT ?x WHERE { ?x ?p ?o }")


def test_a_redirect_is_not_followed_and_no_proxy_is_used(monkeypatch):
    with servers.mock(lambda _: (200, JSON, counted(1))) as (elsewhere, reached):
        monkeypatch.setenv("http_proxy", elsewhere)
        monkeypatch.setenv("no_proxy", "")
        with (
            servers.mock(lambda _: (307, {"Location": elsewhere}, b"")) as (url, _),
            pytest.raises(sed.Error, match="redirects"),
        ):
            sed.KnowledgeBase(sed.Endpoint(url, token="hunter2"))
    assert not reached


@pytest.mark.parametrize("given", ["token", "auth", "address"])
def test_credentials_are_sent_and_never_shown(given):
    def echo(request):
        return 400, {}, f"{request.headers['Authorization']} {request.path} hunter2".encode()

    with servers.mock(echo) as (url, sent):
        endpoint = {
            "token": sed.Endpoint(url, token="hunter2"),
            "auth": sed.Endpoint(url, auth=("ada", "hunter2")),
            "address": sed.Endpoint(url.replace("//", "//ada:hunter2@") + "?key=hunter2"),
        }[given]
        with pytest.raises(sed.Error) as raised:
            sed.KnowledgeBase(endpoint)
    secret = sent[0].headers["Authorization"].split()[1]
    assert not any(each in f"{raised.value} {endpoint}" for each in ("hunter2", secret))


def test_blank_nodes_are_asked_about_and_never_acted_on(server):
    lamps = """:kitchen a :Room . :hall a :Room .
        [] a :Lamp ; :locatedIn :kitchen ; :colour "red" .
        [] a :Lamp ; :locatedIn :hall ; :colour "blue" ."""
    parser = sed.Parser(sed.KnowledgeBase(server.endpoint(PREFIXES + lamps)))
    assert str(parser.ask("What is the colour of the lamp in the hall?")) == "blue"
    (command,) = parser.parse("Turn off all the lamps except the lamp in the hall.").commands
    assert (command.status, command.targets) == ("unknown", ())
