"""Choosing the reading of a question that the graph can be asked, and answering it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from sed import limits
from sed.asking.readings import Parse, parses
from sed.desk.desk import Desk
from sed.errors import LimitError, QuestionError
from sed.knowledge.terms import Term
from sed.knowledge.world import World
from sed.model.scores import Model
from sed.output.mentions import terms_in_words
from sed.results.answer import Answer
from sed.semantics.questions.accounts import is_known
from sed.semantics.questions.answers import Rival, label_of, unmatched
from sed.semantics.questions.interpretation import Interpretation, interpretation_of
from sed.semantics.questions.refusals import refusal

_RIVALS = 3  # other attachments whose answers are compared; set by hand


def answer(question: str, desk: Desk, model: Model) -> Answer:
    """Return the answer to the first reading of a question that accounts for all its words.

    Raises:
        QuestionError: If no reading does.
        LimitError: If the question, or its query, is too long.
    """
    world = desk.world
    if not world:
        raise QuestionError("there is no graph to ask; give one with --kb, or to sed.Parser")
    parse, found = _settled(question, desk, model)
    query = found.goal.query(world.dialect)
    if len(query) > limits.QUERY_CHARACTERS:
        most = f"the limit of {limits.QUERY_CHARACTERS:,} characters"
        raise LimitError(f"the question's query would be over {most}; ask it in steps")
    values = found.goal.values(world.matcher)
    labels = {term: label_of(term, world) for term in values}
    ordered = sorted(values, key=lambda term: (labels[term].casefold(), term))
    return Answer(
        query,
        found.account.ignored,
        parse.reading(model),
        tuple(ordered),
        tuple(map(labels.__getitem__, ordered)),
        found.goal.thing.notes,
        tuple(_rivals(parse, found, set(values), world)),
        unmatched(found.goal, world),
        world.dialect.prefixes,
    )


def _settled(question: str, desk: Desk, model: Model) -> tuple[Parse, Interpretation]:
    """Return the first reading with no fault.

    After the first, each is less likely to be what was meant. It may not ignore a word that an
    earlier one has needed, and the desk is overruled only for a reading that something matches.
    """
    world = desk.world
    tried: list[tuple[Parse, Interpretation]] = []
    for parse in islice(parses(question, desk, model), limits.QUESTION_READINGS):
        found = interpretation_of(parse.derivation.tree, world)
        needed = {fault.word for _, each in tried for fault in each.account.faults}
        whole = not found.account.faults and needed.isdisjoint(found.account.ignored)
        if whole and (not parse.moved or world.matcher.referents(found.goal.thing)):
            return parse, found
        tried.append((parse, found))
    parse, first = tried[0]
    faults = first.account.faults
    unknown = (fault for fault in faults if not is_known(fault.text, world))
    raise refusal(next(unknown, faults[0]), parse.derivation.tree, world)


def _rivals(
    parse: Parse, found: Interpretation, values: set[Term], world: World
) -> Iterator[Rival]:
    """Yield each other sense of a name, or place for a phrase, that would change the answer."""
    prefixes = world.dialect.prefixes
    for name, taken, passed, goal in found.namesakes:
        if set(goal.values(world.matcher)) != values:
            yield Rival(name, terms_in_words(taken, prefixes), terms_in_words(passed, prefixes))
    for variant in islice(parse.variants(), 0 if parse.moved else _RIVALS):
        assert variant.moved is not None
        decision, candidate = variant.moved
        if decision.word in found.account.ignored:
            continue
        other = interpretation_of(variant.derivation.tree, world)
        whole = not other.account.faults and other.account.ignored == found.account.ignored
        if whole and set(other.goal.values(world.matcher)) != values:
            heads = (
                f'said of "{decision.describe(each)}"' for each in (decision.choice, candidate)
            )
            yield Rival(decision.enquiry.text, *heads)
