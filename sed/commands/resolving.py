"""From a sentence's tree to its commands."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from functools import partial

from sed.commands import values
from sed.commands.actions import kinds_for, players, switchable
from sed.commands.command import Command
from sed.commands.targets import all_of, among, selected, together, within, without
from sed.grounding.literals import unit_in_name
from sed.grounding.omissions import omitted
from sed.grounding.prepared import graph_of
from sed.grounding.referents import Referents, lack, reference
from sed.grounding.spotting import spotted
from sed.grounding.status import AMBIGUOUS, RESOLVED, UNKNOWN
from sed.logic.form import MODIFIER, Category, LogicalForm
from sed.logic.imperatives import Imperative, Value, imperatives_of
from sed.rdf.shipped import falls_under, word_list
from sed.rdf.terms import Term, is_blank, literal
from sed.schema.terms import Property
from sed.schema.world import World
from sed.syntax.derivation import Derivation

Antecedents = Callable[[int], tuple[Term, ...]]  # gives the things that a pronoun stands for


def commands_of(
    derivation: Derivation, world: World, antecedents: Antecedents
) -> tuple[Command, ...]:
    """Return the commands of a sentence, in the terms of a world that has some."""
    words = [each.token.form for each in derivation.tree.words]
    known = spotted(words, graph_of(world).vocabulary)
    found: list[_ResolvedClause] = []
    dropped: list[int] = []  # the words of any clause that turns out to be no command
    for imperative in imperatives_of(derivation, known, date.today()):
        clause = _ResolvedClause(
            imperative, world, words, found[-1].targets if found else None, antecedents
        )
        if not imperative.clause.spares:
            found += [clause] * clause.is_a_command
            dropped += imperative.clause.words * (not clause.is_a_command)
        elif imperative.clause.words:
            for each in found:
                inside = within(clause.targets, each.targets.kinds, graph_of(world))
                each.targets = without(each.targets, [*filter(None, (inside, clause.targets))])
    return tuple(each.command(dropped) for each in found)


class _ResolvedClause:
    """One clause, with its targets, its attribute and its value worked out.

    Args:
        before: The targets of the clause before, which *it* or *them* may stand for.
    """

    def __init__(
        self,
        imperative: Imperative,
        world: World,
        words: Sequence[str],
        before: Referents | None,
        antecedents: Antecedents,
    ) -> None:
        self._imperative, self._world, self._graph = imperative, world, graph_of(world)
        self._schema, self._vocabulary = self._graph.schema, self._graph.vocabulary
        self._verb, self._particle = imperative.clause.verb, imperative.clause.particle
        self._object = [words[at].lower() for at in imperative.object_words]
        self._term: Term | None = None
        found = self._by_pronoun(before, antecedents) or selected(imperative.objects, self._target)
        if imperative.everywhere and not imperative.objects.conjuncts:
            kinds = kinds_for(self._verb, "", self._vocabulary)
            found = everything if (everything := all_of(kinds, self._graph)).things else found
        elif not self._object or found.status == UNKNOWN:
            found = self._by_player(found)
        if imperative.value and self._term is None:
            found = self._valued(found, imperative.value)
        if not self._graph.store.names_blanks and any(map(is_blank, found.things)):
            found = found.failed(
                UNKNOWN, "Some of its things are blank nodes, which a server can't name."
            )
        self.targets = found

    @property
    def is_a_command(self) -> bool:
        """Whether it has a verb or a particle, or else a setting: *fan 50%*, but not *room 5*."""
        clause, value = self._imperative.clause, self._imperative.value
        if clause.cues or clause.verb or value is None:
            return bool(clause.cues or clause.verb)
        measured = self.targets.things and value.quantity and value.quantity.unit
        return bool(self.targets.attribute or measured)

    def command(self, dropped: Sequence[int]) -> Command:
        """Return it as users hold it, with some more words that could not be used."""
        imperative, targets = self._imperative, self.targets
        untestable = {*imperative.untestable, *dropped}
        relative = imperative.value is not None and imperative.value.relative
        untested = (
            "It has a time, a condition, a correction or a remark, which is left to the caller."
        )
        return Command(
            imperative.clause.action + " by" * relative,
            targets.status,
            tuple(sorted({*targets.ignored, *untestable})),
            targets.reason or untested * bool(untestable),
            tuple(sorted(targets.things)),
            targets.attribute.iri if targets.attribute else None,
            self._term,
            self._schema.prefixes,
        )

    # Targets

    def _by_pronoun(self, before: Referents | None, antecedents: Antecedents) -> Referents | None:
        alone = len(self._object) == 1 and not self._imperative.place.conjuncts
        if not (alone and self._object[0] in word_list("Anaphors")):
            return None
        if before:
            return replace(before, attribute=None)
        things = antecedents(self._imperative.object_words[0])
        return Referents(RESOLVED, things) if things else None

    def _target(self, form: LogicalForm) -> Referents:
        """Return what one conjunct acts on. A place may stand for some of the things in it."""
        valued = self._verb in word_list("Settings") or self._verb in word_list("Shiftings")
        sets = self._imperative.value is not None and (valued or not self._verb)
        found = reference(form, self._graph, self._verb, sets=sets)
        if found.reading and found.status != UNKNOWN:
            lost = (form.parts[at] for at in omitted(form, found.reading.grounding))
            if any(each.role != MODIFIER or len(each.span) > 1 for each in lost):
                return found.failed(UNKNOWN, lack(form, found.reading))
        if form.parts and form.parts[0].category is Category.WH and self._is_a_switching:
            found = among(found, switchable(self._vocabulary), self._graph)
        if found.status not in (RESOLVED, AMBIGUOUS) or found.attribute:
            return found
        return self._for_its_value(found) or self._for_its_verb(found) or found

    @property
    def _is_a_switching(self) -> bool:
        return self._particle in ("on", "off")

    def _for_its_value(self, place: Referents) -> Referents | None:
        """Return the things in a place that take a value which it does not: *kitchen to 50%*."""
        value = self._imperative.value
        options = values.attributes(value, self._schema) if value else []
        if any(each.subjects & place.kinds for each in options):
            return None
        every = {each: within(place, each.subjects, self._graph) for each in options}
        inside = {each: own for each, own in every.items() if own}
        there = values.likeliest([each for each in inside if inside[each].things], self._verb)
        if not there:
            return next(iter(inside.values()), None)
        if not there[1:]:
            return replace(inside[there[0]], attribute=there[0])
        joined = together([inside[each] for each in there])
        return joined.in_doubt("Several sorts of thing there take such a value.")

    def _for_its_verb(self, place: Referents) -> Referents | None:
        """Return the things in a place that an action is for: *light up the hall*."""
        kinds = kinds_for(self._verb, self._particle, self._vocabulary)
        inside = within(place, kinds, self._graph) if not kinds & place.kinds else None
        if inside and inside.things[1:] and self._schema.classes_of(inside.kinds)[1:]:
            return inside.in_doubt("It does not say which things there.")
        return inside

    def _by_player(self, found: Referents) -> Referents:
        """Return the device for an object that is only what it plays: *skip the song on the TV*."""
        imperative, value = self._imperative, self._imperative.value
        nouns = self._object or (value.text.lower().split() if value and value.things else [])
        head = nouns[-1] if nouns else ""
        played = head in word_list("Demonstratives") or falls_under(head, "Messages", 6)
        if (
            not (played if nouns else not value)
            or not imperative.place.conjuncts
            or found.attribute
        ):
            return found
        place = selected(imperative.place, partial(reference, graph=self._graph))
        kinds = players(self._vocabulary)
        if place.status == RESOLVED and not place.kinds & kinds:
            unknown = found.failed(UNKNOWN, found.reason or "It names a place, and nothing in it.")
            if self._is_a_switching and not falls_under(head, "Messages"):
                return unknown
            if not (inside := within(place, kinds, self._graph)):
                return unknown if nouns else found
            place = inside.in_doubt("Several things fit it.") if inside.things[1:] else inside
        if place.status == UNKNOWN:
            return found
        self._term = literal(" ".join(nouns)) if nouns else None
        return place

    # The value

    def _valued(self, found: Referents, value: Value) -> Referents:
        """Return a reference with the attribute that a value is for, and keep the value's term."""
        attribute = found.attribute
        every = values.attributes(value, self._schema)
        options = [attribute] if attribute else [one for one in every if one.subjects & found.kinds]
        if value.things and not (options and options[0].format):
            thing = selected(value.things, partial(reference, graph=self._graph))
            sets = self._verb in word_list("PlainSettings") and not self._links(found, thing)
            if thing.status != UNKNOWN and not sets:
                return self._linked(found, thing, value)
        likeliest = values.likeliest(options, self._verb)
        attribute = likeliest[0] if len(likeliest) == 1 else None
        self._term = values.term_of(value, attribute, self._schema, self._world)
        found = replace(found, attribute=attribute)
        unmeasured = (
            value.quantity and value.quantity.unit and not options and self._has_units(found)
        )
        if self._term is None or (unmeasured and self._verb in word_list("PlainSettings")):
            self._term = None
            return found.ignoring(value.words, "Its unit can't be converted to the graph's.")
        return found

    def _linked(self, found: Referents, thing: Referents, value: Value) -> Referents:
        """Return a reference with the link that would lead from it to a thing: *to the cellar*."""
        if thing.status != RESOLVED or thing.ignored or thing.things[1:]:
            return found.ignoring(value.words, f'"{value.text}" is no one thing. {thing.reason}')
        (self._term,) = thing.things
        likeliest = values.likeliest(self._links(found, thing), self._verb)
        only = likeliest[0] if len(likeliest) == 1 else None
        return replace(found, attribute=found.attribute or only)

    def _links(self, found: Referents, thing: Referents) -> list[Property]:
        steps = (each for each in self._schema.steps_from(found.kinds) if each.forwards)
        links = (each.along for each in steps if each.reversed.may_start & thing.kinds)
        return [each for each in links if not each.format]

    def _has_units(self, found: Referents) -> bool:
        """Whether all the numbers of some things are in units that their names give."""
        amounts = [each.along for each in self._schema.amounts_of(found.kinds)]
        return bool(amounts) and all(map(unit_in_name, amounts))
