"""How well a participant suits the subject or the value of a property, as features."""

from __future__ import annotations

from collections.abc import Iterator

from sed.extraction.participants import Participant
from sed.extraction.properties import Profile
from sed.extraction.sorts import PERSON, SemanticType, sort_by_name, sort_by_nouns
from sed.extraction.statement import Statement
from sed.grounding.literals import literal_for
from sed.logic.form import Category
from sed.memos import memoised
from sed.rdf.datatypes import Scale
from sed.rdf.labels import names_of_property, normalised
from sed.rdf.shipped import word_list
from sed.rdf.terms import Term, literal
from sed.schema.identifiers import stem
from sed.schema.signatures import Fit
from sed.text.quantities import Quantity
from sed.text.units import unit_of, unit_of_property

Features = tuple[str, ...]

UNSUITED = "another broad sort"
ANYTHING = "for anything"  # ends the features of a property that wants no sort of thing


class Fits:
    """Compares the participants of one statement with the ends of properties."""

    def __init__(self, statement: Statement) -> None:
        self._statement, self._world = statement, statement.world
        self._sorts: dict[tuple[int, Term], SemanticType] = {}

    def term(self, y: Participant, profile: Profile) -> Term | None:
        """Return a participant as the value of a property, if that can hold it."""
        world = self._world
        if y.quantity:
            return literal_for(world, profile.iri, y.quantity)
        if profile.scale is not Scale.TEXT:
            return y.term
        text = y.text or self._statement.reading.derivation.tree.text(y.words[0], y.words[-1])
        spelt = world.names.values(normalised(text))
        return next((each for each in spelt if self._is_used(profile, each)), literal(text))

    def _is_used(self, profile: Profile, value: Term | None) -> bool:
        return bool(value and self._world.facts.subjects(profile.iri, value))

    def as_subject(self, x: Participant, profile: Profile) -> Features | None:
        """Return the features of a property's subject, or None if the graph is against it."""
        return self._of_thing(x, profile, "subject")

    def as_value(self, y: Participant, profile: Profile) -> Features | None:
        """Return those of its value."""
        if y.quantity:
            return tuple(self._of_quantity(y.quantity, profile))
        if profile.scale is Scale.TEXT:
            used = self._is_used(profile, self.term(y, profile))
            return (f"value: text, {'in use' if used else 'new'}",)
        return self._of_thing(y, profile, "value")

    def _of_thing(self, one: Participant, profile: Profile, end: str) -> Features | None:
        is_value = end == "value"
        wanted = profile.values if is_value else profile.subjects
        if self._world.taxonomy.own_types(one.term):
            path = profile.path.reversed if is_value else profile.path
            fit = self._world.signatures.fit(one.description, path)
            if not fit:
                return None
            if fit is Fit.USUAL or wanted.nouns:
                return (f"{end}: {'usual in the graph' if fit is Fit.USUAL else 'of its class'}",)
        return _by_sorts(self.sort(one), wanted, profile.head * is_value, end)

    def _of_quantity(self, quantity: Quantity, profile: Profile) -> Iterator[str]:
        what = "an amount" if quantity.unit else "a number"
        if quantity.may_be_year:
            what = "a date" if isinstance(quantity.value, str) else "a year"
        wanted = "numbers" if profile.scale.numeric else "any literal"
        yield f"value: {what}, for {'dates' if profile.scale is Scale.TIME else wanted}"
        unit = unit_of(quantity.unit)
        if unit and (own := unit_of_property(self._world.facts, profile.iri)):
            yield f"value: in {'its' if own == unit else 'another'} unit"

    def sort(self, one: Participant) -> SemanticType:
        """Return what a thing is, by its classes, by what it is called, and by its name."""
        if (key := (one.word, one.term)) not in self._sorts:
            self._sorts[key] = self._sort(one)
        return self._sorts[key]

    def _sort(self, one: Participant) -> SemanticType:
        world, statement = self._world, self._statement
        classes = world.taxonomy.own_types(one.term)
        names = (name for each in classes for name in names_of_property(world.facts, each)[:1])
        nouns = [stem(name.split()[-1]) for name in names if name]
        if not one.concept and (at := statement.place(one)) >= 0:
            parts = statement.form.parts
            same = statement.relations.same_as(at)
            nouns += [
                statement.noun(each) for each in same if parts[each].category is Category.NOUN
            ]
        called = sort_by_nouns([*nouns, *one.nouns])
        named = sort_by_name(one.label or next(iter(world.names.written(one.term)), ""))
        return SemanticType(
            called.nouns | named.nouns, called.above | named.above, called.broad or named.broad
        )


@memoised(50_000)
def _by_sorts(own: SemanticType, wanted: SemanticType, head: str, end: str) -> Features:
    """Return how a thing's sort suits one end of a property, whose name may have a head."""
    nouns = (wanted.nouns | {head}) - word_list("VagueNouns") - {""}
    if nouns & (own.nouns | own.above):
        return (f"{end}: {'called' if nouns & own.nouns else 'under'} what it wants",)
    broad = own.broad or "unknown"
    if not wanted.broad:
        return f"{end}: {ANYTHING}", f"{end}: {broad}, {ANYTHING}"
    other = bool(nouns and own.nouns) and wanted.broad != PERSON
    return (
        f"{end}: {broad}, for {wanted.broad}",
        f"{end}: {'the same broad sort' if broad.startswith(wanted.broad) else UNSUITED}",
        *[f"{end}: not called what it wants"] * other,
    )
