"""How well a run of words fits the name of a term, as features."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from sed.grounding.candidates import Sort
from sed.grounding.likeness import SPELT, likeness, rewordings
from sed.grounding.shortlists.spans import Run, words_of
from sed.grounding.vocabulary import Named, NameFit, Vocabulary
from sed.logic.form import APPOSITIVE, MODIFIER, Category, LogicalForm, Part
from sed.rdf.shipped import word_list
from sed.schema.identifiers import stem
from sed.schema.terms import Class, Property

# Both are set by hand. They are the least strength of each word in a run of several.
_WEAKEST = 0.2
_WEAKEST_STRICT = 0.5  # if it has a name or a superlative


class Naming:
    """One run of a logical form, as the name of a term.

    Attributes:
        head: The part that the others are said of.
        gaps: The words between each of its parts and the next.
    """

    def __init__(self, form: LogicalForm, run: Run, at: int, vocabulary: Vocabulary) -> None:
        self.form, self.run, self.at, self.head = form, run, at, form.parts[at]
        self.words = words_of(form, run, vocabulary)
        spans = pairwise(form.parts[each].span for each in run)
        self.gaps = [form.words[one.stop : other.start] for one, other in spans]
        self._vocabulary = vocabulary

    def fit(self, term: Named) -> NameFit | None:
        """Return the best fit to any of a term's names, if it has one."""
        return self._vocabulary.fit(self.words, term) if term.names else None

    def fits(self) -> dict[Named, NameFit]:
        """Return the terms whose names are at all like the run, or like a rewording of it."""
        vocabulary, words = self._vocabulary, self.words
        found = {term: vocabulary.fit(words, term) for term in vocabulary.shortlist(words)}
        for other, way in _reworded(words):
            features = (f"phrase: {way}", *["phrase: a word"] * len(words))
            for term in vocabulary.shortlist(other):
                fit, own = vocabulary.fit(other, term), found.get(term)
                spelt = own and own.way in SPELT and not own.head_left
                if self.is_exact(fit, term) and not (
                    own and spelt and len(own.left) <= len(fit.left)
                ):
                    found[term] = fit._replace(way=way, features=features)
        if len(self.run) == 1:
            return found
        parts = (self.form.parts[each] for each in self.run)
        strict = any(each.extreme or each.category is Category.NAME for each in parts)
        weakest = _WEAKEST_STRICT if strict else _WEAKEST
        return {term: fit for term, fit in found.items() if fit.weakest >= weakest}

    def is_exact(self, fit: NameFit | None, term: Named) -> bool:
        """Whether a fit spells all of a name, but for the name of a property's class."""
        if fit is None or fit.head_left or fit.way not in ("same", "inflected", "shortened"):
            return False
        return not fit.spare and all(self._is_its_class(word, term) for word in fit.left)

    def features(self, term: Named, fit: NameFit | None) -> list[str]:
        """Return the features of taking the run for a term, and of its fit if there is one."""
        sort, exact, head = sort_of(term), self.is_exact(fit, term), self.head
        others = [self.form.parts[each] for each in self.run if each != self.at]
        found = [f"{sort} for {_category(head, named=exact and bool(others))}"]
        found += [f"takes in: {_place(each)}" for each in others]
        if isinstance(term, Property) and exact and not (term.format or term.neutral):
            found.append("link: with a meaning of its own")
        operand = self.form.parts[head.operand].role if head.operand >= 0 else ""
        if head.function and not others and operand == "of":
            found.append("an operator as a term, with a complement")
        for gap in filter(None, self.gaps):
            across = "several words" if gap[1:] else "of" if gap[0].lower() == "of" else "one word"
            found.append(f"takes in: across {across}")
        if fit is None:
            return found
        found += [*fit.features, *(f"left over: {self._left(word, term)}" for word in fit.left)]
        if fit.head_left and not self._has_an_empty_head(term, fit):
            found.append(f"left over: the head, {sort}")
            if head.asked and head.plural and sort is Sort.ATTRIBUTE:  # tracks are no track numbers
                found.append("left over: the head, of a plural that is asked for")
        elif not fit.left:
            found.append(f"whole name: {sort}, {'spelt' if fit.way in SPELT else 'not spelt'}")
        if exact and not any(gap[2:] for gap in self.gaps):
            found += ["whole name: a further word"] * len(others)
        return found

    def _has_an_empty_head(self, term: Named, fit: NameFit) -> bool:
        """Whether a fit leaves out only what adds nothing to a class's name: a repair *job*."""
        return [self._left(word, term) for word in fit.left] == ["an empty head"]

    def _left(self, word: str, term: Named) -> str:
        """Return what sort of word a name has that the run has nothing for."""
        whose = "class" if isinstance(term, Class) else "property"
        superlatives = (each.lemma for each in self.form.dependents(self.at) if each.extreme)
        if any(likeness(each, word).way in SPELT for each in superlatives):
            return "said by its superlative"
        if self._is_its_class(word, term):
            return "its class's name"
        said = (each.lower() for each in self.form.words if each[0].lower() == word[0])
        if any(likeness(each, word).way in SPELT[:-1] for each in said if each.isalnum()):
            return f"said elsewhere, {whose}"
        if isinstance(term, Class) and word in word_list("EmptyClassHeads"):
            return "an empty head"
        if word in word_list("SlightWords"):
            return word
        return "a fragment" if len(word) < 4 else f"a word, {whose}"

    def _is_its_class(self, word: str, term: Named) -> bool:
        """Whether a word in a property's name is that of its subjects, in full or in short."""
        own = self._vocabulary.class_words(term.subjects) if isinstance(term, Property) else ()
        return any(each[0] == word or likeness(each, word).way in SPELT for each in own)


def sort_of(term: Named) -> Sort:
    """Return whether a term is a class, an attribute or a link."""
    return Sort.CLASS if isinstance(term, Class) else Sort.ATTRIBUTE if term.format else Sort.LINK


def basis_of(fit: NameFit | None) -> tuple[str, str]:
    """Return a candidate's ``basis`` and its ``way``, if it was found by its name."""
    if fit is None or fit.way in ("same", "inflected"):
        return "by a part of its name" if fit and fit.left else "by its name", "spelt"
    return f"by its name ({fit.way.replace('initial', 'similar')})", "unspelt"


def _category(part: Part, *, named: bool) -> str:
    if part.function and not named:
        return "an operator"
    return (
        "a superlative" if part.extreme else "a light word" if part.light else part.category.value
    )


def _place(part: Part) -> str:
    if part.function or part.extreme:
        return part.function or "a superlative"
    if part.category in (Category.QUANTITY, Category.TEXT, Category.VERB):
        return str(part.category.value)
    return "a modifier" if part.role in (MODIFIER, APPOSITIVE) else "a complement"


def _reworded(words: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], str]]:
    """Yield the phrases of another length that people put for some words, or for the last."""
    last = len(words) - 1
    for start in sorted({0, last}):
        for other, way in rewordings().get(" ".join(map(stem, words[start:])), {}).items():
            if " " in other or start < last:
                yield (*words[:start], *other.split()), way
