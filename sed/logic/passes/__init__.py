"""The passes that find a question's operators. Each marks or moves nodes of its content tree."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from sed.logic.nodes import Utterance
from sed.logic.passes import (
    anaphors,
    comparisons,
    degrees,
    functions,
    leads,
    marks,
    mending,
    orders,
    unusable_words,
)

PASSES: Sequence[Callable[[Utterance], None]] = (
    mending.drop_pronouns,
    mending.drop_empty_words,
    mending.open_pronouns,
    mending.mend_quantities,
    mending.mend_conjuncts,
    mending.mend_complements,
    mending.mend_predicates,
    orders.find_orders,
    leads.find_leads,
    orders.find_groups,
    degrees.find_degrees,
    functions.find_functions,
    functions.find_arithmetic,
    functions.find_definitions,
    functions.share_operands,
    mending.distribute_heads,
    comparisons.find_bounds,
    comparisons.find_standards,
    degrees.find_respects,
    orders.find_breakdowns,
    degrees.drop_tops,
    marks.find_absences,
    marks.lift_negations,
    marks.lower_onlies,
    marks.find_matches,
    unusable_words.find_hedges,
    unusable_words.find_loose_numbers,
    unusable_words.find_margins,
    unusable_words.find_loose_sentences,
)
FOLLOW_UP_PASSES = (*PASSES, anaphors.rank_by_comparatives, anaphors.supply_subject)
# A phrase that picks out things has no rows to sort or to group.
PHRASE_PASSES: Sequence[Callable[[Utterance], None]] = (
    unusable_words.find_deictics,
    mending.drop_settings,
    *(each for each in PASSES if each.__module__ not in (orders.__name__, leads.__name__)),
    marks.find_numbers,
)
