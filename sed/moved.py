"""The modules that public classes were in at each release, for old imports and old pickles."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from types import ModuleType

from sed.knowledge_base.dataset import Dataset
from sed.schema.world import World

_HOMES = {
    "desk.decision": "Decision",
    "desk.policy": "Policy Rule Ruling",
    "display.comparison": "Comparison compare",
    "display.explorer": "explore",
    "faults": "Fault",
    "knowledge.base": "KnowledgeBase",
    "knowledge.dataset": "Dataset",  # this and the next are in a pickled knowledge base
    "knowledge.world": "World",
    "reading": "Reading",
    "results.comparison": "Comparison",
    "semantics.mentions": "Mention",
    "semantics.words": "Word",
    "word": "Word",
}


def keep_old_paths(public: Mapping[str, object]) -> None:
    """Make each of those names importable from where it was."""
    known = {**public, "Dataset": Dataset, "World": World}
    for home, names in _HOMES.items():
        vars(_module(f"sed.{home}")).update({name: known[name] for name in names.split()})


def _module(name: str) -> ModuleType:
    if name not in sys.modules:
        package, _, own = name.rpartition(".")
        sys.modules[name] = ModuleType(name)
        setattr(_module(package), own, sys.modules[name])
    return sys.modules[name]
