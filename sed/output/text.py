"""The view for people: the bracketed sentence, then each decision with its rule and its reason."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from sed.desk.decision import DecisionData
from sed.desk.enquiry import Candidate
from sed.grounding.status import UNKNOWN
from sed.mentions.mention import Mention
from sed.output.data import ReadingData
from sed.output.mentions import accounts, order, outcome, shown_commands
from sed.output.printable import printable
from sed.syntax.words import Outline

_PHRASES = frozenset({"nsubj", "obj", "iobj", "obl", "nmod", "appos", "conj"})
_CLAUSES = frozenset({"csubj", "ccomp", "xcomp", "advcl", "acl", "parataxis"})
_BRACKETED = _PHRASES | _CLAUSES


def render(reading: ReadingData, *, explain: bool = False, queries: bool = False) -> str:
    """Return the bracketed sentence, its decisions, what it names and asks for, and its faults.

    Args:
        explain: Add each candidate's evidence, how each mention was read, and garden-path notes.
        queries: Add those, and the query behind each piece of evidence.
    """
    in_full = explain or queries
    lines = [bracketed(reading)]
    for decision in reading.decisions:
        shown = explanation(decision, queries=queries) if in_full else decision.summary()
        lines += (f"  {line}" for line in shown.splitlines())
    for mention in reading.mentions:
        if mention.status != UNKNOWN:
            lines += (f"  {line}" for line in _mention(mention, reading, in_full, queries))
    for command in shown_commands(reading):
        lines.append(f"  > {order(command, reading.words)}")
        lines += [f"    {command.reason}"] * bool(command.reason)
    lines += (f"  ! {fault}" for fault in reading.faults)
    if in_full:
        lines += (f"  ? {note}" for note in reading.notes)
    return _printable(lines)


def _mention(mention: Mention, reading: ReadingData, in_full: bool, query: bool) -> Iterator[str]:
    """Yield the lines about one mention."""
    yield f"{mention.text} = {outcome(mention, reading.words)}"
    if in_full:
        yield from (
            f"    {line}"
            for line in accounts(mention._description.notes, mention._dialect.prefixes)
        )
    if query:
        yield from (f"        {line}" for line in mention.query.splitlines())


def render_categories(reading: ReadingData) -> str:
    """Return how each word came by its category."""
    return _printable([str(trace) for trace in reading.categories])


def render_trace(reading: ReadingData) -> str:
    """Return the sentence, and then each step of building its tree."""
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
    """Yield the lines about one candidate: its evidence, its rating, and what ruled it out."""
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
    """Return some lines, made safe to show, with a blank line after them."""
    return printable("\n".join([*lines, "", ""]))


def bracketed(reading: ReadingData) -> str:
    """Return the sentence with brackets round each noun phrase, PP and dependent clause.

    A phrase of one word has none.
    """
    words = reading.words
    opened: Counter[int] = Counter()
    closed: Counter[int] = Counter()
    for word, (first, last) in zip(words, _spans(reading), strict=True):
        shown = word.deprel.partition(":")[0] in _BRACKETED and word.deprel != "nmod:poss"
        if shown and last > first:
            opened[first] += 1
            closed[last] += 1
    pieces = []
    for at, word in enumerate(words):
        if at > 0 and word.start > words[at - 1].end:
            pieces.append(" ")
        pieces.append("[" * opened[at] + word.form + "]" * closed[at])
    return "".join(pieces)


def _spans(reading: ReadingData) -> list[tuple[int, int]]:
    """Return the first and last word of each word's phrase.

    That is the unbroken stretch of the phrase around the word, less punctuation at the edges.
    """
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
