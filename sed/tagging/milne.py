"""Rules from agreement, as patterns over two cells (Milne 1986, §3).

None is a diagnostic for one word. Each checks an agreement that the grammar needs anyway, and so settles
*that*, *what*, *which*, *her*, *have* and the modals as a side effect. A cell is a word or a noun group.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sed.knowledge import shipped
from sed.lexicon.nouns import is_countable, is_person
from sed.tagging import categories as c
from sed.tagging.duffy import is_article
from sed.tagging.rules import Place, Rule, rule_in, rule_out


def _head_noun(place: Place) -> int:
    """The offset of the noun that a determiner here would go with, or 0 if that is in doubt."""
    offset = 1
    while place.must(offset, c.ADJECTIVE | c.EN_FORM | c.ING_FORM | c.PAST) and offset < 4:
        offset += 1
    ends_group = not place.may(offset + 1, c.NOUN) or place.must(
        offset + 1, c.MODAL | c.NOUN | c.AUXILIARY
    )
    return (
        offset
        if place.must(offset, c.NOUN)
        and ends_group
        and place.word(offset + 1) not in ("'s", "'", "-")
        else 0
    )


def _verb_may_follow(place: Place, start: int) -> bool:
    return any(place.may(offset, c.FINITE) for offset in place.later() if offset > start)


def _disagrees(place: Place) -> bool:
    noun = _head_noun(place)
    plural = noun and place.may(noun, c.PLURAL) and not place.may(noun, c.SINGULAR)
    return bool(plural) and place.among(0, "SingularDeterminers") and _verb_may_follow(place, noun)


def _needs_determiner(place: Place) -> bool:
    """A singular count noun can't stand without one."""
    return _head_noun(place) == 1 and place.may(1, c.SINGULAR) and is_countable(place.word(1))


def _nothing_else_takes_noun(place: Place) -> bool:
    """With no verb to come, the word and its noun are one phrase even if they disagree: that is the fault."""
    noun = _head_noun(place)
    common = noun and not place.must(noun, c.NAME) and place.among(0, "Demonstratives")
    return (
        bool(common) and not _verb_may_follow(place, noun) and not place.takes(-1, "IndirectObject")
    )


def _lacks_noun(place: Place) -> bool:
    """Quantifiers are left out, since the treebank calls them determiners even when they stand alone."""
    can_stand_alone = (
        place.may(0, c.POSSESSIVE)
        or place.among(0, "Demonstratives")
        or place.among(0, "WhDeterminers")
    )
    no_noun = place.must(1, c.STOP | c.FINITE | c.PREPOSITION | c.INFINITIVE_TO | c.COMPLEMENTISER)
    return can_stand_alone and (no_noun or place.word(1) == "the")


DETERMINER_NOUN = Rule(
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
            c.DETERMINER, "[det] [noun] is all that these two could be", _nothing_else_takes_noun
        ),
        rule_in(
            c.WH_DETERMINER,
            "[wh] [noun] opens a question",
            lambda p: p.index == 0 and p.ending == "?" and _opens_noun(p),
        ),
    ),
)


def _opens_noun(place: Place) -> bool:
    return (
        place.must(1, c.NOUN)
        and place.may(1, c.SINGULAR | c.PLURAL)
        and place.among(0, "WhDeterminers")
    )


def _can_compound(place: Place) -> bool:
    """A name or a person would need a possessive: *the boy's will*."""
    before = place.may(-1, c.SINGULAR | c.ADJECTIVE) and not place.may(-1, c.PRONOUN | c.DETERMINER)
    return before and not is_person(place.word(-1))


def after_subject(place: Place) -> int:
    """For a verb that opens its sentence, the offset of the first verb after a noun group, or 0."""
    if place.index or not place.may(1, c.SPECIFIER | c.NOUN | c.PRONOUN):
        return 0
    for offset in place.later():
        if (
            offset > 1
            and place.may(offset, c.VERB)
            and place.may(offset - 1, c.NOUN | c.PRONOUN)
            and not place.may(offset - 1, c.DETERMINER)
        ):
            return offset
        if not place.may(offset, c.SPECIFIER | c.NOUN | c.PRONOUN | c.ADJECTIVE):
            break
    return 0


def _inverts(place: Place) -> bool:
    """[auxiliary] [np] [verb], in a question whose verb has a form that some auxiliary could govern."""
    verb = after_subject(place)
    return bool(verb) and place.ending == "?" and place.may(verb, c.EN_FORM | c.ING_FORM)


def _commands(place: Place) -> bool:
    """[have] [np] [tenseless]: no inverted *have* could govern that verb (55, 57)."""
    verb = after_subject(place)
    governs = place.among(0, "PerfectAuxiliaries")
    return (
        governs
        and bool(verb)
        and place.ending != "?"
        and place.may(verb, c.TENSELESS)
        and not place.may(verb, c.EN_FORM)
    )


VERB_GROUP = (
    Rule(
        "verb-group agreement",
        (c.MODAL, c.SINGULAR),
        (
            rule_in(
                c.SINGULAR,
                "[modal] [finite verb] do not agree",
                lambda p: (
                    p.must(1, c.THIRD_PERSON | c.PAST | c.EN_FORM | c.MODAL) and _can_compound(p)
                ),
            ),
            rule_in(
                c.SINGULAR,
                "an opening modal still awaits its verb",
                lambda p: p.index > 2 and _can_compound(p) and _follows_inverted_modal(p),
            ),
            rule_in(
                c.MODAL,
                "[modal] [tenseless] agree",
                lambda p: (
                    p.must(p.past_adverbs(1), c.TENSELESS | c.PRESENT) and not is_article(p, -1)
                ),
            ),
        ),
    ),
    Rule(
        "verb-group agreement",
        (c.AUXILIARY, c.MAIN_VERB),
        (
            rule_in(c.AUXILIARY, "[auxiliary] [np] [participle] agree", _inverts),
            rule_in(c.MAIN_VERB & c.TENSELESS, "[have] [np] [tenseless] do not agree", _commands),
        ),
    ),
)


def _follows_inverted_modal(place: Place) -> bool:
    inside = all(
        place.may(offset, c.SPECIFIER | c.NOUN | c.ADJECTIVE) for offset in place.earlier()[:-1]
    )
    return place.ending == "?" and place.may(-place.index, c.MODAL) and inside


def _in_first_noun_group(place: Place) -> bool:
    """Whether all before the word is a determiner and then singular nouns and adjectives."""
    *inside, first = place.earlier() or [0]
    nouns = all(place.must(offset, c.SINGULAR | c.NAME | c.ADJECTIVE) for offset in inside)
    return bool(inside) and nouns and is_article(place, first)


SUBJECT_VERB = Rule(
    "subject-verb agreement",
    (c.SINGULAR | c.PLURAL, c.TENSELESS | c.PRESENT | c.THIRD_PERSON),
    (
        rule_out(
            c.VERB,
            "[noun, singular] [verb, not -s] do not agree",
            lambda p: (
                p.may(0, c.PRESENT)
                and not p.may(0, c.PAST)
                and p.may(1, c.NOUN | c.FINITE)
                and not p.may(1, c.SPECIFIER | c.PRONOUN)
                and not p.must(1, c.NAME)
                and _in_first_noun_group(p)
                and _verb_may_follow(p, 0)
            ),
        ),
        rule_out(
            c.VERB,
            "[verb, -s] [finite verb] can't both be the verb",
            lambda p: (
                p.may(0, c.PLURAL) and p.must(1, c.VERB & c.FINITE) and _in_first_noun_group(p)
            ),
        ),
    ),
)


def _two_noun_groups_follow(place: Place) -> bool:
    """*After a storm trees fall*: the determiner can't go with the plural, so the first noun group is no subject."""
    nouns = place.may(2, c.SINGULAR) and not place.may(2, c.ADJECTIVE) and place.may(3, c.PLURAL)
    return place.word(1) in ("a", "an") and nouns and place.must(4, c.FINITE | c.TENSELESS)


PREPOSITION_OR_CLAUSE = Rule(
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

PAST_OR_PRESENT = Rule(
    "subject-verb agreement",
    (c.PRESENT, c.PAST),
    (
        rule_out(
            c.PRESENT,
            "[subject, singular] [verb, not -s] do not agree",
            lambda p: (
                p.index == 1
                and (
                    p.among(-1, "SingularPronouns")
                    or (p.may(-1, c.NAME) and not p.may(-1, c.PLURAL | c.PRONOUN))
                )
            ),
        ),
    ),
)

RULES = (DETERMINER_NOUN, *VERB_GROUP, SUBJECT_VERB, PREPOSITION_OR_CLAUSE, PAST_OR_PRESENT)


@dataclass(frozen=True, slots=True)
class Note:
    """Something worth knowing about a sentence that is no fault of it."""

    kind: str  # potential-garden-path
    words: tuple[int, ...]
    message: str

    def __str__(self) -> str:
        return f"{self.kind}: {self.message}"


def garden_paths(words: Sequence[str], entries: Sequence[int]) -> Iterator[Note]:
    """The places where two cells hold the same words under either reading, so that a reader may go astray."""
    for index in range(1, len(words)):
        place = Place(words, entries, index)
        noun_or_verb = place.may(0, c.PLURAL) and place.may(0, c.THIRD_PERSON)
        if (
            index == 1
            and place.may(-1, c.WH_DETERMINER)
            and place.may(0, c.PLURAL)
            and words[0] in shipped.word_list("WhDeterminers")
        ):
            if noun_or_verb or words[0] not in shipped.word_list("WhichWords"):
                yield _note(words, index, f"{words[0]!r} may be a determiner or a pronoun (§3.5)")
        elif noun_or_verb and place.may(-1, c.SINGULAR) and _may_end_subject(place):
            yield _note(words, index, f"{words[index]!r} may be the head noun or the verb (§3.8)")
        elif _noun_or_modal(place):
            yield _note(words, index, f"{words[index]!r} may be a noun or a modal (§3.9)")


def _noun_or_modal(place: Place) -> bool:
    """[modal] [tenseless] misleads if that verb could be a past, or if an earlier verb awaits it (78 to 81)."""
    if not (
        place.may(0, c.MODAL)
        and place.may(0, c.SINGULAR)
        and place.may(1, c.TENSELESS)
        and _can_compound(place)
    ):
        return False
    return place.may(1, c.PAST) or (
        place.may(-place.index, c.MODAL | c.TENSELESS) and _may_end_subject(place, opening=1)
    )


def _may_end_subject(place: Place, opening: int = 0) -> bool:
    offsets = place.earlier()[: place.index - opening]
    return (
        len(offsets) > 1
        and place.may(offsets[-1], c.DETERMINER | c.POSSESSIVE)
        and all(place.may(at, c.SINGULAR | c.ADJECTIVE) for at in offsets[:-1])
    )


def _note(words: Sequence[str], index: int, doubt: str) -> Note:
    return Note(
        "potential-garden-path",
        (index - 1, index),
        f"at '{words[index - 1]} {words[index]}', {doubt}",
    )
