"""Pickling the records inside a result alike, whether or not the install is compiled.

A compiled class keeps its fields otherwise than a plain one, but they share their constructor.
"""

from __future__ import annotations

import copyreg
from dataclasses import fields
from typing import Any

from sed.desk.polaroid import PolaroidWord
from sed.lexicon.senses import Meaning
from sed.syntax.cells import Agreement, Cell
from sed.syntax.groups import Group
from sed.syntax.machine import Move
from sed.syntax.tree import Tree
from sed.tagging.tagger import TaggedWord
from sed.text.tokens import Token


def register() -> None:
    """Have pickle make each of those records by its constructor."""
    for kind in (Agreement, Cell, Group, Meaning, Move, PolaroidWord, TaggedWord, Token, Tree):
        copyreg.pickle(kind, _by_constructor)


def _by_constructor(record: Any) -> tuple[type, tuple[Any, ...]]:
    return type(record), tuple([getattr(record, field.name) for field in fields(record)])
