"""Which relations may join two phrases. These rules are what keep PPs and gaps for the desk."""

from __future__ import annotations

from typing import NamedTuple

from sed.clauses.cells import Cell

# Two relations stand in until the desk has found the gap, and never reach the output.
FILLER = "filler"  # a wh-phrase, held at the head of its clause
STRANDED = "stranded"  # a preposition with no object

PP_RELATIONS = frozenset({"nmod", "obl", "obl:agent"})
SUBJECTS = frozenset({"nsubj", "nsubj:pass", "csubj", "csubj:pass"})
GAP_RELATIONS = PP_RELATIONS | {"nsubj", "nsubj:pass", "nsubj:outer", "obj", "iobj", "obl:unmarked"}

_ONE_ONLY = {"obj": "obj", "iobj": "iobj", FILLER: FILLER} | dict.fromkeys(SUBJECTS, "subject")
_CLAUSE_MAKERS = SUBJECTS | {"cop", "mark", "aux", FILLER}
_PASSES_WH = frozenset({"det", "nmod", "nmod:poss", "amod", "advmod"})


class Standing(NamedTuple):
    """What a phrase has become so far."""

    prepositional: bool
    wh: bool
    clause: bool
    preposition: bool  # it is one, with no object
    filled: frozenset[str]

    @classmethod
    def of(cls, cell: Cell) -> Standing:
        clause = cell.head.upos == "VERB"
        return cls(cell.category == "pp", cell.wh and not clause, clause, cell.head.upos == "ADP", frozenset())

    def taking(self, relation: str, dependent: Standing, *, leftward: bool) -> Standing:
        clause = self.clause or relation in _CLAUSE_MAKERS
        wh = self.wh or (dependent.wh and relation in _PASSES_WH)
        return Standing(
            prepositional=self.prepositional or (leftward and relation == "case"),
            wh=wh and not clause and relation != "acl:relcl",
            clause=clause,
            preposition=self.preposition,
            filled=self.filled | {_ONE_ONLY[relation]} if relation in _ONE_ONLY else self.filled,
        )


def is_legal(relation: str, dependent: Standing, head: Standing, *, leftward: bool) -> bool:
    """``leftward`` means that the dependent comes before its head."""
    if _ONE_ONLY.get(relation) in head.filled:
        return False
    if relation == FILLER:
        return leftward and dependent.wh
    if leftward and dependent.wh and relation in GAP_RELATIONS:
        return False
    if relation == STRANDED:
        return not leftward and dependent.preposition
    if relation in PP_RELATIONS:
        return dependent.prepositional
    # A PP that is no predicate can otherwise only be coordinated or set beside another.
    return not dependent.prepositional or dependent.clause or relation in ("conj", "parataxis")
