"""Putting a rating into words: the terms that lifted the best candidate over the next.

Each is named for what it is, and shown with the facts that it was given for the two candidates.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from sed.desk.decision import Rating, percent
from sed.desk.enquiry import Candidate, describe_gap
from sed.desk.glosses import english
from sed.desk.rating.runs import Combination
from sed.desk.rating.terms import CONTRIBUTION_OF, Tallies, TermWeigher
from sed.desk.state import EnquiryState
from sed.rdf.terms import local_name, sense_name
from sed.schema.exemplars import Tally, shipped_exemplars

_KINDS = {"other": "a word", "adjective": "an adjective", "adverb": "an adverb"}

_ARGUMENTS = {"SUBJ": "a subject", "OBJ": "an object", "INDOBJ": "an indirect object"}


class Rivals(NamedTuple):
    """The best candidate and the next, and where to look up what they were rated on."""

    best: Candidate
    second: Candidate
    state: EnquiryState
    weigher: TermWeigher[float]
    ahead: Sequence[Combination]  # for each open candidate, how the PPs after it would go

    def contrast(self, fact: Callable[[Candidate], str]) -> str:
        """Return one fact of each candidate, the best first."""
        return f"{fact(self.best)}, against {fact(self.second)}"

    @property
    def filler(self) -> str:
        """The PP's object, the gap's filler or the relative clause's head, in quotes."""
        return f'"{self.state.enquiry.phrase.text}"'


def why(
    rivals: Rivals,
    ratings: tuple[Rating, Rating],
    terms: tuple[Mapping[str, float], Mapping[str, float]],
) -> str:
    """Return the reason for a rated decision.

    It names the contribution with the largest lead, and the next if that has half as much. Of a
    contribution that sums several terms, it names the term with the largest lead.

    Args:
        rivals: The best candidate and the next.
        ratings: Theirs.
        terms: The worth of each term, for the same two.
    """
    best, second = ratings
    (lead, name), (next_lead, next_name), *_ = _leads(best.contributions, second.contributions)
    if lead <= 0:
        return "The ratings are level, so the first candidate is taken."
    describe = rivals.state.enquiry.describe
    source, facts = _account(name, terms, rivals)
    choice = f'"{describe(best.candidate)}" over "{describe(second.candidate)}"'
    reason = f"{source[0].upper()}{source[1:]} favour {choice}: {facts}."
    if next_lead >= lead / 2:
        source, facts = _account(next_name, terms, rivals)
        reason += f" So do {source}: {facts}."
    return reason


def _leads(ours: Mapping[str, float], theirs: Mapping[str, float]) -> list[tuple[float, str]]:
    """Return how far ahead the first is under each name, the largest lead first."""
    leads = [(ours.get(name, 0) - theirs.get(name, 0), name) for name in {*ours, *theirs}]
    return sorted(leads, reverse=True)


def _account(
    contribution: str, terms: tuple[Mapping[str, float], Mapping[str, float]], rivals: Rivals
) -> tuple[str, str]:
    """Return what a contribution's leading term is called, and its facts."""
    term = contribution
    if contribution in CONTRIBUTION_OF.values():
        term = next(name for _, name in _leads(*terms) if CONTRIBUTION_OF.get(name) == contribution)
    if contribution == "exemplars":
        return _counted(_COUNTS[term], rivals)
    source, facts = _ACCOUNTS.get((rivals.state.enquiry.kind, term)) or _ACCOUNTS["", term]
    return source, facts(rivals)


def _counted(count: Callable[[Tallies], tuple[float, str]], rivals: Rivals) -> tuple[str, str]:
    """Return the name and the facts for a term that rests on counts.

    Each kind of candidate has its own weights for a count, so the smaller count can win.
    """
    ours, our_facts = count(rivals.weigher.tallies(rivals.best))
    theirs, their_facts = count(rivals.weigher.tallies(rivals.second))
    facts = f"{our_facts}, against {their_facts}"
    if ours > theirs:
        return "counted exemplars", facts
    return "learned weights for each kind of candidate", f"the counts alone do not ({facts})"


def _kind(candidate: Candidate) -> str:
    """Return what kind of head a candidate has, with its article."""
    if "cop" in candidate.filled and candidate.head.nominal:
        return "a predicate"
    return _KINDS.get(candidate.head.kind) or f"a {candidate.head.kind}"


# The facts behind each term, in words. ``_ACCOUNTS`` and ``_COUNTS`` say which is for which.


def _arc_scores(rivals: Rivals) -> str:
    """Say what probability the network gives each arc."""
    return rivals.contrast(lambda candidate: percent(candidate.score))


def _place(rivals: Rivals) -> str:
    """Say how far back each head is, and past what punctuation."""

    def place(candidate: Candidate) -> str:
        words = "1 word" if candidate.distance == 1 else f"{candidate.distance} words"
        marks = f' past "{candidate.punctuation}"' if candidate.punctuation else ""
        return f"{_kind(candidate)} {words} back{marks}"

    return rivals.contrast(place)


def _standing(rivals: Rivals) -> str:
    """Say what tag, relation and determiner each head has."""

    def standing(candidate: Candidate) -> str:
        facts = candidate.head.tag, candidate.relation, candidate.head.determiner
        shown = ", ".join(fact for fact in facts if fact not in ("", "none"))
        return f"{_kind(candidate)} ({shown})"

    return rivals.contrast(standing)


def _holding(rivals: Rivals) -> str:
    """Say what each head has already, up to its last three dependents."""

    def holding(candidate: Candidate) -> str:
        return f"{_kind(candidate)} with {_dependents(candidate.filled[-3:])}"

    return rivals.contrast(holding)


def _dependents(filled: Sequence[str]) -> str:
    """Return the flags and relations that a head has, in words."""
    return " and ".join(_ARGUMENTS.get(each, f'"{each}"') for each in filled) or "no complement"


def _passing(rivals: Rivals) -> str:
    """Say which nearer candidates each attachment would pass over."""

    def passed(candidate: Candidate) -> str:
        nearer = (other for other in rivals.state.enquiry.candidates if other.word > candidate.word)
        return " and ".join(f'"{other.text}"' for other in nearer) or "none"

    return rivals.contrast(passed)


def _gap_place(rivals: Rivals) -> str:
    """Say each gap's relation, how deep it lies, and what its verb already has."""

    def place(gap: Candidate) -> str:
        depth = f"at depth {gap.distance}" if gap.distance else "in the top clause"
        return f"{gap.relation} {depth} beside {_dependents(gap.filled)}"

    return rivals.contrast(place)


def _head(rivals: Rivals) -> str:
    """Say that the best head is of a sort that takes PPs, and this one."""
    best = rivals.best
    return f'words like "{best.text}" take a PP in "{best.flag}" more readily'


def _antecedent(rivals: Rivals) -> str:
    """Say that the best noun is of a sort that takes such a relative clause."""
    return f'phrases like "{rivals.best.text}" take such a clause more readily'


def _antecedent_gaps(rivals: Rivals) -> str:
    """Say where each noun could stand in the relative clause."""

    def gaps(noun: Candidate) -> str:
        return f'"{noun.text}" as {" or ".join(map(describe_gap, noun.gaps)) or "no gap"}'

    return rivals.contrast(gaps)


def _gap_head(rivals: Rivals) -> str:
    """Say that the best gap's verb is of a sort that has that role."""
    return f'words like "{rivals.best.text}" have that role filled more readily'


def _object(rivals: Rivals) -> str:
    """Say which kind of head such a PP goes with."""
    heads = f"{_kind(rivals.best)} more than with {_kind(rivals.second)}"
    return f'"{rivals.best.flag}" and a word like {rivals.filler} go with {heads}'


def _gap_filler(rivals: Rivals) -> str:
    """Say that the best gap's role suits the filler."""
    return f"that role suits a word like {rivals.filler}, beside any other object of the verb"


def _pairing(rivals: Rivals) -> str:
    """Say each head with the flag and the object, and a verb with the word that it passes over."""
    enquiry = rivals.state.enquiry

    def pair(candidate: Candidate) -> str:
        passed = [each.text for each in enquiry.candidates if each.word > candidate.word]
        between = passed[:1] if candidate.head.kind == "verb" else []
        words = " ".join([candidate.text, *between, candidate.flag, enquiry.phrase.text])
        return f'"{words}"'

    return rivals.contrast(pair)


def _frame(rivals: Rivals) -> str:
    """Say how the object fits the cases of each head."""

    def fit(candidate: Candidate) -> str:
        found = rivals.weigher.fit(candidate)
        if found.suited:
            return f'suits the case {local_name(found.suited[0].slot)} of "{candidate.text}"'
        if found.slots:
            return f'is typical of the slot {local_name(found.slots[0].slot)} of "{candidate.text}"'
        for case in found.cases:
            verb = "does not suit" if case.fillers else "may fill"
            return f'{verb} the case {local_name(case.slot)} of "{candidate.text}"'
        return f'suits no case of "{candidate.text}"'

    facts = f"{rivals.filler} {fit(rivals.best)}, and {fit(rivals.second)}"
    if rivals.weigher.has_noun_case(rivals.best):
        return f"{facts} (a noun's case has a large weight, first set by hand)"
    return facts


def _filled(rivals: Rivals) -> str:
    """Say that the second candidate has no room for the PP."""
    verb = f'"{rivals.second.text}"'
    return f"an earlier PP fills the case of {verb} that this one would (a cost set by hand)"


def _run(rivals: Rivals) -> str:
    """Say where the PPs that follow would best go, after each of the two attachments."""

    def rest(candidate: Candidate) -> str:
        combination = rivals.ahead[rivals.state.open.index(candidate)]
        attached = []
        for each in combination.options[1:]:
            attached.append(f'"{each.enquiry.text}" on "{each.candidate.text}"')
            if each in combination.crowded:
                attached[-1] += " with an earlier PP in its way (a cost set by hand)"
        return " and ".join(attached)

    return f"that allows {rivals.contrast(rest)}"


def _share(tallies: Tallies) -> tuple[float, str]:
    """Return the share of a head's uses that have the flag, and that in words."""
    return tallies.flagged.total / max(tallies.uses, 1), _in_uses(tallies.flagged, tallies.uses)


def _likeness(tallies: Tallies) -> tuple[float, str]:
    """Return the count for the head with the flag and a similar object, and that in words."""
    return _total(tallies.like)


def _tendency(tallies: Tallies) -> tuple[float, str]:
    """Return the count for any verb, or any noun, with this PP, and that in words."""
    return _total(tallies.tendency)


def _total(tally: Tally | None) -> tuple[float, str]:
    if tally is None:
        return 0, "no exemplar with such an object"
    return tally.total, f'"{tally.phrase}" {_times(tally.total)}'


def _learned(rivals: Rivals) -> str:
    """Say how often each head has the flag in the user's text, beside how often it usually does."""
    learned, shipped = rivals.state.world.learned, shipped_exemplars()
    assert learned is not None

    def counts(candidate: Candidate) -> str:
        head, flag = candidate.head.key, candidate.flag
        own = _in_uses(learned.of(head, flag), learned.occurrences(head))
        paired = learned.exactly(head, flag, rivals.state.enquiry.phrase.key).total
        usual = f"{shipped.of(head, flag).total:,} of {shipped.occurrences(head):,}"
        return f"{own} ({paired:,} with {rivals.filler}; the shipped counts have {usual})"

    return f"compared with what is usual, {rivals.contrast(counts)}"


def _in_uses(tally: Tally, uses: int) -> str:
    """Return a count in words, out of its head's uses.

    The uses of an adverb or a pronoun are not counted, so there may be none to give.
    """
    among = f"in {tally.total:,} of {uses:,} uses" if uses else _times(tally.total)
    return f'"{sense_name(tally.head)} {tally.flag}" {among}'


def _times(count: int) -> str:
    return "once" if count == 1 else f"{count:,} times"


def _reference(rivals: Rivals) -> str:
    """Say what the graph lacks for the second candidate to refer."""
    state, second = rivals.state, rivals.second
    finding = state.references.get(second)
    if finding is None:
        phrase = f"{second.text} {state.enquiry.text}"
        return f'it has a property for "{second.flag}", but no term for some word of "{phrase}"'
    phrase = f'"{english(finding.description)}"'
    if state.context.literal and not state.context.statements.expresses(second.flag):
        return f'no property in use has the flag "{second.flag}", so no {phrase} can be found'
    return f"there is no {phrase}"


def _uniqueness(rivals: Rivals) -> str:
    """Say that the best noun needs a modifier to pick out one thing."""
    return f'there is more than one "{rivals.best.text}", so it needs a modifier'


# By kind of enquiry, or for any kind, and by term: what the term is, and what gives its facts.
_ACCOUNTS: dict[tuple[str, str], tuple[str, Callable[[Rivals], str]]] = {
    ("", "context"): ("the network's arc scores", _arc_scores),
    ("", "place"): ("learned weights for position", _place),
    ("", "standing"): ("learned weights for the head's tag and role", _standing),
    ("", "holding"): ("learned weights for what the head already has", _holding),
    ("", "passing"): ("learned weights for the phrases passed over", _passing),
    ("pp", "head"): ("learned weights for the head", _head),
    ("pp", "object"): ("learned weights for the object", _object),
    ("pp", "pairing"): ("learned weights for pairs of words", _pairing),
    ("pp", "frame"): ("the case frames", _frame),
    ("pp", "filled"): ("the cases already filled", _filled),
    ("pp", "run"): ("the PPs that follow", _run),
    ("pp", "learned"): ("the exemplars of your own text", _learned),
    ("pp", "reference"): ("the things in your graph", _reference),
    ("pp", "uniqueness"): ("the things in your graph", _uniqueness),
    ("relative", "head"): ("learned weights for the noun", _antecedent),
    ("relative", "gap"): ("learned weights for the gap", _antecedent_gaps),
    ("gap", "place"): ("learned weights for a gap's place", _gap_place),
    ("gap", "head"): ("learned weights for the verb", _gap_head),
    ("gap", "object"): ("learned weights for the filler", _gap_filler),
}


# For each term of the exemplars, what gives a count to compare and that count in words.
_COUNTS = {"share": _share, "likeness": _likeness, "tendency": _tendency}
