"""The one way through: text, words, categories, groups, clause structure, reading."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import count, islice

from sed.categories.choice import Categories
from sed.categories.heads import with_whole_groups
from sed.categories.preference import shipped_preference
from sed.clauses.adverbs import adverb_enquiries
from sed.clauses.agreement import grammar_faults
from sed.clauses.development import ground
from sed.clauses.enhanced import Edge, enhanced_edges
from sed.clauses.particles import settle_particles
from sed.clauses.structure import Structure
from sed.clauses.tree import Tree
from sed.derivation import Derivation
from sed.desk.decision import Decision, Docket
from sed.desk.desk import Desk
from sed.desk.enquiry import PARTICLE
from sed.lexicon.senses import named_tags
from sed.lexicon.tokens import tokenise
from sed.reading import Reading
from sed.word import Word

_LARGEST_BATCH = 64  # sentences


def read_sentences(sentences: Iterable[tuple[str, int]], desk: Desk) -> Iterator[Reading]:
    """Each sentence comes with its offset in the text, and meets the world as it is when its turn comes.

    The preference knows nothing of the world, so it reads ahead, in ever larger batches.
    """
    waiting, size, preference, numbers = iter(sentences), 1, shipped_preference(), count(1)
    while batch := [(text, tokenise(text, offset)) for text, offset in islice(waiting, size)]:
        weighed = preference.weigh([preference.inputs(tokens, {}) for _, tokens in batch])
        for (text, tokens), odds in zip(batch, weighed, strict=True):
            categories = Categories(tokens, named_tags(tokens, desk.world), odds)
            docket = Docket([token.form for token in tokens], desk, partial(_decisions, text))
            yield _reading(next(numbers), text, categories, _built(categories, docket), desk)
        size = min(4 * size, _LARGEST_BATCH)


def _decisions(text: str, desk: Desk) -> Sequence[Decision]:
    return next(read_sentences([(text, 0)], desk)).decisions


def _built(categories: Categories, docket: Docket) -> Structure:
    world, decide = docket.desk.world, partial(docket.desk.decide, docket=docket)
    words, particles = settle_particles(categories, world, decide)
    verbs = {decision.word: decision.choice.word for decision in particles if decision.choice.relation == PARTICLE}
    structure = Structure(with_whole_groups(words, world), categories.leanings, world, decide, verbs)
    structure.decisions += particles
    structure.build()
    for enquiry in adverb_enquiries(structure.phrases):
        structure.ask(enquiry)
    return structure


def _reading(number: int, text: str, categories: Categories, structure: Structure, desk: Desk) -> Reading:
    tree, machine = structure.tree, structure.machine
    edges = enhanced_edges(tree, structure.gaps)
    decisions = sorted(structure.decisions, key=lambda decision: max(decision.word, decision.enquiry.marker))
    grounding = ground(structure.phrases, edges, decisions, desk)
    return Reading(
        " ".join(text.split()),
        tuple(_words(tree, edges)),
        tuple(decisions),
        (*grammar_faults(tree), *structure.faults),
        number,
        grounding,
        Derivation(
            categories.entries, categories.eliminations, structure.groups, machine.cells, machine.moves, structure.gaps
        ),
    )


def _words(tree: Tree, enhanced: list[list[Edge]]) -> Iterator[Word]:
    columns = zip(tree.words, tree.heads, tree.relations, enhanced, strict=True)
    for index, (word, head, relation, edges) in enumerate(columns):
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
            tree,
        )


def _features(features: str, edges: list[Edge]) -> str:
    """A wh-word is relative if it has an antecedent or heads a free relative, and interrogative otherwise."""
    relative = edges[0][1] == "ref" or len(edges) > 1
    return features.replace("=Int", "=Rel") if relative else features.replace("=Rel", "=Int")
