"""Rules from agreement, as patterns over two cells (Milne 1986, §3).

None is a diagnostic for one word. Each checks an agreement that the grammar needs anyway, and so
settles *that*, *what*, *which*, *her*, *have* and the modals as a side effect. A cell is a word or
a noun group. Each table comes after the conditions that it names.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sed.lexicon.morphology import is_countable, is_person
from sed.tagging import categories as c
from sed.tagging.duffy import is_article
from sed.tagging.rules import AmbiguityRule, Neighbourhood, rule_in, rule_out


def _head_noun(place: Neighbourhood) -> int:
    """Return the offset of the noun that a determiner here would go with, or 0 if in doubt."""
    noun = 1
    while place.must(noun, c.ADJECTIVE | c.EN_FORM | c.ING_FORM | c.PAST) and noun < 4:
        noun += 1
    if not place.must(noun, c.NOUN):
        return 0
    after = noun + 1
    ends_group = not place.may(after, c.NOUN) or place.must(after, c.MODAL | c.NOUN | c.AUXILIARY)
    return noun if ends_group and place.word(after) not in ("'s", "'", "-") else 0


def _verb_may_follow(place: Neighbourhood, start: int) -> bool:
    """Whether some word beyond an offset could be a finite verb."""
    return any(place.may(offset, c.FINITE) for offset in place.later() if offset > start)


def _lacks_noun(place: Neighbourhood) -> bool:
    """Whether the word can stand alone, and what follows can't be its noun.

    Quantifiers are left out, since the treebank calls them determiners even when they stand alone.
    """
    can_stand_alone = (
        place.may(0, c.POSSESSIVE)
        or place.among(0, "Demonstratives")
        or place.among(0, "WhDeterminers")
    )
    no_noun = place.must(1, c.STOP | c.FINITE | c.PREPOSITION | c.INFINITIVE_TO | c.COMPLEMENTISER)
    return can_stand_alone and (no_noun or place.word(1) == "the")


def _disagrees(place: Neighbourhood) -> bool:
    """Whether a singular determiner comes before a plural noun that could be a subject instead."""
    noun = _head_noun(place)
    if not noun:
        return False
    plural = place.may(noun, c.PLURAL) and not place.may(noun, c.SINGULAR)
    return plural and place.among(0, "SingularDeterminers") and _verb_may_follow(place, noun)


def _needs_determiner(place: Neighbourhood) -> bool:
    """Whether a singular count noun follows, which can't stand without a determiner."""
    return _head_noun(place) == 1 and place.may(1, c.SINGULAR) and is_countable(place.word(1))


def _nothing_else_takes_noun(place: Neighbourhood) -> bool:
    """Whether a demonstrative has a common noun after it that can be no subject or second object.

    With no verb to come, the two are one phrase even if they disagree: that is the fault.
    """
    noun = _head_noun(place)
    if not noun or place.must(noun, c.NAME) or not place.among(0, "Demonstratives"):
        return False
    return not _verb_may_follow(place, noun) and not place.takes(-1, "IndirectObject")


def _opens_question(place: Neighbourhood) -> bool:
    """Whether the word opens a question, and is a wh-determiner before a common noun."""
    return (
        place.index == 0
        and place.ending == "?"
        and place.must(1, c.NOUN)
        and place.may(1, c.SINGULAR | c.PLURAL)
        and place.among(0, "WhDeterminers")
    )


DETERMINER_NOUN = AmbiguityRule(
    "determiner-noun agreement",
    (c.SPECIFIER | c.WH_DETERMINER, c.PRONOUN | c.WH_PRONOUN | c.COMPLEMENTISER),
    (
        rule_out(c.SPECIFIER | c.WH_DETERMINER, "[det] has no noun to agree with", _lacks_noun),
        rule_out(c.DETERMINER, "[det, singular] [noun, plural] do not agree", _disagrees),
        rule_in(
            c.SPECIFIER | c.WH_DETERMINER,
            "[det] [count noun, singular] need each other",
            _needs_determiner,
        ),
        rule_in(
            c.DETERMINER,
            "[det] [noun] is all that these two could be",
            _nothing_else_takes_noun,
        ),
        rule_in(c.WH_DETERMINER, "[wh] [noun] opens a question", _opens_question),
    ),
)


def _can_compound(place: Neighbourhood) -> bool:
    """Whether the word before could modify this one as a noun.

    A name or a person would need a possessive: *the boy's will*.
    """
    before = place.may(-1, c.SINGULAR | c.ADJECTIVE) and not place.may(-1, c.PRONOUN | c.DETERMINER)
    return before and not is_person(place.word(-1))


def _is_noun_before_verb(place: Neighbourhood) -> bool:
    """Whether the word could end a compound, and no modal could govern the verb after it."""
    return place.must(1, c.THIRD_PERSON | c.PAST | c.EN_FORM | c.MODAL) and _can_compound(place)


def _follows_inverted_modal(place: Neighbourhood) -> bool:
    """Whether the word is in the noun group after the modal that opens a question."""
    between = place.earlier()[:-1]
    inside = all(place.may(offset, c.SPECIFIER | c.NOUN | c.ADJECTIVE) for offset in between)
    return place.ending == "?" and place.may(-place.index, c.MODAL) and inside


def _governs_tenseless_verb(place: Neighbourhood) -> bool:
    """Whether a tenseless verb follows, past any adverbs, and no article precedes."""
    return place.must(place.past_adverbs(1), c.TENSELESS | c.PRESENT) and not is_article(place, -1)


def _verb_after_subject(place: Neighbourhood) -> int:
    """Return the offset of the verb in a sentence that opens [this word] [np] [verb], or 0."""
    if place.index or not place.may(1, c.SPECIFIER | c.NOUN | c.PRONOUN):
        return 0
    for offset in place.later():
        if offset > 1 and place.may(offset, c.VERB):
            before = offset - 1
            if place.may(before, c.NOUN | c.PRONOUN) and not place.may(before, c.DETERMINER):
                return offset
        if not place.may(offset, c.SPECIFIER | c.NOUN | c.PRONOUN | c.ADJECTIVE):
            break
    return 0


def _inverts(place: Neighbourhood) -> bool:
    """Whether a question opens [auxiliary] [np] [verb], and that verb could be a participle."""
    verb = _verb_after_subject(place)
    return bool(verb) and place.ending == "?" and place.may(verb, c.EN_FORM | c.ING_FORM)


def _commands(place: Neighbourhood) -> bool:
    """Whether a sentence that is no question opens [have] [np] [tenseless].

    No inverted *have* could govern that verb (sentences 55 and 57).
    """
    verb = _verb_after_subject(place)
    if not verb or not place.among(0, "PerfectAuxiliaries") or place.ending == "?":
        return False
    return place.may(verb, c.TENSELESS) and not place.may(verb, c.EN_FORM)


MODAL_OR_NOUN = AmbiguityRule(
    "verb-group agreement",
    (c.MODAL, c.SINGULAR),
    (
        rule_in(c.SINGULAR, "[modal] [finite verb] do not agree", _is_noun_before_verb),
        rule_in(
            c.SINGULAR,
            "an opening modal still awaits its verb",
            lambda p: p.index > 2 and _can_compound(p) and _follows_inverted_modal(p),
        ),
        rule_in(c.MODAL, "[modal] [tenseless] agree", _governs_tenseless_verb),
    ),
)

AUXILIARY_OR_MAIN_VERB = AmbiguityRule(
    "verb-group agreement",
    (c.AUXILIARY, c.MAIN_VERB),
    (
        rule_in(c.AUXILIARY, "[auxiliary] [np] [participle] agree", _inverts),
        rule_in(c.MAIN_VERB & c.TENSELESS, "[have] [np] [tenseless] do not agree", _commands),
    ),
)


def _in_first_noun_group(place: Neighbourhood) -> bool:
    """Whether all before the word is a determiner and then singular nouns and adjectives."""
    *inside, first = place.earlier() or [0]
    nouns = all(place.must(offset, c.SINGULAR | c.NAME | c.ADJECTIVE) for offset in inside)
    return bool(inside) and nouns and is_article(place, first)


def _disagrees_with_subject(place: Neighbourhood) -> bool:
    """Whether the word would disagree as the first noun group's verb, and a verb may yet come."""
    return (
        place.may(0, c.PRESENT)
        and not place.may(0, c.PAST)
        and place.may(1, c.NOUN | c.FINITE)
        and not place.may(1, c.SPECIFIER | c.PRONOUN)
        and not place.must(1, c.NAME)
        and _in_first_noun_group(place)
        and _verb_may_follow(place, 0)
    )


def _is_plural_before_verb(place: Neighbourhood) -> bool:
    """Whether the word could be the plural head of the first noun group, and a verb follows."""
    before_verb = place.may(0, c.PLURAL) and place.must(1, c.VERB & c.FINITE)
    return before_verb and _in_first_noun_group(place)


SUBJECT_VERB = AmbiguityRule(
    "subject-verb agreement",
    (c.SINGULAR | c.PLURAL, c.TENSELESS | c.PRESENT | c.THIRD_PERSON),
    (
        rule_out(c.VERB, "[noun, singular] [verb, not -s] do not agree", _disagrees_with_subject),
        rule_out(c.VERB, "[verb, -s] [finite verb] can't both be the verb", _is_plural_before_verb),
    ),
)


def _two_noun_groups_follow(place: Neighbourhood) -> bool:
    """Whether [a] [noun] [plural noun] [verb] follows: *after a storm trees fall*.

    The determiner can't go with the plural, so the first noun group is no subject.
    """
    nouns = place.may(2, c.SINGULAR) and not place.may(2, c.ADJECTIVE) and place.may(3, c.PLURAL)
    return place.word(1) in ("a", "an") and nouns and place.must(4, c.FINITE | c.TENSELESS)


PREPOSITION_OR_CLAUSE = AmbiguityRule(
    "determiner-noun agreement",
    (c.PREPOSITION, c.COMPLEMENTISER),
    (
        rule_out(
            c.COMPLEMENTISER,
            "[det, singular] [noun] [noun, plural] are two phrases",
            _two_noun_groups_follow,
        ),
    ),
)


def _follows_singular_subject(place: Neighbourhood) -> bool:
    """Whether all that comes before the word is a singular pronoun or a name."""
    if place.index != 1:
        return False
    if place.among(-1, "SingularPronouns"):
        return True
    return place.may(-1, c.NAME) and not place.may(-1, c.PLURAL | c.PRONOUN)


PAST_OR_PRESENT = AmbiguityRule(
    "subject-verb agreement",
    (c.PRESENT, c.PAST),
    (
        rule_out(
            c.PRESENT,
            "[subject, singular] [verb, not -s] do not agree",
            _follows_singular_subject,
        ),
    ),
)

RULES = (
    DETERMINER_NOUN,
    MODAL_OR_NOUN,
    AUXILIARY_OR_MAIN_VERB,
    SUBJECT_VERB,
    PREPOSITION_OR_CLAUSE,
    PAST_OR_PRESENT,
)


@dataclass(frozen=True, slots=True)
class Note:
    """Something worth knowing about a sentence that is no fault of it."""

    kind: str  # potential-garden-path, or reread
    words: tuple[int, ...]
    message: str

    def __str__(self) -> str:
        return f"{self.kind}: {self.message}"


def garden_paths(words: Sequence[str], entries: Sequence[int]) -> Iterator[Note]:
    """Yield a note wherever two cells fit either reading, so that a reader may go astray.

    Args:
        words: The spelling of each word.
        entries: The categories of each word, before any rule.
    """
    place = Neighbourhood(list(words), list(entries), 0)
    for index in range(1, len(words)):
        place.index = index
        noun_or_verb = place.may(0, c.PLURAL) and place.may(0, c.THIRD_PERSON)
        if index == 1 and _is_plural_after_wh(place):
            if noun_or_verb or not place.among(-1, "WhichWords"):
                yield _note(words, index, f"{words[0]!r} may be a determiner or a pronoun (§3.5)")
        elif noun_or_verb and place.may(-1, c.SINGULAR) and _may_end_subject(place):
            yield _note(words, index, f"{words[index]!r} may be the head noun or the verb (§3.8)")
        elif _noun_or_modal(place):
            yield _note(words, index, f"{words[index]!r} may be a noun or a modal (§3.9)")


def _is_plural_after_wh(place: Neighbourhood) -> bool:
    """Whether the word could be a plural noun, and the one before its wh-determiner."""
    fits = place.may(-1, c.WH_DETERMINER) and place.may(0, c.PLURAL)
    return fits and place.among(-1, "WhDeterminers")


def _noun_or_modal(place: Neighbourhood) -> bool:
    """Whether [modal] [tenseless] could as well be a noun and then a verb (sentences 78 to 81).

    It could if that verb may be a past, or if an earlier verb awaits it.
    """
    either = place.may(0, c.MODAL) and place.may(0, c.SINGULAR)
    if not (either and place.may(1, c.TENSELESS) and _can_compound(place)):
        return False
    if place.may(1, c.PAST):
        return True
    return place.may(-place.index, c.MODAL | c.TENSELESS) and _may_end_subject(place, opening=1)


def _may_end_subject(place: Neighbourhood, opening: int = 0) -> bool:
    """Whether all from the index ``opening`` up to the word could be a determiner and modifiers."""
    offsets = place.earlier()[: place.index - opening]
    determined = len(offsets) > 1 and place.may(offsets[-1], c.SPECIFIER)
    return determined and all(place.may(at, c.SINGULAR | c.ADJECTIVE) for at in offsets[:-1])


def _note(words: Sequence[str], index: int, doubt: str) -> Note:
    """Return a note of a garden path at a word and the one before it."""
    message = f"at '{words[index - 1]} {words[index]}', {doubt}"
    return Note("potential-garden-path", (index - 1, index), message)
