"""The rating's learned weights."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import repeat
from pathlib import Path
from sys import intern
from typing import NamedTuple

import numpy as np

from sed.desk.rating.features import FeatureRow
from sed.files import resources
from sed.files.weights import Floats, load_weights, save_weights
from sed.lexicon.vectors import vector_of

_ZEROS = repeat(0.0)


class Weights(NamedTuple):
    """By row: a weight for each column, or a direction among the word vectors."""

    tables: Mapping[str, Mapping[str, float]]
    directions: Mapping[str, Floats]

    def weigh(self, feature: Callable[..., list[FeatureRow]], *facts: object) -> float:
        total = 0.0
        for row, columns in feature(*facts):
            if row in self.tables:
                total += sum(map(self.tables[row].get, columns, _ZEROS))
            elif row in self.directions and isinstance(columns, str):
                total += float(self.directions[row].dot(vector_of(columns)))
        return total

    def scaled(self, factor: float) -> Weights:
        tables = {
            row: {name: factor * weight for name, weight in table.items()}
            for row, table in self.tables.items()
        }
        return Weights(
            tables, {row: np.float32(factor) * vector for row, vector in self.directions.items()}
        )

    def save(self, path: Path) -> None:
        names = {
            "tables": ["\t".join([row, *table]) for row, table in self.tables.items()],
            "directions": [*self.directions],
        }
        values = np.array(
            [weight for table in self.tables.values() for weight in table.values()], np.float32
        )
        save_weights(
            path, names, {"tables": values, "directions": np.array([*self.directions.values()])}
        )

    @classmethod
    def load(cls, path: Path) -> Weights:
        names, arrays = load_weights(path)
        values, lines = (
            iter(arrays["tables"].tolist()),
            (line.split("\t") for line in names["tables"]),
        )
        tables = {
            row: dict(zip(map(intern, columns), values, strict=False)) for row, *columns in lines
        }
        return cls(tables, dict(zip(names["directions"], arrays["directions"], strict=True)))


def shipped_weights() -> Weights:
    return Weights.load(resources.GENERATED / "ratings.npz")
