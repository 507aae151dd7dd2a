"""Polaroid Words: a word's senses, which develop as the sentence goes on and only ever narrow."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from sed.rdf.terms import Term


@dataclass(slots=True)
class PolaroidWord:
    """The senses that a word has left, and why it lost the others."""

    senses: tuple[Term, ...]  # best first
    struck: tuple[tuple[tuple[Term, ...], str], ...] = ()  # each time, the senses that went and why

    def narrowed(self, keep: Iterable[Term], reason: str) -> PolaroidWord:
        """Return the word with only these senses, best first, unless that would leave none."""
        if keep is self.senses:
            return self
        left = tuple([sense for sense in dict.fromkeys(keep) if sense in self.senses])
        if not left:
            return self
        gone = tuple([sense for sense in self.senses if sense not in left])
        return PolaroidWord(left, (*self.struck, (gone, reason)) if gone else self.struck)
