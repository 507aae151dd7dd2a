"""Commands to a robot, each parsed with its scene as the graph.

FOLDER holds ``commands.jsonl.gz``, converted from the Robot Commands Treebank (Dukes 2014). Each
line has a command's ``text``, its scene as Turtle in ``world``, and in ``kb`` the files of the
folder that go with that. Its ``under`` gives the word that each PP's object should lie under.
A word is named by its form, and ``block#2`` is the second *block*. A command is right if, for every
such object, that word is the nearest of the named words above it.
"""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import rdflib

import sed
from benchmarks.measuring import Words, find_word, read_lines


def is_right(under: Mapping[str, str], words: Words) -> bool:
    """Whether a tree has each word under the one that it should be."""
    named = {name: find_word(name, words) for pair in under.items() for name in pair}
    for name, wanted in under.items():
        start = named[name]
        if start is None or named[wanted] is None:
            return False
        above = words[start][1]
        while above is not None and above not in named.values():
            above = words[above][1]
        if above != named[wanted]:
            return False
    return True


def score(folder: Path, peer: str | None) -> None:
    """Print the share of commands that each parser gets right."""
    commands = read_lines(folder / "commands.jsonl.gz")

    trees: dict[str, list[Words]] = {"with_scene": [], "without": []}
    for command in commands:
        files = [folder / name for name in command["kb"]]
        kb = sed.KnowledgeBase(*files, rdflib.Graph().parse(data=command["world"]))
        for name, parser in (("with_scene", sed.Parser(kb)), ("without", sed.Parser())):
            words = parser.parse(command["text"]).words
            trees[name].append([(word.form, word.head) for word in words])
    if peer:
        import spacy

        docs = spacy.load(peer).pipe(command["text"] for command in commands)
        trees["spacy"] = [
            [(each.text, None if each.head == each else each.head.i) for each in doc]
            for doc in docs
        ]

    answers = [command["under"] for command in commands]
    for name, found in trees.items():
        print(f"{name}={100 * sum(map(is_right, answers, found)) / len(commands):.1f}", end=" ")
    print(f"commands={len(commands)}")
