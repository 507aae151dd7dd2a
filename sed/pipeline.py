"""The one way through: text, words, categories, groups, clause structure, reading."""

from __future__ import annotations

import gc
from bisect import bisect
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import accumulate, islice
from typing import NamedTuple

from sed import limits
from sed.desk.decision import Decision, Docket
from sed.desk.desk import Desk
from sed.desk.enquiry import PARTICLE
from sed.desk.policies import POLICIES
from sed.errors import LimitError
from sed.lexicon.casing import recased
from sed.lexicon.senses import named_tags
from sed.model.markers import weighed
from sed.model.small import Odds
from sed.results.reading import Reading
from sed.semantics.grounding import ground
from sed.semantics.words import Word
from sed.syntax.adverbs import adverb_enquiries
from sed.syntax.builder import TreeBuilder
from sed.syntax.derivation import Derivation
from sed.syntax.enhanced import Edge, enhanced_edges
from sed.syntax.particles import settle_particles
from sed.syntax.tree import Tree
from sed.tagging.noun_groups import settle_noun_groups
from sed.tagging.tagger import Tagger
from sed.text.sentences import Sentence
from sed.text.tokens import Token, tokenise

_TOO_LONG = f"is over the limit of {limits.SENTENCE_WORDS:,} words or {limits.SENTENCE_CHARACTERS:,} characters"

BATCH = 256  # sentences. Sums depend on it in their last bit, so work is only ever divided into whole batches
_LONGEST_RUN = 32  # sentences. More would crowd one another out of the cache
_BATCH_CHARACTERS, _RUN_CHARACTERS = 40_000, 5_000  # so that long sentences come a few at a time
_PATIENCE = 200_000  # new objects, before Python's garbage collector runs


class _Draft(NamedTuple):
    """A sentence, with all that does not depend on the world."""

    sentence: Sentence
    tokens: list[Token]
    odds: Odds | None  # None if it is too long


def read_sentences(sentences: Iterable[Sentence], desk: Desk) -> Iterator[Reading | LimitError]:
    """Each sentence meets the world as it is when its turn comes.

    While the world stands still, ever longer runs are read ahead. What was read before a change is read again.
    A user's own rules may keep state or raise an error, so they hear nothing ahead of its turn.
    """
    world, run = desk.world, 1
    longest = _LONGEST_RUN if any(desk.policy is policy for policy in POLICIES.values()) else 1
    with _patient_collector():
        for batch in _batches(sentences):
            drafts = deque(_drafts(batch))
            while drafts:
                size = _fitting((draft.sentence for draft in islice(drafts, run)), _RUN_CHARACTERS)
                with world.lock:
                    version, results = world.version, _side_by_side(islice(drafts, size), desk)
                for result in results:
                    drafts.popleft()
                    yield result
                    if world.version != version:
                        break
                run = min(2 * run, longest) if world.version == version else 1


def _batches(sentences: Iterable[Sentence]) -> Iterator[list[Sentence]]:
    waiting = iter(sentences)
    while batch := [*islice(waiting, BATCH)]:
        while batch:
            size = _fitting(batch, _BATCH_CHARACTERS)
            yield batch[:size]
            del batch[:size]


def _fitting(sentences: Iterable[Sentence], characters: int) -> int:
    """How many of the first sentences fit in so many characters. One always does."""
    return max(bisect([*accumulate(len(sentence.text) for sentence in sentences)], characters), 1)


@contextmanager
def _patient_collector() -> Iterator[None]:
    """Reading makes many objects and no cycles. Given time, they are gone before the collector searches them."""
    usual = gc.get_threshold()[0]
    if raised := 0 < usual < _PATIENCE:
        gc.set_threshold(_PATIENCE)
    try:
        yield
    finally:
        if raised and gc.get_threshold()[0] == _PATIENCE:
            gc.set_threshold(usual)


def _drafts(sentences: Sequence[Sentence]) -> list[_Draft]:
    tokenised = [*map(_tokens, sentences)]
    odds = weighed([tokens for tokens in tokenised if tokens])
    return [
        _Draft(s, tokens, next(odds) if tokens else None)
        for s, tokens in zip(sentences, tokenised, strict=True)
    ]


def _side_by_side(drafts: Iterable[_Draft], desk: Desk) -> list[Reading | LimitError]:
    """Each stage takes all the sentences before the next begins, which keeps its code in the processor's cache."""
    passages = [_passage(*draft, desk) for draft in drafts]
    results: dict[int, Reading | LimitError] = {}
    while len(results) < len(passages):
        for at, passage in enumerate(passages):
            if (result := next(passage, None)) is not None:
                results[at] = result
    return [results[at] for at in range(len(passages))]


def _passage(
    sentence: Sentence, tokens: list[Token], odds: Odds | None, desk: Desk
) -> Iterator[Reading | LimitError | None]:
    """One sentence's way through. It pauses after each stage, and lastly gives its result."""
    if odds is None:
        yield _refusal(sentence, _TOO_LONG)
        return
    world = desk.world
    decide = partial(
        desk.decide,
        docket=Docket([token.form for token in tokens], desk, partial(_decisions, sentence)),
    )
    categories = Tagger(tokens, named_tags(tokens, world), odds)
    yield None
    words, particles = settle_particles(categories, world, decide)
    words = settle_noun_groups(words, world)
    yield None
    verbs = {
        decision.word: decision.choice.word
        for decision in particles
        if decision.choice.relation == PARTICLE
    }
    structure = TreeBuilder(words, categories.arc_scores, world, decide, verbs)
    structure.decisions += particles
    yield None
    structure.build()
    yield None
    for enquiry in adverb_enquiries(structure.phrases):
        structure.ask(enquiry)
    yield None
    if len(tokens) > limits.TREE_DEPTH and structure.tree.depth() > limits.TREE_DEPTH:
        yield _refusal(sentence, f"nests its phrases deeper than the limit of {limits.TREE_DEPTH}")
    else:
        yield _reading(sentence, categories, structure, desk)


def _tokens(sentence: Sentence) -> list[Token]:
    """None, if it is too long."""
    tokens = (
        tokenise(sentence.text, sentence.offset)
        if len(sentence.text) <= limits.SENTENCE_CHARACTERS
        else []
    )
    return recased(sentence.text, tokens) if len(tokens) <= limits.SENTENCE_WORDS else []


def _refusal(sentence: Sentence, why: str) -> LimitError:
    opening = " ".join(sentence.text[:40].split())
    return LimitError(
        f"line {sentence.line}: the sentence {opening + '...'!r} {why}",
        sentence.offset,
        sentence.line,
    )


def _decisions(sentence: Sentence, desk: Desk) -> Sequence[Decision]:
    (result,) = read_sentences([sentence], desk)
    return result.decisions if isinstance(result, Reading) else ()


def _reading(sentence: Sentence, categories: Tagger, structure: TreeBuilder, desk: Desk) -> Reading:
    tree, machine = structure.tree, structure.machine
    edges = enhanced_edges(tree, structure.gaps)
    decisions = sorted(
        structure.decisions, key=lambda decision: max(decision.word, decision.enquiry.marker)
    )
    grounding = ground(structure.phrases, edges, decisions, desk)
    return Reading(
        " ".join(sentence.text.split()),
        tuple(_words(tree, edges)),
        tuple(decisions),
        sentence.number,
        grounding,
        Derivation(
            categories.entries,
            categories.eliminations,
            structure.groups,
            machine.cells,
            machine.moves,
            structure.gaps,
            tree,
            structure.faults,
        ),
    )


def _words(tree: Tree, enhanced: list[list[Edge]]) -> Iterator[Word]:
    columns = zip(tree.words, tree.heads, tree.relations, enhanced, strict=True)
    for index, (word, head, relation, edges) in enumerate(columns):
        yield Word(
            index,
            word.token.form,
            word.lemma,
            word.upos,
            word.xpos,
            _features(word.features, edges) if word.xpos[0] == "W" else word.features,
            head if head >= 0 else None,
            relation,
            tuple(edges) if edges[0][0] >= 0 else ((None, "root"), *edges[1:]),
            word.token.start,
            word.token.end,
            word.token.joined,
            tree,
        )


def _features(features: str, edges: list[Edge]) -> str:
    """A wh-word is relative if it has an antecedent or heads a free relative, and interrogative otherwise."""
    relative = edges[0][1] == "ref" or len(edges) > 1
    return features.replace("=Int", "=Rel") if relative else features.replace("=Rel", "=Int")
