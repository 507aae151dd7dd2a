"""The frame statements that the desk looks for, to test the candidates of an enquiry.

See Hirst §7.2.4–7.2.5 and §7.3.2. ``Statements`` makes them as mentions are made, and
``LiteralStatements`` as the chapter does.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

from sed.desk.describing import flags
from sed.desk.describing.arguments import gap
from sed.desk.describing.describer import Describer
from sed.desk.enquiry import ADJUNCT, NO_GAP, Candidate, Enquiry, Phrase
from sed.query.descriptions import Condition, Description, Link
from sed.rdf.terms import SENSE, is_blank
from sed.schema.world import World

_PERSON = SENSE + "person.n.01"
_KEPT = 64  # descriptions; set by hand


class Statements:
    """Makes descriptions of phrases, in the terms of one world. Its silence denies nothing."""

    def __init__(self, world: World) -> None:
        self._world = world
        self.describer = Describer(world)
        # Several rules describe one phrase. It is kept here too, so its id stays its own.
        self._described: dict[tuple[int, int], tuple[Phrase, Description]] = {}

    def knows(self, phrase: Phrase) -> bool:
        """Whether the user's graphs have any term for the phrase's head.

        A noun that only names a property counts once it has its complement: *the owner of this*.
        """
        if flags.knows(self._world, phrase):
            return True
        if not self._world or phrase.kind not in ("noun", "name"):
            return False
        thing = self.describer.head(phrase)[0]
        return thing.known and thing.bounded and all(link.other.bounded for link in thing.links)

    def expresses(self, flag: str) -> bool:
        """Whether the user's graphs flag a slot with a preposition, or use a slot that it flags."""
        return flags.expresses(self._world, flag)

    def is_definite(self, phrase: Phrase) -> bool:
        """Whether a noun phrase is definite. Commands leave *the* out, so a bare singular is."""
        telegraphic = phrase.determiner == "none" and phrase.kind == "noun" and not phrase.plural
        return phrase.determiner == "definite" or telegraphic

    def described(self, phrase: Phrase) -> Description:
        """Describe a whole phrase. A part that the graphs have no words for is passed over."""
        key = id(phrase), self._world.version
        if key not in self._described:
            if len(self._described) > _KEPT:
                self._described.clear()
            thing = self.describer.noun(phrase) if phrase.nominal else None
            thing = thing if thing and thing.known else flags.bare(self._world, phrase)
            if thing.definite != self.is_definite(phrase):
                thing = replace(thing, definite=not thing.definite)
            self._described[key] = phrase, thing
        return self._described[key][1]

    def referring(self, enquiry: Enquiry, candidate: Candidate) -> Phrase | None:
        """Return the noun phrase whose reference the candidate bears on, if it presupposes any."""
        if not self._world:
            return None
        phrase = self._subject(enquiry, candidate)
        if phrase is None or not (phrase.kind == "name" or self.is_definite(phrase)):
            return None
        if not self.knows(phrase):
            return None
        shared = phrase.kind == "name" and len(self.describer.head(phrase)[0].individuals) > 1
        return phrase if shared or self.is_definite(phrase) else None

    def whole(self, enquiry: Enquiry, candidate: Candidate) -> Description | None:
        """Describe the matrix noun phrase as this choice would leave it, if that can be tested."""
        head, filler = enquiry.roles(candidate)
        if enquiry.kind == "pp" and not self.describer.may_know(filler):
            return None
        if enquiry.kind == "pp" or (enquiry.kind == "relative" and head.nominal):
            inner, added = head.holding(candidate.flag, filler), filler.word
        else:
            clause = head.holding(candidate.flag, gap(filler.word))
            if head.nominal:  # the man that she is a friend of
                clause = Phrase(
                    head.word,
                    "",
                    "be.v",
                    "verb",
                    "VBZ",
                    (),
                    lemma="be",
                    cases=(("PREDICATE", clause),),
                )
            others = tuple(each for each in filler.dependents if each[1].word != enquiry.clause)
            inner, added = filler._replace(dependents=(*others, ("acl:relcl", clause))), head.word
        if enquiry.kind != "gap":
            for below, outer in pairwise(self._matrix(enquiry, candidate)):
                inner = outer.head.holding(_flag_of(outer.head, below.word), inner)
        thing = self.described(inner)
        if any(note.word == added and not note.terms for note in thing.notes):
            return None
        before = self.described(self._subject(enquiry, candidate) or inner)
        flagged = self.expresses(candidate.flag) or (
            not head.nominal and flags.knows(self._world, head)
        )
        # If nothing fits as it is, what is added is not to blame.
        testable = thing != before and (flagged or self._world.matcher.referents(before))
        return thing if testable else None

    def exemplar(self, enquiry: Enquiry, candidate: Candidate) -> Description | None:
        """Describe what would be an exemplar of the candidate, if the graphs could have one.

        A name has no need of one, so what is only implied of such things does not speak for it.
        """
        head, filler = enquiry.roles(candidate)
        if not _is_testable(enquiry, candidate) or not flags.knows(self._world, head):
            return None
        if enquiry.kind != "pp" or not head.nominal or self.expresses(candidate.flag):
            return self.any_such(enquiry, candidate)
        thing, other = flags.bare(self._world, head), self._abstracted(filler)
        if thing.individuals or not flags.knows(self._world, filler):
            return None
        if self.is_definite(head) and len(self._world.matcher.referents(self.described(head))) == 1:
            return None
        relations = self.describer.relations
        found = relations.find(relations.preposition(candidate.flag), thing, other)
        return found and thing.narrowed(found.link)

    def any_such(self, enquiry: Enquiry, candidate: Candidate) -> Description:
        """Describe any such thing or action, by the slots that its flags mark.

        For a PP that is the immediate attachment alone. Otherwise the verb's arguments count too.
        """
        head, filler = enquiry.roles(candidate)
        cases = []
        if enquiry.kind != "pp":
            cases = [
                case
                for case in head.cases
                if case[0].isupper() and flags.knows(self._world, case[1])
            ]
        cases.append((candidate.flag, filler))
        links = [
            flags.flagged(self._world, head, flag, self._general(other, enquiry))
            for flag, other in cases
        ]
        return replace(self._general(head, enquiry), conditions=tuple(links))

    def _general(self, phrase: Phrase, enquiry: Enquiry) -> Description:
        """Describe a part of an exemplar."""
        return self._abstracted(phrase)

    def _subject(self, enquiry: Enquiry, candidate: Candidate) -> Phrase | None:
        """Return the noun phrase that the candidate would help to single out, if there is one."""
        if not _is_testable(enquiry, candidate) or (
            enquiry.kind != "pp" and not enquiry.restrictive
        ):
            return None
        if enquiry.kind == "gap":
            return enquiry.phrase
        return self._matrix(enquiry, candidate)[-1].head if candidate.head.nominal else None

    def _matrix(self, enquiry: Enquiry, candidate: Candidate) -> list[Candidate]:
        """Return the candidate and the definite NPs whose PPs it lies within, innermost first."""
        by_word = {other.word: other for other in enquiry.candidates}
        chain = [candidate]
        while outer := by_word.get(chain[-1].parent):
            flag = _flag_of(outer.head, chain[-1].word)
            if not (flag and outer.head.nominal and self.is_definite(outer.head)):
                break
            if not self._holds(outer.head, flag, chain[-1].head):
                break
            chain.append(outer)
        return chain

    def _holds(self, head: Phrase, flag: str, filler: Phrase) -> bool:
        """Whether a PP is part of the description of the noun phrase that has it."""
        if not self.knows(head):
            return False
        passed = (note.word for note in self.described(head).notes if not note.terms)
        return filler.word not in passed

    def _abstracted(self, phrase: Phrase) -> Description:
        """Describe the head in its indefinite form, in which Ross is any person (7-43)."""
        taxonomy, thing = self._world.taxonomy, flags.bare(self._world, phrase)
        kinds, name = list(thing.kinds), thing.name
        for individual in thing.individuals:
            if taxonomy.is_a(individual, [_PERSON]):
                kinds.append(_PERSON)
                name = "person"
            else:
                types = taxonomy.types(individual)
                kinds += (kind for kind in types if kind in taxonomy.classes and not is_blank(kind))
        return replace(thing, name=name, kinds=tuple(dict.fromkeys(kinds)))


class LiteralStatements(Statements):
    """Hirst's own statements: the graph is the whole world, and only flags make links."""

    def knows(self, phrase: Phrase) -> bool:
        """Whether the user's graphs name the phrase's head, or hold anything that answers to it."""
        return flags.knows(self._world, phrase)

    def is_definite(self, phrase: Phrase) -> bool:
        """Whether a noun phrase has a definite determiner."""
        return phrase.determiner == "definite"

    def described(self, phrase: Phrase) -> Description:
        """Describe a whole phrase.

        A verb's argument must be found even if the graph has no term for it, as in (7-41).
        """
        world, links = self._world, []
        for flag, other in phrase.cases:
            wanted = self.knows(other) or (flag.isupper() and other.kind != "pronoun")
            if wanted and (not phrase.nominal or self.expresses(flag)) and not other.negated:
                links.append(flags.flagged(world, phrase, flag, self.described(other)))
        conditions: tuple[Condition, ...] = (*flags.qualities(world, phrase.modifiers), *links)
        return replace(
            flags.bare(world, phrase), definite=self.is_definite(phrase), conditions=conditions
        )

    def referring(self, enquiry: Enquiry, candidate: Candidate) -> Phrase | None:
        """Return the definite noun phrase whose reference the candidate bears on, if any."""
        phrase = self._subject(enquiry, candidate)
        return phrase if phrase and self.is_definite(phrase) else None

    def whole(self, enquiry: Enquiry, candidate: Candidate) -> Description:
        """Describe the matrix noun phrase as it would be with this choice (note 20)."""
        world, (head, filler) = self._world, enquiry.roles(candidate)
        if enquiry.kind == "pp" or (enquiry.kind == "relative" and head.nominal):
            addition = flags.flagged(world, head, candidate.flag, self.described(filler))
        else:
            addition = flags.flagged(
                world, head, candidate.flag, self.described(head), inverse=True
            )
        if enquiry.kind == "gap":
            return _extended(self.described(filler), addition)
        chain = self._matrix(enquiry, candidate)
        for inner, outer in pairwise(chain):
            flag = _flag_of(outer.head, inner.word)
            addition = flags.flagged(world, outer.head, flag, self._with(inner.head, addition))
        return self._with(chain[-1].head, addition)

    def exemplar(self, enquiry: Enquiry, candidate: Candidate) -> Description | None:
        """Describe what would be an exemplar of the candidate, if the graphs could have one."""
        testable = _is_testable(enquiry, candidate) and self.knows(enquiry.roles(candidate)[0])
        return self.any_such(enquiry, candidate) if testable else None

    def _general(self, phrase: Phrase, enquiry: Enquiry) -> Description:
        return flags.bare(self._world, phrase) if enquiry.kind == "pp" else self._abstracted(phrase)

    def _holds(self, head: Phrase, flag: str, filler: Phrase) -> bool:
        return True

    def _with(self, phrase: Phrase, addition: Link) -> Description:
        """Describe a phrase with one link. Note 20 tests *the man with the saw* with no park."""
        return _extended(self.described(phrase._replace(cases=())), addition)


def _is_testable(enquiry: Enquiry, candidate: Candidate) -> bool:
    """Whether a graph could bear a candidate out.

    A graph holds what is so. It can't bear out *with no torch*, nor a gap that is no verb's slot.
    """
    if enquiry.kind == "gap":
        head = candidate.head
        if head.negated or (head.nominal and candidate.flag.isupper()):
            return False
    return candidate.flag not in (ADJUNCT, NO_GAP) and not enquiry.phrase.negated


def _extended(thing: Description, addition: Link) -> Description:
    """Return the description with a link, in place of any that it had to the same word."""
    kept = [old for old in thing.links if old.other.word != addition.other.word]
    return replace(thing, conditions=(*thing.qualities, *kept, addition))


def _flag_of(phrase: Phrase, word: int) -> str:
    """Return the flag under which a phrase holds a word, or nothing if it does not."""
    return next((flag for flag, filler in phrase.cases if filler.word == word), "")
