"""Reading a sentence that is all in capitals, or has none, as it would ordinarily be written."""

from __future__ import annotations

import unicodedata
from dataclasses import replace

from sed.knowledge import shipped
from sed.knowledge.lemmas import analyses
from sed.memos import memoised
from sed.text.tokens import Token, plain


def recased(text: str, tokens: list[Token]) -> list[Token]:
    if len(tokens) < 3 or not (text.isupper() or text.islower()):
        return tokens
    forms = [_usual(plain(token.form).lower(), text.isupper()) for token in tokens]
    first = next((at for at, form in enumerate(forms) if form[0].isalpha()), 0)
    forms[first] = forms[first][0].upper() + forms[first][1:]
    return [replace(token, recased=form) for token, form in zip(tokens, forms, strict=True)]


@memoised(20_000)
def _usual(form: str, shouted: bool) -> str:
    usages, found = shipped.usages(form), analyses(_unaccented(form))
    if not form.isalpha():
        return form
    for upos, _, lemma, _, frequency in usages[:1]:
        settled = 10 * frequency > 9 * sum(usage.frequency for usage in usages) and (
            frequency > 9 or not found
        )
        if settled and (upos == "PROPN" or lemma == "I") and lemma.lower() == form:
            return lemma
    if found:
        return (
            form.title()
            if all(shipped.is_proper(s) for a in found for s in shipped.senses(a.lemma, a.part))
            else form
        )
    return form.title() if shouted and not usages else form


def _unaccented(form: str) -> str:
    return "".join(
        each for each in unicodedata.normalize("NFD", form) if not unicodedata.combining(each)
    )
