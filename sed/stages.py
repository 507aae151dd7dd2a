"""The one way through: text, words, categories, groups, clause structure, reading."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice

from sed import limits
from sed.categories.choice import Categories
from sed.categories.heads import with_whole_groups
from sed.categories.markers import weighed
from sed.categories.preference import Odds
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
from sed.errors import LimitError
from sed.lexicon.casing import recased
from sed.lexicon.senses import named_tags
from sed.lexicon.sentences import Sentence
from sed.lexicon.tokens import Token, tokenise
from sed.reading import Reading
from sed.word import Word

_TOO_LONG = f"is over the limit of {limits.SENTENCE_WORDS:,} words or {limits.SENTENCE_CHARACTERS:,} characters"

BATCH = 64  # sentences. Sums depend on it in their last bit, so work is only ever divided into whole batches


def read_sentences(sentences: Iterable[Sentence], desk: Desk) -> Iterator[Reading | LimitError]:
    """Each sentence meets the world as it is when its turn comes. The preference knows no world, and reads ahead."""
    waiting = iter(sentences)
    while batch := [(sentence, _tokens(sentence)) for sentence in islice(waiting, BATCH)]:
        odds = weighed([tokens for _, tokens in batch if tokens])
        for sentence, tokens in batch:
            if not tokens:
                yield _refusal(
                    sentence,
                    _TOO_LONG,
                )
                continue
            with desk.world.lock:
                result = _read(sentence, tokens, next(odds), desk)
            yield result


def _tokens(sentence: Sentence) -> list[Token]:
    """None, if it is too long."""
    tokens = tokenise(sentence.text, sentence.offset) if len(sentence.text) <= limits.SENTENCE_CHARACTERS else []
    return recased(sentence.text, tokens) if len(tokens) <= limits.SENTENCE_WORDS else []


def _refusal(sentence: Sentence, why: str) -> LimitError:
    opening = " ".join(sentence.text[:40].split())
    return LimitError(f"line {sentence.line}: the sentence {opening + '...'!r} {why}", sentence.offset, sentence.line)


def _read(sentence: Sentence, tokens: list[Token], odds: Odds, desk: Desk) -> Reading | LimitError:
    categories = Categories(tokens, named_tags(tokens, desk.world), odds)
    structure = _built(categories, Docket([token.form for token in tokens], desk, partial(_decisions, sentence)))
    if len(tokens) > limits.TREE_DEPTH and structure.tree.depth() > limits.TREE_DEPTH:
        return _refusal(sentence, f"nests its phrases deeper than the limit of {limits.TREE_DEPTH}")
    return _reading(sentence, categories, structure, desk)


def _decisions(sentence: Sentence, desk: Desk) -> Sequence[Decision]:
    (result,) = read_sentences([sentence], desk)
    return result.decisions if isinstance(result, Reading) else ()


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


def _reading(sentence: Sentence, categories: Categories, structure: Structure, desk: Desk) -> Reading:
    tree, machine = structure.tree, structure.machine
    edges = enhanced_edges(tree, structure.gaps)
    decisions = sorted(structure.decisions, key=lambda decision: max(decision.word, decision.enquiry.marker))
    grounding = ground(structure.phrases, edges, decisions, desk)
    return Reading(
        " ".join(sentence.text.split()),
        tuple(_words(tree, edges)),
        tuple(decisions),
        (*grammar_faults(tree), *structure.faults),
        sentence.number,
        grounding,
        Derivation(
            categories.entries, categories.eliminations, structure.groups, machine.cells, machine.moves, structure.gaps
        ),
    )


def _words(tree: Tree, enhanced: list[list[Edge]]) -> Iterator[Word]:
    columns = zip(tree.words, tree.heads, tree.relations, enhanced, strict=True)
    for index, (word, head, relation, edges) in enumerate(columns):
        form, start, end, joined, _ = word.token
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
