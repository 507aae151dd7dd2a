"""What the parts that are placed say of where the next may go."""

from __future__ import annotations

from typing import NamedTuple

from sed.grounding.placements import Grounding, Placement
from sed.logic.form import (
    APPOSITIVE,
    MODIFIER,
    OBJ,
    POSSESSOR,
    SUBJ,
    Category,
    LogicalForm,
    Part,
    flipped,
)
from sed.schema.schema import Schema
from sed.schema.wording.phrasings import THEME

_ROLES = {
    **dict.fromkeys(["of", "for", POSSESSOR], "of"),
    **dict.fromkeys(["with", "having", flipped(POSSESSOR)], "with"),
    **dict.fromkeys([SUBJ, OBJ], "argument"),
}


class Setting(NamedTuple):
    """How a part stands to those before it.

    Attributes:
        at: Its place in the logical form.
        role: Its role, among the few that features tell apart.
        flag: Its preposition, if it has one.
        verb: The verb above it, if that is no light one and was given no term.
        head: What its governor was made. That is ``worded`` if its wording has the part's role.
        mood: How it is conjoined or negated.
        sites: How each variable stands to it.
        nearest: The placement that it would usually join.
        twin: That of the conjunct before it.
        guarded: Whether it is within a negation or an alternative.
        compared: Whether it is a standard or an operand that may stand apart from the rest.
        titled: Whether it is next to a singular noun that is its governor: *the river Nile*.
        adjectival: Whether it is an adjective, which may be the value of any link: *vegan*.
        graded: Whether it is a superlative adjective, or one with a standard of comparison.
    """

    at: int
    role: str
    flag: str
    verb: str
    head: str
    mood: str
    sites: list[str]
    nearest: Placement | None
    twin: Placement | None
    guarded: bool
    compared: bool
    titled: bool
    adjectival: bool
    graded: bool


def setting_of(form: LogicalForm, before: Grounding, at: int, schema: Schema) -> Setting:
    """Return the setting of a part, in the light of the parts so far."""
    own, lead = form.parts[at], form.parts[top := before.lead(form, at)]
    twin = before.bearer(form, lead.follows)
    placed = (each for each in before.placements[:at][::-1] if each and each.own >= 0)
    nearest = before.governor(form, at) or twin or next(placed, None)
    above = (form.parts[each] for each in (at, *form.ancestors(at)))
    guarded = any(each.negated or each.either for each in above)
    role, flag, verb = _role(form, before, lead)
    role = "verb" if own.category is Category.VERB else role
    return Setting(
        at,
        role,
        flag,
        verb,
        _head(form, lead, nearest),
        _mood(form, lead) if twin else "negated" if guarded and not lead.either else "plain",
        _sites(form, before, at, nearest, twin, schema),
        nearest,
        twin,
        guarded,
        compared=_may_stand_apart(form, top) and own.quantity is None,
        titled=role in (MODIFIER, APPOSITIVE) and not form.parts[lead.parent].plural,
        adjectival=own.category is Category.ADJECTIVE,
        graded=(own.category is Category.ADJECTIVE and bool(own.extreme)) or form.compares(at),
    )


def _may_stand_apart(form: LogicalForm, at: int) -> bool:
    """Whether a part is a standard that is not *their* own, or a second operand with an owner."""
    part = form.parts[at]
    if part.comparison:
        return all(each.quantifier != "its" for each in (part, *form.dependents(at)))
    above = (form.parts[each] for each in form.ancestors(at))
    second = part.role == "to" or part.follows >= 0
    return second and bool(form.children(at)) and any(each.function in ("-", "/") for each in above)


def _role(form: LogicalForm, before: Grounding, part: Part) -> tuple[str, str, str]:
    """Return a part's role, its preposition and its verb. A verb with no term is seen through."""
    role, verb = part.role, ""
    flag = role if role.islower() else ""
    parent, placed = form.parts[part.parent], before.placements[part.parent]
    wordless = part.parent >= 0 and placed is not None and placed.own < 0 and parent.operand < 0
    if wordless and parent.category is Category.VERB:
        verb = "" if parent.light else parent.lemma
        if parent.is_in("NamingVerbs") or (parent.lemma in ("be", "equal") and not flag):
            role = APPOSITIVE
        elif parent.lemma == "have" and role == OBJ:
            role = "with"
        if not flag and parent.role.islower() and parent.role.endswith("^"):
            flag = parent.role
    return _ROLES.get(role, "preposition" if role.islower() else role), flag, verb


def _head(form: LogicalForm, part: Part, nearest: Placement | None) -> str:
    if nearest is None:
        return "nothing"
    above = nearest.candidate
    if not above.oriented or form.parts[nearest.part].category is Category.NOUN:
        return above.rated_as
    plays = part.role in ((SUBJ, OBJ) if above.far_role == THEME else (above.far_role,))
    return f"{'worded' if plays else 'verbal'} {above.sort}"


def _mood(form: LogicalForm, conjunct: Part) -> str:
    if conjunct.asked:
        return "pair" if any(each.same for each in form.parts) else "column"
    if conjunct.either or conjunct.negated:
        return "or" if conjunct.either else "but not"
    return "both" if any(each.quantifier == "both" for each in form.parts) else "and"


def _sites(
    form: LogicalForm,
    before: Grounding,
    at: int,
    nearest: Placement | None,
    twin: Placement | None,
    schema: Schema,
) -> list[str]:
    """Return how each variable stands to a part. A later way of standing outranks an earlier."""
    lead, sites = form.parts[before.lead(form, at)], ["aside"] * len(before.variables)

    def is_value(placement: Placement) -> bool:
        return not before.variables[placement.own].kinds & schema.things

    for site, parts in (("above", form.ancestors(at)), ("rival", lead.rivals)):
        for found in filter(None, (before.bearer(form, each) for each in parts)):
            sites[found.other if is_value(found) and found.other >= 0 else found.own] = site
    if twin and twin.anchor >= 0:
        sites[twin.anchor] = "twin's anchor"
    for near, whose in ((twin, "twin's "), (nearest, "")):
        if near and near.other >= 0:
            sites[near.other] = whose + ("head" if is_value(near) else "owner")
        if near:
            sites[near.own] = whose + ("value" if is_value(near) else "head")
    for part, shared in zip(form.parts, before.placements, strict=True):
        if part.same and shared and shared.own >= 0 and (twin or lead.role == "as"):
            sites[shared.own] = "the same"
    return sites
