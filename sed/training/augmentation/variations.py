"""Variations on a treebank's sentences, for the kinds of English that web text is short of.

Web text says *I* and *it* where edited prose has long noun phrases, and seldom reads like a command
or a log.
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
    capitalised,
    is_contiguous,
    new_word,
    partial_phrase,
    renumbered,
    respelt,
    uncapitalised,
)
from sed.training.treebank import Gold, GoldWord, dependents

# These are set by hand, as is the number of sentences of each kind that is added.
_LONGEST_SENTENCE, _LONGEST_PHRASE = 18, 10  # words
_VERSIONS = 2  # of each scarce clause
_PRONOUNS_REPLACED = 0.75  # of those that can be
_APART = 1000  # between the indices of one sentence's words and another's
_ARGUMENTS = ("nsubj", "nsubj:pass", "obj", "iobj")
_PHRASE_PARTS = ("det", "nmod:poss", "amod", "compound", "nummod", "nmod", "acl", "acl:relcl")

Phrase = tuple[GoldWord, list[GoldWord]]  # a head, and all its words


def variations(treebank: Sequence[Gold]) -> list[Gold]:
    """Return all the variations on a treebank's sentences."""
    chance = random.Random(0)
    short = [sentence for sentence in treebank if 2 < len(sentence) <= _LONGEST_SENTENCE]
    phrases = _noun_phrases_by_tag(treebank)
    words = (word for sentence in treebank for word in sentence)
    modifiers = [word for word in words if word.relation in ("amod", "compound")]
    modifiers = [word for word in modifiers if word.form.islower()]
    sampled = chance.sample(short, len(short) // 4)
    fuller = [_without_pronouns(sentence, phrases, chance) for sentence in short]
    terser = [_telegraphic(sentence, modifiers, chance) for sentence in sampled]
    return [
        *grafts(treebank, len(treebank) // 8),
        *reduced_relatives(treebank, len(treebank) // 14),
        *indirect_questions(treebank, len(treebank) // 60),
        *filter(None, fuller),
        *filter(None, terser),
        *_scarce_versions(treebank, phrases, chance),
    ]


def rare_gaps(parsed: Sequence[Gold]) -> list[Gold]:
    """Return sentences, made from a parser's trees, with the kinds of gap that it misses.

    Its trees repeat its mistakes, so a model trained on them alone would miss those too.
    """
    return [
        *distant_relatives(parsed),
        *free_relatives(parsed, len(parsed) // 50),
        *stranding_relatives(parsed, len(parsed) // 100),
        *stranding_questions(parsed, len(parsed) // 150),
    ]


def _scarce_versions(
    treebank: Sequence[Gold], phrases: dict[str, list[Phrase]], chance: random.Random
) -> list[Gold]:
    """Return a few versions of each scarce clause, with short noun phrases for its pronouns."""
    short: dict[str, list[Phrase]] = defaultdict(list)
    for tag, found in phrases.items():
        short[tag] = [(head, words) for head, words in found if len(words) <= 3]
    scarce = [clause for sentence in treebank for clause in _scarce_clauses(sentence)]
    return [_without_pronouns(clause, short, chance) or clause for clause in scarce * _VERSIONS]


def _scarce_clauses(sentence: Gold) -> Iterator[Gold]:
    """Yield each clause of a scarce kind, cut down to a sentence of its own.

    It has an object before a complement or a particle, or it is inverted.
    """
    below = dependents(sentence)
    for verb in sentence:
        own = {child.relation.partition(":")[0]: child for child in reversed(below[verb.index])}
        if verb.upos != "VERB" or "nsubj" not in own or own["nsubj"].xpos[0] == "W":
            continue
        inverted = verb.head < 0 and "aux" in own and own["aux"].index < own["nsubj"].index
        if not inverted and not _has_inner_object(verb, own):
            continue
        kept = (child for child in below[verb.index] if child.relation not in OUTSIDE)
        words = partial_phrase(verb, kept, below)
        subordinate_wh = words[0].xpos[0] == "W" and not inverted
        if subordinate_wh or len(words) > _LONGEST_SENTENCE or words[-1].xpos == ".":
            continue
        words[words.index(verb)] = replace(verb, head=-1, relation="root")
        words[0] = respelt(words[0], capitalised(words[0].form))
        stop = new_word(len(sentence), "?" if inverted else ".", "PUNCT", ".", verb.index, "punct")
        yield renumbered([*words, stop])


def _has_inner_object(verb: GoldWord, own: dict[str, GoldWord]) -> bool:
    """Whether an object stands between a verb and a complement, a particle or a second object.

    ``own`` has the verb's first dependent by each relation.
    """
    first = own.get("iobj") or own.get("obj")
    if not first:
        return False
    others = (own[name] for name in ("xcomp", "ccomp", "compound", "obj") if name in own)
    return any(verb.index < first.index < other.index for other in others)


def _noun_phrases_by_tag(treebank: Sequence[Gold]) -> dict[str, list[Phrase]]:
    """Return the noun phrases by their head's tag. One with words after its head is there twice."""
    phrases: dict[str, list[Phrase]] = defaultdict(list)
    for sentence in treebank:
        for head, words in _noun_phrases(sentence):
            copies = 1 if words[-1] is head else 2
            phrases[head.xpos] += [(head, words)] * copies
    return phrases


def _noun_phrases(sentence: Gold) -> Iterator[Phrase]:
    """Yield the noun phrases that could stand in for a pronoun."""
    below = dependents(sentence)
    for head in sentence:
        if head.upos != "NOUN" or head.relation not in (*_ARGUMENTS, "obl", "nmod"):
            continue
        parts = [child for child in below[head.index] if child.relation in _PHRASE_PARTS]
        words = partial_phrase(head, parts, below)
        determined = any(part.relation in ("det", "nmod:poss") for part in parts)
        compact = is_contiguous(words) and len(words) <= _LONGEST_PHRASE
        plain = words[0].xpos[0] != "W" and all(word.upos != "PUNCT" for word in words)
        if (determined or head.xpos == "NNS") and compact and plain:
            yield head, words


def _without_pronouns(
    sentence: Gold, phrases: dict[str, list[Phrase]], chance: random.Random
) -> Gold | None:
    """Return a sentence with noun phrases for most pronouns, or None if it grew no longer.

    The phrases come from other sentences, and have a number that the verb agrees with.
    """
    below = dependents(sentence)
    words: list[GoldWord] = []
    for word in sentence:
        verbs = [sentence[word.head], *below[word.head]]
        with_be = any(verb.lemma == "be" for verb in verbs)
        shows_number = with_be or any(verb.xpos in ("VBZ", "VBP") for verb in verbs)
        if shows_number and "subj" in word.relation:
            tag = "NN" if word.lemma.lower() in ("he", "she", "it") else "NNS"
        else:
            tag = chance.choice(("NN", "NN", "NNS"))
        pronoun = word.xpos == "PRP" and word.relation in _ARGUMENTS and not below[word.index]
        first_person = word.lemma == "I" and with_be
        contracted = any(other.token.joined for other in sentence[word.index : word.index + 2])
        replaceable = pronoun and not first_person and not contracted
        if replaceable and phrases[tag] and chance.random() < _PRONOUNS_REPLACED:
            words += _in_place_of(word, chance.choice(phrases[tag]))
        else:
            words.append(word)
    return renumbered(words) if len(words) > len(sentence) else None


def _in_place_of(pronoun: GoldWord, donor: Phrase) -> list[GoldWord]:
    """Return a phrase's words, with its head given the pronoun's index, head and relation."""
    head, words = donor
    numbers = {word.index: word.index + _APART * (pronoun.index + 1) for word in words}
    numbers[head.index] = pronoun.index
    moved = []
    for word in words:
        if word is head:
            above, relation = pronoun.head, pronoun.relation
        else:
            above, relation = numbers[word.head], word.relation
        index = numbers[word.index]
        moved.append(replace(word, index=index, head=above, relation=relation, enhanced=()))
    first = uncapitalised(moved[0])
    moved[0] = respelt(moved[0], capitalised(first) if pronoun.index == 0 else first)
    return moved


def _telegraphic(sentence: Gold, modifiers: list[GoldWord], chance: random.Random) -> Gold | None:
    """Return a sentence with more modifiers after each *the*, which as often as not is dropped.

    The modifiers come in any order. The result is None if nothing changed, or a word lost its head.
    """
    words = []
    for word in sentence:
        article = word.lemma == "the" and word.relation == "det"
        if not article or sentence[word.head].upos != "NOUN":
            words.append(word)
            continue
        if word.index == 0 or chance.random() >= 0.5:
            words.append(word)
        for _ in range(chance.randint(0, 2) if modifiers else 0):
            modifier = chance.choice(modifiers)
            words.append(replace(modifier, index=_APART + len(words), head=word.head, enhanced=()))
    whole = {word.index for word in words} >= {word.head for word in words} - {-1}
    return renumbered(words) if whole and words != sentence else None
