"""From a grounding to a grounded form: what is shown, what is summed up, and what has scope.

Where English leaves these open, a ``Chooser`` picks, and the ranker learns which way people mean.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import combinations, pairwise
from typing import NamedTuple

from sed import limits
from sed.grounding.candidates import Sort
from sed.grounding.choices import Chooser
from sed.grounding.forms import (
    Among,
    AnyOf,
    Arithmetic,
    Best,
    Bounded,
    Compared,
    Condition,
    GroundedForm,
    Having,
    IsA,
    Measure,
    Not,
    Present,
    Share,
    Spelt,
    Summary,
    is_summary,
    mentioned,
    path_between,
    renamed,
    variables_in,
)
from sed.grounding.phrases import Phrase, phrases_in
from sed.grounding.search import Grounding, Placement, Variable
from sed.knowledge.shipped import word_list
from sed.knowledge.values import Scale
from sed.logic.form import AGAIN, MODIFIER, OBJ, ROOT, THAN, Category, LogicalForm, Part
from sed.schema.formats import Format
from sed.schema.schema import Schema
from sed.schema.terms import Property, Step

_TURNED = {">": "<", "<": ">", ">=": "<=", "<=": ">=", "=": "="}
_ARITHMETIC = ("+", "-", "*", "/")


class UnusableError(Exception):
    """A word that would change the answer has no use in a grounding."""

    def __init__(self, part: Part, why: str) -> None:
        super().__init__(why)
        self.part, self.why = part, why


class _Shown(NamedTuple):
    measure: Measure
    phrase: Phrase


def resolved(form: LogicalForm, grounding: Grounding, schema: Schema, chooser: Chooser) -> GroundedForm:
    """Return what a grounding asks.

    Raises:
        UnusableError: If a number, a negation, a comparison or a grouping can't be used.
    """
    return _Resolver(form, grounding, schema, chooser).resolved()


class _Resolver:
    def __init__(self, form: LogicalForm, grounding: Grounding, schema: Schema, chooser: Chooser) -> None:
        self._form, self._grounding, self._schema, self._chooser = form, grounding, schema, chooser
        self._variables = list(grounding.variables)
        self._phrase_of = phrases_in(form, grounding)
        self._phrases = [*dict.fromkeys(self._phrase_of)]
        self._placed = [each for each in self._phrases if each.placement]
        for phrase in self._placed:
            if phrase.placement and (unit := phrase.placement.candidate.period):
                self._variables.append(Variable(0, self._variables[phrase.variable].root, phrase.variable, None, unit))
                phrase.placement = phrase.placement._replace(own=len(self._variables) - 1, other=-1)
        self._groups: list[int] = []
        self._shown: list[_Shown] = []
        self._order: list[tuple[Measure, bool]] = []
        self._spent: set[int] = set()  # the words of the operators that have found their use
        self._tests: dict[Phrase, list[tuple[str, Decimal]]] = {}
        self._counted: dict[Phrase, Measure] = {}
        self._choices: dict[int, bool] = {}  # whether each conjunct holds by itself
        self._amounts: dict[Phrase, int] = {}  # for a thing that stands for its number
        self._apart: list[tuple[Phrase, list[Condition], list[Condition]]] = []

    def resolved(self) -> GroundedForm:
        form = self._form
        if not self._placed:
            raise UnusableError(form.parts[0], "")
        self._find_amounts()
        self._find_tests()
        if not form.polar:
            self._find_columns()
            self._find_groups()
            self._find_order()
        conditions = self._selected(self._rescoped(self._below(-1)), -1)
        if form.polar:
            conditions = self._quantified(conditions)
        self._check_operators()
        columns = [self._shared(each.measure, conditions) for each in self._shown]
        conditions = self._without_optional(conditions, columns)
        self._note_loose_ends()
        return GroundedForm(
            tuple(self._variables),
            self._names(),
            tuple(dict.fromkeys(conditions)),
            tuple(dict.fromkeys(columns)),
            tuple(self._groups),
            tuple(self._order),
        )

    # Variables

    def _attribute(self, variable: int) -> Property | None:
        return self._schema.attribute_at(self._variables[variable].kinds) if variable >= 0 else None

    def _format(self, variable: int) -> Format | None:
        attribute = self._attribute(variable)
        return attribute.format if attribute else None

    def _is_ordered(self, variable: int) -> bool:
        found = self._attribute(variable)
        return found is not None and found.is_ordered

    def _is_numeric(self, variable: int) -> bool:
        found = self._format(variable)
        return found is not None and found.scale is Scale.NUMBER and self._is_ordered(variable)

    def _neighbours(self, variable: int) -> Iterator[tuple[int, Step]]:
        """Yield each variable that is one step from one, with that step."""
        own = self._variables[variable]
        if own.step is not None:
            yield own.parent, own.step.reversed
        for at, each in enumerate(self._variables):
            if each.parent == variable and each.step is not None:
                yield at, each.step

    def _thing(self, variable: int) -> int:
        """Return a thing itself, or the thing that has a value."""
        if self._variables[variable].kinds & self._schema.things:
            return variable
        return next(self._neighbours(variable), (variable,))[0]

    def _value(self, phrase: Phrase) -> int:
        """Return a phrase's variable, or for a verb the value at either of its ends."""
        placement = phrase.placement
        if phrase in self._amounts:
            return self._amounts[phrase]
        if placement and placement.other >= 0 and self._attribute(placement.other) and phrase.sort is not Sort.KIND:
            return placement.other
        return phrase.variable

    def _beyond(self, start: int, step: Step, *, fresh: bool = False) -> int:
        """Return the variable that is a step from one, which is made if there is none."""
        for other, taken in () if fresh else self._neighbours(start):
            if taken is step:
                return other
        own = self._variables[start]
        self._variables.append(Variable(step.image(own.kinds) or step.reversed.starts, own.root, start, step))
        return len(self._variables) - 1

    def _name_of(self, variable: int) -> int:
        """Return the variable for a thing's name, if its kind has one, or else itself."""
        kinds = self._variables[variable].kinds
        steps = (each for each in self._schema.steps_from(kinds) if each.forwards and each.along.naming)
        step = next((each for each in steps if each.starts & kinds), None)
        return variable if step is None else self._beyond(variable, step)

    def _under(self, variable: int) -> set[int]:
        """Return a variable and all that were reached from it."""
        found = {variable}
        for at, each in enumerate(self._variables):
            if each.parent in found:
                found.add(at)
        return found

    def _side(self, key: int, variable: int) -> set[int]:
        """Return the variables that are on the same side of a key as one is."""
        found = [path_between(self._variables, key, variable)[1]]
        for each in found:
            found += [other for other, _ in self._neighbours(each) if other != key and other not in found]
        return set(found)

    def _names(self) -> tuple[str, ...]:
        names = []
        for at, each in enumerate(self._variables):
            attribute, classes = self._attribute(at), self._schema.classes_of(each.kinds)
            own = [phrase for phrase in self._placed if phrase.variable == at and phrase.sort in (Sort.CLASS, Sort.LINK)]
            worded = next((phrase.placement.candidate for phrase in own if phrase.placement and phrase.head.category is not Category.VERB), None)
            if each.period:
                names.append(each.period)
            elif worded and worded.step and worded.step.forwards:
                names.append(worded.step.along.label.removeprefix("has "))
            elif worded and len(worded.classes) == 1:
                names.append(worded.classes[0].label)
            else:
                names.append(attribute.label.removeprefix("has ") if attribute else classes[0].label if len(classes) == 1 else "thing")
        return tuple(names)

    def _copies(self, key: int, side: Collection[int]) -> dict[int, int]:
        """Return a new variable for each on one side of a key, joined to it in the same way."""
        copies, reached = {key: key}, [key]
        for one in reached:
            for other, step in [*self._neighbours(one)]:
                if other in side and other not in copies:
                    copies[other] = self._beyond(copies[one], step, fresh=True)
                    self._variables[-1] = self._variables[-1]._replace(kinds=self._variables[other].kinds)
                    reached.append(other)
        return copies

    # Measures

    def _find_amounts(self) -> None:
        """Take a thing for its number where one is wanted: *the payments*, *the average rating*."""
        for phrase in self._placed:
            assert phrase.placement is not None
            thing = phrase.variable
            kinds = self._variables[thing].kinds
            if not kinds & self._schema.things or phrase.sort not in (Sort.CLASS, Sort.LINK):
                continue
            amounts = self._schema.amounts_of(kinds)
            if (part := phrase.named_extreme) and phrase.head.role != "POSSESSOR^" and not any(each.each for each in self._phrases):
                worded = [each for each in amounts if any(phrasing.word == part.lemma for phrasing, _ in each.along.wordings)]
                if len(worded) == 1 and not any(each.extremes for each in self._phrases if phrase in (each, each.above)):
                    placement = phrase.placement._replace(own=self._beyond(thing, worded[0]), other=thing)
                    candidate = replace(placement.candidate, sign=0)
                    self._phrases.insert(self._phrases.index(phrase) + 1, Phrase(phrase.top, [replace(part, asked=False)], placement._replace(candidate=candidate), phrase, extremes=[part]))
                continue
            counted = phrase.counts or any(each.lemma in word_list("Counts") | word_list("Amounts") for each in phrase.functions)
            graded = any(each.lemma in word_list("Degrees") - word_list("Amounts") - {"most", "least", "few", "fewest", "top", "first", "last"} for each in phrase.extremes)
            step = None if counted else self._schema.value_of(kinds)
            if step is None and not counted and len(amounts) == 1 and (phrase.has("average") or (graded and not phrase.head.asked and not phrase.head.plural)):
                self._chooser.note("a thing for its only amount")
                step = amounts[0]
            if step is not None and (phrase.head.asked or phrase.functions or phrase.extremes or phrase.head.follows >= 0):
                self._amounts[phrase] = self._beyond(thing, step)

    def _subject(self, phrase: Phrase, measured: int) -> Phrase | None:
        """Return the nearest phrase above one that stands for something else than is measured."""
        above = (each for each in phrase.ancestors() if each.placement and each.variable != measured)
        return next((each for each in above if each.head.category not in (Category.VERB, Category.ADJECTIVE) or each.above is None), None)

    def _count(self, phrase: Phrase, use: str) -> Measure:
        """Return what *how many* comes to: a count of things, rows or values, or a stored number."""
        if phrase in self._counted:
            return self._counted[phrase]
        variable = self._value(phrase)
        attribute, options = self._attribute(variable), dict[Measure, list[str]]()
        if variable < 0:
            raise UnusableError(phrase.head, "")
        if attribute is None:
            return Summary("count", variable)
        keyed = any(name[-1] in word_list("Numberings") for name in attribute.names)
        numeric = self._is_numeric(variable)
        what = "a key" if keyed else "a year" if attribute.format and attribute.format.dated else "a number" if numeric else "a name" if attribute.naming else "text"
        ways: dict[str, Measure] = {"values": Summary("count", variable), "things": Summary("count", self._thing(variable))}
        if numeric:
            ways |= {"as stored": variable, "added up": Summary("sum", variable)}
        if numeric and phrase.placement and phrase.placement.candidate.counts:
            del ways["values"], ways["things"]
        several = "of one thing" if any(each.sort is Sort.THING or (each.sort is Sort.VALUE and each.placement and each.placement.candidate.step and not each.placement.candidate.step.along.shared) for each in self._placed) else "of several"
        for way, measure in ways.items():
            options[measure] = [f"count {what}: {way}", f"count {what}: {way}, {use}", *[f"count: {way}, different"] * phrase.distinct, *[f"count: {way}, in total"] * phrase.has("sum")]
            options[measure] += [f"count: {way}, {several}"] * (numeric and use == "shown")
        self._counted[phrase] = self._chooser.choose(options)
        return self._counted[phrase]

    def _measures(self, phrase: Phrase, use: str) -> list[Measure]:
        """Return a phrase with each of its functions applied. *The least and mean age* has two."""
        variable = self._value(phrase)
        self._spent.update(each.word for each in phrase.functions)
        base: Measure = variable
        operator = next((each for each in phrase.functions if each.function in (*_ARITHMETIC, "sum")), None)
        operands = self._operands(phrase) if operator else []
        if operator and (operator.function != "sum" or len(operands) > 1):
            if len(operands) < 2:
                raise UnusableError(operator, "it needs two measures")
            sign = "+" if operator.function == "sum" else operator.function
            base = Arithmetic(sign, tuple(operands))
        elif phrase.has("percentage") or phrase.has("share"):
            if self._is_numeric(variable):
                self._chooser.note("a share: as stored")
            else:
                base = Share(variable, (), 100 if phrase.has("percentage") else 1)
                self._chooser.note("a share: counted")
        elif phrase.has("count") or (phrase.has("sum") and not self._is_numeric(variable)):
            stored = self._is_numeric(variable) and (phrase.has("average") or any(each.extreme for each in phrase.extremes) and use == "shown")
            base = variable if stored else self._count(phrase, use)
            if not phrase.has("count"):
                self._chooser.note("total: of things")
        found: list[Measure] = []
        for part in phrase.functions:
            if part.function == "sum" and isinstance(base, Arithmetic) and part is not operator or part.function == "sum" and base == variable:
                found.append(Summary("sum", base))
            elif part.function == "average":
                if isinstance(base, int) and not self._is_numeric(base):
                    raise UnusableError(part, "it is said of something that is no number")
                if is_summary(base) and not isinstance(base, Summary):
                    raise UnusableError(part, "it is said of a summary")
                found.append(Summary("average", base))
            elif part.function == "sum" and len(phrase.functions) > 1 and phrase.has("average") and isinstance(base, int):
                found.append(Summary("sum", base))
        return found or [base]

    def _operands(self, phrase: Phrase) -> list[Measure]:
        """Return the measures that an arithmetic phrase lists: *the sum of price and tax*."""
        listed = [phrase] if phrase.variable >= 0 and len(phrase.parts) > 1 else []
        for other in self._phrases:
            twin = self._phrase_of[other.head.follows] if other.head.follows >= 0 else None
            if other.above is phrase and (twin in listed or (other.head.role in ("to", "by") and listed and not phrase.has("sum"))):
                listed.append(other)
        if len(listed) < 2 or not all(self._is_numeric(each.variable) or each.has("count") or each is phrase and phrase.has("/") for each in listed):
            return []
        found = []
        for each in listed:
            self._spent.add(each.head.word)
            own = replace(each, functions=[part for part in each.functions if part is not phrase.head and (each is not phrase or self._form.parts[part.parent] is not phrase.head)], extremes=[])
            (measure, *_) = self._measures(own, "an operand")
            for part in each.extremes:
                self._spent.add(part.word)
                measure = Summary("max" if self._is_greatest(part, each) else "min", measure)
            found.append(measure if is_summary(measure) or self._is_numeric(each.variable) else Summary("count", each.variable))
        return found

    def _is_greatest(self, part: Part, phrase: Phrase) -> bool:
        """Whether a superlative wants the greatest value. The oldest has the earliest date."""
        return part.extreme * self._turn(part, phrase) > 0

    def _turn(self, part: Part, phrase: Phrase) -> int:
        """Return -1 if an adjective runs against its usual way on a phrase's values, or else 1."""
        found, usual = self._format(self._value(phrase)), -1 if part.lemma in word_list("Lesser") | word_list("Minima") or part.lemma == "first" else 1
        if found and found.dated and part.lemma in word_list("Earlier") | word_list("Later"):
            return usual * (-1 if part.lemma in word_list("Earlier") else 1)
        own = phrase.placement.candidate.sign if phrase.placement and part is phrase.head else 0
        return usual * own if own else 1

    # Columns, groups and order

    def _is_free(self, phrase: Phrase) -> bool:
        """Whether a phrase is outside every negation, alternative, standard and sort key."""
        heads = (part for each in (phrase, *phrase.ancestors()) for part in each.parts)
        return not any(each.negated or each.comparison or (each.either and not each.asked) or each.order and not each.asked for each in heads)

    def _is_dangling(self, phrase: Phrase) -> bool:
        """Whether nothing is said of what a phrase stands for, beyond how it is joined."""
        variable = phrase.variable
        said = any(each is not phrase and each.variable == variable and each.sort in (Sort.VALUE, Sort.BOUND, Sort.THING) for each in self._placed)
        joined = len([*self._neighbours(variable)]) > 1
        return not (said or joined or phrase.counts or phrase.extremes or phrase in self._tests)

    def _find_columns(self) -> None:
        later = any(each.head.role == AGAIN and each.head.asked for each in self._phrases)
        for phrase in self._phrases:
            head = phrase.head
            if head.word in self._spent or not self._is_free(phrase) and not (head.asked and head.role == ROOT):
                continue
            if phrase.placement is None:
                self._show_wordless(phrase)
            elif phrase.placement.united and phrase.sort is not Sort.VALUE:
                continue
            elif head.asked and not (later and head.role == ROOT and not phrase.functions) and (head.follows < 0 or self._is_dangling(phrase) and phrase.sort in (Sort.ATTRIBUTE, Sort.LINK)):
                self._show(phrase)
            elif context := self._context(phrase, later):
                state = "dangling" if self._is_dangling(phrase) else "joined"
                sort = "a summary" if phrase.functions else phrase.sort
                if self._chooser.choose({False: [], True: [f"show: {context}", f"show: {context}, {sort}, {state}"]}):
                    self._show(phrase)
                elif head.asked:
                    self._chooser.note(f"hide: {context}")
        if not self._shown:
            raise UnusableError(self._form.parts[0], "")
        self._drop_spare_things()

    def _context(self, phrase: Phrase, later: bool) -> str:
        """Return how a phrase that might be a column stands to what is asked, or else nothing."""
        head = phrase.head
        if phrase.sort not in (Sort.CLASS, Sort.KIND, Sort.LINK, Sort.ATTRIBUTE, Sort.ANY) or phrase.counts or phrase in self._tests:
            return "asked for, but a value" if head.asked else ""
        if head.asked:
            return "asked for again later" if later and head.role == ROOT else "a later conjunct"
        if head.category not in (Category.NOUN, Category.NAME) or phrase.each or (phrase.extremes and head.follows < 0):
            return ""
        if head.same and sum(each.head.asked and each.sort is Sort.CLASS for each in self._phrases) > 1:
            return "what a pair shares"
        if head.role in word_list("Additions"):
            return "added"
        if phrase.distinct and any(is_summary(each.measure) for each in self._shown):
            return "different"
        if phrase.has("count") and any(isinstance(each.measure, Summary) and each.measure.of == phrase.variable for each in self._shown):
            return ""
        above = phrase.above
        if phrase.functions and head.role == "with" and above and above.above is None and not phrase.extremes:
            return "a summary, with"
        near = "under a column" if above and above.head.asked else "further down"
        if head.follows >= 0 and head.role != MODIFIER:
            shown = any(each.phrase is self._phrase_of[head.follows] for each in self._shown)
            return "conjoined to a column" if shown else f"a conjunct {near}"
        if head.role == "by" and (phrase.sort is not Sort.CLASS or any(is_summary(each.measure) for each in self._shown)):
            return "after by"
        dangling = self._is_dangling(phrase) and phrase.sort is not Sort.CLASS
        return ("a modifier" if head.role == MODIFIER else "with" if head.role == "with" else "a complement") if dangling else ""

    def _show_wordless(self, phrase: Phrase) -> None:
        """Show a phrase that has no term: *and the number*, which may repeat an earlier count."""
        if not phrase.head.asked or not phrase.has("count"):
            if phrase.head.asked and not phrase.head.light and not phrase.functions and phrase.head.lemma not in word_list("Listings"):
                raise UnusableError(phrase.head, "")
            self._spent.update(each.word for each in phrase.functions if phrase.head.role == AGAIN and any(is_summary(shown.measure) for shown in self._shown))
            return
        self._spent.update(each.word for each in phrase.functions)
        if any(is_summary(each.measure) for each in self._shown):
            return
        counted = [each for each in self._placed if each.has("count") or each.counts or any(part.lemma in word_list("Maxima") | word_list("Minima") for part in each.extremes)]
        if counted and not self._attribute(counted[0].variable):
            self._shown.append(_Shown(Summary("count", counted[0].variable), phrase))
        else:
            self._shown.append(_Shown(Summary("count", self._repeated(self._placed[0].variable)), phrase))

    def _repeated(self, key: int) -> int:
        """Return what is counted for a key, where no noun says: *the commonest colour*."""
        options: dict[int | Step, list[str]] = {}
        for start in dict.fromkeys([key, self._thing(key)]):
            whose = "its" if start == key else "its owner's"
            for other, step in self._neighbours(start):
                if not self._attribute(other) and other != key:
                    options[other] = [f"counted unsaid: {whose} neighbour, {'many' if step.branches else 'one'}"]
        thing = self._thing(key)
        kinds, taken = self._variables[thing].kinds, [step for _, step in self._neighbours(thing)]
        for step in self._schema.steps_from(kinds):
            if not step.forwards and step.starts & kinds and step not in taken and len(options) < 6:
                options[step] = [f"counted unsaid: a new thing, for {'a thing' if thing == key else 'a value'}"]
        if not options:
            raise UnusableError(self._form.parts[0], "nothing goes with it that could be counted")
        chosen = self._chooser.choose(options)
        return chosen if isinstance(chosen, int) else self._beyond(thing, chosen)

    def _show(self, phrase: Phrase) -> None:
        """Add a phrase's columns, with its functions and any superlative that is one."""
        assert phrase.placement is not None
        variable, head = self._amounts.get(phrase, phrase.variable), phrase.head
        if head.category is Category.VERB and self._attribute(phrase.placement.other):
            variable = phrase.placement.other
        measures = self._measures(phrase, "shown") if phrase.functions else [variable]
        twin = next((each for each in self._shown if head.follows >= 0 and each.phrase is self._phrase_of[head.follows]), None)
        if twin and isinstance(twin.measure, Summary) and not (phrase.functions or phrase.extremes):
            function = twin.measure.function
            if self._is_numeric(variable) != (function == "count"):
                shared = Summary(function, variable)
                measures = [self._chooser.choose({variable: [], shared: [f"shares its twin's {'count' if function == 'count' else 'summary'}, {head.quantifier or 'no determiner'}"]})]
        extremes = [each for each in phrase.extremes if not phrase.limits and self._attribute(variable) and each.lemma not in word_list("Frequents")]
        listed = len(extremes) > 1 or (extremes and phrase.functions and _are_listed(self._form, extremes[0], phrase.functions[0]))
        if extremes and (listed or (self._is_ordered(variable) and measures == [variable] and self._is_a_summary(phrase))):
            self._spent.update(each.word for each in extremes)
            summaries = [(each.word, Summary("max" if self._is_greatest(each, phrase) else "min", variable)) for each in extremes]
            others = [(each.word, measure) for each, measure in zip(phrase.functions, measures, strict=False) if measure != variable]
            measures = [measure for _, measure in sorted([*summaries, *others], key=lambda pair: pair[0])]
        if head.lemma in word_list("Everythings") and len(phrase.parts) > 1 and measures == [variable] and not self._attribute(variable):
            kinds = self._variables[variable].kinds
            steps = (each for each in self._schema.steps_from(kinds) if each.forwards and each.starts & kinds and not each.branches)
            measures += [self._beyond(variable, step) for step in steps]
        measures += [self._beyond(phrase.placement.other, step) for step, terms in phrase.placement.candidate.also if not terms]
        self._shown += [_Shown(each, phrase) for each in measures]

    def _is_a_summary(self, phrase: Phrase) -> bool:
        """Choose whether *the highest price* is a column of its own, or picks out some rows."""
        others = [each for each in self._phrases if each.head.asked and each is not phrase]
        plain = any(not (each.functions or each.extremes) for each in others)
        if not plain:
            return True
        grouped = "in groups" if any(each.each for each in self._phrases) else "in no groups"
        word = "maximum" if phrase.extremes[0].lemma[:3] in ("max", "min") else "another superlative"
        return self._chooser.choose({False: [], True: [f"a superlative as a summary: {grouped}", f"a superlative as a summary: {word}"]})

    def _drop_spare_things(self) -> None:
        """Leave out a thing if another column has its name, or its key for want of a name."""
        measures = [each.measure for each in self._shown]
        for shown in list(self._shown):
            variable = shown.measure
            if isinstance(variable, int) and not self._attribute(variable) and len(self._shown) > 1:
                steps = self._schema.steps_from(kinds := self._variables[variable].kinds)
                named = any(each.forwards and each.along.naming and each.starts & kinds for each in steps)
                if any(other in measures and (step.along.naming or (step.along.is_key and not named)) for other, step in self._neighbours(variable)):
                    self._shown.remove(shown)

    def _find_groups(self) -> None:
        summed = any(is_summary(each.measure) for each in self._shown)
        selected = any(each.extremes for each in self._phrases)
        for phrase in self._phrases:
            if not phrase.each:
                continue
            if phrase.placement is None:
                if summed and not phrase.head.light and all(is_summary(each.measure) for each in self._shown):
                    raise UnusableError(phrase.head, "")
                continue
            variable = self._value(phrase)
            if phrase.head.role == OBJ and phrase.above and not phrase.above.head.light and phrase.above.placement and not (summed or selected) and len(self._shown) == 1:
                raise UnusableError(phrase.head, "a question can't yet be about every one of them")
            if any(isinstance(each.measure, Summary) and each.measure.of == variable for each in self._shown):
                self._chooser.note("each: of what is counted")
                continue
            described = [each.measure for each in self._shown if isinstance(each.measure, int) and variable in (each.measure, self._thing(each.measure))]
            named = any(each == variable or (found := self._attribute(each)) and not found.shared for each in described)
            if summed or selected:
                if described and not named and self._chooser.choose({False: [], True: ["each: by its attribute alone"]}):
                    continue
                self._groups.append(variable)
            if not named and (summed or selected or self._attribute(variable) or not described or phrase.head.word < self._shown[0].phrase.head.word):
                if summed or not described or self._chooser.choose({False: [], True: ["each: shown beside its attributes"]}):
                    self._shown.insert(0 if summed else len(self._shown), _Shown(variable, phrase))
        for phrase in self._placed if summed else ():
            shown = any(each.measure == phrase.variable for each in self._shown)
            if phrase.placement and phrase.placement.united and not (phrase.head.either or shown) and self._is_free(phrase) and phrase.sort is not Sort.CLASS:
                if self._chooser.choose({False: [], True: ["each: of some conjuncts"]}):
                    self._shown.insert(0, _Shown(phrase.variable, phrase))
        if summed and not self._groups:
            keys = [each for each in self._shown if not is_summary(each.measure)]
            self._chooser.note(*("grouped by a measure" for each in keys if isinstance(each.measure, int) and self._is_numeric(each.measure) and each.phrase.has("count")))
            self._chooser.note(*(f"grouped unsaid: by {'a thing' if isinstance(each.measure, int) and not self._attribute(each.measure) else 'a value'}" for each in keys[:1]))
            self._shown.sort(key=lambda each: is_summary(each.measure) and bool(keys) and keys[0].phrase.head.role == "by")

    def _find_order(self) -> None:
        form = self._form
        for phrase in self._phrases:
            direction = next((each.order for each in phrase.parts if each.order), 0)
            if not direction:
                continue
            summaries = [each.measure for each in self._shown if is_summary(each.measure)]
            if phrase.placement is None:
                self._spent.update(each.word for each in phrase.functions)
                if not (phrase.functions and summaries) and not phrase.has("count"):
                    raise UnusableError(phrase.head, "")
                key: Measure = summaries[0] if summaries else Summary("count", self._repeated(self._placed[0].variable))
            elif phrase.functions:
                key = self._measures(phrase, "sorted by")[0]
            elif self._attribute(phrase.variable):
                key = next((each for each in summaries if isinstance(each, Summary) and each.of == phrase.variable), phrase.variable)
            else:
                self._chooser.note("sorted by: a thing")
                key = self._name_of(phrase.variable)
            for part in phrase.extremes:
                self._spent.add(part.word)
                direction = -1 if self._is_greatest(part, phrase) else 1
            self._order.append((key, direction < 0))
            if isinstance(key, int) and all(each.measure != key and not is_summary(each.measure) for each in self._shown):
                different = any(each.distinct for each in self._phrases)
                if self._chooser.choose({False: [], True: [f"show: its sort key{', different' * different}"]}):
                    self._shown.append(_Shown(key, phrase))
        if form.order:
            options: dict[Measure, list[str]] = {}
            for at, shown in enumerate(self._shown):
                measure = shown.measure
                dated = isinstance(measure, int) and (found := self._format(measure)) is not None and found.dated
                what = "a summary" if is_summary(measure) else "a date" if dated else "another column"
                options[measure] = [f"sorted unsaid: by the {'first' if not at else 'last' if at == len(self._shown) - 1 else 'middle'} column", f"sorted unsaid: {'in time' if form.by_date else 'plainly'}, by {what}"]
            key = self._chooser.choose(options)
            self._order.append((self._name_of(key) if isinstance(key, int) else key, form.order < 0))

    # Conditions

    def _find_tests(self) -> None:
        """Find the quantities that bound a count or a summary, and not one value."""
        for phrase in self._phrases:
            tests = [test for part in phrase.counts for test in _tests(part, None, 1)]
            if tests:
                self._tests[phrase] = [(operator, Decimal(bound)) for operator, bound in tests]
        for phrase in self._placed:  # a maximum is over a bound if any value is
            for above in phrase.ancestors() if phrase.sort is Sort.BOUND else ():
                if above.variable == phrase.variable and above.extremes and not above.head.asked:
                    self._chooser.note("a superlative with a bound")
                    self._spent.update(each.word for each in above.extremes)
        for phrase in self._placed:
            above = next((each for each in phrase.ancestors() if each.variable == phrase.variable and (each.has("sum") or each.has("average"))), None)
            if phrase.sort is Sort.BOUND and above and phrase.placement:
                use = "shown" if above.head.asked else "not shown"
                function = "a total" if above.has("sum") else "an average"
                if self._chooser.choose({True: [f"bounds {function}: {use}"], False: [f"bounds each value: {use}"]}):
                    tests = _tests(phrase.head, phrase.placement.candidate.bounds, 1)
                    self._tests.setdefault(above, []).extend((operator, Decimal(bound)) for operator, bound in tests if not isinstance(bound, str))
                    self._spent.add(phrase.head.word)
                else:
                    self._spent.update(each.word for each in above.functions if not above.head.asked)

    def _below(self, parent: int) -> list[Condition]:
        """Return the conditions of the parts that are said of one, or of the top parts."""
        parts, runs = self._form.parts, list[list[int]]()
        for at in self._form.children(parent):
            twin, placement = parts[at].follows, self._grounding.placements[at]
            united = placement is not None and placement.united and not parts[at].negated
            run = next((each for each in runs if twin in each), None)
            if run and self._is_apart(at, twin):
                self._apart.append((self._phrase_of[at], self._conditions(twin), self._conditions(at)))
                continue
            if run and (united and not parts[twin].negated or parts[at].either and not (parts[at].asked and not united and self._phrase_of[at].sort is Sort.ATTRIBUTE)):
                run.append(at)
            else:
                runs.append([at])
        found: list[Condition] = []
        for run in runs:
            if len(run) == 1:
                found += self._conditions(run[0])
            else:
                found += self._any_of([self._selected(self._conditions(at), at) for at in run], parts[run[0]])
        return found

    def _is_apart(self, at: int, twin: int) -> bool:
        """Choose whether a conjunct holds by itself: *own a saw and a drill*, of two things owned."""
        part, phrase, other = self._form.parts[at], self._phrase_of[at], self._phrase_of[twin]
        if part.either or part.asked or phrase is other or not self._is_free(other) or not self._shown:
            return False
        own, shared = self._tested(at), self._tested(twin)
        if not own or own != shared or not self._keys_for(phrase, min(own)):
            return False
        both = any(each.quantifier == "both" for each in self._form.parts)
        mood = "but not" if part.negated else "both" if both else "and"
        what = "bounds" if any(each.sort is Sort.BOUND and each.variable in own for each in self._placed) else "classes" if phrase.sort is Sort.CLASS else "values"
        if what != "bounds" and (part.negated or both or part.quantifier == "a"):
            return True
        if at not in self._choices:
            self._choices[at] = self._chooser.choose({False: [], True: [f"conjuncts: each by itself, {mood}", f"conjuncts: each by itself, {mood}, {what}"]})
        return self._choices[at]

    def _tested(self, at: int) -> set[int]:
        """Return the variables that a part, or any under it, gives a value or a bound."""
        own = (each for each in self._placed if each.top == at or at in self._form.ancestors(each.top))
        return {each.variable for each in own if each.sort in (Sort.VALUE, Sort.BOUND, Sort.THING)} or ({self._phrase_of[at].variable} if self._phrase_of[at].sort is Sort.CLASS else set())

    def _keys_for(self, phrase: Phrase, variable: int) -> dict[int, list[str]]:
        """Return the variables above a phrase that could each have several of one."""
        rivals = [(each.variable, "its subject") for each in phrase.ancestors() if each.sort in (Sort.CLASS, Sort.KIND, Sort.ANY)]
        first = next(variables_in(self._shown[0].measure))
        rivals += [(self._thing(first), "the first column's owner"), (first, "the first column")]
        shown = {each for column in self._shown for each in variables_in(column.measure)}
        found: dict[int, list[str]] = {}
        for key, what in rivals:
            if key != variable and self._variables[key].root == self._variables[variable].root and not self._variables[key].period:
                if any(each.spreads for each in self._steps(key, variable)) and not shown & self._side(key, variable):
                    found.setdefault(key, [f"apart at: {what}", *["apart at: a further one"] * bool(found)])
        return found

    def _steps(self, start: int, end: int) -> list[Step]:
        pairs = pairwise(path_between(self._variables, start, end))
        return [step for one, other in pairs for each, step in self._neighbours(one) if each == other]

    def _rescoped(self, conditions: list[Condition]) -> list[Condition]:
        """Return some conditions with the conjuncts that hold by themselves, and wide negations."""
        for phrase, twins, own in self._apart:
            variable = min(self._tested(phrase.top))
            key = self._chooser.choose(self._keys_for(phrase, variable))
            side = self._side(key, variable)
            branch = [each for each in conditions if mentioned([each]) & side and each not in twins]
            negated = len(own) == 1 and isinstance(own[0], Not)
            inner = own[0].conditions if negated and isinstance(own[0], Not) else own
            copy = renamed([*branch, *inner], self._copies(key, side))
            conditions = [*conditions, *([Not(copy)] if negated else copy)]
        first = self._shown[0].measure if len(self._shown) == 1 else None
        key = first.of if isinstance(first, Summary) and first.function == "count" else first
        if not isinstance(key, int) or not (attribute := self._attribute(key)) or attribute.crowd == 1:
            return conditions
        side = self._side(key, self._thing(key))
        negations = [each for each in conditions if isinstance(each, Not) and mentioned([each]) <= side]
        owned = any(each.sort is Sort.CLASS and each.variable == self._thing(key) and self._is_free(each) for each in self._placed)
        if negations and self._chooser.choose({False: [], True: [f"negation: of its value, {'whose owner is named' if owned else 'alone'}"]}):
            copies = self._copies(key, side)
            conditions = [Not(renamed(each.conditions, copies)) if each in negations and isinstance(each, Not) else each for each in conditions]
        return conditions

    def _any_of(self, choices: list[list[Condition]], first: Part) -> list[Condition]:
        """Return the conditions for some alternatives. What they all have is said once."""
        if not all(choices):
            raise UnusableError(first, "one of its alternatives has no term")
        shared = [each for each in choices[0] if all(each in other for other in choices)]
        rests = [tuple(each for each in dict.fromkeys(choice) if each not in shared) for choice in choices]
        heads = [rest[0] for rest in rests if rest]
        alike = len(heads) == len(rests) and len({(type(each), getattr(each, "variable", -1)) for each in heads}) == 1
        if alike and isinstance(heads[0], Among | IsA) and not any(rest[1:] for rest in rests[:-1] if False):
            spare = [each for rest in rests for each in rest[1:]]
            bare = sum(len(rest) == 1 for rest in rests)
            if not spare or (bare == len(rests) - 1 and self._chooser.choose({True: ["alternatives share what is said of one"], False: []})):
                variable = heads[0].variable
                terms = tuple(term for each in heads if isinstance(each, Among) for term in each.terms)
                classes = tuple(kind for each in heads if isinstance(each, IsA) for kind in each.classes)
                return [*shared, Among(variable, terms) if terms else IsA(variable, classes), *spare]
        return [*shared, AnyOf(tuple(rests))] if all(rests) else shared

    def _conditions(self, at: int) -> list[Condition]:
        """Return the conditions of a part and all under it."""
        part, placement = self._form.parts[at], self._grounding.placements[at]
        assert placement is not None
        own = placement.part == at
        found = [*(self._own(at, placement) if own and placement.own >= 0 else ()), *self._below(at)]
        lead = self._phrase_of[at].head
        if own and placement.own >= 0 and lead.comparison and part.quantity is None or part.comparison and self._phrase_of[at].placement is None and part is lead and part.quantity is None:
            found = [self._compared(self._phrase_of[at], found)]
        negated = sum(self._form.parts[each].negated for each in placement.candidate.parts) % 2 if own else 0
        if part.only and own:
            found = self._only(self._phrase_of[at], found)
        if negated and not part.asked:
            found = self._selected(found, at)
            if not found:
                raise UnusableError(part, "")
            return [Not(tuple(found))]
        return found

    def _own(self, at: int, placement: Placement) -> Iterator[Condition]:
        candidate, variable, part = placement.candidate, placement.own, self._form.parts[at]
        if candidate.classes:
            yield IsA(variable, candidate.classes)
        elif candidate.sort is Sort.KIND:
            yield from (Present(variable), Among(placement.other, candidate.terms))
        elif candidate.terms:
            yield Among(variable, candidate.terms)
            yield from (Among(self._beyond(placement.other, step), terms) for step, terms in candidate.also)
        elif candidate.match:
            yield Spelt(variable, candidate.match, candidate.text)
        elif candidate.bounds and part.word not in self._spent:
            degree = self._form.parts[part.parent] if part.role == THAN else part
            turn = self._turn(degree, self._phrase_of[part.parent] if self._phrase_of[part.parent].head is degree and self._phrase_of[part.parent].variable == variable else self._phrase_of[at]) if degree.category is Category.ADJECTIVE else 1
            yield from (Bounded(variable, *test) for test in _tests(part, candidate.bounds, turn))
        else:
            yield Present(variable)
            if placement.other >= 0:
                yield Present(placement.other)

    def _compared(self, standard: Phrase, conditions: list[Condition]) -> Condition:
        """Return a comparison with a phrase: *older than Ann*, *above the average*."""
        head, above = standard.head, next((each for each in standard.ancestors() if each.placement), None)
        if above is None or not self._is_ordered(variable := self._value(above)):
            raise UnusableError(self._form.parts[head.parent], "the graph has no measure for it")
        degree = self._form.parts[head.parent]
        turned = degree.category is Category.ADJECTIVE and self._turn(degree, above) < 0
        operator = _TURNED[head.comparison] if turned else head.comparison
        step, thing = next(self._neighbours(variable))[1].reversed, self._thing(variable)
        other = standard.variable
        if other < 0:
            if not (standard.functions or standard.extremes):
                raise UnusableError(head, "")
            other = len(self._variables)
            self._variables.append(Variable(self._variables[thing].kinds, other))
        if not self._is_ordered(other):
            start = self._thing(other)
            routes = self._schema.routes(self._variables[start].kinds, self._variables[thing].kinds | (step.may_start & self._variables[start].kinds))
            if not routes:
                raise UnusableError(head, "it has no such measure")
            self._chooser.note(f"standard: {'has' if not routes[0].steps else 'leads to'} the measure")
            for each in (*routes[0].steps, step):
                start = self._beyond(start, each)
            other = start
        if other == variable or (self._format(other).scale is not self._format(variable).scale):  # type: ignore[union-attr]
            raise UnusableError(head, "it has no such measure")
        self._spent.update(each.word for each in (*standard.functions, *standard.extremes))
        apart = self._variables[other].root != self._variables[variable].root
        if not apart:
            self._chooser.note(f"standard joined: {'a summary' if standard.functions or standard.extremes else 'a value'}")
            if any(not isinstance(each, Present) for each in conditions) or standard.functions:
                raise UnusableError(head, "it has no such measure")
            return Compared(variable, operator, other)
        greatest = operator[0] == ">"
        function = "average" if standard.has("average") else "sum" if standard.has("sum") else ""
        if standard.extremes and not function:
            greatest = self._is_greatest(standard.extremes[0], standard)
        elif not function:
            said = "any" if any(each.quantifier in ("any", "a") for each in standard.parts) or standard.counts else "no quantifier"
            self._spent.update(each.word for each in standard.counts)
            self._tests.pop(standard, None)
            if said == "any":
                greatest ^= self._chooser.choose({False: ["than any: than all"], True: ["than any: than some"]})
        conditions = self._selected(conditions, standard.top)
        return Compared(variable, operator, Summary(function or ("max" if greatest else "min"), other), tuple(conditions))

    def _only(self, phrase: Phrase, conditions: list[Condition]) -> list[Condition]:
        """Return *owns only drills*: some drill, and nothing that is none."""
        subject = self._subject(phrase, phrase.variable)
        if phrase.placement is None or subject is None or phrase.head.asked:
            self._chooser.note("only: idle")
            return conditions
        key, copy = self._thing(subject.variable), {}
        if key == phrase.variable or self._variables[key].root != self._variables[phrase.variable].root:
            return conditions
        path = path_between(self._variables, key, phrase.variable)
        start = key
        for one, other in zip(path, path[1:], strict=False):
            step = next(step for each, step in self._neighbours(one) if each == other)
            start = copy[other] = self._beyond(start, step, fresh=True)
        own = [each for each in conditions if not isinstance(each, Present)]
        if not own or not all(isinstance(each, IsA | Among | Bounded) and each.variable == phrase.variable for each in own):
            raise UnusableError(phrase.head, '"only" can\'t be tested of it')
        others = tuple(replace(each, variable=start) for each in own)  # type: ignore[type-var]
        return [*conditions, Not((Present(start), Not(others)))]

    def _quantified(self, conditions: list[Condition]) -> list[Condition]:
        """Return *are all the fans red* as: there are some, and none is not."""
        subjects = [each for each in self._phrases if each.above is None]
        universal = len(subjects) > 1 or subjects[0].head.quantifier in ("all", "each", "both")
        predicates = [at for at, part in enumerate(self._form.parts) if part.predicate]
        said = [each for at in predicates for each in self._conditions(at)] if universal else []
        rest = [each for each in conditions if each not in said]
        return [Not((*rest, Not(tuple(said)))), Not((Not(tuple(rest)),))] if said and rest else conditions

    # Selections

    def _selected(self, conditions: list[Condition], under: int) -> list[Condition]:
        """Return some conditions with those of the superlatives and counts under a part."""
        for phrase in self._phrases[::-1]:
            if under >= 0 and phrase.top != under and under not in self._form.ancestors(phrase.top):
                continue
            if phrase in self._tests:
                conditions = self._having(phrase, self._tests.pop(phrase), conditions)
            extremes = [each for each in phrase.extremes if each.word not in self._spent]
            self._spent.update(each.word for each in extremes)
            if len(extremes) > 1 and _are_listed(self._form, *extremes[:2]):
                ends = [self._best(phrase, each, conditions)[-1] for each in extremes]
                conditions = [*conditions, AnyOf(tuple((each,) for each in ends))]
            elif extremes:
                conditions = self._best(phrase, extremes[0], conditions)
        if sum(isinstance(each, Best) for each in conditions) > limits.SUPERLATIVES:
            raise UnusableError(self._form.parts[0], f"it is over the limit of {limits.SUPERLATIVES} superlatives")
        return conditions

    def _key(self, phrase: Phrase, measured: int) -> int:
        """Choose what a count or a summary is of: the customer, in *with the most orders*."""
        subject, options = self._subject(phrase, measured), dict[int, list[str]]()
        columns = [each.measure for each in self._shown if isinstance(each.measure, int)]
        rivals = [(subject.variable, "its subject")] if subject else []
        rivals += [(each, "the first column") for each in columns[:1]] + [(each, "a group") for each in self._groups[:1]]
        if subject and subject.sort is Sort.CLASS and columns and self._thing(columns[0]) != subject.variable:
            rivals.append((self._thing(columns[0]), "the first column's owner"))
        if subject and not self._is_free(subject):
            del rivals[1:]
        for variable, what in rivals:
            same = self._variables[variable].root == self._variables[measured].root if measured >= 0 else True
            if variable != measured and same and variable not in options:
                path = path_between(self._variables, variable, measured) if measured >= 0 else []
                steps = (step for one, other in zip(path, path[1:], strict=False) for each, step in self._neighbours(one) if each == other)
                many = "many" if measured < 0 or any(step.branches for step in steps) else "one"
                options[variable] = [f"key: {what}", f"key: with {many} to count"]
                options[variable] += ["key: beyond its subject"] * (subject is not None and self._thing(variable) != self._thing(subject.variable))
        if not options:
            raise UnusableError(phrase.head, "it is not said of anything")
        return self._chooser.choose(options)

    def _summary(self, phrase: Phrase, use: str) -> tuple[int, Measure]:
        """Return the key and the measure of a phrase that is counted or summed up for each thing."""
        variable = self._value(phrase)
        frequent = any(each.lemma in word_list("Frequents") for each in phrase.extremes)
        if variable >= 0 and (frequent and not phrase.has("count") or phrase.head.asked and not phrase.functions):
            return variable, Summary("count", self._repeated(variable))
        if variable < 0:
            self._spent.update(each.word for each in phrase.functions)
            if not (phrase.parts[-1].light or phrase.parts[-1].function or phrase.parts[-1].category is not Category.NOUN or phrase.parts[-1].lemma == "time"):
                raise UnusableError(phrase.parts[-1], "")
            key = self._key(phrase, -1)
            return key, Summary("count", self._repeated(key))
        if phrase.has("sum") or phrase.has("average"):
            measure = self._measures(phrase, use)[0]
        else:
            self._spent.update(each.word for each in phrase.functions)
            measure = self._count(phrase, use)
        if not is_summary(measure):
            return self._thing(variable), measure
        return self._key(phrase, next(variables_in(measure))), measure

    def _parted(self, key: int, measure: Measure, conditions: list[Condition], noughts: bool) -> tuple[list[Condition], list[Condition], list[Condition]]:
        """Return the conditions on a key, those on what is counted for it, and those that stay."""
        measured = next(variables_in(measure))
        side = self._side(key, measured)
        branch = [each for each in conditions if mentioned([each]) & side]
        rest = [each for each in conditions if each not in branch and not (isinstance(each, Best | Having) and each.variable == key)]
        used = {variable for each in self._shown for variable in variables_in(each.measure)}
        used.update(self._groups, *(variables_in(each) for each, _ in self._order))
        staying = conditions if used & side else [each for each in conditions if each not in branch]
        branch.append(Present(measured))
        if noughts and not used & side and not self._attribute(key):
            return rest, branch, staying
        return [*rest, *branch], [], staying

    def _having(self, phrase: Phrase, tests: list[tuple[str, Decimal]], conditions: list[Condition]) -> list[Condition]:
        if tests in ([(">=", 1)], [(">", 0)]) and not phrase.functions and phrase.placement:
            return conditions
        if phrase.head.asked and phrase.counts and not phrase.functions and tests[0][0] == "=":
            raise UnusableError(phrase.counts[0], "it does not say which of them")
        key, measure = self._summary(phrase, "bounded")
        if not isinstance(measure, Summary):
            if not isinstance(measure, int):
                raise UnusableError(phrase.head, "arithmetic can't be bounded")
            return [*conditions, *(Bounded(measure, *test) for test in tests)]
        noughts = measure.function == "count" and all(operator[0] == "<" or not bound and operator != ">" for operator, bound in tests)
        among, branch, staying = self._parted(key, measure, conditions, noughts)
        return [*staying, Having(key, measure, tuple(among), tuple(branch), tuple(tests))]

    def _best(self, phrase: Phrase, part: Part, conditions: list[Condition]) -> list[Condition]:
        """Return some conditions with that of a superlative, by a value or by a count."""
        variable, greatest = self._value(phrase), self._is_greatest(part, phrase)
        quantifies = part.lemma in ("most", "least", "few", "fewest", "many", "much") or part.lemma in word_list("Frequents") or phrase.has("count")
        summed = phrase.has("sum") or phrase.has("average")
        measure: Measure
        if self._order and variable >= 0 and not self._is_ordered(variable) and not quantifies and part.lemma in ("first", "top", "last"):
            (measure, greatest), key = self._order[0], self._thing(variable)
            greatest ^= part.lemma == "last"
        elif summed or part.lemma in word_list("Frequents") or phrase.has("count") or (quantifies and not self._is_ordered(variable)):
            key, measure = self._summary(phrase, "ranked")
        elif self._is_ordered(variable) or ((form := self._format(variable)) and form.scale is Scale.TEXT and part.lemma in word_list("Degrees") and part.lemma not in ("first", "last")):
            key, measure = self._thing(variable), variable
            self._chooser.note(*["ranked by text"] * (not self._is_ordered(variable)))
        elif variable >= 0 and not self._attribute(variable) and part.lemma in word_list("Degrees") and phrase.above and phrase.parts[-1].plural:
            self._chooser.note("ranked by a count, unsaid")
            key, measure = self._summary(phrase, "ranked")
        else:
            raise UnusableError(part, "the graph has no measure for it")
        wanted, rank = self._limits(phrase)
        within = tuple(each for each in self._groups if each != key)
        if within and (wanted > 1 or rank > 1):
            raise UnusableError(part, "only the first of each group can be had")
        if wanted > 1 and not self._order and self._shown and not any(is_summary(each.measure) for each in self._shown) and not is_summary(measure):
            self._order.append((measure, greatest))
        among = self._scope(phrase, key, measure, conditions) if not within else conditions
        branch: list[Condition] = []
        if is_summary(measure):
            counted = isinstance(measure, Summary) and measure.function == "count"
            among, branch, staying = self._parted(key, measure, among, counted and not greatest)
            side = self._side(key, next(variables_in(measure)))
            conditions = [each for each in conditions if each in staying or not mentioned([each]) & side]
        return [*conditions, Best(key, measure, tuple(among), tuple(branch), greatest, wanted, rank, within)]

    def _limits(self, phrase: Phrase) -> tuple[int, int]:
        """Return how many a superlative wants and from which place, by the numbers around it."""
        wanted = rank = 1
        near = [phrase, *phrase.ancestors(), *self._phrases]
        owner = next((each for each in near if any(part.word not in self._spent for part in each.limits)), None)
        for part in owner.limits if owner else ():
            assert part.quantity is not None
            self._spent.add(part.word)
            number = int(part.quantity.value)
            wanted, rank = (wanted, number) if part.quantity.ordinal else (number, rank)
        return wanted, rank

    def _scope(self, phrase: Phrase, key: int, measure: Measure, conditions: list[Condition]) -> list[Condition]:
        """Choose the conditions within which a superlative holds: its own phrase's, or all."""
        measured = next(variables_in(measure))
        subject = self._subject(phrase, measured) or phrase
        start = self._thing(subject.variable) if subject.variable >= 0 else key
        inside = self._under(start) | {key, measured}
        inside.update(each.variable for each in self._placed if subject in each.ancestors())
        inside.update(path_between(self._variables, start, measured) if self._variables[start].root == self._variables[measured].root else ())
        own = [each for each in conditions if mentioned([each]) <= inside]
        if self._form.polar and not any(each.head.predicate for each in (phrase, *phrase.ancestors())):
            said = [each for at, part in enumerate(self._form.parts) if part.predicate for each in self._conditions(at)]
            return [each for each in own if each not in said]
        outer = [each for each in conditions if each not in own and not (isinstance(each, Present) and self._attribute(each.variable))]
        if not outer or not own:
            return conditions
        governor = subject.above.head if subject.above else None
        had = subject.head.role == "with" or (governor is not None and governor.lemma == "have")
        role = "had" if had else "a complement of a verb" if governor and governor.category is Category.VERB else "a complement of a noun"
        narrowed = "narrowed" if any(not isinstance(each, Present | IsA) for each in outer) else "not narrowed"
        whole = self._chooser.choose({False: [], True: [f"superlative over all: {role}", f"superlative over all: {narrowed} outside"]})
        return conditions if whole else own

    # Last things

    def _shared(self, measure: Measure, conditions: Sequence[Condition]) -> Measure:
        """Return a share with the conditions of its whole: its class, and the words before that."""
        if not isinstance(measure, Share):
            return measure
        phrase = next(each for each in self._placed if each.variable == measure.of and each.functions)
        assert phrase.placement is not None
        return replace(measure, among=tuple(self._own(phrase.placement.part, phrase.placement)))

    def _check_operators(self) -> None:
        for phrase in self._phrases:
            for part in phrase.limits:
                if part.word not in self._spent:
                    raise UnusableError(part, "it does not say by what they are ranked")
            for part in phrase.functions:
                if part.word not in self._spent:
                    if part.function in ("average", *_ARITHMETIC):
                        raise UnusableError(part, "it has no place in what was understood")
                    self._chooser.note(f"idle operator: {part.function}")

    def _without_optional(self, conditions: list[Condition], columns: list[Measure]) -> list[Condition]:
        """Leave out that a column must have a value, so that a missing one costs no row."""
        if len(columns) < 2 or any(map(is_summary, columns)):
            return conditions
        needed = mentioned([each for each in conditions if not isinstance(each, Present)])
        needed.update(*(variables_in(each) for each, _ in self._order))
        for variable in columns:
            if isinstance(variable, int) and variable not in needed:
                neighbours = [*self._neighbours(variable)]
                if len(neighbours) == 1 and not neighbours[0][1].forwards:
                    owner, along = neighbours[0][0], neighbours[0][1].along
                    kinds = self._variables[owner].kinds
                    classed = [kind for each in conditions if isinstance(each, IsA) and each.variable == owner for kind in each.classes]
                    if (kinds | sum({each.kinds for each in classed})) & ~along.total and (classed or owner in needed or variable != columns[0]):
                        conditions = [each for each in conditions if each != Present(variable)] + [Present(owner)]
        return conditions

    def _note_loose_ends(self) -> None:
        """Note each thing that no word names, and each property of which nothing is made."""
        shown = {variable for each in self._shown for variable in variables_in(each.measure)}
        shown.update(*(variables_in(each) for each, _ in self._order))
        named = {each.variable for each in self._placed}
        features = []
        for at, each in enumerate(self._grounding.variables):
            if at not in named and each.kinds & self._schema.things and not each.kinds & self._schema.junctions:
                features.append(f"an unnamed thing: {'of one class' if len(self._schema.classes_of(each.kinds)) < 2 else 'of several classes'}")
        for phrase in self._placed:
            if phrase.variable not in shown and not phrase.functions and self._is_dangling(phrase) and phrase.sort in (Sort.ATTRIBUTE, Sort.LINK, Sort.CLASS):
                free = "said to be there" if self._is_free(phrase) else "negated or compared"
                alone = not any(each is not phrase and each.variable == phrase.variable for each in self._placed)
                features += [f"loose end: {phrase.sort}, {free}", f"loose end: {phrase.sort}, {phrase.head.category.value}, {'a modifier' if phrase.head.role == MODIFIER else 'a complement'}"] * (alone and not phrase.head.comparison)
                features += ["loose end: a definite singular"] * (alone and phrase.sort is Sort.CLASS and phrase.head.quantifier == "the" and not phrase.head.plural and phrase.head.role in ("OBJ", "SUBJ"))
        measures = [each.measure for each in self._shown]
        features += ["columns: the same twice"] * (len({each.phrase for each in self._shown if each.phrase.head.role == ROOT}) > len({each.measure for each in self._shown if each.phrase.head.role == ROOT}))
        asked = [each for each in self._placed if each.head.asked and each.head.role == ROOT]
        features += ["columns: a thing's name is another's"] * any(each.sort is Sort.ATTRIBUTE and other.above is each and other.head.role in ("of", "MODIFIER", "POSSESSOR") and other.sort is Sort.CLASS and other.variable != self._thing(each.variable) for each in asked for other in self._placed)
        classes = [each for each in self._placed if each.sort is Sort.CLASS and each.placement]
        features += ["one class, two things"] * any(one.variable != other.variable and one.placement.candidate.classes == other.placement.candidate.classes and other.head.follows < 0 and self._is_free(other) for one, other in combinations(classes, 2))
        kinds = Counter(each.kinds for each in self._grounding.variables)
        twice = any(each.head.asked and kinds[self._variables[each.variable].kinds] > 1 for each in classes)
        features += ["columns: a class that is there twice"] * (twice and len(measures) > 2)
        fixed = {each.variable for each in self._placed if each.sort in (Sort.VALUE, Sort.THING) and each.placement and (each.placement.candidate.exact or len(each.placement.candidate.terms) == 1) and self._is_free(each)}
        counted = [each.of if isinstance(each, Summary) and each.function == "count" else each for each in measures]
        features += ["columns: only what was given"] * bool(measures and fixed.issuperset(counted))
        features += ["columns: one was given"] * any(each.sort is Sort.VALUE and each.variable in measures and each.variable in fixed for each in self._placed)
        if len({self._thing(each) for each in measures if isinstance(each, int)}) > 1:
            features.append("columns: of several things")
        self._chooser.note(*features)


def _tests(part: Part, bounds: Sequence[Decimal | str] | None, turn: int) -> list[tuple[str, Decimal | str]]:
    """Return the comparisons that a quantity makes, with its own ends or some others."""
    quantity = part.quantity
    assert quantity is not None
    least, *most = bounds or [quantity.value, *filter(None, [quantity.upper])]
    if most:
        return [(">=", least), ("<=", most[0])]
    operator = part.comparison if quantity.operator == "=" and part.comparison else quantity.operator
    return [(_TURNED[operator] if turn < 0 else operator, least)]


def _are_listed(form: LogicalForm, one: Part, other: Part) -> bool:
    """Whether a comma or a conjunction stands between two parts."""
    first, last = sorted((one.word, other.word))
    return any(word in (",", "and", "or") for word in form.words[first:last])
