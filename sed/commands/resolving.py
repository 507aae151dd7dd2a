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
from sed.grounding.graphs import Graph, graph_of
from sed.grounding.omissions import omitted
from sed.grounding.referents import AMBIGUOUS, RESOLVED, UNKNOWN, Reference, lack, reference
from sed.grounding.spotting import spotted
from sed.knowledge.shipped import falls_under, word_list
from sed.knowledge.terms import Term, literal
from sed.knowledge.world import World
from sed.logic.commands import Imperative, Value, imperatives_of
from sed.logic.form import MODIFIER, Category, LogicalForm
from sed.syntax.derivation import Derivation

Antecedents = Callable[[int], tuple[Term, ...]]  # gives the things that a pronoun stands for


def commands_of(
    derivation: Derivation, world: World, antecedents: Antecedents
) -> tuple[Command, ...]:
    """Return the commands of a sentence, in the terms of a world that has some."""
    graph = graph_of(world)
    words = [each.token.form for each in derivation.tree.words]
    found: list[tuple[Imperative, Reference, Term | None]] = []
    for each in imperatives_of(derivation, spotted(words, graph.vocabulary), date.today()):
        before = found[-1][1] if found else None
        targets, value = _Resolver(each, graph, words, before, antecedents).resolved()
        if each.clause.spares:
            found = (
                [(other, without(own, [targets]), term) for other, own, term in found]
                if each.clause.words
                else found
            )
        elif (
            each.clause.cues
            or each.clause.verb
            or (each.value and _is_a_setting(each.value, targets))
        ):
            found.append((each, targets, value))
    return tuple(_command(*each, graph) for each in found)


def _is_a_setting(value: Value, targets: Reference) -> bool:
    """Whether a phrase with no verb and no particle is a command: *fan 50%*, but not *room 5*."""
    return targets.attribute is not None or bool(
        targets.things and value.quantity and value.quantity.unit
    )


def _command(
    imperative: Imperative, targets: Reference, value: Term | None, graph: Graph
) -> Command:
    relative = imperative.value is not None and imperative.value.relative
    reason = targets.reason
    if imperative.untestable and not reason:
        reason = "It has a time, a condition or a remark, which is left to the caller."
    return Command(
        imperative.clause.action + " by" * relative,
        targets.status,
        tuple(sorted({*targets.ignored, *imperative.untestable})),
        reason,
        tuple(sorted(targets.things)),
        targets.attribute.iri if targets.attribute else None,
        value,
        graph.schema.prefixes,
    )


class _Resolver:
    """Finds the targets, the attribute and the value of one clause."""

    def __init__(
        self,
        imperative: Imperative,
        graph: Graph,
        words: Sequence[str],
        before: Reference | None,
        antecedents: Antecedents,
    ) -> None:
        self._imperative, self._graph, self._schema = imperative, graph, graph.schema
        self._words, self._before, self._antecedents = words, before, antecedents
        self._verb, self._value = imperative.clause.verb, imperative.value
        self._particle = imperative.clause.particle
        self._term: Term | None = None

    def resolved(self) -> tuple[Reference, Term | None]:
        imperative, value = self._imperative, self._value
        found = self._by_pronoun() or selected(imperative.objects, self._target)
        if imperative.everywhere and not imperative.objects.conjuncts:
            everything = all_of(kinds_for(self._verb, "", self._graph.vocabulary), self._graph)
            found = everything if everything.things else found
        elif not imperative.object_words or found.status == UNKNOWN:
            found = self._by_place(found)
        if value and self._term is None:
            found = self._valued(found, value)
        return found, self._term

    def _by_pronoun(self) -> Reference | None:
        own = self._imperative.object_words
        if (
            len(own) != 1
            or self._words[own[0]].lower() not in word_list("Anaphors")
            or self._imperative.place.conjuncts
        ):
            return None
        if self._before:
            return replace(self._before, attribute=None)
        things = self._antecedents(own[0])
        return Reference(RESOLVED, things) if things else None

    def _target(self, form: LogicalForm) -> Reference:
        """Return what one conjunct acts on. A place may stand for some of the things in it."""
        sets = self._value is not None and (
            self._verb in word_list("Settings")
            or self._verb in word_list("Shiftings")
            or not self._verb
        )
        found = reference(form, self._graph, self._verb, sets=sets)
        if found.reading and found.status != UNKNOWN:
            lost = (form.parts[at] for at in omitted(form, found.reading.grounding))
            if any(each.role != MODIFIER or len(each.span) > 1 for each in lost):
                return replace(found, status=UNKNOWN, things=(), reason=lack(form, found.reading))
        if form.parts and form.parts[0].category is Category.WH and self._particle in ("on", "off"):
            found = among(found, switchable(self._graph.vocabulary), self._graph)
        if found.status not in (RESOLVED, AMBIGUOUS) or found.attribute:
            return found
        return self._for_its_value(found) or self._for_its_verb(found) or found

    def _for_its_value(self, found: Reference) -> Reference | None:
        """Return the things in a place that take a value which it does not: *kitchen to 50%*."""
        options = values.attributes(self._value, self._verb, self._graph) if self._value else []
        if not options or any(each.subjects & found.kinds for each in options):
            return None
        inside = {
            each: own for each in options if (own := within(found, each.subjects, self._graph))
        }
        there = values.likeliest([each for each in inside if inside[each].things], self._verb)
        if not there:
            return next(iter(inside.values()), None)
        joined = together([replace(inside[each], attribute=each) for each in there])
        return (
            replace(
                joined,
                status=AMBIGUOUS,
                attribute=None,
                reason="Several sorts of thing there take such a value.",
            )
            if there[1:]
            else joined
        )

    def _for_its_verb(self, found: Reference) -> Reference | None:
        """Return the things in a place that an action is for: *light up the hall*."""
        kinds = kinds_for(self._verb, self._particle, self._graph.vocabulary)
        inside = within(found, kinds, self._graph) if not kinds & found.kinds else None
        if inside and len(self._schema.classes_of(inside.kinds)) > 1 and inside.things[1:]:
            return replace(inside, status=AMBIGUOUS, reason="It does not say which things there.")
        return inside

    def _by_place(self, found: Reference) -> Reference:
        """Return the device for an object that is only what it plays: *skip the song on the TV*."""
        imperative, value = self._imperative, self._value
        said = [self._words[at].lower() for at in imperative.object_words]
        nouns = said or (value.text.lower().split() if value and value.things else [])
        played = (
            not nouns
            or nouns[-1] in word_list("Demonstratives")
            or falls_under(nouns[-1], "Messages", 6)
        )
        if not played or not imperative.place.conjuncts or found.attribute or (value and not nouns):
            return found
        place = selected(imperative.place, partial(reference, graph=self._graph))
        kinds = players(self._graph.vocabulary)
        if place.status == RESOLVED and not place.kinds & kinds:
            unknown = replace(
                found,
                status=UNKNOWN,
                things=(),
                reason=found.reason or "It names a place, and nothing in it.",
            )
            if self._particle in ("on", "off") and not falls_under(
                nouns[-1] if nouns else "", "Messages"
            ):
                return unknown
            if not (inside := within(place, kinds, self._graph)):
                return unknown if nouns else found
            place = (
                replace(inside, status=AMBIGUOUS, reason="Several things fit it.")
                if inside.things[1:]
                else inside
            )
        if place.status != UNKNOWN and nouns:
            self._term = literal(" ".join(nouns))
        return found if place.status == UNKNOWN else place

    def _valued(self, found: Reference, value: Value) -> Reference:
        """Return a reference with the attribute that a value is for, and keep the value's term."""
        graph, attribute = self._graph, found.attribute
        options = (
            [attribute]
            if attribute
            else [
                each
                for each in values.attributes(value, self._verb, graph)
                if each.subjects & found.kinds
            ]
        )
        if value.things and not (options and options[0].format):
            thing = selected(value.things, partial(reference, graph=graph))
            if thing.status != UNKNOWN and not (attribute and attribute.format):
                return self._linked(found, thing, value)
        if options := [*values.likeliest(options, self._verb)]:
            attribute = None if options[1:] else options[0]
        self._term = values.term_of(value, attribute, graph)
        return replace(found, attribute=attribute)

    def _linked(self, found: Reference, thing: Reference, value: Value) -> Reference:
        """Return a reference with the link that would lead from it to a thing: *to the cellar*."""
        if thing.status != RESOLVED or thing.ignored or thing.things[1:]:
            reason = f'"{value.text}" is no one thing. {thing.reason}'.strip()
            return replace(
                found, ignored=(*found.ignored, *value.words), reason=found.reason or reason
            )
        (self._term,) = thing.things
        steps = self._schema.steps_from(found.kinds)
        links = [
            each.along
            for each in steps
            if each.forwards and each.reversed.may_start & thing.kinds and not each.along.format
        ]
        links = [*values.likeliest(links, self._verb)]
        return replace(found, attribute=found.attribute or (links[0] if len(links) == 1 else None))
