"""What a question that asks for yes or no holds to be so."""

from __future__ import annotations

from sed.grounding.forms import Condition, Not, Present
from sed.grounding.resolution.conditions import conditions_of
from sed.grounding.resolution.draft import Draft
from sed.grounding.unusable import UnusableError


def check_verdict(draft: Draft) -> None:
    """Raise ``UnusableError`` for an operator that a verdict can't take in."""
    subjects = [each for each in draft.phrases if each.above is None]
    for phrase in draft.phrases:
        head, subject = phrase.head, phrase in subjects
        summed = subject and (phrase.has("sum") or phrase.has("average"))
        denied = subject and subjects[1:] and head.negated
        if summed or denied or phrase.distinct or (subject and head.only):
            raise UnusableError(head, "that can't yet be asked of it for yes or no; ask for a list")


def quantified(draft: Draft, conditions: list[Condition]) -> list[Condition]:
    """Return *are all the fans red* as: there are some, and none is not."""
    first, *others = (each for each in draft.phrases if each.above is None)
    if not others and first.head.quantifier not in ("all", "each", "both"):
        return conditions
    predicates = (at for at, part in enumerate(draft.form.parts) if part.predicate)
    said = tuple(each for at in predicates for each in conditions_of(draft, at))
    rest = tuple(each for each in conditions if each not in said)
    rest = rest or (Present(first.variable),) * (first.variable >= 0)
    return [Not((*rest, Not(said))), Not((Not(rest),))] if said and rest else conditions
