"""A little English for a paraphrase: what to call a term, number, lists and clauses."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

from sed.rdf.datatypes import datatype_of
from sed.rdf.labels import spaced
from sed.rdf.terms import XSD, Term, is_literal, local_name, text_of
from sed.schema.identifiers import stem
from sed.schema.terms import Step
from sed.schema.wording.phrase_reader import is_preposition, verb_lemma
from sed.text.lemmas import with_s

_VOWEL = re.compile("(?!uni[^nmd]|us[aeu]|eu)[aeiou]|hour")

_ENDLESS = re.compile(r"-?\d+\.\d{12,}")
_FIGURES = 10  # that are shown of an endless fraction, or else all before the point; set by hand


def singular_of(noun: str) -> str:
    """Return a noun or a compound in the singular."""
    *rest, last = noun.split() or [""]
    return " ".join([*rest, stem(last)])


def plural_of(noun: str) -> str:
    """Return it in the plural."""
    *rest, last = noun.split() or [""]
    plural = stem(last) != last or last.endswith("s")
    return " ".join(
        [*rest, "people" if last == "person" else last if plural else with_s(last, "n")]
    )


def ordinal(number: int) -> str:
    """Return *2nd*, for 2."""
    endings = {} if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"


def listed(items: Sequence[str], conjunction: str) -> str:
    """Return some items with commas between them, and a conjunction before the last."""
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}" if items[1:] else "".join(items)


def indefinite(phrase: str) -> str:
    """Return a phrase with *a* or *an*."""
    return f"{'an' if _VOWEL.match(phrase) else 'a'} {phrase}"


def link_clause(step: Step, other: str, *, plural: bool, named: bool) -> str:
    """Return a relative clause for a link to a noun phrase, by the sort of name that it has."""
    link, be = step.along, "are" if plural else "is"
    label = link.label.removeprefix("has ").removeprefix("is ")
    first, *rest = words = label.split() or [""]
    flagged = is_preposition(words[-1])
    verb = verb_lemma(first, "VBZ") if (flagged if rest else not link.neutral) else ""
    if verb:
        said = " ".join([verb, *rest]) if plural else label
        return f"that {said} {other}" if step.forwards else f"that {other} {label}"
    if flagged:
        return f"that {be} {label} {other}" if step.forwards else f"that {other} is {label}"
    if link.neutral and not (named and step.forwards):  # its name would only repeat a noun
        return f"with {other}"
    return f"whose {label} is {other}" if step.forwards else f"that {be} the {label} of {other}"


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
