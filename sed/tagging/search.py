"""The secondary search through the clause, for what neighbours can't settle (Duffy §4).

A ``start`` is the place of the sentence's first word, so offsets from it are also indices.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from sed.lexicon.morphology import is_countable
from sed.schema.exemplars import shipped_exemplars
from sed.tagging import categories as c
from sed.tagging.duffy import is_article
from sed.tagging.rules import Neighbourhood
from sed.text.lemmas import analyses

# Set by hand. A sentence of this many words has too many possible verbs for the search to help.
_LONGEST = 20


class ClauseGap(NamedTuple):
    """What a clause lacks: one of these words must be of the categories given for it."""

    options: dict[int, int]
    reason: str


def needs(words: list[str], categories: list[int]) -> Iterator[ClauseGap]:
    """Yield what a sentence's clauses need.

    The caller may narrow ``categories`` in between. Each search sees them as they then are.
    """
    start = Neighbourhood(words, categories, 0)
    if words[-1] in (".", "?", "!") and 2 < len(words) < _LONGEST:
        for search in (_only_verb, _verb_of_inversion, _second_verb):
            if need := search(start):
                yield need
    for index, possible in enumerate(categories):
        ambiguous = possible & c.COMPLEMENTISER and possible & c.WH_PRONOUN
        if ambiguous and _is_complete(Neighbourhood(words, categories, index)):
            reason = "the clause after it has no gap, and a word before takes a that-clause"
            yield ClauseGap({index: c.COMPLEMENTISER}, reason)


def _only_verb(start: Neighbourhood) -> ClauseGap | None:
    """Return the need for a verb, in a sentence that opens with a subject and has no sure one.

    The verb is one that agrees with the subject, if any does.
    """
    offsets = start.later()
    if not _opens_with_subject(start) or any(_is_surely_finite(start, at) for at in offsets):
        return None
    possible = [at for at in offsets if _could_be_verb(start, at)]
    agreeing = {}
    for at in possible:
        if forms := start.categories(at) & _agreeing(start, _subject(start, at)):
            agreeing[at] = forms
    # A verb that disagrees is still the verb if an object follows, or in a sentence of three words.
    forced = [at for at in possible if is_article(start, at + 1) or len(offsets) == 3]
    return ClauseGap(agreeing or dict.fromkeys(forced, c.FINITE), "the sentence needs a verb")


def _is_surely_finite(start: Neighbourhood, at: int) -> bool:
    """Whether a word must be a verb, and could be finite but no -en form."""
    verb = start.must(at, c.FINITE | c.VERB)
    return verb and start.may(at, c.FINITE) and not start.may(at, c.EN_FORM)


def _could_be_verb(start: Neighbourhood, at: int) -> bool:
    """Whether a word could be a finite verb, with the word before as its subject."""
    subject = _subject(start, at)
    return (
        start.may(at, c.FINITE)
        and start.may(subject, c.NOUN | c.WH_PRONOUN)
        and not start.may(subject, c.PREPOSITION | c.SPECIFIER)
        and not _strands_noun(start, at)
    )


def _opens_with_subject(start: Neighbourhood) -> bool:
    """Whether a sentence opens in a way that calls for a verb.

    *A fine day* and *Great service* are whole utterances. These openings, with a stop, seldom are.
    """
    if start.may(0, c.WH_PRONOUN):
        return start.ending == "?" and start.may(1, c.THIRD_PERSON)
    noun = 0 if _is_plural(start, 0) else 1
    plural = (
        _is_plural(start, noun)
        and not start.may(noun, c.THIRD_PERSON)
        and (noun == 0 or start.may(0, c.ADJECTIVE))
    )
    determined = start.among(0, "DefiniteDeterminers") or start.word(0) in ("a", "an")
    unbroken = not any(start.must(at, c.BOUNDARY) for at in start.later()[:-1])
    return unbroken and start.ending == "." and (determined or (plural and len(start.later()) > 3))


def _subject(start: Neighbourhood, verb: int) -> int:
    """Return the nearest word before a verb that may be no adverb, or else the first word."""
    return next((at for at in range(verb - 1, 0, -1) if not start.must(at, c.ADVERB)), 0)


def _agreeing(start: Neighbourhood, subject: int) -> int:
    """Return the finite forms that agree with a subject."""
    either = c.PRESENT | c.THIRD_PERSON if start.among(subject, "InvariantNouns") else 0
    return c.PAST | c.MODAL | either | (c.PRESENT if _is_plural(start, subject) else c.THIRD_PERSON)


def _is_plural(start: Neighbourhood, at: int) -> bool:
    """Whether a word would be plural, if it were a noun."""
    if not start.may(at, c.PLURAL):
        return False
    regular = start.word(at).endswith("s")
    return regular or not start.may(at, c.SINGULAR) or start.among(at, "PluralNouns")


def _strands_noun(start: Neighbourhood, verb: int) -> bool:
    """Whether a verb here would leave a singular count noun after it with no determiner."""
    return (
        start.may(verb + 1, c.SINGULAR)
        and is_countable(start.word(verb + 1))
        and not start.may(verb + 2, c.NOUN)
        and not start.may(verb + 1, c.ADJECTIVE | c.ADVERB)
    )


def _verb_of_inversion(start: Neighbourhood) -> ClauseGap | None:
    """Return the need for a verb, in a question that opens with *do*, *have* or a modal (§4)."""
    if start.among(0, "PerfectAuxiliaries"):
        form = c.EN_FORM | c.ING_FORM
    elif start.among(0, "DoAuxiliaries") or start.may(0, c.MODAL):
        form = c.TENSELESS
    else:
        return None
    if start.ending != "?" or any(start.must(at, c.VERB) for at in start.later()):
        return None
    verbs = [at for at in start.later()[1:] if start.may(at, form)]
    options = {at: form for at in verbs if start.may(_subject(start, at), c.NOMINAL)}
    return ClauseGap(options, "the auxiliary needs a verb")


def _second_verb(start: Neighbourhood) -> ClauseGap | None:
    """Return the need for a second verb, after two noun phrases and a verb (Duffy's sentence 2)."""
    plurals = _is_plural(start, 0) and _is_plural(start, 1)
    verbs = plurals and start.must(2, c.FINITE | c.TENSELESS) and start.may(3, c.PRESENT)
    if not verbs or any(start.may(at, c.FINITE) for at in start.later()[3:]):
        return None
    return ClauseGap(
        {3: c.PRESENT}, "two noun phrases come before the verb, and each needs its own"
    )


def _is_intransitive_clause(place: Neighbourhood) -> bool:
    """Whether a clause with a short subject follows, and has no use for an object.

    It has a copula and an adjective, or a verb that seldom has an object and has no preposition.
    """
    if place.must(1, c.NAME) or (place.may(1, c.PRONOUN) and not place.may(1, c.SPECIFIER)):
        verb = 2
    elif is_article(place, 1):
        verb = 3
    else:
        return False
    copula = place.among(verb, "BeAuxiliaries")
    if copula and not place.may(verb + 2, c.PREPOSITION | c.INFINITIVE_TO):
        return place.may(verb + 1, c.ADJECTIVE) and not place.may(verb + 1, c.EN_FORM | c.ING_FORM)
    main_verb = place.may(verb, c.FINITE & c.MAIN_VERB) and not place.may(verb, c.AUXILIARY)
    if not main_verb or place.may(verb + 1, c.PREPOSITION):
        return False
    return not place.takes(verb, "ThatClause") and _seldom_has_object(place.word(verb))


def _seldom_has_object(verb: str) -> bool:
    """Whether a verb has an object in under a quarter of its counted uses (set by hand)."""
    keys = [f"{found.lemma}.v" for found in analyses(verb) if found.part == "v"]
    counted = shipped_exemplars()
    return any(4 * counted.of(key, "OBJ").total < counted.occurrences(key) for key in keys[:1])


def _is_complete(place: Neighbourhood) -> bool:
    """Whether *that* opens a clause with no gap, after a word that takes such a clause."""
    if place.among(-1, "ContentNouns") and _is_intransitive_clause(place):
        return True
    return _is_transitive_clause(place) and _follows_verb_of_telling(place)


def _is_transitive_clause(place: Neighbourhood) -> bool:
    """Whether a one-word subject, a verb and its object follow, and no place for a gap."""
    subject, verb = 1, 2
    opens = place.must(subject, c.PRONOUN | c.NAME) and place.may(verb, c.FINITE)
    if not opens or not is_article(place, verb + 1):
        return False
    for at in place.later()[verb:]:
        stranded = place.may(at, c.PREPOSITION) and not place.may(at + 1, c.NOUN_GROUP_START)
        if stranded or place.must(at, c.VERB | c.MODAL):
            return False
    return not place.takes(verb, "IndirectObject")


def _follows_verb_of_telling(place: Neighbourhood) -> bool:
    """Whether one of the last five words takes both an indirect object and a that-clause."""
    verbs = (at for at in place.earlier()[:5] if place.may(at, c.MAIN_VERB))
    return any(place.takes(at, "ThatClause") and place.takes(at, "IndirectObject") for at in verbs)
