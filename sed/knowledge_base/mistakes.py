"""The mistakes in a graph's use of the ``sed:`` vocabulary and of OWL."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from difflib import get_close_matches

from sed.rdf import shipped
from sed.rdf.index import Index
from sed.rdf.labels import PSEUDO_PREPOSITIONS, flag_name
from sed.rdf.terms import (
    FLAG,
    SAID,
    SED,
    SENSE,
    TYPE,
    WORD,
    Term,
    is_literal,
    literal,
    local_name,
    text_of,
    written,
)
from sed.schema.frames import CASE, EXPECTATION, FILLER, SLOT
from sed.schema.world import World
from sed.stores.inference.owl import inconsistencies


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
        name = local_name(predicate)
        if name in ("flag", "phrase") and predicate != SED + name and "sed" in predicate.lower():
            yield f"{written(predicate)} is not sed:{name}; the prefix is <{SED}>"
    for message in inconsistencies(world.facts):
        yield f"OWL inconsistency: {message}"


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


def _hint(terms: Collection[Term]) -> str:
    """Return the end of a message that suggests some terms, if there are any."""
    return f"; did you mean {' or '.join(map(written, terms))}?" if terms else ""
