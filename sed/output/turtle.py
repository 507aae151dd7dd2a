"""The frames of a reading, as Turtle."""

from __future__ import annotations

from sed.output.data import ReadingData
from sed.output.frames.slots import frames_of
from sed.rdf.graphs import turtle


def render(reading: ReadingData) -> str:
    """Return a reading's entities and events as Turtle."""
    return turtle(frames_of(reading)) + "\n"
