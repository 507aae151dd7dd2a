"""The way through, from one sentence to its reading.

``parse`` is the whole of it, and each stage below is one of its lines. No stage changes what it is
given, so any can be called alone, or twice:

    >>> from sed.desk.desk import Desk
    >>> from sed.model.small import small_model
    >>> from sed.text.sentences import Sentence
    >>> sentence, desk, model = Sentence("I ate pizza with a fork."), Desk(), small_model()
    >>> tokens = tokenise(sentence, desk)
    >>> tagging = tag(look_up(tokens, desk), score(tokens, model), desk, model)
    >>> [word.xpos for word in tagging.words]
    ['PRP', 'VBD', 'NN', 'IN', 'DT', 'NN', '.']
    >>> [each.category for each in group(tagging)]
    ['noun_group', 'verb_group', 'noun_group', 'pp']
    >>> build_tree(tagging, group(tagging), desk).tree.heads
    [1, -1, 1, 5, 5, 1, 1]
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from sed import limits
from sed.commands.lazy import LazyCommands
from sed.desk.decision import DecisionData
from sed.desk.desk import Desk
from sed.desk.remedies import Replay
from sed.errors import LimitError
from sed.lexicon.entries import Entries, entries_of
from sed.lexicon.letter_case import recased
from sed.lexicon.proper_names import with_names_marked
from sed.mentions.anchoring import anchor
from sed.mentions.lazy import LazyMentions, MentionSource
from sed.model.list_items import score_apart
from sed.model.name_arcs import confined
from sed.model.scores import ArcScores, Model, Scores
from sed.results.decision import Decision, as_result
from sed.results.reading import Reading
from sed.syntax.builder import TreeBuilder
from sed.syntax.chunking import find_groups
from sed.syntax.conllu_columns import words_of
from sed.syntax.derivation import Derivation
from sed.syntax.enhanced import enhanced_edges
from sed.syntax.faults import grammar_faults
from sed.syntax.garden_paths import is_astray, repairs
from sed.syntax.groups import Group
from sed.syntax.particles import settle_particles
from sed.tagging.noun_groups import heads_of_name, settle_noun_groups
from sed.tagging.tagger import TaggedWord, Tagger
from sed.tagging.trace import TagHistory
from sed.text.sentences import Sentence
from sed.text.tokens import Token, find_tokens


class Tagging(NamedTuple):
    """A sentence whose every word has its tag."""

    words: tuple[TaggedWord, ...]
    arc_scores: ArcScores  # the network's, in the light of those tags
    particles: tuple[DecisionData, ...]  # what the desk made of each possible particle
    history: TagHistory


def parse(sentence: Sentence, desk: Desk, model: Model) -> Reading:
    """Take one sentence through every stage."""
    tokens = tokenise(sentence, desk)
    scores = score(tokens, model)
    entries = look_up(tokens, desk)
    tagging = tag(entries, scores, desk, model)
    groups = group(tagging)
    derivation = build_tree(tagging, groups, desk)
    tagging, derivation = reread(entries, scores, tagging, derivation, desk, model)
    return interpret(sentence, tagging, derivation, desk, model)


def tokenise(sentence: Sentence, desk: Desk) -> list[Token]:
    """Split a sentence into tokens. One in a single letter case has its usual capitals put back.

    So has any name of the user's graphs.

    Raises:
        LimitError: If it is too long.
    """
    if len(sentence.text) <= limits.SENTENCE_CHARACTERS:
        tokens = find_tokens(sentence.text, sentence.offset)
        if len(tokens) <= limits.SENTENCE_WORDS:
            tokens = recased(sentence.text, tokens)
            desk.world.look_up([sentence.text])
            return with_names_marked(tokens, desk.world) if desk.world else tokens
    most = f"{limits.SENTENCE_WORDS:,} words or {limits.SENTENCE_CHARACTERS:,} characters"
    raise _refusal(sentence, f"is over the limit of {most}")


def score(tokens: Sequence[Token], model: Model) -> Scores:
    """Have the network score every tag of every word, and every arc between two words."""
    return score_apart(model, [tokens])[0]


def look_up(tokens: Sequence[Token], desk: Desk) -> Entries:
    """Find every tag that each token could have, in the lexicon and in the user's graphs."""
    return entries_of(tokens, desk.world)


def tag(entries: Entries, scores: Scores, desk: Desk, model: Model) -> Tagging:
    """Choose each word's tag.

    Duffy's and Milne's rules strike categories out, the desk settles particles, and the network's
    scores pick among what is left. If that overrules the network, it scores the sentence again.
    """
    tagger = Tagger(entries, scores, model)
    words, particles = settle_particles(tagger, desk)  # calls tagger.words(), and asks the desk
    words = settle_noun_groups(words, desk.world)
    arc_scores = tagger.arc_scores
    for name in entries.names:
        arc_scores = confined(arc_scores, name, heads_of_name(words, name))
    return Tagging(tuple(words), arc_scores, tuple(particles), tagger.history(words))


def group(tagging: Tagging) -> list[Group]:
    """Find the noun groups, verb groups and PPs by ``grammar.lark``, and attach none of them."""
    return find_groups([word.supertag.grouping for word in tagging.words])


def build_tree(tagging: Tagging, groups: Sequence[Group], desk: Desk) -> Derivation:
    """Join the groups from left to right.

    The network's arc scores pick among the legal moves. The desk is asked for the head of each PP
    and relative clause, and for the place of each gap.
    """
    words, arc_scores, particles, _ = tagging
    return TreeBuilder(words, groups, arc_scores, desk.world, desk.decide, particles).build()


def reread(
    entries: Entries,
    scores: Scores,
    tagging: Tagging,
    derivation: Derivation,
    desk: Desk,
    model: Model,
) -> tuple[Tagging, Derivation]:
    """Read a garden path again, once, with one word taken another way. Hirst's policies never do.

    The first reading stands unless the second comes out whole.
    """
    first = tagging, derivation
    if desk.policy.literal or not is_astray(derivation.tree):
        return first
    repair = next(repairs(derivation.tree, entries.tags, scores.tags), None)
    if repair is None:
        return first
    entries = repair.applied(entries)
    tagging = tag(entries, score(entries.tokens, model), desk, model)
    derivation = build_tree(tagging, group(tagging), desk)
    if derivation.faults or is_astray(derivation.tree) or any(grammar_faults(derivation.tree)):
        return first
    return tagging, replace(derivation, repair=repair)


def interpret(
    sentence: Sentence, tagging: Tagging, derivation: Derivation, desk: Desk, model: Model
) -> Reading:
    """Add the understood edges, find what the phrases refer to, and freeze the result.

    Raises:
        LimitError: If the tree is too deep.
    """
    tree = derivation.tree
    if len(tree.words) > limits.TREE_DEPTH and tree.depth() > limits.TREE_DEPTH:
        raise _refusal(sentence, f"nests its phrases deeper than the limit of {limits.TREE_DEPTH}")
    edges = enhanced_edges(tree, derivation.gaps)
    tree, grounding = anchor(derivation, edges, desk)
    replay = Replay(desk.snapshot(), partial(_decisions, sentence, model))
    derivation = derivation if tree is derivation.tree else replace(derivation, tree=tree)
    mentions = LazyMentions(MentionSource(derivation, desk.world, desk.context.mentioned))
    return Reading(
        " ".join(sentence.text.split()),
        words_of(tree, edges),
        tuple([as_result(decision, tree, replay) for decision in derivation.decisions]),
        sentence.number,
        tagging.history,
        derivation,
        grounding,
        mentions,
        LazyCommands((derivation, desk.world, mentions)),
    )


def _decisions(sentence: Sentence, model: Model, desk: Desk) -> Sequence[Decision]:
    """Parse a sentence again, to try out a remedy."""
    try:
        return parse(sentence, desk, model).decisions
    except LimitError:
        return ()


def _refusal(sentence: Sentence, why: str) -> LimitError:
    opening = " ".join(sentence.text[:40].split()) + "..."
    message = f"line {sentence.line}: the sentence {opening!r} {why}"
    return LimitError(message, sentence.offset, sentence.line)
