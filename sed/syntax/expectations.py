"""Where word order, agreement and subcategorisation leave the machine no choice of action."""

from __future__ import annotations

from sed.knowledge.shipped import word_list
from sed.lexicon.morphology import FINITE_TAGS, finite_number
from sed.model.labels import FILLER
from sed.syntax.legality import DELTA, FOR, SUBJECT
from sed.syntax.machine import Action, Machine, Move


def forced_action(machine: Machine) -> Action | None:
    """Return the one action that the next move may have, or ``None`` if the network may choose."""
    cell = machine.cells[machine.buffer[0]]
    if machine.fragment:
        return None
    if cell.category == "pp":
        return Action.ATTACH if _follows_its_host(machine) else None
    if cell.head.upos == "AUX":
        return None
    if _is_in_bare_clause(machine) or _is_awaited_for_to(machine):
        return Action.ATTACH
    if cell.category == "verb_group":
        return Action.ADOPT if _completes_for_to(machine) else None
    waits = _is_next_subject if cell.category == "noun_group" else _opens_wh_clause
    return Action.SHIFT if len(machine.buffer) > 1 and waits(machine) else None


def embedded_gap(machine: Machine) -> Move | None:
    """Return the move that puts a subjectless verb under the one before, if a gap needs that.

    In *I met the man who she thinks stole it*, the main clause has its verb. So this one is the
    complement of *thinks*, and the gap is its subject.
    """
    first, last = machine.buffer[0], machine.frontier[-1]
    cell, verb = machine.cells[first], machine.states[last]
    if last != first - 1 or FILLER not in verb.filled or cell.before or machine.dependents[first]:
        return None
    tensed = cell.category == "verb_group" and cell.agreement.verb_form in FINITE_TAGS
    awaited = (
        "ThatClause" in verb.complements
        and "subject" in verb.filled
        and last != machine.frontier[0]
    )
    return (
        Move(Action.ATTACH, "ccomp", last)
        if tensed and awaited and machine.states[machine.frontier[0]].clause
        else None
    )


def _follows_its_host(machine: Machine) -> bool:
    """A PP straight after a noun goes with something before it, never after (Hirst §7.2, 7-1)."""
    at = machine.buffer[0]
    cell, previous, root = (
        machine.cells[at],
        machine.cells[at - 1],
        machine.states[machine.frontier[0]],
    )
    if cell.before or cell.wh or machine.dependents[at] or (root.prepositional and not root.clause):
        return False
    return previous.head.upos in ("NOUN", "PROPN") and previous.category != "loose"


def _is_in_bare_clause(machine: Machine) -> bool:
    """[have] [noun group] [tenseless verb] is a command, and the first takes both (Milne §3.7, 57)."""
    cells = machine.cells
    if (
        machine.buffer[0] > 2
        or len(cells) < 3
        or "BareInfinitive" not in cells[0].complements
        or cells[0].after
    ):
        return False
    command = cells[0].category == "verb_group" and cells[0].agreement.verb_form == "VB"
    return (
        command
        and cells[1].category == "noun_group"
        and not cells[1].after
        and cells[2].agreement.verb_form == "VB"
    )


def _is_awaited_for_to(machine: Machine) -> bool:
    """A for-to clause goes with the head before it, if that takes one (Bachenko §III, 6)."""
    states = machine.states
    first = states[machine.buffer[0]]
    return (
        first.left_corner == FOR
        and first.clause
        and "ForToClause" in states[machine.frontier[-1]].complements
    )


def _completes_for_to(machine: Machine) -> bool:
    """After the complementiser *for*, a noun phrase is the subject of an infinitive (Bachenko §III)."""
    if len(machine.stack) < 2 or machine.states[machine.buffer[0]].left_corner != DELTA:
        return False
    opener = machine.states[machine.stack[-2][0]]
    return opener.word_class == "complementiser" and opener.left_corner == FOR


def _is_next_subject(machine: Machine) -> bool:
    """A noun group waits to be the subject of the verb after it, if the one open cell has no better claim.

    That is so after an opening PP, after an inverted auxiliary, and after a verb that takes a clause if the two agree.
    """
    cell, following = machine.cells[machine.buffer[0]], machine.cells[machine.buffer[1]]
    form = following.agreement.verb_form
    if not form or cell.after or len(machine.stack) > 1 or len(machine.frontier) > 1:
        return False
    only, root = machine.cells[machine.frontier[0]].head, machine.states[machine.frontier[0]]
    if root.prepositional and not (root.clause or root.wh):
        return form in FINITE_TAGS and not machine.dependents[machine.buffer[0]]
    if form in ("VB", "VBG", "VBN"):
        return only.upos == "AUX" and only.xpos in FINITE_TAGS and not root.clause
    number = "plural" if cell.head.xpos in ("NNS", "NNPS") else "singular"
    agrees = form in FINITE_TAGS and finite_number(following.left_corner.spelling, form) in (
        "",
        number,
    )
    return (
        agrees
        and root.left_corner == SUBJECT
        and "ThatClause" in root.complements
        and "obj" not in root.filled
    )


def _opens_wh_clause(machine: Machine) -> bool:
    """*Which units* after a verb is the left corner of a clause, and no object (Bachenko §III, 7)."""
    at = machine.buffer[0]
    cell = machine.cells[at]
    determined = cell.category == "wh_phrase" and cell.left_corner is not cell.head
    asks = cell.left_corner.spelling in word_list("WhDeterminers")
    return determined and asks and not cell.after and machine.cells[at - 1].head.upos == "VERB"
