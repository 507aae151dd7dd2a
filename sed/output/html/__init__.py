"""A page that needs nothing else. Each sentence is shown as a notebook shows it."""

from __future__ import annotations

from sed.output.data import ReadingData
from sed.output.html.markup import STYLE
from sed.output.html.panels import FindRemedies, reading_section

OPENING = f"""<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Semantic Enquiry Desk</title>
<style>:root {{ color-scheme: light dark }} body {{ margin: 1.5em }}</style>{STYLE}
"""

_WITH_REMEDIES = 50  # sentences. Each remedy means parsing its sentence again. Set by hand


def render(reading: ReadingData, *, remedies: FindRemedies) -> str:
    """Return one section of the page that ``OPENING`` begins. HTML needs nothing to close it."""
    early = reading.number <= _WITH_REMEDIES
    return reading_section(reading, remedies if early else lambda _: None) + "\n"
