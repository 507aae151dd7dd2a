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

_SHOWN = 10  # terms in a list; set by hand


def mistakes(world: World) -> Iterator[str]:
    """Yield a message for each mistake in the user's graphs."""
    stated = Index(world.stated)
    yield from _unknown_terms(stated)
    for frame, cases in stated.pairs(CASE).items():
        for case in cases:
            for fault in _case_faults(stated, case):
                yield f"a case of {written(frame)} {fault}"
    yield from _flag_faults(stated)
    for fillers in stated.pairs(FILLER).values():
        for filler in filter(is_literal, fillers):
            yield f"the sed:filler {filler} is text; it should be a class"
    for predicate in stated.predicates():
        if local_name(predicate) == "flag" and predicate != FLAG and "sed" in predicate.lower():
            yield f"{written(predicate)} is not sed:flag; the prefix is <{SED}>"
    for message in world.facts.closure.inconsistencies:
        yield f"OWL inconsistency: {message}"


def coverage(world: World) -> Iterator[str]:
    """Yield the lines of a report on how much of the user's graphs words can reach."""
    if world.learned:
        exemplars = sum(predicate == SED + "count" for _, predicate, _ in world.stated)
        yield f"Counted exemplars: {exemplars:,}."
        if not world:
            return
    yield from _class_coverage(world)
    yield from _individual_coverage(world)
    yield from _property_coverage(world)


def _class_coverage(world: World) -> Iterator[str]:
    """Report which classes have a name, and a place in WordNet."""
    taxonomy = world.taxonomy
    classes = [term for term in taxonomy.classes if not term.startswith(SED) and not is_blank(term)]
    named = [term for term in classes if term in world.names]
    verbs = sum(EVENT in taxonomy.lineage(term) for term in named)
    yield f"{len(named)} of {len(classes)} classes have a name, {verbs} of them as verbs."

    foreign = [term for term in classes if _has_only_foreign_labels(world.facts, term)]
    yield from _listed("Classes with no English label, named by their IRI", foreign)

    unplaced = [term for term in named if taxonomy.anchor(term) is None]
    heading = "Classes that answer to their own name alone, with no place in WordNet"
    yield from _listed(heading, unplaced)


def _individual_coverage(world: World) -> Iterator[str]:
    """Report which individuals have a name."""
    is_individual = world.taxonomy.is_individual
    yield f"Individuals with a name: {sum(map(is_individual, world.names))}."

    typed = dict.fromkeys(subject for subject, predicate, _ in world.stated if predicate == TYPE)
    nameless = [
        thing
        for thing in typed
        if thing not in world.names and is_individual(thing) and local_name(thing).istitle()
    ]
    heading = "Individuals that no name in a sentence can reach, for want of an rdfs:label"
    yield from _listed(heading, nameless)


def _property_coverage(world: World) -> Iterator[str]:
    """Report which properties a preposition can express."""
    used = dict.fromkeys(name for _, name, value in world.stated if not is_literal(value))
    properties = [term for term in used if not term.startswith((RDF, RDFS, OWL, SKOS, SED))]
    flagless = [term for term in properties if not _is_expressed(world, term)]
    flagged = len(properties) - len(flagless)
    yield f"{flagged} of {len(properties)} properties between things have a flag."
    yield from _listed("Properties with no sed:flag, which no preposition expresses", flagless)

    textual = []
    for name in world.facts.pairs(FLAG):
        values = world.facts.inverse_pairs(name)
        if values and all(map(is_literal, values)):
            textual.append(name)
    heading = "Flagged properties whose values are all text, where a preposition needs a thing"
    yield from _listed(heading, textual)


def _unknown_terms(stated: Index) -> Iterator[str]:
    """Yield a message for each sense or ``sed:`` term that does not exist."""
    vocabulary = sorted({subject for subject, _, _ in shipped.graph() if subject.startswith(SED)})
    for term in dict.fromkeys(term for triple in stated for term in triple):
        if term.startswith(SENSE):
            word = term.removeprefix(SENSE).rpartition(".")[0].replace(".s", ".a")
            senses = shipped.word_senses(word)
            if term not in senses and not shipped.parents(term):
                yield f"{written(term)} is no sense of WordNet 3.0{_hint(senses[:3])}"
        elif term.startswith(SED) and not term.startswith((SAID, WORD)) and term not in vocabulary:
            similar = get_close_matches(term, vocabulary, n=1, cutoff=0.85)
            yield f"{written(term)} is not in the sed: vocabulary{_hint(similar)}"


def _flag_faults(stated: Index) -> Iterator[str]:
    """Yield a message for each ``sed:flag`` that no sentence could use."""
    for term, flags in stated.pairs(FLAG).items():
        opening = f"the sed:flag of {written(term)} is"
        for flag in flags:
            if not is_literal(flag):
                yield f'{opening} {written(flag)}; it should be text, such as "with"'
            elif not _is_flag(flag_name(text_of(flag))):
                yield f"{opening} {flag}, which is no preposition; give each flag on its own"


def _is_flag(flag: str) -> bool:
    """Whether a flag is a known one, or ends in a word that could serve as a preposition."""
    *leading, last = flag.split() or [""]
    if not all(word.isalpha() for word in leading):
        return False
    if any(usage.upos in ("ADP", "SCONJ") or usage.xpos == "VBG" for usage in shipped.usages(last)):
        return True
    if flag in PSEUDO_PREPOSITIONS or shipped.graph().subjects(FLAG, literal(flag)):
        return True
    return shipped.is_word(last, "r")


def _case_faults(stated: Index, case: Term) -> Iterator[str]:
    """Yield what is wrong with a case, each as the rest of a sentence about it."""
    slots = stated.objects(case, SLOT)
    if not slots:
        yield "has no sed:slot"
    elif not stated.objects(case, FLAG):
        for slot in slots:
            if not stated.objects(slot, FLAG) and not shipped.graph().objects(slot, FLAG):
                yield f"has no sed:flag, and nor has its slot {written(slot)}"
    for level in stated.objects(case, EXPECTATION):
        if (level, TYPE, SED + "Expectation") not in shipped.graph():
            choices = "sed:Compulsory, sed:Preferred or sed:Unpreferred"
            yield f"has the expectation {written(level)}; choose {choices}"


def _is_expressed(world: World, name: Term) -> bool:
    """Whether a flag reaches a property: its own, its case's, or that of one which it implies."""
    facts = world.facts
    implied = [name]
    for known in implied:
        related = list(facts.objects(known, SUBPROPERTY))
        for link in (OWL + "inverseOf", OWL + "equivalentProperty"):
            related += facts.objects(known, link)
            related += facts.subjects(link, known)
        implied += [other for other in related if other not in implied]
    return any(term in slots for slots in world.frames.senses.values() for term in implied)


def _has_only_foreign_labels(facts: Index, term: Term) -> bool:
    labels = [label for predicate in LABELS for label in facts.objects(term, predicate)]
    return bool(labels) and not any(map(is_english, labels))


def _hint(terms: Collection[Term]) -> str:
    """Return the end of a message that suggests some terms, if there are any."""
    return f"; did you mean {' or '.join(map(written, terms))}?" if terms else ""


def _listed(heading: str, terms: list[Term]) -> Iterator[str]:
    """Yield one line with the first few of some terms, if there are any."""
    if terms:
        more = f" and {len(terms) - _SHOWN} more" if len(terms) > _SHOWN else ""
        yield f"  {heading}: {', '.join(map(written, terms[:_SHOWN]))}{more}"
