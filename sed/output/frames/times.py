"""The slots of years, dates and hours. A numeral has no senses, so no restriction finds them."""

from __future__ import annotations

import re

from sed.logic.factuality.constructions import first_conjunct, markers
from sed.rdf.shipped import word_list
from sed.rdf.terms import SED, Term
from sed.syntax.words import Outline, Word
from sed.text.quantities import find_quantities

_YEAR = re.compile(r"(1\d|2[01])\d\d([-\N{EN DASH}/]\d{2,4})?", re.ASCII)
_EARLY_YEAR = re.compile(r"[1-9]\d\d", re.ASCII)
_DECADE_OR_HOUR = re.compile(r"(mid-)?\d{3}0'?s|\d\d?:\d\d(:\d\d)?|\d\d?[ap]m", re.ASCII)
_SLOTS = {"YearFlags": "time", "DateFlags": "time", "StartFlags": "start", "EndFlags": "end"}


def time_slot(outline: Outline, noun: Word) -> Term | None:
    """Return the slot that a preposition's object fills, if it is a year, a date or an hour."""
    first = first_conjunct(outline, noun)
    flags = markers(outline, noun, "case") or markers(outline, first, "case")
    if not flags or not (_is_date(outline, noun) or _is_year(outline, noun, flags)):
        return None
    if "between" in flags and noun is not first:
        return SED + "end"
    return next((SED + slot for name, slot in _SLOTS.items() if flags & word_list(name)), None)


def range_end(outline: Outline, noun: Word) -> list[Word]:
    """Return the time that closes a range which a noun opens: *from 1990 to 1995*."""
    if time_slot(outline, noun) != SED + "start":
        return []
    return [each for each in outline.below(noun, "nmod") if time_slot(outline, each) == SED + "end"]


def _is_date(outline: Outline, noun: Word) -> bool:
    """Whether a word heads what can only be a time: *3 May*, *44 BC*, *5:30*, *the 1990s*."""
    form = noun.form.lower()
    if _DECADE_OR_HOUR.fullmatch(form):
        return True
    parts = noun, *outline.below(noun, "nmod", "nummod", "compound", "flat", "amod")
    numbers = [part for part in parts if part.form[0].isdigit()]
    if noun in numbers or _is_month(noun) or form in word_list("TimeSuffixes"):
        for number in numbers:
            after = outline.words[number.index + 1 : number.index + 2]
            if any(each.form.lower() in word_list("TimeSuffixes") for each in after):
                return True
        neighbours = outline.words[max(noun.index - 1, 0) : noun.index + 2]
        if numbers and any(map(_is_month, (*parts, *neighbours))):
            return True
    return any(isinstance(each.value, str) for each in find_quantities([form]))


def _is_month(word: Word) -> bool:
    form = word.form.lower().rstrip(".")
    return word.upos == "PROPN" and any(form in month.split() for month in word_list("Months"))


def _is_year(outline: Outline, noun: Word, flags: set[str]) -> bool:
    """Whether a bare number is a year, and not an amount as in *it rose to 1500*."""
    if flags & word_list("DateFlags"):
        return False
    if not _YEAR.fullmatch(noun.form):
        return "in" in flags and noun.deprel == "obl" and bool(_EARLY_YEAR.fullmatch(noun.form))
    head = outline.words[first_conjunct(outline, noun).head or 0]
    if "to" in flags:  # only as the end of a range
        starts = head, *outline.below(head, "obl", "nmod")
        opened = [each for each in starts if markers(outline, each, "case") == {"from"}]
        return any(time_slot(outline, each) for each in opened)
    return not (flags & word_list("AmountFlags") and head.lemma in word_list("ScalarVerbs"))
