"""How a tree came about: its groups, and each move of the stack and the buffer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from sed.desk.decision import DecisionData
from sed.desk.enquiry import Candidate
from sed.model.labels import FILLER, STRANDED
from sed.syntax.cells import Cell
from sed.syntax.faults import Fault
from sed.syntax.gaps import Gap
from sed.syntax.garden_paths import Repair
from sed.syntax.groups import Arc, Group
from sed.syntax.machine import Action, Machine, Move
from sed.syntax.tree import Tree


@dataclass(frozen=True)
class TraceStep:
    """The stack and the buffer before a move.

    A group is shown by its words, and a tree by its right frontier.
    """

    stack: tuple[tuple[str, ...], ...]
    buffer: tuple[str, ...]
    move: str  # shift, adopt, attach, hold or fill
    # What it adds. Until a gap is found, its clause is just "acl" and an object "object".
    arcs: tuple[Arc, ...]

    def __str__(self) -> str:
        stack = " ".join(f"[{' > '.join(tree)}]" for tree in self.stack)
        buffer = " ".join(f"[{cell}]" for cell in self.buffer)
        relations = ", ".join(arc.relation for arc in self.arcs)
        return f"{stack} | {buffer} | {self.move} {relations}".strip()


@dataclass(frozen=True, slots=True, eq=False)
class Derivation:
    """A finished tree, and what was decided on the way to it."""

    tree: Tree
    decisions: tuple[DecisionData, ...]  # in the order of the sentence
    gaps: tuple[tuple[Gap, Candidate], ...]  # each with the place that was found for it
    faults: tuple[Fault, ...]  # those met on the way, which the tree does not show
    groups: tuple[Group, ...]
    cells: tuple[Cell, ...]
    moves: tuple[Move, ...]
    repair: Repair | None = None  # what was changed, if this is a second reading

    def steps(self) -> Iterator[TraceStep]:
        """Yield the trace, by making the moves again."""
        tree, machine = self.tree, Machine(self.cells)
        forms = [word.token.form for word in tree.words]
        texts = [" ".join(forms[group.first : group.last + 1]) for group in self.groups]

        def step(move: str, arcs: Iterable[Arc]) -> TraceStep:
            stack = tuple(tuple(texts[cell] for cell in frontier) for frontier in machine.stack)
            buffer = tuple(texts[cell] for cell in machine.buffer)
            return TraceStep(stack, buffer, move, tuple(arcs))

        held = []
        for move in self.moves:
            if move.action is Action.SHIFT:
                yield step(move.action.value, [])
            else:
                dependent, head = (self.groups[cell].head for cell in machine.arc(move))
                if move.relation in (FILLER, STRANDED):
                    held.append(dependent)
                    yield step("hold", [])
                else:
                    arc = Arc(dependent, head, self._as_then_known(dependent, move.relation))
                    yield step(move.action.value, [arc])
            machine.apply(move)
        if held:
            yield step("fill", (Arc(at, tree.heads[at], tree.relations[at]) for at in held))

    def _as_then_known(self, dependent: int, relation: str) -> str:
        """Return a relation, less what only the finding of a gap could show."""
        beside_gap = (other.word for _, place in self.gaps for _, other in place.head.cases)
        if relation in ("obj", "iobj") and dependent in beside_gap:
            return "object"
        return relation.removesuffix(":relcl")
