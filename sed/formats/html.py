"""A self-contained page: each sentence with its arcs, and each decision with its evidence."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from itertools import accumulate
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from sed.desk.decision import Decision
    from sed.reading import Reading

OPENING = """<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><title>Semantic Enquiry Desk</title>
<style>
:root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif; --choice: light-dark(#0b5cad, #79b8ff) }
section { margin: 2em 1em } h2 { font-size: 1.1em } figure { margin: 0; overflow-x: auto }
svg text { fill: currentColor; text-anchor: middle; font: 15px ui-monospace, monospace }
svg .small { font: 11px system-ui, sans-serif; opacity: .75 }
svg path { fill: none; stroke: currentColor; opacity: .45 }
svg .choice path { stroke: var(--choice); stroke-width: 2; opacity: 1 } svg .choice text { fill: var(--choice) }
svg .rejected path { stroke: var(--choice); stroke-dasharray: 3 4; opacity: .6 }
summary { cursor: pointer; margin-top: .5em } summary b { color: var(--choice) } pre { overflow-x: auto }
</style>
"""

_LETTER, _MARGIN, _STOREY = 9.1, 16, 22  # pixels


class _Arc(NamedTuple):
    dependent: int
    head: int
    label: str
    style: str


def render(reading: Reading) -> str:
    """One section of the page that ``OPENING`` begins. HTML needs nothing to close it."""
    remarks = "".join(f"<p>{escape(str(remark))}</p>" for remark in (*reading.faults, *reading.notes))
    decisions = "".join(map(_decision, reading.decisions))
    return (
        f"<section><h2>{escape(reading.text)}</h2><figure>{_diagram(reading)}</figure>{remarks}{decisions}</section>\n"
    )


def _decision(decision: Decision) -> str:
    heading = f"<b>{escape(str(decision))}</b> ({escape(decision.rule)}) {escape(decision.reason)}"
    return f"<details><summary>{heading}</summary><pre>{escape(decision.explain(queries=True))}</pre></details>"


def _arcs(reading: Reading) -> Iterator[_Arc]:
    """The tree, with the desk's choices marked, and the attachments that it turned down."""
    chosen = set()
    for decision in reading.decisions:
        if decision.kind in ("pp", "relative"):
            chosen.add(decision.word)
            losers = (candidate for candidate in decision.candidates if candidate != decision.choice)
            yield from (_Arc(decision.word, loser.word, "", "rejected") for loser in losers)
    for word in reading.words:
        if word.head is not None and word.deprel != "punct":
            yield _Arc(word.index, word.head, word.deprel, "choice" * (word.index in chosen))


def _diagram(reading: Reading) -> str:
    widths = [max(len(word.form), 4) * _LETTER + _MARGIN for word in reading.words]
    centres = [end - width / 2 for end, width in zip(accumulate(widths), widths, strict=True)]
    skyline = [0] * len(widths)  # the highest arc over the space after each word
    shapes = []
    for arc in sorted(_arcs(reading), key=lambda arc: abs(arc.head - arc.dependent)):
        left, right = sorted((arc.dependent, arc.head))
        storey = max(skyline[left:right], default=0) + 1
        skyline[left:right] = [storey] * (right - left)
        end, top = centres[arc.dependent], -storey * _STOREY
        start = centres[arc.head] + (7 if arc.head == left else -7)
        line = f"M{start:.0f} 0V{top}H{end:.0f}V0m-3 -6l3 6l3 -6"
        label = f'<text class="small" x="{(start + end) / 2:.0f}" y="{top - 3}">{escape(arc.label)}</text>'
        shapes.append(f'<g class="{arc.style}"><path d="{line}"/>{label}</g>')
    for word, x in zip(reading.words, centres, strict=True):
        shapes.append(f'<text x="{x:.0f}" y="18">{escape(word.form)}</text>')
        shapes.append(f'<text class="small" x="{x:.0f}" y="34">{word.upos}</text>')
    above, width = (max(skyline) + 1) * _STOREY, round(sum(widths))
    size = f'width="{width}" height="{above + 40}" viewBox="0 {-above} {width} {above + 40}"'
    return f'<svg {size} role="img" aria-label="Dependency tree">{"".join(shapes)}</svg>'
