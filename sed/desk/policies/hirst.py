"""Hirst's own procedures: tables 7.2 and 7.1 for PPs, and the gap finding of §7.3.2.

Each section has its tests in the order of the paper, and ends with the table that they make. A test
returns a ``Ruling`` for the paper's "then", and ``None`` to pass on to the next "else if".

The paper's phrases are these in the code:

    NP attachments, rightmost first     state.nouns
    the VP                              state.verbs[:1], the nearest verb if there is any
    gives referential success           state.reference(noun) is Reference.SUCCEEDS
    doesn't give referential failure    not _fails(state, noun)
    known to be plausible               state.exemplars(candidate) > 0
"""

from __future__ import annotations

from sed.desk.enquiry import ADJUNCT, Candidate
from sed.desk.policies.adverbs import ADVERBS
from sed.desk.policies.common import (
    exemplified,
    listed,
    not_between_objects,
    quoted,
    referential_success,
    slot_restrictions,
)
from sed.desk.policies.particles import PARTICLES
from sed.desk.rules import Policy, Rule, Ruling
from sed.desk.state import EnquiryState, Reference
from sed.rdf.terms import local_name

# Before either table: rule out the attachments that are not possible at all.


def not_on_names(state: EnquiryState) -> Ruling | None:
    """A name or a pronoun takes no restrictive PP, if anything else can (7-6, 7-8)."""
    banned = [
        candidate
        for candidate in state.open
        if candidate.head.kind in ("name", "pronoun") and "," not in candidate.punctuation
    ]
    keep = [candidate for candidate in state.open if candidate not in banned]
    if not banned or not any(map(state.can_take, keep)):
        return None
    return Ruling(keep, f"A name or a pronoun, such as {listed(banned)}, takes no restrictive PP.")


PRELIMINARIES = (
    Rule("syntax", not_between_objects),
    Rule("syntax", not_on_names),
    Rule("restriction", slot_restrictions),
)


# Table 7.2: one VP and more than one NP, with imperfect plausibility judgments.
# Its first test, ``referential_success``, is in common.py, since the graded policy has it too.


def only_plausible(state: EnquiryState) -> Ruling | None:
    """If exactly one attachment is known to be plausible, make it."""
    plausible = [candidate for candidate in state.open if state.exemplars(candidate)]
    if len(plausible) != 1:
        return None
    reason = f"{exemplified(state, plausible[0])}, and none of any other attachment."
    return Ruling(plausible, reason)


def verb_expects(state: EnquiryState) -> Ruling | None:
    """If the verb expects a case that the preposition could be flagging, attach to the verb."""
    for verb in state.verbs[:1]:
        for case in state.expected(verb):
            state.cite(verb, case)
            slot = local_name(case.slot)
            return Ruling([verb], f"{quoted(verb.text)} expects its {slot} in {quoted(verb.flag)}.")
    return None


def final_argument(state: EnquiryState) -> Ruling | None:
    """If the last expected case is open or past: a plausible NP, a plausible VP, an NP that does
    not fail, any NP.

    This is the table's "inner loop".
    """
    if not state.nouns or not _expectations_met(state):
        return None
    plausible_verb = [verb for verb in state.verbs[:1] if state.exemplars(verb)]
    if choices := _plausible_and_unfailing(state):
        which = "the rightmost plausible noun phrase whose reference does not fail"
    elif choices := plausible_verb:
        which = "the verb, which is known to be plausible"
    elif choices := _unfailing(state):
        which = "the rightmost noun phrase whose reference does not fail"
    else:
        choices, which = state.nouns, "the rightmost noun phrase"
    reason = f"No more cases are expected, so it goes to {which}."
    return Ruling(choices[:1], reason, confidence=1 / len(choices))


def avoid_failure(state: EnquiryState) -> Ruling | None:
    """Take the rightmost NP that does not fail to refer, a plausible one first."""
    choices = _plausible_and_unfailing(state) or _unfailing(state)
    if not choices:
        return None
    reason = "It is the best noun phrase whose reference does not fail."
    return Ruling(choices[:1], reason, confidence=1 / len(choices))


def prefer_verb(state: EnquiryState) -> Ruling:
    """The sentence is ambiguous, but prefer the verb anyway.

    If no verb is open, the rightmost NP is taken.
    """
    choices = state.verbs or state.nouns
    nearest = "verb" if state.verbs else "noun phrase"
    reason = f"The sentence is ambiguous, so it goes to the nearest {nearest} by default."
    return Ruling(choices[:1], reason, confidence=1 / len(state.open), ambiguous=True)


def _expectations_met(state: EnquiryState) -> bool:
    """Whether the verb awaits no case that is still to come. Its subject is never that."""
    return all("SUBJ" in case.flags for verb in state.verbs[:1] for case in state.awaited(verb))


def _fails(state: EnquiryState, noun: Candidate) -> bool:
    """Whether an NP attachment gives referential failure: nothing answers to it, or too much."""
    return state.reference(noun) in (Reference.FAILS, Reference.NOT_UNIQUE)


def _unfailing(state: EnquiryState) -> list[Candidate]:
    """Return the NP attachments that give no referential failure, rightmost first."""
    return [noun for noun in state.nouns if not _fails(state, noun)]


def _plausible_and_unfailing(state: EnquiryState) -> list[Candidate]:
    """Return those of them that are also known to be plausible."""
    return [noun for noun in state.nouns if not _fails(state, noun) and state.exemplars(noun)]


TABLE_7_2 = (
    Rule("reference", referential_success),  # an NP that refers, the latest first
    Rule("plausibility", only_plausible),  # the only attachment that has an exemplar
    Rule("expectation", verb_expects),  # the verb, if it awaits this flag
    Rule("final-argument", final_argument),  # the inner loop, once the verb awaits nothing
    Rule("avoid-failure", avoid_failure),  # an NP whose reference would not fail
    Rule("default", prefer_verb),  # the verb, though the sentence is ambiguous
)


# Table 7.1: one VP and one NP. The tests that it shares with table 7.2 are above.


def one_noun_phrase(state: EnquiryState) -> Ruling | None:
    """Table 7.1 weighs one VP against one NP: the nearest of each."""
    nearest = [*state.verbs[:1], *state.nouns[:1]]
    return Ruling(nearest, "Only the nearest verb and noun phrase are weighed.")


def not_implausible(state: EnquiryState) -> Ruling | None:
    """If one attachment is implausible, make the other. To have no exemplar when the other has is
    to be so.
    """
    return only_plausible(state)


def last_case_open(state: EnquiryState) -> Ruling | None:
    """If the last expected case is open, attach to the NP."""
    frames = state.world.frames
    for verb in state.verbs:
        cases = [case for sense in verb.head.senses for case in frames.of(sense)]
        last_flag = verb.head.cases[-1][0] if verb.head.cases else ""
        flags_expected_case = any(last_flag in case.flags for case in cases if case.expectation)
        if _expectations_met(state) and (last_flag == "OBJ" or flags_expected_case):
            reason = "The noun phrase is the verb's last expected case, and is still open."
            return Ruling(state.nouns, reason)
    return None


def failed_reference(state: EnquiryState) -> Ruling | None:
    """If attaching to the NP makes an unsuccessful reference, attach to the VP."""
    if _unfailing(state):
        return None
    several = any(state.reference(noun) is Reference.NOT_UNIQUE for noun in state.nouns)
    referents = "more than one thing" if several else "nothing known"
    reason = f"Attached to {listed(state.nouns)}, it would refer to {referents}."
    return Ruling(state.verbs, reason)


TABLE_7_1 = (
    Rule("syntax", one_noun_phrase),  # no line of the table, but what it assumes
    Rule("reference", referential_success),  # the NP, if it then refers
    Rule("plausibility", not_implausible),  # the other, if either is implausible
    Rule("expectation", verb_expects),  # the verb, if it awaits this flag
    Rule("final-argument", last_case_open),  # the NP, if it is the verb's last expected case
    Rule("avoid-failure", failed_reference),  # the verb, if the NP's reference would fail
    Rule("default", prefer_verb),  # the verb, though the sentence is ambiguous
)


# Gap finding (§7.3.2).


def first_clause(state: EnquiryState) -> Ruling | None:
    """Look for the gap in the top level of the clause, and as an argument (§7.3.1)."""
    arguments = [gap for gap in state.open if gap.flag != ADJUNCT]
    top = min((gap.distance for gap in arguments), default=0)
    keep = [gap for gap in arguments if gap.distance == top]
    return Ruling(keep, "This table looks only for an argument, in the top level of the clause.")


def early_gap_refers(state: EnquiryState) -> Ruling | None:
    """Of two objects, take the order that gives referential success (7-41, 7-42)."""
    early = _early_gaps(state)
    if not early:
        return None
    ruling = referential_success(state)
    return ruling if ruling and ruling.keep[0] in early else None


def most_exemplars(state: EnquiryState) -> Ruling | None:
    """Else take the order that has the most exemplars, once abstracted (7-43, 7-44)."""
    early = _early_gaps(state)
    counts = [state.exemplars(gap) for gap in early]
    if not any(counts):
        return None
    best = early[counts.index(max(counts))]
    share = max(counts) / sum(counts)
    reason = f"{exemplified(state, best)}, and no more of any other order."
    return Ruling([best], reason, confidence=share, ambiguous=share <= 0.5)


def earliest_gap(state: EnquiryState) -> Ruling | None:
    """If one object position admits the wh-word, use it at once, whatever follows (7-26, 7-27)."""
    early = _early_gaps(state)
    return Ruling(early, "It is the first gap that the verb admits.") if len(early) == 1 else None


def stranded_preposition(state: EnquiryState) -> Ruling:
    """Else use the next preposition that lacks its object; with none, the direct object."""
    early = _early_gaps(state)
    if late := [gap for gap in state.open if gap not in early]:
        return Ruling(late[:1], "No earlier gap is known to be plausible, and this one is open.")
    reason = "Nothing tells the objects apart, and no later gap came."
    return Ruling(early[:1], reason, confidence=1 / len(early), ambiguous=True)


def _early_gaps(state: EnquiryState) -> list[Candidate]:
    """Return the open gaps that are a direct or an indirect object."""
    return [gap for gap in state.open if gap.relation in ("obj", "iobj")]


GAPS = (
    Rule("syntax", first_clause),
    Rule("restriction", slot_restrictions),
    Rule("reference", early_gap_refers),
    Rule("plausibility", most_exemplars),
    Rule("default", earliest_gap),
    Rule("default", stranded_preposition),
)


# The chapter's desk binds a wh-word at once, and only proposes methods for particles and adverbs.


def most_recent(state: EnquiryState) -> Ruling:
    """Bind the wh-word to the most recent noun phrase (7-30)."""
    reason = "It is the most recent noun phrase."
    return Ruling(state.open[-1:], reason, confidence=1 / len(state.open))


_OTHERS = {
    "gap": GAPS,
    "relative": (Rule("default", most_recent),),
    "particle": PARTICLES,
    "adverb": ADVERBS,
}

HIRST = Policy("hirst", {"pp": PRELIMINARIES + TABLE_7_2, **_OTHERS}, literal=True)
HIRST_7_1 = Policy("hirst-7.1", {"pp": PRELIMINARIES + TABLE_7_1, **_OTHERS}, literal=True)
