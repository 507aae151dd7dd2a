"""The rows that the policies share, and the wording that their reasons share."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import islice

from sed.desk.enquiry import Candidate
from sed.desk.glosses import english
from sed.desk.rules import Ruling
from sed.desk.state import EnquiryState, Finding, Reference
from sed.rdf.terms import is_blank, local_name
from sed.schema.world.indexes import Some


def not_between_objects(state: EnquiryState) -> Ruling | None:
    """A verb takes no PP between its indirect and its direct object (7-2)."""
    if "OBJ" not in state.enquiry.later:
        return None
    keep = [each for each in state.open if "INDOBJ" not in each.filled or "OBJ" in each.filled]
    return Ruling(keep, "A verb takes no PP between its two objects.")


def slot_restrictions(state: EnquiryState) -> Ruling | None:
    """Rule out a candidate for which a flag has no meaning (§7.2.2, §7.2.4)."""
    return restriction_ruling(state, [each for each in state.open if not state.admits(each)])


def restriction_ruling(state: EnquiryState, struck: Sequence[Candidate]) -> Ruling | None:
    """Return the ruling against the candidates that break a slot restriction, if any do."""
    if not struck:
        return None
    if state.enquiry.kind == "relative":
        reason = f"{listed(struck)} would break a slot restriction in the clause."
    elif state.enquiry.kind == "gap":
        places = " or ".join(quoted(state.enquiry.describe(place)) for place in struck)
        reason = f"A gap at {places} would break a slot restriction."
    else:
        reason = f"No case of {listed(struck)} can take {quoted(state.enquiry.text)}."
    return Ruling([candidate for candidate in state.open if candidate not in struck], reason)


def referential_success(state: EnquiryState) -> Ruling | None:
    """If some attachment makes a definite noun phrase refer, take the most recent such (§7.2.5)."""
    if not (state.world or state.context.literal):
        return None
    candidates = state.open if state.enquiry.kind == "gap" else state.nouns
    for at, candidate in enumerate(candidates):
        if state.reference(candidate) is Reference.SUCCEEDS and not state.is_needless(candidate):
            reason = _found(state.references[candidate])  # which that test has left there
            referring = partial(state.context.statements.referring, state.enquiry)
            if untried := [*filter(referring, candidates[at + 1 :])]:
                others = " or ".join(quoted(state.enquiry.describe(other)) for other in untried)
                reason += f" The first to refer is taken, so {others} was not tried."
            return Ruling([candidate], reason)
    return None


def _found(finding: Finding | None) -> str:
    """Return a sentence that says what a successful reference found."""
    assert finding is not None
    phrase = quoted(english(finding.description))
    shown = islice(finding.things, 3)
    names = ", ".join(local_name(thing) for thing in shown if not is_blank(thing))
    if finding.by_recency:
        return f"Of more than one {phrase}, the discourse last spoke of {names or 'this'}."
    count = "exactly one" if len(finding.things) == 1 else _how_many(finding)
    if names:
        return f"The graph has {count} {phrase}: {names}."
    return f"The graph has {count} {phrase}."


def _how_many(finding: Finding) -> str:
    return "very many" if isinstance(finding.things, Some) else str(len(finding.things))


def exemplified(state: EnquiryState, candidate: Candidate) -> str:
    """Return a clause that says what exemplars were found, for the caller to finish."""
    finding = state.instances[candidate]
    assert finding is not None
    count = "an exemplar" if len(finding.things) == 1 else f"{_how_many(finding)} exemplars"
    return f"The graph has {count} of {quoted(english(finding.description))}"


def listed(candidates: Sequence[Candidate]) -> str:
    """Return the heads of some candidates, each once and in quotes, joined by *or*."""
    return " or ".join(dict.fromkeys(quoted(candidate.text) for candidate in candidates))


def quoted(text: str) -> str:
    """Return some text in double quotes."""
    return f'"{text}"'
