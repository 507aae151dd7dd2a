"""An answer in a notebook: its table, its query and its reading."""

from __future__ import annotations

from itertools import islice

from sed.knowledge.terms import is_literal
from sed.output import answers
from sed.output.html.markup import STYLE, escape, table, tag
from sed.output.html.panels import FindRemedies, reading_section
from sed.output.mentions import terms_in_words
from sed.semantics.questions.answers import AnswerData

_ROWS = 50  # set by hand


def answer_view(answer: AnswerData, remedies: FindRemedies) -> str:
    """Return an answer as HTML that needs nothing else."""
    wording = tag("ul", *(tag("li", escape(line)) for line in answers.wording(answer)))
    reading = reading_section(answer.reading, remedies)
    return STYLE + tag(
        "div",
        tag("p", escape(answer.reading.text), kind="sentence"),
        _table(answer),
        *(tag("p", tag("mark", escape(remark))) for remark in answers.remarks(answer)),
        tag("h5", "Query"),
        tag("pre", "\n".join(map(escape, answer.query.splitlines()))),
        tag("details", tag("summary", "Reading"), wording, reading),
        kind="sed",
    )


def _table(answer: AnswerData) -> str:
    """Return the first values, and how many there are if that is not all."""
    rows = []
    for term, label in islice(zip(answer._terms, answers.lines(answer), strict=True), _ROWS):
        name = "" if is_literal(term) else terms_in_words([term], answer._prefixes)
        rows.append(tag("tr", tag("td", escape(label)), tag("td", tag("small", escape(name)))))
    count = len(answer._terms)
    more = tag("p", tag("small", f"The first {_ROWS} of {count:,}.")) if count > _ROWS else ""
    return table([tag("th", "Answer"), tag("th")], rows) + more if rows else ""
