"""What a property's own name says: ``worksFor``, ``is_capital_of``, ``birthPlace``."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from sed.rdf import shipped
from sed.rdf.datatypes import Scale
from sed.rdf.shipped import falls_under, word_list
from sed.schema.wording.phrase_reader import (
    Words,
    degree,
    is_preposition,
    predicate,
    verb_lemma,
    verb_with,
)
from sed.schema.wording.phrasings import (
    ADJECTIVE,
    COUNT,
    HAVE,
    LESS,
    MORE,
    NOUN,
    OBJ,
    OF,
    SELF,
    SUBJ,
    THEME,
    TRUE,
    VERB,
    Phrasing,
    noun,
    preposition,
)
from sed.text.lemmas import analyses, singular

_AGENT_ENDINGS = ("er", "or", "ist", "ant", "ent")
_SEEN = 5  # uses, after which the treebank is trusted about a word; set by hand


def named(name: str, scale: Scale, owners: Collection[str]) -> Iterator[Phrasing]:
    """Yield the phrasings that a name spells out.

    Args:
        name: In lower case, with spaces between its words.
        scale: What the property's values are.
        owners: The names of the classes that it is a property of.
    """
    if " or " in name:  # sex or gender
        yield from (each for part in name.split(" or ") for each in named(part, scale, owners))
        return
    words = _without_unit(name.split(), scale)
    if words[0] in word_list("PerfectAuxiliaries"):
        if scale is Scale.TRUTH:
            yield Phrasing(singular(words[1:]), NOUN, OF, TRUE)
        else:
            yield from _nominal(words[1:], scale, owners) if words[1:] else [HAVE]
        return
    copular = words[0] in word_list("BeAuxiliaries") and len(words) > 1
    words = words[copular:]
    if scale is Scale.TRUTH:
        yield Phrasing(" ".join(words), ADJECTIVE, SUBJ, TRUE)
        yield Phrasing(singular(words), NOUN, OF, TRUE)
    elif any(map(is_preposition, words)) or is_preposition(" ".join(words)):
        yield from _prepositional(words, scale, owners)
    elif len(words) == 2 and (lemma := _participle_after_noun(words)):
        if words[0] in word_list("TimeHeads") | word_list("PlaceHeads"):  # date published
            yield from _nominal(words[::-1], scale, owners)
        if words[0] not in word_list("TimeHeads"):  # languages spoken
            yield from (Phrasing(lemma, VERB, SUBJ, OBJ), noun(singular(words[:1])))
    else:
        verbal = [*_verbal(words, scale)]
        yield from verbal
        if verbal and words[1:] and shipped.is_word(singular(words[-1:]), NOUN):  # knows language
            yield noun(singular(words[1:]))
        if not verbal or any(each.part == NOUN for each in analyses(words[-1])):
            yield from _nominal(words, scale, owners)


def widened(phrasing: Phrasing, scale: Scale) -> Iterator[Phrasing]:
    """Yield the phrasings that WordNet, or the parts of a name, give to one that is known."""
    word, part, x, y = phrasing
    if part == VERB and {x, y} == {SUBJ, OBJ}:
        for name in shipped.related("derivation", word, VERB):
            if name.endswith(_AGENT_ENDINGS[:2]) and name[:3] == word[:3]:
                yield noun(name).flipped if x == SUBJ else noun(name)
    elif part == ADJECTIVE and y in (MORE, LESS):
        for opposite in shipped.related("antonym", word, ADJECTIVE):
            yield Phrasing(opposite, ADJECTIVE, x, LESS if y == MORE else MORE)
    elif part == NOUN and SELF in (x, y):
        for found in _derived(word.split(), scale):
            yield found if y == SELF else found.flipped


def _derived(words: Words, scale: Scale) -> Iterator[Phrasing]:
    """Yield what follows from *Y is the (words) of X*."""
    *modifiers, head = words
    if modifiers and head in word_list("EmptyHeads") | word_list("CountHeads") and scale.numeric:
        return
    dated, placed = head in word_list("TimeHeads"), head in word_list("PlaceHeads")
    if modifiers and (dated or placed):  # the founding year, the place of death
        for verb in _verbs_of(modifiers[-1]):
            for flag in ("in", "on", "at") if dated else ("in", "at"):
                yield Phrasing(verb, VERB, THEME, flag)
    if not placed and not any(map(is_preposition, words)) and shipped.is_word(head, NOUN):
        yield from (noun(" ".join(words[start:])) for start in range(1, len(words)))
    if scale.numeric and head not in word_list("EmptyHeads"):
        yield from map(degree, shipped.related("attribute", head, NOUN))
    elif not modifiers and head.endswith(("ion", "ment", "sis")):  # affiliation
        yield from (
            Phrasing(verb, VERB, THEME, flag)
            for verb in shipped.related("derivation", head, NOUN)
            for flag in _takes(verb)
        )
    elif modifiers and (verb := verb_lemma(modifiers[-1], "VBG")):
        if falls_under(head, "Agents"):  # the operating company
            yield Phrasing(verb, VERB, OBJ, SUBJ)
        elif "Object" not in shipped.complements(f"{verb}.v"):  # an interacting drug
            yield from (Phrasing(verb, VERB, SUBJ, flag) for flag in _takes(verb))
    elif not modifiers and scale is not Scale.TIME and falls_under(head, "Agents", senses=3):
        for verb in shipped.related("derivation", head, NOUN):
            if head.endswith("ee"):
                yield Phrasing(verb, VERB, SUBJ, OBJ)
            elif head.endswith(_AGENT_ENDINGS) and verb[:3] == head[:3]:
                yield Phrasing(verb, VERB, OBJ, SUBJ)
        if shipped.is_word(head, VERB) and falls_under(head, "PersonNouns"):  # a captain captains
            yield Phrasing(head, VERB, OBJ, SUBJ)


def _takes(verb: str) -> list[str]:
    """Return the prepositions that join a verb to a partner, if it is counted with them."""
    counts = shipped.exemplars()["counts"]
    return [flag for flag in sorted(word_list("Partners")) if f"{verb}.v {flag}" in counts]


def _participle_after_noun(words: Words) -> str:
    """Return the lemma of the second of two words, if that can only be a verb after a noun."""
    first, second = ([each.part for each in analyses(word)] for word in words)
    return verb_lemma(words[1], "VBN") if NOUN in first and NOUN not in second else ""


def _verbs_of(word: str) -> list[str]:
    """Return the verbs for the event that a word names."""
    own = verb_lemma(word, "VB", "VBG", "VBN")
    derived = [verb for verb in shipped.related("derivation", word, NOUN) if " " not in verb]
    return [verb for verb in dict.fromkeys([own, *derived]) if verb and not _is_only_noun(verb)]


def _is_only_noun(word: str) -> bool:
    """Whether the treebank has a word, and never as a verb."""
    usages = shipped.usages(word)
    return sum(usage.frequency for usage in usages) > _SEEN and all(
        usage.upos != "VERB" for usage in usages
    )


def _prepositional(words: Words, scale: Scale, owners: Collection[str]) -> Iterator[Phrasing]:
    """Yield the phrasings of a name that has a preposition in it."""
    at = next((at for at, word in enumerate(words) if is_preposition(word)), 0)
    end = at + 1
    while end < len(words) and (is_preposition(words[end]) or words[end + 1 :] == ["of"]):
        end += 1
    before, flag, after = words[:at], words[at:end], words[end:]
    if before and after and flag == ["of"]:  # date of birth
        if " ".join(before) in word_list("CountHeads"):
            yield Phrasing(singular(after), NOUN, OF, COUNT)
        elif _is_a_place_in(before[-1], after[-1]):  # member of sports team
            yield from (noun(singular(before)).flipped, noun(singular(after)))
        else:
            yield noun(" ".join(words))
            yield from _nominal([*after, *before], scale, owners)
        return
    if not before:  # "in room" only says what Y is, but "in front of" is one preposition
        yield preposition(" ".join(flag))
        if after:
            yield noun(singular(after))
    elif (
        flag == ["by"]
        and not (after or any(verb_lemma(each, "VBN", "VBD") for each in before))
        and shipped.is_word(singular(before[-1:]), NOUN)
    ):
        yield noun(singular(before))  # lyrics by
    elif flag != ["of"] and (lemma := verb_lemma(before[0], "VBZ")):
        yield verb_with(lemma, words[1:end], SUBJ)
    elif after and not verb_lemma(before[0], "VBN") and not shipped.is_word(before[-1], ADJECTIVE):
        yield noun(" ".join(words))  # elevation above the sea
        yield from _nominal(before, scale, owners)
    elif found := predicate(words[:end]):
        # A name leaves "is" out, so "played for" may as well be active.
        passive = found.part == VERB and found.x == OBJ and found.y != SUBJ
        yield found._replace(x=THEME) if passive else found


def _is_a_place_in(role: str, group: str) -> bool:
    """Whether a person's role is one of many in a group, and is not its head."""
    personal = falls_under(role, "PersonNouns") and role not in word_list("Chiefs")
    return personal and falls_under(group, "Groups")


def _verbal(words: Words, scale: Scale) -> Iterator[Phrasing]:
    """Yield the phrasings of a name that opens with a verb and has no preposition."""
    first = words[0]
    if lemma := verb_lemma(first, "VBN", "VBD"):
        if (scale is Scale.TIME or scale.numeric) and len(words) == 1:
            yield from (Phrasing(lemma, VERB, THEME, flag) for flag in ("in", "on"))
        elif len(words) == 1 and not shipped.is_word(first, NOUN):
            yield Phrasing(lemma, VERB, SUBJ, OBJ)
    elif lemma := verb_lemma(first, "VBZ") or ("" if words[1:] else verb_lemma(first, "VBG")):
        plural = first in word_list("InvariantNouns") or _is_only_noun(first)
        if scale is Scale.TIME and not words[1:]:  # expires
            yield from (Phrasing(lemma, VERB, THEME, flag) for flag in ("in", "on"))
        elif not (plural and words[1:]) and not (scale.numeric and shipped.is_word(lemma, NOUN)):
            yield Phrasing(lemma, VERB, SUBJ, OBJ)


def _nominal(words: Words, scale: Scale, owners: Collection[str]) -> Iterator[Phrasing]:
    """Yield the phrasings of a name that is a noun, with and without the words that add nothing."""
    counts = word_list("CountHeads")
    name = singular(words)
    yield noun(name)
    if len(words) == 1:
        if scale.numeric and name != words[0]:  # pages, floors
            yield Phrasing(name, NOUN, OF, COUNT)
        return
    if shipped.is_word(joined := singular(["".join(words)]), NOUN):
        yield noun(joined)
    if scale.numeric and words[-1] == "count":
        yield Phrasing(singular(words[:-1]), NOUN, OF, COUNT)
    elif words[-1] in word_list("EmptyHeads"):
        yield from _nominal(words[:-1], scale, owners)
    elif (
        words[0] in owners
        or words[0] in word_list("EmptyModifiers")
        or (scale.numeric and words[0] in counts)
    ):
        yield from _nominal(words[1:], scale, owners)


def _without_unit(words: list[str], scale: Scale) -> list[str]:
    """Return a measure's name without the unit that it ends with: ``weightKg``."""
    kept = list(words)
    while scale.numeric and len(kept) > 1:
        if not (shipped.is_unit(singular(kept[-1:])) or (kept != words and kept[-1] == "in")):
            break
        kept.pop()
    return words if is_preposition(kept[-1]) else kept
