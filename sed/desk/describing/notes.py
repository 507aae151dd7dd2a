"""Keeping account of which words a description rests on, and which it passes over."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

from sed.desk.enquiry import Phrase
from sed.query.descriptions import Condition, Description, Either, Extreme, Not, WordNote
from sed.rdf.paths import Path
from sed.rdf.terms import Term

Narrow = Callable[[Description], Description]
# Describes a noun phrase, given what any relative pronoun or pro-form in it stands for.
Describe = Callable[[Phrase, Description | None], Description]

COMPARATIVE, SUPERLATIVE = ("JJR", "RBR"), ("JJS", "RBS")


def read_as(word: int, text: str, terms: Iterable[Term | Path], why: str) -> WordNote:
    """Return the note that some words were taken for some terms."""
    return WordNote(word, text, tuple(terms), why)


def taken_for(name: Description, things: Iterable[Term]) -> Description:
    """Return a name's description with just some of the things that share it."""
    kept = tuple(things)
    notes = (
        note._replace(terms=kept) if note.terms == name.individuals else note for note in name.notes
    )
    return replace(name, individuals=kept, notes=tuple(notes))


def passed_over(
    thing: Description, phrase: Phrase, why: str, *, essential: bool = False
) -> Description:
    """Return a description with the note that a whole phrase is no part of it."""
    return thing.noted(
        WordNote(phrase.word, phrase.text, (), why, essential or is_essential(phrase))
    )


def unread(thing: Description, phrases: Iterable[Phrase], why: str) -> Description:
    """Do the same for some phrases without which it says something else."""
    for phrase in phrases:
        thing = passed_over(thing, phrase, why, essential=True)
    return thing


def no_term(phrase: Phrase) -> str:
    """Return the reason for passing over a word that the graph lacks."""
    return no_term_for(phrase.text)


def no_term_for(text: str) -> str:
    """Return the same for some text."""
    return f'the graph has no term for "{text}"'


def is_essential(phrase: Phrase) -> bool:
    """Whether a phrase has a negation, a number or a comparison anywhere in it."""
    if phrase.negated or phrase.quantity or phrase.tag in COMPARATIVE + SUPERLATIVE:
        return True
    return any(map(is_essential, (*phrase.modifiers, *phrase.parts)))


def added(before: Description, after: Description) -> tuple[Condition, ...]:
    """Return the conditions that a description has gained."""
    return tuple(each for each in after.conditions if each not in before.conditions)


def denied(thing: Description, narrow: Narrow, phrase: Phrase) -> Description:
    """Return a description with the negation of whatever ``narrow`` would add to it."""
    return _joined(thing, [narrow], phrase, lambda alternatives: Not(alternatives[0]))


def either(thing: Description, narrows: Iterable[Narrow], phrase: Phrase) -> Description:
    """Return a description that meets what any one of ``narrows`` would add to it."""
    return _joined(thing, narrows, phrase, Either)


def _joined(
    thing: Description,
    narrows: Iterable[Narrow],
    phrase: Phrase,
    join: Callable[[tuple[tuple[Condition, ...], ...]], Condition],
) -> Description:
    """Return a description with one condition that is made of what each of ``narrows`` adds."""
    results = [narrow(replace(thing, notes=())) for narrow in narrows]
    alternatives = tuple(added(thing, result) for result in results)
    notes = [note for result in results for note in result.notes]
    if not all(alternatives) or any(isinstance(each, Extreme) for each in sum(alternatives, ())):
        lacking = [note._replace(essential=True) for note in notes if not note.terms]
        why = lacking[0].why if lacking else "it can't be tested"
        return passed_over(thing.noted(*lacking), phrase, why, essential=True)
    return thing.narrowed(join(alternatives)).noted(*notes)
