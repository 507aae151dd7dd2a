"""A reading, and each of its decisions in full."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence

from sed.desk.decision import DecisionData, Evidence
from sed.desk.rating.rater import MEANINGS
from sed.desk.remedies import Remedy
from sed.grounding.status import UNKNOWN
from sed.output.data import ReadingData
from sed.output.html.figures import decision_figure, reading_figure
from sed.output.html.markup import STYLE, escape, table, tag
from sed.output.mentions import accounts, order, outcome, shown_commands
from sed.output.text import bracketed, label
from sed.rdf.terms import Term, local_name
from sed.syntax.tree import Tree

# Gives a decision's remedies, or None if they would take too long to work out unasked.
FindRemedies = Callable[[DecisionData], Sequence[Remedy] | None]
Struck = tuple[str, tuple[Term, ...], str]  # a word's form, some senses that it lost, and why
_SENSES_SHOWN = 6  # set by hand


def reading_view(reading: ReadingData, remedies: FindRemedies) -> str:
    """Return a reading as a notebook shows it."""
    return STYLE + reading_section(reading, remedies)


def decision_view(decision: DecisionData, tree: Tree, remedies: FindRemedies) -> str:
    """Return one decision as a notebook shows it, beside the words of its sentence."""
    body = _decision(decision, remedies, unfolded=True), *_struck(_struck_by(decision, tree))
    details = tag("div", *body, kind="decisions")
    both = tag("div", decision_figure(decision, tree), details, kind="beside")
    return STYLE + tag("div", both, kind="sed")


def reading_section(reading: ReadingData, remedies: FindRemedies) -> str:
    """Return a reading's figure, faults and decisions, with no style sheet."""
    remarks = (tag("p", tag("mark", escape(str(each)))) for each in reading.faults + reading.notes)
    alone = len(reading.decisions) == 1
    decisions = (_decision(each, remedies, unfolded=alone) for each in reading.decisions)
    struck = (
        (word.form, senses, reason)
        for word, polaroid in zip(reading.words, reading.derivation.tree.polaroids, strict=True)
        for senses, reason in polaroid.struck
    )
    details = tag(
        "div",
        *remarks,
        *decisions,
        *_commands(reading),
        *_mentions(reading),
        *_struck(struck),
        kind="decisions",
    )
    heading = tag("p", escape(bracketed(reading)), kind="sentence")
    both = tag("div", reading_figure(reading), details, kind="beside")
    return tag("div", heading, both, kind="sed")


def _commands(reading: ReadingData) -> Iterator[str]:
    """Yield the table of what a command asks for, if the sentence is one."""
    rows = [
        tag(
            "tr",
            *(
                tag("td", escape(text))
                for text in (order(each, reading.words), each.status, each.reason)
            ),
        )
        for each in shown_commands(reading)
    ]
    if rows:
        yield table(
            (tag("th", column) for column in ("Command", "Status", "Why not act on it")), rows
        )


def _mentions(reading: ReadingData) -> Iterator[str]:
    """Yield the table of what each noun phrase names, if the graph has a term for any."""
    rows = []
    for mention in reading.mentions:
        if mention.status != UNKNOWN:
            read = (
                f"# {line}"
                for line in accounts(mention._description.notes, mention._dialect.prefixes)
            )
            query = tag("pre", escape("\n".join([*read, mention.query])))
            named = tag("details", tag("summary", escape(outcome(mention, reading.words))), query)
            rows.append(
                tag(
                    "tr",
                    tag("td", escape(mention.text)),
                    tag("td", mention.status),
                    tag("td", named),
                )
            )
    if rows:
        columns = "Noun phrase", "Status", "What it names. Unfold a line for its SPARQL"
        yield table((tag("th", column) for column in columns), rows)


def headline(decision: DecisionData) -> str:
    """Return a decision's choice, its rule and its reason."""
    choice = tag("b", escape(f"{decision.enquiry.text} → {decision.describe(decision.choice)}"))
    return f"{choice} {tag('small', escape(decision.basis()))}<br>{escape(decision.reason)}"


def _decision(decision: DecisionData, remedies: FindRemedies, *, unfolded: bool) -> str:
    """Return a decision's headline, over its details if there was anything to choose."""
    if len(decision.candidates) == 1:
        return tag("div", headline(decision), kind="decision")
    parts = [
        tag("summary", headline(decision)),
        tag("h5", "What would change it"),
        *_remedies(decision, remedies(decision)),
        *_ratings(decision),
        *_evidence(decision),
        *_rows(decision),
    ]
    attribute = " open" if unfolded else ""
    return f'<details class="decision"{attribute}>{"".join(parts)}</details>'


def _rows(decision: DecisionData) -> Iterator[str]:
    """Yield the policy's table, with what each row did."""
    steps, last = {step.row: step for step in decision.steps}, decision.steps[-1].row
    rows = []
    for row, (name, summary) in enumerate(decision.table.rows):
        if row == last:
            outcome = tag("b", escape(f"chose {decision.describe(decision.choice)}"))
        elif row in steps:
            outcome = escape("ruled out " + ", ".join(map(decision.describe, steps[row].struck)))
        else:
            outcome = "passed" if row < last else "not&nbsp;reached"
        texts = escape(name).replace("-", "&#8209;"), escape(summary), outcome
        cells = (tag("td", text) for text in texts)
        rows.append(tag("tr", *cells, kind="fired" if row in steps else "idle"))
    yield tag("h5", escape(f"The table of “{decision.table.policy}”, tried from the top"))
    yield table((tag("th", name) for name in ("Rule", "Test", "Outcome")), rows)


def _ratings(decision: DecisionData) -> Iterator[str]:
    """Yield the table of each candidate's rating and its contributions, if they were rated."""
    names = dict.fromkeys(name for rating in decision.ratings for name in rating.contributions)
    if not names:
        return
    header = [tag("th", "Candidate"), tag("th", "Total", kind="number")]
    for name in names:
        glossed = f'<span title="{escape(MEANINGS[name])}">{label(name)}</span>'
        header.append(tag("th", glossed, kind="number"))
    rows = []
    for rating in decision.ratings:
        values = [tag("b", f"{rating.total:+.2f}")]
        values += [f"{rating.contributions.get(name, 0):+.2f}" for name in names]
        cells = [tag("td", escape(decision.describe(rating.candidate)))]
        cells += [tag("td", value, kind="number") for value in values]
        rows.append(tag("tr", *cells, kind="fired" if rating.candidate == decision.choice else ""))
    yield tag("h5", "Ratings, in log odds")
    yield table(header, rows)


def _evidence(decision: DecisionData) -> Iterator[str]:
    """Yield the table of what was looked up for each candidate, if anything was."""
    if not decision.evidence:
        return
    rows = []
    for candidate in decision.candidates:
        name = escape(decision.describe(candidate))
        queries = "".join(_query(item) for item in decision.evidence if item.candidate == candidate)
        rows.append(tag("tr", tag("td", name), tag("td", queries or "none")))
    columns = "Candidate", "What was looked up. Unfold a line for its SPARQL"
    yield tag("h5", "Evidence")
    yield table((tag("th", column) for column in columns), rows)


def _query(item: Evidence) -> str:
    """Return a piece of evidence as a line that unfolds to its query."""
    frail = f"# In Frail: {item.frail}\n" if item.frail else ""
    return tag("details", tag("summary", escape(str(item))), tag("pre", escape(frail + item.query)))


def _remedies(decision: DecisionData, remedies: Sequence[Remedy] | None) -> Iterator[str]:
    """Yield each remedy with its Turtle, or how to get them if they were not worked out."""
    if remedies is None:
        yield tag("p", tag("code", "decision.remedies()"), " works that out.")
    for remedy in remedies or ():
        loser = tag("b", escape(decision.describe(remedy.candidate)))
        yield tag("p", "For ", loser, ": ", escape(remedy.reason))
        if turtle := remedy.turtle:
            yield tag("pre", escape(turtle))


def _struck_by(decision: DecisionData, tree: Tree) -> Iterator[Struck]:
    """Yield the senses that one decision struck out of its head, its phrase and its preposition."""
    before = {each.word: each.senses for each in (decision.choice.head, decision.enquiry.phrase)}
    for word, left in decision.senses.items():
        of_preposition = tree.meanings[word].senses if tree.words[word].upos == "ADP" else ()
        gone = tuple(sense for sense in before.get(word, of_preposition) if sense not in left)
        if left and gone:
            yield tree.words[word].token.form, gone, decision.why_narrowed(word)


def _struck(found: Iterable[Struck]) -> Iterator[str]:
    """Yield a folded table of the senses that were struck out, if any were."""
    rows = []
    for form, senses, reason in found:
        names = ", ".join(tag("del", escape(local_name(sense))) for sense in senses[:_SENSES_SHOWN])
        if len(senses) > _SENSES_SHOWN:
            names += f" and {len(senses) - _SENSES_SHOWN} more"
        rows.append(tag("tr", tag("td", escape(form)), tag("td", names), tag("td", escape(reason))))
    if rows:
        header = (tag("th", name) for name in ("Word", "Senses", "Why"))
        yield tag("details", tag("summary", "Senses struck out"), table(header, rows))
