"""The policy behind a host: its choice stands, unless the user's graph or a confident rating overrules it."""

from __future__ import annotations

import math
from dataclasses import replace

from sed.desk import graded
from sed.desk.common import quoted, referential_success
from sed.desk.hearing import Hearing
from sed.desk.rules import Rule, Ruling

_CONFIDENT = 3.0  # how many times likelier than the host's choice another must be. Tuned on the dev sets


def stated_compulsion(hearing: Hearing) -> Ruling | None:
    """A case that the user makes compulsory, and no later phrase could fill, takes this one."""
    ruling = graded.last_chance(hearing) if hearing.world.frames.any_stated else None
    return ruling if ruling and hearing.context.restrictions.stated(ruling.keep[0].head) else None


def confidently_rated(hearing: Hearing) -> Ruling | None:
    """Take the highest rating, if it is the host's choice or well above that."""
    ruling = graded.best_rated(hearing)
    totals = {rating.candidate.word: rating.total for rating in hearing.ratings}
    lead = max(totals.values()) - totals.get(hearing.enquiry.incumbent, -math.inf)
    return None if 0 < lead < math.log(_CONFIDENT) else ruling


def host_stands(hearing: Hearing) -> Ruling:
    """Else the host's choice stands."""
    (own,) = (rating for rating in hearing.ratings if rating.candidate.word == hearing.enquiry.incumbent)
    share = 1 / sum(math.exp(rating.total - own.total) for rating in hearing.ratings)
    return Ruling([own.candidate], f"The host chose {quoted(own.candidate.text)}, and no other is much better.", share)


_LAST = Rule("plausibility", confidently_rated), Rule("default", host_stands)

REFINING = replace(
    graded.GRADED,
    name="refining",
    tables={
        "pp": (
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
