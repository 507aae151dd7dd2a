"""One decision of the desk, as users hold it."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any

from sed.desk.decision import DecisionData
from sed.desk.remedies import Remedy, Replay, remedies
from sed.errors import Error
from sed.frozen import maker
from sed.output import json, text
from sed.output.html.panels import decision_view
from sed.syntax.tree import Tree

_DATA = attrgetter(*[each.name for each in fields(DecisionData)])
_SMALL_WORLD = 3_000  # triples. In a larger one, remedies are too slow to work out unasked


@dataclass(frozen=True, slots=True, repr=False)
class Decision(DecisionData):
    """Where a phrase or a gap went, and why.

    Attributes:
        kind: What was asked: ``pp``, ``gap``, ``relative``, ``particle`` or ``adverb``.
        word: The index of the word that it is about.
        candidates: What the desk chose among.
        choice: The one that it chose.
        rule: The name of the row that decided. It is ``syntax`` if there was only one candidate.
        reason: What really decided, in a sentence or two.
        confidence: How likely the choice is to be right, from 0 to 1.
        ambiguous: Whether another candidate did just as well.
        evidence: Each look at the knowledge base, with its SPARQL.
        ratings: Each candidate's plausibility, if it came to that.

    Example:
        >>> import sed
        >>> parser = sed.Parser(sed.KnowledgeBase("kb/examples/stargazer.ttl"))
        >>> (decision,) = parser.parse("Ross saw the man with the telescope.").decisions
        >>> decision.choice.text, decision.rule, decision.reason
        ('man', 'reference', 'The graph has exactly one "man with telescope": stargazer.')
    """

    _tree: Tree = field(compare=False, kw_only=True)
    _replay: Replay | None = field(compare=False, kw_only=True)  # None once it has been pickled

    def explain(self, *, queries: bool = False) -> str:
        """Return the choice and its reason, then what was found for and against each candidate.

        Args:
            queries: Whether to show each test in Hirst's Frail notation and in SPARQL too.
        """
        return text.explanation(self, queries=queries)

    def remedies(self) -> tuple[Remedy, ...]:
        """Return, for each candidate that lost, the triples that would make it win.

        Each is tried on a copy of the knowledge base as it was when the sentence was parsed. So
        this costs about as much as loading that several times.

        Raises:
            sed.Error: If the decision has been pickled, which leaves its knowledge base behind.
        """
        if self._replay is None:
            raise Error(
                "this decision was pickled, and has left its knowledge base behind;"
                " parse its sentence again"
            )
        return tuple(remedies(self, self._replay))

    def to_dict(self) -> dict[str, Any]:
        """Return the decision as ``--format json`` writes it."""
        return json.decision_dict(self)

    def _repr_html_(self) -> str:
        return decision_view(self, self._tree, quick_remedies)


_decision = maker(Decision)


def as_result(data: DecisionData, tree: Tree, replay: Replay) -> Decision:
    """Return the desk's answer with its sentence's tree, and the means to parse that again."""
    return _decision(*_DATA(data), _tree=tree, _replay=replay)


def quick_remedies(decision: DecisionData) -> tuple[Remedy, ...] | None:
    """Return a decision's remedies, if it has its world and that is small."""
    if not isinstance(decision, Decision) or decision._replay is None:
        return None
    return decision.remedies() if decision._replay.desk.world.size <= _SMALL_WORLD else None
