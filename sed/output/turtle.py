"""The frames of a reading, as Turtle."""

from __future__ import annotations

from sed.knowledge.graphs import turtle
from sed.results.reading import Reading, frames_of


def render(reading: Reading) -> str:
    return turtle(frames_of(reading)) + "\n"
