"""What to call a thing or a value."""

from __future__ import annotations

import re
from collections.abc import Mapping
from decimal import Decimal

from sed.knowledge.labels import spaced
from sed.knowledge.terms import XSD, Term, is_literal, local_name, text_of
from sed.knowledge.values import datatype_of

_ENDLESS = re.compile(r"-?\d+\.\d{12,}")
_FIGURES = 10  # that are shown of an endless fraction, or else all before the point; set by hand


def label_of(term: Term, labels: Mapping[Term, str]) -> str:
    """Return a thing's label or name, or a value's text, less a midnight or endless decimals."""
    if not is_literal(term):
        local = spaced(term)
        return labels.get(term) or (local if len(local) > 1 else local_name(term))
    text, datatype = text_of(term), datatype_of(term)
    if datatype == XSD + "dateTime" and "T00:00:00" in text[-10:]:
        return text.removesuffix("Z").removesuffix("T00:00:00")
    if datatype in (XSD + "decimal", XSD + "double") and _ENDLESS.fullmatch(text):
        number = Decimal(text)
        places = max(_FIGURES - number.adjusted() - 1, 2)
        return f"{number:.{places}f}".rstrip("0").rstrip(".")
    return text
