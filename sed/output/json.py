"""JSON, one object to a line."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from sed.results.reading import Reading
    from sed.syntax.faults import Fault
    from sed.tagging.milne import Note

_WORD_FIELDS = ("index", "form", "lemma", "upos", "xpos", "feats", "head", "deprel", "start", "end")


def render(reading: Reading) -> str:
    return json.dumps(to_dict(reading), ensure_ascii=False) + "\n"


def to_dict(reading: Reading) -> dict[str, Any]:
    return {
        "text": reading.text,
        "words": [
            {name: getattr(word, name) for name in _WORD_FIELDS}
            | {
                "deps": [list(edge) for edge in word.deps],
                "senses": [str(sense) for sense in word.senses],
            }
            for word in reading.words
        ],
        "decisions": [decision.to_dict() for decision in reading.decisions],
        "faults": [*map(_remark, reading.faults)],
        "notes": [*map(_remark, reading.notes)],
    }


def _remark(remark: Fault | Note) -> dict[str, Any]:
    return {"kind": remark.kind, "words": list(remark.words), "message": remark.message}
