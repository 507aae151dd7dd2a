"""The classes and properties that a part could name: by their wording, or by like names."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import product

from sed.grounding.candidates import Sort, TermCandidate
from sed.grounding.likeness import SPELT
from sed.grounding.ranker import Ranker
from sed.grounding.shortlists.name_features import Naming, basis_of
from sed.grounding.shortlists.properties import Wordings, uses_of, worded
from sed.grounding.shortlists.spans import LONGEST, runs_of
from sed.grounding.vocabulary import NameFit, Vocabulary
from sed.logic.form import MODIFIER, SUBJ, Category, LogicalForm
from sed.rdf import shipped
from sed.rdf.datatypes import Scale
from sed.rdf.labels import LABELS
from sed.schema.identifiers import stem
from sed.schema.schema import union
from sed.schema.terms import Class, Kinds, Property
from sed.schema.wording.phrasings import LESS, MORE, NOUN, Basis

# Both are set by hand.
_AS_STRONG = 0.25  # how much less well a class may fit, and still spare a link
_GRADES = 0.3  # how well an attribute's name must fit an adjective, to be what that measures


class TermFinder:
    """Finds the classes and properties for the parts of one logical form."""

    def __init__(self, form: LogicalForm, vocabulary: Vocabulary, ranker: Ranker) -> None:
        self._form, self._vocabulary, self._ranker = form, vocabulary, ranker
        self._schema = vocabulary.schema

    def candidates(self, at: int) -> Iterator[TermCandidate]:
        """Yield what a part could name, alone or with others."""
        part = self._form.parts[at]
        if part.category is Category.WH or part.lemma in ("be", "have", "do"):
            return
        for run in runs_of(self._form, at):
            naming = Naming(self._form, run, at, self._vocabulary)
            numeral = len(run) == 1 and part.quantity and not part.text[:1].isalpha()
            if 0 < len(naming.words) <= LONGEST and not numeral:
                yield from self._named(naming)
        if part.category in (Category.NOUN, Category.NAME):
            yield from self._classes_under(at)
            yield from self._whole_names(at)
            yield from self._relatives(at)

    def _named(self, naming: Naming) -> Iterator[TermCandidate]:
        wordings, fits = worded(self._form, naming.run, naming.at, self._vocabulary), naming.fits()
        classes = {term: fit for term, fit in fits.items() if isinstance(term, Class)}
        for term in dict.fromkeys([*wordings, *fits]):
            fit = fits.get(term) or naming.fit(term)
            if isinstance(term, Class):
                if not self._is_a_measure(naming):
                    yield self._class(term, naming, fits[term])
            elif self._may_be(term, naming, fit, own := wordings.get(term, ()), classes):
                yield from uses_of(term, naming, fit, own, self._ranker)

    def _is_a_measure(self, naming: Naming) -> bool:
        """Whether a run is an adjective that can only be for an attribute: *oldest*, *how old*."""
        head = naming.head
        graded = (
            head.extreme or head.asked or (head.role != MODIFIER and self._form.compares(naming.at))
        )
        return len(naming.run) == 1 and head.category is Category.ADJECTIVE and bool(graded)

    def _may_be(
        self,
        term: Property,
        naming: Naming,
        fit: NameFit | None,
        wordings: Wordings,
        classes: Mapping[Class, NameFit],
    ) -> bool:
        """Whether a property is worth trying for a run, which also fits some classes."""
        head = naming.head
        if self._is_a_measure(naming):
            if term.format is None:
                return bool(wordings and head.asked and not head.extreme)  # how big: its size
            unspelt = not wordings and fit and fit.way not in SPELT
            # Nothing would say which way a merely similar adjective runs.
            vague = unspelt and fit and (head.is_in("Degrees") or fit.strength < _GRADES)
            if vague or term.format.scale is Scale.TRUTH:
                return False
        if (
            term.iri in LABELS and head.lemma == "label" and head.operand < 0
        ):  # which label sells it
            return not any(each.predicate for each in self._form.dependents(naming.at))
        if fit is None:
            return True
        guessed = fit.way not in SPELT and (fit.head_left or head.function == "average")
        if head.function and not naming.run[1:] and guessed:
            return False  # a count is not the total minutes, nor an average the salary
        if term.format:  # an order is not its order date
            named = union(kind.kinds for kind, own in classes.items() if naming.is_exact(own, kind))
            repeats = term.naming and not fit.left and head.quantifier != "each"
            if repeats and self._are_labelled(named & term.subjects):
                return False  # a vehicle is shown by its label, which its "vehicle" only repeats
            taught = any(basis <= Basis.LEARNED for _, basis in wordings)
            owners = named if term.is_amount else named & term.subjects
            return taught or not (owners and (fit.head_left or (term.truths and fit.left)))
        if head.function and not (wordings or naming.is_exact(fit, term)):
            return False
        ends = term.values | term.subjects
        rivals = (own.strength for kind, own in classes.items() if kind.kinds & ends)
        routed = term.neutral and any(each > fit.strength - _AS_STRONG for each in rivals)
        return head.category is Category.VERB or not routed

    def _are_labelled(self, kinds: Kinds) -> bool:
        attributes = self._schema.attributes.values() if kinds else ()
        return any(each.iri in LABELS and each.subjects & kinds for each in attributes)

    def _class(self, term: Class, naming: Naming, fit: NameFit) -> TermCandidate:
        features = naming.features(term, fit)
        if not self._schema.size_of(term.kinds):
            features.append("class: empty")
        elif term.kinds & self._schema.junctions:
            verb = naming.head.category is Category.VERB
            features.append(f"class: a junction, for {'a verb' if verb else 'another word'}")
        basis, way = basis_of(fit)
        return TermCandidate(
            Sort.CLASS,
            naming.run,
            self._ranker.rate(*features),
            term.kinds,
            basis=basis,
            way=way,
            classes=(term,),
            exact=naming.is_exact(fit, term),
        )

    def _classes_under(self, at: int) -> Iterator[TermCandidate]:
        """Yield the classes that WordNet puts under a noun: cows and goats, for *animals*."""
        noun = stem(self._form.parts[at].text.lower())
        for sense in shipped.senses(noun, NOUN)[:2]:
            kinds = union(each.kinds for each in self._vocabulary.under_sense.get(sense, ()))
            classes = self._schema.classes_of(kinds)
            if classes and (classes[1:] or all(noun not in name for name in classes[0].names)):
                evidence = self._ranker.rate(
                    f"classes under the noun: {'several' if classes[1:] else 'one'}"
                )
                yield TermCandidate(
                    Sort.CLASS, (at,), evidence, kinds, basis="by WordNet", classes=classes
                )

    def _whole_names(self, at: int) -> Iterator[TermCandidate]:
        """Yield a first and a last name together, for *name* or *full name*."""
        parts = self._form.parts
        if parts[at].lemma != "name":
            return
        full = [each for each in self._form.children(at) if parts[each].is_in("WholeNames")]
        evidence = self._ranker.rate(
            f"first and last name: {'called full' if full else 'for a name'}"
        )
        named = [each for each in self._vocabulary.terms_like("name") if isinstance(each, Property)]
        firsts, lasts = (
            [each for each in named if each.format and any(word in name for name in each.names)]
            for word in ("first", "last")
        )
        for first, last in product(firsts, lasts):
            if owners := first.subjects & last.subjects:
                yield TermCandidate(
                    Sort.ATTRIBUTE,
                    (*full, at),
                    evidence,
                    first.values,
                    first.forward,
                    owners,
                    "by its name",
                    way="spelt",
                    also=((last.forward, ()),),
                )

    def _relatives(self, at: int) -> Iterator[TermCandidate]:
        """Yield a link for a noun and the participle before it: *the adjoining rooms*."""
        noun = stem(self._form.parts[at].text.lower())
        for other in self._form.children(at):
            part = self._form.parts[other]
            verbal = part.category in (Category.VERB, Category.ADJECTIVE)
            if part.role != MODIFIER or not verbal or part.extreme or part.negated:
                continue
            for term, wordings in worded(self._form, (other,), other, self._vocabulary).items():
                phrasing, basis = wordings[0]
                step = term.backward if phrasing.x == SUBJ else term.forward
                kinds = step.reversed.starts
                graded = phrasing.y in (MORE, LESS)
                if not (term.format or graded) and noun in self._vocabulary.class_words(kinds):
                    evidence = self._ranker.rate("link for a modifier and its noun")
                    said = f'by "{phrasing}" ({basis})'
                    yield TermCandidate(
                        Sort.LINK, (other, at), evidence, kinds, step, step.starts, said, exact=True
                    )
