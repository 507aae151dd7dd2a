"""Why a graph might have no effect: its mistakes, and the parts of it that no word can reach."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from difflib import get_close_matches

from sed.knowledge import shipped
from sed.knowledge.frames import CASE, EXPECTATION, FILLER, SLOT
from sed.knowledge.index import Index
from sed.knowledge.names import LABELS, PSEUDO_PREPOSITIONS, flag_name, is_english
from sed.knowledge.terms import (
    EVENT,
    FLAG,
    OWL,
    RDF,
    RDFS,
    SAID,
    SED,
    SENSE,
    SKOS,
    SUBPROPERTY,
    TYPE,
    WORD,
    Term,
    is_blank,
    is_literal,
    literal,
    local_name,
    text_of,
    written,
)
from sed.knowledge.world import World

_SHOWN = 10  # terms in a list


def mistakes(world: World) -> Iterator[str]:
    stated = Index(world.stated)
    yield from _unknown_terms(stated)
    for frame, cases in stated.pairs(CASE).items():
        for case in cases:
            yield from (
                f"a case of {written(frame)} {fault}" for fault in _case_faults(stated, case)
            )
    for term, flags in stated.pairs(FLAG).items():
        for flag in flags:
            if not is_literal(flag):
                yield f'the sed:flag of {written(term)} is {written(flag)}; it should be text, such as "with"'
            elif not _is_flag(flag_name(text_of(flag))):
                yield f"the sed:flag of {written(term)} is {flag}, which is no preposition; give each flag on its own"
    for fillers in stated.pairs(FILLER).values():
        yield from (
            f"the sed:filler {filler} is text; it should be a class"
            for filler in fillers
            if is_literal(filler)
        )
    for predicate in stated.predicates():
        if local_name(predicate) == "flag" and predicate != FLAG and "sed" in predicate.lower():
            yield f"{written(predicate)} is not sed:flag; the prefix is <{SED}>"
    yield from (f"OWL inconsistency: {message}" for message in world.facts.closure.inconsistencies)


def coverage(world: World) -> Iterator[str]:
    facts = world.facts
    if world.learned:
        yield f"Counted exemplars: {sum(predicate == SED + 'count' for _, predicate, _ in world.stated):,}."
        if not world:
            return
    classes = [
        term for term in world.taxonomy.classes if not term.startswith(SED) and not is_blank(term)
    ]
    unnamed = [term for term in classes if term not in world.names]
    verbs = sum(EVENT in world.taxonomy.lineage(term) for term in classes if term in world.names)
    yield f"{len(classes) - len(unnamed)} of {len(classes)} classes have a name, {verbs} of them as verbs."
    foreign = [term for term in classes if _has_only_foreign_labels(facts, term)]
    yield from _listed("Classes with no English label, named by their IRI", foreign)
    unplaced = [
        term for term in classes if term in world.names and world.taxonomy.anchor(term) is None
    ]
    yield from _listed(
        "Classes that answer to their own name alone, with no place in WordNet", unplaced
    )
    yield f"Individuals with a name: {sum(map(world.taxonomy.is_individual, world.names))}."

    things = dict.fromkeys(subject for subject, predicate, _ in world.stated if predicate == TYPE)
    nameless = [
        t
        for t in things
        if t not in world.names and world.taxonomy.is_individual(t) and local_name(t).istitle()
    ]
    yield from _listed(
        "Individuals that no name in a sentence can reach, for want of an rdfs:label", nameless
    )

    used = dict.fromkeys(p for _, p, value in world.stated if not is_literal(value))
    properties = [term for term in used if not term.startswith((RDF, RDFS, OWL, SKOS, SED))]
    flagless = [term for term in properties if not _is_expressed(world, term)]
    yield f"{len(properties) - len(flagless)} of {len(properties)} properties between things have a flag."
    yield from _listed("Properties with no sed:flag, which no preposition expresses", flagless)
    textual = [
        p
        for p in facts.pairs(FLAG)
        if (values := facts.inverse_pairs(p)) and all(map(is_literal, values))
    ]
    yield from _listed(
        "Flagged properties whose values are all text, where a preposition needs a thing", textual
    )


def _unknown_terms(stated: Index) -> Iterator[str]:
    vocabulary = sorted({subject for subject, _, _ in shipped.written() if subject.startswith(SED)})
    for term in dict.fromkeys(term for triple in stated for term in triple):
        if term.startswith(SENSE):
            senses = shipped.word_senses(
                term.removeprefix(SENSE).rpartition(".")[0].replace(".s", ".a")
            )
            if term not in senses and not shipped.parents(term):
                yield f"{written(term)} is no sense of WordNet 3.0{_hint(senses[:3])}"
        elif term.startswith(SED) and not term.startswith((SAID, WORD)) and term not in vocabulary:
            yield f"{written(term)} is not in the sed: vocabulary{_hint(get_close_matches(term, vocabulary, 1, 0.85))}"


def _is_flag(flag: str) -> bool:
    *lead, last = flag.split() or [""]
    usable = any(
        usage.upos in ("ADP", "SCONJ") or usage.xpos == "VBG" for usage in shipped.usages(last)
    )
    known = usable or flag in PSEUDO_PREPOSITIONS or shipped.written().subjects(FLAG, literal(flag))
    return bool(known or shipped.is_word(last, "r")) and all(word.isalpha() for word in lead)


def _case_faults(stated: Index, case: Term) -> Iterator[str]:
    slots = stated.objects(case, SLOT)
    if not slots:
        yield "has no sed:slot"
    elif not stated.objects(case, FLAG):
        for slot in slots:
            if not stated.objects(slot, FLAG) and not shipped.written().objects(slot, FLAG):
                yield f"has no sed:flag, and nor has its slot {written(slot)}"
    for level in stated.objects(case, EXPECTATION):
        if (level, TYPE, SED + "Expectation") not in shipped.written():
            yield f"has the expectation {written(level)}; choose sed:Compulsory, sed:Preferred or sed:Unpreferred"


def _is_expressed(world: World, name: Term) -> bool:
    """Whether a flag reaches a property: its own, its case's, or that of a property which follows from it."""
    facts = world.facts
    implied = [name]
    for known in implied:
        related = (
            *facts.objects(known, SUBPROPERTY),
            *(
                other
                for link in ("inverseOf", "equivalentProperty")
                for other in (*facts.objects(known, OWL + link), *facts.subjects(OWL + link, known))
            ),
        )
        implied += [other for other in related if other not in implied]
    return any(term in slots for slots in world.frames.senses.values() for term in implied)


def _has_only_foreign_labels(facts: Index, term: Term) -> bool:
    labels = [label for predicate in LABELS for label in facts.objects(term, predicate)]
    return bool(labels) and not any(map(is_english, labels))


def _hint(terms: Collection[Term]) -> str:
    return f"; did you mean {' or '.join(map(written, terms))}?" if terms else ""


def _listed(heading: str, terms: list[Term]) -> Iterator[str]:
    if terms:
        more = f" and {len(terms) - _SHOWN} more" if len(terms) > _SHOWN else ""
        yield f"  {heading}: {', '.join(map(written, terms[:_SHOWN]))}{more}"
