"""Interpreting one reading of a question, with one thing for each name that several share."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from sed import limits
from sed.desk.describing.describer import Describer
from sed.errors import LimitError
from sed.knowledge.descriptions import Description
from sed.knowledge.goals import Goal
from sed.knowledge.terms import Term, is_literal
from sed.knowledge.world import World
from sed.semantics.questions.accounts import Account, account_of
from sed.semantics.questions.forms import Forms
from sed.syntax.phrases import Phrases
from sed.syntax.tree import Tree

Things = tuple[Term, ...]


class Namesake(NamedTuple):
    """A name that could have been taken for things of another kind."""

    name: str
    taken: Things
    passed: Things
    goal: Goal  # what the question would then have asked


class Interpretation(NamedTuple):
    """What a reading asks of the graph, and what that leaves out of it."""

    goal: Goal
    account: Account
    namesakes: tuple[Namesake, ...] = ()


def interpretation_of(tree: Tree, world: World) -> Interpretation:
    """Return what a question's tree asks.

    A shared name is taken for the kind of thing that suits its place in the question, and among
    several that do, for the one that the graph says most about.

    Raises:
        LimitError: If it chains too many links.
    """
    if tree.depth() > 2 * limits.DESCRIPTION_DEPTH:
        raise _too_long()
    sentence = Phrases(tree, world).clause(tree.heads.index(-1), 2 * limits.DESCRIPTION_DEPTH)
    existential = any(word.spelling == "there" for word in tree.words)

    def interpreted(chosen: Mapping[int, Things]) -> Interpretation:
        describer = Describer(world, closed=True, brief=True, chosen=chosen)
        goal = Forms(world, describer).goal(sentence, existential=existential)
        if _chain(goal.thing) > limits.QUESTION_LINKS:
            raise _too_long()
        return Interpretation(goal, account_of(goal, tree, world))

    found, namesakes = interpreted({}), []
    chosen: dict[int, Things] = {}
    for part, kinds in _shared_names(found.goal.thing, world):
        trials = [(things, interpreted({**chosen, part.word: things})) for things in kinds]
        suiting = [(things, trial) for things, trial in trials if not trial.account.faults]
        if suiting:
            (chosen[part.word], found), *others = suiting
            taken = chosen[part.word]
            namesakes += [Namesake(part.name, taken, things, each.goal) for things, each in others]
    return found._replace(namesakes=tuple(namesakes))


def _shared_names(thing: Description, world: World) -> Iterator[tuple[Description, list[Things]]]:
    """Yield each name that stands for several kinds of thing, with those, the best known first."""
    for part in {part.word: part for part in thing.walk()}.values():
        by_kind = defaultdict(list)
        for each in part.individuals if not part.kinds else ():
            if not is_literal(each):
                by_kind[_broadest(each, world)].append(each)
        if len(by_kind) > 1:
            kinds = [tuple(things) for things in by_kind.values()]
            yield (
                part,
                sorted(kinds, key=lambda things: -max(_said(each, world) for each in things)),
            )


def _broadest(thing: Term, world: World) -> frozenset[Term]:
    """Return the classes of a thing that are under no other class of it: a potter is a person."""
    taxonomy = world.taxonomy
    kinds = taxonomy.own_types(thing)
    return frozenset(kind for kind in kinds if not taxonomy.is_a_kind_of_any(kind, kinds))


def _said(thing: Term, world: World) -> int:
    """Return how many facts a thing is in."""
    facts = world.facts
    return sum(
        len(facts.objects(thing, name)) + len(facts.subjects(name, thing))
        for name in facts.predicates()
    )


def _chain(thing: Description) -> int:
    """Return the length of the longest chain of descriptions within one."""
    return max((1 + _chain(other) for other in thing.inner()), default=0)


def _too_long() -> LimitError:
    most = f"the limit of {limits.QUESTION_LINKS} links"
    return LimitError(f"the question is a chain of more than {most}; ask it in steps")
