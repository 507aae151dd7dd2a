"""The whole of grounding: from some logical forms to ranked queries and their rows."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice

from sed.grounding.candidates import Sort, TermCandidate
from sed.grounding.choices import Chooser, outcomes
from sed.grounding.composition import sparql_of
from sed.grounding.grounded_form import Among, GroundedForm, summaries_in, variables_in
from sed.grounding.omissions import check_omissions, omitted
from sed.grounding.placements import Grounding, Placement
from sed.grounding.priors import AS_WORDED, ITS_OWN_PLACE, PLURAL_AS_ONE
from sed.grounding.ranker import Features, Ranker
from sed.grounding.resolution import resolved
from sed.grounding.search import search
from sed.grounding.unusable import UnusableError
from sed.grounding.vocabulary import Vocabulary
from sed.logic.form import Category, LogicalForm
from sed.query.aggregates import AGGREGATES
from sed.schema.schema import Schema
from sed.stores.protocol import NO, Row, Store

# All are set by hand.
_RESOLVED = 40  # outcomes of the choices, over all the groundings of one logical form
_MARGIN = 6.0  # below the best, in log odds, past which a choice is not tried


@dataclass(eq=False)
class Interpretation:
    """One way to take a question: a grounded form, or else the word that it can't use.

    Attributes:
        tree: The place of its logical form among the question's.
        query: Its SPARQL, once that has been run.
        rows: What that returned.
    """

    tree: int
    form: LogicalForm
    grounding: Grounding
    meaning: GroundedForm | UnusableError
    evidence: list[Features]
    query: str = ""
    rows: list[Row] | None = None
    score: float = field(init=False)

    def __post_init__(self) -> None:
        self.score = sum(each.score for each in self.evidence)

    def add(self, evidence: Features) -> None:
        """Take more evidence into its score."""
        self.evidence.append(evidence)
        self.score += evidence.score

    def features(self) -> Iterator[str]:
        """Yield all that bears on its score."""
        return (name for each in self.evidence for name in each.features)


def interpretations(
    form: LogicalForm,
    tree: int,
    shortlists: Sequence[Sequence[TermCandidate]],
    vocabulary: Vocabulary,
    ranker: Ranker,
) -> list[Interpretation]:
    """Return the best interpretations of one logical form. No query is run."""
    groundings = search(form, shortlists, vocabulary.schema, ranker)
    runs = [(each.score, partial(_meaning, form, each, vocabulary)) for each in groundings]
    opening = ranker.rate("tree: the first" if not tree else "tree: a later one")
    verdicts = [ranker.rate(*_wording_features(form, each)) for each in groundings]
    return [
        Interpretation(
            tree,
            form,
            groundings[at],
            meaning,
            [opening, *groundings[at].evidence, verdicts[at], *evidence],
        )
        for at, meaning, evidence in islice(outcomes(runs, ranker, _MARGIN), _RESOLVED)
    ]


def _wording_features(form: LogicalForm, grounding: Grounding) -> Iterator[str]:
    """Yield how far a question keeps to the graph's own words, as a whole."""
    candidates = {each.candidate for each in grounding.placements if each and each.own >= 0}
    loose = sum(
        not each.exact and each.way != "worded" and each.sort not in (Sort.BOUND, Sort.ANY)
        for each in candidates
    )
    loose += len(left_out := omitted(form, grounding))
    for at in (each for each in left_out if form.parts[each].category is Category.WH):
        verbs = (each for each in form.children(at) if form.parts[each].category is Category.VERB)
        if any(grounding.bearer(form, each) for each in verbs):
            yield "no term: a wh-word whose verb has one"
    placed = [each for each in dict.fromkeys(grounding.placements) if each]
    plurals = {
        each.own
        for each in placed
        if each.candidate.sort is Sort.CLASS and form.parts[each.part].plural
    }
    for each in placed:
        part, named = form.parts[each.part], each.candidate.sort is Sort.THING
        above = grounding.placements[part.parent] if part.role == "of" else None
        if named and above and above.candidate.sort is Sort.LINK and each.own in plurals:
            yield PLURAL_AS_ONE
        if _is_its_own_place(form, grounding, each):
            yield ITS_OWN_PLACE
    yield f"loose words: {'none' if not loose else 'one' if loose == 1 else 'several'}"


def _is_its_own_place(form: LogicalForm, grounding: Grounding, placement: Placement) -> bool:
    """Whether a *where* or a *when* stands for the very thing that it is asked of."""
    wh, candidate = grounding.governor(form, placement.part), placement.candidate
    if wh is None or form.parts[wh.part].lemma not in ("where", "when"):
        return False
    if candidate.sort is Sort.VALUE:
        return wh.own == placement.other
    return wh.own == placement.own and not candidate.step


def _meaning(
    form: LogicalForm, grounding: Grounding, vocabulary: Vocabulary, chooser: Chooser
) -> GroundedForm | UnusableError:
    try:
        check_omissions(form, grounding, vocabulary)
        return resolved(form, grounding, vocabulary.schema, chooser)
    except UnusableError as error:
        chooser.note("unusable: an operator" if error.why else "unusable: a word with no term")
        return error.with_traceback(None)


def run(
    interpretation: Interpretation,
    schema: Schema,
    store: Store,
    ranker: Ranker,
    known: dict[str, list[Row]],
) -> None:
    """Give an interpretation its rows, and the evidence that they are. ``known`` keeps them."""
    meaning = interpretation.meaning
    assert isinstance(meaning, GroundedForm)
    interpretation.query = query = sparql_of(meaning, schema)
    if query not in known:
        known[query] = store.rows(query)
    interpretation.rows = rows = known[query]
    features = [*_row_features(interpretation.form, meaning, rows)]
    if features == ["rows: none"] and "loose words: none" in interpretation.features():
        features = [AS_WORDED]
    if rows == [NO] and "route: allowed, but unseen" in interpretation.features():
        features = ["rows: no, by an unseen route"]
    interpretation.add(ranker.rate(*features))


def is_empty(rows: Sequence[Row]) -> bool:
    """Whether nothing matched: there is no row, or one of noughts and gaps."""
    return len(rows) < 2 and all(
        cell is None or cell.startswith('"0"') for row in rows for cell in row
    )


def _row_features(form: LogicalForm, meaning: GroundedForm, rows: Sequence[Row]) -> Iterator[str]:
    if form.polar:
        return
    if is_empty(rows):
        yield "rows: none"
        return
    head = form.parts[0]
    if head.category is Category.WH:
        pass  # which has no number
    elif all(isinstance(each, int) for each in meaning.columns):
        counted = len(meaning.columns) == 1 and any(
            each.function == "count" and each.parent <= 0 for each in form.parts
        )
        asked = (
            "a count"
            if counted
            else "a plural"
            if head.plural
            else "a singular, for each"
            if any(each.quantifier == "each" for each in form.parts)
            else "a singular"
        )
        yield f"rows: {'one' if len(rows) == 1 else 'several'}, for {asked}"
    elif len(meaning.columns) > 1 and any(isinstance(each, int) for each in meaning.columns):
        ones = any(
            all((row[at] or "").startswith('"1"') for row in rows)
            for at, each in enumerate(meaning.columns)
            if not isinstance(each, int)
        )
        yield f"rows: {'one group' if len(rows) == 1 else 'groups of one' if ones else 'groups'}"
    if any(all(row[at] is None for row in rows) for at in range(len(meaning.columns))):
        yield "rows: an empty column"


def shares(scores: Sequence[float]) -> list[float]:
    """Return the share of the ranker's belief that each of some scores has."""
    best = max(scores)
    odds = [math.exp(each - best) for each in scores]
    total = sum(odds)
    return [each / total for each in odds]


def work_of(form: GroundedForm, schema: Schema) -> float:
    """Return about how many matches an engine goes through, if it starts where they are fewest."""
    variables = form.variables
    named = {each.variable: len(each.terms) for each in form.conditions if isinstance(each, Among)}
    works: dict[int, float] = {}
    for start, variable in enumerate(variables):
        work, reached = float(named.get(start) or schema.size_of(variable.kinds) or 1), [start]
        most = work
        for here in reached:
            for there, other in enumerate(variables):
                step = (
                    other.step
                    if other.parent == here
                    else variables[here].step
                    if variables[here].parent == there
                    else None
                )
                if step is not None and there not in reached:
                    reached.append(there)
                    forwards = step.forwards == (other.parent == here)
                    work *= (
                        1
                        if there in named
                        else step.along.fan_out
                        if forwards
                        else step.along.crowd
                    )
                    most = max(most, work)
        works[variable.root] = min(most, works.get(variable.root, most))
    total = sum(works.values())
    costly = [name for name, each in AGGREGATES.items() if each.pairs_values]
    paired = (each.of for each in summaries_in(form) if each.function in costly)
    values = (at for each in paired for at in variables_in(each))
    return total + sum(min(_different(form, at, schema), total) ** 2 for at in values)


def _different(form: GroundedForm, value: int, schema: Schema) -> float:
    """Return about how many different values a variable has."""
    beside = (each.step for at, each in enumerate(form.variables) if value in (at, each.parent))
    crowd = max((step.along.crowd for step in beside if step), default=1.0)
    return schema.size_of(form.variables[value].kinds) / crowd
