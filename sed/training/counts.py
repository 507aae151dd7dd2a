"""Counting exemplars, in gold trees and in raw text.

In raw text a PP with one candidate is trusted. A contested one is shared out among its candidates
by how often each head has been seen with the preposition so far, and that is repeated (after Hindle
and Rooth 1993).
"""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from sed.desk.decision import DecisionData
from sed.rdf.terms import WORD, literal, written
from sed.results.reading import Reading
from sed.schema.exemplars import OTHER, any_word
from sed.schema.world import World
from sed.syntax.phrases import PSEUDO_FLAGS, word_of
from sed.training.oracle import oracle_parse
from sed.training.treebank import Gold

Key = tuple[str, str, str]  # head, flag, object

_HEADS = ("NOUN", "PROPN", "VERB", "ADJ")
# These are set by hand.
_ROUNDS = 3  # of sharing out
_SMOOTHING = 20  # occurrences of a head before its own counts weigh as much as those of its kind
_LEAST_ODDS = 0.005  # against the best candidate, for another to have a share


class ContestedPP(NamedTuple):
    """A PP in raw text that had several candidates."""

    flag: str
    object: str
    heads: tuple[tuple[str, float], ...]  # each with the odds that the desk gave it


class Counts:
    """How often each head occurs, and how often with each flag and object."""

    def __init__(self) -> None:
        self.occurrences: Counter[str] = Counter()
        self.gold: Counter[Key] = Counter()
        self.trusted: Counter[Key] = Counter()
        self.contests: list[ContestedPP] = []
        self.refusals: list[str] = []  # the sentences that were left out, and why

    def update(self, other: Counts) -> None:
        """Add the counts of another part of the corpus."""
        self.occurrences.update(other.occurrences)
        self.gold.update(other.gold)
        self.trusted.update(other.trusted)
        self.contests += other.contests
        self.refusals += other.refusals

    def add_trees(self, treebank: Iterable[Gold]) -> None:
        """Count the heads and their cases in gold trees."""
        world = World()
        for gold in treebank:
            phrases = oracle_parse(gold, world)[0]
            for index, word in enumerate(phrases.tree.words):
                if word.upos in _HEADS:
                    head = phrases.phrase(index, 1)
                    self.occurrences[head.key] += 1
                    self.gold.update((head.key, flag, other.key) for flag, other in head.cases)

    def add_reading(self, reading: Reading) -> None:
        """Count the heads and their cases in a parsed sentence. Contested PPs are set aside."""
        keys = [word_of(word.lemma, word.upos) for word in reading.words]
        for word, key in zip(reading.words, keys, strict=True):
            if word.upos in _HEADS:
                self.occurrences[key] += 1
            flag = PSEUDO_FLAGS.get(word.deprel)
            if flag and word.head is not None and reading.words[word.head].upos == "VERB":
                self.trusted[keys[word.head], flag, key] += 1
        for decision in reading.decisions:
            if decision.kind == "pp" and decision.ratings:
                self.contests.append(_contest(decision))
            elif decision.kind == "pp":
                choice = decision.choice
                self.trusted[choice.head.key, choice.flag, decision.enquiry.phrase.key] += 1

    def exemplars(self, least: int) -> Counter[Key]:
        """Return the counts from trees and raw text together, as whole numbers.

        In raw text, objects seen fewer than ``least`` times with a head are counted as one.
        """
        pooled: dict[Key, float] = defaultdict(float)
        for (head, flag, word), share in _with_any_word(self._shared_out()).items():
            pooled[head, flag, word if round(share) >= least else OTHER] += share
        rounded = ((key, round(count)) for key, count in pooled.items())
        found: Counter[Key] = Counter()
        for (head, flag, word), count in _added(_with_any_word(self.gold), rounded).items():
            if count and re.fullmatch(r"[A-Za-z ]+", flag):
                found[head, flag, word] = int(count)
        return found

    def statements(self, least: int) -> Iterator[str]:
        """Yield the occurrences, and then ``exemplars(least)``, as statements of Turtle."""
        exemplars = self.exemplars(least)
        for head, count in sorted(self.occurrences.items()):
            yield f"{written(WORD + head)} sed:occurrences {count}"
        for (head, flag, word), count in sorted(exemplars.items()):
            yield (
                f"[] sed:head {written(WORD + head)} ; sed:preposition {literal(flag)} ;"
                f" sed:object {written(WORD + word)} ; sed:count {count}"
            )

    def _shared_out(self) -> dict[Key, float]:
        """Return the counts in raw text, with each contested PP shared among its candidates."""
        counts: dict[Key, float] = dict(self.trusted)
        shares = [[0.0] * len(contest.heads) for contest in self.contests]
        kinds: Counter[str] = Counter()
        for head, count in self.occurrences.items():
            kinds[any_word(head)] += count
        for _ in range(_ROUNDS):
            seen: dict[tuple[str, str], float] = defaultdict(float)
            so_far = _with_any_word(_added(counts, self.gold.items()))
            for (head, flag, _), amount in so_far.items():
                seen[head, flag] += amount
            shared = []
            for contest, own in zip(self.contests, shares, strict=True):
                own[:] = self._shares(contest, own, seen, kinds)
                for (head, _), share in zip(contest.heads, own, strict=True):
                    shared.append(((head, contest.flag, contest.object), share))
            counts = _added(self.trusted, shared)
        return counts

    def _shares(
        self,
        contest: ContestedPP,
        before: list[float],
        seen: dict[tuple[str, str], float],
        kinds: Counter[str],
    ) -> list[float]:
        """Return each candidate's share of one PP.

        Args:
            contest: The PP.
            before: Its shares in the last round, which are no evidence for it in this one.
            seen: How often each head has had each flag so far.
            kinds: How often heads of each part of speech occur.
        """
        odds = []
        for (head, prior), share in zip(contest.heads, before, strict=True):
            kind = any_word(head)
            kind_rate = (seen[kind, contest.flag] + 1) / (kinds[kind] + 1)
            elsewhere = seen.get((head, contest.flag), 0) - share
            rate = (elsewhere + _SMOOTHING * kind_rate) / (self.occurrences[head] + _SMOOTHING)
            odds.append(prior * math.sqrt(max(rate, 0) / kind_rate) + 1e-12)
        return [each / sum(odds) for each in odds]


def _with_any_word(counts: Mapping[Key, float]) -> dict[Key, float]:
    """Return some counts, with each PP also counted for any verb or any noun.

    That shows where such an object tends to go.
    """
    general = (
        ((any_word(head), flag, word), count)
        for (head, flag, word), count in counts.items()
        if not flag.isupper()
    )
    return _added(counts, general)


def nested(exemplars: Counter[Key]) -> dict[str, dict[str, int]]:
    """Return counts by head and flag, and then by object, as ``Exemplars`` takes them."""
    counts: dict[str, dict[str, int]] = defaultdict(dict)
    for (head, flag, word), count in exemplars.items():
        counts[f"{head} {flag}"][word] = count
    return counts


def _added(counts: Mapping[Key, float], more: Iterable[tuple[Key, float]]) -> dict[Key, float]:
    total: dict[Key, float] = dict(counts)
    for key, count in more:
        total[key] = total.get(key, 0) + count
    return total


def _contest(decision: DecisionData) -> ContestedPP:
    """Return a rated PP, with the candidates that stand a chance."""
    best = max(rating.total for rating in decision.ratings)
    heads = []
    for rating in decision.ratings:
        odds = math.exp(rating.total - best)
        if odds > _LEAST_ODDS:
            heads.append((rating.candidate.head.key, odds))
    return ContestedPP(decision.choice.flag, decision.enquiry.phrase.key, tuple(heads))
