"""A notebook widget: edit the sentence and the world, and see the reading change."""

from __future__ import annotations

import os
from functools import lru_cache
from pathlib import Path
from types import ModuleType
from typing import Any

from sed.conversation import Conversation, close_readings
from sed.desk.policies import POLICIES, find_policy
from sed.desk.rules import Policy
from sed.errors import Error, GraphError
from sed.files.text_files import Source
from sed.knowledge_base import KnowledgeBase
from sed.output.html.markup import STYLE, escape, tag
from sed.parser import Parser
from sed.rdf.graphs import Turtle

_SENTENCE = "Ross saw the man with the telescope."
_WORLD = """\
:holds sed:flag "with" .
:stargazer a :Man ; :holds [ a :Telescope ] .
"""


def explore(
    sentence: str | Conversation = _SENTENCE,
    world: str | os.PathLike[str] | None = None,
    *,
    kb: KnowledgeBase | None = None,
    policy: str | Policy = "graded",
) -> Any:
    """Return a widget for Jupyter. It needs the ``explore`` extra.

    Args:
        sentence: The sentence to start with. Or a conversation, to ask questions in.
        world: The Turtle to edit, or a ``Path`` to it. The usual prefixes and ``:`` are bound.
        kb: Knowledge that the world is added to. It is left as it was.
        policy: The policy to start with.
    """
    try:
        import ipywidgets
    except ImportError:
        message = "explore needs ipywidgets; install this package with its [explore] extra"
        raise Error(message) from None
    if isinstance(sentence, Conversation):
        return _conversing(ipywidgets, sentence)
    if world is None:
        world = _WORLD if sentence == _SENTENCE and kb is None else ""
    turtle = world if isinstance(world, str) else Source(Path(world), error=GraphError).read()
    return _widget(ipywidgets, sentence, turtle, kb, find_policy(policy))


def _widget(
    ipywidgets: ModuleType, sentence: str, turtle: str, kb: KnowledgeBase | None, first: Policy
) -> Any:
    """Return the controls, above a view that is drawn again whenever one of them changes."""
    policies = POLICIES | {first.name: first}
    wide = {"width": "min(100%, 60em)"}
    text = ipywidgets.Text(sentence, description="Sentence", layout=wide)
    graph = ipywidgets.Textarea(
        turtle, description="World", placeholder="Turtle", rows=6, layout=wide
    )
    choice = ipywidgets.Dropdown(options=list(policies), value=first.name, description="Policy")
    result = ipywidgets.HTML()

    @lru_cache(maxsize=1)
    def knowledge(turtle: str) -> KnowledgeBase:
        edited = Turtle(turtle, "the world")
        return KnowledgeBase(kb, edited) if kb else KnowledgeBase(edited)

    def show(_: object = None) -> None:
        try:
            parser = Parser(knowledge(graph.value), policy=policies[choice.value])
            view = parser.parse(text.value)._repr_html_()
        except Error as error:
            view = _refusal(error)
        result.value = view

    for control in (text, graph, choice):
        control.observe(show, "value")
    show()
    return ipywidgets.VBox([text, graph, choice, result])


def _conversing(ipywidgets: ModuleType, talk: Conversation) -> Any:
    """Return a box for questions, above any close readings and the answer."""
    wide = {"width": "min(100%, 60em)"}
    text = ipywidgets.Text(description="Question", continuous_update=False, layout=wide)
    readings, result = ipywidgets.RadioButtons(options=[], layout=wide), ipywidgets.HTML()

    def ask(_: object) -> None:
        try:
            result.value = talk.ask(text.value)._repr_html_()
        except Error as error:
            result.value = _refusal(error)
        readings.index = None
        readings.options = [each.paraphrase for each in close_readings(talk)]

    def choose(_: object) -> None:
        if readings.index is not None:
            turtle = talk.choose(answer := talk.readings[readings.index])
            result.value = answer._repr_html_() + tag("pre", escape(turtle))

    text.observe(ask, "value")
    readings.observe(choose, "index")
    return ipywidgets.VBox([text, readings, result])


def _refusal(error: Error) -> str:
    return STYLE + tag("div", tag("mark", escape(str(error))), kind="sed")
