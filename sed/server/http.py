"""The HTTP routes: SPARQL 1.1, questions, parses, facts and TEXT2SPARQL."""

import re
from http import HTTPStatus
from importlib.metadata import version
from typing import Annotated
from urllib.parse import parse_qsl

from fastapi import FastAPI, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field
from starlette.exceptions import HTTPException

from sed import limits
from sed.conversation import THRESHOLD
from sed.server import tasks
from sed.server.access import Guard, as_response, refused
from sed.server.pool import Pool, RefusedError

Threshold = Annotated[float, Field(ge=0, le=1, description="The least confidence that will do.")]


class Question(BaseModel, extra="forbid"):
    """A question, and the earlier ones of its conversation, the oldest first."""

    question: str
    after: list[str] = Field([], max_length=limits.SERVED_TURNS)
    threshold: Threshold = THRESHOLD


class Text(BaseModel, extra="forbid"):
    """Some sentences."""

    text: str


class Prose(Text):
    """Some sentences that state facts."""

    new_things: bool = False
    threshold: Threshold = THRESHOLD


def application(pool: Pool, token: str = "") -> Guard:
    """Return the ASGI application. A plain function runs in a thread, which waits for a worker."""
    app = FastAPI(
        title="Semantic Enquiry Desk",
        version=version("semantic-enquiry-desk"),
        docs_url=None,
        redoc_url=None,
    )

    @app.get("/health")
    async def health() -> Response:
        """Say that the server is up."""
        return as_response({"status": "ok"})

    @app.post("/ask")
    def ask(body: Question) -> Response:
        """Answer an English question. A refusal has status 422, and says how to ask again."""
        return as_response(pool.run(tasks.ask, body.question, body.after, body.threshold))

    @app.post("/parse")
    def parse(body: Text) -> Response:
        """Give each sentence's words, decisions, mentions and commands."""
        return as_response(pool.run(tasks.parse, body.text))

    @app.post("/extract")
    def extract(body: Prose) -> Response:
        """Give the facts that a text asserts. None is added to the graph."""
        return as_response(pool.run(tasks.extract, body.text, body.new_things, body.threshold))

    @app.get("/text2sparql")
    def text2sparql(dataset: str, question: str) -> Response:
        """Give the query for a question. There is one dataset, whatever it is called."""
        query = pool.run(tasks.ask, question, [], THRESHOLD)["query"]
        return as_response({"dataset": dataset, "question": question, "query": query})

    @app.get("/sparql", operation_id="sparql_get")
    @app.post("/sparql", operation_id="sparql_post")
    async def sparql(request: Request) -> Response:
        """Run a query by the SPARQL 1.1 protocol. Updates are refused."""
        accepted = _accepted(request.headers.get("accept") or "*/*")
        found = await run_in_threadpool(pool.run, tasks.sparql, await _query(request), accepted)
        if found is None:
            return refused("no type in Accept can hold the result", HTTPStatus.NOT_ACCEPTABLE)
        return Response(found[0], media_type=found[1], headers={"Vary": "Accept"})

    @app.exception_handler(RefusedError)
    async def on_refusal(_: Request, error: RefusedError) -> Response:
        return refused(error.message, error.status, alternatives=error.alternatives)

    @app.exception_handler(HTTPException)
    async def on_bad_request(_: Request, error: HTTPException) -> Response:
        return refused(error.detail, HTTPStatus(error.status_code))

    @app.exception_handler(RequestValidationError)
    async def on_bad_json(request: Request, error: RequestValidationError) -> Response:
        if request.method == "POST" and "json" not in request.headers.get("content-type", ""):
            return refused("send JSON, with Content-Type: application/json", HTTPStatus.BAD_REQUEST)
        causes = (f"{'.'.join(map(str, each['loc']))}: {each['msg']}" for each in error.errors())
        return refused("; ".join(causes), HTTPStatus.BAD_REQUEST)

    return Guard(app, token)


async def _query(request: Request) -> str:
    """Return the query of a request, in any of the protocol's three forms."""
    pairs, kind = request.query_params.multi_items(), request.headers.get("content-type", "")
    try:
        body = (await request.body()).decode()
    except UnicodeDecodeError:
        raise HTTPException(HTTPStatus.BAD_REQUEST, "the body is not UTF-8") from None
    if kind.startswith("application/x-www-form-urlencoded"):
        pairs += parse_qsl(body)
    elif kind.startswith("application/sparql-"):
        pairs.append(("query" if "sparql-query" in kind else "update", body))
    names = [name for name, _ in pairs]
    if "update" in names:
        raise HTTPException(HTTPStatus.FORBIDDEN, "queries only read: SPARQL updates are refused")
    if "default-graph-uri" in names or "named-graph-uri" in names:
        raise HTTPException(HTTPStatus.BAD_REQUEST, "the dataset is fixed; use GRAPH for a part")
    if names.count("query") != 1:
        raise HTTPException(HTTPStatus.BAD_REQUEST, 'give one "query"')
    return dict(pairs)["query"]


def _accepted(header: str) -> list[str]:
    """Return the media ranges of an Accept header, the most wanted first."""
    weights = {
        each.partition(";")[0].strip().lower(): float(weight[1]) if weight else 1.0
        for each in header.split(",")
        for weight in [re.search(r";\s*q=([01](\.\d*)?)", each)]
    }
    return sorted(filter(weights.__getitem__, weights), key=lambda each: -weights[each])
