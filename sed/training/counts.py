"""Counting exemplars, in gold trees and in raw text.

In raw text a PP with one candidate is trusted. A contested one is shared out among its candidates by how often
each head has been seen with the preposition so far, and that is repeated (after Hindle and Rooth 1993).
"""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from sed.desk.decision import DecisionData
from sed.knowledge.exemplars import OTHER, any_word
from sed.knowledge.terms import WORD, literal, written
from sed.knowledge.world import World
from sed.results.reading import Reading
from sed.syntax.phrases import PSEUDO_FLAGS, word_of
from sed.training.oracle import oracle_parse
from sed.training.treebank import Gold

Key = tuple[str, str, str]  # head, flag, object

_HEADS = ("NOUN", "PROPN", "VERB", "ADJ")
_ROUNDS = 3
_SMOOTHING = (
    20  # occurrences of a head before its own habits count for as much as those of its kind
)


class Contest(NamedTuple):
    flag: str
    object: str
    heads: tuple[tuple[str, float], ...]  # each with the odds that the desk gave it


class Counts:
    def __init__(self) -> None:
        self.occurrences: Counter[str] = Counter()
        self.gold: Counter[Key] = Counter()
        self.trusted: Counter[Key] = Counter()
        self.contests: list[Contest] = []
        self.refusals: list[str] = []  # the sentences that were left out, and why

    def update(self, other: Counts) -> None:
        self.occurrences.update(other.occurrences)
        self.gold.update(other.gold)
        self.trusted.update(other.trusted)
        self.contests += other.contests
        self.refusals += other.refusals

    def add_trees(self, treebank: Iterable[Gold]) -> None:
        world = World()
        for gold in treebank:
            phrases = oracle_parse(gold, world)[0]
            for index, word in enumerate(phrases.tree.words):
                if word.upos in _HEADS:
                    head = phrases.phrase(index, 1)
                    self.occurrences[head.key] += 1
                    self.gold.update((head.key, flag, other.key) for flag, other in head.cases)

    def add_reading(self, reading: Reading) -> None:
        keys = [word_of(word.lemma, word.upos) for word in reading.words]
        for word, key in zip(reading.words, keys, strict=True):
            if word.upos in _HEADS:
                self.occurrences[key] += 1
            if (
                word.head is not None
                and word.deprel in PSEUDO_FLAGS
                and reading.words[word.head].upos == "VERB"
            ):
                self.trusted[keys[word.head], PSEUDO_FLAGS[word.deprel], key] += 1
        for decision in reading.decisions:
            if decision.kind == "pp" and decision.ratings:
                self.contests.append(_contest(decision))
            elif decision.kind == "pp":
                self.trusted[
                    decision.choice.head.key, decision.choice.flag, decision.enquiry.phrase.key
                ] += 1

    def exemplars(self, least: int) -> Counter[Key]:
        """Whole numbers. In raw text, objects seen fewer than ``least`` times with a head are counted as one."""
        raw = self._shared_out()
        pooled: dict[Key, float] = defaultdict(float)
        for (head, flag, word), share in with_any_word(raw).items():
            pooled[head, flag, word if round(share) >= least else OTHER] += share
        found = _added(
            with_any_word(self.gold), ((key, round(count)) for key, count in pooled.items())
        )
        return Counter(
            {key: int(n) for key, n in found.items() if n and re.fullmatch(r"[A-Za-z ]+", key[1])}
        )

    def statements(self, least: int) -> Iterator[str]:
        """As Turtle."""
        exemplars = self.exemplars(least)
        for head, count in sorted(self.occurrences.items()):
            yield f"{written(WORD + head)} sed:occurrences {count}"
        for (head, flag, word), count in sorted(exemplars.items()):
            yield (
                f"[] sed:head {written(WORD + head)} ; sed:preposition {literal(flag)} ;"
                f" sed:object {written(WORD + word)} ; sed:count {count}"
            )

    def _shared_out(self) -> dict[Key, float]:
        counts: dict[Key, float] = dict(self.trusted)
        shares = [[0.0] * len(contest.heads) for contest in self.contests]
        kinds: Counter[str] = Counter()
        for head, count in self.occurrences.items():
            kinds[any_word(head)] += count
        for _ in range(_ROUNDS):
            seen: dict[tuple[str, str], float] = defaultdict(float)
            for (head, flag, _), amount in with_any_word(_added(counts, self.gold.items())).items():
                seen[head, flag] += amount
            for (flag, _, heads), own in zip(self.contests, shares, strict=True):
                odds = []
                for (head, prior), share in zip(heads, own, strict=True):
                    usual = (seen[any_word(head), flag] + 1) / (kinds[any_word(head)] + 1)
                    habit = (seen.get((head, flag), 0) - share + _SMOOTHING * usual) / (
                        self.occurrences[head] + _SMOOTHING
                    )
                    odds.append(prior * math.sqrt(max(habit, 0) / usual) + 1e-12)
                own[:] = [each / sum(odds) for each in odds]
            counts = _added(
                self.trusted,
                (
                    ((head, flag, word), share)
                    for (flag, word, heads), own in zip(self.contests, shares, strict=True)
                    for (head, _), share in zip(heads, own, strict=True)
                ),
            )
        return counts


def with_any_word(counts: Mapping[Key, float]) -> dict[Key, float]:
    """Each PP is also counted for any verb or any noun, which shows where such an object tends to go."""
    general = (
        ((any_word(head), flag, word), n)
        for (head, flag, word), n in counts.items()
        if not flag.isupper()
    )
    return _added(counts, general)


def nested(exemplars: Counter[Key]) -> dict[str, dict[str, int]]:
    """In the form that ``Exemplars`` takes."""
    counts: dict[str, dict[str, int]] = defaultdict(dict)
    for (head, flag, word), count in exemplars.items():
        counts[f"{head} {flag}"][word] = count
    return counts


def _added(counts: Mapping[Key, float], more: Iterable[tuple[Key, float]]) -> dict[Key, float]:
    total: dict[Key, float] = dict(counts)
    for key, count in more:
        total[key] = total.get(key, 0) + count
    return total


def _contest(decision: DecisionData) -> Contest:
    totals = [rating.total for rating in decision.ratings]
    odds = [math.exp(total - max(totals)) for total in totals]
    heads = (
        (rating.candidate.head.key, each)
        for rating, each in zip(decision.ratings, odds, strict=True)
    )
    return Contest(
        decision.choice.flag,
        decision.enquiry.phrase.key,
        tuple(pair for pair in heads if pair[1] > 0.005),
    )
