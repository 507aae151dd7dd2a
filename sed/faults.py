"""What was wrong with a sentence, or with the parser's way through it."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Fault:
    kind: str  # agreement, subcategorisation, fragment or garden-path
    words: tuple[int, ...]  # indices into the reading's words
    message: str

    def __str__(self) -> str:
        return f"{self.kind}: {self.message}"


@dataclass(frozen=True, slots=True)
class Note:
    """Something worth knowing about a sentence that is no fault of it."""

    kind: str  # potential-garden-path
    words: tuple[int, ...]
    message: str

    def __str__(self) -> str:
        return f"{self.kind}: {self.message}"
