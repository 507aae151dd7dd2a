"""What a grounding leaves out: the words that it can do without, and those that it can't."""

from __future__ import annotations

from sed.grounding.candidates import Sort
from sed.grounding.likeness import likeness
from sed.grounding.placements import Grounding, Placement
from sed.grounding.unusable import UnusableError
from sed.grounding.vocabulary import Vocabulary
from sed.logic.form import (
    AGAIN,
    APPOSITIVE,
    IS,
    LOOSE,
    MODIFIER,
    OBJ,
    POSSESSOR,
    ROOT,
    SUBJ,
    THAN,
    Category,
    LogicalForm,
    Part,
    flipped,
)
from sed.rdf import shipped
from sed.rdf.shipped import word_list
from sed.rdf.terms import SED
from sed.schema.terms import Class
from sed.text.units import unit_of


def omitted(form: LogicalForm, grounding: Grounding) -> list[int]:
    """Return the parts that have no term, and are neither operators nor harmless."""
    wordless = (at for at in range(len(form.parts)) if not _has_term(grounding, at))
    return [at for at in wordless if not _is_harmless(form, grounding, at)]


def _has_term(grounding: Grounding, at: int) -> bool:
    placement = grounding.placements[at]
    return placement is not None and placement.candidate.sort is not Sort.NOTHING


def _has_term_below(form: LogicalForm, grounding: Grounding, at: int) -> bool:
    below = (each for each in range(at + 1, len(form.parts)) if at in form.ancestors(each))
    return any(_has_term(grounding, each) for each in below)


def _is_harmless(form: LogicalForm, grounding: Grounding, at: int) -> bool:
    part, below = form.parts[at], form.dependents(at)
    if part.light or part.function or part.extreme or any(each.role == THAN for each in below):
        return True
    if part.is_in("Listings") and (part.operand >= 0 or part.parent >= 0):
        return True
    near = (*below, form.parts[part.parent]) if part.parent >= 0 else ()
    if any(each.quantity and each.quantity.unit for each in near) and shipped.is_unit(part.lemma):
        return True
    return part.category is Category.VERB and _has_term_below(form, grounding, at)


def ignored_words(form: LogicalForm, grounding: Grounding) -> tuple[int, ...]:
    """Return the asides, and the words of the omitted parts with their prepositions and articles.

    A unit is among them, if its number was compared with values that have none.
    """
    found = set(form.asides)
    spans = {word for part in form.parts for word in part.span}
    for at in omitted(form, grounding):
        part = form.parts[at]
        found.update(part.words)
        if part.role.islower():
            found.update(set(range(min(part.words), part.span.start)) - spans)
    for part, placement in zip(form.parts, grounding.placements, strict=True):
        step = placement and placement.candidate.bounds and placement.candidate.step
        if part.quantity and step and unit_of(part.quantity.unit) and not step.along.unit:
            found.update(range(part.span.stop, part.quantity.span.stop))
    return tuple(sorted(found))


def is_setting(form: LogicalForm, at: int, vocabulary: Vocabulary) -> bool:
    """Whether a part names a place of a sort that the graph has none of: *the rivers in the USA*.

    The whole graph may be about that place.
    """
    part, above, below = form.parts[at], form.parts[form.parts[at].parent], form.dependents(at)
    if part.role in (MODIFIER, APPOSITIVE) and part.category is not Category.QUANTITY:
        return _is_a_country(part, above) and is_setting(form, part.parent, vocabulary)
    if part.role not in ("in", "of", "within") or part.negated or part.either or part.quantity:
        return False
    if _is_the_whole(part, vocabulary) and not below:
        return True
    if part.quantifier == "our" and part.role != "of" and not (part.plural or below):
        return True
    named = _is_a_country(part) or any(
        _is_a_country(part, each) for each in below if each.role in (MODIFIER, APPOSITIVE)
    )
    if named or (part.is_in("Nations") and part.quantifier == "the" and not below):
        return not vocabulary.has_any(word_list("Nations"))
    name = part.category is Category.NAME and part.text.isalpha() and not below
    strange = name and not shipped.is_word(part.text.lower(), "n")
    placed = part.role == "in" and above.category is Category.NOUN
    return (
        strange
        and placed
        and not vocabulary.has_any(word_list("Settlements") | word_list("Nations"))
    )


def _is_the_whole(part: Part, vocabulary: Vocabulary) -> bool:
    """Whether a noun is for all that the graph has: *the albums in my collection*."""
    definite = part.quantifier in ("the", "our") and not part.plural
    return definite and part.is_in("Holdings") and not vocabulary.has_any([part.lemma])


def _is_a_country(*parts: Part) -> bool:
    """Whether WordNet has the words of some parts as the name of a country."""
    name = " ".join(each.text.lower() for each in sorted(parts, key=lambda each: each.word))
    senses = [*filter(shipped.is_proper, shipped.senses(name, "n"))][:1]
    fillers = shipped.graph().objects(SED + "Nations", SED + "filler")
    return any(each in fillers for sense in senses for each in shipped.hypernym_chain(sense))


def check_omissions(form: LogicalForm, grounding: Grounding, vocabulary: Vocabulary) -> None:
    """Raise ``UnusableError`` for the first omission that would change what is asked."""
    for at in range(len(form.parts)):
        _check_verb(form, grounding, at)
        _check_preposition(form, grounding, at)
    for at in omitted(form, grounding):
        if _is_needed(form, grounding, at, vocabulary):
            verbs = (each for each in form.dependents(at) if each.category is Category.VERB)
            blamed = (each for each in verbs if not each.light)
            asks = form.parts[at].category is Category.WH  # for what only its verb could say
            raise UnusableError(next(blamed, form.parts[at]) if asks else form.parts[at])


def _is_needed(form: LogicalForm, grounding: Grounding, at: int, vocabulary: Vocabulary) -> bool:
    part, predicate = form.parts[at], _is_predicate(form, at)
    if part.category is Category.WH:  # unless a later sentence says what is wanted
        return not (part.role == ROOT and any(each.role == AGAIN for each in form.parts))
    if part.category in (Category.QUANTITY, Category.TEXT) or any(map(str.isdigit, part.text)):
        return True
    opposite = part.lemma.startswith("un") and vocabulary.has_any([part.text.lower()[2:]])
    if part.same or opposite or part.is_in("Portions") or part.text in ("more", "less", "fewer"):
        return True
    if is_setting(form, at, vocabulary) and (not predicate or _is_the_whole(part, vocabulary)):
        return False
    operand = form.parts[part.operand].role if part.operand >= 0 else ""
    owned = operand == "of" or any(each.role == POSSESSOR for each in form.dependents(at))
    if owned and shipped.falls_under(part.lemma, "PersonNouns"):  # the trainer of Cy
        return True
    bearer = grounding.bearer(form, at)
    if part.asked and form.words[part.span.start - 1].lower() == "how":
        return not (bearer and bearer.candidate.sort is Sort.ATTRIBUTE)
    compound = operand in (MODIFIER, APPOSITIVE, flipped(IS))
    if part.asked and not (compound or part.is_in("Numberings", "KindNouns")):
        return True
    if part.asked and part.plural and bearer and bearer.candidate.sort is Sort.THING:
        return not bearer.candidate.terms[1:]  # the Fire monsters are not Fire
    if _has_term_below(form, grounding, at):
        return False
    unknown = part.role.islower() and (part.is_capitalised or _is_unknown(part, vocabulary))
    return unknown or predicate or part.negated or part.either or part.role == ROOT


def _is_unknown(part: Part, vocabulary: Vocabulary) -> bool:
    """Whether a noun is for a sort of thing that the graph has others of: a kitchen among rooms."""
    classes = (each for each in vocabulary.terms_like(part.lemma) if isinstance(each, Class))
    ways = (likeness(part.lemma, each.names[0][-1]).way for each in classes)
    return part.quantifier == "the" and not part.plural and "narrower" in ways


def _check_verb(form: LogicalForm, grounding: Grounding, at: int) -> None:
    """Raise ``UnusableError`` if a part's verb has no term, and what joins it means another."""
    part, placement = form.parts[at], grounding.placements[at]
    above = form.parts[grounding.lead(form, at)].parent
    verb, found = form.parts[above], grounding.placements[above]
    if above < 0 or verb.category is not Category.VERB or not found or found.own >= 0:
        return
    if placement is None or placement.route is None or placement.part != at:
        return
    governor, steps = grounding.governor(form, at), placement.route.steps
    if governor and _is_said_of_itself(verb, part, placement, governor):
        raise UnusableError(verb)
    if verb.light:
        return
    if steps and steps[0].along.format and not steps[0].forwards:  # when did Bo die
        raise UnusableError(verb)
    named = {
        each.candidate.step.along for each in grounding.placements if each and each.candidate.step
    }
    links = [step.along for step in steps if not step.along.format]
    worded = any(step.is_worded(part.role if part.role.islower() else verb.role) for step in steps)
    if links and not worded and all(each.relation and each not in named for each in links):
        raise UnusableError(verb)


def _is_said_of_itself(verb: Part, part: Part, own: Placement, governor: Placement) -> bool:
    """Whether both ends of a verb are one thing. Who mentors Bo is not Bo."""
    if governor.candidate.sort not in (Sort.ANY, Sort.THING) or part.role not in (SUBJ, OBJ, LOOSE):
        return False
    step = own.candidate.step
    named = step is not None and step.along.naming and own.candidate.sort is Sort.VALUE
    if governor.own != (own.other if named else own.own):
        return False
    copular = verb.lemma == "be" or verb.is_in("NamingVerbs")
    return not verb.light or (not copular and (named or part.quantifier == "the" or part.settled))


def _check_preposition(form: LogicalForm, grounding: Grounding, at: int) -> None:
    """Raise ``UnusableError`` if a part's preposition says where, and no term means that."""
    part, placement = form.parts[grounding.lead(form, at)], grounding.placements[at]
    flag = part.role.rstrip("^")
    if flag not in word_list("Locatives") or flag in word_list("LightPrepositions"):
        return
    if placement is None or placement.part != at or placement.route is None or part.quantity:
        return
    governor = grounding.governor(form, at)
    steps = [*placement.route.steps, placement.candidate.step, governor and governor.candidate.step]
    if not any(flag in each for step in steps if step for each, _ in step.along.wordings):
        raise UnusableError(part, f'the graph has no term for being "{flag}" it')


def _is_predicate(form: LogicalForm, at: int) -> bool:
    """Whether a part is all that a clause says of its subject, or all that its verb has."""
    part = form.parts[at]
    clause = part.role.endswith("^") and part.category is not Category.VERB
    if part.predicate or clause or part.role in (IS, flipped(IS)):
        return True
    verbal = part.role in (SUBJ, OBJ) and form.parts[part.parent].category is Category.VERB
    return verbal and len(form.children(part.parent)) == 1
