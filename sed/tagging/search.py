"""The secondary search through the clause, for what neighbours can't settle (Duffy §4)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sed.knowledge.exemplars import shipped_exemplars
from sed.knowledge.lemmas import analyses
from sed.lexicon.nouns import is_countable
from sed.tagging import categories as c
from sed.tagging.duffy import is_article
from sed.tagging.rules import Place


class Need(NamedTuple):
    """The clause needs one of these words to be of the categories given for it."""

    options: dict[int, int]
    reason: str


def needs(words: Sequence[str], categories: Sequence[int]) -> Iterator[Need]:
    """Each search sees ``categories`` as the one before has left them."""
    start = Place(words, categories, 0)
    if words[-1] in (".", "?", "!") and 2 < len(words) < _LONGEST:
        for search in (_only_verb, _verb_of_inversion, _second_verb):
            if need := search(start):
                yield need
    for index, possible in enumerate(categories):
        if (
            possible & c.COMPLEMENTISER
            and possible & c.WH_PRONOUN
            and _is_complete(Place(words, categories, index))
        ):
            yield Need(
                {index: c.COMPLEMENTISER},
                "the clause after it has no gap, and a word before takes a that-clause",
            )


_LONGEST = 20  # words. A longer sentence has too many possible verbs for the search to say anything


def _only_verb(start: Place) -> Need | None:
    """A sentence that opens with a subject needs a verb, and one that agrees with it if any does."""
    offsets = start.later()
    if not _opens_with_subject(start) or any(_is_surely_finite(start, at) for at in offsets):
        return None
    possible = [at for at in offsets if _could_be_verb(start, at)]
    agreeing = {
        at: forms
        for at in possible
        if (forms := start.categories(at) & _agreeing(start, _subject(start, at)))
    }
    # A verb that disagrees is still the verb if an object follows it, or if the sentence is only three words.
    forced = [at for at in possible if is_article(start, at + 1) or len(offsets) == 3]
    return Need(agreeing or dict.fromkeys(forced, c.FINITE), "the sentence needs a verb")


def _is_surely_finite(start: Place, at: int) -> bool:
    return (
        start.must(at, c.FINITE | c.VERB)
        and start.may(at, c.FINITE)
        and not start.may(at, c.EN_FORM)
    )


def _could_be_verb(start: Place, at: int) -> bool:
    subject = _subject(start, at)
    nominal = start.may(subject, c.NOUN | c.WH_PRONOUN) and not start.may(
        subject, c.PREPOSITION | c.SPECIFIER
    )
    return start.may(at, c.FINITE) and nominal and not _strands_noun(start, at)


def _opens_with_subject(start: Place) -> bool:
    """*A fine day* and *Great service* are whole utterances. These openings seldom are."""
    if start.may(0, c.WH_PRONOUN):
        return start.ending == "?" and start.may(1, c.THIRD_PERSON)
    first = 0 if _is_plural(start, 0) else 1
    plural = (
        _is_plural(start, first)
        and not start.may(first, c.THIRD_PERSON)
        and (not first or start.may(0, c.ADJECTIVE))
    )
    definite = start.among(0, "DefiniteDeterminers") or start.word(0) in ("a", "an")
    unbroken = not any(start.must(at, c.BOUNDARY) for at in start.later()[:-1])
    return unbroken and start.ending == "." and (definite or (plural and len(start.later()) > 3))


def _subject(start: Place, verb: int) -> int:
    return next((at for at in range(verb - 1, 0, -1) if not start.must(at, c.ADVERB)), 0)


def _agreeing(start: Place, subject: int) -> int:
    either = c.PRESENT | c.THIRD_PERSON if start.among(subject, "InvariantNouns") else 0
    return c.PAST | c.MODAL | either | (c.PRESENT if _is_plural(start, subject) else c.THIRD_PERSON)


def _is_plural(start: Place, at: int) -> bool:
    return start.may(at, c.PLURAL) and (
        start.word(at).endswith("s")
        or not start.may(at, c.SINGULAR)
        or start.among(at, "PluralNouns")
    )


def _strands_noun(start: Place, verb: int) -> bool:
    """Whether a verb here would leave a singular count noun after it with no determiner."""
    return (
        start.may(verb + 1, c.SINGULAR)
        and is_countable(start.word(verb + 1))
        and not start.may(verb + 2, c.NOUN)
        and not start.may(verb + 1, c.ADJECTIVE | c.ADVERB)
    )


def _verb_of_inversion(start: Place) -> Need | None:
    """A question that opens with *do*, *have* or a modal needs a verb after its subject (§4)."""
    form = c.TENSELESS if start.among(0, "DoAuxiliaries") or start.may(0, c.MODAL) else 0
    form = c.EN_FORM | c.ING_FORM if start.among(0, "PerfectAuxiliaries") else form
    if not form or start.ending != "?" or any(start.must(at, c.VERB) for at in start.later()):
        return None
    options = [
        at
        for at in start.later()[1:]
        if start.may(at, form) and start.may(_subject(start, at), c.NOMINAL)
    ]
    return Need(dict.fromkeys(options, form), "the auxiliary needs a verb")


def _second_verb(start: Place) -> Need | None:
    """Two noun phrases before a verb need two verbs: NP NP VP VP (Duffy's sentence 2)."""
    plurals = _is_plural(start, 0) and _is_plural(start, 1)
    if (
        plurals
        and start.must(2, c.FINITE | c.TENSELESS)
        and start.may(3, c.PRESENT)
        and not any(start.may(at, c.FINITE) for at in start.later()[3:])
    ):
        return Need({3: c.PRESENT}, "two noun phrases come before the verb, and each needs its own")
    return None


def _is_intransitive_clause(place: Place) -> bool:
    """A short subject, and a copula and an adjective, or a verb that seldom has an object and has no preposition."""
    verb = (
        2
        if place.must(1, c.NAME) or (place.may(1, c.PRONOUN) and not place.may(1, c.SPECIFIER))
        else 3
        if is_article(place, 1)
        else 0
    )
    if (
        verb
        and place.among(verb, "BeAuxiliaries")
        and not place.may(verb + 2, c.PREPOSITION | c.INFINITIVE_TO)
    ):
        return place.may(verb + 1, c.ADJECTIVE) and not place.may(verb + 1, c.EN_FORM | c.ING_FORM)
    if (
        not verb
        or not place.may(verb, c.FINITE & c.MAIN_VERB)
        or place.may(verb, c.AUXILIARY)
        or place.may(verb + 1, c.PREPOSITION)
    ):
        return False
    keys = [f"{found.lemma}.v" for found in analyses(place.word(verb)) if found.part == "v"][:1]
    counted = shipped_exemplars()
    return not place.takes(verb, "ThatClause") and any(
        4 * counted.of(key, "OBJ").total < counted.occurrences(key) for key in keys
    )


def _is_complete(place: Place) -> bool:
    """Whether *that* opens a clause with a subject and all its objects, after something that takes such a clause."""
    if place.among(-1, "ContentNouns") and _is_intransitive_clause(place):
        return True
    verb = 2 if place.must(1, c.PRONOUN | c.NAME) else 0
    if not verb or not place.may(verb, c.FINITE) or not is_article(place, verb + 1):
        return False
    rest = [at for at in place.later() if at > verb]
    stranding = any(
        place.may(at, c.PREPOSITION) and not place.may(at + 1, c.NOUN_GROUP_START) for at in rest
    )
    goes_on = any(place.must(at, c.VERB | c.MODAL) for at in rest)
    if stranding or goes_on or place.takes(verb, "IndirectObject"):
        return False
    return any(
        place.may(at, c.MAIN_VERB)
        and place.takes(at, "ThatClause")
        and place.takes(at, "IndirectObject")
        for at in place.earlier()[:5]
    )
