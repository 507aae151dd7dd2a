"""Reading one sentence under several worlds or policies."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from sed.desk.rules import Policy
from sed.errors import Error, TextError
from sed.frozen import FrozenDict
from sed.knowledge_base import KnowledgeBase
from sed.output import comparison
from sed.parser import Parser
from sed.results.reading import Reading

Setting = Parser | KnowledgeBase | Policy | str | Reading


@dataclass(frozen=True, repr=False)
class Comparison:
    """Readings of one sentence, by title. It prints, and draws itself in a notebook."""

    readings: Mapping[str, Reading]

    @property
    def differences(self) -> tuple[int, ...]:
        """The indices of the words whose head, relation or gap is not the same in every reading."""
        return comparison.differences(self.readings)

    def __repr__(self) -> str:
        return comparison.render_text(self.readings)

    def _repr_html_(self) -> str:
        return comparison.render_html(self.readings)


def compare(*unnamed: Setting, **named: Setting) -> Comparison:
    """Show readings of one sentence side by side, with their differences marked.

    Args:
        *unnamed: The readings. Or the sentence, and then what to read it with: parsers,
            knowledge bases or policies.
        **named: More of the same. Each keyword becomes the title of its column.

    Example:
        >>> import sed
        >>> sed.compare("I ate pizza with a fork.", "graded", "hirst").differences
        ()
    """
    sentence = unnamed[0] if unnamed and isinstance(unnamed[0], str) else None
    untitled = unnamed if sentence is None else unnamed[1:]
    settings = [*(("", setting) for setting in untitled), *named.items()]
    if len(settings) < 2:
        raise Error(
            "compare needs two readings, or a sentence and two parsers, knowledge bases or policies"
        )
    readings = {}
    for number, (title, setting) in enumerate(settings, 1):
        readings[title or _title(number, setting)] = _read(sentence, setting)
    if len({tuple(word.form for word in reading.words) for reading in readings.values()}) > 1:
        raise TextError(
            "the readings are of different sentences, and only those of one can be compared"
        )
    return Comparison(FrozenDict(readings))


def _title(number: int, setting: Setting) -> str:
    """Return the title of a column that was given none: its number, and any policy's name."""
    if isinstance(setting, Policy):
        return f"{number}. {setting.name}"
    return f"{number}. {setting}" if isinstance(setting, str) else f"{number}."


def _read(sentence: str | None, setting: Setting) -> Reading:
    """Return the sentence's reading under a setting, which may be a reading already."""
    if isinstance(setting, Reading):
        return setting
    if sentence is None:
        raise TextError(
            "give the sentence first, as in compare(sentence, one, another), or give only readings"
        )
    if isinstance(setting, Parser):
        return setting.parse(sentence)
    if isinstance(setting, Policy | str):
        return Parser(policy=setting).parse(sentence)
    return Parser(setting).parse(sentence)
