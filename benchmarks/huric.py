"""Commands to a house robot, each parsed with its map as the graph.

Each line has a command's ``text``, and its map as Turtle in ``things`` and ``near``, with ``:`` and
``rdfs:`` left undeclared. ``verbal`` says of some prepositions whether the phrase is the verb's,
and ``refers`` gives the local name of the thing that some nouns name. ``on#2`` is the second *on*.
"""

from pathlib import Path

import rdflib

import sed
from benchmarks.measuring import find_word, read_lines

MAP = rdflib.Namespace("http://example.org/")
PREFIXES = f"@prefix : <{MAP}> . @prefix rdfs: <{rdflib.RDFS}> ."


def is_verbal(reading: sed.Reading, preposition: int | None) -> bool | None:
    """Whether a preposition's phrase modifies anything but a noun. None if it modifies nothing."""
    if preposition is None:
        return None
    word = reading.words[preposition]
    if word.deprel in ("case", "mark") and word.head is not None:
        word = reading.words[word.head]
    return None if word.head is None else reading.words[word.head].upos not in ("NOUN", "PROPN")


def referents(reading: sed.Reading, noun: int | None) -> list[object]:
    """Return the referents of the mention that a word heads, or else of the smallest it is in."""
    around = [each for each in reading.mentions if noun in each.words]
    chosen = [each for each in around if each.word == noun] or around
    return [*min(chosen, key=lambda each: len(each.words)).referents] if chosen else []


def score(path: Path, model: str) -> None:
    """Print the share of PPs with the labelled kind of head, and of nouns that name their thing."""
    pps: list[bool] = []
    nouns: list[bool] = []
    for line in read_lines(path):
        turtle = "\n".join([PREFIXES, line["things"], line["near"]])
        kb = sed.KnowledgeBase(rdflib.Graph().parse(data=turtle, format="turtle"))
        reading = sed.Parser(kb, model=model).parse(line["text"])
        words = [(word.form, word.head) for word in reading.words]
        for name, verbal in line["verbal"].items():
            pps.append(is_verbal(reading, find_word(name, words)) == verbal)
        for name, thing in line["refers"].items():
            nouns.append(referents(reading, find_word(name, words)) == [MAP[thing]])
    for name, results in (("PPs", pps), ("nouns", nouns)):
        print(f"{name}: {sum(results) / max(len(results), 1):.1%} of {len(results)}")
