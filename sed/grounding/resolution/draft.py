"""A grounded form in the making, which each stage of resolution adds to."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from sed.grounding.candidates import Sort
from sed.grounding.choices import Chooser
from sed.grounding.grounded_form import Condition, Measure, is_summary, variables_in
from sed.grounding.placements import Grounding, Variable
from sed.grounding.resolution.operator_phrases import OperatorPhrase, phrases_in
from sed.grounding.resolution.variables import Variables
from sed.logic.form import Category, LogicalForm, Part
from sed.schema.schema import Schema

GIVEN = (Sort.VALUE, Sort.BOUND, Sort.THING)  # what says which thing or value a variable is


class ShownMeasure(NamedTuple):
    """A measure that is shown, and the phrase that asks for it."""

    measure: Measure
    phrase: OperatorPhrase


class Conjunct(NamedTuple):
    """A conjunct that holds by itself, with the conditions of the one before it, and its own."""

    phrase: OperatorPhrase
    twins: list[Condition]
    own: list[Condition]


class Draft:
    """A grounding's phrases, and what has been settled about them.

    Attributes:
        phrase_of: For each part, the phrase that it belongs to.
        placed: The phrases that have a variable.
        tests: The comparisons that a phrase's count or summary must pass, until they are used.
        counts: What each *how many* has been taken for.
        amounts: The number, or the person, that each of some things stands for.
        verdicts: Whether each conjunct holds by itself.
        apart: Those that do.
    """

    def __init__(
        self, form: LogicalForm, grounding: Grounding, schema: Schema, chooser: Chooser
    ) -> None:
        self.form, self.grounding, self.schema, self.chooser = form, grounding, schema, chooser
        self.variables = Variables(grounding.variables, schema)
        self.phrase_of = phrases_in(form, grounding)
        self.phrases = [*dict.fromkeys(self.phrase_of)]
        self.placed = [each for each in self.phrases if each.placement]
        self.columns: list[ShownMeasure] = []
        self.groups: list[int] = []
        self.order: list[tuple[Measure, bool]] = []
        self.tests: dict[OperatorPhrase, list[tuple[str, Decimal]]] = {}
        self.counts: dict[OperatorPhrase, Measure] = {}
        self.amounts: dict[OperatorPhrase, int] = {}
        self.verdicts: dict[int, bool] = {}
        self.apart: list[Conjunct] = []
        self._spent: set[int] = set()
        for phrase in self.placed:
            if phrase.placement and (unit := phrase.placement.candidate.period):
                root = self.variables[phrase.variable].root
                period = self.variables.add(Variable(0, root, phrase.variable, None, unit))
                phrase.placement = phrase.placement._replace(own=period, other=-1)

    def spend(self, operators: Iterable[Part]) -> None:
        """Record that some operators have found their use."""
        self._spent.update(each.word for each in operators)

    def is_spent(self, operator: Part) -> bool:
        """Whether an operator has found its use."""
        return operator.word in self._spent

    def agrees(self, *features: str) -> bool:
        """Choose whether to do something, for which some features speak."""
        return self.chooser.choose({False: [], True: features})

    @property
    def shown(self) -> list[Measure]:
        """The measures of the columns."""
        return [each.measure for each in self.columns]

    @property
    def is_summed(self) -> bool:
        """Whether any column is a summary."""
        return any(map(is_summary, self.shown))

    def used(self) -> set[int]:
        """Return the variables that are shown or sorted by."""
        measures = (*self.shown, *(key for key, _ in self.order))
        return {variable for each in measures for variable in variables_in(each)}

    def value(self, phrase: OperatorPhrase) -> int:
        """Return a phrase's variable, or the value that it stands for or has at its other end."""
        if phrase in self.amounts:
            return self.amounts[phrase]
        other = phrase.placement.other if phrase.placement else -1
        valued = self.variables.attribute(other) and phrase.sort is not Sort.KIND
        return other if valued else phrase.variable

    def twin(self, phrase: OperatorPhrase) -> OperatorPhrase | None:
        """Return the conjunct before a phrase."""
        return self.phrase_of[phrase.head.follows] if phrase.head.follows >= 0 else None

    def subject(self, phrase: OperatorPhrase, measured: int) -> OperatorPhrase | None:
        """Return the nearest phrase above one that stands for something else than is measured."""
        for each in phrase.ancestors():
            nominal = each.head.category not in (Category.VERB, Category.ADJECTIVE)
            if each.placement and each.variable != measured and (nominal or each.above is None):
                return each
        return None

    def is_within(self, phrase: OperatorPhrase, at: int) -> bool:
        """Whether a phrase starts at a part, or under it."""
        return phrase.top == at or at in self.form.ancestors(phrase.top)

    def is_dangling(self, phrase: OperatorPhrase) -> bool:
        """Whether nothing is said of what a phrase stands for, beyond how it is joined."""
        alike = (each for each in self.placed if each.variable == phrase.variable)
        given = any(each is not phrase and each.sort in GIVEN for each in alike)
        joined = len([*self.variables.neighbours(phrase.variable)]) > 1
        return not (given or joined or phrase.counts or phrase.extremes or phrase in self.tests)

    def is_greatest(self, superlative: Part, phrase: OperatorPhrase) -> bool:
        """Whether a superlative wants the greatest value. The oldest has the earliest date."""
        return superlative.extreme * self.turn(superlative, phrase) > 0

    def turn(self, adjective: Part, phrase: OperatorPhrase) -> int:
        """Return -1 if an adjective runs against its usual way on a phrase's values, or else 1."""
        usual = -1 if adjective.is_in("Lesser", "Minima") or adjective.lemma == "first" else 1
        if self.variables.is_dated(self.value(phrase)) and adjective.is_in("Earlier", "Later"):
            return -usual if adjective.is_in("Earlier") else usual
        own = phrase.placement.candidate.sign if phrase.placement else 0
        return usual * own if own and adjective is phrase.head else 1
