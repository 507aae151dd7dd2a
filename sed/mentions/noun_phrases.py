"""Finding a tree's noun phrases, the words of each, and the places that may say which is meant."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sed import limits
from sed.desk.decision import DecisionData
from sed.rdf.shipped import word_list
from sed.rdf.terms import SED
from sed.syntax.phrases import Phrases
from sed.syntax.tree import Tree

_NOMINAL = frozenset({"NOUN", "PROPN", "PRON", "NUM"})
# A nominal with one of these relations is no phrase of its own.
_WITHIN = frozenset(
    {"compound", "flat", "fixed", "nummod", "expl", "det", "det:predet", "nmod:desc", "goeswith"}
)
_OUTSIDE = frozenset(
    {"case", "cc", "cc:preconj", "conj", "mark", "parataxis", "discourse", "vocative", "list"}
)
_OF_A_CLAUSE = frozenset(
    {"nsubj", "csubj", "cop", "aux", "expl", "obl", "advcl", "advmod", "ccomp", "xcomp"}
)

_ELSEWHERE = (SED + "destination", SED + "source", SED + "time")  # slots that place no object


class NounPhrase(NamedTuple):
    """A noun phrase. Words are named by their index."""

    word: int
    words: tuple[int, ...]
    apart: tuple[int, ...]  # dependents of its head that do not help to say which it is
    too_deep: tuple[int, ...]  # words that lie deeper in it than a description goes


def noun_phrases(tree: Tree, phrases: Phrases) -> Iterator[NounPhrase]:
    """Yield a tree's noun phrases, each before those within it."""
    for word in tree.descendants(tree.heads.index(-1)):
        if _is_head(tree, phrases, word):
            apart = tuple(other for other in tree.below[word] if _is_apart(tree, word, other))
            level = [other for other in tree.below[word] if other not in apart]
            words, too_deep, depth = [word, *tree.meanings[word].span], [], 1
            while level:
                words += level
                too_deep += level if depth > limits.DESCRIPTION_DEPTH else []
                level, depth = [other for head in level for other in tree.below[head]], depth + 1
            inside = sorted(set(words))
            content = [at for at in inside if tree.relations[at] != "punct"]
            yield NounPhrase(
                word,
                tuple(at for at in inside if content[0] <= at <= content[-1]),
                apart,
                tuple(too_deep),
            )


def _is_head(tree: Tree, phrases: Phrases, word: int) -> bool:
    """Whether a word heads a noun phrase: no wh-word, and no part of a name or a preposition."""
    own, relation, name = tree.words[word], tree.relations[word], tree.meanings[word].span
    partitive = own.lemma.lower() in word_list("Partitives") and tree.dependents(word, "nmod")
    nominal = (
        own.upos in _NOMINAL
        or name
        or partitive
        or (own.upos == "ADJ" and tree.dependents(word, "det"))
    )
    if not nominal or relation in _WITHIN or relation == "amod" or phrases.long_flag(word):
        return False
    return tree.heads[word] not in name and (bool(partitive) or not own.xpos.startswith("W"))


def _is_apart(tree: Tree, head: int, word: int) -> bool:
    """Whether a dependent is outside its head's noun phrase, or is an aside set off by a comma."""
    relation = tree.relations[word]
    if word in tree.meanings[head].span:
        return False
    if any(
        tree.words[at].spelling in word_list("Exceptions") for at in tree.dependents(word, "cc")
    ):
        return bool(tree.dependents(word, "nsubj", "cop")) or tree.words[word].upos == "VERB"
    if relation in _OUTSIDE or (
        relation.partition(":")[0] in _OF_A_CLAUSE and tree.dependents(head, "cop")
    ):
        return True
    if relation not in ("acl", "acl:relcl", "appos"):
        return False
    first = min(at for at in tree.descendants(word) if tree.relations[at] != "punct")
    place = relation == "appos" and tree.words[word].upos == tree.words[head].upos == "PROPN"
    return first > 0 and tree.words[first - 1].upos == "PUNCT" and not place


def name_of(tree: Tree, word: int, names: Sequence[range]) -> str:
    """Return the proper name that a word heads, as it is written, or nothing.

    Args:
        names: The span of each whole name in the sentence.
    """
    if span := tree.meanings[word].span:
        return tree.text(span[0], span[-1])
    whole = next((each for each in names if word in each), None)
    if whole and tree.heads[word] not in whole:
        return tree.text(whole[0], whole[-1])
    return tree.words[word].token.form if tree.words[word].upos == "PROPN" and not whole else ""


class PlacePP(NamedTuple):
    """A PP of place on a verb.

    Attributes:
        word: The index of its object.
        offered: Whether the desk could have given it to the verb's object, and did not.
    """

    flag: str
    word: int
    offered: bool


def places_of(noun: int, tree: Tree, decisions: Sequence[DecisionData]) -> Iterator[PlacePP]:
    """Yield the places of the verb whose object a noun is.

    They come straight after the object, or after its particle, or else before a command's verb.
    A place that the verb's meaning calls for, as that of *put* does, is left out.
    """
    verb = tree.heads[noun]
    if tree.relations[noun] != "obj" or tree.words[verb].lemma in word_list("Puttings"):
        return
    particles = [at for at in tree.dependents(verb, "compound:prt", "advmod") if at > noun]
    commands = tree.words[verb].xpos == "VB" and not tree.dependents(verb, "nsubj", "mark")
    for each in decisions:
        flag, start = each.choice.flag, each.enquiry.marker
        if each.kind != "pp" or each.choice.word != verb or each.slot in _ELSEWHERE:
            continue
        offered = any(candidate.word == noun for candidate in each.candidates)
        parted = start - 1 in particles or (commands and start < verb)
        if flag in word_list("Locatives") and flag != "by" and (offered or parted):
            yield PlacePP(flag, each.word, offered)
