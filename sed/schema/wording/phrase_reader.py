"""Reading a phrase by example, such as *Y reports to X*, into its normal form."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import dropwhile, takewhile

from sed.memos import memoised
from sed.rdf import shipped
from sed.rdf.terms import FLAG, literal
from sed.schema.wording.phrasings import (
    ADJECTIVE,
    COUNT,
    HAVE,
    LESS,
    MORE,
    NAME,
    NOUN,
    OBJ,
    OF,
    SELF,
    SUBJ,
    VERB,
    Phrasing,
    noun,
    preposition,
)
from sed.text.lemmas import analyses, conjectures, is_determiner, lemma_of, singular

Words = Sequence[str]

EXAMPLES = '"X works for Y", "Y is the owner of X" or "X is Y long"'


class PhraseError(ValueError):
    """A phrase can't be read. The message completes a sentence about it."""


@memoised(5_000)
def read_phrase(text: str) -> tuple[Phrasing, ...]:
    """Return what a phrase says. X is the property's subject, and Y its object.

    >>> read_phrase("Y is managed by X")
    (Phrasing(word='manage', part='v', x='SUBJ', y='OBJ'),)

    Raises:
        PhraseError: If it has not one X and one Y, or is of no known form.
    """
    tokens = re.findall(r"'s\b|\w+(?:-\w+)*|[^\s.]", text.replace("’", "'"))
    for variable in "XY":
        if tokens.count(variable) != 1:
            raise PhraseError(f"has {'more than one' if variable in tokens else 'no'} {variable}")
    first, second = sorted(map(tokens.index, "XY"))
    words = [token.lower() for token in tokens]
    found: list[Phrasing] = []
    if all(word[-1].isalnum() for word in words):
        if not shipped.word_list("Negators").isdisjoint(words):
            raise PhraseError("is negated, and a property says only what is so")
        found = _read(words[:first], words[first + 1 : second], words[second + 1 :])
    if not found:
        raise PhraseError("is of no form that can be read")
    return tuple(each if tokens[first] == "X" else each.flipped for each in found)


@memoised(20_000)
def is_preposition(word: str) -> bool:
    """Whether some words flag a shipped slot, or are a preposition in the treebank."""
    if shipped.graph().subjects(FLAG, literal(word)):
        return not word.endswith("ing")
    return any(usage.upos == "ADP" for usage in shipped.usages(word)[:1])


@memoised(20_000)
def verb_lemma(form: str, *tags: str) -> str:
    """Return the lemma of a verb in a form with one of some tags, or nothing if it is none."""
    if form in shipped.word_list("BeAuxiliaries"):
        return ""
    fitting = [each.lemma for each in analyses(form) if each.part == VERB and each.xpos in tags]
    return lemma_of(form, fitting)


def verb_with(lemma: str, rest: Words, subject: str) -> Phrasing:
    """Return the phrasing of a verb and the words between it and Y: *takes place in*.

    ``subject`` is the role of X, which is ``OBJ`` in a passive.
    """
    flag = _ending(rest)
    fixed = [word for word in rest[: len(rest) - len(flag)] if not is_determiner(word)]
    role = " ".join(flag) or (OBJ if subject == SUBJ else NAME)
    if subject == OBJ and flag[-1:] == ["by"]:
        role = SUBJ
        if flag[:-1]:  # looked after by
            return Phrasing(" ".join([lemma, *fixed]), VERB, " ".join(flag[:-1]), SUBJ)
    return Phrasing(" ".join([lemma, *fixed]), VERB, subject, role)


def predicate(words: Words) -> Phrasing | None:
    """Return the phrasing of *X is ... Y*, given the words in between."""
    flag, content = _ending(words), [*dropwhile(is_determiner, words)]
    if not content:
        return Phrasing("be", VERB, SUBJ, OBJ)
    if flag and (is_preposition(words[0]) or is_preposition(" ".join(words))):
        return preposition(" ".join(words))
    if len(content) == len(words):
        if lemma := verb_lemma(words[0], "VBN"):
            return verb_with(lemma, words[1:], OBJ)
        if lemma := verb_lemma(words[0], "VBG"):
            return verb_with(lemma, words[1:], SUBJ)
    head = content[: len(content) - len(flag)]
    if not (flag and head):
        return None
    adjective = any(each.part == ADJECTIVE for each in analyses(head[-1]))
    named = flag == ["of"] and any(each.part == NOUN for each in analyses(head[-1]))
    if adjective and len(content) == len(words) and not named:
        return Phrasing(" ".join(head), ADJECTIVE, SUBJ, " ".join(flag))
    return noun(singular(head)).flipped


def degree(adjective: str) -> Phrasing:
    """Return the phrasing *X is Y long*, for any adjective."""
    role = LESS if adjective in shipped.word_list("Lesser") else MORE
    return Phrasing(adjective, ADJECTIVE, SUBJ, role)


def _read(before: Words, between: Words, after: Words) -> list[Phrasing]:
    """Return the phrasings of the words around two variables, of which the first counts as X."""
    be = shipped.word_list("BeAuxiliaries")
    if not between:
        return []
    if before:  # the owner of X is Y
        named = len(between) == 1 and between[0] in be and is_preposition(before[-1])
        return [noun(singular(before[:-1]))] if named and before[:-1] and not after else []
    if between[0] == "'s":  # X's owner is Y
        named = len(between) > 2 and between[-1] in be and not after
        return [noun(singular(between[1:-1]))] if named else []
    verbs = [*takewhile(_is_auxiliary, between)]
    rest = between[len(verbs) :]
    if verbs and verbs[-1] in be:
        if after and not rest:
            return [degree(after[-1])] if shipped.is_word(after[-1], ADJECTIVE) else []
        return [found] if (found := predicate(rest)) else []
    if verbs and verbs[-1] in shipped.word_list("PerfectAuxiliaries"):
        return _had(rest, after)
    return _done(rest) if rest else []


def _had(rest: Words, after: Words) -> list[Phrasing]:
    """Return the phrasing of *X has ... Y ...*."""
    if not rest and after:
        if after[0] == "as":
            return [noun(singular(after[1:]))] if after[1:] else []
        return [Phrasing(singular(after), NOUN, OF, COUNT)]
    if not rest:
        return [HAVE]
    if lemma := verb_lemma(rest[0], "VBN"):
        return [verb_with(lemma, rest[1:], SUBJ)]
    head = singular(rest[: len(rest) - len(_ending(rest))])
    return [Phrasing(head, NOUN, OF, SELF)] if head else [HAVE]


def _done(words: Words) -> list[Phrasing]:
    """Return the phrasings of *X verbs ... Y*, or of *X people live in Y*."""
    first, *rest = [*dropwhile(_is_adverb, words)] or [""]
    lemma = verb_lemma(first, "VBZ", "VBD")
    if not lemma and len(rest) > 1 and is_preposition(" ".join(rest[1:])):
        verb = verb_lemma(rest[0], "VBP", "VBD") or (rest[0] == "are" and "be")
        if verb:
            counted = Phrasing(singular([first]), NOUN, COUNT, OF)
            return [counted, Phrasing(verb, VERB, COUNT, " ".join(rest[1:]))]
    lemma = lemma or verb_lemma(first, "VBP")
    if not lemma and not analyses(first):  # a verb of the user's own trade
        guesses = (each for each, part, _ in conjectures(first) if part == VERB and each != first)
        lemma = next(guesses, "")
    return [verb_with(lemma, rest, SUBJ)] if lemma else []


def _ending(words: Words) -> list[str]:
    """Return the prepositions and particles that some words end with."""
    return [*takewhile(is_preposition, reversed(words))][::-1]


def _is_auxiliary(word: str) -> bool:
    return any(usage.upos == "AUX" or usage.lemma == "have" for usage in shipped.usages(word)[:1])


def _is_adverb(word: str) -> bool:
    return word.endswith("ly") and shipped.is_word(word, "r")
