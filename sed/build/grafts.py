"""More relative clauses to learn from, made by grafting one treebank clause onto another sentence's noun.

A treebank has few object gaps, stranded prepositions or relative clauses inside subjects. From *we spoke to
a nurse* and *the clerk left*, this makes *the nurse that we spoke to left*, with its tree.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from sed.build.splicing import OUTSIDE, new_word, phrase, renumbered, respelt, uncapitalised
from sed.build.treebank import Gold, GoldWord, dependents
from sed.knowledge.shipped import word_list

_LONGEST_CLAUSE, _LONGEST_HOST = 12, 20
_OPENERS = ("", "", "that", "that", "which", ", which")
_DONOR = 1000  # added to the indices of a donor's words, to keep them apart from the host's


class _Extraction(NamedTuple):
    clause: list[GoldWord]  # without the noun phrase
    verb: GoldWord
    noun: GoldWord
    preposition: GoldWord | None
    role: str = "acl:relcl"


def grafts(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """With the gap after the verb."""
    return _grafts(treebank, count, _extractions, _OPENERS)


def reduced_relatives(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """From *a nurse was sent to the ward*: *the nurse sent to the ward left*."""
    return _grafts(treebank, count, _participles, ("",))


def _grafts(
    treebank: Sequence[Gold], count: int, extract: Callable[[Gold], Iterator[_Extraction]], openers: Sequence[str]
) -> list[Gold]:
    chance = random.Random(0)
    extractions = [found for sentence in treebank for found in extract(sentence)]
    hosts = [(sentence, word) for sentence in treebank for word in _hosts(sentence)]
    if not extractions or not hosts:
        return []
    odds = [4 if word.relation.startswith("nsubj") else 1 for _, word in hosts]
    made = []
    for sentence, word in chance.choices(hosts, odds, k=count):
        if fitting := [found for found in chance.choices(extractions, k=20) if found.noun.xpos == word.xpos]:
            made.append(_grafted(sentence, word, fitting[0], chance.choice(openers)))
    return made


def indirect_questions(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """From *we spoke to a nurse* and *I know the answer*: *I know which nurse we spoke to*, or *to speak to*."""
    chance = random.Random(0)
    extractions = [found for sentence in treebank for found in _extractions(sentence)]
    hosts = [
        (sentence, word)
        for sentence in treebank
        for word in sentence[:_LONGEST_CLAUSE]
        if word.upos == "VERB"
        and word.lemma in word_list("AskingVerbs")
        and all(other.head <= word.index for other in sentence[: word.index + 1])
    ]
    pairs = (
        zip(chance.choices(hosts, k=count), chance.choices(extractions, k=count), strict=True)
        if hosts and extractions
        else ()
    )
    return [_asked(*host, extraction, chance.choice(("which", "which", "what"))) for host, extraction in pairs]


def _asked(sentence: Gold, verb: GoldWord, extraction: _Extraction, determiner: str) -> Gold:
    noun, top, marker = extraction.noun, extraction.verb, 2 * _DONOR
    infinitive = top.xpos in ("VB", "VBP") and determiner == "which"
    words = [word for word in extraction.clause if word.index >= top.index or not infinitive]
    clause = _moved(words, extraction, verb.index, "ccomp", noun.index + _DONOR)
    if infinitive:
        clause = [
            new_word(marker + 1, "to", "PART", "TO", top.index + _DONOR, "mark"),
            replace(clause[0], xpos="VB"),
            *clause[1:],
        ]
    filler = replace(noun, index=noun.index + _DONOR, head=noun.head + _DONOR, enhanced=())
    opening = [new_word(marker, determiner, "DET", "WDT", filler.index, "det"), filler]
    start = sentence[: verb.index + 1]
    root = next(word.index for word in start if word.head < 0)
    return renumbered([*start, *opening, *clause, new_word(marker + 2, ".", "PUNCT", ".", root, "punct")])


def _moved(words: list[GoldWord], extraction: _Extraction, host: int, role: str, filler: int | None) -> list[GoldWord]:
    """A donor's clause as a dependent of a host. Its preposition goes with the filler, or stands alone."""
    clause = []
    for word in words:
        head, relation = word.head + _DONOR, word.relation
        if word is extraction.verb:
            head, relation = host, role
        elif word is extraction.preposition:
            head, relation = (extraction.noun.head + _DONOR, "obl") if filler is None else (filler, "case")
        clause.append(replace(word, index=word.index + _DONOR, head=head, relation=relation, enhanced=()))
    return [respelt(clause[0], uncapitalised(clause[0])), *clause[1:]]


def _hosts(sentence: Gold) -> Iterator[GoldWord]:
    for word, below in zip(sentence, dependents(sentence), strict=True):
        plain = all(child.index < word.index for child in below) and word.index < len(sentence) - 1
        definite = any(child.lemma == "the" for child in below)
        core = word.relation in ("nsubj", "nsubj:pass", "obj", "obl")
        if word.upos == "NOUN" and plain and definite and core and len(sentence) <= _LONGEST_HOST:
            yield word


def _extractions(sentence: Gold) -> Iterator[_Extraction]:
    below = dependents(sentence)
    for verb in sentence:
        subjects = [child for child in below[verb.index] if child.relation in ("nsubj", "nsubj:pass")]
        if verb.upos != "VERB" or not subjects:
            continue
        start = phrase(subjects[0], below)[0].index
        kept = [child for child in below[verb.index] if child.relation not in OUTSIDE and child.index >= start]
        clause = sorted([verb, *(word for child in kept for word in phrase(child, below))], key=lambda word: word.index)
        if any(word.xpos[0] == "W" or word.upos == "PUNCT" for word in clause) or _is_inverted(verb, start, below):
            continue
        for noun in _extractable(verb, below):
            cases = [child for child in below[noun.index] if child.relation == "case"]
            gone = [word for word in phrase(noun, below) if word not in cases]
            rest = [word for word in clause if word not in gone]
            if noun in clause and len(cases) == (noun.relation == "obl") and len(rest) <= _LONGEST_CLAUSE:
                yield _Extraction(rest, verb, noun, cases[0] if cases else None)


def _participles(sentence: Gold) -> Iterator[_Extraction]:
    below = dependents(sentence)
    for verb in sentence:
        subject = {"VBN": "nsubj:pass", "VBG": "nsubj"}.get(verb.xpos)
        nouns = [child for child in below[verb.index] if child.relation == subject and child.upos == "NOUN"]
        nouns += [sentence[verb.head]] * (verb.relation == "acl" and bool(subject))
        after = [child for child in below[verb.index] if child.index > verb.index and child.relation not in OUTSIDE]
        clause = [verb, *(word for child in after for word in phrase(child, below))]
        if nouns and 2 < len(clause) <= _LONGEST_CLAUSE and all(word.upos != "PUNCT" for word in clause):
            yield _Extraction(sorted(clause, key=lambda word: word.index), verb, nouns[0], None, "acl")


def _is_inverted(verb: GoldWord, start: int, below: list[Gold]) -> bool:
    return verb.index < start or any(c.relation.startswith("aux") and c.index < start for c in below[verb.index])


def _extractable(verb: GoldWord, below: list[Gold]) -> Iterator[GoldWord]:
    for child in below[verb.index]:
        if child.index > verb.index and child.upos == "NOUN" and child.relation in ("obj", "obl"):
            prepositions = [word.lemma for word in below[child.index] if word.relation == "case"]
            if set(prepositions) <= {"about", "at", "for", "from", "into", "of", "on", "to", "with"}:
                yield child
        elif child.relation in ("xcomp", "ccomp") and all(word.lemma != "that" for word in below[child.index]):
            yield from _extractable(child, below)


def _grafted(sentence: Gold, host: GoldWord, extraction: _Extraction, opener: str) -> Gold:
    noun, marker = extraction.noun, 2 * _DONOR
    site = noun.head + _DONOR
    clause = _moved(extraction.clause, extraction, host.index, extraction.role, marker if opener else None)
    if opener:
        clause.insert(0, new_word(marker, opener.split()[-1], "PRON", "WDT", site, noun.relation))
    if opener.startswith(","):
        commas = [new_word(marker + n, ",", "PUNCT", ",", extraction.verb.index + _DONOR, "punct") for n in (1, 2)]
        clause = [commas[0], *clause, *commas[1:] * (sentence[host.index + 1].upos != "PUNCT")]
    antecedent = replace(respelt(host, noun.form), lemma=noun.lemma, enhanced=((site, noun.relation),))
    return renumbered([*sentence[: host.index], antecedent, *clause, *sentence[host.index + 1 :]])
