"""What a grounding leaves out: the words that it can do without, and those that it can't."""

from __future__ import annotations

from collections.abc import Iterator

from sed.grounding.candidates import Sort
from sed.grounding.joins import is_worded
from sed.grounding.likeness import likeness
from sed.grounding.placements import Grounding, Placement
from sed.grounding.unusable import UnusableError
from sed.grounding.vocabulary import Vocabulary
from sed.knowledge import shipped
from sed.knowledge.shipped import word_list
from sed.knowledge.terms import SED
from sed.knowledge.wording.units import unit_of
from sed.logic.form import (
    AGAIN,
    APPOSITIVE,
    IS,
    MODIFIER,
    OBJ,
    ROOT,
    SUBJ,
    THAN,
    Category,
    LogicalForm,
    Part,
)
from sed.schema.terms import Class


def omitted(form: LogicalForm, grounding: Grounding) -> list[int]:
    """Return the parts that have no term, and are neither operators nor harmless."""
    return [at for at in range(len(form.parts)) if _is_omitted(form, grounding, at)]


def _is_omitted(form: LogicalForm, grounding: Grounding, at: int) -> bool:
    part, placement = form.parts[at], grounding.placements[at]
    if placement is None or placement.candidate.sort is not Sort.NOTHING:
        return False
    children = [form.parts[each] for each in form.children(at)]
    operates = part.function or part.extreme or any(each.role == THAN for each in children)
    listing = part.lemma in word_list("Listings") and (part.operand >= 0 or part.parent >= 0)
    unit = (
        part.parent >= 0
        and shipped.is_unit(part.lemma)
        and any(
            each.quantity and each.quantity.unit for each in (*children, form.parts[part.parent])
        )
    )
    joining = part.category is Category.VERB and any(
        _is_placed(grounding, each) for each in _below(form, at)
    )
    return not (part.light or operates or listing or joining or unit)


def ignored_words(form: LogicalForm, grounding: Grounding) -> tuple[int, ...]:
    """Return the words of the omitted parts, with their prepositions and articles.

    A unit is among them, if its number was compared with values that have none.
    """
    found: set[int] = set()
    spans = {word for part in form.parts for word in part.span}
    for at in omitted(form, grounding):
        part = form.parts[at]
        found.update(part.words)
        if part.role.islower() and min(part.words) < part.span.start:
            found.update(
                each for each in range(min(part.words), part.span.start) if each not in spans
            )
    for at, part in enumerate(form.parts):
        placement = grounding.placements[at]
        step = placement and placement.candidate.bounds and placement.candidate.step
        if part.quantity and step and unit_of(part.quantity.unit) and not step.along.unit:
            found.update(range(part.span.stop, part.quantity.span.stop))
    return tuple(sorted(found))


def is_setting(form: LogicalForm, at: int, vocabulary: Vocabulary) -> bool:
    """Whether a part names a place of a sort that the graph has none of: *the rivers in the USA*.

    The whole graph may be about that place.
    """
    part = form.parts[at]
    if (
        part.role in (MODIFIER, APPOSITIVE)
        and part.parent >= 0
        and part.category is not Category.QUANTITY
    ):
        own = sorted((part, form.parts[part.parent]), key=lambda each: each.word)
        return _region(" ".join(each.text for each in own)) and is_setting(
            form, part.parent, vocabulary
        )
    if part.role not in ("in", "of", "within") or part.negated or part.either or part.quantity:
        return False
    if part.quantifier == "our" and part.role != "of" and not (part.plural or form.children(at)):
        return True
    modifiers = (
        form.parts[each].text
        for each in form.children(at)
        if form.parts[each].role in (MODIFIER, APPOSITIVE)
    )
    if _region(part.text) or any(
        _region(f"{each} {part.text}") or _region(f"{part.text} {each}") for each in modifiers
    ):
        return not vocabulary.has_any(word_list("Nations"))
    if part.lemma in word_list("Nations") and part.quantifier == "the" and not form.children(at):
        return not vocabulary.has_any(word_list("Nations"))
    unknown = (
        part.category is Category.NAME
        and not shipped.is_word(part.text.lower(), "n")
        and not form.children(at)
    )
    direct = (
        part.role == "in" and part.parent >= 0 and form.parts[part.parent].category is Category.NOUN
    )
    return (
        unknown
        and direct
        and part.text.isalpha()
        and not vocabulary.has_any(word_list("Settlements") | word_list("Nations"))
    )


def _region(name: str) -> bool:
    """Whether WordNet has a name as that of a country."""
    senses = [each for each in shipped.senses(name.lower(), "n") if shipped.is_proper(each)][:1]
    fillers = shipped.graph().objects(SED + "Nations", SED + "filler")
    return any(each in fillers for sense in senses for each in shipped.hypernym_chain(sense))


def check_omissions(form: LogicalForm, grounding: Grounding, vocabulary: Vocabulary) -> None:
    """Raise ``UnusableError`` for the first omission that would change what is asked."""
    for at, placement in enumerate(grounding.placements):
        _check_verb(form, grounding, at, placement)
    for at in omitted(form, grounding):
        part = form.parts[at]
        placed = any(_is_placed(grounding, each) for each in _below(form, at))
        if (
            part.category is Category.WH
            and part.role == ROOT
            and any(each.role == AGAIN for each in form.parts)
        ):
            continue  # a later sentence says what is wanted
        if part.category in (Category.QUANTITY, Category.TEXT, Category.WH) or any(
            map(str.isdigit, part.text)
        ):
            raise UnusableError(part)
        if is_setting(form, at, vocabulary) and not _is_predicate(form, at):
            continue
        compound = part.operand >= 0 and form.parts[part.operand].role in (
            MODIFIER,
            APPOSITIVE,
            "IS^",
        )
        vague = part.lemma in word_list("Numberings") | word_list("KindNouns")
        relational = (
            part.operand >= 0
            and form.parts[part.operand].role == "of"
            and shipped.falls_under(part.lemma, "PersonNouns")
        )
        if (part.asked and not (compound or vague)) or (relational and not compound):
            raise UnusableError(part)
        if (
            not placed
            and part.role.islower()
            and not part.text.islower()
            and (part.category is Category.NAME or part.text.isupper())
        ):
            raise UnusableError(part)
        if not placed and part.role.islower() and _is_a_stranger(part, vocabulary):
            raise UnusableError(part)
        if not placed and (
            _is_predicate(form, at) or part.negated or part.either or part.role == ROOT
        ):
            raise UnusableError(part)


def _is_a_stranger(part: Part, vocabulary: Vocabulary) -> bool:
    """Whether a noun is for a sort of thing that the graph has others of: a kitchen among rooms."""
    classes = (each for each in vocabulary.terms_like(part.lemma) if isinstance(each, Class))
    ways = (likeness(part.lemma, each.names[0][-1]).way for each in classes)
    return part.quantifier == "the" and not part.plural and "narrower" in ways


def _check_verb(
    form: LogicalForm, grounding: Grounding, at: int, placement: Placement | None
) -> None:
    """Raise ``UnusableError`` if a verb with no term is taken for a relation that means another."""
    above = form.parts[grounding.lead(form, at)].parent
    if above < 0 or placement is None or placement.route is None or placement.part != at:
        return
    verb, found = form.parts[above], grounding.placements[above]
    if verb.category is Category.VERB and not verb.light and found is not None and found.own < 0:
        governor = grounding.governor(form, at)
        if (
            governor
            and governor.own == placement.own
            and form.parts[at].role in (SUBJ, OBJ)
            and governor.candidate.sort is Sort.ANY
        ):
            raise UnusableError(verb)  # who mentors Bo is not Bo
        named = {
            each.candidate.step.along
            for each in grounding.placements
            if each and each.candidate.step
        }
        links = [step.along for step in placement.route.steps if not step.along.format]
        flag = form.parts[at].role if form.parts[at].role.islower() else verb.role
        licensed = any(is_worded(step, flag) for step in placement.route.steps)
        if links and not licensed and all(each.relation and each not in named for each in links):
            raise UnusableError(verb)


def _is_predicate(form: LogicalForm, at: int) -> bool:
    """Whether a part is all that a clause says of its subject, or all that its verb is said with."""
    part = form.parts[at]
    if (
        part.role in (IS, "IS^")
        or part.predicate
        or (part.role.endswith("^") and part.category is not Category.VERB)
    ):
        return True
    verb = form.parts[part.parent] if part.parent >= 0 else None
    return (
        verb is not None
        and verb.category is Category.VERB
        and len(form.children(part.parent)) == 1
        and part.role in ("OBJ", "SUBJ")
    )


def _below(form: LogicalForm, at: int) -> Iterator[int]:
    return (each for each in range(at + 1, len(form.parts)) if at in form.ancestors(each))


def _is_placed(grounding: Grounding, at: int) -> bool:
    placement = grounding.placements[at]
    return placement is not None and placement.candidate.sort is not Sort.NOTHING
