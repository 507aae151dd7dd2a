"""WordNet's database files (see wndb(5)) as Turtle: senses, taxonomy and related words."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from sed.files.text_files import read_text
from sed.rdf.terms import SENSE, WORD, literal, word_key, written
from sed.training.turtle import WORDNET_CREDIT, write_turtle

_FILES = {"n": "noun", "v": "verb", "a": "adj", "r": "adv"}
_TOP = {"n": "sed:Thing", "v": "sed:Event"}
# By part of speech and pointer symbol, the part of speech pointed to and the property to write.
_RELATED = {
    ("n", "+"): ("v", "sed:derivation"),
    ("a", "="): ("n", "sed:attribute"),
    ("a", "\\"): ("n", "sed:pertainym"),
    ("a", "!"): ("a", "sed:antonym"),
}
_COMMON_SENSES = 3  # of a word, whose pointers are kept; set by hand


class Pointer(NamedTuple):
    """A link to another synset. ``source`` and ``target`` number its lemmas from 1; 0 is all."""

    symbol: str
    offset: str
    part: str
    source: int
    target: int


@dataclass(frozen=True)
class Synset:
    """One line of a data file."""

    offset: str
    field: str  # the number of its lexicographer's file, such as that for verbs of motion
    kind: str  # the part of speech, or "s" for an adjective satellite
    lemmas: list[str]
    parents: list[str]  # the offsets of its hypernyms
    proper: bool  # whether it is an instance of one of them
    frames: list[tuple[int, int]]  # a frame's number, and the lemma that has it, from 1; 0 for all
    gloss: str
    pointers: list[Pointer]


def synsets(folder: Path, part: str) -> Iterator[Synset]:
    """Yield the synsets of one part of speech: ``n``, ``v``, ``a`` or ``r``."""
    for line in _records(folder / f"data.{_FILES[part]}"):
        data, _, gloss = line.partition(" | ")
        offset, field, kind, count, *fields = data.split()
        size = 2 * int(count, 16)
        lemmas = [re.sub(r"\(\w+\)$", "", lemma) for lemma in fields[:size:2]]
        end = size + 1 + 4 * int(fields[size])
        pointers = [_pointer(*fields[at : at + 4]) for at in range(size + 1, end, 4)]
        parents = [each.offset for each in pointers if each.symbol in ("@", "@i")]
        frame_starts = range(end + 1, len(fields), 3)
        frames = [(int(fields[at + 1]), int(fields[at + 2], 16)) for at in frame_starts]
        proper = any(each.symbol == "@i" for each in pointers)
        yield Synset(offset, field, kind, lemmas, parents, proper, frames, gloss.strip(), pointers)


def _pointer(symbol: str, offset: str, part: str, lemmas: str) -> Pointer:
    return Pointer(symbol, offset, part, int(lemmas[:2], 16), int(lemmas[2:], 16))


def glosses(folder: Path) -> Iterator[str]:
    """Yield each definition and example, as a sentence of its own."""
    for part in _FILES:
        for synset in synsets(folder, part):
            yield from (piece.strip(' "') for piece in synset.gloss.split("; "))


def build_wordnet(folder: Path, output: Path) -> None:
    """Write ``wordnet.ttl.gz``."""
    statements = [statement for part in _FILES for statement in _statements(folder, part)]
    write_turtle(output / "wordnet.ttl.gz", [WORDNET_CREDIT], statements)


def build_related_words(folder: Path, output: Path) -> None:
    """Write ``related.ttl.gz``: derivations, attributes, pertainyms and antonyms, word to word."""
    statements = dict.fromkeys(statement for part in "na" for statement in _related(folder, part))
    write_turtle(output / "related.ttl.gz", [WORDNET_CREDIT], sorted(statements))


def _related(folder: Path, part: str) -> Iterator[str]:
    """Yield the Turtle for the pointers from the common senses of one part of speech."""
    lemmas = {(to, each.offset): each.lemmas for to in "nva" for each in synsets(folder, to)}
    ranked = _ranked(folder, part)
    for synset in synsets(folder, part):
        for symbol, offset, to, source, target in synset.pointers:
            wanted, name = _RELATED.get((part, symbol), ("", ""))
            if to != wanted:
                continue
            for word in _numbered(synset.lemmas, source):
                if synset.offset in ranked[word][:_COMMON_SENSES]:
                    for other in _numbered(lemmas[to, offset], target):
                        keys = word_key(word, part), word_key(other, to)
                        yield f" {name} ".join(written(WORD + key) for key in keys)


def _numbered(lemmas: list[str], number: int) -> list[str]:
    """Return the lemma that a pointer numbers, or all of them, in lower case."""
    return [lemma.lower() for lemma in (lemmas[number - 1 : number] if number else lemmas)]


def sense_names(folder: Path, part: str) -> dict[str, str]:
    """Return the name of each sense, by its offset.

    A sense is named for its first lemma, and its rank among that lemma's senses.
    """
    ranked = _ranked(folder, part)
    names = {}
    for synset in synsets(folder, part):
        lemma = synset.lemmas[0].lower()
        rank = ranked[lemma].index(synset.offset) + 1
        names[synset.offset] = f"{SENSE}{lemma}.{synset.kind}.{rank:02}"
    return names


def tag_counts(folder: Path, part: str) -> dict[tuple[str, str], int]:
    """Return how often SemCor has each noun or verb, by lemma and offset (see senseidx(5))."""
    rows = (re.split(r"[% ]", line) for line in _records(folder / "index.sense"))
    digit = {"n": "1", "v": "2"}[part]
    return {(lemma, offset): int(count) for lemma, key, offset, _, count in rows if key[0] == digit}


def _ranked(folder: Path, part: str) -> dict[str, list[str]]:
    """Return the offsets of each lemma's senses, commonest first."""
    index = (line.split() for line in _records(folder / f"index.{_FILES[part]}"))
    return {fields[0]: fields[-int(fields[2]) :] for fields in index}


def _statements(folder: Path, part: str) -> Iterator[str]:
    """Yield the Turtle for one part of speech: synsets, words' senses and irregular forms."""
    ranked = _ranked(folder, part)
    names = {offset: written(name) for offset, name in sense_names(folder, part).items()}
    for synset in synsets(folder, part):
        labels = dict.fromkeys(literal(lemma.replace("_", " ")) for lemma in synset.lemmas)
        statement = f"{names[synset.offset]} rdfs:label {', '.join(labels)}"
        if part in _TOP:
            parents = ", ".join(names[parent] for parent in synset.parents)
            statement += f" ; rdfs:subClassOf {parents or _TOP[part]}"
        if synset.proper:
            statement += " ; sed:proper true"
        yield statement
    for lemma, offsets in ranked.items():
        senses = (f"rdf:_{rank} {names[offset]}" for rank, offset in enumerate(offsets, 1))
        yield f"{written(WORD + word_key(lemma, part))} {' ; '.join(senses)}"
    for line in _records(folder / f"{_FILES[part]}.exc"):
        form, *bases = line.split()
        for base in bases:
            if base in ranked:
                yield f"{written(WORD + word_key(base, part))} sed:irregularForm {literal(form)}"


def _records(path: Path) -> list[str]:
    """Return the lines of a database file, less its licence header, which is indented."""
    return [line for line in read_text(path).splitlines() if line and not line.startswith(" ")]
