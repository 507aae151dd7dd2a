"""The one way from text to readings."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from sed.categories.choice import choose_categories
from sed.clauses.enhanced import enhanced_edges
from sed.clauses.preference import Guide, shipped_preference
from sed.clauses.structure import Structure
from sed.desk.desk import Desk, find_policy
from sed.desk.rules import Policy
from sed.errors import GraphError, TextError
from sed.knowledge.base import KnowledgeBase, world_of
from sed.lexicon import sentences
from sed.lexicon.senses import named_tags
from sed.lexicon.tokens import tokenise
from sed.reading import Reading, Word


class Parser:
    """Parses English against a knowledge base. ``policy`` is graded, hirst, hirst-7.1, or a ``Policy``."""

    def __init__(self, kb: KnowledgeBase | None = None, *, policy: str | Policy = "graded") -> None:
        if kb is not None and not isinstance(kb, KnowledgeBase):
            raise GraphError(f"kb must be a KnowledgeBase, not {type(kb).__name__}; wrap it in sed.KnowledgeBase()")
        self._kb = KnowledgeBase() if kb is None else kb
        self._desk = Desk(world_of(self._kb), find_policy(policy))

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

    def _reading(self, sentence: str, offset: int) -> Reading:
        world = self._desk.world
        tokens = tokenise(sentence, offset)
        words = choose_categories(tokens, named_tags(tokens, world))
        structure = Structure(words, world, self._desk.decide)
        structure.build(Guide(shipped_preference(), structure.machine))
        text = " ".join(sentence.split())
        return Reading(text, tuple(_words(structure)), tuple(structure.decisions), tuple(structure.faults))


def parse(sentence: str) -> Reading:
    """Parse one sentence with the shipped knowledge alone."""
    return _plain_parser().parse(sentence)


_plain_parser = cache(Parser)


def _checked(text: str) -> str:
    if not isinstance(text, str):
        raise TextError(f"the text must be a str, not {type(text).__name__}")
    return text


def _words(structure: Structure) -> Iterator[Word]:
    tree = structure.tree
    for index, (word, edges) in enumerate(zip(tree.words, enhanced_edges(tree, structure.gaps), strict=True)):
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
