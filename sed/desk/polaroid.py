"""Polaroid Words: a word's senses, which develop as the sentence goes on and only ever narrow."""

from __future__ import annotations

from collections.abc import Iterable

from sed.knowledge.terms import Term


class PolaroidWord:
    __slots__ = ("_senses", "struck")

    def __init__(self, senses: tuple[Term, ...]) -> None:
        self._senses = senses
        self.struck: tuple[tuple[tuple[Term, ...], str], ...] = ()  # each time, the senses that went and why

    @property
    def senses(self) -> tuple[Term, ...]:
        """Those still standing, best first."""
        return self._senses

    def narrow(self, keep: Iterable[Term], reason: str) -> None:
        """Strike out all but these senses, best first, unless that would leave none."""
        if keep is self._senses:
            return
        left = tuple([sense for sense in dict.fromkeys(keep) if sense in self._senses]) or self._senses
        if len(left) < len(self._senses):
            self.struck += ((tuple([sense for sense in self._senses if sense not in left]), reason),)
        self._senses = left
