"""Where ``KnowledgeBase`` was when it was released, and so where a pickle of one looks for it."""

from importlib import import_module


def __getattr__(name: str) -> object:
    return getattr(import_module("sed.stores.base"), name)
