"""Tying a finished tree to the world: what its phrases refer to, and which senses that leaves."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from sed.desk.decision import DecisionData
from sed.desk.desk import Desk
from sed.frozen import FrozenDict
from sed.rdf.terms import SED, Term
from sed.schema.world import World
from sed.syntax.derivation import Derivation
from sed.syntax.enhanced import Edge
from sed.syntax.phrases import PSEUDO_FLAGS, Phrases
from sed.syntax.tree import PartialTree, Tree

_NONE: FrozenDict[Any, Any] = FrozenDict()


class Anchoring(NamedTuple):
    """What a reading keeps of the world that it was read against."""

    individuals: frozenset[Term]  # those of the words' senses that are no class
    predicates: Mapping[int, tuple[Term, int]]  # for a PP after a copula, its slot and its object
    slots: Mapping[tuple[int, int], Term]  # by verb and argument, where the user's frames had a say
    referents: Mapping[int, tuple[Term, ...]]
    world: int  # its serial number
    size: int  # of the world. It keeps apart the things of one sentence that is told twice


def anchor(
    derivation: Derivation, edges: Sequence[list[Edge]], desk: Desk
) -> tuple[Tree, Anchoring]:
    """Return a tree with the senses that the world leaves it, and what was found there.

    Args:
        derivation: The tree, with the desk's decisions.
        edges: Each word's enhanced dependencies.
        desk: Has the world.
    """
    world, taxonomy = desk.world, desk.world.taxonomy
    if not (world or "cop" in derivation.tree.relations):  # then there is nothing to find
        return derivation.tree, Anchoring(frozenset(), _NONE, _NONE, _NONE, *_identity(world))
    tree = PartialTree.copy_of(derivation.tree)
    phrases = Phrases(tree, world)
    slots = _develop_arguments(phrases, edges) if world.frames.any_stated else {}
    referents = _referents(phrases, derivation.decisions, desk) if world else {}
    for word, things in referents.items():
        senses = taxonomy.senses_of(things, tree.polaroids[word].senses)
        tree.narrow(word, senses, "What it refers to is not of these senses.")
    standing = (sense for word in tree.polaroids for sense in word.senses) if world else ()
    grounding = Anchoring(
        frozenset(filter(taxonomy.is_individual, standing)),
        FrozenDict(_predicates(phrases, derivation.decisions)),
        FrozenDict(slots),
        FrozenDict(referents),
        *_identity(world),
    )
    return tree.finished(), grounding


def _identity(world: World) -> tuple[int, int]:
    return world.serial, world.size


def _predicates(
    phrases: Phrases, decisions: Sequence[DecisionData]
) -> Iterator[tuple[int, tuple[Term, int]]]:
    """Yield each PP that is a copula's predicate: its head, with its slot and its object."""
    tree = phrases.tree
    for decision in decisions:
        if decision.choice.is_bare_preposition:
            yield decision.choice.word, (decision.slot or SED + "circumstance", decision.word)
    for copula, relation in enumerate(tree.relations):
        word = tree.heads[copula]
        if relation == "cop" and (flag := phrases.flag(word)) and not flag.isupper():
            subject = next(iter(tree.dependents(word, "nsubj")), word)
            filler = phrases.filler(word)
            slots = phrases.develop(subject, flag, filler)
            yield word, (slots[0] if slots else SED + "circumstance", filler)


def _develop_arguments(
    phrases: Phrases, edges: Sequence[list[Edge]]
) -> dict[tuple[int, int], Term]:
    """Narrow the senses of verbs and their arguments, and return the slot of each argument.

    It goes round until nothing changes: a verb narrowed by its object may narrow its subject.
    """
    arguments = []
    for word, found in enumerate(edges):
        for head, relation in found:
            name = relation.removesuffix(":xsubj")
            if name in PSEUDO_FLAGS and phrases.tree.words[head].upos == "VERB":
                arguments.append((head, PSEUDO_FLAGS[name], word))
    while True:
        before = [polaroid.senses for polaroid in phrases.tree.polaroids]
        slots = {(head, word): phrases.develop(head, flag, word) for head, flag, word in arguments}
        if before == [polaroid.senses for polaroid in phrases.tree.polaroids]:
            return {edge: senses[0] for edge, senses in slots.items() if senses}


def _referents(
    phrases: Phrases, decisions: Sequence[DecisionData], desk: Desk
) -> dict[int, tuple[Term, ...]]:
    """Return what each word refers to.

    What the decisions found stands. Other noun phrases are looked up whole, outer ones first.
    """
    tree = phrases.tree
    referents: dict[int, tuple[Term, ...]] = {}
    for decision in decisions:
        referents.update(decision.referents)
    for decision in decisions:
        if decision.kind == "gap" and decision.word not in referents:
            referents = desk.refer_through(decision) | referents
    for word in tree.descendants(tree.heads.index(-1)):
        noun = tree.words[word].upos in ("NOUN", "PROPN")
        if not noun or tree.relations[word] in ("compound", "flat") or word in referents:
            continue
        if (depth := desk.depth_to_refer(phrases.phrase(word, 0))) is not None:
            referents = desk.refer(phrases.phrase(word, depth)) | referents
    return referents
