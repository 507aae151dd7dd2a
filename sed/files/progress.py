"""Progress bars, which are drawn on a terminal and in a notebook, and never in a pipe or a log."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import Any, TypeVar

Item = TypeVar("Item")


def progress(items: Iterable[Item], description: str = "", **options: Any) -> Iterable[Item]:
    """Return some items, behind a bar if anyone is there to see it. The options are tqdm's."""
    in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    if not in_notebook and not (sys.stderr and sys.stderr.isatty()):
        return items
    from tqdm import tqdm

    return tqdm(items, description, **options)
