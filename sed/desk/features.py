"""The features that the rating's weights are for.

An aspect is one of these functions with its arguments. It yields features, and may yield further aspects. The same
words, classes and places come up again and again, so the rater keeps each aspect's summed weight.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from sed.knowledge import shipped
from sed.knowledge.terms import SENSE, Term

Aspect = tuple[Any, ...]
Features = Iterator[str | Aspect]
Senses = tuple[Term, ...]

SUITED = "suited noun"  # the head's own frame has a case that the object suits


def spelt_out(aspect: Aspect) -> Iterator[str]:
    function, *arguments = aspect
    for feature in function(*arguments):
        yield from (feature,) if isinstance(feature, str) else spelt_out(feature)


# Position


def place(flag: str, site: str, rank: int, verbs: int, distance: int, marks: str, last: str) -> Features:
    for fact in (f"rank {rank}", f"verbs {verbs}", f"distance {distance}", f"marks {marks} {last}"):
        yield from (fact, f"{fact} {site}", f"{fact} {site} {flag}")
    yield f"place {site} {rank} {verbs} {bool(marks)} {bool(last)}"


def standing(flag: str, site: str, relation: str, tag: str, determiner: str, far: bool) -> Features:
    for fact in (f"relation {relation}", f"tag {tag}", f"determiner {determiner}"):
        yield from (f"{fact} {site} {far}", f"{fact} {site} {flag}")


def holdings(flag: str, site: str, filled: tuple[str, ...], repeated: bool) -> Features:
    yield from (f"repeats {site} {repeated}", f"repeats {site} {flag} {repeated}")
    for held in filled:
        yield from (f"holds {site} {held}", f"holds {site} {held} {flag}")
    yield f"holds last {site} {filled[-1:]} {flag}"


def passing(flag: str, site: str, relation: str, kind: str, nearest: str) -> Features:
    yield from (f"passes {site} {relation} {kind}", f"passes {site} {relation} {flag}", f"over {site} {nearest}")


# Words and their classes


def head(flag: str, site: str, key: str, senses: Senses, transitive: bool) -> Features:
    yield from (f"site {site} {flag}", f"head {key}", f"head {key} {flag}", f"head {key} {flag} {transitive}")
    yield f"ending {key[-5:]} {flag}"
    yield from _classes(("head", f"head {flag}"), senses)


def filler(flag: str, site: str, key: str, kind: str, senses: Senses, determiner: str) -> Features:
    side = "verb" if site in ("verb", "predicate") else "noun" if site in ("noun", "name") else site
    yield from (f"object {side} {flag} {key}", f"object {side} {key}", f"object {site} {flag} {kind} {determiner}")
    yield from _classes((f"object {side}", f"object {side} {flag}"), senses)


def pairing(flag: str, head_key: str, head_senses: Senses, key: str, senses: Senses) -> Features:
    above, below = _broad(head_senses[:1]), _broad(senses[:1])
    yield from (f"pair {head_key} {flag} {key}", f"same {flag} {head_key == key}")
    for lefts, rights in (((head_key,), below), (above, (key,)), (above, below)):
        yield _pairs, flag, lefts, rights


def antecedent(opener: str, key: str, senses: Senses, agrees: bool | None, determiner: str) -> Features:
    yield from (f"antecedent {key}", f"antecedent agrees {agrees}", f"antecedent {opener} {determiner}")
    yield from _classes(("antecedent", f"antecedent {opener}"), senses)


def frame(flag: str, site: str, slots: tuple[str, ...], cases: tuple[str, ...]) -> Features:
    for slot in slots:
        yield from (f"suits {site} {slot}", f"suits {site}")
    for case in cases:
        yield from (f"case {case}", f"case {case} {flag}")
    if any(case.startswith("suits") for case in cases):
        yield SUITED if site in ("noun", "name", "predicate") else "suited verb"


def _classes(roles: tuple[str, ...], senses: Senses) -> Features:
    """Of the commonest sense alone: on the dev sets, rarer ones did more harm than good."""
    return ((_under, f"{role} is", sense) for sense in senses[:1] for role in roles)


def _under(role: str, sense: Term) -> Features:
    """A sense, and by way of its parent all that is above it."""
    yield f"{role} {sense.removeprefix(SENSE)}"
    _, *above = shipped.taxonomy(sense)
    if len(above) > 1 and sense not in shipped.taxonomy(above[0]):
        yield _under, role, above[0]


def _pairs(flag: str, lefts: tuple[str, ...], rights: tuple[str, ...]) -> Features:
    return (f"pair {left} {flag} {right}" for left in lefts for right in rights)


@lru_cache(maxsize=50_000)
def _broad(senses: Senses) -> tuple[str, ...]:
    """A few classes near the top of a sense: person, artifact, time period."""
    above = [kind.removeprefix(SENSE) for sense in senses for kind in shipped.taxonomy(sense)[-2::-1]]
    return tuple(above[2:6] if above and ".n." in above[0] else above[:2])


# Counted exemplars


def share(flag: str, kind: str, site: str, seen: int, halvings: int) -> Features:
    yield from (f"share {kind} {site} {halvings} {flag}", f"share {kind} {site} {halvings} {seen}")
    yield from _ladder(f"share {kind} {site}", halvings, -14)
    yield from _ladder(f"share {kind}", halvings, -14)


def likeness(kind: str, site: str, steps: int, count: int, halvings: int) -> Features:
    yield from (f"like {kind} {site} {steps}", f"like {kind} {steps} {count}")
    yield from _ladder(f"like {kind} {bool(steps)} count", count, 0)
    yield from _ladder(f"like {kind} {bool(steps)} share", halvings, -8)


def leaning(general: str, seen: int, eighths: int) -> Features:
    yield from _ladder(f"leans {general}", eighths, 0)
    yield from _ladder(f"leans {general} {seen}", eighths, 0)


def _ladder(name: str, value: int, lowest: int) -> Features:
    """A quantity as the rungs that it has passed, so that near values share most of their weight."""
    return (f"{name} over {rung}" for rung in range(lowest, value))


# Gaps


def gap_place(site: str, depth: int, deeper: bool, filled: tuple[str, ...], opener: str) -> Features:
    yield from (site, f"{site} depth {depth} {deeper}", f"{site} opener {opener}")
    yield from (f"{site} holds {held}" for held in filled)


def gap_head(site: str, key: str, filled: tuple[str, ...]) -> Features:
    clausal = [held for held in filled if held in ("xcomp", "ccomp")]
    yield from (f"{site} head {key}", f"{site} head {key} {clausal}")
    yield from (f"{site} takes {complement}" for complement in sorted(shipped.complements(key)))


def gap_filler(site: str, key: str, senses: Senses) -> Features:
    yield f"{site} filler {key}"
    yield from _classes((f"{site} filler",), senses)
