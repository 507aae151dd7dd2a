"""JSON, one object to a line."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

from sed.commands.command import Command
from sed.desk.decision import DecisionData
from sed.desk.enquiry import Candidate
from sed.mentions.mention import Mention
from sed.output.data import ReadingData
from sed.rdf.terms import text_of
from sed.syntax.faults import Fault
from sed.syntax.words import Word
from sed.tagging.milne import Note

_WORD_FIELDS = ("index", "form", "lemma", "upos", "xpos", "feats", "head", "deprel", "start", "end")


def render(reading: ReadingData) -> str:
    """Return a reading as one line of JSON."""
    return json.dumps(reading_dict(reading), ensure_ascii=False) + "\n"


def reading_dict(reading: ReadingData) -> dict[str, Any]:
    """Return a reading as lists, strings and numbers."""
    return {
        "text": reading.text,
        "words": [*map(_word, reading.words)],
        "decisions": [*map(decision_dict, reading.decisions)],
        "mentions": [*map(_mention, reading.mentions)],
        "commands": [*map(_command, reading.commands)],
        "faults": [*map(_remark, reading.faults)],
        "notes": [*map(_remark, reading.notes)],
    }


def decision_dict(decision: DecisionData) -> dict[str, Any]:
    """Return a decision as lists, strings and numbers. A candidate is named by its index."""
    candidates = decision.candidates
    ratings = {rating.candidate: rating.contributions for rating in decision.ratings}
    return {
        "kind": decision.kind,
        "text": decision.enquiry.text,
        "word": decision.word,
        "rule": decision.rule,
        "reason": decision.reason,
        "confidence": round(decision.confidence, 3),
        "ambiguous": decision.ambiguous,
        "choice": candidates.index(decision.choice),
        "candidates": [_candidate(each, ratings.get(each, {})) for each in candidates],
        "evidence": [
            {
                "test": item.test,
                "candidate": candidates.index(item.candidate),
                "query": item.query,
                "matches": item.matches,
            }
            for item in decision.evidence
        ],
    }


def _mention(mention: Mention) -> dict[str, Any]:
    return {
        "word": mention.word,
        "words": list(mention.words),
        "text": mention.text,
        "status": mention.status,
        "referents": [*map(text_of, mention._things)],
        "ignored": list(mention.ignored),
        "query": mention.query,
    }


def _command(command: Command) -> dict[str, Any]:
    return {
        "action": command.action,
        "targets": [*map(text_of, command._targets)],
        "attribute": command._attribute,
        "value": command._value and text_of(command._value),
        "status": command.status,
        "ignored": list(command.ignored),
        "reason": command.reason,
    }


def _word(word: Word) -> dict[str, Any]:
    fields = {name: getattr(word, name) for name in _WORD_FIELDS}
    fields["deps"] = [list(edge) for edge in word.deps]
    fields["senses"] = [str(sense) for sense in word.senses]
    return fields


def _candidate(candidate: Candidate, contributions: Mapping[str, float]) -> dict[str, Any]:
    return {
        "word": candidate.word,
        "text": candidate.text,
        "flag": candidate.flag,
        "relation": candidate.relation,
        "rating": {name: round(value, 3) for name, value in contributions.items()},
    }


def _remark(remark: Fault | Note) -> dict[str, Any]:
    return {"kind": remark.kind, "words": list(remark.words), "message": remark.message}
