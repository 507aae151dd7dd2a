"""More questions and free relatives to train on, made of a treebank's statements."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace

from sed.rdf.shipped import word_list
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
    """Return ``count`` sentences that end in an indirect question, if any can be made.

    From *we spoke to a nurse* and *I know the answer* comes *I know which nurse we spoke to*, or
    *I know which nurse to speak to*.
    """
    chance = random.Random(0)
    extractions = [found for sentence in treebank for found in objects(sentence)]
    hosts = [(sentence, verb) for sentence in treebank for verb in _asking_verbs(sentence)]
    if not hosts or not extractions:
        return []
    drawn_hosts = chance.choices(hosts, k=count)
    drawn_clauses = chance.choices(extractions, k=count)
    made = []
    for (sentence, verb), extraction in zip(drawn_hosts, drawn_clauses, strict=True):
        determiner = chance.choice(("which", "which", "what"))
        made.append(_with_question(sentence, verb, extraction, determiner))
    return made


def _asking_verbs(sentence: Gold) -> Iterator[GoldWord]:
    """Yield the early verbs that take a question, and after which the sentence can be cut off."""
    for word in sentence[:LONGEST_CLAUSE]:
        asks = word.upos == "VERB" and word.lemma in word_list("AskingVerbs")
        if asks and all(other.head <= word.index for other in sentence[: word.index + 1]):
            yield word


def _with_question(sentence: Gold, verb: GoldWord, extraction: Extraction, determiner: str) -> Gold:
    """Return a sentence as far as a verb, and then a question about the extracted noun."""
    noun, top = extraction.noun, extraction.verb
    infinitive = top.xpos in ("VB", "VBP") and determiner == "which"
    words = [word for word in extraction.clause if word.index >= top.index or not infinitive]
    clause = moved(words, extraction, verb.index, "ccomp", noun.index + DONOR)
    if infinitive:
        to = new_word(NEW + 1, "to", "PART", "TO", top.index + DONOR, "mark")
        clause = [to, replace(clause[0], xpos="VB"), *clause[1:]]
    filler = replace(noun, index=noun.index + DONOR, head=noun.head + DONOR, enhanced=())
    wh_word = new_word(NEW, determiner, "DET", "WDT", filler.index, "det")
    start = sentence[: verb.index + 1]
    root = next(word.index for word in start if word.head < 0)
    stop = new_word(NEW + 2, ".", "PUNCT", ".", root, "punct")
    return renumbered([*start, wh_word, filler, *clause, stop])


def stranding_questions(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """Return ``count`` questions that end in a preposition, if any can be made.

    From *the key is in a box* comes *what is the key in?*, or *which box is the key in?*
    """
    chance = random.Random(0)
    extractions = [
        found
        for sentence in treebank
        for found in predicates(sentence)
        if all(word.relation != "aux" and not word.token.joined for word in found.clause)
    ]
    if not extractions:
        return []
    made = []
    for extraction in chance.choices(extractions, k=count):
        head = extraction.verb.index + DONOR
        form = chance.choice(("What", "What", "Who", "Which"))
        *subject, copula, preposition = moved(extraction.clause, extraction, -1, "root", None)
        opening = [new_word(NEW, form, "PRON", "WP", head, "obl")]
        if form == "Which":
            noun = replace(extraction.noun, index=NEW + 1, head=head, enhanced=())
            opening = [new_word(NEW, form, "DET", "WDT", noun.index, "det"), noun]
        mark = new_word(NEW + 2, "?", "PUNCT", ".", head, "punct")
        made.append(renumbered([*opening, copula, *subject, preposition, mark]))
    return made


def free_relatives(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """Return ``count`` sentences whose subject is a free relative, if any can be made.

    From *a noise woke us* and *it was the wind* comes *what woke us was the wind*.
    """
    chance = random.Random(0)
    kinds = []
    for extract in (subjects, objects):
        extractions = [found for sentence in treebank for found in extract(sentence)]
        kinds.append([found for found in extractions if len(found.clause) <= LONGEST_CLAUSE // 2])
    hosts = [sentence for sentence in treebank if _has_plain_subject(sentence)]
    if not hosts or not all(kinds):
        return []
    made = []
    for host in chance.choices(hosts, k=count):
        kind = chance.choice(kinds)
        made.append(_with_free_relative(host, chance.choice(kind)))
    return made


def _has_plain_subject(sentence: Gold) -> bool:
    """Whether a sentence is short, and opens with a bare *It*, *This* or *That* as a subject."""
    first = sentence[0]
    if first.form not in ("It", "This", "That") or first.relation != "nsubj":
        return False
    bare = all(word.head != 0 for word in sentence)
    return bare and len(sentence) <= LONGEST_CLAUSE and not sentence[1].token.joined


def _with_free_relative(sentence: Gold, extraction: Extraction) -> Gold:
    """Return a sentence with *What* and a clause in place of its first word."""
    what = new_word(0, "What", "PRON", "WP", sentence[0].head, "nsubj")
    clause = moved(extraction.clause, extraction, 0, "acl:relcl", None)
    return renumbered([what, *clause, *sentence[1:]])
