"""Saying what left a PP or a relative clause only one candidate.

The desk then has nothing to decide. It is seldom the grammar alone that decided: the moves that
closed the other heads were picked by the network's scores.
"""

from __future__ import annotations

from sed.desk.decision import percent
from sed.desk.enquiry import Candidate
from sed.syntax.expectations import forced_action
from sed.syntax.machine import Action, Machine, Move

_BY_NETWORK = "The arcs built so far on the network's scores leave"


def why_one_head(machine: Machine, move: Move, head: Candidate) -> str:
    """Return why a PP that a move is about to attach has no other candidate."""
    score = f"arc score {percent(head.score)}"
    if move.action is Action.ADOPT:
        return (
            f'The network chose "{head.text}" ({score}).'
            " The desk is offered no other head for a PP that comes before its own."
        )
    if _start(machine) == 1:
        earlier = f'No phrase but "{head.text}" comes before it'
    else:
        earlier = f'{_BY_NETWORK} only "{head.text}" open'
    if len(machine.buffer) == 1:
        return f"{earlier}."
    if forced_action(machine) is Action.ATTACH:
        return f"{earlier}, and a PP straight after a noun takes no later head."
    return f"{earlier}, and the network chose not to wait for a later head ({score})."


def why_one_antecedent(machine: Machine, head: Candidate) -> str:
    """Return why the relative clause that is first in the buffer has no other candidate."""
    if not head.head.nominal:
        return f"{_BY_NETWORK} no noun open, so it goes with the nearest word."
    if _start(machine) == 1:
        return f'No phrase but "{head.text}" comes before it.'
    return f'{_BY_NETWORK} no noun but "{head.text}" open.'


def _start(machine: Machine) -> int:
    """Return the first cell of the phrase that is first in the buffer."""
    cell = machine.buffer[0]
    while (earliest := min(machine.dependents[cell], default=cell)) < cell:
        cell = earliest
    return cell
