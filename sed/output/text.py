"""The view for people: the bracketed sentence, then each decision with its rule and its reason."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from sed.desk.decision import DecisionData
from sed.desk.enquiry import Candidate
from sed.output.printable import printable
from sed.semantics.reading import ReadingData
from sed.semantics.words import Outline

_PHRASES = frozenset({"nsubj", "obj", "iobj", "obl", "nmod", "appos", "conj"})
_CLAUSES = frozenset({"csubj", "ccomp", "xcomp", "advcl", "acl", "parataxis"})


def render(reading: ReadingData, *, explain: bool = False, queries: bool = False) -> str:
    lines = [bracketed(reading)]
    for decision in reading.decisions:
        shown = explanation(decision, queries=queries) if explain or queries else decision.summary()
        lines += (f"  {line}" for line in shown.splitlines())
    lines += (f"  ! {fault}" for fault in reading.faults)
    lines += (f"  ? {note}" for note in (reading.notes if explain or queries else ()))
    return _printable(lines)


def render_categories(reading: ReadingData) -> str:
    return _printable([str(trace) for trace in reading.categories])


def render_trace(reading: ReadingData) -> str:
    return _printable([reading.text, *(f"  {step}" for step in reading.trace)])


def explanation(decision: DecisionData, *, queries: bool) -> str:
    """Return a decision's summary, then what was found for and against each candidate."""
    lines = [decision.summary()]
    for candidate in decision.candidates:
        mark = "*" if candidate == decision.choice else "-"
        lines.append(f"  {mark} {decision.describe(candidate)}")
        lines += (f"      {line}" for line in _findings(decision, candidate, queries))
    return "\n".join(lines)


def _findings(decision: DecisionData, candidate: Candidate, queries: bool) -> Iterator[str]:
    for item in decision.evidence:
        if item.candidate == candidate:
            yield str(item)
            if queries:
                notations = *item.frail.splitlines(), *item.query.splitlines()
                yield from (f"    {line}" for line in notations)
    for rating in decision.ratings:
        if rating.candidate == candidate:
            parts = (f"{label(name)} {value:+.2f}" for name, value in rating.contributions.items())
            yield f"rating {rating.total:+.2f}: {', '.join(parts)}"
    for step in decision.steps:
        if candidate in step.struck and step.reason != decision.reason:
            yield f"ruled out by {step.rule}: {step.reason}"


def label(contribution: str) -> str:
    """Return the name of a contribution to a rating, glossed where it would hide what it is."""
    return "context (network)" if contribution == "context" else contribution


def _printable(lines: list[str]) -> str:
    return printable("\n".join([*lines, "", ""]))


def bracketed(reading: ReadingData) -> str:
    """The sentence with brackets round each noun phrase, PP and dependent clause of more than one word."""
    words = reading.words
    opened: Counter[int] = Counter()
    closed: Counter[int] = Counter()
    for word, (first, last) in zip(words, _spans(reading), strict=True):
        if (
            last > first
            and word.deprel.partition(":")[0] in _PHRASES | _CLAUSES
            and word.deprel != "nmod:poss"
        ):
            opened[first] += 1
            closed[last] += 1
    return "".join(
        " " * (at > 0 and word.start > words[at - 1].end)
        + "[" * opened[at]
        + word.form
        + "]" * closed[at]
        for at, word in enumerate(words)
    )


def _spans(reading: ReadingData) -> list[tuple[int, int]]:
    """For each word, the unbroken stretch of its own phrase around it, less punctuation at the edges."""
    words = reading.words
    outline = Outline(words)
    spans = [(word.index, word.index) for word in words]
    for head in reversed(outline.downwards):
        first = last = index = head.index
        below = [word.index for word in outline.dependents(head) if word.deprel != "punct"]
        for child in sorted(below, key=lambda child: abs(child - index)):
            start, end = spans[child]
            between = words[last + 1 : start] if child > index else words[end + 1 : first]
            if all(word.deprel == "punct" for word in between):
                first, last = min(first, start), max(last, end)
        spans[index] = first, last
    return spans
