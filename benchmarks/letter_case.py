"""How many words keep their head and relation when a sentence is all in one letter case.

    python benchmarks/letter_case.py TREEBANK.conllu

Only the treebank's text is used. A word is known by where it ends, so one that is then tokenised
otherwise counts as changed.
"""

from __future__ import annotations

import sys
from pathlib import Path

import sed
from sed.training.treebank import raw_text, read_treebank


def arcs(text: str, model: str = "small") -> set[tuple[int, int | None, str]]:
    """Return where each word of the text ends, where its head does, and its relation."""
    return {
        (word.end, None if word.head is None else reading.words[word.head].end, word.deprel)
        for reading in sed.Parser(model=model).read(text, lines=True)
        for word in reading.words
    }


def main(path: Path) -> None:
    """Print the share that is kept in capitals, and in lower case."""
    lines = raw_text(read_treebank(path)).splitlines()
    # A capital of another length, as that of ß is, would shift every offset after it.
    text = "\n".join(line for line in lines if len(line.upper()) == len(line.lower()) == len(line))
    written = arcs(text)
    for name, recased in (("capitals", text.upper()), ("lower_case", text.lower())):
        print(f"{name}={100 * len(written & arcs(recased)) / len(written):.1f}", end=" ")
    print(f"words={len(written)}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
