"""The wording that ``enquire learn --kb`` writes: phrases with their counts, and weighted cues."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from sed.errors import GraphError
from sed.files.weights import Floats
from sed.rdf.datatypes import as_number
from sed.rdf.index import Index
from sed.rdf.terms import SED, Term, Triple, written
from sed.schema.wording.phrase_reader import EXAMPLES, PhraseError, read_phrase
from sed.schema.wording.phrasings import Phrasing

LEARNED, CUE, SAYS, SEEN, OUT_OF, WEIGHT = (
    SED + name for name in ("learned", "cue", "says", "seen", "outOf", "weight")
)
# The properties in which it is written. They say nothing of things.
LEARNING = frozenset({LEARNED, CUE, SAYS, SEEN, OUT_OF, WEIGHT})
ANY_PROPERTY = SED + "anyProperty"  # its cues say whether two things are joined at all


class Learned:
    """The learned wording in a user's graphs.

    Raises:
        GraphError: If a row lacks a part, or has a phrase or a number that can't be read.

    Attributes:
        phrases: For each property, its phrasings and how often each has been right.
        properties: Those that have cues, in the order of the columns of ``scores``.
    """

    def __init__(self, triples: Iterable[Triple]) -> None:
        rows = Index(triples)
        self.phrases: dict[Term, dict[Phrasing, float]] = defaultdict(dict)
        for name, nodes in rows.pairs(LEARNED).items():
            for node in nodes:
                seen, out_of = (_number(rows, name, node, part) for part in (SEEN, OUT_OF))
                # One more use that went the other way is allowed for.
                self.phrases[name].update(
                    dict.fromkeys(_phrasings(rows, name, node), seen / (max(seen, out_of) + 1))
                )
        self.properties = [name for name in rows.pairs(CUE) if name != ANY_PROPERTY]
        self._cues: dict[str, dict[Term, tuple[float, int]]] = defaultdict(dict)
        for name, nodes in rows.pairs(CUE).items():
            for node in nodes:
                weight, seen = (_number(rows, name, node, part) for part in (WEIGHT, SEEN))
                self._cues[_text(rows, name, node, SAYS)][name] = weight, int(seen)

    def scores(self, cues: Iterable[str], general: Iterable[str]) -> Floats:
        """Return the sum of some cues' weights for each property, with the general ones'."""
        rows = [self._rows[cue] for cue in cues if cue in self._rows]
        shared = sum(
            self._cues[cue].get(ANY_PROPERTY, (0, 0))[0] for cue in general if cue in self._cues
        )
        columns = np.concatenate([row[0] for row in rows] or [np.zeros(0, int)])
        weights = np.concatenate([row[1] for row in rows] or [np.zeros(0)])
        found: Floats = np.bincount(columns, weights, len(self.properties)) + shared
        return found

    def strongest(self, name: Term, cues: Iterable[str]) -> list[tuple[str, int]]:
        """Return the two of some cues that weigh most for a property, each with its count."""
        found = [(*self._cues[cue][name], cue) for cue in cues if name in self._cues.get(cue, ())]
        return [(cue, seen) for _, seen, cue in sorted(found, reverse=True)[:2]]

    @cached_property
    def _rows(self) -> dict[str, tuple[np.ndarray, np.ndarray]]:
        """For each cue, the columns of its properties and its weights for them."""
        columns = {name: at for at, name in enumerate(self.properties)}
        found = {}
        for cue, weights in self._cues.items():
            own = {
                columns[name]: weight for name, (weight, _) in weights.items() if name in columns
            }
            found[cue] = np.array(list(own), int), np.array(list(own.values()))
        return found


def _phrasings(rows: Index, name: Term, node: Term) -> Sequence[Phrasing]:
    text = _text(rows, name, node, SAYS)
    try:
        return read_phrase(text)
    except PhraseError as cause:
        remedy = f"X is the subject and Y the object, as in {EXAMPLES}"
        raise GraphError(
            f'the learned phrase "{text}" of {written(name)} {cause}; {remedy}'
        ) from None


def _text(rows: Index, name: Term, node: Term, part: Term) -> str:
    values = rows.texts(node, part)
    if len(values) != 1:
        raise GraphError(
            f"a learned row of {written(name)} needs one {written(part)}, and has {len(values)}"
        )
    return values[0]


def _number(rows: Index, name: Term, node: Term, part: Term) -> float:
    text = _text(rows, name, node, part)
    number = as_number(text)
    if number is None or abs(number) > 1e12 or (number < 0 and part != WEIGHT):
        row = f"a learned row of {written(name)}"
        raise GraphError(f'{row} has the {written(part)} "{text}", which is no such number')
    return number
