"""The models that ship, by name. Each is loaded once in a process, when it is first asked for."""

from __future__ import annotations

from functools import cache

from sed.errors import ModelError
from sed.files import resources
from sed.files.weights import load_weights
from sed.model.scores import Model
from sed.model.small import small_model


@cache
def large_model() -> Model:
    """Return the large model.

    Raises:
        ModelError: If its extra is not installed, or its base weights can't be had.
    """
    try:
        from sed.model.large import LargeModel
    except ImportError as error:
        remedy = 'install the extra: in a clone, pip install ".[large]"'
        raise ModelError(f"the large model needs {error.name or 'PyTorch'}; {remedy}") from None
    return LargeModel(*load_weights(resources.GENERATED / "large.npz"))


def shipped_model(name: str) -> Model:
    """Return a model by its name.

    Raises:
        ModelError: If there is none of that name, or it lacks what it needs.
    """
    if name not in ("small", "large"):
        raise ModelError(f"unknown model {name!r}; choose small or large")
    return small_model() if name == "small" else large_model()
