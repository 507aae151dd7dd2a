"""Polaroid Words: a word's senses, which develop as the sentence goes on and only ever narrow."""

from __future__ import annotations

from collections.abc import Iterable

from sed.knowledge.terms import Term


class PolaroidWord:
    __slots__ = ("senses", "struck")

    def __init__(self, senses: tuple[Term, ...]) -> None:
        self.senses = senses  # those still standing, best first
        self.struck: tuple[
            tuple[tuple[Term, ...], str], ...
        ] = ()  # each time, the senses that went and why

    def narrow(self, keep: Iterable[Term], reason: str) -> None:
        """Strike out all but these senses, best first, unless that would leave none."""
        if keep is self.senses:
            return
        left = (
            tuple([sense for sense in dict.fromkeys(keep) if sense in self.senses]) or self.senses
        )
        if len(left) < len(self.senses):
            self.struck += ((tuple([sense for sense in self.senses if sense not in left]), reason),)
        self.senses = left
