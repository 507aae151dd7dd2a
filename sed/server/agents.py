"""The tools that a language-model agent calls, by the Model Context Protocol."""

import json
from collections.abc import Callable
from functools import partial
from typing import Any

from anyio.to_thread import run_sync
from mcp.server import MCPServer
from mcp.server.mcpserver.exceptions import ToolError
from mcp.types import ToolAnnotations

from sed import limits
from sed.conversation import THRESHOLD
from sed.server import tasks
from sed.server.pool import Pool, RefusedError
from sed.server.tasks import Json

_ADVICE = "Ask again in the words that describe_schema gives, or write SPARQL for run_query."
_RESULTS = ["application/sparql-results+json", "application/n-triples"]


def agent_server(pool: Pool) -> MCPServer:
    """Return a server whose tools only read."""
    server = MCPServer("Semantic Enquiry Desk")
    hints = ToolAnnotations(read_only_hint=True, open_world_hint=False)
    tool = server.tool(annotations=hints, structured_output=False)

    async def run(task: Callable[..., Any], *arguments: object, advice: str = "") -> Any:
        try:
            return await run_sync(partial(pool.run, task, *arguments))
        except RefusedError as error:
            raise ToolError(f"{error.message}\n{advice}".strip()) from None

    @tool
    async def ask(question: str, after: list[str] | None = None) -> str:
        """Answer an English question from the graph, with the rows, the SPARQL and a confidence.

        Check the paraphrase against what you meant. For a follow-up, give the earlier questions as
        `after`, the oldest first.
        """
        earlier = (after or [])[-limits.SERVED_TURNS :]
        answer = await run(tasks.ask, question, earlier, THRESHOLD, advice=_ADVICE)
        del answer["values"]
        return _capped(answer, "rows")

    @tool
    async def resolve_command(text: str) -> str:
        """Say what an English command would do, and to which things. Act only if it is `safe`."""
        return _capped(await run(tasks.commands, text), "commands")

    @tool
    async def extract_facts(text: str, new_things: bool = False) -> str:
        """List the triples that a text asserts, in the graph's terms. None is added to it."""
        return _capped(await run(tasks.extract, text, new_things, THRESHOLD), "facts")

    @tool
    async def describe_schema() -> str:
        """List the graph's classes, with their sizes and their properties."""
        return _capped(await run(tasks.schema), "classes")

    @tool
    async def run_query(sparql: str) -> str:
        """Run a read-only SPARQL 1.1 query. The prefixes of describe_schema are bound."""
        content, kind = await run(tasks.sparql, sparql, _RESULTS)
        if kind != _RESULTS[0]:
            return _capped({"triples": content.decode().splitlines()}, "triples")
        result = json.loads(content)
        if "boolean" in result:
            return json.dumps({"boolean": result["boolean"]})
        table = {"columns": result["head"]["vars"], "rows": result["results"]["bindings"]}
        return _capped(table, "rows")

    return server


def _capped(result: Json, key: str) -> str:
    """Return JSON with as much of one list as fits, and how many of its items were left out."""
    items, room = result[key], limits.AGENT_CHARACTERS - len(json.dumps(result | {key: []}))
    kept = []
    for each in items:
        if (room := room - len(json.dumps(each)) - 2) < 0:
            break
        kept.append(each)
    return json.dumps(result | {key: kept, "left_out": len(items) - len(kept)})
