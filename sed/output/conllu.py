"""CoNLL-U, as Universal Dependencies defines it."""

from __future__ import annotations

from collections.abc import Iterator

from sed.output.data import ReadingData
from sed.syntax.words import Word


def render(reading: ReadingData) -> str:
    """Return a sentence's comments and words, and the blank line that ends it."""
    comments = f"# sent_id = {reading.number}", f"# text = {reading.text}"
    return "\n".join([*comments, *_lines(reading.words)]) + "\n\n"


def _lines(words: tuple[Word, ...]) -> Iterator[str]:
    """Yield a line for each word, and a range line before the parts of a multiword token."""
    starts = [word.index for word in words if not word.joined]
    for start, end in zip(starts, [*starts[1:], len(words)], strict=True):
        parts = words[start:end]
        touches_next = end < len(words) and words[end].start == parts[-1].end
        misc = "SpaceAfter=No" if touches_next else "_"
        if len(parts) == 1:
            yield _line(parts[0], misc)
        else:
            form = "".join(part.form for part in parts)
            yield "\t".join([f"{start + 1}-{end}", form, *["_"] * 7, misc])
            yield from (_line(part, "_") for part in parts)


def _line(word: Word, misc: str) -> str:
    """Return the ten columns of one word."""
    lexical = word.form, word.lemma, word.upos, word.xpos, word.feats or "_"
    deps = "|".join(f"{_number(head)}:{relation}" for head, relation in word.deps)
    return "\t".join([_number(word.index), *lexical, _number(word.head), word.deprel, deps, misc])


def _number(index: int | None) -> str:
    """Return a word's ID, which counts from 1. The root's head is 0."""
    return "0" if index is None else str(index + 1)
