"""The things that a graph could say for a candidate, one for each row of a table that consults it."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count

from sed.desk.enquiry import ADJUNCT, NO_GAP, PARTICLE, PREPOSITION, Candidate, Phrase
from sed.desk.state import EnquiryState, Reference
from sed.knowledge.descriptions import Description
from sed.knowledge.frames import CASE, EXPECTATION, FILLER, SLOT
from sed.knowledge.terms import (
    EVENT,
    FLAG,
    LABEL,
    OWL,
    SAID,
    SED,
    SUBCLASS,
    THING,
    TYPE,
    WORD,
    Term,
    Triple,
    is_blank,
    literal,
    sense_name,
    slug,
    word_key,
)

_ATTRIBUTE = SED + "attr"  # the vaguest thing that "with" can mean
_MOST_COPIES = 12  # of an exemplar, to outnumber a rival's


class Draft:
    """Triples, with what they say in English."""

    def __init__(self) -> None:
        self.triples: list[Triple] = []
        self.claims: dict[str, None] = {}
        self._numbers = count(1)

    def say(self, claim: str, *triples: Triple) -> None:
        self.claims[claim] = None
        self.triples += triples

    def word(self, claim: str, name: str, like: Phrase, above: Term) -> Term:
        """A class of that name, with the part of speech of a phrase."""
        term = WORD + word_key(slug(name), "n" if like.nominal else "v")
        self.say(claim, (term, LABEL, literal(name)), (term, SUBCLASS, above))
        return term

    def node(self) -> Term:
        return f"_:new{next(self._numbers)}"

    def instance(self, claim: str, description: Description, slot: Term) -> None:
        """Bring into being a thing that answers to a description, if every part of that can be said.

        ``slot`` is used for any link that it could be.
        """
        parts = list(description.parts())
        senses = [(part.kinds or part.individuals)[:1] for part in parts]
        linked = all(link.properties for part in parts for link in part.links)
        if linked and all(senses) and not any(is_blank(sense) for (sense,) in senses):
            self._thing(claim, description, slot)

    def case(
        self, claim: str, frame: Term, slot: Term, flag: str, *more: tuple[Term, Term]
    ) -> None:
        node = self.node()
        said = (SLOT, slot), (FLAG, literal(flag)), *more
        self.say(claim, (frame, CASE, node), *((node, *each) for each in said))

    def _thing(self, claim: str, description: Description, slot: Term) -> Term:
        node = self.node() if description.kinds else description.individuals[0]
        self.say(claim, *((node, TYPE, kind) for kind in description.kinds[:1]))
        for quality in description.qualities:
            self.say(
                claim,
                (node, TYPE, quality.kinds[0])
                if quality.kinds
                else (node, SED + "quality", quality.values[0]),
            )
        for link in description.links:
            other = self._thing(claim, link.other, slot)
            name = slot if slot in link.properties else link.properties[0]
            self.say(claim, (other, name, node) if link.inverse else (node, name, other))
        return node


Proposal = Callable[
    [Draft, EnquiryState, Candidate, Candidate], None
]  # for the first candidate, against the second


def vocabulary(draft: Draft, state: EnquiryState, candidate: Candidate, _: Candidate) -> None:
    """Name the words, and flag the preposition, that nothing knows yet."""
    for phrase in state.enquiry.roles(candidate):
        if phrase.kind == "name" and not state.context.statements.knows(phrase):
            term = SAID + slug(phrase.text)
            draft.say(
                f'something is called "{phrase.text}"',
                (term, LABEL, literal(phrase.text)),
                (term, TYPE, THING),
            )
        elif phrase.kind in ("noun", "verb") and not phrase.senses:
            draft.word(
                f'"{_lemma(phrase)}" is a {phrase.kind}',
                _lemma(phrase),
                phrase,
                THING if phrase.nominal else EVENT,
            )
    if not candidate.flag.isupper() and candidate.flag not in state.world.frames.properties:
        draft.say(
            f'"{candidate.flag}" is a slot',
            (SAID + slug(candidate.flag), FLAG, literal(candidate.flag)),
        )


def referent(draft: Draft, state: EnquiryState, candidate: Candidate, _: Candidate) -> None:
    statements, enquiry = state.context.statements, state.enquiry
    subject = enquiry.phrase if enquiry.kind == "gap" else candidate.head
    if (
        subject.nominal
        and statements.is_definite(subject)
        and candidate.flag not in (ADJUNCT, NO_GAP)
    ):
        description = statements.whole(enquiry, candidate)
        if all(part.senses for part in description.parts()) and not state.world.matcher.referents(
            description
        ):
            draft.instance(
                f'there is one "{description.english()}"', description, _slot(state, candidate)
            )


def exemplar(draft: Draft, state: EnquiryState, candidate: Candidate, rival: Candidate) -> None:
    """For a gap, enough of them to be the most."""
    if candidate.flag not in (ADJUNCT, NO_GAP):
        description = state.context.statements.any_such(state.enquiry, candidate)
        wanted = (
            1 + state.exemplars(rival) * (state.enquiry.kind == "gap") - state.exemplars(candidate)
        )
        for _ in range(wanted if wanted <= _MOST_COPIES else 0):
            draft.instance(
                f'there is such a thing as "{description.english()}"',
                description,
                _slot(state, candidate),
            )


def second_referent(draft: Draft, state: EnquiryState, _: Candidate, rival: Candidate) -> None:
    """A singular that answers to two things refers to neither."""
    if state.reference(rival) is Reference.SUCCEEDS and (finding := state.references[rival]):
        draft.instance(
            f'there is a second "{finding.description.english()}"',
            finding.description,
            _slot(state, rival),
        )


def expectation(draft: Draft, state: EnquiryState, candidate: Candidate, _: Candidate) -> None:
    _expect(draft, state, candidate, "Preferred", "expects")


def compulsion(draft: Draft, state: EnquiryState, candidate: Candidate, _: Candidate) -> None:
    _expect(draft, state, candidate, "Compulsory", "must have")


def restriction(draft: Draft, state: EnquiryState, candidate: Candidate, rival: Candidate) -> None:
    """Bar the rival's flag. That must hold of all its senses, so the word gets a sense of its own."""
    head = rival.head
    if (
        head.senses
        and head.word != candidate.word
        and head.kind in ("noun", "verb")
        and not rival.flag.isupper()
    ):
        claim = f'"{head.text}" never takes "{rival.flag}"'
        frames = [sense for sense in head.senses if sense in state.world.names]
        frames = frames or [draft.word(claim, _lemma(head), head, head.senses[0])]
        for frame in frames:
            draft.case(claim, frame, _slot(state, rival), rival.flag, (FILLER, OWL + "Nothing"))


def phrasal_verb(draft: Draft, state: EnquiryState, candidate: Candidate, _: Candidate) -> None:
    name = f"{_lemma(candidate.head)} {candidate.flag}"
    if candidate.relation == PARTICLE:
        draft.word(f'"{name}" is a verb', name, candidate.head, EVENT)
    elif candidate.relation == PREPOSITION:
        _expect(draft, state, candidate, "Preferred", "expects")


def _expect(draft: Draft, state: EnquiryState, candidate: Candidate, level: str, verb: str) -> None:
    head, flag = candidate.head, candidate.flag
    if (
        not head.nominal
        and head.senses
        and not is_blank(head.senses[0])
        and flag not in (ADJUNCT, NO_GAP)
    ):
        slot = _slot(state, candidate)
        draft.case(
            f'"{head.text}" {verb} a case in "{flag}"',
            head.senses[0],
            slot,
            flag,
            (EXPECTATION, SED + level),
        )


def _slot(state: EnquiryState, candidate: Candidate) -> Term:
    head, filler = state.enquiry.roles(candidate)
    restrictions = state.context.restrictions
    slots = restrictions.develop(head, candidate.flag, filler).slots
    suited = any(
        restrictions.fitting(filler, case)
        for _, case in restrictions.cases(head, candidate.flag, filler)
    )
    return (
        _ATTRIBUTE
        if _ATTRIBUTE in slots and not suited
        else next(iter(slots), SED + "circumstance")
    )


def _lemma(phrase: Phrase) -> str:
    return phrase.text.lower() if phrase.key.endswith(".x") else sense_name(phrase.key)


# A proposal stands twice where making it can bring more of the phrase within the graph's knowledge.
_ATTACHMENTS: tuple[tuple[Proposal, ...], ...] = (
    (vocabulary, referent, referent),
    (vocabulary, exemplar, exemplar, exemplar),
    (expectation,),
    (compulsion,),
    (vocabulary, referent, exemplar, second_referent, exemplar, second_referent),
    (vocabulary, exemplar, restriction, restriction, restriction),
)
PLANS = {
    "pp": _ATTACHMENTS,
    "gap": _ATTACHMENTS,
    "relative": _ATTACHMENTS,
    "particle": ((phrasal_verb,),),
}
