"""What the rest of a question is about, as evidence for the candidates of one part."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from sed.grounding.candidates import Sort, TermCandidate
from sed.grounding.ranker import Ranker
from sed.logic.form import Category, LogicalForm
from sed.rdf.terms import Term
from sed.schema.schema import Schema, union
from sed.schema.terms import Kinds, Property

# All are set by hand.
_LIKELY = 1.6  # below the best, in log odds, within which a candidate says what a part is about
_AS_GOOD = 0.7  # and within which it fits its words as well as another
_NAMED = 10  # attributes that a neighbour could name
_NEARBY = 60  # attributes that are tried for a quantity or a superlative


class QuestionTopic:
    """The kinds that each part most likely names, and those that it likely says something of."""

    def __init__(
        self,
        form: LogicalForm,
        found: Sequence[Sequence[TermCandidate]],
        schema: Schema,
        ranker: Ranker,
    ) -> None:
        self._form, self._found, self._schema, self._ranker = form, found, schema, ranker
        self._named: list[Kinds] = []
        self._described: list[Kinds] = []
        names = (each for own in found for each in own if each.exact and each.way != "unspelt")
        self._compounds = {frozenset(each.parts) for each in names if each.parts[1:]}
        for own in found:
            best = max((each.worth for each in own), default=0.0)
            likely = [each for each in own if each.worth > best - _LIKELY and not each.match]
            things = (each.kinds for each in likely if each.sort is not Sort.ATTRIBUTE)
            self._named.append(union(things) & schema.things)
            self._described.append(union(each.origins for each in likely) & schema.things)

    def attributes(self, at: int, hidden: Collection[Term]) -> list[Property]:
        """Return the dates and numbers that the parts near one name, or that their things have."""
        schema, relatives = self._schema, [*self._form.ancestors(at), *range(len(self._found))]
        steps = [
            each.step
            for other in relatives[:2]
            for each in sorted(self._found[other], key=lambda each: each.worth)[-_NAMED:]
            if each.step
        ]
        sets = [kinds[other] for other in relatives for kinds in (self._named, self._described)]
        near = union(sets)
        sets.append(union(step.image(near) for step in schema.steps_from(near)) & schema.things)
        steps += [
            step
            for kinds in (sets if near else [schema.things])
            for step in schema.steps_from(kinds)
        ]
        ordered = dict.fromkeys(step.along for step in steps if step.along.is_ordered)
        return [each for each in [*ordered][:_NEARBY] if each.iri not in hidden]

    def rated(self, candidate: TermCandidate, at: int) -> TermCandidate:
        """Return a candidate with features for whether the other parts speak of the same things."""
        if candidate.sort is Sort.ANY:
            return candidate
        features = (f"context: {each}" for each in self._features(candidate, at))
        return replace(
            candidate, evidence=self._ranker.rate(*candidate.evidence.features, *features)
        )

    def _features(self, candidate: TermCandidate, at: int) -> Iterator[str]:
        sort, near = candidate.sort, self._neighbours(candidate.parts, at)
        kinds = candidate.origins if candidate.step and sort is not Sort.KIND else candidate.kinds
        kinds |= candidate.kinds if candidate.oriented else 0  # a verb may have words at either end
        others = [each for each in range(len(self._found)) if each not in candidate.parts]
        named = union(self._named[each] for each in near)
        speakers = {
            "a neighbour names": named,
            "another part names": union(self._named[each] for each in others),
            "another part describes": union(self._described[each] for each in others),
        }
        who = next((each for each in speakers if speakers[each] & kinds), "nothing else speaks of")
        yield f"{who} its things, {candidate.rated_as}"
        if sort in (Sort.VALUE, Sort.BOUND):
            said = (each for other in near for each in self._found[other] if not each.is_vague)
            if any(each.sort is Sort.ATTRIBUTE and each.step is candidate.step for each in said):
                yield "a neighbour names its attribute"
        elif sort in (Sort.CLASS, Sort.LINK, Sort.ATTRIBUTE):
            yield from self._rivalry(candidate, at, named)

    def _rivalry(self, candidate: TermCandidate, at: int, named: Kinds) -> Iterator[str]:
        """Yield how other terms suit the same words better, if the neighbours name some kinds."""
        rivals = [
            each
            for each in self._found[at]
            if each.parts == candidate.parts and (each.sort is Sort.KIND or not each.terms)
        ]
        whole = {
            each.rated_as
            for each in rivals
            if each.exact and (each.rated_as is Sort.CLASS or each.origins & named or not named)
        }
        if not candidate.exact and any({*candidate.parts} < each for each in self._compounds):
            yield "within a longer whole name"
        if whole and not candidate.exact:
            yield from (
                f"{candidate.way}, but the whole name of a {each}" for each in sorted(whole)
            )
            yield from ["several words, but the whole name of another"] * (len(candidate.parts) > 1)
        elif candidate.way == "unspelt" and any(each.exact for each in rivals):
            yield "unspelt, but the whole name of a term further off"
        if candidate.sort is not Sort.ATTRIBUTE:
            return
        attributes = [each for each in rivals if each.sort is Sort.ATTRIBUTE]
        part = self._form.parts[at]
        heads = union(self._named[each] for each in part.rivals if part.role == "with")
        if not (candidate.origins & (named | heads) or (candidate.exact and candidate.parts[1:])):
            least = candidate.evidence.score - _AS_GOOD
            near = (each for each in attributes if each.way != "unspelt" or not candidate.exact)
            if any(each.origins & named and each.evidence.score > least for each in near):
                yield "a rival is of what a neighbour names"
        if candidate.exact and not named:
            renown = self._schema.renown
            if any(
                each.exact and renown(each.origins) > renown(candidate.origins)
                for each in attributes
            ):
                yield "a rival is of better known things"

    def _neighbours(self, own: Collection[int], at: int) -> list[int]:
        """Return the parts next to some: above, below, past a verb, or shared with a conjunct."""
        form, parts = self._form, self._form.parts
        found = [
            other
            for other, each in enumerate(parts)
            if each.parent in own or other == parts[at].parent
        ]
        for verb in [each for each in found if parts[each].category is Category.VERB]:
            found += [*form.children(verb), parts[verb].parent]
        twins = [at]
        for other in range(at + 1, len(parts)):
            complete = any(parts[each].role == "of" for each in found if each > at)
            if parts[other].follows in twins and not complete:
                twins.append(other)
                found += [each for each in form.children(other) if parts[each].role == "of"]
        return [each for each in found if each >= 0 and each not in own]
