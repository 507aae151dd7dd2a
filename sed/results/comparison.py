"""The result of ``sed.compare``."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from sed.output import comparison
from sed.results.reading import Reading


@dataclass(frozen=True, repr=False)
class Comparison:
    """Readings of one sentence, by title. It prints, and draws itself in a notebook."""

    readings: Mapping[str, Reading]

    @property
    def differences(self) -> tuple[int, ...]:
        """The indices of the words whose head, relation or gap is not the same in every reading."""
        return comparison.differences(self.readings)

    def __repr__(self) -> str:
        return comparison.render_text(self.readings)

    def _repr_html_(self) -> str:
        return comparison.render_html(self.readings)
