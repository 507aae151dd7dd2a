"""A mention or a command in words, for the views that people read."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from sed.commands.command import Command
from sed.grounding.status import AMBIGUOUS, NONE, UNKNOWN
from sed.mentions.mention import Mention
from sed.output.data import ReadingData
from sed.query.descriptions import WordNote
from sed.query.fragments import query_term
from sed.rdf.paths import Path
from sed.rdf.terms import Term, is_blank, is_literal, text_of
from sed.syntax.words import Word

_SHOWN = 8  # terms in a list; set by hand


def outcome(mention: Mention, words: Sequence[Word]) -> str:
    """Return what a mention names, and which of its words were not tested."""
    things = terms_in_words(mention._things, mention._dialect.prefixes)
    said = {NONE: "nothing", AMBIGUOUS: f"one of {things}"}.get(mention.status, things)
    return f"{said}, ignoring {runs(mention.ignored, words)}" if mention.ignored else said


def order(command: Command, words: Sequence[Word]) -> str:
    """Return what a command does, to which things, with which value, and what it leaves out."""
    prefixes = command._prefixes
    things = terms_in_words(command._targets, prefixes) or "nothing"
    said = [command.action, f"one of {things}" if command.status == AMBIGUOUS else things]
    setting = [
        terms_in_words([each], prefixes) for each in (command._attribute, command._value) if each
    ]
    said += [f"({' = '.join(setting)})"] * bool(setting)
    return " ".join(said) + f", ignoring {runs(command.ignored, words)}" * bool(command.ignored)


def shown_commands(reading: ReadingData) -> Sequence[Command]:
    """Return the commands of a sentence, unless the graph has no term for anything in it."""
    statuses = [each.status for each in reading.commands] + [
        each.status for each in reading.mentions
    ]
    return reading.commands if set(statuses) - {UNKNOWN} else ()


def accounts(notes: Iterable[WordNote], prefixes: Mapping[str, str]) -> Iterator[str]:
    """Yield a line for each note: which words became which terms and by what, or why none."""
    for note in dict.fromkeys(notes):
        taken = terms_in_words(note.terms, prefixes) if note.terms else "passed over"
        yield f'"{note.text}": {taken}{", by" if note.terms else ", as"} {note.why}'


def terms_in_words(terms: Sequence[Term | Path], prefixes: Mapping[str, str]) -> str:
    """Return the first few of some terms, as Turtle writes them but with bare numbers and text."""

    def shown(term: Term | Path) -> str:
        if isinstance(term, Path):
            return term.sparql(prefixes)
        if is_literal(term):
            return text_of(term)
        return term if is_blank(term) else query_term(term, prefixes)

    more = f" and {len(terms) - _SHOWN:,} more" if len(terms) > _SHOWN else ""
    return ", ".join(map(shown, terms[:_SHOWN])) + more


def runs(indices: Sequence[int], words: Sequence[Word]) -> str:
    """Return each unbroken run of some words, in quotes."""
    grouped = groupby(enumerate(indices), key=lambda pair: pair[1] - pair[0])
    return ", ".join('"' + " ".join(words[at].form for _, at in run) + '"' for _, run in grouped)
