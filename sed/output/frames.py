"""An answer as a pandas data frame."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from sed.errors import Error
from sed.knowledge.terms import XSD, Term, is_literal, text_of
from sed.knowledge.values import INTEGER_TYPES, NUMBER_TYPES, datatype_of, is_placeholder
from sed.semantics.answers import AnswerData

if TYPE_CHECKING:
    import pandas


def data_frame(answer: AnswerData) -> pandas.DataFrame:
    """Return an answer's table. pandas is imported only now."""
    try:
        import pandas
    except ImportError:
        raise Error("to_pandas() needs pandas; install it with: pip install pandas") from None
    columns = [[row[at] for row in answer._rows] for at in range(len(answer.columns))]
    frame = pandas.DataFrame({at: _series(each, answer._labels) for at, each in enumerate(columns)})
    return frame.set_axis(list(answer.columns), axis="columns")


def _series(cells: Sequence[Term | None], labels: Mapping[Term, str]) -> Any:
    """Return a column in the dtype that all its cells allow, or else as their labels."""
    import pandas

    literals = [each for each in cells if each and is_literal(each)]
    unknown = {each for each in literals if is_placeholder(text_of(each))}
    if any(datatype_of(each) in NUMBER_TYPES for each in literals if each not in unknown):
        cells = [None if each in unknown else each for each in cells]
    datatypes = {datatype_of(each) if is_literal(each) else "" for each in cells if each}
    texts = pandas.Series([each and text_of(each) for each in cells], dtype=object)
    try:
        if datatypes and datatypes <= INTEGER_TYPES:
            return pandas.Series([each and int(text_of(each)) for each in cells], dtype="Int64")
        if datatypes and datatypes <= NUMBER_TYPES | {XSD + "float"}:
            return texts.astype(float)
        if datatypes == {XSD + "boolean"}:
            return texts.map({"true": True, "false": False}).astype("boolean")
        if datatypes and datatypes <= {XSD + "date", XSD + "dateTime"}:
            zoned = any(text[10:].strip("T:.0123456789") for text in texts.dropna())
            return pandas.to_datetime(texts, format="ISO8601", utc=zoned)
    except (ValueError, OverflowError, TypeError):  # beyond the dtype's range, so nothing is lost
        pass
    return pandas.Series([each and labels[each] for each in cells], dtype="string")
