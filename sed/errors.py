"""What can go wrong. Every message names the cause and, where there is one, the remedy."""

from typing import Any


class Error(Exception):
    """The base of every error that this package raises for bad input."""


class TextError(Error):
    """The text is empty or can't be read."""


class LimitError(TextError):
    """One sentence is too long or too deeply nested.

    ``offset`` and ``line`` say where in its text it starts.
    """

    def __init__(self, message: str, offset: int = 0, line: int = 1) -> None:
        super().__init__(message)
        self.offset, self.line = offset, line


class GraphError(Error):
    """A graph is missing or can't be read."""


class EndpointError(GraphError):
    """A SPARQL server gave no whole answer."""


class QueryError(Error):
    """A SPARQL query is malformed, or asks for something other than reading the knowledge base."""


class PolicyError(Error):
    """A policy is unknown, or its table reaches no decision."""


class QuestionError(Error):
    """A question can't be put to the graph.

    If that is for doubt alone, ``alternatives`` has the answers to its best readings.
    """

    def __init__(self, message: str, alternatives: tuple[Any, ...] = ()) -> None:
        super().__init__(message)
        self.alternatives = alternatives


class ModelError(Error):
    """A model is unknown, or lacks something that it needs."""
