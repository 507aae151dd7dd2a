"""Rules from word order, one for each common ambiguity (Duffy 1986). His table 1 is ``TO``.

A rule between two categories rules the right one in. A word with more goes through the rules that rule out.
"""

from __future__ import annotations

from sed.knowledge import shipped
from sed.knowledge.frames import shipped_cases
from sed.knowledge.lemmas import analyses
from sed.lexicon.nouns import falls_under
from sed.tagging import categories as c
from sed.tagging.rules import Place, Rule, rule_in, rule_out

_PRESENT_OR_TENSELESS = c.TENSELESS | c.PRESENT | c.THIRD_PERSON


def _clause_ends(place: Place) -> bool:
    return (
        place.must(1, c.STOP) or place.word(1) in (",", ";") or place.must(1, c.FINITE & ~c.PRESENT)
    )


def _in_wh_clause(place: Place) -> bool:
    return any(place.may(offset, c.WH_PRONOUN | c.WH_DETERMINER) for offset in place.earlier())


def _invites_infinitive(place: Place) -> bool:
    """Milne's supplement (§2.5): the verb before takes an infinitive and has no case in *to*."""
    senses = [
        sense
        for a in analyses(place.word(-1))
        if a.part == "v"
        for sense in shipped.senses(a.lemma, "v")[:1]
    ]
    has_case = any("to" in case.flags for sense in senses for case in shipped_cases(sense))
    return place.must(-1, c.VERB | c.ADJECTIVE) and place.takes(-1, "Infinitive") and not has_case


def _goes_on_as_verb(place: Place) -> bool:
    """The word after next is an object, or tells how."""
    return is_article(place, 2) or place.among(2, "MannerAdverbs")


def is_article(place: Place, offset: int) -> bool:
    """A determiner or a possessive that can't stand alone."""
    return place.must(offset, c.SPECIFIER) and place.among(offset, "Articles")


# Lines 4 to 6 are narrower than Duffy's, which would fail on "what I want to" and "go to school".
TO = Rule(
    "to",
    (c.PREPOSITION, c.INFINITIVE_TO),
    (
        rule_in(
            c.PREPOSITION,
            "1: an unambiguous noun phrase follows",
            lambda p: p.must(1, c.SPECIFIER | c.PRONOUN | c.NUMBER | c.PLURAL | c.NAME),
        ),
        rule_in(
            c.INFINITIVE_TO,
            "2: an unambiguous verb phrase follows",
            lambda p: p.must(1, c.TENSELESS | c.PRESENT),
        ),
        rule_in(
            c.INFINITIVE_TO,
            "3: an adverb follows, then a verb",
            lambda p: (
                p.must(1, c.ADVERB)
                and p.word(1).endswith("ly")
                and p.may(2, c.TENSELESS)
                and not p.may(2, c.ADJECTIVE)
            ),
        ),
        rule_in(
            c.PREPOSITION,
            "4: a wh-clause ends here",
            lambda p: _clause_ends(p) and _in_wh_clause(p) and not p.takes(-1, "Infinitive"),
        ),
        rule_in(
            c.INFINITIVE_TO,
            "5: another clause ends here",
            lambda p: _clause_ends(p) and not _in_wh_clause(p) and p.takes(-1, "Infinitive"),
        ),
        rule_in(
            c.INFINITIVE_TO,
            "6: a singular noun or a verb follows",
            lambda p: p.may(1, c.TENSELESS) and (_invites_infinitive(p) or _goes_on_as_verb(p)),
        ),
        rule_in(
            c.PREPOSITION,
            "7: a plural noun or a verb follows",
            lambda p: p.may(1, c.PLURAL) and p.must(1, c.NOUN | c.THIRD_PERSON),
        ),
        rule_in(
            c.PREPOSITION,
            "no tenseless verb follows, and the verb before takes none",
            lambda p: (
                p.may(-1, c.MAIN_VERB)
                and p.may(1, c.FINITE)
                and not any(p.may(at, c.TENSELESS) for at in (1, 2))
                and not p.takes(-1, "Infinitive")
            ),
        ),
    ),
)


def _opens_for_to_clause(place: Place) -> bool:
    to = next((offset for offset in place.later() if not place.may(offset, c.NOUN_GROUP_START)), 0)
    return (
        to > 1
        and place.word(to) == "to"
        and place.may(to + 1, c.TENSELESS)
        and place.takes(-1, "ForToClause")
    )


def _closes_for_to_clause(place: Place) -> bool:
    opener = next(
        (offset for offset in place.earlier() if not place.may(offset, c.NOUN_GROUP_START)), 0
    )
    return place.word(opener) == "for" and place.must(opener, c.COMPLEMENTISER)


PREPOSITION_OR_COMPLEMENTISER = Rule(
    "preposition or complementiser",
    (c.PREPOSITION, c.COMPLEMENTISER),
    (
        rule_in(
            c.COMPLEMENTISER,
            "a subject pronoun follows",
            lambda p: (
                p.among(1, "SubjectPronouns")
                and not p.may(0, c.VERB | c.ADVERB | c.WH_PRONOUN | c.CONJUNCTION)
            ),
        ),
        rule_in(
            c.COMPLEMENTISER,
            "a for-to clause follows a word that takes one",
            lambda p: p.word(0) == "for" and _opens_for_to_clause(p),
        ),
    ),
)

FOR_TO = Rule(
    "for-to",
    (c.PREPOSITION, c.INFINITIVE_TO),
    (rule_in(c.INFINITIVE_TO, "the complementiser for awaits it", _closes_for_to_clause),),
)


def _is_participial_modifier(place: Place) -> bool:
    """Between an article and a noun, an adjective wins over a noun (Milne §2.6), but for a listed compound."""
    word = place.word(0)
    if not (
        place.may(0, c.ING_FORM) and is_article(place, -1) and place.may(1, c.SINGULAR | c.PLURAL)
    ):
        return False
    listed = shipped.is_word(f"{word} {place.word(1)}", "n") or place.may(
        1, c.PREPOSITION | c.AUXILIARY
    )
    return not listed and 0 < len(shipped.senses(word, "a")) >= len(shipped.senses(word, "n"))


VERB_OR_NOT = Rule(
    "verb or not",
    (c.VERB | c.MODAL, c.NOUN | c.ADJECTIVE),
    (
        rule_out(
            _PRESENT_OR_TENSELESS | c.MODAL,
            "no verb follows an article",
            lambda p: is_article(p, -1),
        ),
        rule_out(
            c.FINITE,
            "no finite verb follows a preposition and comes before a noun",
            lambda p: (
                p.among(-1, "PlainPrepositions")
                and p.may(1, c.MODIFIER)
                and not p.may(1, c.VERB)
                and not _in_wh_clause(p)
            ),
        ),
        rule_out(
            c.NOUN | c.ADJECTIVE | c.FINITE,
            "a tenseless verb follows its to",
            lambda p: (
                p.must(-1, c.INFINITIVE_TO) and p.may(0, c.TENSELESS) and not p.may(0, c.ADVERB)
            ),
        ),
        rule_out(
            c.NOUN,
            "a verb follows a subject pronoun",
            lambda p: (
                p.among(-1, "SubjectPronouns")
                and p.must(-1, c.PRONOUN | c.NAME)
                and p.may(0, c.FINITE)
                and not p.may(-2, c.NOUN | c.CONJUNCTION)
            ),
        ),
        rule_out(
            c.TENSELESS | c.PRESENT | c.THIRD_PERSON,
            "no such verb follows a plain preposition",
            lambda p: p.among(-1, "PlainPrepositions") and not p.may(-2, c.VERB),
        ),
        rule_out(
            c.TENSELESS | c.PRESENT | c.THIRD_PERSON,
            "no verb follows an article and an adjective",
            lambda p: is_article(p, -2) and p.must(-1, c.ADJECTIVE) and not p.may(0, c.AUXILIARY),
        ),
        rule_out(
            c.NOUN,
            "an object pronoun follows",
            lambda p: (
                p.among(1, "ObjectPronouns")
                and p.may(0, c.MAIN_VERB)
                and not p.may(0, c.PREPOSITION)
            ),
        ),
        rule_out(
            c.NOUN,
            "a verb follows a subject and its modal",
            lambda p: p.must(-1, c.MODAL) and p.must(-2, c.NOMINAL) and p.may(0, c.TENSELESS),
        ),
        rule_out(
            c.SINGULAR,
            "an -ing form modifies the noun after it",
            _is_participial_modifier,
        ),
    ),
)


def _ends_as_noun(place: Place) -> bool:
    """Milne §2.6. The adjectives that stand alone are familiar ones (*the same*), or name people (*the wounded*)."""
    if not (is_article(place, -1) and place.must(1, c.STOP)) or place.may(0, c.EN_FORM):
        return False
    word = place.word(0)
    familiar = sum(usage.frequency for usage in shipped.usages(word) if usage.upos == "ADJ") > 1
    return shipped.is_word(word, "n") and not familiar and not falls_under(word, "PeopleNouns")


ADJECTIVE_OR_NOUN = Rule(
    "adjective or noun",
    (c.ADJECTIVE, c.SINGULAR),
    (
        rule_in(
            c.NOUN,
            "an indefinite article precedes, and the clause ends",
            lambda p: (
                p.word(-1) in ("a", "an") and p.must(1, c.STOP) and not p.among(0, "Quantifiers")
            ),
        ),
        rule_in(c.NOUN, "an article precedes, and no noun follows for it to modify", _ends_as_noun),
        rule_in(
            c.ADJECTIVE,
            "a degree adverb precedes",
            lambda p: (
                p.among(-1, "DegreeAdverbs")
                and not p.may(-2, c.SPECIFIER)
                and not p.may(0, c.ADVERB | c.VERB)
            ),
        ),
    ),
)

VERB_FORM = Rule(
    "verb form",
    (c.FINITE, c.TENSELESS | c.EN_FORM),
    (
        rule_out(
            c.FINITE,
            "a modal or the infinitive's to precedes",
            lambda p: (
                p.must(p.past_adverbs(-1), c.MODAL | c.INFINITIVE_TO) and p.may(0, c.TENSELESS)
            ),
        ),
        rule_out(
            c.PAST,
            "a form of have or be precedes",
            lambda p: (
                p.may(0, c.EN_FORM)
                and (
                    p.among(at := p.past_adverbs(-1), "PerfectAuxiliaries")
                    or p.among(at, "BeAuxiliaries")
                )
            ),
        ),
        rule_out(
            c.TENSELESS | c.EN_FORM,
            "a subject pronoun precedes, and no auxiliary before that",
            lambda p: (
                p.among(-1, "SubjectPronouns")
                and not p.may(-2, c.AUXILIARY | c.MODAL | c.ADVERB | c.COMPLEMENTISER)
            ),
        ),
    ),
)


def _is_stranded(place: Place) -> bool:
    """[wh] [subject] [verb] [object] and then the clause ends, so the wh-phrase has no other place."""
    if not (_clause_ends(place) and place.may(-1, c.NOMINAL)):
        return False
    verb = next(
        (
            at
            for at in place.earlier()
            if _has_object(place, at) or not place.may(at, c.NOUN_GROUP_START)
        ),
        0,
    )
    wh = next((at for at in place.earlier() if at < verb and _opens_wh_clause(place, at)), verb)
    subject = any(
        place.must(at, c.PRONOUN | c.NAME) or is_article(place, at) for at in range(wh + 1, verb)
    )
    return subject and _has_object(place, verb)


def _opens_wh_clause(place: Place, at: int) -> bool:
    relative = place.may(at - 1, c.NOUN) and is_article(place, at - 2)
    return place.may(at, c.WH_PRONOUN) and (relative or place.index == -at)


def _has_object(place: Place, verb: int) -> bool:
    return (
        verb < -1
        and place.may(verb, c.MAIN_VERB)
        and (is_article(place, verb + 1) or place.must(verb + 1, c.PRONOUN))
    )


PARTICLE_OR_NOT = Rule(
    "particle or not",
    (c.PARTICLE, c.PREPOSITION | c.ADVERB),
    (
        rule_in(c.PREPOSITION, "a wh-phrase needs it, since the verb has its object", _is_stranded),
        rule_out(
            c.PARTICLE,
            "no verb is near enough",
            lambda p: not any(p.may(offset, c.MAIN_VERB) for offset in range(-5, 0)),
        ),
    ),
)

RULES = (
    VERB_FORM,
    PARTICLE_OR_NOT,
    FOR_TO,
    TO,
    PREPOSITION_OR_COMPLEMENTISER,
    VERB_OR_NOT,
    ADJECTIVE_OR_NOUN,
)
