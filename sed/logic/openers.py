"""The words at either end of a follow-up that say what it does to the question before."""

from __future__ import annotations

import re
from enum import StrEnum
from functools import cache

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
