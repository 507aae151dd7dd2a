"""An answer in a notebook: what was understood, its table and chart, its query and its reading."""

from __future__ import annotations

from itertools import islice

from sed.output import answers
from sed.output.data import AnswerData
from sed.output.html.charts import chart
from sed.output.html.markup import STYLE, escape, table, tag
from sed.output.html.panels import FindRemedies, reading_section
from sed.output.mentions import terms_in_words
from sed.rdf.terms import is_literal

_ROWS = 50  # set by hand


def answer_view(answer: AnswerData, remedies: FindRemedies) -> str:
    """Return an answer as HTML that needs nothing else."""
    wording = tag("ul", *(tag("li", escape(line)) for line in answer._accounts))
    others = [tag("li", escape(line)) for line in answers.alternatives(answer)]
    query = tag("pre", "\n".join(map(escape, answer.query.splitlines())))
    return STYLE + tag(
        "div",
        tag("p", escape(answer.reading.text), kind="sentence"),
        tag("p", tag("small", escape(answers.understood(answer)))),
        tag("div", _table(answer), chart(answer), kind="beside"),
        *(tag("p", tag("mark", escape(remark))) for remark in answers.remarks(answer)),
        tag("details", tag("summary", "Other readings"), tag("ul", *others)) * bool(others),
        tag("details", tag("summary", "Query"), query),
        tag(
            "details", tag("summary", "Reading"), wording, reading_section(answer.reading, remedies)
        ),
        kind="sed",
    )


def _table(answer: AnswerData) -> str:
    """Return the first rows, and how many there are if that is not all."""
    kinds = ["number" * numeric for numeric in answers.numeric_columns(answer)]
    rows = []
    for terms, labels in islice(zip(answer._rows, answers.cells(answer), strict=True), _ROWS):
        names = (
            tag("small", escape(" " + terms_in_words([each], answer._prefixes)))
            if each and not is_literal(each)
            else ""
            for each in terms
        )
        cells = (
            tag("td", escape(label), name, kind=kind)
            for label, name, kind in zip(labels, names, kinds, strict=True)
        )
        rows.append(tag("tr", *cells))
    count = len(answer._rows)
    more = tag("p", tag("small", f"The first {_ROWS} of {count:,}.")) if count > _ROWS else ""
    header = (
        tag("th", escape(name), kind=kind) for name, kind in zip(answer.columns, kinds, strict=True)
    )
    return tag("div", table(header, rows), more) if rows else ""
