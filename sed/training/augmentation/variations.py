"""Variations on a treebank's sentences, for the kinds of English that web text is short of.

Web text says *I* and *it* where edited prose has long noun phrases, and seldom reads like a command or a log.
"""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from sed.training.augmentation.grafts import (
    distant_relatives,
    grafts,
    reduced_relatives,
    stranding_relatives,
)
from sed.training.augmentation.questions import (
    free_relatives,
    indirect_questions,
    stranding_questions,
)
from sed.training.augmentation.splicing import (
    OUTSIDE,
    new_word,
    phrase,
    renumbered,
    respelt,
    uncapitalised,
)
from sed.training.treebank import Gold, GoldWord, dependents

_LONGEST_SENTENCE, _LONGEST_PHRASE = 18, 10
_DRILLS = 2  # versions of each scarce clause
_APART = 1000  # between the indices of one sentence's words and another's
_ARGUMENTS = ("nsubj", "nsubj:pass", "obj", "iobj")
_PHRASE_PARTS = ("det", "nmod:poss", "amod", "compound", "nummod", "nmod", "acl", "acl:relcl")

Phrase = tuple[GoldWord, list[GoldWord]]  # a head, and all its words


def with_variations(treebank: Sequence[Gold]) -> list[Gold]:
    chance = random.Random(0)
    short = [sentence for sentence in treebank if 2 < len(sentence) <= _LONGEST_SENTENCE]
    phrases: dict[str, list[Phrase]] = defaultdict(list)
    for sentence in treebank:
        for head, words in _noun_phrases(sentence):
            phrases[head.xpos] += [(head, words)] * (2 if words[-1] is not head else 1)
    modifiers = [
        w
        for sentence in treebank
        for w in sentence
        if w.relation in ("amod", "compound") and w.form.islower()
    ]
    fuller = (_without_pronouns(sentence, phrases, chance) for sentence in short)
    plain = {tag: [each for each in found if len(each[1]) <= 3] for tag, found in phrases.items()}
    scarce = [clause for sentence in treebank for clause in _scarce_clauses(sentence)]
    drills = (
        _without_pronouns(clause, defaultdict(list, plain), chance) or clause
        for clause in scarce * _DRILLS
    )
    terser = (
        _telegraphic(sentence, modifiers, chance)
        for sentence in chance.sample(short, len(short) // 4)
    )
    return [
        *treebank,
        *grafts(treebank, len(treebank) // 8),
        *reduced_relatives(treebank, len(treebank) // 14),
        *indirect_questions(treebank, len(treebank) // 60),
        *filter(None, fuller),
        *filter(None, terser),
        *drills,
    ]


def with_rare_gaps(parsed: Sequence[Gold]) -> list[Gold]:
    """A parser's readings repeat its mistakes, so they need the kinds that it misses added to them."""
    return [
        *parsed,
        *distant_relatives(parsed),
        *free_relatives(parsed, len(parsed) // 50),
        *stranding_relatives(parsed, len(parsed) // 100),
        *stranding_questions(parsed, len(parsed) // 150),
    ]


def _scarce_clauses(sentence: Gold) -> Iterator[Gold]:
    """Cut down to a sentence, each clause that has an object before a complement or a particle, or is inverted."""
    below = dependents(sentence)
    for verb in sentence:
        own = {child.relation.partition(":")[0]: child for child in reversed(below[verb.index])}
        if verb.upos != "VERB" or "nsubj" not in own or own["nsubj"].xpos[0] == "W":
            continue
        first = own.get("iobj") or own.get("obj")
        follows = first and any(
            verb.index < first.index < own[name].index
            for name in ("xcomp", "ccomp", "compound", "obj")
            if name in own
        )
        asks = verb.head < 0 and "aux" in own and own["aux"].index < own["nsubj"].index
        kept = (child for child in below[verb.index] if child.relation not in OUTSIDE)
        words = sorted(
            [verb, *(word for child in kept for word in phrase(child, below))],
            key=lambda word: word.index,
        )
        if (
            (follows or asks)
            and len(words) <= _LONGEST_SENTENCE
            and (asks or words[0].xpos[0] != "W")
            and words[-1].xpos != "."
        ):
            words[words.index(verb)] = replace(verb, head=-1, relation="root")
            words[0] = respelt(words[0], words[0].form[0].upper() + words[0].form[1:])
            stop = new_word(len(sentence), "?" if asks else ".", "PUNCT", ".", verb.index, "punct")
            yield renumbered([*words, stop])


def _noun_phrases(sentence: Gold) -> Iterator[Phrase]:
    below = dependents(sentence)
    for head in sentence:
        if head.upos == "NOUN" and head.relation in (*_ARGUMENTS, "obl", "nmod"):
            parts = [child for child in below[head.index] if child.relation in _PHRASE_PARTS]
            words = sorted(
                [head, *(word for part in parts for word in phrase(part, below))],
                key=lambda w: w.index,
            )
            determined = head.xpos == "NNS" or any(
                part.relation in ("det", "nmod:poss") for part in parts
            )
            unbroken = words[-1].index - words[0].index < len(words) <= _LONGEST_PHRASE
            if (
                determined
                and unbroken
                and words[0].xpos[0] != "W"
                and all(word.upos != "PUNCT" for word in words)
            ):
                yield head, words


def _without_pronouns(
    sentence: Gold, phrases: dict[str, list[Phrase]], chance: random.Random
) -> Gold | None:
    """Pronouns replaced by other sentences' noun phrases, of a number that the verb agrees with."""
    below = dependents(sentence)
    words: list[GoldWord] = []
    for word in sentence:
        verbs = [sentence[word.head], *below[word.head]]
        tag = "NN" if word.lemma.lower() in ("he", "she", "it") else "NNS"
        if (
            not any(verb.xpos in ("VBZ", "VBP") or verb.lemma == "be" for verb in verbs)
            or "subj" not in word.relation
        ):
            tag = chance.choice(("NN", "NN", "NNS"))
        first_person = word.lemma == "I" and any(verb.lemma == "be" for verb in verbs)
        contracted = any(other.token.joined for other in (word, *sentence[word.index + 1 :][:1]))
        free = word.xpos == "PRP" and word.relation in _ARGUMENTS and not below[word.index]
        if free and not (first_person or contracted) and phrases[tag] and chance.random() < 0.75:
            words += _moved(chance.choice(phrases[tag]), word)
        else:
            words.append(word)
    return renumbered(words) if len(words) > len(sentence) else None


def _moved(donor: Phrase, place: GoldWord) -> list[GoldWord]:
    head, words = donor
    numbers = {word.index: word.index + _APART * (place.index + 1) for word in words} | {
        head.index: place.index
    }
    moved = [
        replace(word, index=place.index, head=place.head, relation=place.relation, enhanced=())
        if word is head
        else replace(word, index=numbers[word.index], head=numbers[word.head], enhanced=())
        for word in words
    ]
    first = uncapitalised(moved[0])
    return [respelt(moved[0], first if place.index else first[0].upper() + first[1:]), *moved[1:]]


def _telegraphic(sentence: Gold, modifiers: list[GoldWord], chance: random.Random) -> Gold | None:
    """More modifiers on each noun, in any order, and as often as not no article."""
    words = []
    for word in sentence:
        article = (
            word.lemma == "the" and word.relation == "det" and sentence[word.head].upos == "NOUN"
        )
        if not (article and word.index and chance.random() < 0.5):
            words.append(word)
        for _ in range(chance.randint(0, 2) if article and modifiers else 0):
            words.append(
                replace(
                    chance.choice(modifiers), index=_APART + len(words), head=word.head, enhanced=()
                )
            )
    whole = {word.index for word in words} >= {word.head for word in words} - {-1}
    return renumbered(words) if whole and words != sentence else None
