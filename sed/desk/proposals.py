"""What a graph could say for a losing candidate, for each row of a table that consults it.

Each proposal adds triples to a draft, for one candidate and against its rival. If it has nothing to
say, it adds none.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import count

from sed.desk.enquiry import ADJUNCT, NO_GAP, PARTICLE, PREPOSITION, Candidate, Phrase
from sed.desk.frame_tests import LiteralStatements
from sed.desk.glosses import english
from sed.desk.state import EnquiryState, Reference
from sed.query.descriptions import Description
from sed.rdf.terms import (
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
from sed.schema.frames import CASE, EXPECTATION, FILLER, SLOT

_ATTRIBUTE = SED + "attr"  # the vaguest thing that "with" can mean
_MOST_COPIES = 12  # of an exemplar, to outnumber a rival's. Set by hand


class ProposedTriples:
    """Triples, with what they say in English."""

    def __init__(self) -> None:
        self.triples: list[Triple] = []
        self.claims: dict[str, None] = {}
        self._numbers = count(1)

    def say(self, claim: str, *triples: Triple) -> None:
        """Add some triples, and the claim that they make."""
        self.claims[claim] = None
        self.triples += triples

    def word(self, claim: str, name: str, like: Phrase, above: Term) -> Term:
        """Add and return a class of that name under ``above``, in a phrase's part of speech."""
        term = WORD + word_key(slug(name), "n" if like.nominal else "v")
        self.say(claim, (term, LABEL, literal(name)), (term, SUBCLASS, above))
        return term

    def node(self) -> Term:
        """Return a new blank node."""
        return f"_:new{next(self._numbers)}"

    def instance(self, claim: str, description: Description, slot: Term) -> None:
        """Add a thing that answers to a description, if every part of that can be said.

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
        """Add a case to a frame, with any more properties and values for it."""
        node = self.node()
        said = (SLOT, slot), (FLAG, literal(flag)), *more
        self.say(claim, (frame, CASE, node), *((node, *each) for each in said))

    def _thing(self, claim: str, description: Description, slot: Term) -> Term:
        """Add a thing and all that it is linked to, and return its node."""
        node = self.node() if description.kinds else description.individuals[0]
        self.say(claim, *((node, TYPE, kind) for kind in description.kinds[:1]))
        for quality in description.qualities:
            if quality.kinds:
                self.say(claim, (node, TYPE, quality.kinds[0]))
            else:
                name = quality.paths[0].properties[-1] if quality.paths else SED + "quality"
                self.say(claim, (node, name, quality.values[0]))
        for link in description.links:
            other = self._thing(claim, link.other, slot)
            path = link.paths[link.properties.index(slot) if slot in link.properties else 0]
            name = path.properties[-1]
            self.say(claim, (other, name, node) if path.inverse else (node, name, other))
        return node


# It speaks for the first candidate, against the second.
Proposal = Callable[[ProposedTriples, EnquiryState, Candidate, Candidate], None]


def vocabulary(
    draft: ProposedTriples, state: EnquiryState, candidate: Candidate, _: Candidate
) -> None:
    """Name the words, and flag the preposition, that nothing knows yet."""
    for phrase in state.enquiry.roles(candidate):
        if phrase.kind == "name" and not state.context.statements.knows(phrase):
            term = SAID + slug(phrase.text)
            claim = f'something is called "{phrase.text}"'
            draft.say(claim, (term, LABEL, literal(phrase.text)), (term, TYPE, THING))
        elif phrase.kind in ("noun", "verb") and not phrase.senses:
            lemma, above = _lemma(phrase), THING if phrase.nominal else EVENT
            draft.word(f'"{lemma}" is a {phrase.kind}', lemma, phrase, above)
    flag = candidate.flag
    if not flag.isupper() and flag not in state.world.frames.properties:
        draft.say(f'"{flag}" is a slot', (SAID + slug(flag), FLAG, literal(flag)))


def referent(
    draft: ProposedTriples, state: EnquiryState, candidate: Candidate, _: Candidate
) -> None:
    """Add the thing that the candidate's definite noun phrase would refer to, if there is none."""
    statements, enquiry = state.context.statements, state.enquiry
    subject = enquiry.phrase if enquiry.kind == "gap" else candidate.head
    definite = subject.nominal and statements.is_definite(subject)
    if not definite or candidate.flag in (ADJUNCT, NO_GAP):
        return
    description = statements.whole(enquiry, candidate)
    description = description or LiteralStatements(state.world).whole(enquiry, candidate)
    sayable = all(part.senses for part in description.parts())
    if sayable and not state.world.matcher.referents(description):
        claim = f'there is one "{english(description)}"'
        draft.instance(claim, description, _slot(state, candidate))


def exemplar(
    draft: ProposedTriples, state: EnquiryState, candidate: Candidate, rival: Candidate
) -> None:
    """Add an exemplar if the candidate has none. For a gap, add enough to outnumber the rival's."""
    if candidate.flag in (ADJUNCT, NO_GAP):
        return
    description = state.context.statements.any_such(state.enquiry, candidate)
    to_outnumber = state.exemplars(rival) if state.enquiry.kind == "gap" else 0
    wanted = 1 + to_outnumber - state.exemplars(candidate)
    if wanted > _MOST_COPIES:
        return
    for _ in range(wanted):
        claim = f'there is such a thing as "{english(description)}"'
        draft.instance(claim, description, _slot(state, candidate))


def second_referent(
    draft: ProposedTriples, state: EnquiryState, _: Candidate, rival: Candidate
) -> None:
    """Add a second referent for the rival. A singular that answers to two refers to neither."""
    if state.reference(rival) is Reference.SUCCEEDS and (finding := state.references[rival]):
        claim = f'there is a second "{english(finding.description)}"'
        draft.instance(claim, finding.description, _slot(state, rival))


def expectation(
    draft: ProposedTriples, state: EnquiryState, candidate: Candidate, _: Candidate
) -> None:
    """Give the candidate's verb a preferred case with this flag."""
    _expect(draft, state, candidate, "Preferred", "expects")


def compulsion(
    draft: ProposedTriples, state: EnquiryState, candidate: Candidate, _: Candidate
) -> None:
    """Give the candidate's verb a compulsory case with this flag."""
    _expect(draft, state, candidate, "Compulsory", "must have")


def restriction(
    draft: ProposedTriples, state: EnquiryState, candidate: Candidate, rival: Candidate
) -> None:
    """Bar the rival's head from taking its flag.

    That must hold of all its senses, so a word that the graphs do not name gets a sense of its own.
    """
    head = rival.head
    has_frame = head.senses and head.kind in ("noun", "verb")
    if not has_frame or head.word == candidate.word or rival.flag.isupper():
        return
    claim = f'"{head.text}" never takes "{rival.flag}"'
    frames = [sense for sense in head.senses if sense in state.world.names]
    frames = frames or [draft.word(claim, _lemma(head), head, head.senses[0])]
    for frame in frames:
        draft.case(claim, frame, _slot(state, rival), rival.flag, (FILLER, OWL + "Nothing"))


def phrasal_verb(
    draft: ProposedTriples, state: EnquiryState, candidate: Candidate, _: Candidate
) -> None:
    """For a particle, name the phrasal verb. For a preposition, have the verb expect it."""
    name = f"{_lemma(candidate.head)} {candidate.flag}"
    if candidate.relation == PARTICLE:
        draft.word(f'"{name}" is a verb', name, candidate.head, EVENT)
    elif candidate.relation == PREPOSITION:
        _expect(draft, state, candidate, "Preferred", "expects")


def _expect(
    draft: ProposedTriples, state: EnquiryState, candidate: Candidate, level: str, verb: str
) -> None:
    """Add a case at some level of expectation. ``verb`` says that level in English."""
    head, flag = candidate.head, candidate.flag
    if head.nominal or not head.senses or is_blank(head.senses[0]) or flag in (ADJUNCT, NO_GAP):
        return
    claim = f'"{head.text}" {verb} a case in "{flag}"'
    draft.case(claim, head.senses[0], _slot(state, candidate), flag, (EXPECTATION, SED + level))


def _slot(state: EnquiryState, candidate: Candidate) -> Term:
    """Return the slot for the candidate's flag: the likeliest, or a vague one if no case fits."""
    head, filler = state.enquiry.roles(candidate)
    restrictions = state.context.restrictions
    slots = restrictions.develop(head, candidate.flag, filler).slots
    cases = restrictions.cases(head, candidate.flag, filler)
    suited = any(restrictions.fitting(filler, case) for _, case in cases)
    if _ATTRIBUTE in slots and not suited:
        return _ATTRIBUTE
    return slots[0] if slots else SED + "circumstance"


def _lemma(phrase: Phrase) -> str:
    return phrase.text.lower() if phrase.key.endswith(".x") else sense_name(phrase.key)


# The plans to try, the mildest first. A proposal stands twice in a plan where making it can bring
# more of the phrase within the graph's knowledge.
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
