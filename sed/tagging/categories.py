"""The categories that rules reason about.

A set of them is a bit mask, since rules run on every word.
"""

from __future__ import annotations

from sed.lexicon.entries import Tag
from sed.memos import memoised

_NAMES: dict[int, str] = {}


def _category(name: str) -> int:
    """Register a category under the name that traces show, and return its bit."""
    bit = 1 << len(_NAMES)
    _NAMES[bit] = name
    return bit


SINGULAR = _category("noun")
PLURAL = _category("plural noun")
NAME = _category("name")
PRONOUN = _category("pronoun")
WH_PRONOUN = _category("wh-pronoun")
DETERMINER = _category("determiner")
WH_DETERMINER = _category("wh-determiner")
POSSESSIVE = _category("possessive")
NUMBER = _category("number")
ADJECTIVE = _category("adjective")
ADVERB = _category("adverb")
WH_ADVERB = _category("wh-adverb")
PREPOSITION = _category("preposition")
PARTICLE = _category("particle")
COMPLEMENTISER = _category("complementiser")
INFINITIVE_TO = _category("infinitive to")
CONJUNCTION = _category("conjunction")
MODAL = _category("modal")
STOP = _category("stop")  # either edge of the sentence is one too
MARK = _category("punctuation")
OTHER = _category("other")

_VERB_FORMS = {
    "VB": "tenseless",
    "VBP": "present",
    "VBZ": "-s",
    "VBD": "past",
    "VBN": "-en",
    "VBG": "-ing",
}
_VERBS = {xpos: _category(f"{form} verb") for xpos, form in _VERB_FORMS.items()}
_AUXILIARIES = {xpos: _category(f"{form} auxiliary") for xpos, form in _VERB_FORMS.items()}

TENSELESS = _VERBS["VB"] | _AUXILIARIES["VB"]
PRESENT = _VERBS["VBP"] | _AUXILIARIES["VBP"]
THIRD_PERSON = _VERBS["VBZ"] | _AUXILIARIES["VBZ"]
PAST = _VERBS["VBD"] | _AUXILIARIES["VBD"]
EN_FORM = _VERBS["VBN"] | _AUXILIARIES["VBN"]
ING_FORM = _VERBS["VBG"] | _AUXILIARIES["VBG"]
MAIN_VERB = sum(_VERBS.values())
AUXILIARY = sum(_AUXILIARIES.values())
VERB = MAIN_VERB | AUXILIARY
FINITE = PRESENT | THIRD_PERSON | PAST | MODAL
NOUN = SINGULAR | PLURAL | NAME
NOMINAL = NOUN | PRONOUN | NUMBER
SPECIFIER = DETERMINER | POSSESSIVE
MODIFIER = ADJECTIVE | NOUN | NUMBER
NOUN_GROUP_START = SPECIFIER | NOMINAL | ADJECTIVE
BOUNDARY = STOP | MARK
ANY = sum(_NAMES)

_BY_XPOS = {
    "MD": MODAL,
    "TO": INFINITIVE_TO,
    "RP": PARTICLE,
    "PRP$": POSSESSIVE,
    "WP$": POSSESSIVE,
    "WRB": WH_ADVERB,
}
_BY_UPOS = {
    "PROPN": NAME,
    "NUM": NUMBER,
    "ADJ": ADJECTIVE,
    "ADV": ADVERB,
    "ADP": PREPOSITION,
    "SCONJ": COMPLEMENTISER,
    "CCONJ": CONJUNCTION,
}


@memoised(1_000)
def category_of(tag: Tag) -> int:
    """Return the one category that a tag belongs to."""
    upos, xpos = tag
    wh = xpos in ("WDT", "WP")
    match upos:
        case _ if xpos in _BY_XPOS:
            return _BY_XPOS[xpos]
        case "NOUN":
            return PLURAL if xpos == "NNS" else SINGULAR
        case "PRON":
            return WH_PRONOUN if wh else PRONOUN
        case "DET":
            return WH_DETERMINER if wh else DETERMINER
        case "VERB" | "AUX":
            return (_VERBS if upos == "VERB" else _AUXILIARIES).get(xpos, OTHER)
        case "PART":
            return ADVERB if xpos == "RB" else OTHER
        case "PUNCT" if xpos == ".":
            return STOP
        case "PUNCT":
            return OTHER if xpos == "HYPH" else MARK
    return _BY_UPOS.get(upos, OTHER)


@memoised(10_000)
def categories_of(tags: frozenset[Tag]) -> int:
    """Return the categories of some tags, as a mask."""
    return sum({category_of(tag) for tag in tags})


@memoised(10_000)
def tags_within(tags: frozenset[Tag], categories: int) -> frozenset[Tag]:
    """Return those of some tags that belong to one of some categories."""
    return frozenset(tag for tag in tags if category_of(tag) & categories)


def names(categories: int) -> tuple[str, ...]:
    """Return the name of each category in a mask."""
    return tuple(name for bit, name in _NAMES.items() if bit & categories)
