"""Hirst's own procedures: tables 7.1 and 7.2, and the gap finding of §7.3.2. The tables are at the end."""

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
from sed.desk.policy import Policy, Rule, Ruling
from sed.desk.state import EnquiryState, Reference
from sed.knowledge.terms import local_name


def not_on_names(state: EnquiryState) -> Ruling | None:
    """A name or a pronoun takes no restrictive PP, if anything else can (7-6, 7-8)."""
    banned = [
        c for c in state.open if c.head.kind in ("name", "pronoun") and "," not in c.punctuation
    ]
    keep = [candidate for candidate in state.open if candidate not in banned]
    if banned and any(map(state.can_take, keep)):
        return Ruling(
            keep, f"A name or a pronoun, such as {listed(banned)}, takes no restrictive PP."
        )
    return None


def only_plausible(state: EnquiryState) -> Ruling | None:
    """If exactly one attachment is known to be plausible, make it."""
    plausible = [candidate for candidate in state.open if state.exemplars(candidate)]
    if len(plausible) != 1:
        return None
    return Ruling(
        plausible, f"{exemplified(state, plausible[0])}, and none of any other attachment."
    )


def verb_expects(state: EnquiryState) -> Ruling | None:
    """If the verb expects a case that the preposition could be flagging, attach to the verb."""
    for verb in state.verbs[:1]:
        for case in state.expected(verb):
            state.cite(verb, case)
            return Ruling(
                [verb],
                f"{quoted(verb.text)} expects its {local_name(case.slot)} in {quoted(verb.flag)}.",
            )
    return None


def final_argument(state: EnquiryState) -> Ruling | None:
    """If the last expected case is open or past: a plausible NP, a plausible VP, an NP that does not fail, any NP."""
    if not state.nouns or not _expectations_met(state):
        return None
    verbs = [verb for verb in state.verbs[:1] if state.exemplars(verb)]
    rows = (
        (
            _safe(state, plausible=True),
            "the rightmost plausible noun phrase whose reference does not fail",
        ),
        (verbs, "the verb, which is known to be plausible"),
        (_safe(state, plausible=False), "the rightmost noun phrase whose reference does not fail"),
        (state.nouns, "the rightmost noun phrase"),
    )
    candidates, which = next(row for row in rows if row[0])
    return Ruling(
        candidates[:1], f"No more cases are expected, so it goes to {which}.", 1 / len(candidates)
    )


def avoid_failure(state: EnquiryState) -> Ruling | None:
    """Take the rightmost NP that does not fail to refer, a plausible one first."""
    safe = _safe(state, plausible=True) or _safe(state, plausible=False)
    return (
        Ruling(safe[:1], "It is the best noun phrase whose reference does not fail.", 1 / len(safe))
        if safe
        else None
    )


def prefer_verb(state: EnquiryState) -> Ruling:
    """The sentence is ambiguous, but prefer the verb anyway."""
    choice = (state.verbs or state.nouns)[:1]
    return Ruling(
        choice,
        "The sentence is ambiguous; this is the minimal attachment.",
        1 / len(state.open),
        True,
    )


def one_noun_phrase(state: EnquiryState) -> Ruling | None:
    """Table 7.1 weighs one VP against one NP: the nearest of each."""
    return Ruling(
        [*state.verbs[:1], *state.nouns[:1]], "Only the nearest verb and noun phrase are weighed."
    )


def not_implausible(state: EnquiryState) -> Ruling | None:
    """If one attachment is implausible, make the other. To have no exemplar when the other has is to be so."""
    return only_plausible(state)


def last_case_open(state: EnquiryState) -> Ruling | None:
    """If the last expected case is open, attach to the NP."""
    for verb in state.verbs:
        expected = [
            case
            for sense in verb.head.senses
            for case in state.world.frames.of(sense)
            if case.expectation
        ]
        held = verb.head.cases[-1][0] if verb.head.cases else ""
        if _expectations_met(state) and (
            held == "OBJ" or any(held in case.flags for case in expected)
        ):
            return Ruling(
                state.nouns, "The noun phrase is the verb's last expected case, and is still open."
            )
    return None


def failed_reference(state: EnquiryState) -> Ruling | None:
    """If attaching to the NP makes an unsuccessful reference, attach to the VP."""
    if _safe(state, plausible=False):
        return None
    return Ruling(
        state.verbs, f"Attached to {listed(state.nouns)}, it would refer to nothing known."
    )


def first_clause(state: EnquiryState) -> Ruling | None:
    """Look for the gap in the top level of the clause, and as an argument (§7.3.1)."""
    arguments = [candidate for candidate in state.open if candidate.flag != ADJUNCT]
    top = min((candidate.distance for candidate in arguments), default=0)
    return Ruling(
        [c for c in arguments if c.distance == top],
        "It is the one gap in the top level of the clause.",
    )


def early_gap_refers(state: EnquiryState) -> Ruling | None:
    """Of two objects, take the order that gives referential success (7-41, 7-42)."""
    early = _early(state)
    ruling = referential_success(state) if early else None
    return ruling if ruling and ruling.keep[0] in early else None


def most_exemplars(state: EnquiryState) -> Ruling | None:
    """Else take the order that has the most exemplars, once abstracted (7-43, 7-44)."""
    counts = [(state.exemplars(candidate), candidate) for candidate in _early(state)]
    most, best = max(counts, key=lambda pair: pair[0], default=(0, None))
    if not most or best is None:
        return None
    share = most / sum(count for count, _ in counts)
    return Ruling(
        [best],
        f"{exemplified(state, best)}, and no more of any other order.",
        share,
        ambiguous=share <= 0.5,
    )


def earliest_gap(state: EnquiryState) -> Ruling | None:
    """If one object position admits the wh-word, use it at once, whatever follows (7-26, 7-27)."""
    early = _early(state)
    return Ruling(early, "It is the first gap that the verb admits.") if len(early) == 1 else None


def stranded_preposition(state: EnquiryState) -> Ruling:
    """Else use the next preposition that lacks its object; with none, the direct object."""
    early = _early(state)
    if late := [candidate for candidate in state.open if candidate not in early]:
        return Ruling(late[:1], "No earlier gap is known to be plausible, and this one is open.")
    return Ruling(
        early[:1], "Nothing tells the objects apart, and no later gap came.", 1 / len(early), True
    )


def most_recent(state: EnquiryState) -> Ruling:
    """Bind the wh-word to the most recent noun phrase (7-30)."""
    return Ruling(state.open[-1:], "It is the most recent noun phrase.", 1 / len(state.open))


def _early(state: EnquiryState) -> list[Candidate]:
    return [candidate for candidate in state.open if candidate.relation in ("obj", "iobj")]


def _expectations_met(state: EnquiryState) -> bool:
    """Whether the verb awaits no case that is still to come. Its subject is never that."""
    return not any(
        "SUBJ" not in case.flags for verb in state.verbs[:1] for case in state.awaited(verb)
    )


def _safe(state: EnquiryState, *, plausible: bool) -> list[Candidate]:
    """The NP attachments that give no referential failure, rightmost first."""
    return [
        noun
        for noun in state.nouns
        if state.reference(noun) in (Reference.SUCCEEDS, Reference.UNTESTED)
        and (not plausible or state.exemplars(noun))
    ]


PRELIMINARIES = (
    Rule("syntax", not_between_objects),
    Rule("syntax", not_on_names),
    Rule("restriction", slot_restrictions),
)

TABLE_7_1 = (
    Rule("syntax", one_noun_phrase),
    Rule("reference", referential_success),
    Rule("plausibility", not_implausible),
    Rule("expectation", verb_expects),
    Rule("final-argument", last_case_open),
    Rule("avoid-failure", failed_reference),
    Rule("default", prefer_verb),
)

TABLE_7_2 = (
    Rule("reference", referential_success),
    Rule("plausibility", only_plausible),
    Rule("expectation", verb_expects),
    Rule("final-argument", final_argument),
    Rule("avoid-failure", avoid_failure),
    Rule("default", prefer_verb),
)

GAPS = (
    Rule("syntax", first_clause),
    Rule("restriction", slot_restrictions),
    Rule("reference", early_gap_refers),
    Rule("plausibility", most_exemplars),
    Rule("default", earliest_gap),
    Rule("default", stranded_preposition),
)

# The chapter's desk binds a wh-word at once, and only proposes methods for particles and adverbs.
_OTHERS = {
    "gap": GAPS,
    "relative": (Rule("default", most_recent),),
    "particle": PARTICLES,
    "adverb": ADVERBS,
}

HIRST = Policy("hirst", {"pp": PRELIMINARIES + TABLE_7_2, **_OTHERS}, literal=True)
HIRST_7_1 = Policy("hirst-7.1", {"pp": PRELIMINARIES + TABLE_7_1, **_OTHERS}, literal=True)
