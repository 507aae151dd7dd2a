"""A reading, and each of its decisions in full."""

from __future__ import annotations

import inspect
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from sed.desk.decision import Decision, Docket, Evidence
from sed.desk.rating.rater import MEANINGS
from sed.knowledge.terms import Term, local_name
from sed.output.html.figures import decision_figure, reading_figure
from sed.output.html.markup import STYLE, escape, table, tag
from sed.output.text import bracketed

if TYPE_CHECKING:
    from sed.results.reading import Reading

_SMALL_WORLD = 3_000  # triples. A remedy is tried on a copy of the world, which is too slow to do unasked in a large one
_SENSES_SHOWN = 6


def reading_view(reading: Reading) -> str:
    return STYLE + reading_section(reading)


def decision_view(decision: Decision) -> str:
    body = _decision(decision, unfolded=True, remedies=True), *_struck(_struck_by(decision))
    return STYLE + tag(
        "div",
        tag("div", decision_figure(decision), tag("div", *body, kind="decisions"), kind="beside"),
        kind="sed",
    )


def reading_section(reading: Reading, *, remedies: bool = True) -> str:
    remarks = (
        tag("p", tag("mark", escape(str(remark)))) for remark in (*reading.faults, *reading.notes)
    )
    alone = len(reading.decisions) == 1
    decisions = (
        _decision(decision, unfolded=alone, remedies=remedies) for decision in reading.decisions
    )
    struck = (
        (word.form, senses, reason)
        for word in reading.words
        for senses, reason in word._tree.polaroids[word.index].struck
    )
    details = tag("div", *remarks, *decisions, *_struck(struck), kind="decisions")
    heading = tag("p", escape(bracketed(reading)), kind="sentence")
    return tag(
        "div", heading, tag("div", reading_figure(reading), details, kind="beside"), kind="sed"
    )


def verdict(decision: Decision) -> str:
    """The choice, its rule and its reason."""
    choice = tag("b", escape(f"{decision.enquiry.text} → {decision.describe(decision.choice)}"))
    return f"{choice} {tag('small', escape(decision.standing()))}<br>{escape(decision.reason)}"


def _decision(decision: Decision, *, unfolded: bool, remedies: bool) -> str:
    if len(decision.candidates) == 1 or decision.docket is None:
        return tag("div", verdict(decision), kind="decision")
    parts = [
        tag("h5", "What would change it"),
        *_remedies(decision, remedies and len(decision.docket.desk.world.stated) <= _SMALL_WORLD),
        *_ratings(decision),
        *_evidence(decision),
        *_rows(decision, decision.docket),
    ]
    return f'<details class="decision"{" open" * unfolded}>{tag("summary", verdict(decision))}{"".join(parts)}</details>'


def _rows(decision: Decision, docket: Docket) -> Iterator[str]:
    steps, last = {step.row: step for step in decision.steps}, decision.steps[-1].row
    rows = []
    for row, rule in enumerate(docket.desk.table(decision.kind)):
        if row == last:
            outcome = tag("b", escape(f"chose {decision.describe(decision.choice)}"))
        elif row in steps:
            outcome = escape("ruled out " + ", ".join(map(decision.describe, steps[row].struck)))
        else:
            outcome = "passed" if row < last else "not&nbsp;reached"
        cells = (
            escape(rule.name).replace("-", "&#8209;"),
            escape((inspect.getdoc(rule.test) or "").partition("\n")[0]),
            outcome,
        )
        rows.append(
            tag(
                "tr", *(tag("td", cell) for cell in cells), kind="fired" if row in steps else "idle"
            )
        )
    yield tag("h5", escape(f"The table of “{docket.desk.policy.name}”, tried from the top"))
    yield table((tag("th", name) for name in ("Rule", "Test", "Outcome")), rows)


def _ratings(decision: Decision) -> Iterator[str]:
    names = list(
        dict.fromkeys(name for rating in decision.ratings for name in rating.contributions)
    )
    if not names:
        return
    rows = []
    for rating in decision.ratings:
        values = (f"{rating.contributions.get(name, 0):+.2f}" for name in names)
        cells = (
            tag("td", value, kind="number") for value in (tag("b", f"{rating.total:+.2f}"), *values)
        )
        name = tag("td", escape(decision.describe(rating.candidate)))
        rows.append(
            tag("tr", name, *cells, kind="fired" if rating.candidate == decision.choice else "")
        )
    header = (
        tag("th", f'<span title="{escape(MEANINGS[name])}">{name}</span>', kind="number")
        for name in names
    )
    yield tag("h5", "Ratings, in log odds")
    yield table([tag("th", "Candidate"), tag("th", "Total", kind="number"), *header], rows)


def _evidence(decision: Decision) -> Iterator[str]:
    if decision.evidence:
        rows = (
            tag(
                "tr",
                tag("td", escape(decision.describe(candidate))),
                tag(
                    "td",
                    "".join(
                        _query(item) for item in decision.evidence if item.candidate == candidate
                    )
                    or "none",
                ),
            )
            for candidate in decision.candidates
        )
        yield tag("h5", "Evidence")
        yield table(
            (
                tag("th", name)
                for name in ("Candidate", "What was looked up. Unfold a line for its SPARQL")
            ),
            rows,
        )


def _query(item: Evidence) -> str:
    frail = f"# In Frail: {item.frail}\n" if item.frail else ""
    return tag("details", tag("summary", escape(str(item))), tag("pre", escape(frail + item.query)))


def _remedies(decision: Decision, affordable: bool) -> Iterator[str]:
    if not affordable:
        yield tag("p", tag("code", "decision.remedies()"), " works that out.")
        return
    for remedy in decision.remedies():
        yield tag(
            "p",
            "For ",
            tag("b", escape(decision.describe(remedy.candidate))),
            ": ",
            escape(remedy.reason),
        )
        yield tag("pre", escape(turtle)) if (turtle := remedy.turtle) else ""


def _struck_by(decision: Decision) -> Iterator[tuple[str, tuple[Term, ...], str]]:
    assert decision.docket is not None
    words, frames = decision.docket.words, decision.docket.desk.world.frames
    before = {
        phrase.word: phrase.senses for phrase in (decision.choice.head, decision.enquiry.phrase)
    }
    for word, left in decision.senses.items():
        senses = before.get(word, frames.senses.get(words[word].lower(), ()))
        if left and (gone := tuple(sense for sense in senses if sense not in left)):
            yield words[word], gone, decision.why_narrowed(word)


def _struck(found: Iterable[tuple[str, tuple[Term, ...], str]]) -> Iterator[str]:
    rows = []
    for form, senses, reason in found:
        more = f" and {len(senses) - _SENSES_SHOWN} more" * (len(senses) > _SENSES_SHOWN)
        names = (
            ", ".join(tag("del", escape(local_name(sense))) for sense in senses[:_SENSES_SHOWN])
            + more
        )
        rows.append(tag("tr", tag("td", escape(form)), tag("td", names), tag("td", escape(reason))))
    if rows:
        header = (tag("th", name) for name in ("Word", "Senses", "Why"))
        yield tag("details", tag("summary", "Senses struck out"), table(header, rows))
