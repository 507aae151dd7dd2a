"""The features that the rating's weights are for.

The weights form a sparse table. A feature gives some rows of it, each with the columns that hold of
a candidate: the row for heads with *with*, say, and the columns for *eat* and each class above it.
Or it names a word, for its vector.

Each feature is a function of a few plain facts. The same facts come up again and again, so its
worth can be kept. These recur:

    flag: The preposition, or for a relative clause its opener.
    site: The kind of head (verb, noun, predicate and so on), or for a gap its relation.
    key: A word's lemma and part of speech.
"""

from __future__ import annotations

from collections.abc import Sequence

from sed.rdf import shipped
from sed.rdf.terms import Term

FeatureRow = tuple[str, Sequence[str] | str]
Sense = Term | None  # a word's commonest. On the dev sets, rarer ones did more harm than good

SUITED = "frame", "suited noun"  # the head's own frame has a case that the object suits


# Position


def place(
    flag: str, site: str, rank: int, verbs: int, distance: int, marks: str, last: str
) -> list[FeatureRow]:
    """Return the rows for how far back a head is.

    Args:
        rank: How many candidates are nearer.
        verbs: How many of those head a clause.
        distance: The bit length of the distance in words.
        marks: The last two punctuation marks in between.
        last: The last mark after the nearest candidate.
    """
    facts = f"rank {rank}", f"verbs {verbs}", f"distance {distance}", f"marks {marks} {last}"
    together = f"place {rank} {verbs} {bool(marks)} {bool(last)}"
    return [("place", facts), *_placed(flag, site, *facts, together)]


def standing(
    flag: str, site: str, relation: str, tag: str, determiner: str, far: bool
) -> list[FeatureRow]:
    """Return the rows for a head's role, tag and determiner. ``far`` is if another is nearer."""
    facts = f"relation {relation} {far}", f"tag {tag} {far}", f"determiner {determiner} {far}"
    return _placed(flag, site, *facts)


def holding(flag: str, site: str, repeats: bool, filled: tuple[str, ...]) -> list[FeatureRow]:
    """Return the rows for what a head already has. ``repeats`` is if it has this flag."""
    last = filled[-1] if filled else ""
    return _placed(flag, site, f"repeats {repeats}", f"last {last}", *filled)


def passing(flag: str, site: str, relation: str, first: str, last: str) -> list[FeatureRow]:
    """Return the rows for the nearer candidates: the first's role and kind, and the last's kind."""
    return _placed(flag, site, f"passes {relation} {first}", f"over {last}")


def _placed(flag: str, site: str, *facts: str) -> list[FeatureRow]:
    """Return some facts in two rows: for the site, and for the site with this flag."""
    return [(f"place {site}", facts), (f"place {site} {flag}", facts)]


# Words


def any_head(key: str, sense: Sense) -> list[FeatureRow]:
    """Return the row for how readily a word takes a PP, whatever the preposition."""
    return [("head", _classes(key, sense))]


def head(
    flag: str, site: str, key: str, sense: Sense, form: str, transitive: bool
) -> list[FeatureRow]:
    """Return the rows for a head with this flag: its classes, ending, kind and vector."""
    return [
        (f"head {flag}", (*_classes(key, sense), f"{key} {transitive}", key[-5:])),
        (f"site {flag}", (site,)),
        (f"like head {site} {flag}", form),
    ]


def filler(
    flag: str, side: str, key: str, sense: Sense, form: str, kind: str, determiner: str
) -> list[FeatureRow]:
    """Return the rows for a PP's object. ``side`` is the kind of head, mostly verb or noun."""
    classes = _classes(key, sense)
    return [
        (f"object {side}", classes),
        (f"object {side} {flag}", (*classes, f"{kind} {determiner}")),
        (f"like object {side} {flag}", form),
    ]


def pairing(flag: str, first: tuple[str, str], second: tuple[str, str]) -> list[FeatureRow]:
    """Return the rows for two words together, each as ``broad`` gives it."""
    return [(f"pair {flag} {first[0]}", second), (f"pair {flag} {first[1]}", second)]


def broad(key: str, kind: str, sense: Sense) -> tuple[str, str]:
    """Return a word, and a class near the top of its sense: instrumentality, time period."""
    if not sense:
        return key, kind
    levels = 6 if ".n." in sense else 2  # from the top
    return key, shipped.hypernym_chain(sense)[-levels:][0]


def antecedent(
    opener: str, key: str, sense: Sense, determiner: str, agrees: bool | None
) -> list[FeatureRow]:
    """Return the rows for a noun as the antecedent of a relative clause."""
    classes = _classes(key, sense)
    return [
        ("antecedent", (*classes, f"agrees {agrees}")),
        (f"antecedent {opener}", (*classes[1:], determiner)),
    ]


def antecedent_gaps(roles: tuple[str, ...], key: str, sense: Sense) -> list[FeatureRow]:
    """Return the rows for a noun that could have some roles in its relative clause."""
    return [
        ("antecedent gaps", (" ".join(roles), *roles)),
        (f"antecedent as {roles[0]}", _classes(key, sense)),
    ]


def frame(
    flag: str, site: str, slots: tuple[str, ...], cases: tuple[str, ...], claimed: bool
) -> list[FeatureRow]:
    """Return the rows for how a PP's object fits a head's cases.

    Args:
        slots: The general slots of which the object is a typical filler.
        cases: How it meets each of the head's own cases, as ``Fit.cases`` puts it.
        claimed: Whether a verb expects this PP, and has a better claim to it than the head.
    """
    rows: list[FeatureRow] = []
    if slots:
        rows.append((f"suits {site}", (*slots, *["any"] * len(slots))))
    if cases:
        rows += [("case", cases), (f"case {flag}", cases)]
    if not claimed and any(case.startswith("suits") for case in cases):
        column = "suited noun" if site in ("noun", "name", "predicate") else "suited verb"
        rows.append(("frame", (column,)))
    return rows


def _classes(key: str, sense: Sense) -> tuple[str, ...]:
    """Return a word, and the classes that its sense falls under."""
    return (key, *shipped.hypernym_chain(sense)) if sense else (key,)


# Counted exemplars


def share(flag: str, kind: str, site: str, seen: int, halvings: int) -> list[FeatureRow]:
    """Return the rows for the share of a head's uses that have this flag.

    Args:
        kind: The kind of enquiry.
        seen: How common the head is, on a logarithmic scale.
        halvings: The share, as a rounded logarithm to base 2.
    """
    rungs = _ladder("", halvings, -14)
    exact = f"{halvings} {flag}", f"{halvings} {seen}"
    return [(f"share {kind} {site}", (*rungs, *exact)), (f"share {kind}", rungs)]


def likeness(kind: str, site: str, steps: int, count: int, halvings: int) -> list[FeatureRow]:
    """Return the rows for the exemplars that have this head and flag, and a similar object.

    Args:
        kind: The kind of enquiry.
        steps: How far up the taxonomy the object had to be generalised.
        count: How many there are, on a logarithmic scale.
        halvings: Their share of all with this head and flag, as a rounded logarithm to base 2.
    """
    rungs = *_ladder("count", count, 0), *_ladder("share", halvings, -8)
    return [
        (f"seen {kind}", (f"{site} {steps}", f"{steps} {count}")),
        (f"seen {kind} {bool(steps)}", rungs),
    ]


def tendency(general: str, seen: int, eighths: int) -> list[FeatureRow]:
    """Return the row for how often such a PP goes with any verb, or with any noun.

    Args:
        general: The key that stands for any verb, or for any noun.
        seen: How common the PP is, on a logarithmic scale.
        eighths: The share of its uses that go with such a head.
    """
    row = f"leans {general}"  # as the shipped weights name it
    return [(row, (*_ladder("", eighths, 0), *_ladder(str(seen), eighths, 0)))]


def _ladder(name: str, value: int, lowest: int) -> list[str]:
    """Return the rungs that a quantity has passed, so that near values share most weights."""
    return [f"{name} over {rung}" for rung in range(lowest, value)]


# Gaps


def gap_place(
    site: str, depth: int, deeper: bool, filled: tuple[str, ...], opener: str
) -> list[FeatureRow]:
    """Return the row for where a gap is. ``deeper`` is if another candidate lies further down."""
    holds = [f"holds {held}" for held in filled]
    return [(site, ("any", f"depth {depth} {deeper}", f"opener {opener}", *holds))]


def gap_head(site: str, key: str, filled: tuple[str, ...]) -> list[FeatureRow]:
    """Return the row for a gap's verb, with the complements that it has and that it can take."""
    clausal = [held for held in filled if held in ("xcomp", "ccomp")]
    return [(f"{site} head", (key, f"{key} {clausal}", *sorted(shipped.complements(key))))]


def gap_filler(site: str, key: str, sense: Sense) -> list[FeatureRow]:
    """Return the row for a gap's filler, or for an object that stands beside the gap."""
    return [(f"{site} filler", _classes(key, sense))]
