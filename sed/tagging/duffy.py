"""Rules from word order, one for each common ambiguity (Duffy 1986). His table 1 is ``TO``.

A rule between two categories rules the right one in. A word with more goes through the rules that
rule out. Each table comes after the conditions that it names, which are in the order of its lines.
"""

from __future__ import annotations

from sed.rdf import shipped
from sed.rdf.shipped import falls_under
from sed.schema.frames import shipped_cases
from sed.tagging import categories as c
from sed.tagging.rules import AmbiguityRule, Neighbourhood, rule_in, rule_out
from sed.text.lemmas import analyses

_PRESENT_OR_TENSELESS = c.TENSELESS | c.PRESENT | c.THIRD_PERSON


def is_article(place: Neighbourhood, offset: int) -> bool:
    """Whether a word is a determiner or a possessive that can't stand alone."""
    return place.must(offset, c.SPECIFIER) and place.among(offset, "Articles")


def _clause_ends(place: Neighbourhood) -> bool:
    """Whether a stop, a comma, a semicolon or another clause's verb comes next."""
    if place.must(1, c.STOP) or place.word(1) in (",", ";"):
        return True
    return place.must(1, c.FINITE & ~c.PRESENT)


def _in_wh_clause(place: Neighbourhood) -> bool:
    """Whether some earlier word could be a wh-pronoun or a wh-determiner."""
    return any(place.may(offset, c.WH_PRONOUN | c.WH_DETERMINER) for offset in place.earlier())


def _splits_infinitive(place: Neighbourhood) -> bool:
    """Whether an adverb in -ly follows, and then a possible verb: *to boldly go*."""
    adverb = place.must(1, c.ADVERB) and place.word(1).endswith("ly")
    return adverb and place.may(2, c.TENSELESS) and not place.may(2, c.ADJECTIVE)


def _invites_infinitive(place: Neighbourhood) -> bool:
    """Whether the word before takes an infinitive and has no case in *to* (Milne §2.5)."""
    verbs = [analysis.lemma for analysis in analyses(place.word(-1)) if analysis.part == "v"]
    senses = [sense for verb in verbs for sense in shipped.senses(verb, "v")[:1]]
    has_case = any("to" in case.flags for sense in senses for case in shipped_cases(sense))
    return place.must(-1, c.VERB | c.ADJECTIVE) and place.takes(-1, "Infinitive") and not has_case


def _goes_on_as_verb(place: Neighbourhood) -> bool:
    """Whether the word after next opens an object, or is an adverb of manner."""
    return is_article(place, 2) or place.among(2, "MannerAdverbs")


def _lacks_infinitive(place: Neighbourhood) -> bool:
    """Whether the word is between two verbs, with no infinitive expected or to be found."""
    return (
        place.may(-1, c.MAIN_VERB)
        and place.may(1, c.FINITE)
        and not any(place.may(at, c.TENSELESS) for at in (1, 2))
        and not place.takes(-1, "Infinitive")
    )


# Lines 4 to 6 are narrower than Duffy's, which would fail on "what I want to" and "go to school".
# The last line is not his. His line 8, which leaves the ambiguity, is what happens if none holds.
TO = AmbiguityRule(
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
            _splits_infinitive,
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
            _lacks_infinitive,
        ),
    ),
)


def _precedes_subject_pronoun(place: Neighbourhood) -> bool:
    """Whether a subject pronoun follows, and no other category of the word could explain that."""
    others = c.VERB | c.ADVERB | c.WH_PRONOUN | c.CONJUNCTION
    return place.among(1, "SubjectPronouns") and not place.may(0, others)


def _opens_for_to_clause(place: Neighbourhood) -> bool:
    """Whether a noun group, *to* and a verb follow, and the word before takes such a clause."""
    to = next((at for at in place.later() if not place.may(at, c.NOUN_GROUP_START)), 0)
    infinitive = to > 1 and place.word(to) == "to" and place.may(to + 1, c.TENSELESS)
    return infinitive and place.takes(-1, "ForToClause")


PREPOSITION_OR_COMPLEMENTISER = AmbiguityRule(
    "preposition or complementiser",
    (c.PREPOSITION, c.COMPLEMENTISER),
    (
        rule_in(
            c.COMPLEMENTISER,
            "a subject pronoun follows",
            _precedes_subject_pronoun,
        ),
        rule_in(
            c.COMPLEMENTISER,
            "a for-to clause follows a word that takes one",
            lambda p: p.word(0) == "for" and _opens_for_to_clause(p),
        ),
    ),
)


def _closes_for_to_clause(place: Neighbourhood) -> bool:
    """Whether only a noun group lies between the complementiser *for* and the word."""
    opener = next((at for at in place.earlier() if not place.may(at, c.NOUN_GROUP_START)), 0)
    return place.word(opener) == "for" and place.must(opener, c.COMPLEMENTISER)


FOR_TO = AmbiguityRule(
    "for-to",
    (c.PREPOSITION, c.INFINITIVE_TO),
    (rule_in(c.INFINITIVE_TO, "the complementiser for awaits it", _closes_for_to_clause),),
)


def _is_inside_pp(place: Neighbourhood) -> bool:
    """Whether the word is between a preposition, which can't be stranded, and a noun group."""
    return (
        place.among(-1, "PlainPrepositions")
        and place.may(1, c.MODIFIER)
        and not place.may(1, c.VERB)
        and not _in_wh_clause(place)
    )


def _follows_infinitive_to(place: Neighbourhood) -> bool:
    """Whether the word follows the infinitive's *to*, and could be its verb but no adverb."""
    follows = place.must(-1, c.INFINITIVE_TO)
    return follows and place.may(0, c.TENSELESS) and not place.may(0, c.ADVERB)


def _is_verb_of_pronoun(place: Neighbourhood) -> bool:
    """Whether the word could be the finite verb of a subject pronoun that stands alone."""
    return (
        place.among(-1, "SubjectPronouns")
        and place.must(-1, c.PRONOUN | c.NAME)
        and place.may(0, c.FINITE)
        and not place.may(-2, c.NOUN | c.CONJUNCTION)
    )


def _governs_object_pronoun(place: Neighbourhood) -> bool:
    """Whether an object pronoun follows, which the word could govern only as a verb."""
    precedes = place.among(1, "ObjectPronouns")
    return precedes and place.may(0, c.MAIN_VERB) and not place.may(0, c.PREPOSITION)


def _is_participial_modifier(place: Neighbourhood) -> bool:
    """Whether an -ing form between an article and a noun is better read as an adjective.

    There an adjective wins over a noun (Milne §2.6), except in a listed compound.
    """
    if not place.may(0, c.ING_FORM):
        return False
    if not (is_article(place, -1) and place.may(1, c.SINGULAR | c.PLURAL)):
        return False
    word = place.word(0)
    listed = shipped.is_word(f"{word} {place.word(1)}", "n")
    if listed or place.may(1, c.PREPOSITION | c.AUXILIARY):
        return False
    return 0 < len(shipped.senses(word, "a")) >= len(shipped.senses(word, "n"))


VERB_OR_NOT = AmbiguityRule(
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
            _is_inside_pp,
        ),
        rule_out(
            c.NOUN | c.ADJECTIVE | c.FINITE,
            "a tenseless verb follows its to",
            _follows_infinitive_to,
        ),
        rule_out(
            c.NOUN,
            "a verb follows a subject pronoun",
            _is_verb_of_pronoun,
        ),
        rule_out(
            _PRESENT_OR_TENSELESS,
            "no such verb follows a plain preposition",
            lambda p: p.among(-1, "PlainPrepositions") and not p.may(-2, c.VERB),
        ),
        rule_out(
            _PRESENT_OR_TENSELESS,
            "no verb follows an article and an adjective",
            lambda p: is_article(p, -2) and p.must(-1, c.ADJECTIVE) and not p.may(0, c.AUXILIARY),
        ),
        rule_out(
            c.NOUN,
            "an object pronoun follows",
            _governs_object_pronoun,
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


def _ends_after_indefinite(place: Neighbourhood) -> bool:
    """Whether the word is between *a* and a stop, and is no quantifier as in *a few*."""
    between = place.word(-1) in ("a", "an") and place.must(1, c.STOP)
    return between and not place.among(0, "Quantifiers")


def _ends_as_noun(place: Neighbourhood) -> bool:
    """Whether the word is between an article and a stop, and must be a noun there (Milne §2.6).

    The adjectives that stand alone are familiar ones (*the same*), or name people (*the wounded*).
    """
    if not (is_article(place, -1) and place.must(1, c.STOP)) or place.may(0, c.EN_FORM):
        return False
    word = place.word(0)
    familiar = sum(usage.frequency for usage in shipped.usages(word) if usage.upos == "ADJ") > 1
    return shipped.is_word(word, "n") and not familiar and not falls_under(word, "PeopleNouns")


def _is_graded(place: Neighbourhood) -> bool:
    """Whether a degree adverb precedes, other than as in *the very end*."""
    graded = place.among(-1, "DegreeAdverbs") and not place.may(-2, c.SPECIFIER)
    return graded and not place.may(0, c.ADVERB | c.VERB)


ADJECTIVE_OR_NOUN = AmbiguityRule(
    "adjective or noun",
    (c.ADJECTIVE, c.SINGULAR),
    (
        rule_in(
            c.NOUN,
            "an indefinite article precedes, and the clause ends",
            _ends_after_indefinite,
        ),
        rule_in(
            c.NOUN,
            "an article precedes, and no noun follows for it to modify",
            _ends_as_noun,
        ),
        rule_in(
            c.ADJECTIVE,
            "a degree adverb precedes",
            _is_graded,
        ),
    ),
)


def _follows_modal_or_to(place: Neighbourhood) -> bool:
    """Whether the word could be the tenseless verb of a modal or *to*, past any adverbs."""
    before = place.past_adverbs(-1)
    return place.must(before, c.MODAL | c.INFINITIVE_TO) and place.may(0, c.TENSELESS)


def _follows_have_or_be(place: Neighbourhood) -> bool:
    """Whether the word could be the participle of *have* or *be*, past any adverbs."""
    if not place.may(0, c.EN_FORM):
        return False
    before = place.past_adverbs(-1)
    return place.among(before, "PerfectAuxiliaries") or place.among(before, "BeAuxiliaries")


def _follows_uninverted_subject(place: Neighbourhood) -> bool:
    """Whether a subject pronoun precedes, with nothing before it to allow an untensed verb."""
    allowing = c.AUXILIARY | c.MODAL | c.ADVERB | c.COMPLEMENTISER
    return place.among(-1, "SubjectPronouns") and not place.may(-2, allowing)


VERB_FORM = AmbiguityRule(
    "verb form",
    (c.FINITE, c.TENSELESS | c.EN_FORM),
    (
        rule_out(c.FINITE, "a modal or the infinitive's to precedes", _follows_modal_or_to),
        rule_out(c.PAST, "a form of have or be precedes", _follows_have_or_be),
        rule_out(
            c.TENSELESS | c.EN_FORM,
            "a subject pronoun precedes, and no auxiliary before that",
            _follows_uninverted_subject,
        ),
    ),
)


def _is_stranded(place: Neighbourhood) -> bool:
    """Whether the word ends [wh] [subject] [verb] [object], so the wh-phrase has no other place."""
    if not (_clause_ends(place) and place.may(-1, c.NOMINAL)):
        return False
    verb = 0
    for at in place.earlier():
        if _has_object(place, at) or not place.may(at, c.NOUN_GROUP_START):
            verb = at
            break
    wh = next((at for at in place.earlier() if at < verb and _opens_wh_clause(place, at)), verb)
    between = range(wh + 1, verb)
    subject = any(place.must(at, c.PRONOUN | c.NAME) or is_article(place, at) for at in between)
    return subject and _has_object(place, verb)


def _opens_wh_clause(place: Neighbourhood, at: int) -> bool:
    """Whether a word could be a wh-pronoun that opens the sentence or a relative clause."""
    relative = place.may(at - 1, c.NOUN) and is_article(place, at - 2)
    return place.may(at, c.WH_PRONOUN) and (relative or place.index == -at)


def _has_object(place: Neighbourhood, verb: int) -> bool:
    """Whether an earlier word could be a verb, with an object that starts before this word."""
    if verb >= -1 or not place.may(verb, c.MAIN_VERB):
        return False
    return is_article(place, verb + 1) or place.must(verb + 1, c.PRONOUN)


PARTICLE_OR_NOT = AmbiguityRule(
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
