"""Saying why a question is refused: the word, the nearest terms, and a line to teach it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from itertools import chain, islice

from sed.desk.describing.notes import no_term_for
from sed.errors import QuestionError
from sed.knowledge import shipped
from sed.knowledge.descriptions import Note
from sed.knowledge.lemmas import with_s
from sed.knowledge.query_text import query_term
from sed.knowledge.terms import Term, is_blank, literal
from sed.knowledge.wording.phrasings import ADJECTIVE, NOUN, VERB
from sed.knowledge.world import World
from sed.semantics.questions.accounts import is_known
from sed.syntax.tree import Tree

# All are set by hand.
_NEAREST = 3  # terms that are offered
_MOST_COMPARED = 2_000  # names of things, so that a refusal is quick in a large graph
_MISSPELT = 0.75  # the likeness at which one spelling is taken for another

_PARTS = {"VERB": VERB, "ADJ": ADJECTIVE, "ADV": ADJECTIVE}


def refusal(fault: Note, tree: Tree, world: World) -> QuestionError:
    """Return the error for a fault. If the graph lacks the word, it says how to teach it."""
    word = tree.words[fault.word]
    text = _name_at(tree, fault.word) if word.upos == "PROPN" else fault.text
    lacking = fault.why == no_term_for(fault.text)
    if lacking and is_known(text, world):
        return QuestionError(f'"{text}" has no place in what was understood')
    cause = no_term_for(text) if lacking else fault.why
    cause = cause if f'"{text}"' in cause else f'"{text}": {cause}'
    unmeasured = word.upos == "ADJ" and word.spelling not in shipped.word_list("Ordinals")
    teachable = word.upos in (*_PARTS, "NOUN", "PROPN") and (lacking or unmeasured)
    if not teachable or is_known(text, world) or word.spelling in shipped.word_list("Hedges"):
        return QuestionError(cause)
    if word.upos == "PROPN":
        nearest = _best(_namesakes(text.lower(), world))
        lines = [f":thing skos:altLabel {literal(text)} ."]
    else:
        lemma, part = word.lemma.lower(), _PARTS.get(word.upos, NOUN)
        nearest = _best(chain(_likenesses(lemma, part, world), _namesakes(lemma, world)))
        lines = [f":property sed:phrase {literal(_example(tree, fault.word))} ."]
        lines[:0] = [f":Class skos:altLabel {literal(lemma)} ."] * (part == NOUN)
    if nearest:
        prefixes = world.dialect.prefixes
        cause += "; nearest: " + ", ".join(query_term(term, prefixes) for term in nearest)
    # The nearest term may well mean something else, so the user is left to choose.
    return QuestionError(
        f"{cause}. To teach it, add a line for your term, like: {' Or: '.join(lines)}"
    )


def _name_at(tree: Tree, word: int) -> str:
    """Return a proper noun, with any others that are part of the same name."""
    parts = [word, *tree.dependents(word, "flat", "compound", "amod"), *tree.meanings[word].span]
    proper = [at for at in parts if tree.words[at].xpos.startswith("NNP")] or [word]
    return tree.text(min(proper), max(proper))


def _best(likenesses: Iterable[tuple[float, Term]]) -> list[Term]:
    ranked = sorted(likenesses, key=lambda pair: -pair[0])
    return [*dict.fromkeys(term for _, term in ranked)][:_NEAREST]


def _example(tree: Tree, at: int) -> str:
    """Return a phrase by example that uses a word as the question does."""
    word = tree.words[at]
    lemma = word.lemma.lower()
    if word.upos != "VERB":
        return f"Y is the {lemma} of X" if word.upos == "NOUN" else f"X is Y {lemma}"
    cases = (
        case for other in tree.dependents(at, "obl") for case in tree.dependents(other, "case")
    )
    flag = [tree.words[case].spelling for case in islice(cases, 1)]
    return " ".join(["X", with_s(lemma, VERB), *flag, "Y"])


def _likenesses(lemma: str, part: str, world: World) -> Iterator[tuple[float, Term]]:
    """Yield each term that a word might have meant, with how like it is by spelling or by sense."""
    above = _ancestry(lemma, part)
    for name, term in _vocabulary(world):
        spelling = SequenceMatcher(None, lemma, name).ratio()
        other = _ancestry(name, part)
        sense = len(above & other) / len(above | other) if above and other else 0
        yield (1 + spelling if spelling >= _MISSPELT else sense + spelling / 10), term


def _namesakes(spelling: str, world: World) -> Iterator[tuple[float, Term]]:
    """Yield each thing of whose name a word may be a misspelling, with how like it is."""
    for term in islice(world.names, _MOST_COMPARED):
        for name in world.names.written(term)[:1] if not is_blank(term) else ():
            matcher = SequenceMatcher(None, spelling, name.lower())
            if matcher.quick_ratio() >= _MISSPELT and matcher.ratio() >= _MISSPELT:
                yield 1 + matcher.ratio(), term


def _vocabulary(world: World) -> Iterator[tuple[str, Term]]:
    """Yield the words for the graph's properties and classes, each with its term."""
    for term, wordings in islice(world.wordings.by_property.items(), _MOST_COMPARED):
        for word in dict.fromkeys(each.phrasing.word for each in wordings[:_NEAREST]):
            yield word, term
    for word in sorted(world.names.class_words[NOUN])[:_MOST_COMPARED]:
        for term in world.names.senses(word, NOUN):
            yield word, term


def _ancestry(lemma: str, part: str) -> set[Term]:
    """Return a word's commonest sense, and all that is above that."""
    senses = shipped.senses(lemma, part)[:1]
    return {*senses, *(kind for sense in senses for kind in shipped.hypernym_chain(sense))}
