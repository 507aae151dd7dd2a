"""Writing a generated Turtle file, byte for byte the same from the same input."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path

from sed.files.writing import write_output
from sed.rdf.terms import PREFIXES

EWT_CREDIT = (
    "Counted in UD English EWT (Silveira et al. 2014 and the UD annotators), CC BY-SA 4.0."
    " See NOTICE.md."
)
PROSE_CREDIT = (
    "Also counted in OpenStax textbooks (Rice University, CC BY 3.0),"
    " public-domain fiction and GCIDE."
)
WORDNET_CREDIT = (
    "From WordNet 3.0, copyright 2006 by Princeton University, under the WordNet licence."
    " See NOTICE.md."
)


def write_turtle(
    path: Path,
    credits: Iterable[str],
    statements: Iterable[str],
    prefixes: Mapping[str, str] = PREFIXES,
) -> None:
    """Write the credits as comments, the prefixes, and each statement with a full stop added."""
    lines = [f"# {line}" for line in credits]
    lines += [f"@prefix {prefix}: <{namespace}> ." for prefix, namespace in prefixes.items()]
    lines += [f"{statement} ." for statement in statements]
    content = "\n".join([*lines, ""]).encode()
    write_output(path, content)
