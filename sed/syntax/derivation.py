"""How a reading came about: the choice of each category, and each move of the clause stage."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sed.desk.enquiry import Candidate
from sed.lexicon.entries import Tag
from sed.model.labels import FILLER, STRANDED
from sed.semantics.words import Word
from sed.syntax.cells import Cell
from sed.syntax.faults import Fault
from sed.syntax.gaps import Gap
from sed.syntax.groups import Arc, Group
from sed.syntax.machine import Action, Machine, Move
from sed.syntax.tree import Tree
from sed.tagging.categories import category_of, names
from sed.tagging.rules import Elimination
from sed.tagging.tagger import PREFERENCE
from sed.tagging.trace import CategoryTrace, Removal


@dataclass(frozen=True)
class TraceStep:
    """The stack and the buffer before a move. A group is shown by its words, and a tree by its right frontier."""

    stack: tuple[tuple[str, ...], ...]
    buffer: tuple[str, ...]
    move: str  # shift, adopt, attach, hold or fill
    arcs: tuple[
        Arc, ...
    ]  # what it adds. Until a gap is found, its clause is just "acl" and an object "object"

    def __str__(self) -> str:
        stack = " ".join(f"[{' > '.join(tree)}]" for tree in self.stack)
        relations = ", ".join(arc.relation for arc in self.arcs)
        return f"{stack} | {' '.join(f'[{cell}]' for cell in self.buffer)} | {self.move} {relations}".strip()


class Derivation(NamedTuple):
    """Only what was decided is kept. The traces are worked out again from it when someone asks."""

    entries: Sequence[int]
    eliminations: Sequence[Elimination]
    groups: Sequence[Group]
    cells: Sequence[Cell]
    moves: Sequence[Move]
    gaps: Sequence[tuple[Gap, Candidate]]
    tree: Tree
    faults: Sequence[Fault]  # those met on the way, which the finished tree does not show

    def categories(self, words: Sequence[Word]) -> Iterator[CategoryTrace]:
        for word, entry in zip(words, self.entries, strict=True):
            own = [step for step in self.eliminations if step.word == word.index]
            removals = [Removal(names(step.removed), step.rule, step.reason) for step in own]
            kept = category_of(Tag(word.upos, word.xpos))
            if rest := entry & ~kept & ~sum(step.removed for step in own):
                removals.append(Removal(names(rest), PREFERENCE, ""))
            yield CategoryTrace(word.form, names(entry), tuple(removals), names(kept)[0])

    def steps(self, words: Sequence[Word]) -> Iterator[TraceStep]:
        texts = [
            " ".join(word.form for word in words[group.first : group.last + 1])
            for group in self.groups
        ]
        undecided = {other.word for _, choice in self.gaps for _, other in choice.head.cases}
        machine = Machine(self.cells)
        held = []
        for move in self.moves:
            stack = tuple(tuple(texts[cell] for cell in tree) for tree in machine.stack)
            name, arcs = move.action.value, list[Arc]()
            if move.action is not Action.SHIFT:
                dependent, head = (self.groups[cell].head for cell in machine.arc(move))
                if move.relation in (FILLER, STRANDED):
                    name = "hold"
                    held.append(dependent)
                else:
                    open_role = dependent in undecided and move.relation in ("obj", "iobj")
                    relation = "object" if open_role else move.relation.removesuffix(":relcl")
                    arcs.append(Arc(dependent, head, relation))
            yield TraceStep(stack, tuple(texts[cell] for cell in machine.buffer), name, tuple(arcs))
            machine.apply(move)
        if held:
            filled = (
                Arc(word.index, word.head, word.deprel)
                for at in held
                if (word := words[at]).head is not None
            )
            yield TraceStep(
                tuple(tuple(texts[cell] for cell in tree) for tree in machine.stack),
                (),
                "fill",
                tuple(filled),
            )
