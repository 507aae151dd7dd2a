"""A tagged word's lemma, features and number (Milne §2.2)."""

from __future__ import annotations

from itertools import chain

from sed.rdf import shipped
from sed.rdf.shipped import falls_under
from sed.text.lemmas import analyses, conjectures

FINITE_TAGS = ("VBD", "VBP", "VBZ", "MD")
PARTS = {"NOUN": "n", "PROPN": "n", "VERB": "v", "ADJ": "a", "ADV": "r"}

_WELL_ATTESTED = 3  # uses of a plural, for the treebank to settle its lemma; set by hand
_FEATURES = {
    "NN": "Number=Sing",
    "NNP": "Number=Sing",
    "NNS": "Number=Plur",
    "NNPS": "Number=Plur",
    "JJ": "Degree=Pos",
    "JJR": "Degree=Cmp",
    "JJS": "Degree=Sup",
    "RBR": "Degree=Cmp",
    "RBS": "Degree=Sup",
    "CD": "NumType=Card",
    "VB": "VerbForm=Inf",
    "VBD": "Mood=Ind|Tense=Past|VerbForm=Fin",
    "VBG": "Tense=Pres|VerbForm=Part",
    "VBN": "Tense=Past|VerbForm=Part",
    "VBP": "Mood=Ind|Tense=Pres|VerbForm=Fin",
    "VBZ": "Mood=Ind|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin",
}
# By how a Penn tag begins, the parts of speech that can have its features.
_INFLECTED = {
    "NN": ("NOUN", "PROPN", "PRON", "NUM"),
    "JJ": ("ADJ", "ADV"),
    "RB": ("ADJ", "ADV"),
    "CD": ("NUM", "NOUN", "PROPN"),
    "VB": ("VERB", "AUX"),
}


def inflection(form: str, upos: str, xpos: str) -> tuple[str, str]:
    """Return the lemma and the features of a form whose category is settled."""
    lower = form.lower()
    features = _FEATURES.get(xpos, "") if upos in _INFLECTED.get(xpos[:2], ()) else ""
    if upos == "PROPN":
        lemma = form.removesuffix("s") if xpos == "NNPS" else form
        return lemma, features
    known = [found.lemma for found in analyses(lower) if found.xpos == xpos]
    for usage in shipped.usages(lower):
        if xpos == "NNS" and len(known) > 1 and usage.frequency < _WELL_ATTESTED:
            break
        if usage.upos == upos and usage.xpos == xpos:
            # A verb's person and number in the treebank are its subject's, not the form's.
            is_verb = upos == "VERB" or (upos == "AUX" and xpos in _FEATURES)
            return usage.lemma, (features if is_verb else usage.features)
    if upos not in PARTS:
        return lower, features
    if xpos == "NNS":  # of "lens" and "lense", the commoner word has more senses
        known.sort(key=lambda lemma: -len(shipped.senses(lemma, "n")))
    guessed = (lemma for lemma, _, tags in conjectures(lower) if xpos in tags)
    return next(chain(known, guessed), lower), features


def finite_number(form: str, xpos: str) -> str:
    """Return the number that a verb demands of a third-person subject, or an empty string."""
    if xpos == "VBD":
        return {"was": "singular", "were": "plural"}.get(form, "")
    return {"VBZ": "singular", "VBP": "plural"}.get(xpos, "")


def is_countable(lemma: str) -> bool:
    """Whether the singular surely needs a determiner. False means only that it may not."""
    return falls_under(lemma, "CountNouns") and lemma not in shipped.word_list("MassNouns")


def is_person(lemma: str) -> bool:
    """Whether a noun stands for a person."""
    return falls_under(lemma, "PersonNouns")
