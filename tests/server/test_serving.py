"""The two servers, through clients that others wrote."""

import asyncio
import json
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import httpx
import mcp
import pytest
import rdflib
import SPARQLWrapper
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from running import enquire
from samples import ROOT

from sed import limits

STUDIO = str(ROOT / "kb/examples/studio.ttl")
FANS = "SELECT ?x { ?x a <http://example.org/Fan> }"
THINGS = "{ " + " ".join(f"GRAPH sed:stated {{ ?s{at} ?p{at} ?o{at} }}" for at in range(9)) + " }"
ENDLESS = f"SELECT (COUNT(*) AS ?n) {THINGS}"


@contextmanager
def serving(*options, **environment):
    command = [sys.executable, "-m", "sed", "serve", "--kb", STUDIO, "--port", "0", *options]
    env = os.environ | environment
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=env) as process:
        try:
            address = process.stderr.readline().split()[-1]
            with httpx.Client(base_url=address, timeout=60, trust_env=False) as client:
                yield client, process
        finally:
            process.terminate()


@pytest.fixture(scope="module")
def server():
    with serving("--timeout", "5") as (client, _):
        yield client


@pytest.mark.slow
def test_sparql_clients_read_the_knowledge_base(server):
    client = SPARQLWrapper.SPARQLWrapper(f"{server.base_url}/sparql", returnFormat="json")
    client.setQuery(FANS)
    assert len(client.queryAndConvert()["results"]["bindings"]) == 2
    assert len(SPARQLStore(f"{server.base_url}/sparql", method="POST").query(FANS)) == 2


@pytest.mark.parametrize("kind", ["text/turtle", "application/rdf+xml", "application/ld+json"])
def test_a_graph_comes_in_the_type_most_wanted(server, kind):
    query, accept = "CONSTRUCT WHERE { ?x a :Fan }", f"*/*;q=0.1, {kind}"
    reply = server.post("/sparql", data={"query": query}, headers={"Accept": accept})
    assert len(rdflib.Graph().parse(data=reply.text, format=kind)) == 2
    assert reply.headers["content-type"].startswith(kind)


def test_each_route_gives_the_json_of_the_command_line(server):
    question, text = "Who owns the kiln?", "Jonas Vik was born in Bergen."

    def printed(command, words):
        return json.loads(enquire(command, words, "--kb", STUDIO, "--format", "json").stdout)

    assert server.post("/ask", json={"question": question}).json() == printed("ask", question)
    assert server.post("/parse", json={"text": text}).json()["readings"] == [printed("parse", text)]
    assert server.post("/extract", json={"text": text}).json()["facts"] == [
        printed("extract", text)
    ]
    assert "/text2sparql" in server.get("/openapi.json").json()["paths"]


def test_a_client_carries_its_conversation(server):
    body = {"question": "Where was she born?", "after": ["Who owns the kiln?", "Who yodels?"]}
    answer = server.post("/ask", json=body).json()
    assert answer["rows"][0][0]["label"] == "Kyoto" and "yodels" in answer["remarks"][0]


@pytest.mark.parametrize(
    ("path", "sent", "status", "says"),
    [
        ("/ask", {"json": {"question": "Which zebras yodel?"}}, 422, "zebra"),
        ("/ask", {"json": {"question": "fan " * 200}}, 422, "limit"),
        ("/ask", {"json": {"text": "Who?"}}, 400, "question"),
        ("/ask", {"content": "{", "headers": {"Content-Type": "application/json"}}, 400, "JSON"),
        ("/ask", {"data": {"question": "Who?"}}, 400, "Content-Type"),
        ("/parse", {"content": b" " * (limits.SERVED_BODY + 1)}, 413, "limit"),
        ("/sparql", {"data": {"query": "SELECT {"}}, 400, "line 1"),
        ("/sparql", {"data": {"query": "ASK FROM <urn:x> {}"}}, 400, "FROM"),
        ("/sparql", {"data": {"query": "ASK { SERVICE <urn:x> {} }"}}, 400, "SERVICE"),
        ("/sparql", {"data": {"query": f"SELECT ?s0 {THINGS}"}}, 400, "LIMIT"),
        ("/sparql", {"data": {"update": "CLEAR ALL"}}, 403, "updates"),
        ("/sparql", {"data": {"query": FANS}, "headers": {"Accept": "image/png"}}, 406, "Accept"),
        ("/sparql", {"data": {"query": FANS}, "headers": {"Host": "other.example"}}, 421, "Host"),
    ],
)
def test_a_bad_request_is_told_its_cause(server, path, sent, status, says):
    reply = server.post(path, **sent)
    assert reply.status_code == status and says in reply.json()["refused"]
    assert "access-control-allow-origin" not in reply.headers


@pytest.mark.slow
def test_a_query_that_overruns_is_stopped_and_costs_no_other(server):
    with ThreadPoolExecutor() as threads:
        slow = threads.submit(server.post, "/sparql", data={"query": ENDLESS})
        assert server.post("/ask", json={"question": "Who owns the kiln?"}).is_success
        assert slow.result().status_code == 504
    assert all(server.post("/sparql", data={"query": FANS}).is_success for _ in range(3))


@pytest.mark.slow
def test_it_needs_its_token_sheds_load_and_finishes_what_it_began():
    with (
        serving("--workers", "1", "--timeout", "3", SED_SERVE_TOKEN="sesame") as (client, process),
        ThreadPoolExecutor(crowd := limits.SERVED_AT_ONCE + 5) as threads,
    ):
        assert client.get("/sparql").status_code == 401 and client.get("/health").is_success
        client.headers["Authorization"] = "Bearer sesame"
        slow = threads.submit(client.post, "/sparql", data={"query": ENDLESS})
        time.sleep(0.5)
        rest = [
            threads.submit(client.post, "/sparql", data={"query": FANS}) for _ in range(crowd - 1)
        ]
        assert slow.result().status_code == 504
        process.terminate()
        assert {each.result().status_code for each in rest} == {200, 503}


def test_an_open_address_needs_a_token(monkeypatch):
    monkeypatch.delenv("SED_SERVE_TOKEN", raising=False)
    assert "SED_SERVE_TOKEN" in enquire("serve", "--kb", STUDIO, "--host", "0.0.0.0").stderr


@pytest.mark.slow
def test_an_agent_uses_each_tool():
    calls = [
        ("ask", {"question": "Where was she born?", "after": ["Who owns the kiln?"]}),
        ("resolve_command", {"text": "Turn off the fan in the shop."}),
        ("extract_facts", {"text": "Jonas Vik was born in Bergen."}),
        ("describe_schema", {}),
        ("run_query", {"sparql": f"SELECT * {THINGS} LIMIT 500"}),
        ("ask", {"question": "Which zebras yodel?"}),
    ]

    async def call():
        arguments = ["-m", "sed", "mcp", "--kb", STUDIO, "--workers", "1"]
        server = mcp.StdioServerParameters(
            command=sys.executable, args=arguments, env={**os.environ}
        )
        async with mcp.Client(server) as client:
            return [await client.call_tool(*each) for each in calls]

    *results, refusal = asyncio.run(call())
    answer, command, facts, schema, rows = (json.loads(each.content[0].text) for each in results)
    assert answer["rows"][0][0]["label"] == "Kyoto" and answer["query"] and answer["confidence"]
    assert command["commands"][0]["safe"] and facts["facts"][0]["status"] == "new"
    assert {"fan": 2}.items() <= {
        each["label"]: each["things"] for each in schema["classes"]
    }.items()
    assert len(rows["rows"]) + rows["left_out"] == 500 > len(rows["rows"])
    assert refusal.is_error and "describe_schema" in refusal.content[0].text
