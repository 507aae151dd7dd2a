"""From an inflected form to the lemmas that it could have (Milne §2.2)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, dropwhile
from typing import NamedTuple

from sed.memos import memoised
from sed.rdf import shipped


class Analysis(NamedTuple):
    """One way to read a form: as a lemma with a Penn tag."""

    lemma: str
    part: str  # n, v, a or r, as in WordNet
    xpos: str


_BASE_TAGS = {"n": ("NN",), "v": ("VB", "VBP"), "a": ("JJ",), "r": ("RB",)}
# For each regular suffix, the tags that it gives each part of speech.
_SUFFIXES: dict[str, dict[str, tuple[str, ...]]] = {
    "s": {"n": ("NNS",), "v": ("VBZ",)},
    "ed": {"v": ("VBD", "VBN")},
    "ing": {"v": ("VBG",)},
    "er": {"a": ("JJR",), "r": ("RBR",)},
    "est": {"a": ("JJS",), "r": ("RBS",)},
}
_IRREGULAR_TAGS = {"n": ("NNS",), "v": ("VBD", "VBN"), "a": ("JJR",), "r": ("RBR",)}
_VOWELS = "aeiou"


def conjectures(form: str) -> Iterator[tuple[str, str, tuple[str, ...]]]:
    """Yield each lemma, part of speech and tags that a lower-case form could have.

    Likelier lemmas come first. They need not be words.
    """
    for key in shipped.irregular_bases(form):
        lemma, _, part = key.rpartition(".")
        if lemma == form:
            continue
        for suffix, tags in _SUFFIXES.items():
            if form.endswith(suffix) and part in tags:
                yield lemma, part, tags[part]
                break
        else:
            yield lemma, part, _IRREGULAR_TAGS[part]
    for suffix, tags in _SUFFIXES.items():
        if form.endswith(suffix) and len(form) > len(suffix) + 1:
            for lemma in _stems(form[: -len(suffix)], suffix):
                yield from [(lemma, part, tags[part]) for part in tags]
    if form.endswith("men"):
        yield form[:-3] + "man", "n", ("NNS",)
    yield from [(form, part, tags) for part, tags in _BASE_TAGS.items()]
    if form in shipped.word_list("UnchangedPasts"):
        yield form, "v", ("VBD", "VBN")
    if form in shipped.word_list("UnchangedParticiples"):
        yield form, "v", ("VBN",)


@memoised(50_000)
def analyses(form: str) -> tuple[Analysis, ...]:
    """Return the conjectures whose lemma is a shipped word, a tag at a time."""
    found = [
        (lemma, part, xpos)
        for lemma, part, tags in conjectures(form)
        if shipped.is_word(lemma, part)
        for xpos in tags
    ]
    return tuple(map(Analysis._make, dict.fromkeys(found)))


def lemma_of(form: str, lemmas: Sequence[str]) -> str:
    """Return the one of some lemmas that the treebank gives a form, or else the first, if any."""
    used = (usage.lemma for usage in shipped.usages(form) if usage.lemma in lemmas)
    return next(chain(used, lemmas), "")


def with_s(lemma: str, part: str) -> str:
    """Return a noun's regular plural, or a verb's third person singular."""
    if part == "v" and lemma in ("be", "have"):
        return "is" if lemma == "be" else "has"
    if part == "n" and lemma in shipped.word_list("PluralNouns"):
        return lemma
    if lemma.endswith("y") and lemma[-2:-1] not in _VOWELS:
        return lemma[:-1] + "ies"
    return lemma + ("es" if lemma.endswith(("s", "x", "z", "ch", "sh", "o")) else "s")


def participle(lemma: str) -> str:
    """Return a verb's past participle."""
    forms = [
        form for form in shipped.irregular_forms(f"{lemma}.v") if not form.endswith(("ing", "s"))
    ]
    used = [
        form for form in forms if any(usage.xpos == "VBN" for usage in shipped.usages(form)[:2])
    ]
    if lemma in shipped.word_list("UnchangedPasts") | shipped.word_list("UnchangedParticiples"):
        return lemma
    return (used or forms[::-1] or [lemma.removesuffix("e") + "ed"])[0]


def _stems(stem: str, suffix: str) -> Iterator[str]:
    """Yield what a stem may have been before spelling joined the suffix to it, likeliest first."""
    if suffix == "s":
        if stem.endswith("ie"):
            yield stem[:-2] + "y"
        if stem.endswith(("sse", "xe", "zze", "che", "she", "oe")):
            yield stem[:-1]
        if not stem.endswith("s"):
            yield stem
        if stem.endswith(("se", "ze")):
            yield stem[:-1]
        return
    if stem.endswith("i") and suffix != "ing":
        yield stem[:-1] + "y"
    if stem[-1] == stem[-2] and stem[-1] not in _VOWELS:
        yield from (stem, stem[:-1]) if stem[-1] in "flsz" else (stem[:-1], stem)
    short_with_one_vowel = stem[-2] in _VOWELS and stem[-3:-2] not in _VOWELS and len(stem) < 5
    silent_e = stem[-1] in "cuvz" or short_with_one_vowel
    yield from (stem + "e", stem) if silent_e else (stem, stem + "e")


def singular(words: Sequence[str]) -> str:
    """Return a noun of one word or several, with no article and in the singular."""
    *modifiers, head = [*dropwhile(is_determiner, words)] or [""]
    lemmas = [each.lemma for each in analyses(head) if each.part == "n"]
    invariant = head in shipped.word_list("InvariantNouns")
    return " ".join([*modifiers, head if invariant else lemma_of(head, lemmas) or head])


def is_determiner(word: str) -> bool:
    return word in shipped.word_list("Articles") or word in shipped.word_list("Possessives")
