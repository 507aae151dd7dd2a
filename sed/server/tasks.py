"""What a server can be asked to do. Each task runs in a worker, and gives plain data."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sed import limits
from sed.errors import Error, LimitError
from sed.grounding.prepared import graph_of
from sed.grounding.status import RESOLVED
from sed.knowledge_base import KnowledgeBase, bounded_query, world_of
from sed.output import answers, facts, query_results
from sed.output.json import reading_dict
from sed.parser import Parser
from sed.stores.endpoint import Endpoint

Json = dict[str, Any]


@dataclass(frozen=True)
class Settings:
    """What each worker loads."""

    sources: tuple[Path | Endpoint, ...]
    encoding: str | None = None
    model: str = "small"

    def parser(self) -> Parser:
        """Return a parser that has done once all that is slow the first time."""
        parser = Parser(KnowledgeBase(*self.sources, encoding=self.encoding), model=self.model)
        with suppress(Error):
            parser.ask("How many things are there?")
        return parser


def ask(parser: Parser, question: str, after: list[str], threshold: float) -> Json:
    """Return the answer to a question that follows some others, as ``enquire ask`` has it."""
    talk, passed = parser.conversation(), []
    for each in after:
        try:
            talk.ask(each, threshold=threshold)
        except Error:
            passed.append(f'The earlier "{each}" was refused, and so was passed over.')
    answer = talk.ask(question, threshold=threshold)
    if len(answer._rows) > limits.SERVED_ROWS:
        most = f"{limits.SERVED_ROWS:,} rows"
        raise LimitError(f"the answer is over the limit of {most}; ask for fewer, or for a count")
    record: Json = json.loads("".join(answers.as_json(answer)))
    return record | {"question": question, "remarks": [*passed, *record["remarks"]]}


def parse(parser: Parser, text: str) -> Json:
    """Return the reading of each sentence, as ``enquire parse`` has it."""
    return {"readings": [*map(reading_dict, parser.read(text))]}


def commands(parser: Parser, text: str) -> Json:
    """Return the commands of all the sentences, each with whether it is safe to act on."""
    found = (each for reading in parse(parser, text)["readings"] for each in reading["commands"])
    return {
        "commands": [
            each | {"safe": each["status"] == RESOLVED and not each["ignored"]} for each in found
        ]
    }


def extract(parser: Parser, text: str, new_things: bool, threshold: float) -> Json:
    """Return the facts of a text, as ``enquire extract`` has them."""

    def refuse(error: LimitError) -> None:
        raise error

    found = parser.extract(text, new_things=new_things, threshold=threshold, refused=refuse)
    return {"facts": [json.loads(facts.as_json(each.reading, [each._data], {})) for each in found]}


def sparql(parser: Parser, query: str, accepted: list[str]) -> tuple[bytes, str] | None:
    """Return a query's result in the first of some media types that can hold it, with that."""
    return query_results.negotiated(bounded_query(parser.kb, query, limits.SERVED_ROWS), accepted)


def schema(parser: Parser) -> Json:
    """Return the classes, each with its size and its properties, and the prefixes for a query."""
    found = graph_of(world_of(parser.kb)).schema
    classes = found.classes_of(sum(found.sizes))
    return {
        "prefixes": dict(found.prefixes),
        "classes": [
            {
                "iri": each.iri,
                "label": each.label,
                "things": found.size_of(each.kinds),
                "properties": {
                    step.along.iri: step.along.label
                    for step in found.properties_of(each.kinds)
                    if step.forwards
                },
            }
            for each in classes
        ],
    }
