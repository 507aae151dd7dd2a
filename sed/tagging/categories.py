"""The categories that rules reason about. A set of them is a bit mask, since rules run on every word."""

from __future__ import annotations

from sed.lexicon.entries import Tag
from sed.memos import memoised

_NAMES: dict[int, str] = {}


def _category(name: str) -> int:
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

TENSELESS, PRESENT, THIRD_PERSON, PAST, EN_FORM, ING_FORM = (
    _VERBS[x] | _AUXILIARIES[x] for x in _VERB_FORMS
)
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
        case "PUNCT":
            return STOP if xpos == "." else OTHER if xpos == "HYPH" else MARK
    return _BY_UPOS.get(upos, OTHER)


@memoised(10_000)
def categories_of(tags: frozenset[Tag]) -> int:
    return sum({category_of(tag) for tag in tags})


@memoised(10_000)
def tags_within(tags: frozenset[Tag], categories: int) -> frozenset[Tag]:
    return frozenset(tag for tag in tags if category_of(tag) & categories)


def names(categories: int) -> tuple[str, ...]:
    return tuple(name for bit, name in _NAMES.items() if bit & categories)
