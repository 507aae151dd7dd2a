"""More relative clauses to learn from, made by grafting one treebank clause onto another sentence's noun.

A treebank has few object gaps, stranded prepositions or relative clauses inside subjects. From *we spoke to
a nurse* and *the clerk left*, this makes *the nurse that we spoke to left*, with its tree.
"""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from sed.training.augmentation.extractions import (
    DONOR,
    NEW,
    Extraction,
    moved,
    objects,
    participles,
    predicates,
)
from sed.training.augmentation.splicing import new_word, phrase, renumbered, respelt
from sed.training.treebank import Gold, GoldWord, dependents

_LONGEST_HOST, _LONGEST_PP = 20, 5
_OPENERS = ("", "", "that", "that", "which", ", which")


def grafts(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """With the gap after the verb."""
    return _grafts(treebank, count, objects, _OPENERS)


def stranding_relatives(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """From *the key was in a box*: *the box which the key was in*."""
    return _grafts(treebank, count, predicates, _OPENERS)


def distant_relatives(treebank: Sequence[Gold]) -> Iterator[Gold]:
    """From *the book that I read* and *a book on whales*: *the book on whales that I read*.

    Every other graft, and most that a parser finds, is on the nearest noun.
    """
    chance = random.Random(0)
    pps: dict[str, list[tuple[GoldWord, list[GoldWord]]]] = defaultdict(list)
    for sentence in treebank:
        for noun, pp, words in _first_modifiers(sentence, "nmod"):
            if len(words) <= _LONGEST_PP and words[-1] is pp and words[0].upos == "ADP":
                pps[noun.lemma].append((pp, words))
    for sentence in treebank:
        for noun, _, _ in _first_modifiers(sentence, "acl:relcl"):
            if pps[noun.lemma] and noun.relation != "nmod":
                pp, words = chance.choice(pps[noun.lemma])
                added = (
                    replace(
                        w,
                        index=w.index + DONOR,
                        head=noun.index if w is pp else w.head + DONOR,
                        enhanced=(),
                    )
                    for w in words
                )
                yield renumbered([*sentence[: noun.index + 1], *added, *sentence[noun.index + 1 :]])


def _first_modifiers(
    sentence: Gold, relation: str
) -> Iterator[tuple[GoldWord, GoldWord, list[GoldWord]]]:
    """Each noun that such a modifier follows at once, with the modifier's head and words."""
    below = dependents(sentence)
    for word in sentence:
        if word.relation == relation and sentence[word.head].upos == "NOUN":
            words = phrase(word, below)
            if words[0].index == word.head + 1 and words[-1].index - words[0].index < len(words):
                yield sentence[word.head], word, words


def reduced_relatives(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """From *a nurse was sent to the ward*: *the nurse sent to the ward left*."""
    return _grafts(treebank, count, participles, ("",))


def _grafts(
    treebank: Sequence[Gold],
    count: int,
    extract: Callable[[Gold], Iterator[Extraction]],
    openers: Sequence[str],
) -> list[Gold]:
    chance = random.Random(0)
    extractions = [found for sentence in treebank for found in extract(sentence)]
    hosts = [(sentence, word) for sentence in treebank for word in _hosts(sentence)]
    if not extractions or not hosts:
        return []
    odds = [4 if word.relation.startswith("nsubj") else 1 for _, word in hosts]
    made = []
    for sentence, word in chance.choices(hosts, odds, k=count):
        if fitting := [
            found for found in chance.choices(extractions, k=20) if found.noun.xpos == word.xpos
        ]:
            made.append(_grafted(sentence, word, fitting[0], chance.choice(openers)))
    return made


def _hosts(sentence: Gold) -> Iterator[GoldWord]:
    for word, below in zip(sentence, dependents(sentence), strict=True):
        plain = all(child.index < word.index for child in below) and word.index < len(sentence) - 1
        definite = any(child.lemma == "the" for child in below)
        core = word.relation in ("nsubj", "nsubj:pass", "obj", "obl")
        if word.upos == "NOUN" and plain and definite and core and len(sentence) <= _LONGEST_HOST:
            yield word


def _grafted(sentence: Gold, host: GoldWord, extraction: Extraction, opener: str) -> Gold:
    noun = extraction.noun
    site = noun.head + DONOR
    clause = moved(
        extraction.clause, extraction, host.index, extraction.role, NEW if opener else None
    )
    if opener:
        clause.insert(0, new_word(NEW, opener.split()[-1], "PRON", "WDT", site, noun.relation))
    if opener.startswith(","):
        commas = [
            new_word(NEW + n, ",", "PUNCT", ",", extraction.verb.index + DONOR, "punct")
            for n in (1, 2)
        ]
        clause = [commas[0], *clause, *commas[1:] * (sentence[host.index + 1].upos != "PUNCT")]
    antecedent = replace(
        respelt(host, noun.form), lemma=noun.lemma, enhanced=((site, noun.relation),)
    )
    return renumbered([*sentence[: host.index], antecedent, *clause, *sentence[host.index + 1 :]])
