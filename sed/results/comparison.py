"""One sentence under several worlds or policies."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from sed.desk.decision import Decision
from sed.desk.policy import Policy
from sed.errors import Error, TextError
from sed.knowledge.base import KnowledgeBase
from sed.output.html.figures import reading_figure
from sed.output.html.markup import STYLE, escape, table, tag
from sed.output.html.panels import verdict
from sed.output.printable import printable
from sed.output.text import bracketed
from sed.parser import Parser
from sed.results.reading import Reading

Setting = Parser | KnowledgeBase | Policy | str | Reading


@dataclass(frozen=True, repr=False)
class Comparison:
    readings: Mapping[str, Reading]  # by title

    @property
    def differences(self) -> tuple[int, ...]:
        """The indices of the words whose head, relation or gap is not the same in every reading."""
        columns = zip(*(reading.words for reading in self.readings.values()), strict=True)
        return tuple(
            words[0].index
            for words in columns
            if len({(w.head, w.deprel, w.deps) for w in words}) > 1 and words[0].deprel != "punct"
        )

    def __repr__(self) -> str:
        lines = [f"{title}: {bracketed(reading)}" for title, reading in self.readings.items()]
        for row in self._rows():
            if _differs(row):
                lines += (
                    f"* {title}: {d} ({d.rule})"
                    for title, d in zip(self.readings, row, strict=True)
                    if d
                )
        return printable("\n".join(lines))

    def _repr_html_(self) -> str:
        different = self.differences
        figures = (
            tag("div", tag("h5", escape(title)), reading_figure(reading, different), kind="figure")
            for title, reading in self.readings.items()
        )
        rows = [
            tag("tr", *(tag("td", _cell(decision, _differs(row))) for decision in row))
            for row in self._rows()
        ]
        parts = [
            tag("div", *figures, kind="beside"),
            "" if different else tag("p", "The trees are the same."),
            table((tag("th", escape(title)) for title in self.readings), rows) if rows else "",
        ]
        return STYLE + tag("div", *parts, kind="sed")

    def _rows(self) -> Iterator[list[Decision | None]]:
        """The decisions that the readings made of the same words."""
        made = [
            {(d.word, d.enquiry.marker, d.kind): d for d in each.decisions}
            for each in self.readings.values()
        ]
        return (
            [each.get(key) for each in made]
            for key in sorted({key for each in made for key in each})
        )


def compare(*unnamed: Setting, **named: Setting) -> Comparison:
    """Show readings of one sentence side by side, with their differences marked.

    Give the readings. Or give the sentence, and then what to read it with: parsers, knowledge bases or policies.
    A keyword becomes the title of its column.
    """
    sentence = unnamed[0] if unnamed and isinstance(unnamed[0], str) else None
    settings = [*(("", setting) for setting in unnamed[sentence is not None :]), *named.items()]
    if len(settings) < 2:
        raise Error(
            "compare needs two readings, or a sentence and two parsers, knowledge bases or policies"
        )
    readings = {}
    for number, (title, setting) in enumerate(settings, 1):
        policy = (
            f" {getattr(setting, 'name', setting)}" if isinstance(setting, Policy | str) else ""
        )
        readings[title or f"{number}.{policy}"] = _read(sentence, setting)
    if len({tuple(word.form for word in reading.words) for reading in readings.values()}) > 1:
        raise TextError(
            "the readings are of different sentences, and only those of one can be compared"
        )
    return Comparison(readings)


def _read(sentence: str | None, setting: Setting) -> Reading:
    if isinstance(setting, Reading):
        return setting
    if sentence is None:
        raise TextError(
            "give the sentence first, as in compare(sentence, one, another), or give only readings"
        )
    if isinstance(setting, Parser):
        return setting.parse(sentence)
    return (Parser(policy=setting) if isinstance(setting, Policy | str) else Parser(setting)).parse(
        sentence
    )


def _differs(row: list[Decision | None]) -> bool:
    return (
        len(
            {
                decision and (decision.choice.word, decision.describe(decision.choice))
                for decision in row
            }
        )
        > 1
    )


def _cell(decision: Decision | None, differs: bool) -> str:
    content = verdict(decision) if decision else "not asked"
    return tag("mark", content) if differs else content
