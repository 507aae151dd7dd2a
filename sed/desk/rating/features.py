"""The features that the rating's weights are for.

The weights form a sparse table. A feature gives some rows of it, each, with the columns that hold of a candidate: the row
for heads with *with*, say, and the columns for *eat* and each class above it. Or it names a word, for its vector.

Each feature is a function of a few plain facts. The same facts come up again and again, so its worth can be kept.
"""

from __future__ import annotations

from collections.abc import Sequence

from sed.knowledge import shipped
from sed.knowledge.terms import Term

FeatureRow = tuple[str, Sequence[str] | str]
Sense = Term | None  # a word's commonest. On the dev sets, rarer ones did more harm than good

SUITED = "frame", "suited noun"  # the head's own frame has a case that the object suits


# Position


def place(
    flag: str, site: str, rank: int, verbs: int, distance: int, marks: str, last: str
) -> list[FeatureRow]:
    facts = f"rank {rank}", f"verbs {verbs}", f"distance {distance}", f"marks {marks} {last}"
    return [
        ("place", facts),
        *_placed(flag, site, *facts, f"place {rank} {verbs} {bool(marks)} {bool(last)}"),
    ]


def standing(
    flag: str, site: str, relation: str, tag: str, determiner: str, far: bool
) -> list[FeatureRow]:
    return _placed(
        flag,
        site,
        f"relation {relation} {far}",
        f"tag {tag} {far}",
        f"determiner {determiner} {far}",
    )


def holding(flag: str, site: str, repeats: bool, filled: tuple[str, ...]) -> list[FeatureRow]:
    return _placed(
        flag, site, f"repeats {repeats}", f"last {filled[-1] if filled else ''}", *filled
    )


def passing(flag: str, site: str, relation: str, first: str, last: str) -> list[FeatureRow]:
    return _placed(flag, site, f"passes {relation} {first}", f"over {last}")


def _placed(flag: str, site: str, *facts: str) -> list[FeatureRow]:
    return [(f"place {site}", facts), (f"place {site} {flag}", facts)]


# Words


def any_head(key: str, sense: Sense) -> list[FeatureRow]:
    return [("head", _classes(key, sense))]


def head(
    flag: str, site: str, key: str, sense: Sense, form: str, transitive: bool
) -> list[FeatureRow]:
    return [
        (f"head {flag}", (*_classes(key, sense), f"{key} {transitive}", key[-5:])),
        (f"site {flag}", (site,)),
        (f"like head {site} {flag}", form),
    ]


def filler(
    flag: str, side: str, key: str, sense: Sense, form: str, kind: str, determiner: str
) -> list[FeatureRow]:
    classes = _classes(key, sense)
    return [
        (f"object {side}", classes),
        (f"object {side} {flag}", (*classes, f"{kind} {determiner}")),
        (f"like object {side} {flag}", form),
    ]


def pairing(flag: str, first: tuple[str, str], second: tuple[str, str]) -> list[FeatureRow]:
    return [(f"pair {flag} {first[0]}", second), (f"pair {flag} {first[1]}", second)]


def broad(key: str, kind: str, sense: Sense) -> tuple[str, str]:
    """A word, and a class near the top of its sense: instrumentality, time period."""
    return key, shipped.taxonomy(sense)[-6 if ".n." in sense else -2 :][0] if sense else kind


def antecedent(
    opener: str, key: str, sense: Sense, determiner: str, agrees: bool | None
) -> list[FeatureRow]:
    classes = _classes(key, sense)
    return [
        ("antecedent", (*classes, f"agrees {agrees}")),
        (f"antecedent {opener}", (*classes[1:], determiner)),
    ]


def frame(flag: str, site: str, slots: tuple[str, ...], cases: tuple[str, ...]) -> list[FeatureRow]:
    found: list[FeatureRow] = [(f"suits {site}", (*slots, *["any"] * len(slots)))] if slots else []
    if cases:
        found += [("case", cases), (f"case {flag}", cases)]
    if any(case.startswith("suits") for case in cases):
        found.append(
            ("frame", ("suited noun" if site in ("noun", "name", "predicate") else "suited verb",))
        )
    return found


def _classes(key: str, sense: Sense) -> tuple[str, ...]:
    """A word, and all above its sense."""
    return (key, *shipped.taxonomy(sense)) if sense else (key,)


# Counted exemplars


def share(flag: str, kind: str, site: str, seen: int, halvings: int) -> list[FeatureRow]:
    rungs = _ladder("", halvings, -14)
    exact = f"{halvings} {flag}", f"{halvings} {seen}"
    return [(f"share {kind} {site}", (*rungs, *exact)), (f"share {kind}", rungs)]


def likeness(kind: str, site: str, steps: int, count: int, halvings: int) -> list[FeatureRow]:
    rungs = *_ladder("count", count, 0), *_ladder("share", halvings, -8)
    return [
        (f"seen {kind}", (f"{site} {steps}", f"{steps} {count}")),
        (f"seen {kind} {bool(steps)}", rungs),
    ]


def tendency(general: str, seen: int, eighths: int) -> list[FeatureRow]:
    return [(f"leans {general}", (*_ladder("", eighths, 0), *_ladder(str(seen), eighths, 0)))]


def _ladder(name: str, value: int, lowest: int) -> list[str]:
    """A quantity as the rungs that it has passed, so that near values share most of their weight."""
    return [f"{name} over {rung}" for rung in range(lowest, value)]


# Gaps


def gap_place(
    site: str, depth: int, deeper: bool, filled: tuple[str, ...], opener: str
) -> list[FeatureRow]:
    return [
        (
            site,
            (
                "any",
                f"depth {depth} {deeper}",
                f"opener {opener}",
                *[f"holds {held}" for held in filled],
            ),
        )
    ]


def gap_head(site: str, key: str, filled: tuple[str, ...]) -> list[FeatureRow]:
    clausal = [held for held in filled if held in ("xcomp", "ccomp")]
    return [(f"{site} head", (key, f"{key} {clausal}", *sorted(shipped.complements(key))))]


def gap_filler(site: str, key: str, sense: Sense) -> list[FeatureRow]:
    return [(f"{site} filler", _classes(key, sense))]
