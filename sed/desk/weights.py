"""The rating's learned weights."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import repeat
from pathlib import Path
from sys import intern
from typing import NamedTuple

import numpy as np

from sed.desk.features import Aspect
from sed.weights import Floats, load_weights, save_weights

_ZEROS = repeat(0.0)


class Weights(NamedTuple):
    """By row: a weight for each column, or a direction among the word vectors."""

    tables: Mapping[str, Mapping[str, float]]
    directions: Mapping[str, Floats]

    def total(self, found: Iterable[Aspect]) -> float:
        total, tables = 0.0, self.tables
        for row, columns in found:
            if row in tables:
                total += sum(map(tables[row].get, columns, _ZEROS))
            elif row in self.directions:
                total += float(self.directions[row].dot(columns))
        return total

    def save(self, path: Path) -> None:
        names = {
            "tables": ["\t".join([row, *table]) for row, table in self.tables.items()],
            "directions": [*self.directions],
        }
        values = np.array([weight for table in self.tables.values() for weight in table.values()], np.float32)
        save_weights(path, names, {"tables": values, "directions": np.array([*self.directions.values()])})

    @classmethod
    def load(cls, path: Path) -> Weights:
        names, arrays = load_weights(path)
        values, lines = iter(arrays["tables"].tolist()), (line.split("\t") for line in names["tables"])
        tables = {row: dict(zip(map(intern, columns), values, strict=False)) for row, *columns in lines}
        return cls(tables, dict(zip(names["directions"], arrays["directions"], strict=True)))
