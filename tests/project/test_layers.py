"""The shape of the package. The order of its layers is held by import-linter, in pyproject.toml."""

from graphlib import TopologicalSorter
from pathlib import Path

import grimp

import sed


def test_no_module_is_in_an_import_cycle():
    """Within a layer too, and counting lazy and type-only imports."""
    graph = grimp.build_graph("sed", cache_dir=None)
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    order = list(TopologicalSorter(imports).static_order())
    assert order.index("sed.pipeline") < order.index("sed.parser")


def test_few_modules_lie_loose():
    loose = {each.stem for each in Path(sed.__file__).parent.glob("[a-z]*.py")}
    faces = {"conversation", "parser", "pipeline", "moved"}
    assert loose == faces | {"errors", "frozen", "limits", "memos"}
