"""Reading a sentence that is all in capitals, or has none, as it would ordinarily be written."""

from __future__ import annotations

import unicodedata
from dataclasses import replace

from sed.memos import memoised
from sed.rdf import shipped
from sed.text.lemmas import analyses
from sed.text.tokens import Token, plain


def recased(text: str, tokens: list[Token]) -> list[Token]:
    """Return a sentence's tokens, with their usual capitals if it is all in one letter case.

    One of fewer than three tokens is left as it is.
    """
    if len(tokens) < 3 or not (text.isupper() or text.islower()):
        return tokens
    forms = [_usual(plain(token.form).lower(), text.isupper()) for token in tokens]
    first = next((at for at, form in enumerate(forms) if form[0].isalpha()), 0)
    forms[first] = forms[first][0].upper() + forms[first][1:]
    return [replace(token, recased=form) for token, form in zip(tokens, forms, strict=True)]


@memoised(20_000)
def _usual(form: str, all_capitals: bool) -> str:
    """Return a lower-case form as it is usually written in the middle of a sentence."""
    usages, found = shipped.usages(form), analyses(_unaccented(form))
    if not form.isalpha():
        return form
    if usages:
        upos, _, lemma, _, frequency = usages[0]
        # Both thresholds are set by hand.
        dominant = 10 * frequency > 9 * sum(usage.frequency for usage in usages)
        settled = dominant and (frequency > 9 or not found)
        if settled and (upos == "PROPN" or lemma == "I") and lemma.lower() == form:
            return lemma
    if found:
        senses = (sense for lemma, part, _ in found for sense in shipped.senses(lemma, part))
        return form.title() if all(map(shipped.is_proper, senses)) else form
    return form.title() if all_capitals and not usages else form


def _unaccented(form: str) -> str:
    decomposed = unicodedata.normalize("NFD", form)
    return "".join(each for each in decomposed if not unicodedata.combining(each))
