"""The frames of a reading, as Turtle."""

from __future__ import annotations

from sed.knowledge.graphs import turtle
from sed.semantics.frames import frames_of
from sed.semantics.reading import ReadingData


def render(reading: ReadingData) -> str:
    """Return a reading's entities and events as Turtle."""
    return turtle(frames_of(reading)) + "\n"
