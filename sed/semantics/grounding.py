"""What a reading keeps of the world that it was read against."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from sed.desk.decision import Decision
from sed.desk.desk import Desk
from sed.knowledge.terms import SED, Term
from sed.syntax.enhanced import Edge
from sed.syntax.phrases import PSEUDO_FLAGS, Phrases, develop


class Grounding(NamedTuple):
    individuals: Collection[Term]  # those of the words' senses that are no class
    predicates: Mapping[int, tuple[Term, int]]  # for a PP after a copula, its slot and its object
    slots: Mapping[tuple[int, int], Term]  # by verb and argument, where the user's frames had a say
    referents: Mapping[int, tuple[Term, ...]]
    world: int  # its serial number
    size: int  # of the world. It keeps apart the things of one sentence that is told twice


def ground(
    phrases: Phrases, edges: Sequence[list[Edge]], decisions: Sequence[Decision], desk: Desk
) -> Grounding:
    """Tie a finished tree to the world, as it is now."""
    tree, world = phrases.tree, phrases.world
    slots = _develop_arguments(phrases, edges) if world.frames.any_stated else {}
    referents = _referents(phrases, decisions, desk) if world else {}
    for word, things in referents.items():
        polaroid = tree.polaroids[word]
        senses = (
            s
            for s in polaroid.senses
            if s in things or any(world.is_instance(t, [s]) for t in things)
        )
        polaroid.narrow(senses, "What it refers to is not of these senses.")
    named = (
        frozenset(s for each in tree.polaroids for s in each.senses if world.is_individual(s))
        if world
        else ()
    )
    return Grounding(
        named,
        dict(_predicates(phrases, decisions)),
        slots,
        referents,
        world.serial,
        len(world.stated),
    )


def _predicates(
    phrases: Phrases, decisions: Sequence[Decision]
) -> Iterator[tuple[int, tuple[Term, int]]]:
    tree = phrases.tree
    for decision in decisions:
        if decision.choice.is_bare_preposition:
            yield decision.choice.word, (decision.slot or SED + "circumstance", decision.word)
    for copula, relation in enumerate(tree.relations):
        word = tree.heads[copula]
        if relation == "cop" and (flag := phrases.flag(word)) and not flag.isupper():
            subject, filler = next(iter(tree.dependents(word, "nsubj")), word), phrases.filler(word)
            slots = develop(phrases, subject, flag, filler)
            yield word, (slots[0] if slots else SED + "circumstance", filler)


def _develop_arguments(
    phrases: Phrases, edges: Sequence[list[Edge]]
) -> dict[tuple[int, int], Term]:
    """Go round until nothing changes: a verb narrowed by its object may narrow its subject in turn."""
    arguments = [
        (head, PSEUDO_FLAGS[name], word)
        for word, found in enumerate(edges)
        for head, relation in found
        if (name := relation.removesuffix(":xsubj")) in PSEUDO_FLAGS
        and phrases.tree.words[head].upos == "VERB"
    ]
    while True:
        before = [polaroid.senses for polaroid in phrases.tree.polaroids]
        slots = {(head, word): develop(phrases, head, flag, word) for head, flag, word in arguments}
        if before == [polaroid.senses for polaroid in phrases.tree.polaroids]:
            return {edge: senses[0] for edge, senses in slots.items() if senses}


def _referents(
    phrases: Phrases, decisions: Sequence[Decision], desk: Desk
) -> dict[int, tuple[Term, ...]]:
    """What the decisions found stands. Other noun phrases are looked up whole, outer ones first."""
    tree = phrases.tree
    referents = {
        word: things for decision in decisions for word, things in decision.referents.items()
    }
    for decision in decisions:
        if decision.kind == "gap" and decision.word not in referents:
            referents = desk.refer_through(decision) | referents
    for word in tree.descendants(tree.heads.index(-1)):
        noun = tree.words[word].upos in ("NOUN", "PROPN") and tree.relations[word] not in (
            "compound",
            "flat",
        )
        if noun and word not in referents:
            referents = desk.refer(phrases.phrase(word, 3)) | referents
    return referents
