"""Learning how a graph's properties are said, from text that mentions its facts.

No alignment is given. Where a sentence mentions two things that a property joins, it is taken to
say so (distant supervision, after Mintz et al. 2009).
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from sys import intern

from sed.extraction.cues import candidates_of, is_asserted
from sed.extraction.participants import Participant
from sed.extraction.statement import Statement
from sed.extraction.triggers import CONTENT, Kind, roles_along, triggers_of
from sed.memos import memoised
from sed.rdf.datatypes import as_number
from sed.rdf.labels import LABELS
from sed.rdf.terms import (
    OWL,
    SENSE,
    SUBCLASS,
    TYPE,
    Term,
    is_literal,
    literal,
    text_of,
    written,
)
from sed.schema.wording.phrase_reader import PhraseError, read_phrase
from sed.schema.wording.phrasings import VERB, Phrasing
from sed.schema.world import World
from sed.training.cue_weights import PossibleObject, PossibleSubject, fit_cues

_LEAST_SEEN = 2  # times, for a phrase to be kept; set by hand


@dataclass
class Sightings:
    """What some sentences showed of a graph's wording.

    Attributes:
        uses: How often each phrasing stood between two things, whichever way round.
        seen: How often it did between two that a property joins.
        examples: For each possible object, its cues and what the graph says of it.
    """

    uses: Counter[Phrasing] = field(default_factory=Counter)
    seen: Counter[tuple[Term, Phrasing]] = field(default_factory=Counter)
    examples: list[PossibleObject] = field(default_factory=list)

    def update(self, other: Sightings) -> None:
        """Add those of some more sentences."""
        self.uses.update(other.uses)
        self.seen.update(other.seen)
        self.examples += other.examples

    def add_statement(self, statement: Statement, world: World) -> None:
        """Add what one sentence shows of the wording of a world."""
        if not statement.participants:
            return
        for phrasing, x, y in _phrasings(statement):
            self.uses.update([phrasing, phrasing.flipped])
            self.seen.update((name, phrasing) for name in _joining(world, x, y))
            self.seen.update((name, phrasing.flipped) for name in _joining(world, y, x))
        for y, cues, pairings in candidates_of(statement):
            options = [
                PossibleSubject(
                    [*map(intern, each.cues)],
                    [*map(intern, each.general)],
                    _joining(world, each.x, y),
                )
                for each in pairings
                if is_asserted(statement, y, each)
            ]
            if options and not y.described:
                self.examples.append(PossibleObject([*map(intern, cues)], options))

    def statements(self, world: World) -> Iterator[str]:
        """Yield the Turtle: each property's phrases, commonest first, and then the cues."""
        prefixes = world.dialect.prefixes
        phrases = defaultdict(list)
        for (name, phrasing), seen in self.seen.most_common():
            uses = self.uses[phrasing]
            if seen >= _LEAST_SEEN and 2 * seen > uses and _reads_back(phrasing):
                phrases[name].append(
                    f"[ sed:says {literal(str(phrasing))} ; sed:seen {seen} ; sed:outOf {uses} ]"
                )
        for name in sorted(phrases):
            yield f"{written(name, prefixes)} sed:learned\n    " + ",\n    ".join(phrases[name])
        for name, cues in fit_cues(self.examples).items():
            rows = (
                f"[ sed:says {literal(cue)} ; sed:seen {seen} ; sed:weight {weight:.2f} ]"
                for cue, seen, weight in cues
            )
            yield f"{written(name, prefixes)} sed:cue\n    " + ",\n    ".join(rows)


def names_alone(world: World) -> World:
    """Return a world with only its things and classes, to read the text against.

    Its facts would steer the attachments, as they can't in a text that says something new.
    """
    facts, named = world.facts, [*world.names]
    kept = [
        (term, link, value)
        for link in (*LABELS, TYPE, SUBCLASS)
        for term in named
        for value in facts.objects(term, link)
        if not value.startswith(SENSE) or (term, link, value) in world.stated
    ]
    # A thing with no label has its name only if some triple speaks of it.
    kept += [
        (term, TYPE, OWL + "NamedIndividual")
        for term in named
        if world.taxonomy.is_individual(term)
    ]
    return World(kept)


def _phrasings(statement: Statement) -> set[tuple[Phrasing, Participant, Participant]]:
    """Return each phrasing that a sentence asserts of two participants, with them.

    A thing that is only described is left out, since the graph itself picked it out.
    """
    found, parts = set(), statement.form.parts
    plain = [
        each for each in statement.participants if not each.described and statement.place(each) >= 0
    ]
    for y in plain:
        for trigger in triggers_of(statement, y):
            said = trigger.kind in CONTENT or trigger.kind is Kind.PREPOSITION
            if (
                not said
                or trigger.beyond
                or not {y.word, parts[trigger.at].word} <= statement.asserted
            ):
                continue
            ways = statement.relations.ways_from(trigger.at)
            for x in (each for each in plain if each.term and each.term != y.term):
                way = ways.get(statement.place(x))
                for role in roles_along(statement, trigger, way)[:1] if way else ():
                    word = trigger.spellings[-1 if trigger.part == VERB else 0]
                    phrasing = Phrasing(word, trigger.part, role, trigger.roles[0])
                    if role != phrasing.y and (phrasing.flipped, y, x) not in found:
                        found.add((phrasing, x, y))
    return found


def _joining(world: World, x: Participant, y: Participant) -> tuple[Term, ...]:
    """Return the properties that the user states from one participant to another."""
    stated = _stated_of(world, x.term) if x.term else {}
    values = [value for value in stated if _is_quantity(value, y)] if y.quantity else [y.term]
    return tuple(dict.fromkeys(name for value in values for name in stated.get(value, ())))


@memoised(20_000)
def _stated_of(world: World, thing: Term) -> dict[Term, list[Term]]:
    """Return each value that the user states of a thing, with its properties."""
    found = defaultdict(list)
    for name in world.wordings.by_property:
        for value in world.facts.objects(thing, name):
            if (thing, name, value) in world.stated:
                found[value].append(name)
    return found


def _is_quantity(value: Term, y: Participant) -> bool:
    """Whether a literal is the number or the date that a participant is."""
    if not y.quantity or not is_literal(value):
        return False
    said = y.quantity.value
    return text_of(value) == said if isinstance(said, str) else as_number(value) == float(said)


def _reads_back(phrasing: Phrasing) -> bool:
    """Whether a phrasing can be written as a phrase that means the same."""
    try:
        return read_phrase(str(phrasing)) == (phrasing,)
    except (PhraseError, KeyError, ValueError):
        return False
