"""The policy behind a host parser.

The host's choice stands, unless the user's graph or a confident rating overrules it.
"""

from __future__ import annotations

import math
from dataclasses import replace

from sed.desk.policies import graded
from sed.desk.policies.common import not_between_objects, quoted, referential_success
from sed.desk.rules import Rule, Ruling
from sed.desk.state import EnquiryState

# How many times likelier than the host's choice another must be. It is tuned on the dev sets.
_CONFIDENT = 3.0


def stated_compulsion(state: EnquiryState) -> Ruling | None:
    """A case that the user makes compulsory, and no later phrase could fill, takes this one."""
    ruling = graded.last_chance(state) if state.world.frames.any_stated else None
    return ruling if ruling and state.context.restrictions.stated(ruling.keep[0].head) else None


def confidently_rated(state: EnquiryState) -> Ruling | None:
    """Take the highest rating, if it is the host's choice or well above that."""
    ruling = graded.best_rated(state)
    totals = {rating.candidate.word: rating.total for rating in state.ratings}
    lead = max(totals.values()) - totals.get(state.enquiry.incumbent, -math.inf)
    return None if 0 < lead < math.log(_CONFIDENT) else ruling


def host_stands(state: EnquiryState) -> Ruling:
    """Else the host's choice stands."""
    (own,) = (each for each in state.ratings if each.candidate.word == state.enquiry.incumbent)
    share = 1 / sum(math.exp(rating.total - own.total) for rating in state.ratings)
    reason = (
        f"The host chose {quoted(own.candidate.text)},"
        f" and no other head is rated {_CONFIDENT:g} times as likely."
    )
    return Ruling([own.candidate], reason, share)


_LAST = Rule("plausibility", confidently_rated), Rule("default", host_stands)

REFINING = replace(
    graded.GRADED,
    name="refining",
    tables={
        "pp": (
            Rule("syntax", not_between_objects),
            Rule("restriction", graded.stated_restrictions),
            Rule("restriction", graded.case_is_free),
            Rule("expectation", stated_compulsion),
            Rule("reference", referential_success),
            Rule("avoid-failure", graded.no_failed_reference),
            Rule("plausibility", graded.own_exemplars),
            Rule("expectation", graded.stated_expectation),
            *_LAST,
        ),
        "relative": (
            Rule("restriction", graded.stated_restrictions),
            Rule("reference", referential_success),
            Rule("plausibility", graded.own_exemplars),
            *_LAST,
        ),
    },
)
