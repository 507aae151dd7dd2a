"""The modules that public classes were in at each release, so that old imports still work."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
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
    "knowledge.dataset": "Dataset",  # a pickled knowledge base names this and the next
    "knowledge.world": "World",
    "reading": "Reading",
    "results.comparison": "Comparison",
    "semantics.mentions": "Mention",
    "semantics.words": "Word",
    "stores.base": "KnowledgeBase",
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
        sys.modules[name] = module_from_spec(ModuleSpec(name, None))
        setattr(_module(package), own, sys.modules[name])
    return sys.modules[name]
