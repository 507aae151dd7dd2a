"""The quotations, the codes and the sentences within one question's tokens."""

from __future__ import annotations

import re
from collections.abc import Sequence

from sed.rdf.shipped import word_list
from sed.text.tokens import Token, plain

_MARKS = {'"': '"', "'": "'", "`": "'", "``": '"', "''": '"'}
_CODE = re.compile(r"(?=.*\d)[^\W\d]\w*(-\w+)+")


def quotations(tokens: Sequence[Token]) -> list[range]:
    """Return each run of tokens from an opening quotation mark to its closing one."""
    found, opening = [], -1
    marks = [_MARKS.get(plain(token.form)) for token in tokens]
    for at, mark in enumerate(marks):
        after_space = not at or tokens[at - 1].end < tokens[at].start or tokens[at - 1].form in "(="
        if opening >= 0 and mark == marks[opening]:
            if at > opening + 1:
                found.append(range(opening, at + 1))
            opening = -1
        elif opening < 0 and mark and after_space:
            opening = at
    return found


def codes(tokens: Sequence[Token]) -> list[range]:
    """Return each name that has hyphens and a number, and no space: *web-eu-03*."""
    found, start = [], 0
    quoted = {at for span in quotations(tokens) for at in span}
    for at, token in enumerate(tokens):
        joined = at and tokens[at - 1].end == token.start
        if not (joined and "-" in (token.form, tokens[at - 1].form)):
            start = at
        more = tokens[at + 1 :] and tokens[at + 1].form == "-" and tokens[at + 1].start == token.end
        text = "".join(each.form for each in tokens[start : at + 1])
        graded = tokens[start].form.lower() in word_list("Degrees")  # top-10
        if at > start and _CODE.fullmatch(text) and not (more or graded or at in quoted):
            found.append(range(start, at + 1))
    return found


def sentence_starts(tokens: Sequence[Token]) -> list[int]:
    """Return the first token of each sentence but the first.

    A comma ends one too, if speakers have spoken of themselves and now ask: *I'm new, who is Bo?*
    """
    quoted = {at for span in quotations(tokens) for at in span}
    found: list[int] = []
    for at, token in enumerate(tokens[:-2]):
        opening, after = tokens[found[-1] if found else 0].form.lower(), tokens[at + 1]
        asks = any(
            after.form.lower() in word_list(name) for name in ("WhWords", "Requests", "Modals")
        )
        ends = token.form in ("?", ".", "!") and at > 1
        ends |= token.form in (",", ":", "-") and asks and opening in word_list("Interlocutors")
        ends |= token.form in (",", "!") and not at - 1 and opening in word_list("Greetings")
        if ends and at not in quoted and token.end < after.start and after.form.isalpha():
            found.append(at + 1)
    return found
