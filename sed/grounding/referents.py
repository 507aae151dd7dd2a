"""The things that a noun phrase names, by the search that questions use and with less licence.

A question may be answered by a guess, with its confidence beside it. A command is acted on. So a
word must here spell its term, or be a synonym of it, and two things are joined by a plain route.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice

from sed.grounding.candidates import Sort, TermCandidate
from sed.grounding.grounded_form import GroundedForm
from sed.grounding.interpretations import Interpretation, interpretations, shares
from sed.grounding.likeness import SPELT, likeness
from sed.grounding.literals import is_foreign
from sed.grounding.omissions import ignored_words, omitted
from sed.grounding.placements import Placement
from sed.grounding.prepared import PreparedGraph
from sed.grounding.ranker import Ranker, shipped_ranker
from sed.grounding.shortlists import shortlists
from sed.grounding.shortlists.trusted import BY_NUMBER, trusted
from sed.grounding.status import AMBIGUOUS, NONE, RESOLVED, UNKNOWN
from sed.grounding.unusable import UnusableError
from sed.logic.form import APPOSITIVE, MODIFIER, ROOT, Category, LogicalForm, Part
from sed.rdf.shipped import word_list
from sed.rdf.terms import Term, text_of
from sed.schema.identifiers import is_known
from sed.schema.terms import Kinds, Property
from sed.stores.protocol import Row

_HEADLESS = "left over: the head, attribute"  # as when *screening* is taken for :screenCount

# All are set by hand.
_QUERIES = 5  # that are run for one phrase, at most
_MARGIN = 4.0  # below the best, in log odds, past which none is
_DOUBT = 0.25  # the share of belief from which other things are as likely meant
_WEIGHTS = {  # what is added to those of a question
    "route: up to a thing and down again": -20.0,
    "route: from a value": -6.0,
    "route: allowed, but unseen": -2.0,
    "columns: only what was given": 4.0,
    "a thing: where another is": 3.0,
    "reference: a number that is no key": -20.0,
    "reference: a thing that is in or at itself": -20.0,
    "reference: an attribute by a loose word": -20.0,
    "no term: a word of some value": -2.0,
    "no term: noun, asked for, with dependents": -5.0,
    "no term: name, asked for, with dependents": -5.0,
    "reference: the head of a name": 2.5,
    "reference: no thing": -1.5,
    "reference: its verb names its class": 2.5,
}


@dataclass(frozen=True, slots=True)
class Referents:
    """What a noun phrase comes to in a graph.

    Attributes:
        things: All that fit.
        ignored: The words that could not be tested.
        reason: Why it is not resolved, or has some ignored.
        meaning: The grounded form whose first column is the things.
        attribute: The property of theirs that it speaks of: *the speed of the fan*.
        many: Whether it speaks of all that fit.
        reading: The interpretation that it was found by.
    """

    status: str
    things: tuple[Term, ...] = ()
    ignored: tuple[int, ...] = ()
    reason: str = ""
    meaning: GroundedForm | None = None
    attribute: Property | None = None
    many: bool = False
    reading: Interpretation | None = None

    @property
    def is_whole(self) -> bool:
        """Whether every word was tested, whatever came of that."""
        return self.status != UNKNOWN and not self.ignored

    @property
    def kinds(self) -> Kinds:
        """The kinds that its things could be of."""
        column = self.meaning.columns[0] if self.meaning else None
        if self.meaning is None or not isinstance(column, int):
            return 0
        return self.meaning.variables[column].kinds

    def failed(self, status: str, reason: str) -> Referents:
        """Return it with no things."""
        return replace(self, status=status, things=(), reason=reason)

    def in_doubt(self, reason: str) -> Referents:
        """Return it as a choice among its things."""
        return replace(self, status=AMBIGUOUS, reason=reason)

    def ignoring(self, words: Sequence[int], reason: str) -> Referents:
        """Return it with some more words that could not be used."""
        return replace(self, ignored=(*self.ignored, *words), reason=self.reason or reason.strip())


def reference(
    form: LogicalForm, graph: PreparedGraph, verb: str = "", *, sets: bool = False
) -> Referents:
    """Return what the form of a noun phrase names.

    Args:
        verb: What is done to it. *Lock the doors* is more likely about the locks.
        sets: Whether a relational noun at its head is to be given a value, and so names its owner.
    """
    for word, why in form.unusable:
        return Referents(UNKNOWN, (), (word,), f'"{form.words[word]}": {why}.')
    if not form.parts:
        return Referents(UNKNOWN, reason="It stands for nothing that was named.")
    ranker = _ranker()
    lists = trusted(form, shortlists(form, graph.vocabulary, ranker), graph.vocabulary, ranker)
    found = interpretations(form, 0, lists, graph.vocabulary, ranker)
    for each in found:
        each.add(ranker.rate(*_features(each, graph, verb, sets)))
    ranked = _with_things(sorted(found, key=lambda each: -each.score), graph, sets)
    (best, own), *_ = ranked
    if own.meaning and _is_by_places(best):  # some may be in a room, and some just on its floor
        alike = (each for each in found if each is not best and _terms(each) == _terms(best))
        if others := [*islice(filter(_is_by_places, alike), _QUERIES)]:
            own = _reference([best, *others], graph, sets)
    belief = shares([each.score for each, _ in ranked])
    rivals = [
        other
        for (each, other), share in zip(ranked, belief, strict=True)
        if share > _DOUBT and _terms(each) != _terms(best) and _conflicts(own, other)
    ]
    if own.status == RESOLVED and rivals:
        things = dict.fromkeys(thing for each in (own, *rivals) for thing in each.things)
        return replace(own, things=tuple(things)).in_doubt("It can be taken in several ways.")
    return own


def _conflicts(own: Referents, other: Referents) -> bool:
    """Whether another reading has other things. Of a plural, it may have fewer."""
    things, others = {*own.things}, {*other.things}
    return bool(others - things if own.many else others and others != things)


@cache
def _ranker() -> Ranker:
    shipped = shipped_ranker()
    added = {name: shipped.learned.get(name, 0.0) + more for name, more in _WEIGHTS.items()}
    return Ranker({**shipped.learned, **added}, {})


def _features(
    reading: Interpretation, graph: PreparedGraph, verb: str, sets: bool
) -> Iterator[str]:
    """Yield what bears on a reference, and not on a question."""
    for each in filter(None, reading.grounding.placements):
        part, candidate = reading.form.parts[each.part], each.candidate
        follows = part.role == MODIFIER and part.word > reading.form.parts[part.parent].word
        beside = follows or part.role in (ROOT, APPOSITIVE)
        if candidate.sort is Sort.BOUND and beside and candidate.step:
            exact = part.quantity and (part.quantity.operator == "=" or part.quantity.upper)
            bare = exact and part.quantity and not part.quantity.unit
            named = reading.grounding.governor(reading.form, each.part)
            if bare and not candidate.step.along.is_key and not (named and named.own == each.own):
                yield "reference: a number that is no key"
        elif candidate.sort is Sort.ATTRIBUTE and not each.part and not sets:
            derived = part.text.endswith("ing") and _HEADLESS in candidate.evidence.features
            yield from ["reference: an attribute by a loose word"] * (candidate.is_loose or derived)
        elif _is_its_own_place(reading, each):
            yield "reference: a thing that is in or at itself"
    head, variables = reading.grounding.bearer(reading.form, 0), reading.grounding.variables
    nouns = graph.vocabulary.class_words(variables[head.own].kinds) if head and verb else ()
    if any(likeness(verb, each).way in SPELT or verb == f"un{each}" for each in nouns):
        yield "reference: its verb names its class"


def _is_its_own_place(reading: Interpretation, placement: Placement) -> bool:
    """Whether a preposition's object was taken to be the very noun that it is said of."""
    form, role = reading.form, reading.form.parts[placement.part].role
    if placement.own < 0 or placement.candidate.step or not role.islower() or role in ("of", "as"):
        return False
    above = (reading.grounding.placements[at] for at in form.ancestors(placement.part))
    nouns = (each for each in above if each and each is not placement and not each.candidate.step)
    return any(each.own == placement.own for each in nouns)


def _with_things(
    found: Sequence[Interpretation], graph: PreparedGraph, sets: bool
) -> list[tuple[Interpretation, Referents]]:
    """Return the best few interpretations, each with what it comes to, the best first."""
    kept: dict[object, tuple[Interpretation, Referents]] = {}
    for each in found:
        best = max((other.score for other, _ in kept.values()), default=each.score)
        if len(kept) >= _QUERIES or each.score < best - _MARGIN:
            break
        conditions = each.meaning.conditions if isinstance(each.meaning, GroundedForm) else None
        if (key := (conditions, each.grounding.variables)) not in kept:
            kept[key] = each, (own := _reference([each], graph, sets))
            each.add(_ranker().rate(*["reference: no thing"] * (not own.things)))
    return sorted(kept.values(), key=lambda pair: -pair[0].score)


def _terms(reading: Interpretation) -> list[TermCandidate]:
    return [each.candidate for each in reading.grounding.placements if each]


def _is_by_places(reading: Interpretation) -> bool:
    """Whether a reading has a route, and each step of each says what a thing is in."""
    routes = (each.route for each in reading.grounding.placements if each and each.route)
    steps = [step for route in routes for step in route.steps]
    negated = any(each.negated for each in reading.form.parts)
    usable = isinstance(reading.meaning, GroundedForm) and not negated
    return bool(steps) and usable and all(step.is_worded("in") for step in steps)


def _reference(readings: Sequence[Interpretation], graph: PreparedGraph, sets: bool) -> Referents:
    """Return what the first of some readings comes to, with the things of the others."""
    reading = readings[0]
    form, grounding, meaning = reading.form, reading.grounding, reading.meaning
    ignored, lacking = ignored_words(form, grounding), lack(form, reading)
    if isinstance(meaning, UnusableError):
        why = f'"{meaning.part.text}": {meaning.why}.' if meaning.why else _lack([meaning.part])
        return Referents(UNKNOWN, (), ignored or meaning.part.words, why, reading=reading)
    if grounding.bearer(form, 0) is None or 0 in omitted(form, grounding):
        return Referents(UNKNOWN, (), ignored, lacking or _lack(form.parts[:1]), reading=reading)
    own, attribute = _subject(reading, sets)
    rows = [row for each in readings for row in _rows(each, graph, sets)]
    things, many = tuple(dict.fromkeys(row[0] for row in rows if row[0])), _is_many(reading, own)
    doubt = _doubt(reading, rows, many) if things else ""
    unitless = "The graph gives no unit to compare it in." * bool(ignored)
    return Referents(
        AMBIGUOUS if doubt else RESOLVED if things else NONE,
        things,
        ignored,
        (doubt or lacking or unitless) if things else "Nothing fits it.",
        replace(meaning, columns=(own,), order=(), groups=()),
        attribute,
        many,
        reading,
    )


def _doubt(reading: Interpretation, rows: Sequence[Row], many: bool) -> str:
    """Return why the things in the first column of some rows may not be those meant, if so."""
    things, *singulars = map(set, zip(*rows, strict=False))
    number = reading.form.number
    most = number or (len(things) if many else 1)
    if len(things) > most or any(len(each) > 1 for each in singulars):
        return "Several things fit it."
    if len(things) < number:
        return f"Fewer than {number} things fit it."
    for each in filter(None, reading.grounding.placements):
        step, quantity = each.candidate.step, reading.form.parts[each.part].quantity
        if step and quantity and each.candidate.bounds and is_foreign(quantity.unit, step.along):
            return f'"{quantity.unit}" can\'t be converted to the unit of {step.along.label}.'
    vague = any(each.is_vague for each in _terms(reading))
    return "Its words are only similar to the graph's." * vague


def _rows(reading: Interpretation, graph: PreparedGraph, sets: bool) -> list[Row]:
    """Return each thing that fits, with the other things that the phrase speaks of as one."""
    assert isinstance(reading.meaning, GroundedForm)
    own, _ = _subject(reading, sets)
    columns = tuple(dict.fromkeys([own, *_singulars(reading)]))
    return graph.rows(replace(reading.meaning, columns=columns, order=(), groups=()))


def _subject(reading: Interpretation, sets: bool) -> tuple[int, Property | None]:
    """Return the variable for the things that are spoken of, and any property of theirs that is."""
    form, grounding = reading.form, reading.grounding
    head = grounding.bearer(form, 0)
    assert head is not None
    step, sort = head.candidate.step, head.candidate.sort
    if step and sort is not Sort.KIND and (step.along.format or sets):
        return head.other, step.along if sort in (Sort.ATTRIBUTE, Sort.LINK) else None
    for each in filter(None, grounding.placements):
        bare = each.candidate.sort is Sort.ATTRIBUTE and not form.children(each.part)
        if bare and sets and each.other == head.own and form.parts[each.part].role == MODIFIER:
            return head.own, each.candidate.step.along if each.candidate.step else None
    return head.own, None


def _singulars(reading: Interpretation) -> Iterator[int]:
    """Yield the variable of each thing that is spoken of as just one: *in the bedroom*."""
    form = reading.form
    for each in dict.fromkeys(filter(None, reading.grounding.placements)):
        part, candidate = form.parts[each.part], each.candidate
        above = [part, *(form.parts[at] for at in form.ancestors(each.part))]
        free = not any(other.negated or other.either or other.comparison for other in above)
        named = candidate.sort is Sort.THING and len(candidate.terms) > 1
        pointed = form.word_before(part, *form.dependents(each.part)) in word_list("Definites")
        definite = candidate.sort is Sort.CLASS and (part.quantifier == "the" or pointed)
        ranked = any(other.extreme for other in form.dependents(each.part))
        if free and (named or definite) and not (_is_plural(part) or ranked):
            yield each.own


def _is_many(reading: Interpretation, own: int) -> bool:
    """Whether the noun for some things is a plural. With none, they are all that a place has."""
    form, placements = reading.form, [*filter(None, reading.grounding.placements)]
    if any(each.candidate.basis == BY_NUMBER and each.candidate.terms[1:] for each in placements):
        return True
    nouns = [
        _as_said(form.parts[each.part], each.candidate) for each in placements if each.own == own
    ]
    nouns = [each for each in nouns if each.category is not Category.ADJECTIVE] or nouns
    if nouns and not (nouns[0].role == MODIFIER and form.parts[0].plural):
        return _is_plural(nouns[0])
    return len(form.parts) > 1 or _is_plural(form.parts[0])


def _as_said(part: Part, candidate: TermCandidate) -> Part:
    """Return a part as a singular, if it only looks plural and is all of a value: *the Sonos*."""
    word = part.text.lower()
    spelt = candidate.sort is Sort.KIND and word in map(str.lower, map(text_of, candidate.terms))
    return replace(part, plural=False) if spelt and not is_known(word) else part


def _is_plural(part: Part) -> bool:
    mass = part.text.lower().endswith("ing") and part.is_in("Collectives")
    every = part.category is Category.WH or part.quantifier in ("all", "any")
    return part.plural or mass or every or part.is_in("People")


def lack(form: LogicalForm, reading: Interpretation) -> str:
    """Return a sentence that names the words which a reading leaves out, if there are any."""
    return _lack([form.parts[at] for at in omitted(form, reading.grounding)])


def _lack(parts: Sequence[Part]) -> str:
    words = " or ".join(f'"{each.text}"' for each in parts)
    return f"The graph has no term for {words} that goes with the rest." if parts else ""
