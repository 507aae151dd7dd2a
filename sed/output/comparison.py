"""Several readings of one sentence, with their differences marked, as text or as HTML."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from sed.desk.decision import DecisionData
from sed.output.data import ReadingData
from sed.output.html.figures import reading_figure
from sed.output.html.markup import STYLE, escape, table, tag
from sed.output.html.panels import headline
from sed.output.printable import printable
from sed.output.text import bracketed

Readings = Mapping[str, ReadingData]  # by title
Row = list[DecisionData | None]  # what each reading decided of the same words, if it was asked


def differences(readings: Readings) -> tuple[int, ...]:
    """Return the indices of the words whose head, relation or gap is not the same in all."""
    found = []
    for words in zip(*(reading.words for reading in readings.values()), strict=True):
        analyses = {(word.head, word.deprel, word.deps) for word in words}
        if len(analyses) > 1 and words[0].deprel != "punct":
            found.append(words[0].index)
    return tuple(found)


def render_text(readings: Readings) -> str:
    """Return each bracketed sentence, and then the decisions that differ."""
    lines = [f"{title}: {bracketed(reading)}" for title, reading in readings.items()]
    for row in filter(_differs, _rows(readings)):
        for title, decision in zip(readings, row, strict=True):
            if decision:
                lines.append(f"* {title}: {decision} ({decision.rule})")
    return printable("\n".join(lines))


def render_html(readings: Readings) -> str:
    """Return the figures side by side, over a table of the decisions."""
    different = differences(readings)
    figures = (
        tag("div", tag("h5", escape(title)), reading_figure(reading, different), kind="figure")
        for title, reading in readings.items()
    )
    parts = [tag("div", *figures, kind="beside")]
    if not different:
        parts.append(tag("p", "The trees are the same."))
    if rows := [tag("tr", *_cells(row)) for row in _rows(readings)]:
        parts.append(table((tag("th", escape(title)) for title in readings), rows))
    return STYLE + tag("div", *parts, kind="sed")


def _rows(readings: Readings) -> Iterator[Row]:
    """Yield a row for each enquiry that any of the readings made, in the order of the sentence."""
    made = [
        {(each.word, each.enquiry.marker, each.kind): each for each in reading.decisions}
        for reading in readings.values()
    ]
    for asked in sorted(set().union(*made)):
        yield [decisions.get(asked) for decisions in made]


def _differs(row: Row) -> bool:
    """Whether the readings chose differently, or not all of them were asked."""
    return len({each and (each.choice.word, each.describe(each.choice)) for each in row}) > 1


def _cells(row: Row) -> Iterator[str]:
    """Yield the HTML cells of a row, marked if they differ."""
    for decision in row:
        content = headline(decision) if decision else "not asked"
        yield tag("td", tag("mark", content) if _differs(row) else content)
