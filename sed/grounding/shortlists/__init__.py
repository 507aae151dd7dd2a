"""The best few candidates for each part of a logical form, whatever the others turn out to be."""

from __future__ import annotations

from collections.abc import Collection

from sed.grounding.candidates import Sort, TermCandidate
from sed.grounding.ranker import Ranker
from sed.grounding.shortlists.measures import bounds, periods, unworded_measures
from sed.grounding.shortlists.spellings import RELATED
from sed.grounding.shortlists.terms import TermFinder
from sed.grounding.shortlists.topic import QuestionTopic
from sed.grounding.shortlists.values import ValueFinder
from sed.grounding.shortlists.wordless import wildcards, wordless
from sed.grounding.vocabulary import Vocabulary
from sed.logic.form import Category, LogicalForm
from sed.rdf.terms import Term
from sed.schema.schema import union

# Both are set by hand.
_KEPT = 10  # candidates for a part
_MARGIN = 7.0  # below the best, in log odds, past which one is dropped


def shortlists(
    form: LogicalForm, vocabulary: Vocabulary, ranker: Ranker, hidden: Collection[Term] = ()
) -> list[list[TermCandidate]]:
    """Return the candidates for each part, the best first. One of them always makes nothing of it.

    Args:
        hidden: Terms to do without, so that training can see questions that have no answer.
    """
    schema = vocabulary.schema
    terms, values = TermFinder(form, vocabulary, ranker), ValueFinder(form, vocabulary, ranker)
    spelt = [
        _allowed([*terms.candidates(at), *values.candidates(at)], hidden)
        for at in range(len(form.parts))
    ]
    context, lists = QuestionTopic(form, spelt, schema, ranker), []
    for at, part in enumerate(form.parts):
        own = [*spelt[at]]
        if part.category is Category.WH:
            own = [*wildcards(part, at, schema, ranker)]
        elif part.quantity:
            own += bounds(form, at, context.attributes(at, hidden), schema, ranker)
        elif part.extreme or form.compares(at):
            worded = union(each.origins for each in own if each.sign)
            others = (each for each in context.attributes(at, hidden) if not each.subjects & worded)
            own += unworded_measures(part, at, others, ranker)
        elif part.is_in("Periods") and part.lemma != "week":
            own += periods(part, at, context.attributes(at, hidden), ranker)
        own = sorted((context.rated(each, at) for each in own), key=lambda each: -each.worth)
        kept = [each for each in own[:_KEPT] if each.worth > own[0].worth - _MARGIN]
        kept += wordless(form, at, own, vocabulary, ranker)
        lists.append(sorted(kept, key=lambda each: -each.evidence.score))
    return lists


def _allowed(candidates: list[TermCandidate], hidden: Collection[Term]) -> list[TermCandidate]:
    """Leave out what is hidden, and what is only like the whole name of a class, or a long one."""
    names = [each for each in candidates if each.exact and not each.terms]
    compounds = {each.parts for each in names if each.parts[1:] and each.way == "spelt"}
    classes = {each.parts for each in candidates if each.exact and each.rated_as is Sort.CLASS}

    def is_allowed(each: TermCandidate) -> bool:
        own = [*each.terms, *(kind.iri for kind in each.classes)]
        own += [each.step.along.iri] if each.step else []
        cut = each.parts in classes and (each.way == "cut" or each.basis == f"by {RELATED}")
        unspelt = each.parts in compounds and each.way == "unspelt" and not each.exact
        return not (cut or unspelt) and not any(term in hidden for term in own)

    return [*filter(is_allowed, candidates)]
