"""The rows that every policy has."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from sed.desk.enquiry import Candidate
from sed.desk.policy import Ruling
from sed.desk.state import EnquiryState, Reference
from sed.knowledge.terms import is_blank, local_name


def not_between_objects(state: EnquiryState) -> Ruling | None:
    """A verb takes no PP between its indirect and its direct object (7-2)."""
    keep = [
        c
        for c in state.open
        if "INDOBJ" not in c.filled or "OBJ" in c.filled or "OBJ" not in state.enquiry.later
    ]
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
        reason = f"Any other place for the gap breaks a slot restriction of {listed(struck)}."
    else:
        reason = f"No case of {listed(struck)} can take {quoted(state.enquiry.text)}."
    return Ruling([candidate for candidate in state.open if candidate not in struck], reason)


def referential_success(state: EnquiryState) -> Ruling | None:
    """If some attachment makes a definite noun phrase refer, take the most recent such (§7.2.5)."""
    for candidate in state.open if state.enquiry.kind == "gap" else state.nouns:
        if state.reference(candidate) is Reference.SUCCEEDS:
            return Ruling([candidate], found(state, candidate))
    return None


def found(state: EnquiryState, candidate: Candidate) -> str:
    """Says what a successful reference found."""
    finding = state.references[candidate]
    assert finding is not None
    count = "exactly one" if len(finding.things) == 1 else str(len(finding.things))
    names = ", ".join(
        local_name(thing) for thing in islice(finding.things, 3) if not is_blank(thing)
    )
    if finding.by_recency:
        return f"Of more than one {quoted(finding.description.english())}, the discourse last spoke of {names or 'this'}."
    return f"The graph has {count} {quoted(finding.description.english())}{f': {names}' if names else ''}."


def exemplified(state: EnquiryState, candidate: Candidate) -> str:
    """Says what exemplars were found."""
    finding = state.instances[candidate]
    assert finding is not None
    count = "an exemplar" if len(finding.things) == 1 else f"{len(finding.things)} exemplars"
    return f"The graph has {count} of {quoted(finding.description.english())}"


def listed(candidates: Sequence[Candidate]) -> str:
    return " or ".join(dict.fromkeys(quoted(candidate.text) for candidate in candidates))


def quoted(text: str) -> str:
    return f'"{text}"'
