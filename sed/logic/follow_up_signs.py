"""The signs of a follow-up: the words at its ends, its anaphor, and what it says is to lead."""

from __future__ import annotations

import re
from enum import StrEnum
from functools import cache

from sed.logic.builder import STAND_IN
from sed.logic.form import (
    MODIFIER,
    Category,
    LogicalForm,
    Part,
)
from sed.rdf.shipped import word_list


class Cue(StrEnum):
    """What a follow-up does. Each has its openers and closers in ``kb/conversation.ttl``."""

    NONE = ""
    CHANGE = "Change"
    NARROWING = "Narrowing"
    EXCLUSION = "Exclusion"
    ADDITION = "Addition"
    ALTERNATIVE = "Alternative"


def cued(text: str) -> tuple[Cue, str]:
    """Return a follow-up's cue, and the rest of it. Any other cue outweighs a mere *and*.

    >>> cued("And only the red ones, please.")
    (<Cue.NARROWING: 'Narrowing'>, 'the red ones.')
    """
    found, text = Cue.NONE, " ".join(text.split())
    while matches := [(each, cue) for cue in [*Cue][1:] if (each := _ends(cue).search(text))]:
        match, cue = max(matches, key=lambda pair: len(pair[0][0]))
        found = found or cue if cue is Cue.CHANGE else cue
        text = text[: match.start()] + text[match.end() :]
    return found, text


@cache
def _ends(cue: Cue) -> re.Pattern[str]:
    openers, closers = (
        "|".join(sorted(word_list(f"{cue}{end}"), key=len, reverse=True)) or "(?!)"
        for end in ("Openers", "Closers")
    )
    return re.compile(rf"^(?:{openers}),? (?=\W*\w)|,? (?:{closers})(?=[.?!]*$)", re.IGNORECASE)


def anaphor_in(form: LogicalForm) -> Part | None:
    """Return the first part that points back: *they*, *the red ones*, *that company*."""
    return next((each for each in form.parts if _points_back(each, form)), None)


def says_what_leads(form: LogicalForm) -> bool:
    """Whether a phrase is a superlative and then *first*: *lowest price first*."""
    *before, last = [at for at, word in enumerate(form.words) if word.isalnum()] or [0]
    degrees = any(each.extreme and each.word in before for each in form.parts)
    return (degrees or bool(bare_degree(form))) and form.words[last].lower() == "first"


def bare_degree(form: LogicalForm) -> int:
    """Return 1 if a phrase opens with *most first*, and -1 if with *fewest first*."""
    degree, *rest = (each.lower() for each in form.words)
    sign = (degree in word_list("Maxima")) - (degree in word_list("Minima"))
    return sign * (rest[:1] == ["first"])


def _points_back(part: Part, form: LogicalForm) -> bool:
    if part.category is not Category.NOUN:
        return False
    modifiers = (each for each in form.dependents(form.parts.index(part)) if each.role == MODIFIER)
    before = form.word_before(part, *modifiers)
    return (
        part.lemma == STAND_IN
        or before in ("those", "these", "this")
        or (before == "that" and not part.plural)
    )
