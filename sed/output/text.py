"""The view for people: the bracketed sentence, then each decision with its rule and its reason."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from sed.output.printable import printable
from sed.semantics.words import Outline

if TYPE_CHECKING:
    from sed.results.reading import Reading

_PHRASES = frozenset({"nsubj", "obj", "iobj", "obl", "nmod", "appos", "conj"})
_CLAUSES = frozenset({"csubj", "ccomp", "xcomp", "advcl", "acl", "parataxis"})


def render(reading: Reading, *, explain: bool = False, queries: bool = False) -> str:
    lines = [bracketed(reading)]
    for decision in reading.decisions:
        shown = decision.explain(queries=queries) if explain or queries else decision.summary()
        lines += (f"  {line}" for line in shown.splitlines())
    lines += (f"  ! {fault}" for fault in reading.faults)
    lines += (f"  ? {note}" for note in (reading.notes if explain or queries else ()))
    return _printable(lines)


def render_categories(reading: Reading) -> str:
    return _printable([str(trace) for trace in reading.categories])


def render_trace(reading: Reading) -> str:
    return _printable([reading.text, *(f"  {step}" for step in reading.trace)])


def _printable(lines: list[str]) -> str:
    return printable("\n".join([*lines, "", ""]))


def bracketed(reading: Reading) -> str:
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


def _spans(reading: Reading) -> list[tuple[int, int]]:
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
