"""The quotations and the sentences within one question's tokens."""

from __future__ import annotations

from collections.abc import Sequence

from sed.text.tokens import Token, plain

_MARKS = {'"': '"', "'": "'", "`": "'", "``": '"', "''": '"'}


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


def sentence_starts(tokens: Sequence[Token]) -> list[int]:
    """Return the first token of each sentence but the first."""
    quoted = {at for span in quotations(tokens) for at in span}
    return [
        at + 1
        for at, token in enumerate(tokens[:-2])
        if token.form in ("?", ".", "!")
        and at not in quoted
        and at > 1
        and token.end < tokens[at + 1].start
        and tokens[at + 1].form.isalpha()
    ]
