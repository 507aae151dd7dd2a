"""The runs of words that are each one part of a logical form: names, quotations and quantities."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from sed.logic.form import Category
from sed.rdf.shipped import word_list
from sed.tagging.tagger import TaggedWord
from sed.text.periods import find_values
from sed.text.quantities import Quantity, ranks
from sed.text.quotations import codes, quotations


class WordRun(NamedTuple):
    """Some words that are one part. ``own`` leaves out the marks around a quotation."""

    span: range
    own: range
    category: Category
    quantity: Quantity | None = None


def name_unit(span: range) -> WordRun:
    """Return the unit for a name."""
    return WordRun(span, span, Category.NAME)


def quantity_unit(quantity: Quantity) -> WordRun:
    """Return the unit for a quantity, less any noun after it, which may say what is measured."""
    span, unit = quantity.span, quantity.unit.lstrip("$£€")
    if unit[-1:].isalpha():
        span = range(span.start, span.stop - len(unit.split()))
    return WordRun(span, span, Category.QUANTITY, quantity)


def units_of(
    words: Sequence[TaggedWord],
    today: date,
    names: Sequence[range] = (),
    breaks: Collection[int] = (),
) -> list[WordRun]:
    """Return the units of a question or a command.

    Args:
        today: What *last year* is counted from.
        names: The runs of words that are known to be one name.
        breaks: The words that are in no quantity, as *up to* is not in *turn it up to 5*.
    """
    masked = ["with" if at in breaks else each.spelling for at, each in enumerate(words)]
    found: list[WordRun] = []
    for unit in (*map(name_unit, names), *_quoted(words, today)):
        if "|" not in masked[unit.span.start : unit.span.stop]:
            found.append(unit)
            masked[unit.span.start : unit.span.stop] = "|" * len(unit.span)
    for at, word in enumerate(masked):
        counts = at and masked[at - 1] in ("than", "least", "most", "exactly", "only")
        if word.isdigit() and _is_within_a_name(words, at):
            masked[at] = "|"
        elif ranks("Times").get(word, 0) > (0 if counts else 1):
            masked[at] = str(ranks("Times")[word])
        elif word == "single" and masked[at - 1 : at] == ["a"]:
            masked[at] = "1"
        elif word == "one" and (words[at].upos == "NOUN" or masked[at - 1 : at] == ["no"]):
            masked[at] = "|"
        elif word in word_list("Severals"):
            found.append(quantity_unit(Quantity(range(at, at + 1), (Decimal(1),), ">")))
    for quantity in find_values(masked, today):
        if not (quantity.ordinal and masked[quantity.span.start] in word_list("Earlier")):
            found.append(quantity_unit(quantity))
    return found


def _quoted(words: Sequence[TaggedWord], today: date) -> Iterator[WordRun]:
    """Yield each quotation, and then each code, such as *BK-204*."""
    tokens = [word.token for word in words]
    for span in quotations(tokens):
        inner = range(span.start + 1, span.stop - 1)
        within = find_values([words[at].spelling for at in inner], today)
        whole = next((each for each in within if len(each.span) == len(inner)), None)
        yield WordRun(span, inner, Category.TEXT, whole)
    yield from map(name_unit, codes(tokens))


def _is_within_a_name(words: Sequence[TaggedWord], at: int) -> bool:
    """Whether a word has a proper noun on each side: *the Duravolt 350 Charger*."""
    sides = words[at - 1 : at + 2 : 2] if at > 1 else ()
    months = ranks("Months")
    return [each.token.form.istitle() and each.spelling not in months for each in sides] == [
        True
    ] * 2
