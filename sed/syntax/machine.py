"""The stack and the buffer.

Moves only ever add to the tree: nothing is undone and nothing is tried twice.

The stack holds unfinished trees. Of each it keeps the right frontier, root first, since those are
the phrases that can still grow. No move closes a phrase in advance, so the desk sees every one.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from sed.syntax.cells import Cell
from sed.syntax.legality import PhraseState

BUFFER_SIZE = 3
# Set by hand, deeper than real text goes. Past it, the oldest phrases but the root are closed.
WIDEST_FRONTIER = 16


class Action(Enum):
    """The three kinds of move."""

    SHIFT = "shift"  # start a tree with the first cell of the buffer
    ADOPT = "adopt"  # the first cell takes the top tree as a dependent
    ATTACH = "attach"  # the first cell joins the top tree, under a phrase on its frontier


@dataclass(slots=True)
class Move:
    """An action, with the relation of the arc that it adds."""

    action: Action
    relation: str = ""
    site: int = -1  # for ATTACH, the cell that becomes the head


SHIFT = Move(Action.SHIFT)


class Machine:
    """The stack and the buffer of one sentence. Cells are named by their position.

    Attributes:
        states: What the phrase of each cell has become so far.
        buffer: The next few cells, or the root of a leftover tree.
        frontier: The right frontier of the top tree.
        done: Whether there is no move left to make.
    """

    def __init__(self, cells: Sequence[Cell]) -> None:
        self.cells = list(cells)
        self.states = [PhraseState.of(cell) for cell in cells]
        self.heads = [-1] * len(cells)
        self.dependents: list[list[int]] = [[] for _ in cells]
        self.stack: list[list[int]] = [[0]] if cells else []
        self.moves: list[Move] = []
        self.unread = 1  # the first cell that has not left the buffer
        # Trees left over at the end go back to the buffer, one at a time, to be joined up.
        self.fragment: list[int] = []
        self._numbers = list(range(len(cells)))
        self._refresh()

    def arc(self, move: Move) -> tuple[int, int]:
        """Return the dependent and the head that a move would join."""
        first = self.buffer[0]
        return (self.frontier[0], first) if move.action is Action.ADOPT else (first, move.site)

    def apply(self, move: Move) -> None:
        """Make a move."""
        self.moves.append(move)
        if move.action is Action.SHIFT:
            self.stack.append(self._take())
        elif move.action is Action.ADOPT:
            self._link(self.stack.pop()[0], self.buffer[0], move.relation)
            self.stack = self.stack or [self._take()]
        else:
            self._link(self.buffer[0], move.site, move.relation)
            self.frontier[self.frontier.index(move.site) + 1 :] = self._take()
            del self.frontier[1 : 1 - WIDEST_FRONTIER]
        if self.unread == len(self.cells) and not self.fragment and len(self.stack) > 1:
            self.fragment = self.stack.pop()
        self._refresh()

    def _refresh(self) -> None:
        """Bring ``buffer``, ``frontier`` and ``done`` up to date."""
        upcoming = self._numbers[self.unread : self.unread + BUFFER_SIZE]
        self.buffer = self.fragment[:1] if self.fragment else upcoming
        self.frontier = self.stack[-1] if self.stack else []
        self.done = not self.buffer

    def _take(self) -> list[int]:
        """Remove the first cell from the buffer, and return its right frontier."""
        if self.fragment:
            taken, self.fragment = self.fragment, []
            return taken
        self.unread += 1
        return [self.unread - 1]

    def _link(self, dependent: int, head: int, relation: str) -> None:
        """Join two cells, and update what the head's phrase has become."""
        self.heads[dependent] = head
        self.dependents[head].append(dependent)
        taken = self.states[dependent]
        self.states[head] = self.states[head].taking(relation, taken, leftward=dependent < head)
