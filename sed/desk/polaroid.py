"""Polaroid Words: a word's senses, which develop as the sentence goes on and only ever narrow."""

from __future__ import annotations

from collections.abc import Collection

from sed.knowledge.terms import Term


class PolaroidWord:
    __slots__ = ("_senses",)

    def __init__(self, senses: tuple[Term, ...]) -> None:
        self._senses = senses

    @property
    def senses(self) -> tuple[Term, ...]:
        """Those still standing, best first."""
        return self._senses

    def narrow(self, keep: Collection[Term]) -> None:
        """Strike out all other senses, unless that would leave none: the word was, after all, used."""
        self._senses = tuple(sense for sense in self._senses if sense in keep) or self._senses
