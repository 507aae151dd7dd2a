"""An enquiry on its way through a table: the candidates left, and the tests for rules to use."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Reversible
from enum import Enum
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from sed.desk.decision import Evidence, Rating
from sed.desk.describing import flags
from sed.desk.enquiry import ADJUNCT, Candidate, Enquiry, Phrase
from sed.desk.evidence_queries import Described, Holds, StatedCase
from sed.desk.frame_tests import LiteralStatements, Statements
from sed.desk.restrictions import Restrictions
from sed.query.descriptions import Description
from sed.rdf import shipped
from sed.rdf.terms import SAME_AS, SED, SENSE, Term, is_literal
from sed.schema.frames import Case, Expectation
from sed.schema.world import World
from sed.schema.world.matcher import MOST_WITNESSES

ByWord = dict[int, tuple[Term, ...]]

_PLACES = (SED + "destination", SED + "source")
_PHYSICAL = SENSE + "physical_entity.n.01"


class Reference(Enum):
    """What comes of looking for the thing that a noun phrase refers to."""

    SUCCEEDS = "succeeds"
    FAILS = "fails"  # nothing answers to the description
    NOT_UNIQUE = "is not unique"
    UNTESTED = "is not presupposed, or is more than the graph can say"


class Finding(NamedTuple):
    """A description, and the things in the world that answer to it."""

    description: Description
    things: Collection[Term]
    by_recency: bool = False  # several answered, and this one was mentioned last

    def witnesses(self, world: World) -> Iterator[tuple[Description, Collection[Term]]]:
        """Yield each part of the description, with the things that it stands for."""
        return world.matcher.witnesses(self.description, [*islice(self.things, MOST_WITNESSES)])

    def referents(self, world: World) -> ByWord:
        """Return what each word of a successful reference stands for, unless that is too many."""
        if len(self.things) > MOST_WITNESSES:
            return {}
        return {
            part.word: tuple(things)
            for part, things in self.witnesses(world)
            if _are_things(part, things)
        }


class Context:
    """What stays the same from one enquiry to the next.

    A ``literal`` context is Hirst's own: the graph is the whole world, and a frame has only its
    stated cases.
    """

    def __init__(
        self, world: World, *, literal: bool, mentioned: Iterable[Term] = (), model: str = "small"
    ) -> None:
        self.world = world
        self.model = model
        self.literal = literal
        self.statements = LiteralStatements(world) if literal else Statements(world)
        self.restrictions = Restrictions(world, closed=literal)
        self.mentioned = list(mentioned)  # the things that the discourse has spoken of, latest last

    def resolved(self, finding: Finding, phrase: Phrase) -> Finding | None:
        """Return the finding if it is a successful reference. Recent mention breaks a tie.

        Things that are ``owl:sameAs`` one another count as one.
        """
        if len(finding.things) == 1 or (finding.things and phrase.plural):
            return finding
        for first in islice(finding.things, 1):
            aliases = self.world.facts.objects(first, SAME_AS)
            if aliases and all(thing in aliases for thing in islice(finding.things, 1, None)):
                return finding._replace(things=[first])
        return _most_recent(finding, self.mentioned)


class EnquiryState:
    """What a rule's test is given. Each look-up runs once, and leaves its evidence.

    Attributes:
        enquiry: What was asked.
        open: The candidates that no rule has yet ruled out, in the order of the sentence.
    """

    def __init__(self, enquiry: Enquiry, context: Context) -> None:
        self.enquiry = enquiry
        self.context = context
        self.world = context.world
        self.open = list(enquiry.candidates)
        self.evidence: list[Evidence] = []
        self.ratings: list[Rating] = []
        self.references: dict[Candidate, Finding | None] = {}
        self.instances: dict[Candidate, Finding | None] = {}
        self._subjects: dict[Candidate, Phrase | None] = {}  # what each reference is of
        self._untested: set[Candidate] = set()

    @property
    def nouns(self) -> list[Candidate]:
        """The open nominal candidates, rightmost first."""
        return [candidate for candidate in reversed(self.open) if candidate.head.nominal]

    @property
    def verbs(self) -> list[Candidate]:
        """The other open candidates, nearest first."""
        return [candidate for candidate in reversed(self.open) if not candidate.head.nominal]

    def can_take(self, candidate: Candidate) -> bool:
        """Whether the candidate's flag has any meaning there at all."""
        head, filler = self.enquiry.roles(candidate)
        return bool(self.context.restrictions.cases(head, candidate.flag, filler))

    def admits(self, candidate: Candidate) -> bool:
        """Whether each flag in the candidate keeps a meaning under the slot restrictions.

        See §7.2.2 and §7.2.4. An unknown flag passes, if the user states no cases for its head.
        """
        restrictions = self.context.restrictions
        for head, flag, filler in self._arguments(candidate):
            stated = restrictions.stated(head)
            if restrictions.cases(head, flag, filler):
                continue
            if stated or flag in self.world.frames.properties:
                for case in stated:
                    if flag in case.flags:
                        self.cite(candidate, case)
                return False
        return True

    def awaited(self, candidate: Candidate) -> list[Case]:
        """Return the candidate's expected cases that are still empty."""
        return self.context.restrictions.awaited(candidate.head, candidate.filled)

    def expected(self, candidate: Candidate) -> list[Case]:
        """Return the awaited cases that the enquiry's phrase could fill."""
        may_fill, phrase = self.context.restrictions.may_fill, self.enquiry.phrase
        return [
            case
            for case in self.awaited(candidate)
            if candidate.flag in case.flags and may_fill(phrase, case)
        ]

    def cite(self, candidate: Candidate, case: Case) -> None:
        """Record a case as evidence about a candidate."""
        self.record(Evidence("case", candidate, 1, StatedCase(case)))

    def record(self, item: Evidence) -> None:
        """Add a piece of evidence, unless it is there already."""
        if item not in self.evidence:
            self.evidence.append(item)

    def anchors(self, senses: Iterable[Term]) -> tuple[Term, ...]:
        """Return the shipped senses that stand for some senses, each once."""
        return tuple(dict.fromkeys(filter(None, map(self.world.taxonomy.anchor, senses))))

    def count_under(
        self, candidate: Candidate, gloss: str, senses: tuple[Term, ...], kinds: tuple[Term, ...]
    ) -> int:
        """Return how many of some shipped senses fall under any of some classes.

        The count is recorded as evidence about the candidate, with ``gloss`` as its English.
        """
        count = sum(not set(kinds).isdisjoint(shipped.lineage(sense)) for sense in senses)
        pattern = Holds(gloss, senses, "rdfs:subClassOf*", kinds)
        self.evidence.append(Evidence("lexicon", candidate, count, pattern))
        return count

    def reference(self, candidate: Candidate) -> Reference:
        """Whether the definite noun phrase that the candidate would make refers (§7.2.5)."""
        statements = self.context.statements
        if candidate not in self._subjects:
            self._subjects[candidate] = statements.referring(self.enquiry, candidate)
        subject = self._subjects[candidate]
        if subject is None or candidate in self._untested:
            return Reference.UNTESTED
        if candidate not in self.references:
            description = statements.whole(self._completed, candidate)
            if description is None:
                self._untested.add(candidate)
                return Reference.UNTESTED
            found = self._look("reference", candidate, description)
            self.references[candidate] = found and (self.context.resolved(found, subject) or found)
        finding = self.references[candidate]
        if not finding or not finding.things:
            return Reference.FAILS
        if subject.plural or len(finding.things) == 1:
            return Reference.SUCCEEDS
        return Reference.NOT_UNIQUE

    def presupposes(self, candidate: Candidate) -> bool:
        """Whether a candidate whose reference was tried is in a definite phrase of some class."""
        subject = self._subjects.get(candidate)
        return subject is not None and subject.kind == "noun" and flags.knows(self.world, subject)

    def is_needless(self, candidate: Candidate) -> bool:
        """Whether a PP that only happens to be true would be added to what is already unique.

        Such a fact is no reason to take it from a verb. A flag is the user's word that it is one.
        """
        subject = self._subjects.get(candidate)
        if (
            self.enquiry.kind != "pp"
            or subject is None
            or self.context.statements.expresses(candidate.flag)
        ):
            return False
        rivals = [verb for verb in self.verbs if not verb.commands or self.expects_place(verb)]
        return bool(rivals) and len(self._answering(subject)) == 1

    def joins(self, candidate: Candidate) -> bool:
        """Whether the graph has a property for the candidate's flag between such things."""
        statements, head, phrase = self.context.statements, candidate.head, self.enquiry.phrase
        relational = self.world.wordings.of(phrase.lemma, "n")
        if not (relational or phrase.quantity or statements.knows(phrase)):
            return False
        if not (statements.knows(head) or head.lemma in shipped.word_list("IndefinitePronouns")):
            return False
        thing = statements.described(
            head._replace(
                modifiers=(), cases=((candidate.flag, phrase._replace(cases=())),), dependents=()
            )
        )
        return not any(note.word == phrase.word and not note.terms for note in thing.notes)

    def expects_place(self, verb: Candidate) -> bool:
        """Whether a verb has an empty case that a PP of place could fill.

        That is one which the user states for the flag, a source or a destination that the flag
        marks, or a destination that the verb must have.
        """
        frames, restrictions = self.world.frames, self.context.restrictions
        own = [case for sense in verb.head.senses[:1] for case in frames.of(sense)]
        locative = verb.flag in shipped.word_list("Locatives")
        for case in restrictions.stated(verb.head) or own:
            marked = verb.flag in case.flags
            if not set(case.flags).isdisjoint(verb.filled) or self.is_filled_later(case):
                continue
            if case.stated and marked:
                return True
            usual = marked and (locative or case.slot in frames.properties.get(verb.flag, ()))
            needed = case.expectation is Expectation.COMPULSORY and " " in verb.flag
            if case.slot in _PLACES and (usual or needed):
                return True
        return False

    def is_filled_later(self, case: Case) -> bool:
        """Whether a later PP has the own flag of a shipped case's slot: *set it in here to 5*."""
        slots = self.world.frames.properties
        return (
            bool(self.world)
            and not case.stated
            and any(case.slot in slots.get(flag, ()) for flag in self.enquiry.later)
        )

    def is_physical(self, phrase: Phrase) -> bool:
        """Whether a phrase may name something that another thing can be in, on or near."""
        senses = self.anchors(phrase.senses[:1])
        if phrase.quantity or not senses:
            return not phrase.quantity
        return any(
            _PHYSICAL in shipped.lineage(sense)
            for sense in (*senses, *shipped.word_senses(phrase.key)[:2])
        )

    def exists(self, phrase: Phrase) -> bool:
        """Whether anything in the user's graphs answers to a phrase."""
        return bool(self._answering(phrase))

    def alternatives(self, phrase: Phrase) -> int:
        """Return how many things a noun phrase leaves to choose from. A plural leaves no choice."""
        return 0 if phrase.plural else len(self._answering(phrase))

    def exemplars(self, candidate: Candidate) -> int:
        """Return how many such things or actions the user's graphs hold (§7.2.4)."""
        if candidate not in self.instances:
            description = self.context.statements.exemplar(self.enquiry, candidate)
            self.instances[candidate] = self._look("exemplar", candidate, description)
        finding = self.instances[candidate]
        return len(finding.things) if finding else 0

    def referents(self, choice: Candidate) -> ByWord:
        """Return what each word stands for, if the choice's reference was tested and succeeded."""
        finding = self.references.get(choice) if self.references else None
        if finding and self.reference(choice) is Reference.SUCCEEDS:
            return finding.referents(self.world)
        return {}

    def senses_left(self, choice: Candidate) -> ByWord:
        """Return the senses that a choice leaves standing, for the words it narrows (§7.2.7)."""
        left: ByWord = {}
        preposition = self.enquiry.marker if self.enquiry.kind == "pp" else choice.preposition
        if preposition >= 0:
            phrase = self.enquiry.phrase
            developed = self.context.restrictions.develop(choice.head, choice.flag, phrase)
            left[choice.word] = developed.head
            left[preposition] = developed.slots
            left[phrase.word] = developed.filler
        for findings in (self.references, self.instances):
            if findings and (finding := findings.get(choice)) and finding.things:
                return left | dict(self._witnessed(finding))
        return left

    @cached_property
    def _completed(self) -> Enquiry:
        """The enquiry, with the next PP as part of its phrase if that says which thing is meant.

        Reference is then tested for the whole of *the man with the telescope on the tripod*. A PP
        that a verb expects is left to it.
        """
        enquiry, phrase = self.enquiry, self.enquiry.phrase
        if self.context.literal or not enquiry.following or self.alternatives(phrase) < 2:
            return enquiry
        following, *rest = enquiry.following
        later = EnquiryState(following._replace(following=tuple(rest)), self.context)
        if any(later.expected(verb) or later.expects_place(verb) for verb in later.verbs):
            return enquiry
        fuller = phrase.holding(following.candidates[-1].flag, later._completed.phrase)
        singled_out = self.context.statements.is_definite(phrase) and self.alternatives(fuller) == 1
        return enquiry._replace(phrase=fuller) if singled_out else enquiry

    def _answering(self, phrase: Phrase) -> Collection[Term]:
        """Return the things that answer to a phrase as it stands."""
        statements = self.context.statements
        if not statements.knows(phrase):
            return ()
        return self.world.matcher.referents(statements.described(phrase))

    def _arguments(self, candidate: Candidate) -> list[tuple[Phrase, str, Phrase]]:
        """Return the heads, flags and fillers that choosing the candidate would settle."""
        head, filler = self.enquiry.roles(candidate)
        cases = [(candidate.flag, filler)] if candidate.flag != ADJUNCT else []
        if self.enquiry.kind == "gap":
            cases += (case for case in head.cases if case[0] in ("OBJ", "INDOBJ"))
        return [(head, flag, other) for flag, other in cases]

    def _witnessed(self, finding: Finding) -> Iterator[tuple[int, tuple[Term, ...]]]:
        """Yield each word of a finding, with those of its senses that the things found bear out."""
        world, enquiry = self.world, self.enquiry
        found = {part.word: (part, things) for part, things in finding.witnesses(world)}
        for word, (part, things) in found.items():
            if word < 0:
                continue
            yield word, world.taxonomy.senses_of(things, part.senses)
            for link in part.links:
                if enquiry.kind == "pp" and link.other.word == enquiry.phrase.word:
                    others = set(found[link.other.word][1])
                    used = [name for name in link.properties if self._joins(things, name, others)]
                    yield enquiry.marker, tuple(used)

    def _joins(self, things: Iterable[Term], name: Term, others: set[Term]) -> bool:
        """Whether a property leads from any of some things to any of some others."""
        return any(others.intersection(self.world.facts.objects(thing, name)) for thing in things)

    def _look(
        self, test: str, candidate: Candidate, description: Description | None
    ) -> Finding | None:
        """Look for a description and record the evidence, unless some part of it has no sense."""
        if description is None or not all(part.known for part in description.parts()):
            return None
        things = self.world.matcher.referents(description)
        self.evidence.append(
            Evidence(test, candidate, len(things), Described(description, self.world.dialect))
        )
        return Finding(description, things)


def _are_things(part: Description, things: Collection[Term]) -> bool:
    """Whether what a part of a description stands for is a word's referents, and no mere values."""
    return part.word >= 0 and not any(map(is_literal, things))


def _most_recent(finding: Finding, mentioned: Reversible[Term]) -> Finding | None:
    """Return the finding with only the thing that was mentioned last, if any was mentioned."""
    if not finding.things:
        return None
    latest = next((thing for thing in reversed(mentioned) if thing in finding.things), None)
    return Finding(finding.description, [latest], by_recency=True) if latest else None
