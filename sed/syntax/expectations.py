"""Where word order, agreement and subcategorisation leave the machine no choice of action."""

from __future__ import annotations

from sed.lexicon.morphology import FINITE_TAGS, finite_number
from sed.model.labels import FILLER
from sed.rdf.shipped import word_list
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
    if _is_in_bare_clause(machine) or _is_awaited_for_to(machine) or _is_second_object(machine):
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
    awaited = "ThatClause" in verb.complements and "subject" in verb.filled
    root = machine.frontier[0]
    if tensed and awaited and last != root and machine.states[root].clause:
        return Move(Action.ATTACH, "ccomp", last)
    return None


def _follows_its_host(machine: Machine) -> bool:
    """Whether the next cell, a PP, comes straight after a noun.

    It then goes with something before it, never after (Hirst §7.2, 7-1).
    """
    at = machine.buffer[0]
    cell, previous = machine.cells[at], machine.cells[at - 1]
    root = machine.states[machine.frontier[0]]
    if cell.before or cell.wh or machine.dependents[at] or (root.prepositional and not root.clause):
        return False
    return previous.head.upos in ("NOUN", "PROPN") and previous.category != "loose"


def _is_in_bare_clause(machine: Machine) -> bool:
    """Whether the next cell is part of an opening [have] [noun group] [tenseless verb].

    That is a command, and the first verb takes both the others (Milne §3.7, 57).
    """
    if machine.buffer[0] > 2 or len(machine.cells) < 3:
        return False
    have, subject, verb = machine.cells[:3]
    if "BareInfinitive" not in have.complements or have.after or subject.after:
        return False
    command = have.category == "verb_group" and have.agreement.verb_form == "VB"
    return command and subject.category == "noun_group" and verb.agreement.verb_form == "VB"


def _is_awaited_for_to(machine: Machine) -> bool:
    """Whether the next cell heads a for-to clause, after a head that takes one.

    It then goes with what comes before it (Bachenko §III, 6).
    """
    first = machine.states[machine.buffer[0]]
    if first.left_corner != FOR or not first.clause:
        return False
    return "ForToClause" in machine.states[machine.frontier[-1]].complements


def _is_second_object(machine: Machine) -> bool:
    """Whether the next cell is a noun group after an indirect object, and can open no clause."""
    if len(machine.frontier) < 2 or machine.cells[machine.buffer[0]].category != "noun_group":
        return False
    verb = machine.states[machine.frontier[-2]]
    if "iobj" not in verb.filled or "obj" in verb.filled or "ThatClause" in verb.complements:
        return False
    cells = [machine.cells[at] for at in machine.buffer]
    return not cells[0].before and not any(cell.agreement.verb_form for cell in cells[1:2])


def _completes_for_to(machine: Machine) -> bool:
    """Whether the next cell is an infinitive, after the complementiser *for* and a phrase.

    That phrase is then its subject (Bachenko §III).
    """
    if len(machine.stack) < 2 or machine.states[machine.buffer[0]].left_corner != DELTA:
        return False
    opener = machine.states[machine.stack[-2][0]]
    return opener.word_class == "complementiser" and opener.left_corner == FOR


def _is_next_subject(machine: Machine) -> bool:
    """Whether the next cell, a noun group, should wait to be the subject of the verb after it.

    It should if the one open cell has no better claim. That is so after an opening PP, after an
    inverted auxiliary, and after a verb that takes a clause if the noun and the next verb agree.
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
    if form not in FINITE_TAGS:
        return False
    number = "plural" if cell.head.xpos in ("NNS", "NNPS") else "singular"
    agrees = finite_number(following.left_corner.spelling, form) in ("", number)
    takes_clause = "ThatClause" in root.complements and "obj" not in root.filled
    return agrees and takes_clause and root.left_corner == SUBJECT


def _opens_wh_clause(machine: Machine) -> bool:
    """Whether the next cell is a phrase like *which units*, straight after a verb.

    It is then the left corner of a clause, and no object (Bachenko §III, 7).
    """
    at = machine.buffer[0]
    cell = machine.cells[at]
    determined = cell.category == "wh_phrase" and cell.left_corner is not cell.head
    asks = cell.left_corner.spelling in word_list("WhDeterminers")
    return determined and asks and not cell.after and machine.cells[at - 1].head.upos == "VERB"
