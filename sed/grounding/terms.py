"""The classes and properties that a part could name: by their wording, or by like names."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from sed.grounding.candidates import Candidate, Sort
from sed.grounding.likeness import SPELT, likeness, rewordings
from sed.grounding.ranker import Ranker
from sed.grounding.vocabulary import Fit, Named, Vocabulary
from sed.knowledge import shipped
from sed.knowledge.labels import LABELS
from sed.knowledge.lemmas import analyses
from sed.knowledge.shipped import word_list
from sed.knowledge.terms import XSD
from sed.knowledge.values import Scale
from sed.knowledge.wording import phrasings
from sed.knowledge.wording.phrasings import COUNT, LESS, MORE, SELF, THEME, TRUE, Basis, Phrasing
from sed.logic.form import APPOSITIVE, IS, MODIFIER, OBJ, SUBJ, Category, LogicalForm, Part
from sed.schema.schema import union
from sed.schema.terms import Class, Kinds, Property
from sed.schema.words import parts_of, stem

Phrase = tuple[int, ...]  # some parts, in the order of the sentence

# All are set by hand.
_WEAKEST, _SPELT = 0.2, 0.5  # the least strength of each word in a phrase of several
_LONGEST = 6  # parts in a phrase
_SHORTLIST = 40  # terms whose names are lined up with a phrase

_TRUE = f'"true"^^<{XSD}boolean>'
_PARTS = {Category.VERB: phrasings.VERB, Category.ADJECTIVE: phrasings.ADJECTIVE}


def phrases_of(form: LogicalForm, at: int) -> list[Phrase]:
    """Return the sets of parts that could be one name with a part. None comes before it in the form.

    They are the runs of neighbours, and its pairs with what is said of it: *date of birth*.
    """
    parts = form.parts
    free = [
        each
        for each in range(at + 1, len(parts))
        if parts[each].follows < 0 or parts[each].role == MODIFIER
    ]
    free = [
        each for each in free if not parts[each].asked or parts[each].word == parts[at].word + 1
    ]
    free = [
        each
        for each in free
        if not (
            parts[each].lemma in ("be", "have", *word_list("Amounts"))
            or parts[each].negated
            or parts[each].order
            or (parts[each].quantifier == "each" and parts[each].role != "per")
        )
    ]
    free = [
        each
        for each in free
        if not (parts[each].extreme and parts[each].words != (*parts[each].span,))
    ]
    free = [
        each
        for each in free
        if parts[each].role not in word_list("Respects") or parts[at].category is Category.VERB
    ]
    by_start = {parts[each].span.start: each for each in free}
    by_end = {parts[each].span.stop: each for each in free}
    lefts, rights = [(at,)], [(at,)]
    while (
        len(lefts) < _LONGEST
        and (other := _neighbour(form, by_end, parts[lefts[-1][0]].span.start, -1)) is not None
    ):
        lefts.append((other, *lefts[-1]))
    while (
        len(rights) < _LONGEST
        and (other := _neighbour(form, by_start, parts[rights[-1][-1]].span.stop, 1)) is not None
    ):
        rights.append((*rights[-1], other))
    found = [(*left, *right[1:]) for left in lefts for right in rights]
    children = [each for each in free if parts[each].parent == at]
    children += [
        each
        for each in free
        if parts[each].parent in children
        and parts[each].role == MODIFIER
        and parts[parts[each].parent].role in ("of", MODIFIER)
    ]
    found += [(each, at) if parts[each].word < parts[at].word else (at, each) for each in children]
    found += [
        (*lefts[1], each)
        for each in children
        if len(lefts) > 1 and parts[each].word > parts[at].word
    ]
    return [each for each in dict.fromkeys(found) if len(each) <= _LONGEST]


def _neighbour(form: LogicalForm, parts: dict[int, int], edge: int, way: int) -> int | None:
    """Return the part that is next to a place in the sentence, but for any small words."""
    for _ in range(3):
        if edge in parts:
            return parts[edge]
        word = edge if way > 0 else edge - 1
        if not 0 <= word < len(form.words):
            break
        between = form.words[word].lower()
        if between != "-" and between != "per" and between not in word_list("NameJoints"):
            break
        edge += way
    return None


class TermFinder:
    """Finds the classes and properties for the parts of one logical form."""

    def __init__(self, form: LogicalForm, vocabulary: Vocabulary, ranker: Ranker) -> None:
        self._form, self._vocabulary, self._ranker = form, vocabulary, ranker
        self._schema = vocabulary.schema
        self._said = [*dict.fromkeys(word.lower() for word in form.words if word.isalnum())]
        self._left: dict[str, bool] = {}

    def candidates(self, at: int) -> Iterator[Candidate]:
        """Yield what a part could name, alone or with others."""
        part = self._form.parts[at]
        if part.category is Category.WH or part.lemma in ("be", "have", "do"):
            return
        for phrase in phrases_of(self._form, at):
            words = self._words(phrase)
            if (
                not words
                or len(words) > _LONGEST
                or (len(phrase) == 1 and part.quantity and not words[0].isalpha())
            ):
                continue
            worded = self._worded(phrase, at)
            fits = {
                term: self._vocabulary.fit(words, term) if term.names else None
                for term in [*worded, *self._shortlist(words)]
            }
            for other in _reworded(words):
                for term in self._shortlist(other):
                    fit, before = self._vocabulary.fit(other, term), fits.get(term)
                    if self._is_exact(
                        fit, 0 if isinstance(term, Class) else term.subjects
                    ) and not (
                        before
                        and before.way in SPELT
                        and not before.head_left
                        and len(before.left) <= len(fit.left)
                    ):
                        fits[term] = fit._replace(
                            way="reworded",
                            features=("phrase: reworded", *["phrase: a word"] * len(words)),
                        )
            if len(phrase) > 1:  # a name or a superlative is only taken in by its own spelling
                strict = any(
                    self._form.parts[each].extreme
                    or self._form.parts[each].category is Category.NAME
                    for each in phrase
                )
                fits = {
                    term: fit
                    for term, fit in fits.items()
                    if term in worded or (fit and fit.weakest >= (_SPELT if strict else _WEAKEST))
                }
            classes = [
                (term, fit.strength)
                for term, fit in fits.items()
                if fit and isinstance(term, Class)
            ]
            named = union(
                term.kinds
                for term, fit in fits.items()
                if isinstance(term, Class) and self._is_exact(fit, 0)
            )
            measures = (
                len(phrase) == 1
                and part.category is Category.ADJECTIVE
                and bool(part.extreme or part.asked)
            )
            for term, fit in fits.items():
                if isinstance(term, Class):
                    if not measures:
                        yield from self._class(term, phrase, at, fit)
                elif measures and not term.format:
                    continue
                elif (
                    term.format
                    and named & term.subjects
                    and fit
                    and fit.head_left
                    and all(basis > Basis.LEARNED for _, basis in worded.get(term, ()))
                ):
                    continue  # an order is not its order date
                elif not (
                    term.neutral
                    and fit
                    and any(
                        each.kinds & (term.values | term.subjects)
                        and strength > fit.strength - 0.25
                        for each, strength in classes
                    )
                    and part.category is not Category.VERB
                ):  # a route finds it
                    yield from self._property(term, phrase, at, fit, worded.get(term, []))
        if part.category in (Category.NOUN, Category.NAME):
            yield from self._classes_under(at)
            yield from self._whole_names(at)
            yield from self._relatives(at)

    def _words(self, phrase: Phrase) -> tuple[str, ...]:
        spans = (self._form.parts[each].span for each in phrase)
        words = (
            word.lower() for span in spans for word in self._form.words[span.start : span.stop]
        )
        return tuple(each for word in words if word[0].isalnum() for each in parts_of(word))

    def _shortlist(self, words: Sequence[str]) -> list[Named]:
        """Return the terms with a word like each of some words, or like all but one."""
        tables = [self._vocabulary.terms_like(word) for word in words]
        totals: dict[Named, float] = {}
        if len(tables) == 1:
            totals = tables[0]
        for table in sorted(tables, key=len)[:2] if len(tables) > 1 else ():
            for term in table:
                strengths = [each.get(term, 0.0) for each in tables]
                spare = len(term.names[0]) >= len(words) or stem(words[-1]) in word_list(
                    "SlightWords"
                )
                if strengths.count(0.0) <= (max(strengths) > 0.7 and spare):
                    totals[term] = sum(strengths)
        best = sorted(totals, key=lambda term: 0.1 * len(term.names[0]) - totals[term])[:_SHORTLIST]
        return [*self._vocabulary.terms_for(words), *best]

    def _worded(self, phrase: Phrase, at: int) -> dict[Named, list[tuple[Phrasing, Basis]]]:
        """Return the properties that have a phrase among their wordings, with those."""
        parts, found = self._form.parts, {}
        head = parts[at]
        lemmas = [parts[each].lemma if each == at else parts[each].text.lower() for each in phrase]
        keys = {(" ".join(lemmas), _PARTS.get(head.category, phrasings.NOUN))}
        if len(phrase) == 1:
            keys |= {
                (each.lemma, each.part)
                for each in analyses(head.text.lower())
                if (each.part != phrasings.NOUN and head.category is Category.ADJECTIVE)
                or each.xpos == "VBG"
            }
        elif phrase[0] == at and len(phrase) == 2 and parts[phrase[1]].role == "of":
            keys.add((" ".join(lemmas[::-1]), phrasings.NOUN))
        for key in sorted(keys):
            for term, phrasing, basis in self._vocabulary.worded.get(key, ()):
                if basis < Basis.JOINED:
                    found.setdefault(term, []).append((phrasing, basis))
        if not found and len(phrase) == 1 and head.category is Category.VERB and not head.light:
            for sense in shipped.senses(head.lemma, phrasings.VERB)[:2]:
                for term, phrasing in self._vocabulary.verbs_with_sense.get(sense, ()):
                    found.setdefault(term, []).append((phrasing, Basis.IMPLIED))
        return found

    def _features(
        self, sort: Sort, phrase: Phrase, at: int, fit: Fit | None, owners: Kinds
    ) -> list[str]:
        """Return the features of a fit, with one for each word of the name that is left over."""
        part = self._form.parts[at]
        operates = part.function and not (len(phrase) > 1 and self._is_exact(fit, owners))
        features = [
            f"{sort} for {'an operator' if operates else 'a superlative' if part.extreme else 'a light word' if part.light else part.category.value}"
        ]
        for each in (self._form.parts[each] for each in phrase if each != at):
            operator = each.function or ("a superlative" if each.extreme else "")
            features.append(
                f"takes in: {operator or (each.category.value if each.category in (Category.QUANTITY, Category.TEXT, Category.VERB) else 'a modifier' if each.role in (MODIFIER, APPOSITIVE) else 'a complement')}"
            )
        if (
            part.function
            and len(phrase) == 1
            and part.operand >= 0
            and self._form.parts[part.operand].role == "of"
        ):
            features.append("an operator as a term, with a complement")
        spans = [self._form.parts[each].span for each in phrase]
        for one, other in pairwise(spans):
            between = [word.lower() for word in self._form.words[one.stop : other.start]]
            features += [
                f"takes in: across {'of' if between == ['of'] else 'one word' if len(between) == 1 else 'several words'}"
            ] * bool(between)
        if fit is None:
            return features
        features += fit.features
        for word in fit.left:
            if any(
                each.extreme and likeness(each.lemma, word).way in SPELT
                for each in map(self._form.parts.__getitem__, self._form.children(at))
            ):
                features.append("left over: said by its superlative")
            elif self._is_its_class(word, owners):
                features.append("left over: its class's name")
            elif self._is_said(word):
                features.append(
                    f"left over: said elsewhere, {'class' if sort is Sort.CLASS else 'property'}"
                )
            elif word in word_list("SlightWords"):
                features.append(f"left over: {word}")
            else:
                features.append(
                    "left over: a fragment"
                    if len(word) < 4
                    else f"left over: a word, {'class' if sort is Sort.CLASS else 'property'}"
                )
        if fit.head_left:
            features.append(f"left over: the head, {sort}")
        elif not fit.left:
            features.append(f"whole name: {sort}, {'spelt' if fit.way in SPELT else 'not spelt'}")
        close = all(other.start - one.stop < 3 for one, other in pairwise(spans))
        return features + ["whole name: a further word"] * (len(phrase) - 1) * (
            close and self._is_exact(fit, owners)
        )

    def _is_its_class(self, word: str, owners: Kinds) -> bool:
        """Whether a word in a property's name is that of its subjects, in full or in short."""
        own = self._vocabulary.class_words(owners) if owners else ()
        return any(likeness(each, word).way in SPELT or each[0] == word for each in own)

    def _is_exact(self, fit: Fit | None, owners: Kinds) -> bool:
        if fit is None or fit.way not in ("same", "inflected", "shortened") or fit.head_left:
            return False
        spare = any(each.startswith("word: spare") for each in fit.features)
        return not spare and all(self._is_its_class(word, owners) for word in fit.left)

    def _is_said(self, word: str) -> bool:
        if word not in self._left:
            self._left[word] = any(
                each[0] == word[0] and likeness(each, word).way in SPELT[:5] for each in self._said
            )
        return self._left[word]

    def _class(self, term: Class, phrase: Phrase, at: int, fit: Fit | None) -> Iterator[Candidate]:
        features = self._features(Sort.CLASS, phrase, at, fit, 0)
        if not self._schema.size_of(term.kinds):
            features.append("class: empty")
        elif term.kinds & self._schema.junctions:
            features.append(
                f"class: a junction, for {'a verb' if self._form.parts[at].category is Category.VERB else 'another word'}"
            )
        yield Candidate(
            Sort.CLASS,
            phrase,
            self._ranker.rate(*features),
            term.kinds,
            basis=_by_name(fit),
            classes=(term,),
            exact=self._is_exact(fit, 0),
        )

    def _classes_under(self, at: int) -> Iterator[Candidate]:
        """Yield the classes that WordNet puts under a noun: cows and goats, for *animals*."""
        noun = stem(self._form.parts[at].text.lower())
        for sense in shipped.senses(noun, phrasings.NOUN)[:2]:
            if under := self._vocabulary.under_sense.get(sense):
                kinds = union(each.kinds for each in under)
                classes = self._schema.classes_of(kinds)
                if len(classes) > 1 or all(noun not in name for name in classes[0].names):
                    evidence = self._ranker.rate(
                        f"classes under the noun: {'one' if len(classes) == 1 else 'several'}"
                    )
                    yield Candidate(
                        Sort.CLASS, (at,), evidence, kinds, basis="by WordNet", classes=classes
                    )

    def _relatives(self, at: int) -> Iterator[Candidate]:
        """Yield a link for a noun and the participle or adjective before it: *adjacent rooms*."""
        parts = self._form.parts
        for other in self._form.children(at):
            if (
                parts[other].role == MODIFIER
                and parts[other].category in _PARTS
                and not (parts[other].extreme or parts[other].negated)
            ):
                for term, ((phrasing, basis), *_) in self._worded((other,), other).items():
                    step = term.backward if phrasing.x == SUBJ else term.forward
                    if not term.format and stem(
                        parts[at].text.lower()
                    ) in self._vocabulary.class_words(step.reversed.starts):
                        evidence = self._ranker.rate("link for a modifier and its noun")
                        yield Candidate(
                            Sort.LINK,
                            (other, at),
                            evidence,
                            step.reversed.starts,
                            step,
                            step.starts,
                            f'by "{phrasing}" ({basis})',
                            exact=True,
                        )

    def _whole_names(self, at: int) -> Iterator[Candidate]:
        """Yield a first and a last name together, for *name* or *full name*."""
        parts = self._form.parts
        if parts[at].lemma != "name":
            return
        whole = [
            each for each in self._form.children(at) if parts[each].lemma in word_list("WholeNames")
        ]
        named = [
            each
            for each in self._vocabulary.terms_like("name")
            if isinstance(each, Property) and each.format
        ]
        firsts, lasts = (
            [each for each in named if any(word in name for name in each.names)]
            for word in ("first", "last")
        )
        for first in firsts:
            for last in lasts:
                if owners := first.subjects & last.subjects:
                    evidence = self._ranker.rate(
                        f"first and last name: {'called full' if whole else 'for a name'}"
                    )
                    yield Candidate(
                        Sort.ATTRIBUTE,
                        (*whole, at),
                        evidence,
                        first.values,
                        first.forward,
                        owners,
                        "by its name",
                        also=((last.forward, ()),),
                    )

    def _property(
        self,
        term: Property,
        phrase: Phrase,
        at: int,
        fit: Fit | None,
        wordings: list[tuple[Phrasing, Basis]],
    ) -> Iterator[Candidate]:
        part = self._form.parts[at]
        sort = Sort.ATTRIBUTE if term.format else Sort.LINK
        if (
            (
                part.extreme
                or (
                    part.role != MODIFIER
                    and any(self._form.parts[each].comparison for each in self._form.children(at))
                )
            )
            and len(phrase) == 1
            and part.category is Category.ADJECTIVE
        ):
            if (
                not term.format
                or term.format.scale is Scale.TRUTH
                or (
                    part.lemma in word_list("Degrees")
                    and not wordings
                    and fit
                    and fit.way not in SPELT
                )
            ):
                return
        if (
            term.iri in LABELS
            and part.lemma == "label"
            and part.operand < 0
            and any(self._form.parts[each].predicate for each in self._form.children(at))
        ):
            return  # which label released it
        named = self._features(sort, phrase, at, fit, term.subjects) if fit else None
        readings: dict[tuple[bool, str, int], tuple[list[str], str]] = {}
        for phrasing, basis in sorted(wordings, key=lambda each: each[1]):
            for forwards, far, match in self._orientations(at, phrasing):
                features = self._features(sort, phrase, at, None, 0)
                features += [
                    f"wording: {basis.name.lower()} {phrasing.part}",
                    f"wording: {match}",
                    *["wording: a word"] * len(phrase),
                ]
                if (
                    named
                    and fit
                    and fit.way in SPELT
                    and self._ranker.rate(*named).score
                    > self._ranker.rate(*features).score - 9 * (not fit.head_left)
                ):
                    features = (
                        [*named, f"also worded: {match}"] if basis > Basis.LEARNED else features
                    )
                sign = {MORE: 1, LESS: -1}.get(phrasing.y, 0)
                key = forwards, far, sign
                if (
                    key not in readings
                    or self._ranker.rate(*features).score
                    > self._ranker.rate(*readings[key][0]).score
                ):
                    readings[key] = features, f'by "{phrasing}" ({basis})'
        verbal = part.category is Category.VERB and part.role != MODIFIER and part.parent >= 0
        if not wordings and named:
            backwards = not term.format and (
                term.names[0][-1] == "of"
                or (term.relation and fit is not None and fit.way == "derived")
            )
            for forwards in (True, False) if verbal else (not backwards,):
                readings[forwards, "", 0] = (
                    [
                        *named,
                        *[
                            f"unworded verb: {sort}, {part.role if part.role[:-1] in (SUBJ, OBJ) else 'other'}, {'forwards' if forwards else 'backwards'}"
                        ]
                        * verbal,
                    ],
                    _by_name(fit),
                )
        exact = self._is_exact(fit, term.subjects) or any(
            basis <= Basis.WIDENED for _, basis in wordings
        )
        counts = any(COUNT in (each.x, each.y) for each, _ in wordings)
        for (forwards, far, sign), (features, basis_text) in readings.items():
            step = term.forward if forwards else term.backward
            if term.format:
                features = [*features, *_format_features(term, part, self._form, at)]
            if term.derived:
                features = [*features, "property: derived"]
            oriented = part.parent >= 0 and (verbal or bool(far))
            kinds, origins = step.reversed.starts, step.starts
            evidence = self._ranker.rate(*features)
            yield Candidate(
                sort,
                phrase,
                evidence,
                kinds,
                step,
                origins,
                basis_text,
                far_role=far,
                sign=sign,
                oriented=oriented,
                exact=exact,
                counts=counts,
            )
            if (
                term.truths
                and forwards
                and not part.asked
                and not (
                    part.role == MODIFIER
                    and self._form.parts[part.parent].lemma in word_list("SlightWords")
                )
            ):
                evidence = self._ranker.rate(*features, "attribute: said to be true")
                terms = term.truths[1] or (_TRUE,)
                yield Candidate(
                    Sort.VALUE, phrase, evidence, kinds, step, origins, basis_text, terms=terms
                )

    def _orientations(self, at: int, phrasing: Phrasing) -> Iterator[tuple[bool, str, str]]:
        """Yield each way that a wording could run from a part's parent.

        Each is whether that is forwards, the role at its far end, and how well the roles match.
        """
        part, x, y = self._form.parts[at], phrasing.x, phrasing.y
        if phrasing.part == phrasings.NOUN or y in (MORE, LESS, TRUE):
            yield x not in (SELF, COUNT), "", "a count" if COUNT in (x, y) else "no roles"
            return
        roles = [self._form.parts[each].role for each in self._form.children(at)]
        own = (
            part.role[:-1]
            if part.role.endswith("^")
            else SUBJ
            if phrasing.part == phrasings.ADJECTIVE or part.text.endswith("ing")
            else OBJ
        )
        roles += ["of"] * (part.role == MODIFIER)
        for near, far, forwards in ((x, y, True), (y, x, False)):
            if part.parent < 0 and not forwards:
                continue
            stranded = own == OBJ and self._form.words[part.span.stop : part.span.stop + 1] == (
                near,
            )  # looked after
            fits = (
                _plays(own, near)
                or stranded
                or part.parent < 0
                or (own not in (SUBJ, OBJ, IS) and near not in (SUBJ, OBJ, THEME) and own != far)
            )
            if fits:
                both = any(_plays(role, far) for role in roles)
                yield forwards, far, "both roles" if both else "one role"


def _reworded(words: tuple[str, ...]) -> list[tuple[str, ...]]:
    """Return the phrases of another length that people put for some words, or for the last."""
    found = []
    for start in {0, len(words) - 1}:
        for other in rewordings().get(" ".join(map(stem, words[start:])), ()):
            if " " in other or start < len(words) - 1:
                found.append((*words[:start], *other.split()))
    return found


def _plays(role: str, worded: str) -> bool:
    return (
        role == worded
        or (worded == THEME and role in (SUBJ, OBJ))
        or (worded == COUNT and role == SUBJ)
    )


def _format_features(term: Property, part: Part, form: LogicalForm, at: int) -> Iterator[str]:
    """Yield whether an attribute's values suit what the question does with them."""
    assert term.format is not None
    scale = "years" if term.format.years else term.format.scale.value
    if term.format.dated and part.lemma in ("old", "young"):
        yield "an age by a date"
    near = [part, *(form.parts[each] for each in form.children(at))]
    if any(each.function in ("sum", "average") for each in near[1:]) or (
        part.parent >= 0
        and form.parts[part.parent].function in ("sum", "average")
        and form.parts[part.parent].operand == at
    ):
        yield f"added up: {scale}"
    elif any(each.extreme and each.lemma not in ("first", "last") for each in near):
        yield f"ranked: {scale}"
    elif part.category is Category.VERB:
        yield f"verb for: {scale}"


def _by_name(fit: Fit | None) -> str:
    if fit is None or fit.way in ("same", "inflected"):
        return "by its name" if fit is None or not fit.left else "by a part of its name"
    return (
        "by its name (similar)" if fit.way in ("similar", "initial") else f"by its name ({fit.way})"
    )
