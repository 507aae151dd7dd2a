"""The features that the rating's weights are for.

The weights form a sparse table. An aspect names one row of it, with the columns that hold of a candidate: the row
for heads with *with*, say, and the columns for *eat* and each class above it. Or it has a word's vector instead.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache

from sed.desk.enquiry import Phrase
from sed.knowledge import shipped
from sed.knowledge.terms import Term
from sed.weights import Floats, spelling, word_vectors

Aspect = tuple[str, Sequence[str] | Floats]
Senses = tuple[Term, ...]

SUITED = "frame", "suited noun"  # the head's own frame has a case that the object suits

_SIDES = {"verb": "verb", "predicate": "verb", "noun": "noun", "name": "noun"}


def position(flag: str, site: str, facts: Sequence[str]) -> list[Aspect]:
    return [("place", facts[:4]), (f"place {site}", facts), (f"place {site} {flag}", facts)]


def head(flag: str, site: str, phrase: Phrase, senses: Senses, transitive: bool) -> list[Aspect]:
    key, classes = phrase.key, _classes(phrase.key, senses[:1])
    return [
        ("head", classes),
        (f"head {flag}", (*classes, f"{key} {transitive}", key[-5:])),
        (f"site {flag}", (site,)),
        (f"like head {site} {flag}", _vector(phrase.text)),
    ]


def filler(flag: str, site: str, phrase: Phrase, senses: Senses) -> list[Aspect]:
    side, classes = _SIDES.get(site, site), _classes(phrase.key, senses[:1])
    return [
        (f"object {side}", classes),
        (f"object {side} {flag}", (*classes, f"{phrase.kind} {phrase.determiner}")),
        (f"like object {side} {flag}", _vector(phrase.text)),
    ]


def pairing(flag: str, first: Phrase, its_senses: Senses, second: Phrase, senses: Senses) -> list[Aspect]:
    columns = _broad(second.key, second.kind, senses[:1])
    return [(f"pair {flag} {name}", columns) for name in _broad(first.key, first.kind, its_senses[:1])]


def antecedent(opener: str, phrase: Phrase, senses: Senses, agrees: bool | None) -> list[Aspect]:
    classes = _classes(phrase.key, senses[:1])
    return [("antecedent", (*classes, f"agrees {agrees}")), (f"antecedent {opener}", (*classes[1:], phrase.determiner))]


def frame(flag: str, site: str, slots: Sequence[str], cases: Sequence[str]) -> list[Aspect]:
    found: list[Aspect] = [(f"suits {site}", (*slots, *["any"] * len(slots)))] if slots else []
    if cases:
        found += [("case", cases), (f"case {flag}", cases)]
    if any(case.startswith("suits") for case in cases):
        found.append(("frame", ("suited noun" if site in ("noun", "name", "predicate") else "suited verb",)))
    return found


def _vector(form: str) -> Floats:
    rows, vectors = word_vectors()
    vector: Floats = vectors[rows.get(spelling(form), 0)]
    return vector


def _classes(key: str, commonest: Senses) -> tuple[str, ...]:
    """A word, and all above its commonest sense. On the dev sets, rarer ones did more harm than good."""
    return (key, *shipped.taxonomy(commonest[0])) if commonest else (key,)


def _broad(key: str, kind: str, commonest: Senses) -> tuple[str, ...]:
    """A word, and a few classes near the top of its sense: person, artifact, time period."""
    if not commonest:
        return key, kind
    above = shipped.taxonomy(commonest[0])
    return (key, *(above[-4:-8:-1] if ".n." in above[0] else above[-2:-4:-1]))


# Counted exemplars. Their few numbers come up again and again.


@lru_cache(maxsize=20_000)
def share(flag: str, kind: str, site: str, seen: int, halvings: int) -> list[Aspect]:
    rungs = _ladder("", halvings, -14)
    exact = f"{halvings} {flag}", f"{halvings} {seen}"
    return [(f"share {kind} {site}", (*rungs, *exact)), (f"share {kind}", rungs)]


@cache
def likeness(kind: str, site: str, steps: int, count: int, halvings: int) -> list[Aspect]:
    rungs = *_ladder("count", count, 0), *_ladder("share", halvings, -8)
    return [(f"seen {kind}", (f"{site} {steps}", f"{steps} {count}")), (f"seen {kind} {bool(steps)}", rungs)]


@cache
def leaning(general: str, seen: int, eighths: int) -> list[Aspect]:
    return [(f"leans {general}", (*_ladder("", eighths, 0), *_ladder(str(seen), eighths, 0)))]


@cache
def _ladder(name: str, value: int, lowest: int) -> tuple[str, ...]:
    """A quantity as the rungs that it has passed, so that near values share most of their weight."""
    return tuple(f"{name} over {rung}" for rung in range(lowest, value))


# Gaps


def gap_place(site: str, depth: int, deeper: bool, filled: tuple[str, ...], opener: str) -> Aspect:
    return site, ("any", f"depth {depth} {deeper}", f"opener {opener}", *[f"holds {held}" for held in filled])


def gap_head(site: str, key: str, filled: tuple[str, ...]) -> Aspect:
    clausal = [held for held in filled if held in ("xcomp", "ccomp")]
    return f"{site} head", (key, f"{key} {clausal}", *sorted(shipped.complements(key)))


def gap_filler(site: str, key: str, senses: Senses) -> Aspect:
    return f"{site} filler", _classes(key, senses[:1])
