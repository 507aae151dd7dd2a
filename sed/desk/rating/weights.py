"""The rating's learned weights."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import repeat
from pathlib import Path
from sys import intern

import numpy as np

from sed.desk.rating.features import FeatureRow
from sed.files import resources
from sed.files.weights import Floats, load_weights, save_weights
from sed.lexicon.vectors import vector_of

_ZEROS = repeat(0.0)


@dataclass(slots=True)
class Weights:
    """By row: a weight for each column, or a direction among the word vectors."""

    tables: dict[str, dict[str, float]]
    directions: dict[str, Floats]

    def weigh(self, feature: Callable[..., list[FeatureRow]], *facts: object) -> float:
        """Return the sum of the weights that a feature picks out, given its facts."""
        total = 0.0
        for row, columns in feature(*facts):
            if (table := self.tables.get(row)) is not None:
                total += sum(map(table.get, columns, _ZEROS))
            elif row in self.directions and isinstance(columns, str):
                total += float(self.directions[row].dot(vector_of(columns)))
        return total

    def scaled(self, factor: float) -> Weights:
        """Return these weights, each multiplied by a factor."""
        tables = {}
        for row, table in self.tables.items():
            tables[row] = {column: factor * weight for column, weight in table.items()}
        directions = {row: np.float32(factor) * vector for row, vector in self.directions.items()}
        return Weights(tables, directions)

    def save(self, path: Path) -> None:
        """Write the weights to a file: each row's names on a line, and all values in one array."""
        names = {
            "tables": ["\t".join([row, *table]) for row, table in self.tables.items()],
            "directions": [*self.directions],
        }
        values = [weight for table in self.tables.values() for weight in table.values()]
        arrays = {
            "tables": np.array(values, np.float32),
            "directions": np.array([*self.directions.values()]),
        }
        save_weights(path, names, arrays)

    @classmethod
    def load(cls, path: Path) -> Weights:
        """Read the weights that ``save`` wrote."""
        names, arrays = load_weights(path)
        values = iter(arrays["tables"].tolist())  # each row takes as many as it has columns
        tables = {}
        for line in names["tables"]:
            row, *columns = line.split("\t")
            tables[row] = dict(zip(map(intern, columns), values, strict=False))
        return cls(tables, dict(zip(names["directions"], arrays["directions"], strict=True)))


def shipped_weights() -> Weights:
    """Load the weights that ship with the package."""
    return Weights.load(resources.GENERATED / "ratings.npz")
