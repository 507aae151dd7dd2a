"""More questions and free relatives to learn from, made of a treebank's statements."""

from __future__ import annotations

import random
from collections.abc import Sequence
from dataclasses import replace

from sed.knowledge.shipped import word_list
from sed.training.augmentation.extractions import (
    DONOR,
    LONGEST_CLAUSE,
    NEW,
    Extraction,
    moved,
    objects,
    predicates,
    subjects,
)
from sed.training.augmentation.splicing import new_word, renumbered
from sed.training.treebank import Gold, GoldWord


def indirect_questions(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """From *we spoke to a nurse* and *I know the answer*: *I know which nurse we spoke to*, or *to speak to*."""
    chance = random.Random(0)
    extractions = [found for sentence in treebank for found in objects(sentence)]
    hosts = [
        (sentence, word)
        for sentence in treebank
        for word in sentence[:LONGEST_CLAUSE]
        if word.upos == "VERB"
        and word.lemma in word_list("AskingVerbs")
        and all(other.head <= word.index for other in sentence[: word.index + 1])
    ]
    pairs = (
        zip(chance.choices(hosts, k=count), chance.choices(extractions, k=count), strict=True)
        if hosts and extractions
        else ()
    )
    return [
        _asked(*host, extraction, chance.choice(("which", "which", "what")))
        for host, extraction in pairs
    ]


def _asked(sentence: Gold, verb: GoldWord, extraction: Extraction, determiner: str) -> Gold:
    noun, top = extraction.noun, extraction.verb
    infinitive = top.xpos in ("VB", "VBP") and determiner == "which"
    words = [word for word in extraction.clause if word.index >= top.index or not infinitive]
    clause = moved(words, extraction, verb.index, "ccomp", noun.index + DONOR)
    if infinitive:
        clause = [
            new_word(NEW + 1, "to", "PART", "TO", top.index + DONOR, "mark"),
            replace(clause[0], xpos="VB"),
            *clause[1:],
        ]
    filler = replace(noun, index=noun.index + DONOR, head=noun.head + DONOR, enhanced=())
    opening = [new_word(NEW, determiner, "DET", "WDT", filler.index, "det"), filler]
    start = sentence[: verb.index + 1]
    root = next(word.index for word in start if word.head < 0)
    return renumbered(
        [*start, *opening, *clause, new_word(NEW + 2, ".", "PUNCT", ".", root, "punct")]
    )


def stranding_questions(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """From *the key is in a box*: *what is the key in?*, or *which box is the key in?*"""
    chance = random.Random(0)
    extractions = [
        found
        for sentence in treebank
        for found in predicates(sentence)
        if all(word.relation != "aux" and not word.token.joined for word in found.clause)
    ]
    made = []
    for extraction in chance.choices(extractions, k=count) if extractions else ():
        head, form = extraction.verb.index + DONOR, chance.choice(("What", "What", "Who", "Which"))
        *subject, copula, preposition = moved(extraction.clause, extraction, -1, "root", None)
        opening = [new_word(NEW, form, "PRON", "WP", head, "obl")]
        if form == "Which":
            noun = replace(extraction.noun, index=NEW + 1, head=head, enhanced=())
            opening = [new_word(NEW, form, "DET", "WDT", noun.index, "det"), noun]
        mark = new_word(NEW + 2, "?", "PUNCT", ".", head, "punct")
        made.append(renumbered([*opening, copula, *subject, preposition, mark]))
    return made


def free_relatives(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """From *a noise woke us* and *it was the wind*: *what woke us was the wind*."""
    chance = random.Random(0)
    kinds = [
        [
            found
            for sentence in treebank
            for found in extract(sentence)
            if len(found.clause) <= LONGEST_CLAUSE // 2
        ]
        for extract in (subjects, objects)
    ]
    hosts = [sentence for sentence in treebank if _has_plain_subject(sentence)]
    if not hosts or not all(kinds):
        return []
    return [
        _freed(host, chance.choice(chance.choice(kinds))) for host in chance.choices(hosts, k=count)
    ]


def _has_plain_subject(sentence: Gold) -> bool:
    first = sentence[0]
    alone = first.form in ("It", "This", "That") and all(word.head != 0 for word in sentence)
    return (
        alone
        and first.relation == "nsubj"
        and len(sentence) <= LONGEST_CLAUSE
        and not sentence[1].token.joined
    )


def _freed(sentence: Gold, extraction: Extraction) -> Gold:
    what = new_word(0, "What", "PRON", "WP", sentence[0].head, "nsubj")
    return renumbered(
        [what, *moved(extraction.clause, extraction, 0, "acl:relcl", None), *sentence[1:]]
    )
