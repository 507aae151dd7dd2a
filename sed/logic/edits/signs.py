"""The signs of a follow-up: the words at its ends, and its anaphor."""

from __future__ import annotations

import re
from enum import StrEnum
from functools import cache

from sed.logic.form import MODIFIER, STAND_IN, Category, LogicalForm, Part
from sed.rdf.shipped import word_list


class Cue(StrEnum):
    """What a follow-up does. Each has its openers and closers in ``kb/conversation.ttl``."""

    NONE = ""
    CHANGE = "Change"
    REPLACEMENT = "Replacement"
    NARROWING = "Narrowing"
    EXCLUSION = "Exclusion"
    ADDITION = "Addition"
    ALTERNATIVE = "Alternative"
    RESTART = "Restart"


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
    if tails := "|".join(sorted(word_list(f"{cue}Tails"))):
        closers += f"|(?:{tails}) [^,.?!]+"
    return re.compile(
        rf"^(?:{openers})[,:]? (?=\W*\w)|,? (?:{closers})(?=[.?!]*$|,)", re.IGNORECASE
    )


def anaphor_in(form: LogicalForm) -> Part | None:
    """Return the first part that points back: *they*, *the red ones*, *that company*."""
    return next((each for each in form.parts if _points_back(each, form)), None)


def is_bare_denial(form: LogicalForm) -> bool:
    """Whether a follow-up says no more than *which are not*."""
    return all(map(_says_nothing, form.parts)) and any(
        each.lower() in word_list("Denials") for each in form.words
    )


def is_bare_superlative(form: LogicalForm) -> bool:
    """Whether a follow-up says no more than *who has the most*."""
    *rest, last = form.parts
    return (
        bool(rest and last.extreme) and all(map(_says_nothing, rest)) and last.is_in("Multitudes")
    )


def picks_a_group(form: LogicalForm, last: LogicalForm) -> bool:
    """Whether a follow-up says no more than *which team is highest*, after a figure for each."""
    keys = [*filter(_groups, last.parts[1:])]
    picks = form.words[0].lower() in ("which", "who")
    if not picks or len(keys) != 1 or not any(map(_sums_up, last.parts)):
        return False
    said = [
        each
        for each in form.parts
        if each.extreme or not (_says_nothing(each) or each.lemma == keys[0].lemma)
        if not (each.quantity and each.quantity.ordinal)
    ]
    return len(said) == 1 and bool(said[0].extreme) and said[0].is_in("Degrees")


def _groups(part: Part) -> bool:
    bare = part.category is Category.NOUN and not (part.quantifier or part.plural or part.order)
    return part.quantifier == "each" or (bare and part.role == "by")


def _sums_up(part: Part) -> bool:
    return bool(part.function or (part.extreme and not part.order and part.parent == 0))


def bare_bound(form: LogicalForm) -> str:
    """Return the sign of a follow-up that says no more than *under*, or *more than that*."""
    idle = {"the", STAND_IN + "s", "those", "with", "that"}
    said = " ".join(
        each for each in map(str.lower, form.words) if each.isalnum() and each not in idle
    )
    return sign_of(said) or sign_of(f"{said} than")


def sign_of(words: str) -> str:
    """Return the sign that some words compare by, if they do."""
    return ">" if words in word_list("Above") else "<" if words in word_list("Below") else ""


def _says_nothing(part: Part) -> bool:
    return part.light or part.category is Category.WH or (part.asked and part.is_in("Amounts"))


def _points_back(part: Part, form: LogicalForm) -> bool:
    if part.category is not Category.NOUN:
        return False
    modifiers = (each for each in form.dependents(form.parts.index(part)) if each.role == MODIFIER)
    before = form.word_before(part, *modifiers)
    return (
        part.lemma == STAND_IN
        or part.quantifier == "those"
        or before in ("those", "these", "this")
        or (before == "that" and not part.plural)
    )
