"""CoNLL-U, as Universal Dependencies defines it."""

from __future__ import annotations

from collections.abc import Iterator

from sed.semantics.reading import ReadingData
from sed.semantics.words import Word


def render(reading: ReadingData) -> str:
    return "\n".join(
        [
            f"# sent_id = {reading.number}",
            f"# text = {reading.text}",
            *_lines(reading.words),
            "",
            "",
        ]
    )


def _lines(words: tuple[Word, ...]) -> Iterator[str]:
    starts = [word.index for word in words if not word.joined]
    for start, end in zip(starts, [*starts[1:], len(words)], strict=True):
        parts = words[start:end]
        misc = "SpaceAfter=No" if end < len(words) and words[end].start == parts[-1].end else "_"
        if len(parts) > 1:
            yield "\t".join(
                [f"{start + 1}-{end}", "".join(part.form for part in parts), *"_" * 7, misc]
            )
        for word in parts:
            deps = "|".join(f"{_number(head)}:{relation}" for head, relation in word.deps)
            fields = (
                word.form,
                word.lemma,
                word.upos,
                word.xpos,
                word.feats or "_",
                _number(word.head),
                word.deprel,
            )
            yield "\t".join([_number(word.index), *fields, deps, misc if len(parts) == 1 else "_"])


def _number(index: int | None) -> str:
    return "0" if index is None else str(index + 1)
