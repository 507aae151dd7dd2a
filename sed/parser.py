"""The one way from text to readings."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import count

from sed.categories.choice import Categories
from sed.categories.heads import with_whole_groups
from sed.clauses.adverbs import adverb_enquiries
from sed.clauses.development import ground
from sed.clauses.enhanced import Edge, enhanced_edges
from sed.clauses.particles import settle_particles
from sed.clauses.preference import Guide, shipped_preference
from sed.clauses.structure import Structure
from sed.clauses.tree import Tree
from sed.desk.desk import Desk, find_policy
from sed.desk.enquiry import PARTICLE
from sed.desk.rules import Policy
from sed.errors import GraphError, TextError
from sed.knowledge.base import KnowledgeBase, world_of
from sed.lexicon import sentences
from sed.lexicon.senses import named_tags
from sed.lexicon.tokens import tokenise
from sed.reading import Reading, frames_of
from sed.semantics.frames import MENTION
from sed.word import Word


class Parser:
    """Parses English against a knowledge base. ``policy`` is graded, hirst, hirst-7.1, or a ``Policy``."""

    def __init__(self, kb: KnowledgeBase | None = None, *, policy: str | Policy = "graded") -> None:
        if kb is not None and not isinstance(kb, KnowledgeBase):
            raise GraphError(f"kb must be a KnowledgeBase, not {type(kb).__name__}; wrap it in sed.KnowledgeBase()")
        self._kb = KnowledgeBase() if kb is None else kb
        self._desk = Desk(world_of(self._kb), find_policy(policy))
        self._clock = count()

    @property
    def kb(self) -> KnowledgeBase:
        return self._kb

    @property
    def policy(self) -> Policy:
        return self._desk.policy

    def parse(self, sentence: str) -> Reading:
        """Parse text as one sentence, whatever its punctuation."""
        if not _checked(sentence).strip():
            raise TextError("the text is empty; give a sentence to parse")
        return self._reading(sentence, 0)

    def read(self, text: str, *, lines: bool = False) -> Iterator[Reading]:
        """Parse running text lazily, a sentence at a time. With ``lines``, each line is one sentence."""
        spans = (sentences.lines if lines else sentences.sentences)(_checked(text))
        return (self._reading(text[start:end], start) for start, end in spans)

    def tell(self, statement: str | Reading) -> None:
        """Add what some text, or a reading, says to the knowledge base, for later sentences to refer to."""
        if isinstance(statement, str) and not statement.strip():
            raise TextError("the text is empty; give a sentence to tell")
        mentions = self._desk.context.mentions
        for reading in [statement] if isinstance(statement, Reading) else self.read(statement):
            triples = frames_of(reading)
            self._desk.world.add(triples)
            for thing, predicate, _ in triples:
                if predicate == MENTION:
                    mentions[thing] = next(self._clock)

    def _reading(self, sentence: str, offset: int) -> Reading:
        desk = self._desk
        tokens = tokenise(sentence, offset)
        categories = Categories(tokens, named_tags(tokens, desk.world))
        lexemes, particles = settle_particles(categories, desk)
        structure = Structure(with_whole_groups(lexemes, desk.world), desk.world, desk.decide)
        verbs = {d.word: d.choice.word for d in particles if d.choice.relation == PARTICLE}
        structure.build(Guide(shipped_preference(), structure.machine), verbs)
        for enquiry in adverb_enquiries(structure.phrases):
            structure.ask(enquiry)
        edges = enhanced_edges(structure.tree, structure.gaps)
        decisions = sorted([*particles, *structure.decisions], key=lambda d: max(d.word, d.enquiry.marker))
        grounding = ground(structure.phrases, edges, decisions, desk)
        words = tuple(_words(structure.tree, edges))
        return Reading(" ".join(sentence.split()), words, tuple(decisions), tuple(structure.faults), grounding)


def parse(sentence: str) -> Reading:
    """Parse one sentence with the shipped knowledge alone."""
    return _plain_parser().parse(sentence)


_plain_parser = cache(Parser)


def _checked(text: str) -> str:
    if not isinstance(text, str):
        raise TextError(f"the text must be a str, not {type(text).__name__}")
    return text


def _words(tree: Tree, enhanced: list[list[Edge]]) -> Iterator[Word]:
    for index, (word, edges) in enumerate(zip(tree.words, enhanced, strict=True)):
        head, token = tree.heads[index], word.token
        yield Word(
            index,
            token.form,
            word.lemma,
            word.upos,
            word.xpos,
            word.features,
            head if head >= 0 else None,
            tree.relations[index],
            tuple((other if other >= 0 else None, relation) for other, relation in edges),
            token.start,
            token.end,
            token.joined,
            tree.polaroids[index].senses,
        )
