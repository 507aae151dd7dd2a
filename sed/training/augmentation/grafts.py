"""More relative clauses to train on, made by grafting a clause onto another sentence's noun.

A treebank has few object gaps, stranded prepositions or relative clauses inside subjects. From *we
spoke to a nurse* and *the clerk left*, this makes *the nurse that we spoke to left*, with its tree.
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
from sed.training.augmentation.splicing import is_contiguous, new_word, phrase, renumbered, respelt
from sed.training.treebank import Gold, GoldWord, dependents

# All are set by hand.
_LONGEST_HOST, _LONGEST_PP = 20, 5  # words
_OPENERS = ("", "", "that", "that", "which", ", which")  # of a relative clause, drawn evenly
_SUBJECT_ODDS = 4  # how much likelier a subject is to be drawn as a host than another noun
_TRIES = 20  # clauses drawn for each host, to find one whose noun has the host's tag


def grafts(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """Return up to ``count`` sentences with a relative clause whose gap is after the verb."""
    return _grafts(treebank, count, objects, _OPENERS)


def stranding_relatives(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """Return up to ``count`` sentences with a preposition stranded after a copula.

    From *the key was in a box* comes *the box which the key was in*.
    """
    return _grafts(treebank, count, predicates, _OPENERS)


def reduced_relatives(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """Return up to ``count`` sentences with a reduced relative clause.

    From *a nurse was sent to the ward* comes *the nurse sent to the ward left*.
    """
    return _grafts(treebank, count, participles, ("",))


def distant_relatives(treebank: Sequence[Gold]) -> Iterator[Gold]:
    """Yield sentences with a PP put between a noun and its relative clause.

    From *the book that I read* and *a book on whales* comes *the book on whales that I read*.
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
                yield _with_pp(sentence, noun, *chance.choice(pps[noun.lemma]))


def _with_pp(sentence: Gold, noun: GoldWord, pp: GoldWord, words: list[GoldWord]) -> Gold:
    """Return a sentence with another's PP, given by its head and its words, after a noun."""
    added = []
    for word in words:
        head = noun.index if word is pp else word.head + DONOR
        added.append(replace(word, index=word.index + DONOR, head=head, enhanced=()))
    return renumbered([*sentence[: noun.index + 1], *added, *sentence[noun.index + 1 :]])


def _first_modifiers(sentence: Gold, relation: str) -> Iterator[tuple[GoldWord, GoldWord, Gold]]:
    """Yield each noun that such a modifier follows at once, with the modifier's head and words."""
    below = dependents(sentence)
    for word in sentence:
        if word.relation == relation and sentence[word.head].upos == "NOUN":
            words = phrase(word, below)
            if words[0].index == word.head + 1 and is_contiguous(words):
                yield sentence[word.head], word, words


def _grafts(
    treebank: Sequence[Gold],
    count: int,
    extract: Callable[[Gold], Iterator[Extraction]],
    openers: Sequence[str],
) -> list[Gold]:
    """Draw ``count`` nouns, and graft a clause on each for which a fitting one turns up."""
    chance = random.Random(0)
    extractions = [found for sentence in treebank for found in extract(sentence)]
    hosts = [(sentence, word) for sentence in treebank for word in _hosts(sentence)]
    if not extractions or not hosts:
        return []
    odds = [_SUBJECT_ODDS if word.relation.startswith("nsubj") else 1 for _, word in hosts]
    made = []
    for sentence, word in chance.choices(hosts, odds, k=count):
        drawn = chance.choices(extractions, k=_TRIES)
        fitting = [found for found in drawn if found.noun.xpos == word.xpos]
        if fitting:
            made.append(_grafted(sentence, word, fitting[0], chance.choice(openers)))
    return made


def _hosts(sentence: Gold) -> Iterator[GoldWord]:
    """Yield the nouns that could take a graft: definite arguments with no dependent after them."""
    for word, below in zip(sentence, dependents(sentence), strict=True):
        plain = all(child.index < word.index for child in below) and word.index < len(sentence) - 1
        definite = any(child.lemma == "the" for child in below)
        core = word.relation in ("nsubj", "nsubj:pass", "obj", "obl")
        if word.upos == "NOUN" and plain and definite and core and len(sentence) <= _LONGEST_HOST:
            yield word


def _grafted(sentence: Gold, host: GoldWord, extraction: Extraction, opener: str) -> Gold:
    """Return a sentence in which the extracted noun, and then its clause, replace the host."""
    noun = extraction.noun
    site = noun.head + DONOR
    filler = NEW if opener else None
    clause = moved(extraction.clause, extraction, host.index, extraction.role, filler)
    if opener:
        clause.insert(0, new_word(NEW, opener.split()[-1], "PRON", "WDT", site, noun.relation))
    if opener.startswith(","):
        comma = new_word(NEW + 1, ",", "PUNCT", ",", extraction.verb.index + DONOR, "punct")
        clause.insert(0, comma)
        if sentence[host.index + 1].upos != "PUNCT":
            clause.append(replace(comma, index=NEW + 2))
    gap = site, noun.relation
    antecedent = replace(respelt(host, noun.form), lemma=noun.lemma, enhanced=(gap,))
    return renumbered([*sentence[: host.index], antecedent, *clause, *sentence[host.index + 1 :]])
