"""The trees of variables in a grounding, while more can still be added."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from itertools import pairwise

from sed.grounding.grounded_form import path_between
from sed.grounding.placements import Variable
from sed.rdf.datatypes import Scale
from sed.schema.schema import Schema
from sed.schema.terms import Kinds, Property, Step


class Variables(list[Variable]):
    """Some variables, each known by its place, with what the schema says of them."""

    def __init__(self, variables: Iterable[Variable], schema: Schema) -> None:
        super().__init__(variables)
        self._schema = schema

    def attribute(self, variable: int) -> Property | None:
        """Return the attribute whose value a variable is, if it is one."""
        return self._schema.attribute_at(self[variable].kinds) if variable >= 0 else None

    def scale(self, variable: int) -> Scale | None:
        """Return what sort of value a variable is, if it is one."""
        found = self.attribute(variable)
        return found.format.scale if found and found.format else None

    def is_ordered(self, variable: int) -> bool:
        """Whether it is a date, or a number that can be compared with the others."""
        found = self.attribute(variable)
        return found is not None and found.is_ordered

    def is_numeric(self, variable: int) -> bool:
        """Whether it is such a number."""
        return self.is_ordered(variable) and self.scale(variable) is Scale.NUMBER

    def is_dated(self, variable: int) -> bool:
        """Whether it says when."""
        found = self.attribute(variable)
        return found is not None and found.is_dated

    def are_joined(self, one: int, other: int) -> bool:
        """Whether two variables are in one tree."""
        return self[one].root == self[other].root

    def neighbours(self, variable: int) -> Iterator[tuple[int, Step]]:
        """Yield each variable that is one step from one, with that step."""
        own = self[variable]
        if own.step is not None:
            yield own.parent, own.step.reversed
        for at, each in enumerate(self):
            if each.parent == variable and each.step is not None:
                yield at, each.step

    def steps(self, start: int, end: int) -> list[Step]:
        """Return the steps from one variable to another."""
        pairs = pairwise(path_between(self, start, end))
        return [step for one, other in pairs for at, step in self.neighbours(one) if at == other]

    def thing(self, variable: int) -> int:
        """Return a thing itself, or the thing that has a value."""
        if self[variable].kinds & self._schema.things:
            return variable
        return next(self.neighbours(variable), (variable,))[0]

    def side(self, key: int, variable: int) -> set[int]:
        """Return the variables that are on the same side of a key as one is."""
        found = [path_between(self, key, variable)[1]]
        for each in found:
            found += [at for at, _ in self.neighbours(each) if at != key and at not in found]
        return set(found)

    def add(self, variable: Variable) -> int:
        """Add a variable, and return its place."""
        self.append(variable)
        return len(self) - 1

    def add_beyond(self, start: int, step: Step, kinds: Kinds = 0) -> int:
        """Add a variable that is a step from another."""
        kinds = kinds or step.image(self[start].kinds) or step.reversed.starts
        return self.add(Variable(kinds, self[start].root, start, step))

    def beyond(self, start: int, step: Step) -> int:
        """Return the variable that is a step from one, which is added if there is none."""
        found = next((at for at, taken in self.neighbours(start) if taken is step), None)
        return self.add_beyond(start, step) if found is None else found

    def name_of(self, variable: int) -> int:
        """Return the variable for a thing's name, if its kind has one, or else itself."""
        steps = self._schema.properties_of(self[variable].kinds)
        step = next((each for each in steps if each.along.naming), None)
        return variable if step is None else self.beyond(variable, step)

    def copy_side(self, key: int, side: Collection[int]) -> dict[int, int]:
        """Add a copy of the variables on one side of a key, and return each one's copy."""
        copies, reached = {key: key}, [key]
        for one in reached:
            for other, step in [*self.neighbours(one)]:
                if other in side and other not in copies:
                    copies[other] = self.add_beyond(copies[one], step, self[other].kinds)
                    reached.append(other)
        return copies
