"""The fault that makes a grounding no answer."""

from __future__ import annotations

from sed.logic.form import Part


class UnusableError(Exception):
    """A word that would change the answer has no use in a grounding.

    Attributes:
        why: The reason, or nothing if it is only that the word has no term.
    """

    def __init__(self, part: Part, why: str = "") -> None:
        super().__init__(why)
        self.part, self.why = part, why
