"""The one way through: text, words, categories, groups, clause structure, reading."""

from __future__ import annotations

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from sed.categories.choice import Categories, categorise
from sed.categories.heads import with_whole_groups
from sed.clauses.adverbs import adverb_enquiries
from sed.clauses.agreement import grammar_faults
from sed.clauses.development import ground
from sed.clauses.enhanced import Edge, enhanced_edges
from sed.clauses.guide import Panel
from sed.clauses.particles import settle_particles
from sed.clauses.preference import shipped_preference
from sed.clauses.structure import Structure
from sed.clauses.tree import Tree
from sed.derivation import Derivation
from sed.desk.desk import Desk
from sed.desk.enquiry import PARTICLE
from sed.lexicon.tokens import tokenise
from sed.reading import Reading
from sed.word import Word


@contextmanager
def _no_collection() -> Iterator[None]:
    """A batch makes many small objects and no cycles. Letting the collector scan them costs a fifth of the time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


@_no_collection()
def read_sentences(sentences: Sequence[tuple[str, int]], desk: Desk) -> list[Reading]:
    """Each sentence comes with its offset in the text. They go through together, but none bears on another."""
    categories = categorise([tokenise(text, offset) for text, offset in sentences], desk.world)
    structures = [_grouped(each, desk) for each in categories]
    _build(structures)
    parts = zip(sentences, categories, structures, strict=True)
    return [_reading(text, chosen, structure, desk) for (text, _), chosen, structure in parts]


def _grouped(categories: Categories, desk: Desk) -> Structure:
    words, particles = settle_particles(categories, desk)
    verbs = {decision.word: decision.choice.word for decision in particles if decision.choice.relation == PARTICLE}
    structure = Structure(with_whole_groups(words, desk.world), desk.world, desk.decide, verbs)
    structure.decisions += particles
    return structure


def _build(structures: Sequence[Structure]) -> None:
    panel = Panel(shipped_preference(), [structure.machine for structure in structures])
    working = list(zip(structures, panel.guides, strict=True))
    while working := [(structure, guide) for structure, guide in working if not structure.machine.done]:
        for (structure, guide), move in zip(working, panel.best([guide for _, guide in working]), strict=True):
            structure.advance(move, guide)
    for structure in structures:
        structure.finish()
        for enquiry in adverb_enquiries(structure.phrases):
            structure.ask(enquiry)


def _reading(text: str, categories: Categories, structure: Structure, desk: Desk) -> Reading:
    tree, machine = structure.tree, structure.machine
    edges = enhanced_edges(tree, structure.gaps)
    decisions = sorted(structure.decisions, key=lambda decision: max(decision.word, decision.enquiry.marker))
    grounding = ground(structure.phrases, edges, decisions, desk)
    return Reading(
        " ".join(text.split()),
        tuple(_words(tree, edges)),
        tuple(decisions),
        (*grammar_faults(tree), *structure.faults),
        grounding,
        Derivation(
            categories.entries, categories.eliminations, structure.groups, machine.cells, machine.moves, structure.gaps
        ),
    )


def _words(tree: Tree, enhanced: list[list[Edge]]) -> Iterator[Word]:
    columns = zip(tree.words, tree.heads, tree.relations, enhanced, tree.polaroids, strict=True)
    for index, (word, head, relation, edges, polaroid) in enumerate(columns):
        form, start, end, joined = word.token
        yield Word(
            index,
            form,
            word.lemma,
            word.upos,
            word.xpos,
            _features(word.features, edges) if word.xpos[0] == "W" else word.features,
            head if head >= 0 else None,
            relation,
            tuple(edges) if edges[0][0] >= 0 else ((None, "root"), *edges[1:]),
            start,
            end,
            joined,
            polaroid.senses,
        )


def _features(features: str, edges: list[Edge]) -> str:
    """A wh-word is relative if it has an antecedent or heads a free relative, and interrogative otherwise."""
    relative = edges[0][1] == "ref" or len(edges) > 1
    return features.replace("=Int", "=Rel") if relative else features.replace("=Rel", "=Int")
