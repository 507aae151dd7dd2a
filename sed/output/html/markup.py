"""Escaping, and the one style sheet.

Text takes the colour of the page around it, and the accents are mid tones, so one style suits light
and dark themes.
"""

from __future__ import annotations

import html
from collections.abc import Iterable

from sed.output.printable import printable

BLUE, ORANGE, PINK = "#2f86ec", "#d1730f", "#e04592"

STYLE = f"""<style>
.sed {{ font: 14px/1.45 system-ui, sans-serif; margin: .6em 0 1.6em; overflow-wrap: anywhere }}
.sed p, .sed ul {{ margin: .3em 0 }} .sed h5 {{ font-size: 1em; margin: 1em 0 .2em }}
.sed .sentence {{ font-size: 1.1em; font-weight: 600; max-width: 60em }}
.sed .beside {{ display: flex; flex-wrap: wrap; gap: .4em 2em; align-items: flex-start }}
.sed .decisions {{ flex: 1 1 32em; min-width: 0; max-width: 64em }}
.sed .figure, .sed .wide {{ max-width: 100%; overflow-x: auto }}
.sed .drawn {{ display: block !important }} .sed .copy {{ display: none }}
.sed .decision {{ border-left: 3px solid {BLUE}; margin: .7em 0; padding-left: .7em }}
.sed summary {{ cursor: pointer; display: list-item }}
.sed small, .sed .idle {{ opacity: .7 }} .sed .fired {{ background: {BLUE}2e !important }}
.sed mark {{ background: {PINK}38; color: inherit }}
.sed div table {{ border-collapse: collapse; margin: .2em 0; font-size: .93em; \
table-layout: auto; color: inherit }}
.sed div table tbody tr {{ background: none }}
.sed div table th, .sed div table td {{ border-bottom: 1px solid #8884; padding: .2em .6em; \
text-align: left;
  vertical-align: top; overflow-wrap: normal; max-width: none }}
.sed div table .number {{ text-align: right; font-variant-numeric: tabular-nums }}
.sed pre {{ background: #8882; color: inherit; padding: .5em; margin: .3em 0; \
overflow-x: auto; white-space: pre;
  font-size: .9em }}
</style>"""


def escape(text: str) -> str:
    """Return a user's text as safe HTML."""
    return html.escape(printable(text))


def tag(name: str, *content: str, kind: str = "") -> str:
    """Return an element, of class ``kind`` if that is given. ``content`` is markup already."""
    attribute = f' class="{kind}"' if kind else ""
    return f"<{name}{attribute}>{''.join(content)}</{name}>"


def table(header: Iterable[str], rows: Iterable[str]) -> str:
    """Return a table of some header cells and rows, which scrolls if it is too wide."""
    body = tag("thead", tag("tr", *header)), tag("tbody", *rows)
    return tag("div", tag("table", *body), kind="wide")
